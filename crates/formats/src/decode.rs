//! Bytes to text: the one place that deals with size limits, encodings and byte-order marks.

use crate::Problem;
use crate::problem::fault;

/// In bytes.
pub const LARGEST_FILE: usize = 16 << 20;

pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    let refuse = |before: &str, message: &str, fix: &str| {
        fault(&before[before.len()..], message, fix).locate(before)
    };
    if bytes.len() > LARGEST_FILE {
        return Err(refuse(
            "",
            "The file is larger than 16 MB.",
            "Check that it is the file you meant.",
        ));
    }
    let resave = "Save it as UTF-8 text.";
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        [1..0x80, 0, 1..0x80, 0, ..] => from_utf16(bytes, u16::from_le_bytes),
        [0, 1..0x80, 0, 1..0x80, ..] => from_utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => match rest.utf8_chunks().next() {
            Some(chunk) if !chunk.invalid().is_empty() => Err(chunk.valid().to_owned()),
            whole => Ok(whole.map_or("", |chunk| chunk.valid()).to_owned()),
        },
    };
    match text {
        Ok(text) if !text.contains('\0') => Ok(text),
        Err(before)
            if !bytes.contains(&0) || bytes.starts_with(&[0xff]) || bytes.starts_with(&[0xfe]) =>
        {
            Err(refuse(&before, "A character here is neither UTF-8 nor UTF-16.", resave))
        }
        _ => Err(refuse(
            "",
            "This is not a text file.",
            "Choose a .dstar, JFLAP or other text file.",
        )),
    }
}

/// With `\n` for every line end.
pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// On failure, the text before the fault.
fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(text),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(text) }
}
