//! The space-time picture of a Turing machine's run. Time runs downward.

use deltastar_core::SpaceTime;
use deltastar_core::describe::{counted, grouped};
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData};
use yew::prelude::*;

use crate::platform::store::use_watch;
use crate::screens::machine::run::RunPlayerProps;
use crate::widgets::{element, prose, select};

const MOST_ROWS: usize = 512;
const MOST_COLUMNS: usize = 300;
/// For the symbols in order of appearance. They read on light and dark paper, and apart to colour-blind eyes.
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
    let (canvas, chosen) = (use_node_ref(), use_state(|| 0));
    let run_player = store.read();
    let tapes = run_player.machine.conventions.tapes;
    let tape = chosen.min(tapes - 1);
    let picture = use_memo((run_player.run().cloned(), tape), |(run, tape)| {
        run.as_ref()?.space_time(*tape, MOST_ROWS, MOST_COLUMNS)
    });
    use_effect_with((canvas.clone(), picture.clone()), |(canvas, picture)| {
        _ = canvas.cast().zip((**picture).as_ref()).map(|(canvas, picture)| paint(&canvas, picture))
    });
    let Some(picture) = &*picture else {
        return element("p", "aside", "The picture of a run will show here.");
    };
    let (rows, per_row, text) = (picture.heads.len(), picture.steps_per_row, run_player.text());
    let seek = store.on(move |run_player, event: PointerEvent| {
        let area = event.target_unchecked_into::<Element>().get_bounding_client_rect();
        run_player.seek(
            ((f64::from(event.client_y()) - area.top()) / area.height() * rows as f64) as u64
                * per_row,
        );
    });
    let drag = seek.filter_reform(|event: PointerEvent| (event.buttons() == 1).then_some(event));
    let swatch = |[red, green, blue]: [u8; 3], label: Html| html! { <span><i style={format!("background:rgb({red} {green} {blue})")}/>{label}</span> };
    let legend = picture
        .legend
        .iter()
        .zip(SHADES.into_iter().cycle())
        .take(20)
        .map(|(symbol, shade)| swatch(shade, prose(&text.symbol(symbol))));
    let scale = match (per_row, picture.cells_per_column) {
        (1, 1) => "A row for each step, from the top down.".to_owned(),
        (steps, cells) => {
            format!(
                "A row every {}, and a column every {}.",
                counted(steps, "step"),
                counted(cells, "cell")
            )
        }
    };
    let size = format!(
        "--columns:{};--rows:{rows};--row:{}",
        picture.columns,
        run_player.frame.step / per_row
    );
    html! {
        <>
            <div class="heading">
                {element("h2", "", "Space-time picture")}
                if tapes > 1 { {select("Pictured tape", (1..=tapes).map(|tape| format!("Tape {tape}")).collect(), tape, Callback::from(move |tape| chosen.set(tape)))} }
            </div>
            <div class="space-time" style={size}>
                <canvas ref={canvas} role="img" aria-label={format!("The tape over {} steps", grouped(run_player.run().map_or(0, |run| run.last_step())))}
                    onpointerdown={seek} onpointermove={move |event| _ = drag.emit(event)}/>
                <span class="now"/>
            </div>
            <p class="legend">{legend.collect::<Html>()}{swatch(HEAD, "head".into())}</p>
            {element("p", "aside", format!("{scale} Click a row to go to its step."))}
        </>
    }
}

/// A cell takes several pixels where there is room, so that the head can be a dot that leaves its symbol visible.
fn paint(canvas: &HtmlCanvasElement, picture: &SpaceTime) -> Option<()> {
    let side = if picture.columns <= 60 && picture.heads.len() <= 120 { 3 } else { 1 };
    let (width, height) = (picture.columns * side, picture.heads.len() * side);
    let pixels = (0..width * height).flat_map(|pixel| {
        let (x, y) = (pixel % width, pixel / width);
        let is_head =
            picture.heads[y / side] == x / side && x % side == side / 2 && y % side == side / 2;
        let shade = picture.shades[y / side * picture.columns + x / side]
            .checked_sub(1)
            .map(|shade| SHADES[shade as usize % SHADES.len()]);
        if is_head { Some(HEAD) } else { shade }
            .map_or([0; 4], |[red, green, blue]| [red, green, blue, 255])
    });
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let image =
        ImageData::new_with_u8_clamped_array(Clamped(&pixels.collect::<Vec<_>>()), width as u32)
            .ok()?;
    canvas
        .get_context("2d")
        .ok()??
        .unchecked_into::<CanvasRenderingContext2d>()
        .put_image_data(&image, 0.0, 0.0)
        .ok()
}
