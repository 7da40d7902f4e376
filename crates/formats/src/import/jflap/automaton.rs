//! The states and transitions that all JFLAP machines share, and the labels of those without a tape.

use deltastar_core::{Kind, Label, Read, StateId};
use deltastar_diagram::Point;
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::{File, child, children, content, place, point, value};
use crate::import::Document;
use crate::import::builder::{Builder, letters};
use crate::problem::{Fault, Parsed, cited, fault};

pub(super) struct Graph<'t, 'a> {
    pub states: Vec<State<'t, 'a>>,
    pub start: Option<usize>,
    pub transitions: Vec<Transition<'t, 'a>>,
}

pub(super) struct State<'t, 'a> {
    pub node: Node<'t, 'a>,
    pub name: String,
    pub is_final: bool,
    pub at: Option<Point>,
}

pub(super) struct Transition<'t, 'a> {
    pub node: Node<'t, 'a>,
    pub from: usize,
    pub to: usize,
    control: Option<Point>,
}

/// In version 8 a reference to a state repeats the state.
fn id_of(node: Node) -> String {
    node.attribute("id")
        .map(str::to_owned)
        .unwrap_or_else(|| content(child(node, "id").unwrap_or(node)))
        .trim()
        .to_owned()
}

impl<'t, 'a> Graph<'t, 'a> {
    pub fn of(file: &File<'t, 'a>) -> Parsed<'a, Self> {
        if !file.is_newer {
            return Self::within(file.automaton());
        }
        let members = |part| {
            file.part(part).into_iter().flat_map(|part| part.children().filter(Node::is_element))
        };
        let mut graph =
            Self::new(members("state_set").collect(), members("transition_set").collect())?;
        let places: FxHashMap<_, _> =
            graph.states.iter().map(|state| id_of(state.node)).zip(0..).collect();
        let index = |node: Node| places.get(&id_of(node)).copied();
        graph.start = members("start_state").find_map(index);
        members("final_states")
            .filter_map(index)
            .for_each(|state: usize| graph.states[state].is_final = true);
        let mut controls = FxHashMap::default();
        for node in file
            .root
            .descendants()
            .filter(|node| node.has_tag_name("state_point") || node.has_tag_name("control_point"))
        {
            let (at, end) = (child(node, "point").and_then(|at| point(at, "x", "y")), |name| {
                child(node, name).and_then(index)
            });
            end("state").inspect(|&state| graph.states[state].at = at);
            controls.extend(end("from").zip(end("to")).zip(at));
        }
        graph.transitions.iter_mut().for_each(|transition| {
            transition.control = controls.get(&(transition.from, transition.to)).copied()
        });
        Ok(graph)
    }

    /// The machine in an element of an older file.
    pub fn within(holder: Node<'t, 'a>) -> Parsed<'a, Self> {
        let states = holder
            .children()
            .filter(|node| node.has_tag_name("state") || node.has_tag_name("block"));
        Self::new(states.collect(), children(holder, "transition").collect())
    }

    fn new(states: Vec<Node<'t, 'a>>, transitions: Vec<Node<'t, 'a>>) -> Parsed<'a, Self> {
        let mut places = FxHashMap::default();
        for (index, &node) in states.iter().enumerate() {
            if places.insert(id_of(node), index).is_some() {
                return Err(fault(
                    place(node),
                    format!("Two states have the id {}.", cited(&id_of(node))),
                    "Give one of them another.",
                ));
            }
        }
        let initial = (0..states.len()).filter(|&index| child(states[index], "initial").is_some());
        let start = initial.max_by_key(|&index| id_of(states[index]).parse::<i64>().ok());
        let transitions = transitions.into_iter().map(|node| {
            let end = |name| {
                let id = child(node, name).map(id_of).unwrap_or_default();
                let cause = || {
                    format!(
                        "This transition goes {name} a state with the id {}, and there is none.",
                        cited(&id)
                    )
                };
                places.get(&id).copied().ok_or_else(|| {
                    fault(place(node), cause(), "Remove the transition, or add the state.")
                })
            };
            Ok(Transition {
                node,
                from: end("from")?,
                to: end("to")?,
                control: point(node, "controlx", "controly"),
            })
        });
        let states = states.into_iter().map(|node| {
            let mut names =
                [value(node, "name"), node.attribute("name").unwrap_or_default().to_owned()]
                    .into_iter();
            let name =
                names.find(|name| !name.is_empty()).unwrap_or_else(|| format!("q{}", id_of(node)));
            State {
                node,
                name,
                is_final: child(node, "final").is_some(),
                at: point(node, "x", "y"),
            }
        });
        Ok(Self {
            transitions: transitions.collect::<Parsed<_>>()?,
            states: states.collect(),
            start,
        })
    }

    /// Gives the first states of `builder`, which stand for this graph's, their marks, places and bends, and adds the notes.
    pub fn decorate(&self, file: &File, builder: &mut Builder) {
        // JFLAP's states and lettering are smaller than ours.
        let scale = if matches!(builder.document.machine.kind, Kind::Nfa | Kind::Moore) {
            1.5
        } else {
            1.8
        };
        for (state, id) in self.states.iter().zip((0..).map(StateId)) {
            let at = state.at.map(|at| at * scale);
            builder.place(id, at);
            if state.is_final {
                builder.accept_in(id);
            }
            builder.add_note(
                at.unwrap_or_default() + Point::new(-24.0, 40.0),
                &value(state.node, "label"),
            );
        }
        self.start.inspect(|&start| builder.start_in(StateId(start as u32)));
        for Transition { from, to, control, .. } in &self.transitions {
            if let Some(((a, b), control)) =
                self.states[*from].at.zip(self.states[*to].at).zip(*control)
            {
                builder.bend(
                    StateId(*from as u32),
                    StateId(*to as u32),
                    a.lerp(b, 0.5).lerp(control, 0.5) * scale,
                );
            }
        }
        for note in children(file.automaton(), "note") {
            builder
                .add_note(point(note, "x", "y").unwrap_or_default() * scale, &value(note, "text"));
        }
    }
}

