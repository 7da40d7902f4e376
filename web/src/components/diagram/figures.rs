//! Each state and arrow is a component, so that a step or a drag redraws only those that change.

use std::rc::Rc;

use deltastar_core::{Machine, StateId, Verdict};
use deltastar_diagram::{
    EdgeFigure, Hit, LabelFigure, NoteFigure, Point, Rect, Scene, Shape, StateFigure,
};
use yew::prelude::*;

use super::marks::{Glow, Marks};
use super::shapes::{shape, shapes};

/// How far a state's halo reaches beyond it. Lengths are in pixels of the diagram.
const HALO_WIDTH: f64 = 6.0;
/// How much wider and taller than a label the plate behind it is.
const PLATE_PADDING: Point = Point::new(9.0, -1.0);
const BREAKPOINT_RADIUS: f64 = 5.5;
/// Where a breakpoint's dot is on a state's rim, and how far left of a label's plate.
const BREAKPOINT_DEGREES: f64 = 45.0;
const BREAKPOINT_OFFSET: f64 = 3.0;

/// The marks on one state, arrow, label or note.
#[derive(Clone, Copy, Default, PartialEq)]
struct Look {
    /// The class for what a run does with it.
    glow: Option<&'static str>,
    /// Whether it is selected, or `None` where it cannot be picked.
    selected: Option<bool>,
    is_flagged: bool,
    has_breakpoint: bool,
}

impl Look {
    fn is_selected(self) -> bool {
        self.selected == Some(true)
    }

    fn classes(self, base: &'static str) -> Classes {
        let selected = self.is_selected().then_some("selected");
        let flagged = self.is_flagged.then_some("flagged");
        classes!(base, self.glow, selected, flagged)
    }
}

pub fn scene_view(scene: &Scene, machine: &Machine, marks: &Marks) -> Html {
    let notes = scene.notes.iter().enumerate().map(|(index, figure)| note(index, figure, marks));
    let states = machine
        .state_ids()
        .zip(&scene.states)
        .map(|(id, figure)| state(id, figure, machine, marks));
    let edges = scene.edges.iter().map(|figure| edge(figure, machine, marks));
    html! {
        <>
            <g>{notes.collect::<Html>()}</g>
            <g>{states.collect::<Html>()}</g>
            <g>{edges.collect::<Html>()}</g>
        </>
    }
}

fn note(index: usize, figure: &NoteFigure, marks: &Marks) -> Html {
    let selected = marks.selection.as_ref().map(|selection| selection.notes.contains(&index));
    let look = Look { selected, ..Look::default() };
    let name = format!("Note: {}", figure.lines.join(" "));
    item(look, "note", name, format!("note {index}"), shapes(figure.shapes()))
}

fn state(id: StateId, figure: &Rc<StateFigure>, machine: &Machine, marks: &Marks) -> Html {
    let look = Look {
        glow: state_glow(id, machine, &marks.glow),
        selected: marks.selection.as_ref().map(|selection| selection.states.contains(&id)),
        is_flagged: marks.flagged_states.contains(&id),
        has_breakpoint: marks.breakpoints.states.contains(&id),
    };
    html! { <StateView {id} name={machine[id].name.clone()} figure={figure.clone()} {look}/> }
}

fn state_glow(id: StateId, machine: &Machine, glow: &Glow) -> Option<&'static str> {
    if glow.states.binary_search(&id).is_err() {
        return None;
    }
    let class = match glow.verdict {
        // A machine that accepts by halting or by an empty stack may do so in any state.
        Some(Verdict::Accept) if machine[id].accepting || glow.states.len() == 1 => "lit accept",
        Some(Verdict::Reject) => "lit reject",
        _ if glow.by_epsilon.binary_search(&id).is_ok() => "lit closure",
        _ => "lit",
    };
    Some(class)
}

fn edge(figure: &Rc<EdgeFigure>, machine: &Machine, marks: &Marks) -> Html {
    let label_look = |label: &LabelFigure| Look {
        glow: marks.glow.rules.contains(&label.rule).then_some("lit"),
        selected: None,
        is_flagged: marks.flagged_rules.contains(&label.rule),
        has_breakpoint: marks.breakpoints.rules.contains(&label.rule),
    };
    let looks: Vec<_> = figure.labels.iter().map(label_look).collect();
    let selected = marks.selection.as_ref().map(|selection| selection.edges.contains(&figure.ends));
    let (from, to) = figure.ends;
    let name = format!("Transition from {} to {}", machine[from].name, machine[to].name);
    html! { <EdgeView {name} figure={figure.clone()} {looks} {selected}/> }
}

