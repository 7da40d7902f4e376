//! JFLAP's Turing machines. Building blocks and variables are expanded into plain states, step for step.
//!
//! A plain state stands for a place (a state at each level of nesting) and the values of the variables. It has the
//! moves of its innermost state and, for the symbols that those leave free, the moves of each block around it.

use std::collections::BTreeMap;

use deltastar_core::{Direction, Kind, Label, Pattern, StateId, Symbol, TapeAction};
use indexmap::IndexSet;
use roxmltree::Node;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::automaton::Graph;
use super::{BLANK, File, children, content, place, value};
use crate::MAX_TAPES;
use crate::import::builder::{Builder, outside};
use crate::import::{DEEPEST, Document};
use crate::problem::{Fault, Parsed, cited, fault};

const MOST_STATES: usize = 100_000;

/// A state at each level, outermost first, as its graph and its place there; and the variables.
type Situation = (Vec<(usize, usize)>, BTreeMap<Symbol, Symbol>);

struct Move {
    to: usize,
    actions: Vec<TapeAction>,
    /// The variable that takes the symbol read.
    stores: Option<Symbol>,
}

struct Level<'t, 'a> {
    graph: Graph<'t, 'a>,
    moves: Vec<Vec<Move>>,
    /// For each state, the level that it holds if it is a block.
    inner: Vec<Option<usize>>,
}

pub(super) fn read<'a>(file: &File<'_, 'a>, remarks: &mut Vec<Fault<'a>>) -> Parsed<'a, Document> {
    let (count, here) = (value(file.root, "tapes"), place(file.root));
    let numbered = || {
        file.body
            .descendants()
            .filter(|node| node.has_tag_name("read"))
            .filter_map(|node| node.attribute("tape")?.parse().ok())
    };
    let tapes = if count.trim().is_empty() {
        numbered().max().or(Some(1))
    } else {
        count.trim().parse().ok()
    };
    let tapes = tapes
        .filter(|tapes| (1..=MAX_TAPES).contains(tapes))
        .ok_or_else(|| fault(here, "The number of tapes makes no sense.", "JFLAP has 1 to 5."))?;
    let blank = Symbol::from(
        file.part("blank_symbol")
            .map(|part| value(part, "value"))
            .filter(|blank| !blank.is_empty())
            .as_deref()
            .unwrap_or(BLANK),
    );
    let levels = levels(file, tapes, &blank)?;
    let mut builder = Builder::new(Kind::Tm);
    let conventions = &mut builder.document.machine_mut().conventions;
    (conventions.tapes, conventions.blank) = (tapes, blank);
    let mut situations = IndexSet::<Situation, FxBuildHasher>::default();
    for state in 0..levels[0].graph.states.len() {
        situations.insert((entered(&levels, Vec::new(), 0, state, here)?, BTreeMap::new()));
    }
    let mut rules = Vec::new();
    let mut index = 0;
    while let Some((path, variables)) = situations.get_index(index).cloned() {
        let names = Vec::from_iter(
            path.iter().map(|&(level, state)| levels[level].graph.states[state].name.as_str()),
        );
        let values = variables.iter().map(|(variable, symbol)| format!(" {variable}={symbol}"));
        let id = builder.add_state(&(names.join(".") + &String::from_iter(values)));
        if levels[0].graph.states[path[0].1].is_final {
            builder.accept_in(id);
        }
        let mut taken = Vec::new();
        for (depth, &(level, state)) in path.iter().enumerate().rev() {
            let moves = &levels[level].moves[state];
            for Move { to, actions, stores } in moves {
                for read in outside(&actions[0].read, &taken) {
                    let mut variables = variables.clone();
                    if let (Some(variable), Pattern::Is(symbol)) = (stores, &read) {
                        variables.insert(variable.clone(), symbol.clone());
                    }
                    let mut actions = actions.clone();
                    actions[0].write = actions[0]
                        .write
                        .take()
                        .map(|written| variables.get(&written).cloned().unwrap_or(written));
                    actions[0].read = read;
                    let target =
                        (entered(&levels, path[..depth].to_vec(), level, *to, here)?, variables);
                    rules.push((
                        id,
                        StateId(situations.insert_full(target).0 as u32),
                        Label::Tape(actions),
                    ));
                }
            }
            taken.extend(moves.iter().map(|own| own.actions[0].read.clone()));
        }
        rules
            .drain(..)
            .try_for_each(|(from, to, label)| builder.add_rule(from, to, label, here))?;
        if situations.len() > MOST_STATES.max(levels[0].graph.states.len()) {
            return Err(fault(
                here,
                "The blocks and variables expand to more than 100,000 states.",
                "Split the machine into smaller ones.",
            ));
        }
        index += 1;
    }
    levels[0].graph.decorate(file, &mut builder);
    if situations.iter().any(|(path, variables)| path.len() > 1 || !variables.is_empty()) {
        let cause = "Building blocks and variables were expanded into plain states, named like block.state and q1 w=a.";
        remarks.push(fault(here, cause, "The machine makes the same steps."));
        // The block's own place means little among its new states.
        builder.document.drawing.positions.fill(None);
        builder.document.drawing.bends.clear();
    }
    Ok(builder.finish())
}

