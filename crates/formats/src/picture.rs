//! A document's source inside an exported SVG or PNG, so that the picture opens as the machine.

use base64::prelude::{BASE64_STANDARD, Engine};
use deltastar_diagram::Point;

/// This attribute marks the `metadata` element that holds the source.
const SVG_SOURCE_ID: &str = "id=\"deltastar-source\"";

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The bytes of the signature and the header chunk, which must come first.
const PNG_HEADER_LENGTH: usize = 33;
/// The bytes of a chunk's type, which its checksum covers and its length does not count.
const CHUNK_TYPE_LENGTH: usize = 4;
/// An `iTXt` chunk's type and keyword; then no compression, no language and no translated keyword.
const SOURCE_CHUNK_START: &[u8] = b"iTXtdeltastar-source\0\0\0\0\0";

/// The largest area, in pixels, that every browser's canvas can hold.
const MAX_CANVAS_AREA: f64 = 16e6;
/// The longest side, in pixels, that every browser's canvas can hold.
const MAX_CANVAS_SIDE: f64 = 16_000.0;

/// Returns the size in pixels at this scale, or at the largest scale that a canvas can hold.
pub fn png_size(size: Point, scale: f64) -> Point {
    let max_scale_by_area = (MAX_CANVAS_AREA / (size.x * size.y)).sqrt();
    let max_scale_by_side = MAX_CANVAS_SIDE / size.x.max(size.y);
    size * scale.min(max_scale_by_area).min(max_scale_by_side)
}

pub fn svg_with_source(svg: &str, source: &str) -> String {
    // Base64 survives editors that reflow XML, and holds characters that XML cannot.
    let encoded = BASE64_STANDARD.encode(source);
    svg.replacen("</svg>", &format!("<metadata {SVG_SOURCE_ID}>{encoded}</metadata>\n</svg>"), 1)
}

pub fn png_with_source(png: &[u8], source: &str) -> Vec<u8> {
    let (header, rest) = png.split_at(PNG_HEADER_LENGTH.min(png.len()));
    let chunk = [SOURCE_CHUNK_START, source.as_bytes()].concat();
    let length = (chunk.len() - CHUNK_TYPE_LENGTH) as u32;
    let checksum = crc32fast::hash(&chunk);
    [header, &length.to_be_bytes(), &chunk, &checksum.to_be_bytes(), rest].concat()
}

/// Returns `None` for what is no PNG, and `Some(None)` for a PNG with no whole source in it.
pub(crate) fn source_in_png(bytes: &[u8]) -> Option<Option<Vec<u8>>> {
    let chunks = bytes.strip_prefix(PNG_SIGNATURE)?;
    Some(source_in_chunks(chunks))
}

/// Returns `None` for what is no SVG, and `Some(None)` for an SVG with no whole source in it.
pub(crate) fn source_in_svg(text: &str) -> Option<Option<Vec<u8>>> {
    // A JFLAP file, whose root is `structure`, may mention `<svg` in a note.
    let is_svg =
        text.trim_start().starts_with('<') && text.contains("<svg") && !text.contains("<structure");
    if is_svg { Some(source_in_metadata(text)) } else { None }
}

fn source_in_metadata(svg: &str) -> Option<Vec<u8>> {
    let (_, after_id) = svg.split_once(SVG_SOURCE_ID)?;
    let (_, after_tag) = after_id.split_once('>')?;
    let (wrapped, _) = after_tag.split_once('<')?;
    let encoded: String = wrapped.split_whitespace().collect();
    BASE64_STANDARD.decode(encoded).ok()
}

fn source_in_chunks(mut chunks: &[u8]) -> Option<Vec<u8>> {
    loop {
        let (length, rest) = chunks.split_first_chunk()?;
        let length = (u32::from_be_bytes(*length) as usize).checked_add(CHUNK_TYPE_LENGTH)?;
        let (chunk, rest) = rest.split_at_checked(length)?;
        let (checksum, rest) = rest.split_first_chunk()?;
        if let Some(source) = chunk.strip_prefix(SOURCE_CHUNK_START) {
            let is_whole = crc32fast::hash(chunk) == u32::from_be_bytes(*checksum);
            return is_whole.then(|| source.to_vec());
        }
        chunks = rest;
    }
}
