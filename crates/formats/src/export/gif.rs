//! Frames as an animated GIF. One palette, made of the artwork's colours, serves all of them, so
//! nothing flickers.

use deltastar_diagram::{Colour, Tone};
use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use rustc_hash::FxHashMap;

/// How long a step is shown, in hundredths of a second.
const STEP_DELAY: u16 = 90;
/// The last step stays longer, so that its verdict can be read before the animation starts again.
const LAST_STEP_DELAY: u16 = 300;
/// This index is past the palette's colours. It is transparent, and lets the frame before show.
const UNCHANGED: u8 = 255;
/// The steps from one colour to another. The shades of all pairs must fit below [`UNCHANGED`].
const SHADES: u16 = 16;

type Rgb = [u8; 3];

pub struct Gif {
    encoder: Encoder<Vec<u8>>,
    width: u16,
    height: u16,
    palette: Palette,
    /// The palette index that each pixel has after the frames so far.
    shown: Vec<u8>,
}

impl Gif {
    pub fn new([width, height]: [u16; 2]) -> Result<Self, EncodingError> {
        let palette = Palette::new();
        let mut encoder = Encoder::new(Vec::new(), width, height, palette.colours.as_flattened())?;
        encoder.set_repeat(Repeat::Infinite)?;
        let shown = vec![UNCHANGED; usize::from(width) * usize::from(height)];
        Ok(Self { encoder, width, height, palette, shown })
    }

    /// Takes RGBA pixels, and stores only those that changed.
    pub fn add(&mut self, pixels: &[u8], is_last: bool) -> Result<(), EncodingError> {
        let frame = Frame {
            width: self.width,
            height: self.height,
            buffer: self.show(pixels).into(),
            transparent: Some(UNCHANGED),
            dispose: DisposalMethod::Keep,
            delay: if is_last { LAST_STEP_DELAY } else { STEP_DELAY },
            ..Frame::default()
        };
        self.encoder.write_frame(&frame)
    }

    /// Notes the pixels as shown, and returns the palette index of each that changed.
    fn show(&mut self, pixels: &[u8]) -> Vec<u8> {
        let (pixels, _) = pixels.as_chunks::<4>();
        let mut changes = vec![UNCHANGED; pixels.len().min(self.shown.len())];
        // Most pixels have the colour of the one before, which spares a look-up.
        let mut colour = Colour::WHITE.0;
        let mut index = self.palette.nearest(colour);
        for ((pixel, shown), change) in pixels.iter().zip(&mut self.shown).zip(&mut changes) {
            let [red, green, blue, _] = *pixel;
            if [red, green, blue] != colour {
                colour = [red, green, blue];
                index = self.palette.nearest(colour);
            }
            if *shown != index {
                *shown = index;
                *change = index;
            }
        }
        changes
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }
}

struct Palette {
    colours: Vec<Rgb>,
    /// This remembers the answers of [`Self::nearest`].
    indices: FxHashMap<Rgb, u8>,
}

impl Palette {
    /// Takes the colours that smooth edges have: each outline fading into white and into its fill.
    fn new() -> Self {
        let mut colours = Vec::new();
        for tone in Tone::OF_RUNS {
            let [outline, fill] = tone.colours();
            colours.extend(shades(outline, Colour::WHITE));
            colours.extend(shades(outline, fill));
        }
        let [lettering, _] = Tone::Plain.colours();
        colours.extend(shades(lettering, Colour::NOTE));
        colours.extend(shades(Colour::NOTE_EDGE, Colour::WHITE));
        Self { colours, indices: FxHashMap::default() }
    }

    /// Returns the index of the first colour that is nearest to `wanted`.
    fn nearest(&mut self, wanted: Rgb) -> u8 {
        let colours = &self.colours;
        *self.indices.entry(wanted).or_insert_with(|| {
            let distance = |&index: &usize| squared_distance(colours[index], wanted);
            (0..colours.len()).min_by_key(distance).unwrap_or(0) as u8
        })
    }
}

fn shades(Colour(from): Colour, Colour(to): Colour) -> impl Iterator<Item = Rgb> {
    (0..=SHADES).map(move |shade| {
        std::array::from_fn(|channel| {
            let sum = u16::from(from[channel]) * (SHADES - shade) + u16::from(to[channel]) * shade;
            (sum / SHADES) as u8
        })
    })
}

fn squared_distance(first: Rgb, second: Rgb) -> u32 {
    first.into_iter().zip(second).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
}
