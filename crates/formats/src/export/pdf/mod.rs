//! Artwork as a one-page vector PDF, with its text kept as text.

mod file;
mod fonts;
mod painter;

use deltastar_diagram::{Artwork, Rect};
use pdf_writer::{Finish, Name, TextStr};

use self::file::File;
use self::fonts::{Fonts, font_name};
pub use self::fonts::{GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE};
use self::painter::Painter;

const POINTS_PER_PIXEL: f32 = 0.75;
/// The longest side, in points, of a page that PDF readers must support.
const MAX_PAGE_SIDE: f32 = 14_400.0;

/// `draw_glyph` gives the RGBA pixels of a character on a transparent square. It is asked for the
/// characters that the PDF's fonts lack.
pub fn pdf(artwork: &Artwork, title: &str, draw_glyph: &dyn Fn(char) -> Vec<u8>) -> Vec<u8> {
    let area = artwork.page();
    let size = area.size();
    let scale = POINTS_PER_PIXEL.min(MAX_PAGE_SIDE / size.x.max(size.y) as f32);

    // The fonts are written after the painting, which finds out the glyphs that they need.
    let mut fonts = Fonts::new();
    let mut painter = Painter::new(page_transform(area, scale), &mut fonts);
    for (ink, tone, shape) in &artwork.strokes {
        painter.paint(*ink, *tone, shape);
    }
    let content = painter.finish();
    let mut file = File::new();
    let font_ids = fonts.write(&mut file, draw_glyph);

    let catalog_id = file.new_id();
    let tree_id = file.new_id();
    let page_id = file.new_id();
    let content_id = file.new_id();
    let info_id = file.new_id();
    file.pdf.catalog(catalog_id).pages(tree_id);
    file.pdf.pages(tree_id).kids([page_id]).count(1);
    file.pdf.document_info(info_id).title(TextStr(title)).producer(TextStr("Deltastar"));
    file.write_stream(content_id, &content);

    let media_box = pdf_writer::Rect::new(0.0, 0.0, size.x as f32 * scale, size.y as f32 * scale);
    let font_names: Vec<_> = (0..font_ids.len()).map(font_name).collect();
    let font_names = font_names.iter().map(|name| Name(name.as_bytes()));
    let mut page = file.pdf.page(page_id);
    page.parent(tree_id).contents(content_id).media_box(media_box);
    page.resources().fonts().pairs(font_names.zip(font_ids));
    page.finish();
    file.pdf.finish()
}

/// Returns the matrix from the artwork's pixels, which count downwards, to the page's points, which
/// count upwards.
fn page_transform(area: Rect, scale: f32) -> [f32; 6] {
    let left = area.min.x as f32 * scale;
    let bottom = (area.min.y + area.size().y) as f32 * scale;
    [scale, 0.0, 0.0, -scale, -left, bottom]
}
