//! The Diagram view: the canvas and the controls that float over it.

mod controls;
mod events;
mod floating;
mod labels;
mod overlay;
mod prompts;

use deltastar_core::hints::Hint;
use deltastar_diagram::{Hit, Tenths};
use deltastar_editor::{Editor, Overlay, Viewport};
use yew::prelude::*;

use crate::components::diagram::{Glow, Marks, scene_view};
use crate::platform::dom::use_size;
use crate::platform::store::use_watch;
use crate::state::lazy_module::use_lazy_module;
use crate::state::shell::View;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::button;

/// The distance between the dots of the paper, in pixels of the diagram.
const GRID: f64 = 24.0;
/// Below this zoom some dots are left out, so that they do not crowd.
const MIN_GRID_ZOOM: f64 = 0.5;

#[component]
pub fn Canvas(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.open);
    use_watch(&workspace.run_player);
    let frame = use_node_ref();
    let svg = use_node_ref();
    let size = use_size(&frame);
    let lazy_module = use_lazy_module();
    use_effect_with((size, workspace.editor.clone()), |(size, editor)| {
        if let Some(size) = *size {
            editor.update(|editor| editor.resize(size));
        }
    });
    let is_drawable = workspace.editor.read().is_some_and(|editor| editor.shown().is_drawable());
    use_effect_with((svg.clone(), workspace.clone(), is_drawable), |(svg, workspace, _)| {
        let listeners = svg.cast().map(|svg| events::attach(&svg, workspace));
        move || drop(listeners)
    });
    let Some(editor) = workspace.editor.read() else { return Html::default() };
    if !is_drawable {
        return too_large(workspace, frame);
    }

    let machine = &editor.shown().machine;
    let overlay = editor.overlay();
    // The hints are about the saved machine, and do not fit a preview of another.
    let hints: &[Hint] = match lazy_module {
        Some(module) if *machine == editor.document().machine => (module.hints)(&editor),
        _ => &[],
    };
    let marks = marks(workspace, &editor, hints);
    html! {
        <div class="canvas-frame" ref={frame} style={paper_style(&editor.viewport)}>
            <svg
                class="diagram canvas"
                ref={svg}
                role="application"
                aria-label="State diagram"
                aria-describedby="canvas-tip"
                tabindex="0"
                style={format!("cursor:{}", cursor(workspace, &overlay))}
            >
                <g transform={transform(&editor.viewport)}>
                    {scene_view(editor.scene(), machine, &marks)}
                    {overlay::view(&editor, &overlay)}
                </g>
            </svg>
            {controls::toolbar(workspace, &editor, &overlay)}
            {prompts::view(workspace, &editor)}
            {controls::footer(workspace, &editor, &overlay)}
        </div>
    }
}

fn too_large(workspace: &Workspace, frame: NodeRef) -> Html {
    let show_table = workspace.on(|workspace, _| workspace.show(View::Table));
    html! {
        <div class="canvas-frame undrawn" ref={frame}>
            <p>
                {"This machine is too large to draw. "}
                {button("link", "Show its table", show_table)}
            </p>
        </div>
    }
}

fn marks(workspace: &Workspace, editor: &Editor, hints: &[Hint]) -> Marks {
    let shown = editor.shown();
    let mut marks = Marks {
        glow: Glow::of(&workspace.run_player.read(), &shown.machine),
        selection: Some(editor.selection().clone()),
        breakpoints: shown.breakpoints.clone(),
        ..Marks::default()
    };
    for warning in hints.iter().filter(|hint| hint.is_warning) {
        marks.flagged_states.extend(&warning.states);
        marks.flagged_rules.extend(&warning.rules);
    }
    marks
}

fn cursor(workspace: &Workspace, overlay: &Overlay) -> &'static str {
    if workspace.space.is_held() {
        return "grab";
    }
    if overlay.arrow.is_some() {
        return "crosshair";
    }
    match overlay.hover {
        Some(Hit::Rim(_)) => "crosshair",
        Some(Hit::State(_) | Hit::Note(_)) => "move",
        Some(Hit::Edge(_) | Hit::Label(..)) => "pointer",
        None => "default",
    }
}

fn transform(viewport: &Viewport) -> String {
    // Writing the zoom in millionths keeps the formatting of floats out of the program.
    let millionths = (viewport.zoom * 1e6) as u32;
    format!("translate({}) scale({millionths}e-6)", viewport.origin)
}

/// Returns the style that makes the dots of the paper move with the diagram.
fn paper_style(viewport: &Viewport) -> String {
    let x = Tenths(viewport.origin.x);
    let y = Tenths(viewport.origin.y);
    let grid = Tenths(GRID * viewport.zoom * (MIN_GRID_ZOOM / viewport.zoom).ceil());
    format!("background-position:{x}px {y}px;background-size:{grid}px {grid}px")
}
