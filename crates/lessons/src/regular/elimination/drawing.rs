//! Draws a generalized automaton as it loses its states, with each state always in one place.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::regular::{Gnfa, Nfa, Term};
use deltastar_core::{Kind, Label, Machine, Read, Rule, StateId, math};
use deltastar_diagram::Point;
use deltastar_formats::{Heading, MachineDocument};

use crate::builder::{Diagram, LessonBuilder, PanelId};
use crate::lesson::PartId;

/// A label with more characters goes by a name, and is listed beside the diagram.
const MAX_CAPTION_LENGTH: usize = 22;

/// So few states leave room for labels of twice that length.
const MAX_STATES_FOR_LONG_CAPTIONS: usize = 3;

/// So few states are laid out afresh, which makes room for their long labels.
const MAX_STATES_FOR_FRESH_LAYOUT: usize = 4;

/// The first layout is stretched by these factors, since the labels will grow.
const STRETCH_X: f64 = 1.2;
const STRETCH_Y: f64 = 1.15;

/// What the diagrams of one elimination share.
pub struct GnfaDrawer<'a> {
    formatter: &'a MathFormatter,
    /// The name of each state, with the new start and the new accepting state last.
    names: Vec<String>,
    /// The position of each state. It is empty until a diagram has been laid out.
    positions: Vec<Point>,
    /// The labels that go by R₁, R₂ and so on.
    long_labels: Vec<Term>,
    long_label_panel: Option<PanelId>,
}

/// A diagram whose parts are asked for by the ids of the generalized automaton.
pub struct GnfaDiagram {
    diagram: Diagram,
    /// The id in the generalized automaton of each state that is drawn.
    states: Vec<StateId>,
}

impl GnfaDiagram {
    pub fn panel(&self) -> Option<PanelId> {
        self.diagram.panel
    }

    pub fn state(&self, state: StateId) -> Option<PartId> {
        self.diagram.state(drawn_id(&self.states, state)?)
    }

    /// Returns the arrows whose source and target pass `test`.
    pub fn arrows(&self, test: impl Fn(StateId, StateId) -> bool) -> Vec<PartId> {
        self.diagram.rules(|_, rule| test(self.states[rule.from], self.states[rule.to]))
    }
}

fn drawn_id(states: &[StateId], state: StateId) -> Option<StateId> {
    states.iter().position(|&drawn| drawn == state).map(StateId::from_index)
}

impl<'a> GnfaDrawer<'a> {
    pub fn new(nfa: &Nfa, formatter: &'a MathFormatter) -> Self {
        let mut names: Vec<_> = nfa.states.iter().map(|state| state.name.clone()).collect();
        let mut fresh_names = nfa.fresh_names();
        names.push(fresh_names.like("s"));
        names.push(fresh_names.like("f"));
        Self {
            formatter,
            names,
            positions: Vec::new(),
            long_labels: Vec::new(),
            long_label_panel: None,
        }
    }

    pub fn name(&self, state: StateId) -> Prose {
        Prose::name(self.names[state].as_str())
    }

    pub fn draw(&mut self, title: Prose, gnfa: &Gnfa, builder: &mut LessonBuilder) -> GnfaDiagram {
        let mut states = vec![gnfa.start];
        states.extend(&gnfa.remaining);
        states.push(gnfa.end);
        let max_caption_length = if states.len() <= MAX_STATES_FOR_LONG_CAPTIONS {
            2 * MAX_CAPTION_LENGTH
        } else {
            MAX_CAPTION_LENGTH
        };

        let mut machine = Machine::new(Kind::Nfa);
        let mut captions = Vec::new();
        for &state in &states {
            let from = machine.add_state(self.names[state].as_str());
            machine[from].start = state == gnfa.start;
            machine[from].accepting = state == gnfa.end;
            for (target, label) in gnfa.leaving(state) {
                let Some(to) = drawn_id(&states, target) else { continue };
                machine.rules.push(Rule { from, to, label: Label::Finite(Read::EMPTY) });
                captions.push(self.caption(label, max_caption_length, builder));
            }
        }

        let mut document = Heading::default().document(machine);
        if self.positions.is_empty() && builder.can_draw(&document.machine) {
            self.fix_positions(&states, &document);
        }
        if states.len() > MAX_STATES_FOR_FRESH_LAYOUT && !self.positions.is_empty() {
            document.drawing.positions =
                states.iter().map(|&state| Some(self.positions[state].into())).collect();
        }
        GnfaDiagram { diagram: builder.captioned_diagram(title, &document, &captions), states }
    }

    /// Lays out the first diagram that is small enough to draw, for all the later ones too.
    fn fix_positions(&mut self, states: &[StateId], document: &MachineDocument) {
        self.positions = vec![Point::default(); self.names.len()];
        for (&state, position) in states.iter().zip(document.positions()) {
            self.positions[state] = Point::new(position.x * STRETCH_X, position.y * STRETCH_Y);
        }
    }

    /// Returns the label itself if it is short enough, and otherwise its name in the list.
    fn caption(&mut self, label: &Term, max_length: usize, builder: &mut LessonBuilder) -> Prose {
        let text = self.formatter.term(label);
        if text.to_string().chars().count() <= max_length {
            return text;
        }
        let name = |index: usize| Prose::name(format!("R{}", index + 1));
        if let Some(index) = self.long_labels.iter().position(|listed| listed == label) {
            return name(index);
        }
        let index = self.long_labels.len();
        self.long_labels.push(label.clone());
        let panel = *self.long_label_panel.get_or_insert_with(|| builder.lines("Long labels", []));
        builder.put(panel, index, 0, math!("{} = {}", name(index), text));
        name(index)
    }
}