pub(super) fn read<'a>(
    file: &File<'_, 'a>,
    kind: Kind,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    let (graph, mut builder) = (Graph::of(file)?, Builder::new(kind));
    let ids: Vec<_> = graph.states.iter().map(|state| builder.add_state(&state.name)).collect();
    graph.decorate(file, &mut builder);
    let listed_outputs =
        || file.part("output_set").into_iter().flat_map(|part| children(part, "output_func"));
    let listed_outputs: FxHashMap<_, _> = listed_outputs()
        .map(|entry| {
            (
                (child(entry, "state").map(id_of).unwrap_or_default(), value(entry, "input")),
                letters(&value(entry, "output")),
            )
        })
        .collect();
    let listed = |state: usize, input: String| {
        listed_outputs.get(&(id_of(graph.states[state].node), input)).cloned()
    };
    let machine = builder.document.machine_mut();
    if kind == Kind::Pda {
        machine.conventions.initial_stack = letters(
            &file.part("BOS_symbol").map_or("Z".to_owned(), |bottom| value(bottom, "value")),
        );
    }
    for (index, state) in graph.states.iter().enumerate().filter(|_| kind == Kind::Moore) {
        machine.states[index].output =
            listed(index, String::new()).unwrap_or_else(|| letters(&value(state.node, "output")));
    }
    for &Transition { node, from, to, .. } in &graph.transitions {
        let (text, field) = (value(node, if file.is_newer { "input" } else { "read" }), |name| {
            letters(&value(node, name))
        });
        let read = Read::Word(letters(&text));
        let label = match kind {
            Kind::Pda => Label::Stack { read, pop: field("pop"), push: field("push") },
            Kind::Mealy => Label::Mealy {
                read,
                output: listed(from, text).unwrap_or_else(|| field("transout")),
            },
            Kind::Moore => {
                if child(node, "transout").is_some() {
                    builder.document.machine_mut()[ids[to]].output = field("transout");
                }
                Label::Finite(read)
            }
            _ => match range_in(&text) {
                None => Label::Finite(read),
                Some((first, last)) if first > last => {
                    remarks.push(fault(
                        place(node),
                        format!("The range {} runs backwards and matches nothing.", cited(&text)),
                        "It is left out.",
                    ));
                    continue;
                }
                Some((first, last)) => {
                    if (first..=last).size_hint().0 > 1000 {
                        return Err(fault(
                            place(node),
                            "This range has more than 1,000 symbols.",
                            "Use a smaller one.",
                        ));
                    } else if text != format!("[{first}-{last}]") {
                        remarks.push(fault(
                            place(node),
                            format!("JFLAP reads {} as [{first}-{last}].", cited(&text)),
                            "So does Deltastar.",
                        ));
                    }
                    ranges(first, last).into_iter().try_for_each(|read| {
                        builder.add_rule(ids[from], ids[to], Label::Finite(read), place(node))
                    })?;
                    continue;
                }
            },
        };
        builder.add_rule(ids[from], ids[to], label, place(node))?;
    }
    Ok(builder.finish())
}

/// JFLAP takes the first and third character after a bracket, and ignores the rest of the label.
fn range_in(label: &str) -> Option<(char, char)> {
    let mut after = label.split_once('[')?.1.chars();
    after.next().zip(after.nth(1))
}

/// A range whose ends are letters or digits stays one; any other is spelled out, since the notation could not write it.
fn ranges(first: char, last: char) -> Vec<Read> {
    let range = Read::Range(first, last);
    if first.is_alphanumeric() && last.is_alphanumeric() {
        vec![range]
    } else {
        range.symbols().into_iter().map(|symbol| Read::Word(vec![symbol])).collect()
    }
}