/// Draws one thing that a screen reader names and, in the editor, the keyboard reaches. `key` tells
/// [`item_with_key`] which it is.
fn item(look: Look, class: &'static str, name: String, key: String, content: Html) -> Html {
    html! {
        <g
            class={look.classes(class)}
            role="img"
            tabindex={look.selected.is_some().then_some("0")}
            aria-label={name}
            aria-current={look.is_selected().then_some("true")}
            data-item={key}
        >
            {content}
        </g>
    }
}

/// Returns the item whose element has `key` as its `data-item`.
pub fn item_with_key(key: &str) -> Option<Hit> {
    let (kind, numbers) = key.split_once(' ')?;
    let state = |number: &str| number.parse().ok().map(StateId);
    match kind {
        "state" => state(numbers).map(Hit::State),
        "edge" => {
            let (from, to) = numbers.split_once(' ')?;
            Some(Hit::Edge((state(from)?, state(to)?)))
        }
        _ => numbers.parse().ok().map(Hit::Note),
    }
}

fn breakpoint(look: Look, center: Point) -> Html {
    if !look.has_breakpoint {
        return Html::default();
    }
    shape("breakpoint", Shape::Circle { center, radius: BREAKPOINT_RADIUS })
}

#[derive(PartialEq, Properties)]
struct StateProps {
    id: StateId,
    name: String,
    figure: Rc<StateFigure>,
    look: Look,
}

#[component]
fn StateView(StateProps { id, name, figure, look }: &StateProps) -> Html {
    let mut name = format!("State {name}");
    if figure.start_arrow.is_some() {
        name.push_str(", start");
    }
    if figure.accepting {
        name.push_str(", accepting");
    }
    if figure.rejecting {
        name.push_str(", rejecting");
    }
    let halo = Shape::Circle { center: figure.center, radius: figure.radius + HALO_WIDTH };
    let start_arrow = figure.start_arrow.iter().flat_map(|curve| curve.arrow());
    let dot = figure.center + Point::towards(BREAKPOINT_DEGREES) * figure.radius;
    // The halo and the start arrow stay outside the named group, whose box is then just the circle.
    html! {
        <>
            <g class={look.classes("surround")}>
                {shape("halo", halo)}
                {shapes(start_arrow)}
            </g>
            {item(*look, "state", name, format!("state {}", id.index()), shapes(figure.shapes()))}
            {breakpoint(*look, dot)}
        </>
    }
}

#[derive(PartialEq, Properties)]
struct EdgeProps {
    name: String,
    figure: Rc<EdgeFigure>,
    /// The look of each label.
    looks: Vec<Look>,
    selected: Option<bool>,
}

#[component]
fn EdgeView(EdgeProps { name, figure, looks, selected }: &EdgeProps) -> Html {
    let mut parts = vec![shapes(figure.curve.arrow())];
    let mut name = format!("{name}:");
    for (label, &look) in figure.labels.iter().zip(looks) {
        parts.push(label_view(label, look));
        name.push(' ');
        name.extend(label.text.iter().map(|run| run.text.as_str()));
    }
    let glow = looks.iter().find_map(|look| look.glow);
    let look = Look { glow, selected: *selected, ..Look::default() };
    let (from, to) = figure.ends;
    let key = format!("edge {} {}", from.index(), to.index());
    item(look, "edge", name, key, Html::from_iter(parts))
}

fn label_view(label: &LabelFigure, look: Look) -> Html {
    let plate = Rect::centered(label.bounds.center(), label.bounds.size() + PLATE_PADDING);
    let dot = Point::new(plate.min.x - BREAKPOINT_OFFSET, plate.center().y);
    html! {
        <g class={look.classes("label")}>
            if look.glow.is_some() || look.is_flagged {
                {shape("plate", Shape::Box(plate))}
            }
            {shapes([label.shape()])}
            {breakpoint(look, dot)}
        </g>
    }
}
