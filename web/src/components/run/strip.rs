//! One row of cells with a head. Only the cells in view are drawn.
//!
//! The view is measured in half cells, so that its middle may fall between two cells. Position `p`
//! is at `2 * p` half cells.

use std::ops::Range;

use deltastar_core::describe::Prose;
use yew::prelude::*;

use crate::platform::dom::{font_size, use_size};
use crate::widgets::prose;

/// A cell's width in `em`s, as in the styles.
const CELL_EMS: f64 = 2.0;
/// The width and the font size, in pixels, that a strip is taken to have until it is measured.
const ASSUMED_WIDTH: f64 = 600.0;
const ASSUMED_FONT_SIZE: f64 = 22.0;
/// The bounds on how many cells are in view. A frame holds enough symbols for the upper one.
const MIN_CELLS_IN_VIEW: i64 = 3;
const MAX_CELLS_IN_VIEW: i64 = 78;
/// Cells are drawn this many half cells beyond each edge, so that they can slide in.
const OVERSCAN: i64 = 3;
/// A symbol with more characters than this is set smaller.
const MAX_SHORT_SYMBOL: usize = 2;

#[derive(PartialEq)]
pub struct Cell {
    pub position: i64,
    pub symbol: Prose,
    pub class: &'static str,
}

#[derive(PartialEq, Properties)]
pub struct StripProps {
    pub name: String,
    pub shows_name: bool,
    /// The cells near the head.
    pub cells: Vec<Cell>,
    pub head: i64,
    pub head_class: &'static str,
    /// What to centre on if it fits.
    pub extent: Range<i64>,
    /// Whether the view may stand still while the extent changes.
    pub is_tape: bool,
}

#[component]
pub fn Strip(props: &StripProps) -> Html {
    let node = use_node_ref();
    let width = use_size(&node).map_or(ASSUMED_WIDTH, |size| size.x);
    let em = node.cast().and_then(|element| font_size(&element)).unwrap_or(ASSUMED_FONT_SIZE);
    // The cells in view are as many as the half cells from the middle to either edge.
    let reach = ((width / (em * CELL_EMS)) as i64).clamp(MIN_CELLS_IN_VIEW, MAX_CELLS_IN_VIEW);
    let home = props.extent.start + props.extent.end - 1;
    // Tapes start afresh together, so that they are in line.
    let last_middle =
        use_memo(props.is_tape.then_some((home, reach)), |_| std::cell::Cell::new(home));

    let head = 2 * props.head;
    // The head keeps within two thirds of the view.
    let head_room = (reach * 2 / 3).max(1);
    let fits = props.extent.end - props.extent.start <= reach;
    let stays_home = if props.is_tape { (head - home).abs() <= head_room } else { fits };
    let middle = if stays_home { home } else { follow(head, last_middle.get(), head_room) };
    last_middle.set(middle);

    let cells = props
        .cells
        .iter()
        .filter(|cell| (2 * cell.position - middle).abs() <= reach + OVERSCAN)
        .map(|cell| cell_view(cell, props.head, middle));
    let class = classes!("strip", (props.is_tape || !fits).then_some("endless"));
    html! {
        <div class="strip-row">
            if props.shows_name {
                <span class="strip-name" aria-hidden="true">{props.name.clone()}</span>
            }
            <div {class} role="group" aria-label={props.name.clone()} ref={node}>
                <div>{cells.collect::<Html>()}</div>
                <span class={props.head_class} style={offset_style(props.head, middle)}/>
            </div>
        </div>
    }
}

/// Returns the new middle of the view. After a jump the head is centred; after a step, which is two
/// half cells, the view moves only as far as it must.
fn follow(head: i64, last_middle: i64, head_room: i64) -> i64 {
    let has_jumped = (head - last_middle).abs() > head_room + 2;
    if has_jumped { head } else { last_middle.clamp(head - head_room, head + head_room) }
}

fn offset_style(position: i64, middle: i64) -> String {
    format!("--at:{}", 2 * position - middle)
}

fn cell_view(cell: &Cell, head: i64, middle: i64) -> Html {
    let is_long = cell.symbol.to_string().chars().count() > MAX_SHORT_SYMBOL;
    html! {
        <span
            key={cell.position}
            class={classes!(cell.class, is_long.then_some("long"))}
            style={offset_style(cell.position, middle)}
            aria-current={(cell.position == head).then_some("true")}
        >
            {prose(&cell.symbol)}
        </span>
    }
}
