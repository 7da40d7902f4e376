//! The fragment of a shared link: `v=1&step=6&doc=…`, where `doc` is the `.dstar` text in zlib and base64url.
//!
//! The document comes last and has a checksum, so a link that is cut short anywhere is known to be.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use deltastar_core::describe::Notation;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::LARGEST_FILE;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub source: String,
    /// The word to run, if it is not the document's own.
    pub input: Option<String>,
    /// From 0.
    pub slide: usize,
    pub step: u64,
    /// `None` leaves the reader's own.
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
    /// Without the `#`.
    pub fn fragment(&self) -> String {
        self.fragment_around(&miniz_oxide::deflate::compress_to_vec_zlib(self.source.as_bytes(), 9))
    }

    /// The same link in zlib's uncompressed blocks. It is for following rather than passing on, and spares a player
    /// the compressor.
    pub fn long_fragment(&self) -> String {
        let mut zlib = vec![0x78, 0x01];
        for block in self.source.as_bytes().chunks(usize::from(u16::MAX)).chain([&[][..]]) {
            let length = block.len() as u16;
            zlib.extend(
                [
                    &[u8::from(block.is_empty())][..],
                    &length.to_le_bytes(),
                    &(!length).to_le_bytes(),
                    block,
                ]
                .concat(),
            );
        }
        zlib.extend(adler2::adler32_slice(self.source.as_bytes()).to_be_bytes());
        self.fragment_around(&zlib)
    }

    fn fragment_around(&self, zlib: &[u8]) -> String {
        let mut fragment = String::from("v=1");
        let slide = (self.slide > 0).then(|| format!("&slide={}", self.slide + 1));
        let step = (self.step > 0).then(|| format!("&step={}", self.step));
        fragment.extend(
            [slide, step, self.notation.map(|notation| format!("&notation={}", notation.code()))]
                .into_iter()
                .flatten(),
        );
        if let Some(input) = &self.input {
            fragment += "&input=";
            BASE64_URL_SAFE_NO_PAD.encode_string(input, &mut fragment);
        }
        fragment += "&doc=";
        BASE64_URL_SAFE_NO_PAD.encode_string(zlib, &mut fragment);
        fragment
    }

    /// `None` if the fragment is not a link of ours at all. Unknown fields are skipped.
    pub fn parse(fragment: &str) -> Option<Result<Self, LinkError>> {
        // Mail programs wrap long links, and sentences end right after them.
        let fragment = fragment
            .trim_start_matches('#')
            .replace("&amp;", "&")
            .replace("%20", "")
            .replace(char::is_whitespace, "");
        let fragment = fragment.trim_end_matches(['.', ',', ')', '>']);
        let field = |name: &str| {
            fragment.split('&').find_map(|field| field.strip_prefix(name)?.strip_prefix('='))
        };
        let number = |name| {
            field(name).map_or(Ok(0), |value| value.parse::<u64>().map_err(|_| LinkError::Damaged))
        };
        let read = || match number("v")? {
            0 => Err(LinkError::Damaged),
            1 => Ok(Self {
                source: inflate(field("doc").ok_or(LinkError::Damaged)?)?,
                slide: usize::try_from(number("slide")?.saturating_sub(1)).unwrap_or(usize::MAX),
                input: field("input").map(|input| text_of(decoded(input)?)).transpose()?,
                step: number("step")?,
                notation: field("notation").and_then(Notation::from_code),
            }),
            _ => Err(LinkError::Newer),
        };
        field("v").or(field("doc")).map(|_| read())
    }
}

fn decoded(encoded: &str) -> Result<Vec<u8>, LinkError> {
    BASE64_URL_SAFE_NO_PAD.decode(encoded).map_err(|_| LinkError::Damaged)
}

fn text_of(bytes: Vec<u8>) -> Result<String, LinkError> {
    String::from_utf8(bytes).map_err(|_| LinkError::Damaged)
}

fn inflate(encoded: &str) -> Result<String, LinkError> {
    match decompress_to_vec_zlib_with_limit(&decoded(encoded)?, LARGEST_FILE) {
        Ok(bytes) => text_of(bytes),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}
