//! Decodes files that are not Unicode: by what they declare, or else by a guess that is reported.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use crate::decode::{MAX_FILE_BYTES, decode};
use crate::problem::Problem;

/// Text with more than this many whole multi-byte characters for each broken one is damaged UTF-8.
/// In a code page they only arise by chance.
const WHOLE_CHARACTERS_PER_BROKEN: usize = 2;

/// Returns the text, with a warning if its encoding was guessed.
pub fn decode_leniently(bytes: &[u8]) -> Result<(String, Option<Problem>), Problem> {
    match decode(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(problem) if !may_be_in_code_page(bytes) => return Err(problem),
        Err(_) => {}
    }
    if let Some(declared) = declared_in_xml(bytes)
        && declared != UTF_8
    {
        return Ok((decode_as(declared, bytes), None));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let message =
        format!("The file is not UTF-8, so it was read as {}, which is a guess.", guess.name());
    let warning = Problem::at("", "", message, "If a letter looks wrong, save the file as UTF-8.");
    Ok((decode_as(guess, bytes), Some(warning)))
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> String {
    let (text, _) = encoding.decode_without_bom_handling(bytes);
    text.into_owned()
}

/// Rules out files that are too large, binary, or plainly meant as Unicode.
fn may_be_in_code_page(bytes: &[u8]) -> bool {
    bytes.len() <= MAX_FILE_BYTES
        && !bytes.contains(&0)
        && Encoding::for_bom(bytes).is_none()
        && !is_damaged_utf8(bytes)
}

fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let mut whole = 0;
    let mut broken = 0;
    for chunk in bytes.utf8_chunks() {
        whole += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            broken += 1;
        }
    }
    whole > WHOLE_CHARACTERS_PER_BROKEN * broken
}

/// Returns the encoding that a start like `<?xml encoding="…"?>` names.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = bytes.utf8_chunks().next()?.valid();
    let declaration = start.strip_prefix("<?xml")?.split("?>").next()?;
    let (_, value) = declaration.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
}
