//! A document's source inside an exported SVG or PNG, so that the picture opens as the machine.

use base64::prelude::{BASE64_STANDARD, Engine};
use deltastar_diagram::Point;

const SVG_OPENING: &str = "<metadata id=\"deltastar-source\">";
const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// An `iTXt` chunk's type and keyword; then no compression, no language and no translated keyword.
const PNG_OPENING: &[u8] = b"iTXtdeltastar-source\0\0\0\0\0";
/// The signature and the header chunk, which must come first.
const PNG_HEAD: usize = 33;

/// The size in pixels at this scale, or at the largest that every browser's canvas can hold.
pub fn png_size(size: Point, scale: f64) -> Point {
    const MOST_PIXELS: f64 = 16e6;
    const LONGEST_SIDE: f64 = 16_000.0;
    size * scale
        .min((MOST_PIXELS / (size.x * size.y)).sqrt())
        .min(LONGEST_SIDE / size.x.max(size.y))
}

/// Base64 survives editors that reflow XML, and holds characters that XML cannot.
pub fn svg_with_source(svg: &str, source: &str) -> String {
    svg.replacen(
        "</svg>",
        &format!("{SVG_OPENING}{}</metadata>\n</svg>", BASE64_STANDARD.encode(source)),
        1,
    )
}

pub fn png_with_source(png: &[u8], source: &str) -> Vec<u8> {
    let (head, rest) = png.split_at(PNG_HEAD.min(png.len()));
    let chunk = [PNG_OPENING, source.as_bytes()].concat();
    let length = (chunk.len() - 4) as u32;
    [head, &length.to_be_bytes(), &chunk, &crc32fast::hash(&chunk).to_be_bytes(), rest].concat()
}

/// `None` for what is no PNG, and `Some(None)` for one with no whole source in it.
pub(crate) fn source_in_png(bytes: &[u8]) -> Option<Option<Vec<u8>>> {
    bytes.strip_prefix(PNG_SIGNATURE).map(source_in_chunks)
}

/// The same for an SVG.
pub(crate) fn source_in_svg(text: &str) -> Option<Option<Vec<u8>>> {
    (text.trim_start().starts_with('<') && text.contains("<svg") && !text.contains("<structure"))
        .then(|| {
            let (_, rest) = text.split_once("id=\"deltastar-source\"")?;
            let (encoded, _) = rest.split_once('>')?.1.split_once('<')?;
            BASE64_STANDARD.decode(String::from_iter(encoded.split_whitespace())).ok()
        })
}

fn source_in_chunks(mut rest: &[u8]) -> Option<Vec<u8>> {
    loop {
        let (length, after) = rest.split_first_chunk()?;
        let (chunk, after) =
            after.split_at_checked((u32::from_be_bytes(*length) as usize).checked_add(4)?)?;
        let (checksum, after) = after.split_first_chunk()?;
        if let Some(source) = chunk.strip_prefix(PNG_OPENING) {
            return (crc32fast::hash(chunk) == u32::from_be_bytes(*checksum))
                .then(|| source.to_vec());
        }
        rest = after;
    }
}
