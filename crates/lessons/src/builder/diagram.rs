//! State diagrams on the blackboard.

use std::rc::Rc;

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::regular::{EPSILON, Letter, Nfa};
use deltastar_core::{Kind, Label, Machine, Read, Rule, Symbol};
use deltastar_diagram::{Ink, Point, Rect, Scene, Shape, TextRun};
use deltastar_formats::{Heading, Latex, MachineDocument, tikz_picture};

use super::{Audience, LessonBuilder, PanelId};
use crate::{Content, PartId, Style};

const MOST_STATES: usize = 64;
const MOST_RULES: usize = 300;

pub fn is_readable(machine: &Machine) -> bool {
    machine.states.len() <= MOST_STATES && machine.rules.len() <= MOST_RULES
}

/// It has no panel and no parts where it is too large to read, or nobody looks.
#[derive(Clone)]
pub struct Diagram {
    pub panel: Option<PanelId>,
    machine: Rc<Machine>,
    states: Vec<PartId>,
    /// Each rule's arrow and label.
    rules: Vec<[PartId; 2]>,
}

impl Diagram {
    pub fn states(&self, ids: impl IntoIterator<Item = u32>) -> Vec<PartId> {
        ids.into_iter().filter_map(|id| self.states.get(id as usize).copied()).collect()
    }

    pub fn rules(&self, test: impl Fn(usize, &Rule) -> bool) -> Vec<PartId> {
        self.machine
            .rules
            .iter()
            .zip(&self.rules)
            .enumerate()
            .filter(|(id, own)| test(*id, own.0))
            .flat_map(|(_, own)| *own.1)
            .collect()
    }

    /// The rules that read a letter of the NFA, or nothing, between states that pass the test.
    pub fn moves(&self, nfa: &Nfa, letter: Letter, test: impl Fn(u32, u32) -> bool) -> Vec<PartId> {
        self.rules(|_, rule| {
            let reads = |read: &Read| {
                if letter == EPSILON {
                    read.is_empty()
                } else {
                    read.can_start_with(&nfa.alphabet[letter as usize])
                }
            };
            rule.label.read().is_some_and(reads) && test(rule.from.0, rule.to.0)
        })
    }

    /// The rules between states whose names pass the test.
    pub fn named_rules(&self, test: impl Fn(&str, &str) -> bool) -> Vec<PartId> {
        self.rules(|_, rule| test(&self.machine[rule.from].name, &self.machine[rule.to].name))
    }

    pub fn everything(&self) -> Vec<PartId> {
        [self.states.clone(), self.rules.concat()].concat()
    }
}

impl LessonBuilder {
    pub fn can_draw(&self, machine: &Machine) -> bool {
        self.audience == Audience::Viewer && is_readable(machine)
    }

    pub fn diagram(&mut self, title: impl Into<Prose>, document: &MachineDocument) -> Diagram {
        self.captioned_diagram(title, document, &[])
    }

    /// A diagram whose parts are still to be revealed.
    pub fn growing_diagram(
        &mut self,
        title: impl Into<Prose>,
        document: &MachineDocument,
    ) -> Diagram {
        let diagram = self.diagram(title, document);
        self.conceal(diagram.everything());
        diagram
    }

    /// Named nodes with bare arrows between them.
    pub fn graph(&mut self, title: &str, edges: &[(&Symbol, &Symbol)]) -> Diagram {
        let (mut machine, mut states) = (Machine::new(Kind::Nfa), rustc_hash::FxHashMap::default());
        for (from, to) in
            indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter(edges.iter().copied())
        {
            let [from, to] = [from, to].map(|name| {
                *states.entry(name).or_insert_with(|| machine.add_state(name.as_str()))
            });
            machine.rules.push(Rule { from, to, label: Label::Finite(Read::EMPTY) });
        }
        let captions = vec![Prose::math(" "); machine.rules.len()];
        self.captioned_diagram(title, &Heading::default().document(machine), &captions)
    }

