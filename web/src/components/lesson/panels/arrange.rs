//! Breaks a step's pictures into rows so that they can be as large as possible.
//!
//! The pictures keep their order and share one scale. A step has only a few, so every choice of
//! breaks is tried.

use deltastar_diagram::Point;

/// A row may end only after one of the first so many pictures, which bounds the choices.
const MAX_BREAKS: usize = 5;
/// The room between the pictures of a row, in their own pixels.
const GAP: f64 = 16.0;
/// Another choice of breaks must enlarge the pictures by this factor to be preferred.
const MIN_GAIN: f64 = 1.05;

pub struct Arrangement {
    /// The row of each picture.
    pub rows: Vec<usize>,
    pub scale: f64,
}

/// Arranges pictures of `sizes` in `room`, where each row also needs `caption_height`.
pub fn arrange(sizes: &[Point], room: Point, caption_height: f64) -> Arrangement {
    let possible_breaks = sizes.len().saturating_sub(1).min(MAX_BREAKS);
    let mut best = with_breaks(0, sizes, room, caption_height);
    for breaks in 1..1 << possible_breaks {
        let candidate = with_breaks(breaks, sizes, room, caption_height);
        if candidate.scale > best.scale * MIN_GAIN {
            best = candidate;
        }
    }
    best
}

/// Returns the arrangement in which a row ends after picture `i` if bit `i` of `breaks` is set.
fn with_breaks(breaks: usize, sizes: &[Point], room: Point, caption_height: f64) -> Arrangement {
    let mut row_sizes = vec![Point::default(); breaks.count_ones() as usize + 1];
    let mut rows = Vec::new();
    let mut row = 0;
    for (index, size) in sizes.iter().enumerate() {
        rows.push(row);
        row_sizes[row].x += size.x + GAP;
        row_sizes[row].y = row_sizes[row].y.max(size.y);
        if index < MAX_BREAKS && breaks & (1 << index) != 0 {
            row += 1;
        }
    }

    // Starting from one pixel avoids a division by zero when there are no pictures.
    let mut total = Point::new(1.0, 1.0);
    for size in &row_sizes {
        total.x = total.x.max(size.x);
        total.y += size.y;
    }
    let free_height = room.y - caption_height * row_sizes.len() as f64;
    Arrangement { rows, scale: (room.x / total.x).min(free_height / total.y) }
}
