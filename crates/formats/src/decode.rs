//! Bytes to text: the one place that deals with size limits, encodings and byte-order marks.

use crate::Problem;

/// The most bytes in a file that is opened. Its text and its document must both fit in a page.
pub const MAX_FILE_BYTES: usize = 16 << 20;

/// Bytes that are not valid in their encoding.
struct Undecodable {
    text_before: String,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    if bytes.len() > MAX_FILE_BYTES {
        let fix = "Check that it is the file you meant.";
        return Err(problem_after("", "The file is larger than 16 MB.", fix));
    }
    let decoded = match bytes {
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => from_utf8(rest),
        // Without a mark, UTF-16 shows in the zero bytes of its first two ASCII characters.
        [1..0x80, 0, 1..0x80, 0, ..] => from_utf16(bytes, u16::from_le_bytes),
        [0, 1..0x80, 0, 1..0x80, ..] => from_utf16(bytes, u16::from_be_bytes),
        _ => from_utf8(bytes),
    };
    match decoded {
        Ok(text) if !text.contains('\0') => Ok(text),
        Err(Undecodable { text_before }) if may_be_text(bytes) => {
            let message = "A character here is neither UTF-8 nor UTF-16.";
            Err(problem_after(&text_before, message, "Save it as UTF-8 text."))
        }
        _ => {
            let fix = "Choose a .dstar, JFLAP or other text file.";
            Err(problem_after("", "This is not a text file.", fix))
        }
    }
}

/// Returns the text with `\n` for every line end.
pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Zero bytes mark a binary file, unless it starts as a byte-order mark of UTF-16 does.
fn may_be_text(bytes: &[u8]) -> bool {
    !bytes.contains(&0) || matches!(bytes, [0xff | 0xfe, ..])
}

fn problem_after(text: &str, message: &str, fix: &str) -> Problem {
    Problem::at(text, &text[text.len()..], message, fix)
}

fn from_utf8(bytes: &[u8]) -> Result<String, Undecodable> {
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok(String::new()) };
    let text = chunk.valid().to_owned();
    if chunk.invalid().is_empty() { Ok(text) } else { Err(Undecodable { text_before: text }) }
}

fn from_utf16(bytes: &[u8], code_unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(code_unit)) {
        let Ok(character) = character else { return Err(Undecodable { text_before: text }) };
        text.push(character);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(Undecodable { text_before: text }) }
}
