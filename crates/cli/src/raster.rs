//! Turns SVG into pixels, with the bundled font and the system's.

use deltastar_diagram::font::OPENTYPE_FILE;
use deltastar_diagram::{Point, escaped};
use deltastar_formats::{GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE, Gif, Storyboard};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

pub struct Rasteriser(Options<'static>);

impl Rasteriser {
    pub fn new() -> Self {
        let mut options = Options::default();
        let fonts = options.fontdb_mut();
        fonts.load_font_data(OPENTYPE_FILE.to_vec());
        fonts.load_system_fonts();
        // The generic families name fonts that this system may not have, and text in no font at
        // all is dropped.
        let has = |name: &&str| {
            fonts.faces().any(|face| face.families.iter().any(|(family, _)| family == name))
        };
        let sans = ["Arial", "Liberation Sans", "DejaVu Sans", "Noto Sans"].into_iter().find(has);
        fonts.set_sans_serif_family(sans.unwrap_or(deltastar_diagram::FONT_FAMILY));
        Self(options)
    }

    pub fn draw(&self, svg: &str, size: Point) -> Fallible<Pixmap> {
        let tree = Tree::from_str(svg, &self.0)?;
        let mut pixels = Pixmap::new(size.x.max(1.0) as u32, size.y.max(1.0) as u32)
            .ok_or("the picture is too large")?;
        let scale = Transform::from_scale(
            size.x as f32 / tree.size().width(),
            size.y as f32 / tree.size().height(),
        );
        resvg::render(&tree, scale, &mut pixels.as_mut());
        Ok(pixels)
    }

    /// Draws a character that the bundled font lacks, for a PDF to borrow.
    pub fn glyph(&self, character: char) -> Vec<u8> {
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{GLYPH_SIDE}' height='{GLYPH_SIDE}'>\
             <text x='50%' y='{GLYPH_BASELINE}' font-size='{GLYPH_EM}' font-family='sans-serif' \
             text-anchor='middle'>{}</text></svg>",
            escaped(&character.to_string())
        );
        self.draw(&svg, Point::new(1.0, 1.0) * GLYPH_SIDE as f64)
            .map(Pixmap::take)
            .unwrap_or_default()
    }

    pub fn animate(&self, storyboard: &Storyboard) -> Fallible<Vec<u8>> {
        let size = storyboard.frame_size();
        let mut gif = Gif::new(size)?;
        for step in storyboard.steps() {
            let pixels = self.draw(
                &storyboard.frame(step).inline_svg(""),
                Point::new(size[0].into(), size[1].into()),
            )?;
            gif.add(pixels.data(), step + 1 == storyboard.steps().end)?;
        }
        Ok(gif.finish()?)
    }
}
