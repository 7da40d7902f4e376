//! The fragment of a shared link: `v=1&step=6&doc=…`, where `doc` is the `.dstar` text in zlib and
//! base64url.
//!
//! The document comes last and has a checksum, so a link that is cut short anywhere is known to be.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use deltastar_core::describe::Notation;
use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::MAX_FILE_BYTES;

/// The version of links that this release writes, and the newest that it reads.
const VERSION: u64 = 1;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub source: String,
    /// The word to run in place of the document's input.
    pub input: Option<String>,
    /// Slides count from 0 here, and from 1 in the fragment.
    pub slide: usize,
    pub step: u64,
    /// `None` keeps the notation that the reader has chosen.
    pub notation: Option<Notation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    Damaged,
    TooLarge,
    Newer,
}

impl LinkError {
    pub fn message(self) -> &'static str {
        match self {
            Self::Damaged => "The link is cut off or damaged. Copy all of it, or ask for it again.",
            Self::TooLarge => "The link holds a document larger than the limit of 16 MB.",
            Self::Newer => "The link was made by a newer version of Deltastar.",
        }
    }
}

impl Link {
    /// Returns the fragment without its `#`, as short as zlib can make it.
    pub fn fragment(&self) -> String {
        self.fragment_at(CompressionLevel::BestCompression)
    }

    /// Returns the same link uncompressed, which is quicker to make. It is for following rather
    /// than passing on.
    pub fn uncompressed_fragment(&self) -> String {
        self.fragment_at(CompressionLevel::NoCompression)
    }

    fn fragment_at(&self, level: CompressionLevel) -> String {
        let mut fragment = format!("v={VERSION}");
        if self.slide > 0 {
            fragment += &format!("&slide={}", self.slide + 1);
        }
        if self.step > 0 {
            fragment += &format!("&step={}", self.step);
        }
        if let Some(notation) = self.notation {
            fragment += &format!("&notation={}", notation.code());
        }
        if let Some(input) = &self.input {
            fragment += "&input=";
            BASE64_URL_SAFE_NO_PAD.encode_string(input, &mut fragment);
        }
        fragment += "&doc=";
        let compressed = compress_to_vec_zlib(self.source.as_bytes(), level as u8);
        BASE64_URL_SAFE_NO_PAD.encode_string(compressed, &mut fragment);
        fragment
    }

    /// Returns `None` if the fragment is not a link of ours at all. Unknown fields are skipped.
    pub fn parse(fragment: &str) -> Option<Result<Self, LinkError>> {
        // Mail programs wrap long links, and sentences end right after them.
        let unwrapped = fragment
            .trim_start_matches('#')
            .replace("&amp;", "&")
            .replace("%20", "")
            .replace(char::is_whitespace, "");
        let fragment = unwrapped.trim_end_matches(['.', ',', ')', '>']);
        if field(fragment, "v").is_none() && field(fragment, "doc").is_none() {
            return None;
        }
        Some(Self::from_fields(fragment))
    }

    fn from_fields(fragment: &str) -> Result<Self, LinkError> {
        match number_field(fragment, "v")? {
            0 => return Err(LinkError::Damaged),
            1..=VERSION => {}
            _ => return Err(LinkError::Newer),
        }
        let document = field(fragment, "doc").ok_or(LinkError::Damaged)?;
        let source = from_utf8(decompress(&from_base64(document)?)?)?;
        let slide = number_field(fragment, "slide")?.saturating_sub(1);
        let input = match field(fragment, "input") {
            Some(input) => Some(from_utf8(from_base64(input)?)?),
            None => None,
        };
        Ok(Self {
            source,
            input,
            slide: usize::try_from(slide).unwrap_or(usize::MAX),
            step: number_field(fragment, "step")?,
            notation: field(fragment, "notation").and_then(Notation::from_code),
        })
    }
}

fn field<'a>(fragment: &'a str, name: &str) -> Option<&'a str> {
    fragment.split('&').find_map(|field| field.strip_prefix(name)?.strip_prefix('='))
}

/// Returns 0 for a field that is missing.
fn number_field(fragment: &str, name: &str) -> Result<u64, LinkError> {
    match field(fragment, name) {
        Some(digits) => digits.parse().map_err(|_| LinkError::Damaged),
        None => Ok(0),
    }
}

fn from_base64(encoded: &str) -> Result<Vec<u8>, LinkError> {
    BASE64_URL_SAFE_NO_PAD.decode(encoded).map_err(|_| LinkError::Damaged)
}

fn from_utf8(bytes: Vec<u8>) -> Result<String, LinkError> {
    String::from_utf8(bytes).map_err(|_| LinkError::Damaged)
}

fn decompress(zlib: &[u8]) -> Result<Vec<u8>, LinkError> {
    decompress_to_vec_zlib_with_limit(zlib, MAX_FILE_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => LinkError::TooLarge,
        _ => LinkError::Damaged,
    })
}
