//! The Diagram view: the canvas and the controls that float over it.

mod controls;
mod events;
mod floating;
mod overlay;
mod prompts;

use deltastar_diagram::{Hit, Tenths};
use yew::prelude::*;

use super::diagram::{Marks, scene_view};
use crate::platform::dom::use_size;
use crate::platform::store::use_watch;
use crate::state::lazy_module::use_lazy_module;
use crate::state::workspace::WorkspaceProps;

#[component]
pub fn Canvas(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.editor);
    use_watch(&workspace.run_player);
    let (frame, svg) = (use_node_ref(), use_node_ref());
    let (size, lazy_module) = (use_size(&frame), use_lazy_module());
    use_effect_with((size, workspace.editor.clone()), |(size, editor)| {
        size.inspect(|&size| editor.update(|editor| editor.resize(size)));
    });
    let is_drawable = workspace.editor.read().shown().is_drawable();
    use_effect_with((svg.clone(), workspace.clone(), is_drawable), |(svg, workspace, _)| {
        let listeners = svg.cast().map(|svg| events::attach(&svg, workspace));
        move || drop(listeners)
    });

    let editor = workspace.editor.read();
    if !editor.shown().is_drawable() {
        let table = crate::widgets::button(
            "link",
            "Show its table",
            workspace.on(|workspace, _| workspace.show(crate::state::shell::View::Table)),
        );
        return html! { <div class="canvas-frame undrawn" ref={frame}><p>{"This machine is too large to draw. "}{table}</p></div> };
    }
    let (shown, overlay, viewport) = (editor.shown(), editor.overlay(), editor.viewport);
    let hints = lazy_module
        .filter(|_| shown.machine == editor.document().machine)
        .map(|lazy_module| (lazy_module.hints)(&editor));
    let warnings =
        || hints.into_iter().flat_map(|hints| hints.iter()).filter(|hint| hint.is_warning);
    let marks = Marks {
        glow: workspace.run_player.read().glow(&shown.machine),
        selection: Some(editor.selection().clone()),
        breakpoints: shown.breakpoints.clone(),
        flagged_states: warnings().flat_map(|hint| hint.states.clone()).collect(),
        flagged_rules: warnings().flat_map(|hint| hint.rules.clone()).collect(),
    };
    let cursor = match overlay.hover {
        _ if workspace.space.is_held() => "grab",
        _ if overlay.arrow.is_some() => "crosshair",
        Some(Hit::Rim(_)) => "crosshair",
        Some(Hit::State(_) | Hit::Note(_)) => "move",
        Some(Hit::Edge(_) | Hit::Label(..)) => "pointer",
        None => "default",
    };
    let (origin, zoom) = (viewport.origin, (viewport.zoom * 1e6) as u32);
    let grid = Tenths(24.0 * viewport.zoom * (0.5 / viewport.zoom).ceil());
    let paper = format!(
        "background-position:{}px {}px;background-size:{grid}px {grid}px",
        Tenths(origin.x),
        Tenths(origin.y)
    );
    html! {
        <div class="canvas-frame" ref={frame} style={paper}>
            <svg class="diagram canvas" ref={svg} role="application" aria-label="State diagram" aria-describedby="canvas-tip"
                tabindex="0" style={format!("cursor:{cursor}")}>
                <g transform={format!("translate({origin}) scale({zoom}e-6)")}>
                    {scene_view(editor.scene(), &shown.machine, &marks)}
                    {overlay::view(&editor, &overlay)}
                </g>
            </svg>
            {controls::toolbar(workspace, &editor, &overlay)}
            {prompts::view(workspace, &editor)}
            {controls::footer(workspace, &editor, &overlay)}
        </div>
    }
}
