//! The states, the transitions and the drawing, which all JFLAP machines share.

use deltastar_core::{Kind, StateId};
use deltastar_diagram::Point;
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::file::{File, Schema};
use super::xml::{child, child_text, children, place_of, point, text_of};
use crate::import::builder::MachineBuilder;
use crate::problem::{Parsed, cited, fault};

/// The factor by which our states and lettering are larger than JFLAP's.
const SCALE: f64 = 1.5;
/// The factor for machines whose labels have several parts, and need more room.
const SCALE_FOR_LONG_LABELS: f64 = 1.8;
/// A state's label becomes a note at this offset from the state.
const LABEL_OFFSET: Point = Point::new(-24.0, 40.0);

/// A machine without its labels. States are numbered in the order of the file.
#[derive(Default)]
pub(super) struct Graph<'t, 'a> {
    pub states: Vec<State<'t, 'a>>,
    pub start: Option<StateId>,
    pub transitions: Vec<Transition<'t, 'a>>,
    /// The state with each of the file's ids.
    ids: FxHashMap<String, StateId>,
}

pub(super) struct State<'t, 'a> {
    pub node: Node<'t, 'a>,
    pub name: String,
    pub is_final: bool,
    position: Option<Point>,
}

pub(super) struct Transition<'t, 'a> {
    pub node: Node<'t, 'a>,
    pub from: StateId,
    pub to: StateId,
    /// The control point of its quadratic curve.
    control: Option<Point>,
}

/// Returns the id of a state, or the id that an element refers to. In version 8 a reference repeats
/// the whole state.
pub(super) fn id_of(node: Node) -> String {
    match node.attribute("id") {
        Some(id) => id.trim().to_owned(),
        None => text_of(child(node, "id").unwrap_or(node)).trim().to_owned(),
    }
}

impl<'t, 'a> State<'t, 'a> {
    fn read(node: Node<'t, 'a>) -> Self {
        let mut name = child_text(node, "name");
        if name.is_empty() {
            name = node.attribute("name").unwrap_or_default().to_owned();
        }
        if name.is_empty() {
            name = format!("q{}", id_of(node));
        }
        let is_final = child(node, "final").is_some();
        Self { node, name, is_final, position: point(node, "x", "y") }
    }
}

impl<'t, 'a> Graph<'t, 'a> {
    /// Reads the file's outermost machine.
    pub fn of_file(file: &File<'t, 'a>) -> Parsed<'a, Self> {
        match file.schema {
            Schema::Classic => Self::of_element(file.automaton()),
            Schema::Version8 => Self::of_version_8(file),
        }
    }

    /// Reads the machine in an element of a classic file.
    pub fn of_element(element: Node<'t, 'a>) -> Parsed<'a, Self> {
        let is_state = |node: &Node| node.has_tag_name("state") || node.has_tag_name("block");
        let states = element.children().filter(is_state).collect();
        Self::new(states, children(element, "transition").collect())
    }

    fn of_version_8(file: &File<'t, 'a>) -> Parsed<'a, Self> {
        let mut graph = Self::new(file.members_of("state_set"), file.members_of("transition_set"))?;
        graph.start = file.members_of("start_state").into_iter().find_map(|node| graph.find(node));
        for node in file.members_of("final_states") {
            if let Some(state) = graph.find(node) {
                graph.states[state.index()].is_final = true;
            }
        }
        graph.read_version_8_points(file.root);
        Ok(graph)
    }

    /// Version 8 keeps the drawing apart from the machine, in the panels around it.
    fn read_version_8_points(&mut self, root: Node) {
        let mut controls = FxHashMap::default();
        for node in root.descendants() {
            if !node.has_tag_name("state_point") && !node.has_tag_name("control_point") {
                continue;
            }
            let position = child(node, "point").and_then(|element| point(element, "x", "y"));
            let state_in = |name| self.find(child(node, name)?);
            if let (Some(from), Some(to)) = (state_in("from"), state_in("to"))
                && let Some(control) = position
            {
                controls.insert((from, to), control);
            }
            if let Some(state) = state_in("state") {
                self.states[state.index()].position = position;
            }
        }
        for transition in &mut self.transitions {
            transition.control = controls.get(&(transition.from, transition.to)).copied();
        }
    }

    fn new(states: Vec<Node<'t, 'a>>, transitions: Vec<Node<'t, 'a>>) -> Parsed<'a, Self> {
        let mut graph = Self::default();
        for &node in &states {
            let state = StateId(graph.states.len() as u32);
            if graph.ids.insert(id_of(node), state).is_some() {
                let message = format!("Two states have the id {}.", cited(&id_of(node)));
                return Err(fault(place_of(node), message, "Give one of them another."));
            }
            graph.states.push(State::read(node));
        }

        // Of several initial states, the one with the highest id counts.
        let initial = states.into_iter().filter(|&node| child(node, "initial").is_some());
        let start = initial.max_by_key(|&node| id_of(node).parse::<i64>().ok());
        graph.start = start.and_then(|node| graph.find(node));

        for node in transitions {
            let from = graph.read_end(node, "from")?;
            let to = graph.read_end(node, "to")?;
            let control = point(node, "controlx", "controly");
            graph.transitions.push(Transition { node, from, to, control });
        }
        Ok(graph)
    }

    /// Returns the state that an element refers to.
    fn find(&self, reference: Node) -> Option<StateId> {
        self.ids.get(&id_of(reference)).copied()
    }

    /// Returns the state at the `end` of a transition, which is `from` or `to`.
    fn read_end(&self, transition: Node<'_, 'a>, end: &'static str) -> Parsed<'a, StateId> {
        let id = child(transition, end).map(id_of).unwrap_or_default();
        self.ids.get(&id).copied().ok_or_else(|| {
            let id = cited(&id);
            let message =
                format!("This transition goes {end} a state with the id {id}, and there is none.");
            fault(place_of(transition), message, "Remove the transition, or add the state.")
        })
    }

    /// Copies the start, the accepting states, the drawing and the notes to `builder`, whose first
    /// states stand for this graph's.
    pub fn copy_marks_and_drawing(&self, file: &File, builder: &mut MachineBuilder) {
        let scale = match builder.kind() {
            Kind::Nfa | Kind::Moore => SCALE,
            _ => SCALE_FOR_LONG_LABELS,
        };
        if let Some(start) = self.start {
            builder.set_start(start);
        }
        for (index, state) in self.states.iter().enumerate() {
            let id = StateId(index as u32);
            if state.is_final {
                builder.set_accepting(id);
            }
            let position = state.position.map(|position| position * scale);
            builder.set_position(id, position);
            let label = child_text(state.node, "label");
            builder.add_note(position.unwrap_or_default() + LABEL_OFFSET, &label);
        }
        for transition in &self.transitions {
            if let Some(middle) = self.middle_of_curve(transition) {
                builder.bend_arrow(transition.from, transition.to, middle * scale);
            }
        }
        for note in children(file.automaton(), "note") {
            let position = point(note, "x", "y").unwrap_or_default() * scale;
            builder.add_note(position, &child_text(note, "text"));
        }
    }

    /// The middle of a quadratic curve is halfway from the middle of its ends to its control point.
    fn middle_of_curve(&self, transition: &Transition) -> Option<Point> {
        let start = self.states[transition.from.index()].position?;
        let end = self.states[transition.to.index()].position?;
        Some(start.lerp(end, 0.5).lerp(transition.control?, 0.5))
    }
}
