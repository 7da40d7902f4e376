//! Each state and arrow is a component, so that a step or a drag redraws only those that change.

use std::rc::Rc;

use deltastar_core::{Machine, RuleId, StateId, Verdict};
use deltastar_diagram::{EdgeFigure, Point, Rect, Scene, Shape, StateFigure};
use deltastar_editor::Selection;
use deltastar_formats::Breakpoints;
use yew::prelude::*;

use super::{Glow, shape, shapes};

/// Everything that is drawn onto a scene.
#[derive(Default)]
pub struct Marks {
    pub glow: Glow,
    /// Present only where items can be picked.
    pub selection: Option<Selection>,
    pub breakpoints: Breakpoints,
    /// What the warnings are about.
    pub flagged_states: Vec<StateId>,
    pub flagged_rules: Vec<RuleId>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Look {
    /// The class for what a run does with it.
    glow: Option<&'static str>,
    /// `None` where it cannot be picked.
    selected: Option<bool>,
    flagged: bool,
    breakpoint: bool,
}

impl Look {
    fn classes(self, base: &'static str) -> Classes {
        classes!(
            base,
            self.glow,
            (self.selected == Some(true)).then_some("selected"),
            self.flagged.then_some("flagged")
        )
    }
}

pub fn scene_view(scene: &Scene, machine: &Machine, marks: &Marks) -> Html {
    let Marks { glow, selection, breakpoints, .. } = marks;
    let notes = scene.notes.iter().enumerate().map(|(index, note)| {
        let look = Look {
            selected: selection.as_ref().map(|selection| selection.notes.contains(&index)),
            ..Look::default()
        };
        item(
            look,
            "note",
            format!("Note: {}", note.lines.join(" ")),
            format!("note {index}"),
            shapes(note.shapes()),
        )
    });
    let states = machine.state_ids().zip(&scene.states).map(|(id, figure)| {
        let glow = glow.states.binary_search(&id).ok().map(|_| match glow.verdict {
            Some(Verdict::Accept) if machine[id].accepting || glow.states.len() == 1 => {
                "lit accept"
            }
            Some(Verdict::Reject) => "lit reject",
            _ if glow.by_epsilon.binary_search(&id).is_ok() => "lit closure",
            _ => "lit",
        });
        let selected = selection.as_ref().map(|selection| selection.states.contains(&id));
        let look = Look {
            glow,
            selected,
            flagged: marks.flagged_states.contains(&id),
            breakpoint: breakpoints.states.contains(&id),
        };
        html! { <StateView {id} name={machine[id].name.clone()} figure={figure.clone()} {look}/> }
    });
    let edges = scene.edges.iter().map(|figure| {
        let looks = figure.labels.iter().map(|label| Look {
            glow: glow.rules.contains(&label.rule).then_some("lit"),
            selected: None,
            flagged: marks.flagged_rules.contains(&label.rule),
            breakpoint: breakpoints.rules.contains(&label.rule),
        });
        let selected = selection.as_ref().map(|selection| selection.edges.contains(&figure.ends));
        let name = format!("Transition from {} to {}", machine[figure.ends.0].name, machine[figure.ends.1].name);
        html! { <EdgeView {name} figure={figure.clone()} looks={looks.collect::<Vec<_>>()} {selected}/> }
    });
    html! { <><g>{notes.collect::<Html>()}</g><g>{states.collect::<Html>()}</g><g>{edges.collect::<Html>()}</g></> }
}

/// One thing that a screen reader names and, in the editor, the keyboard reaches. `key` says which it is.
fn item(look: Look, class: &'static str, name: String, key: String, content: Html) -> Html {
    let (tabindex, current) =
        (look.selected.map(|_| "0"), (look.selected == Some(true)).then_some("true"));
    html! { <g class={look.classes(class)} role="img" {tabindex} aria-label={name} aria-current={current} data-item={key}>{content}</g> }
}

fn breakpoint(look: Look, center: Point) -> Html {
    if look.breakpoint {
        shape("breakpoint", Shape::Circle { center, radius: 5.5 })
    } else {
        Html::default()
    }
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
    let roles = [
        (figure.start_arrow.is_some(), ", start"),
        (figure.accepting, ", accepting"),
        (figure.rejecting, ", rejecting"),
    ];
    let name = format!(
        "State {name}{}",
        String::from_iter(roles.into_iter().filter(|role| role.0).map(|role| role.1))
    );
    // The halo and the start arrow stay outside the named group, whose box is then just the circle.
    html! {
        <>
            <g class={look.classes("surround")}>
                {shape("halo", Shape::Circle { center: figure.center, radius: figure.radius + 6.0 })}
                {shapes(figure.start_arrow.iter().flat_map(|curve| curve.arrow()))}
            </g>
            {item(*look, "state", name, format!("state {}", id.0), shapes(figure.shapes()))}
            {breakpoint(*look, figure.center + Point::towards(45.0) * figure.radius)}
        </>
    }
}

#[derive(PartialEq, Properties)]
struct EdgeProps {
    name: String,
    figure: Rc<EdgeFigure>,
    /// One for each label.
    looks: Vec<Look>,
    selected: Option<bool>,
}

#[component]
fn EdgeView(EdgeProps { name, figure, looks, selected }: &EdgeProps) -> Html {
    let labels = figure.labels.iter().zip(looks).map(|(label, look)| {
        let plate =
            Rect::centered(label.bounds.center(), label.bounds.size() + Point::new(9.0, -1.0));
        html! {
            <g class={look.classes("label")}>
                if look.glow.is_some() || look.flagged { {shape("plate", Shape::Box(plate))} }
                {shapes([label.shape()])}
                {breakpoint(*look, Point::new(plate.min.x - 3.0, plate.center().y))}
            </g>
        }
    });
    let content = Html::from_iter(std::iter::once(shapes(figure.curve.arrow())).chain(labels));
    let texts = figure
        .labels
        .iter()
        .map(|label| String::from_iter(label.text.iter().map(|run| run.text.as_str())));
    let name = format!("{name}: {}", Vec::from_iter(texts).join(" "));
    let look = Look {
        glow: looks.iter().find_map(|look| look.glow),
        selected: *selected,
        ..Look::default()
    };
    item(look, "edge", name, format!("edge {} {}", figure.ends.0.0, figure.ends.1.0), content)
}
