//! Decoding for files that are not Unicode: by what they declare, or else by a guess that is reported.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use crate::problem::fault;
use crate::{MAX_FILE_BYTES, Problem, decode};

/// The text, with a warning if its encoding was guessed.
pub fn decode_leniently(bytes: &[u8]) -> Result<(String, Option<Problem>), Problem> {
    let refusal = match decode(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(refusal) => refusal,
    };
    // Text with whole multi-byte characters of UTF-8 in it is damaged UTF-8, not some code page.
    let is_damaged = |chunks: std::str::Utf8Chunks| {
        let counts = chunks.map(|chunk| {
            (
                chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
                usize::from(!chunk.invalid().is_empty()),
            )
        });
        let (good, bad) = counts.fold((0, 0), |sum, count| (sum.0 + count.0, sum.1 + count.1));
        good > 2 * bad
    };
    if bytes.len() > MAX_FILE_BYTES
        || bytes.contains(&0)
        || Encoding::for_bom(bytes).is_some()
        || is_damaged(bytes.utf8_chunks())
    {
        return Err(refusal);
    }
    if let Some(declared) = declared_in_xml(bytes).filter(|&declared| declared != UTF_8) {
        return Ok((declared.decode_without_bom_handling(bytes).0.into_owned(), None));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let message =
        format!("The file is not UTF-8, so it was read as {}, which is a guess.", guess.name());
    let warning = fault("", message, "If a letter looks wrong, save the file as UTF-8.").locate("");
    Ok((guess.decode_without_bom_handling(bytes).0.into_owned(), Some(warning)))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let prolog = bytes.utf8_chunks().next()?.valid().strip_prefix("<?xml")?.split("?>").next()?;
    Encoding::for_label(prolog.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.as_bytes())
}
