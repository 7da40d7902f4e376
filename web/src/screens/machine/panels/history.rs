//! The space-time picture of a Turing machine's run. Time runs downward.

use deltastar_core::SpaceTime;
use deltastar_core::describe::{Typesetter, counted, grouped};
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData};
use yew::prelude::*;

use crate::components::run::RunPlayerProps;
use crate::platform::store::{Shared, use_watch};
use crate::widgets::{element, prose, select};

/// A longer run or a wider tape is sampled down to this size.
const MAX_ROWS: usize = 512;
const MAX_COLUMNS: usize = 300;
/// Up to this size a cell is several pixels wide, so that the head can be a dot on its symbol.
const MAX_DETAILED_ROWS: usize = 120;
const MAX_DETAILED_COLUMNS: usize = 60;
const DETAILED_CELL_PIXELS: usize = 3;
/// The legend names no more symbols than this, since the shades repeat.
const MAX_LEGEND_SYMBOLS: usize = 20;
/// The value of a pointer event's `buttons` while only the main one is down.
const MAIN_BUTTON: u16 = 1;

/// The colours of the symbols, in order of appearance. They read on light and dark paper, and apart
/// to colour-blind eyes.
const SHADES: [[u8; 3]; 7] = [
    [91, 120, 230],
    [240, 178, 60],
    [40, 170, 140],
    [200, 130, 200],
    [130, 200, 240],
    [150, 150, 90],
    [140, 140, 150],
];
const HEAD: [u8; 3] = [225, 45, 60];

#[component]
pub fn History(RunPlayerProps { run_player: store }: &RunPlayerProps) -> Html {
    use_watch(store);
    let canvas = use_node_ref();
    let chosen_tape = use_state(|| 0);
    let player = store.read();
    let tapes = player.machine().conventions.tapes;
    let tape = chosen_tape.min(tapes - 1);
    let picture = use_memo((player.run().cloned().map(Shared), tape), |(run, tape)| {
        run.as_ref()?.space_time(*tape, MAX_ROWS, MAX_COLUMNS)
    });
    use_effect_with((canvas.clone(), picture.clone()), |(canvas, picture)| {
        if let Some(canvas) = canvas.cast()
            && let Some(picture) = &**picture
        {
            paint(&canvas, picture);
        }
    });
    let Some(picture) = &*picture else {
        return element("p", "aside", "The picture of a run will show here.");
    };

    let rows = picture.heads.len();
    let steps_per_row = picture.steps_per_row;
    let onpointerdown = store.on(move |player, event: PointerEvent| {
        player.seek(row_under(&event, rows) * steps_per_row);
    });
    let onpointermove = {
        let seek = onpointerdown.clone();
        move |event: PointerEvent| {
            if event.buttons() == MAIN_BUTTON {
                seek.emit(event);
            }
        }
    };
    let tape_names = (1..=tapes).map(|number| format!("Tape {number}")).collect();
    let choose_tape = Callback::from(move |tape| chosen_tape.set(tape));
    let current_row = player.step() / steps_per_row;
    let style = format!("--columns:{};--rows:{rows};--row:{current_row}", picture.columns);
    let last_step = player.last_step();
    let name = format!("The tape over {} steps", grouped(last_step));
    html! {
        <>
            <div class="heading">
                {element("h2", "", "Space-time picture")}
                if tapes > 1 {
                    {select("Pictured tape", tape_names, tape, choose_tape)}
                }
            </div>
            <div class="space-time" {style}>
                <canvas ref={canvas} role="img" aria-label={name} {onpointerdown} {onpointermove}/>
                <span class="now"/>
            </div>
            {legend(picture, &player.typesetter())}
            {element("p", "aside", format!("{} Click a row to go to its step.", scale(picture)))}
        </>
    }
}

/// Returns which of the canvas's `rows` the pointer is on.
fn row_under(event: &PointerEvent, rows: usize) -> u64 {
    let area = event.target_unchecked_into::<Element>().get_bounding_client_rect();
    let share = (f64::from(event.client_y()) - area.top()) / area.height();
    (share * rows as f64) as u64
}

fn scale(picture: &SpaceTime) -> String {
    if picture.steps_per_row == 1 && picture.cells_per_column == 1 {
        return "A row for each step, from the top down.".to_owned();
    }
    let steps = counted(picture.steps_per_row, "step");
    let cells = counted(picture.cells_per_column, "cell");
    format!("A row every {steps}, and a column every {cells}.")
}

fn legend(picture: &SpaceTime, text: &Typesetter) -> Html {
    let mut swatches = Vec::new();
    for (index, symbol) in picture.legend.iter().take(MAX_LEGEND_SYMBOLS).enumerate() {
        swatches.push(swatch(shade(index), prose(&text.symbol(symbol))));
    }
    swatches.push(swatch(HEAD, "head".into()));
    element("p", "legend", Html::from_iter(swatches))
}

fn swatch([red, green, blue]: [u8; 3], label: Html) -> Html {
    html! {
        <span>
            <i style={format!("background:rgb({red} {green} {blue})")}/>
            {label}
        </span>
    }
}

/// Returns the colour of the symbol at `index` of the legend.
fn shade(index: usize) -> [u8; 3] {
    SHADES[index % SHADES.len()]
}

fn paint(canvas: &HtmlCanvasElement, picture: &SpaceTime) -> Option<()> {
    let rows = picture.heads.len();
    let is_detailed = picture.columns <= MAX_DETAILED_COLUMNS && rows <= MAX_DETAILED_ROWS;
    let cell_pixels = if is_detailed { DETAILED_CELL_PIXELS } else { 1 };
    let width = picture.columns * cell_pixels;
    let height = rows * cell_pixels;
    let mut rgba = Vec::with_capacity(4 * width * height);
    for y in 0..height {
        for x in 0..width {
            rgba.extend(match colour_at(picture, x, y, cell_pixels) {
                Some([red, green, blue]) => [red, green, blue, u8::MAX],
                None => [0; 4],
            });
        }
    }

    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let image = ImageData::new_with_u8_clamped_array(Clamped(&rgba), width as u32).ok()?;
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.put_image_data(&image, 0.0, 0.0).ok()
}

/// Returns the colour of a pixel, or `None` where the tape is blank.
fn colour_at(picture: &SpaceTime, x: usize, y: usize, cell_pixels: usize) -> Option<[u8; 3]> {
    let row = y / cell_pixels;
    let column = x / cell_pixels;
    let is_middle = x % cell_pixels == cell_pixels / 2 && y % cell_pixels == cell_pixels / 2;
    if is_middle && picture.heads[row] == column {
        return Some(HEAD);
    }
    let legend_index = picture.shades[row * picture.columns + column].checked_sub(1)?;
    Some(shade(legend_index as usize))
}
