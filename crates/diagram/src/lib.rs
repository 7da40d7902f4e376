//! From a machine to a picture: layout, geometry, and one scene that the screen and every export
//! draw.
//!
//! This crate is internal to Deltastar. It knows no DOM and no file format but SVG.
#![doc(hidden)]

mod artwork;
mod drawing;
pub mod font;
mod geometry;
mod layout;
mod scene;
mod shapes;
mod svg;

pub use artwork::{Artwork, Colour, Paint, Tone};
pub use drawing::{Bend, Drawing, Note, Position};
pub use font::{FONT_FAMILY, FONT_FILE, TextRun};
pub use geometry::{Curve, Point, Rect, Tenths};
pub use layout::{centered_tree, complete_positions, tree_columns};
pub use scene::{EdgeFigure, Ends, Hit, LabelFigure, NoteFigure, Scene, StateFigure};
pub use shapes::{Ink, Shape};
pub use svg::{Svg, escaped, font_face, to_svg};
