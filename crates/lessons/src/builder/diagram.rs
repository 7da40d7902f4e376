//! State diagrams in a lesson, with a part for each state, arrow and label.

use std::rc::Rc;

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::regular::{Letter, Nfa, Transition};
use deltastar_core::{Kind, Label, Machine, Read, Rule, RuleId, StateId, Symbol, math, prose};
use deltastar_diagram::{
    Drawing, Ink, Point, Rect, Scene, Shape, TextRun, complete_positions, font,
};
use deltastar_formats::{Heading, Latex, MachineDocument, tikz_picture};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Audience, LessonBuilder, PanelId};
use crate::lesson::{Content, PartId, Style};

/// A diagram with more states or rules than these could not be read in a panel.
const MAX_STATES: usize = 64;
const MAX_RULES: usize = 300;

/// How much wider than a label the plate behind it is, in pixels.
const PLATE_EXTRA_WIDTH: f64 = 9.0;
/// The plate is a little lower than the label, so that those of stacked labels do not touch.
const PLATE_EXTRA_HEIGHT: f64 = -1.0;

pub fn is_readable(machine: &Machine) -> bool {
    machine.states.len() <= MAX_STATES && machine.rules.len() <= MAX_RULES
}

/// A machine's diagram. Where it is too large to read, or nobody looks, it has no panel, and its
/// methods return no parts.
#[derive(Clone)]
pub struct Diagram {
    pub panel: Option<PanelId>,
    machine: Rc<Machine>,
    states: Vec<PartId>,
    rules: Vec<RuleParts>,
}

#[derive(Clone, Copy, Default)]
struct RuleParts {
    /// All the rules between two states share their arrow.
    arrow: PartId,
    label: PartId,
}

impl Diagram {
    pub fn state(&self, id: StateId) -> Option<PartId> {
        self.states.get(id.index()).copied()
    }

    pub fn states(&self, ids: impl IntoIterator<Item = impl Into<StateId>>) -> Vec<PartId> {
        ids.into_iter().filter_map(|id| self.state(id.into())).collect()
    }

    /// Returns the arrow and the label of each rule that passes `test`, which also gets its index.
    pub fn rules(&self, test: impl Fn(usize, &Rule) -> bool) -> Vec<PartId> {
        let mut parts = Vec::new();
        for (index, (rule, drawn)) in self.machine.rules.iter().zip(&self.rules).enumerate() {
            if test(index, rule) {
                parts.extend([drawn.arrow, drawn.label]);
            }
        }
        parts
    }

    pub fn all_rules(&self) -> Vec<PartId> {
        self.rules(|_, _| true)
    }

    pub fn rules_from(&self, state: StateId) -> Vec<PartId> {
        self.rules(|_, rule| rule.from == state)
    }

    pub fn rules_into(&self, state: StateId) -> Vec<PartId> {
        self.rules(|_, rule| rule.to == state)
    }

    /// Returns the rules that read a `letter` of the NFA, which may be ε, and pass `test`.
    pub fn moves(&self, nfa: &Nfa, letter: Letter, test: impl Fn(&Rule) -> bool) -> Vec<PartId> {
        let reads_letter = |read: &Read| match nfa.symbol(letter) {
            Some(symbol) => read.can_start_with(symbol),
            None => read.is_empty(),
        };
        self.rules(|_, rule| rule.label.read().is_some_and(reads_letter) && test(rule))
    }

    /// Returns the rules that read `letter` in any of `sources`.
    pub fn moves_from(&self, nfa: &Nfa, sources: &[StateId], letter: Letter) -> Vec<PartId> {
        self.moves(nfa, letter, |rule| sources.contains(&rule.from))
    }

    /// Returns the rules that make one move of the NFA.
    pub fn transition(&self, nfa: &Nfa, transition: Transition) -> Vec<PartId> {
        let Transition { from, letter, to } = transition;
        self.moves(nfa, letter, |rule| rule.from == from && rule.to == to)
    }

    /// Returns the rules between states whose names pass `test`.
    pub fn named_rules(&self, test: impl Fn(&str, &str) -> bool) -> Vec<PartId> {
        self.rules(|_, rule| test(&self.machine[rule.from].name, &self.machine[rule.to].name))
    }

    pub fn everything(&self) -> Vec<PartId> {
        [self.states.clone(), self.all_rules()].concat()
    }
}

impl LessonBuilder {
    pub fn can_draw(&self, machine: &Machine) -> bool {
        self.audience == Audience::Viewer && is_readable(machine)
    }

    pub fn diagram(&mut self, title: impl Into<Prose>, document: &MachineDocument) -> Diagram {
        self.captioned_diagram(title, document, &[])
    }

    /// Adds a diagram whose parts are still to be revealed.
    pub fn growing_diagram(
        &mut self,
        title: impl Into<Prose>,
        document: &MachineDocument,
    ) -> Diagram {
        let diagram = self.diagram(title, document);
        self.conceal(diagram.everything());
        diagram
    }

    /// Adds a diagram of named nodes with bare arrows between them.
    pub fn graph(&mut self, title: &str, edges: &[(&Symbol, &Symbol)]) -> Diagram {
        let edges: IndexSet<_, FxBuildHasher> = edges.iter().copied().collect();
        let mut machine = Machine::new(Kind::Nfa);
        let mut states = FxHashMap::default();
        for (from, to) in edges {
            let from = *states.entry(from).or_insert_with(|| machine.add_state(from.as_str()));
            let to = *states.entry(to).or_insert_with(|| machine.add_state(to.as_str()));
            machine.rules.push(Rule { from, to, label: Label::Finite(Read::EMPTY) });
        }
        let captions = vec![blank_caption(); machine.rules.len()];
        self.captioned_diagram(title, &Heading::default().document(machine), &captions)
    }