    /// With the captions in place of the rules' labels.
    pub fn captioned_diagram(
        &mut self,
        title: impl Into<Prose>,
        document: &MachineDocument,
        captions: &[Prose],
    ) -> Diagram {
        let machine = &document.machine;
        let mut diagram = Diagram {
            panel: None,
            machine: machine.clone(),
            states: Vec::new(),
            rules: Vec::new(),
        };
        if !self.can_draw(machine) || machine.states.is_empty() {
            return diagram;
        }
        let mut text = Typesetter::new(machine, self.notation);
        text.captions = captions;
        let positions = deltastar_diagram::complete_positions(machine, &text, &document.drawing);
        let drawing = deltastar_diagram::Drawing { notes: Vec::new(), ..document.drawing.clone() };
        let scene = Scene::new(machine, &text, &positions, &drawing);
        let tikz = tikz_picture(machine, &text, &scene, &mut Latex::default());
        let style = Style::Picture {
            bounds: scene.bounds().unwrap_or_default(),
            tikz,
            outline: outline(machine, &text),
        };
        let panel = self.panel(title, style);
        diagram.rules = vec![[(0, 0); 2]; machine.rules.len()];
        for edge in &scene.edges {
            let arrow = self.add(
                panel,
                Content::Shapes {
                    name: String::new(),
                    plate: None,
                    shapes: edge.curve.arrow().into(),
                },
            );
            let (from, to) = (&machine[edge.ends.0].name, &machine[edge.ends.1].name);
            // A comma comes and goes with the label after it.
            let mut comma = None;
            for label in &edge.labels {
                let (ink, mut shape) = label.shape();
                let mut shapes = Vec::from_iter(comma.take());
                if let Shape::Text { at, size, runs, .. } = &mut shape {
                    let bare = deltastar_diagram::font::runs(&text.caption(label.rule));
                    let (at, sign) = (
                        Point::new(label.bounds.max.x, at.y),
                        vec![TextRun { text: ",".into(), is_subscript: false }],
                    );
                    comma = (std::mem::replace(runs, bare) != *runs).then_some((
                        Ink::Math,
                        Shape::Text { at, size: *size, centered: false, runs: sign },
                    ));
                }
                shapes.push((ink, shape));
                let plate = Some(Rect::centered(
                    label.bounds.center(),
                    label.bounds.size() + Point::new(9.0, -1.0),
                ))
                .filter(|_| text.caption(label.rule) != Prose::math(" "));
                let name = format!("Transition from {from} to {to}: {}", text.caption(label.rule));
                diagram.rules[label.rule.index()] =
                    [arrow, self.add(panel, Content::Shapes { name, plate, shapes })];
            }
        }
        for (state, figure) in machine.states.iter().zip(&scene.states) {
            let roles = [(state.start, ", start"), (figure.accepting, ", accepting")]
                .map(|(has, role)| if has { role } else { "" });
            let shapes = figure
                .start_arrow
                .iter()
                .flat_map(|curve| curve.arrow())
                .chain(figure.shapes())
                .collect();
            diagram.states.push(self.add(
                panel,
                Content::Shapes {
                    name: format!("State {}{}", state.name, roles.concat()),
                    plate: None,
                    shapes,
                },
            ));
        }
        Diagram { panel: Some(panel), ..diagram }
    }
}

fn outline(machine: &Machine, text: &Typesetter) -> Vec<(usize, Prose)> {
    use deltastar_core::{math, prose};
    let starts = Vec::from_iter(machine.starts());
    let accepting = Vec::from_iter(machine.state_ids().filter(|&id| machine[id].accepting));
    let mut lines =
        Vec::from_iter((!starts.is_empty()).then(|| prose!("Start: {}", text.state_set(&starts))));
    lines.extend(
        (!accepting.is_empty()).then(|| prose!("Accepting: {}", text.state_set(&accepting))),
    );
    let writers = machine.state_ids().filter(|&id| !machine[id].output.is_empty());
    lines.extend(
        writers.map(|id| prose!("{} writes {}", text.state(id), text.word(&machine[id].output))),
    );
    lines.extend(machine.rule_ids().map(|id| {
        math!(
            "{} → {}: {}",
            text.state(machine[id].from),
            text.state(machine[id].to),
            text.caption(id)
        )
    }));
    lines.into_iter().map(|line| (0, line)).collect()
}
