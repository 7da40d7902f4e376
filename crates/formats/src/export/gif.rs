//! Frames as an animated GIF. One palette, made of the artwork's own colours, serves all of them, so nothing flickers.

use deltastar_diagram::{Colour, Tone};
use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use rustc_hash::FxHashMap;

/// In hundredths of a second.
const STEP: u16 = 90;
const LAST_STEP: u16 = 300;
const UNCHANGED: u8 = 255;
const SHADES: u16 = 16;

pub struct Gif {
    encoder: Encoder<Vec<u8>>,
    size: [u16; 2],
    palette: Vec<[u8; 3]>,
    nearest: FxHashMap<[u8; 3], u8>,
    shown: Vec<u8>,
}

/// The colours that smooth edges have: each pen fading into paper and into its wash.
fn palette() -> Vec<[u8; 3]> {
    let ink = Tone::Plain.colours()[0];
    let ramps = Tone::OF_RUNS
        .map(Tone::colours)
        .into_iter()
        .flat_map(|[pen, wash]| [[pen, Colour::WHITE], [pen, wash]]);
    let ramps = ramps.chain([[ink, Colour::NOTE], [Colour::NOTE_EDGE, Colour::WHITE]]);
    let shades = ramps.flat_map(|[Colour(from), Colour(to)]| {
        let blend = move |part: usize, shade: u16| {
            (u16::from(from[part]) * (SHADES - shade) + u16::from(to[part]) * shade) / SHADES
        };
        (0..=SHADES).map(move |shade| [0, 1, 2].map(|part| blend(part, shade) as u8))
    });
    shades.collect()
}

impl Gif {
    pub fn new(size: [u16; 2]) -> Result<Self, EncodingError> {
        let palette = palette();
        let mut encoder = Encoder::new(Vec::new(), size[0], size[1], palette.as_flattened())?;
        encoder.set_repeat(Repeat::Infinite)?;
        let shown = vec![UNCHANGED; usize::from(size[0]) * usize::from(size[1])];
        Ok(Self { encoder, size, palette, nearest: FxHashMap::default(), shown })
    }

    /// Takes RGBA pixels, and stores only those that changed.
    pub fn add(&mut self, pixels: &[u8], is_last: bool) -> Result<(), EncodingError> {
        let Self { palette, nearest, shown, .. } = self;
        let mut before = ([0; 3], 0);
        let changes =
            pixels.as_chunks::<4>().0.iter().zip(shown).map(|(&[red, green, blue, _], shown)| {
                let colour = [red, green, blue];
                if colour != before.0 {
                    let distance = |&place: &u8| -> u32 {
                        palette[usize::from(place)]
                            .iter()
                            .zip(colour)
                            .map(|(&a, b)| u32::from(a.abs_diff(b)).pow(2))
                            .sum()
                    };
                    let search = || (0..palette.len() as u8).min_by_key(distance).unwrap_or(0);
                    before = (colour, *nearest.entry(colour).or_insert_with(search));
                }
                if std::mem::replace(shown, before.1) == before.1 { UNCHANGED } else { before.1 }
            });
        let frame = Frame {
            width: self.size[0],
            height: self.size[1],
            buffer: changes.collect(),
            transparent: Some(UNCHANGED),
            dispose: DisposalMethod::Keep,
            delay: if is_last { LAST_STEP } else { STEP },
            ..Frame::default()
        };
        self.encoder.write_frame(&frame)
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }
}