    /// Adds a diagram with `captions` in place of the rules' labels.
    pub fn captioned_diagram(
        &mut self,
        title: impl Into<Prose>,
        document: &MachineDocument,
        captions: &[Prose],
    ) -> Diagram {
        let machine = document.machine.clone();
        if !self.can_draw(&machine) || machine.states.is_empty() {
            return Diagram { panel: None, machine, states: Vec::new(), rules: Vec::new() };
        }
        let mut text = Typesetter::new(&machine, self.notation);
        text.captions = captions;
        let positions = complete_positions(&machine, &text, &document.drawing);
        let drawing = Drawing { notes: Vec::new(), ..document.drawing.clone() };
        let scene = Scene::new(&machine, &text, &positions, &drawing);
        let style = Style::Picture {
            bounds: scene.bounds().unwrap_or_default(),
            tikz: tikz_picture(&machine, &text, &scene, &mut Latex::default()),
            outline: outline(&machine, &text),
        };
        let panel = self.panel(title, style);
        let rules = self.add_rule_parts(panel, &machine, &scene, &text);
        let states = self.add_state_parts(panel, &machine, &scene);
        Diagram { panel: Some(panel), machine, states, rules }
    }

    fn add_rule_parts(
        &mut self,
        panel: PanelId,
        machine: &Machine,
        scene: &Scene,
        text: &Typesetter,
    ) -> Vec<RuleParts> {
        let mut parts = vec![RuleParts::default(); machine.rules.len()];
        for edge in &scene.edges {
            let shapes = edge.curve.arrow().into();
            let arrow =
                self.add(panel, Content::Shapes { name: String::new(), plate: None, shapes });
            // A comma comes and goes with the label after it.
            let mut comma = None;
            for label in &edge.labels {
                let caption = text.caption(label.rule);
                let (ink, mut shape) = label.shape();
                let mut shapes = Vec::from_iter(comma);
                comma = detach_comma(&mut shape, &caption, label.bounds);
                shapes.push((ink, shape));

                let name = rule_name(machine, label.rule, &caption);
                let plate = (caption != blank_caption()).then(|| plate_behind(label.bounds));
                let part = self.add(panel, Content::Shapes { name, plate, shapes });
                parts[label.rule.index()] = RuleParts { arrow, label: part };
            }
        }
        parts
    }

    fn add_state_parts(&mut self, panel: PanelId, machine: &Machine, scene: &Scene) -> Vec<PartId> {
        let mut parts = Vec::new();
        for (state, figure) in machine.states.iter().zip(&scene.states) {
            let mut name = format!("State {}", state.name);
            if state.start {
                name += ", start";
            }
            if figure.accepting {
                name += ", accepting";
            }
            let mut shapes = Vec::new();
            if let Some(curve) = &figure.start_arrow {
                shapes.extend(curve.arrow());
            }
            shapes.extend(figure.shapes());
            parts.push(self.add(panel, Content::Shapes { name, plate: None, shapes }));
        }
        parts
    }
}

/// Returns the caption of a bare arrow.
fn blank_caption() -> Prose {
    Prose::math(" ")
}

/// Returns what a screen reader calls a rule's label.
fn rule_name(machine: &Machine, id: RuleId, caption: &Prose) -> String {
    let Rule { from, to, .. } = machine[id];
    format!("Transition from {} to {}: {caption}", machine[from].name, machine[to].name)
}

fn plate_behind(label: Rect) -> Rect {
    Rect::centered(label.center(), label.size() + Point::new(PLATE_EXTRA_WIDTH, PLATE_EXTRA_HEIGHT))
}

/// Leaves only `caption` in a label's shape. Returns the comma that followed it, if one did.
fn detach_comma(shape: &mut Shape, caption: &Prose, bounds: Rect) -> Option<(Ink, Shape)> {
    let Shape::Text { at, size, runs, .. } = shape else { return None };
    let bare_runs = font::runs(caption);
    if *runs == bare_runs {
        return None;
    }
    *runs = bare_runs;
    let comma = Shape::Text {
        at: Point::new(bounds.max.x, at.y),
        size: *size,
        centered: false,
        runs: vec![TextRun { text: ",".into(), is_subscript: false }],
    };
    Some((Ink::Math, comma))
}

/// Returns the diagram in words, as lines that are not indented.
fn outline(machine: &Machine, text: &Typesetter) -> Vec<(usize, Prose)> {
    let mut lines = Vec::new();
    let starts: Vec<_> = machine.starts().collect();
    if !starts.is_empty() {
        lines.push(prose!("Start: {}", text.state_set(&starts)));
    }
    let accepting: Vec<_> = machine.state_ids().filter(|&id| machine[id].accepting).collect();
    if !accepting.is_empty() {
        lines.push(prose!("Accepting: {}", text.state_set(&accepting)));
    }
    for id in machine.state_ids() {
        if !machine[id].output.is_empty() {
            lines.push(prose!("{} writes {}", text.state(id), text.word(&machine[id].output)));
        }
    }
    for id in machine.rule_ids() {
        let Rule { from, to, .. } = machine[id];
        lines.push(math!("{} → {}: {}", text.state(from), text.state(to), text.caption(id)));
    }
    lines.into_iter().map(|line| (0, line)).collect()
}