/// The path after entering `state`, down through any blocks to their start. A final block accepts without running.
fn entered<'a>(
    levels: &[Level],
    mut path: Vec<(usize, usize)>,
    mut level: usize,
    mut state: usize,
    here: &'a str,
) -> Parsed<'a, Vec<(usize, usize)>> {
    loop {
        path.push((level, state));
        let accepts = path.len() == 1 && levels[0].graph.states[state].is_final;
        match levels[level].inner[state].and_then(|inner| Some((inner, levels[inner].graph.start?)))
        {
            Some(_) if path.len() > DEEPEST => {
                return Err(fault(
                    here,
                    "A building block holds itself, or they nest more than 1,000 deep.",
                    "Remove the inner one.",
                ));
            }
            Some(inner) if !accepts => (level, state) = inner,
            _ => return Ok(path),
        }
    }
}

/// The top machine, then every machine that a block holds.
fn levels<'t, 'a>(
    file: &File<'t, 'a>,
    tapes: usize,
    blank: &Symbol,
) -> Parsed<'a, Vec<Level<'t, 'a>>> {
    let mut holders = FxHashMap::default();
    for node in file
        .root
        .descendants()
        .filter(|node| node.is_element() && node.first_element_child().is_some())
    {
        holders.entry(node.tag_name().name()).or_insert(node);
    }
    let (mut levels, mut tags) = (Vec::new(), IndexSet::<String, FxBuildHasher>::default());
    while levels.len() <= tags.len() {
        let graph = match levels.len().checked_sub(1) {
            None => Graph::of(file)?,
            Some(tag) => Graph::within(holders[tags[tag].as_str()])?,
        };
        let mut moves = Vec::from_iter(graph.states.iter().map(|_| Vec::new()));
        for transition in &graph.transitions {
            moves[transition.from].extend(moves_of(transition.node, transition.to, tapes, blank)?);
        }
        let held = graph.states.iter().map(|state| {
            Some(value(state.node, "tag").trim().to_owned())
                .filter(|tag| holders.contains_key(tag.as_str()))
        });
        let inner = held.map(|tag| tag.map(|tag| tags.insert_full(tag).0 + 1)).collect();
        levels.push(Level { graph, moves, inner });
    }
    if tapes > 1 && levels[1..].iter().any(|level| !level.graph.transitions.is_empty()) {
        return Err(fault(
            place(file.root),
            "Building blocks cannot be expanded on several tapes.",
            "Replace the blocks with states.",
        ));
    }
    Ok(levels)
}

/// One move, or one for each symbol that a variable can take.
fn moves_of<'a>(
    node: Node<'_, 'a>,
    to: usize,
    tapes: usize,
    blank: &Symbol,
) -> Parsed<'a, Vec<Move>> {
    let unfit = |what: &str, text: &str| {
        fault(
            place(node),
            format!("{} is not {what}.", cited(text)),
            "Mend the transition in JFLAP.",
        )
    };
    let cell = |text: &str| match text.chars().count() {
        0 => Ok(blank.clone()),
        1 => Ok(Symbol::from(text)),
        _ => Err(unfit("one symbol", text)),
    };
    let (mut actions, mut stored) = (Vec::new(), None);
    for tape in 1..=tapes {
        let field = |name| {
            let is_this_tape = |field: &Node| {
                field.attribute("tape").map_or(1, |number| number.trim().parse().unwrap_or(0))
                    == tape
            };
            children(node, name).find(is_this_tape).map(content).unwrap_or_default()
        };
        let read = match (
            field("read").as_str(),
            field("read").rsplit_once('}').filter(|(list, _)| !list.is_empty()),
        ) {
            (_, Some((list, variable))) if tapes == 1 => {
                stored =
                    Some((list.split(',').map(cell).collect::<Parsed<Vec<_>>>()?, cell(variable)?));
                Pattern::ANY
            }
            ("~", _) => Pattern::ANY,
            (text, _) => match text.strip_prefix('!') {
                Some(other) => Pattern::Except(vec![cell(other)?]),
                None => Pattern::Is(cell(text)?),
            },
        };
        let (write, direction) = match (field("write").as_str(), field("move").trim()) {
            _ if node.attribute("block") == Some("true") => (None, Direction::Stay),
            (write, direction) => {
                let directions = [
                    ("L", Direction::Left),
                    ("R", Direction::Right),
                    ("", Direction::Right),
                    ("S", Direction::Stay),
                ];
                let known = directions
                    .into_iter()
                    .find(|known| known.0 == direction)
                    .ok_or_else(|| unfit("a move", direction))?;
                ((write != "~").then(|| cell(write)).transpose()?, known.1)
            }
        };
        actions.push(TapeAction { read, write, direction });
    }
    let Some((symbols, variable)) = stored else {
        return Ok(vec![Move { to, actions, stores: None }]);
    };
    let storing = |symbol| Move {
        to,
        actions: vec![TapeAction { read: Pattern::Is(symbol), ..actions[0].clone() }],
        stores: Some(variable.clone()),
    };
    Ok(symbols.into_iter().map(storing).collect())
}
