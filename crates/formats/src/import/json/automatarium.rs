//! The projects of Automatarium: finite automata, PDAs and Turing machines.

use deltastar_core::{
    Direction, Kind, Label, Pattern, Read, Rule, StackAcceptance, StateId, Symbol,
};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde_json::Value;

use super::values::{list, missing_state, point, text};
use crate::document::Document;
use crate::import::builder::{MachineBuilder, letters, one_tape_label};
use crate::import::jflap::BLANK;
use crate::import::limits::MAX_RANGE_SYMBOLS;
use crate::problem::{Parsed, cited, fault};
use crate::test_table::Test;

/// The factor by which our states are larger than Automatarium's.
const SCALE: f64 = 1.2;

/// Our state for each id in the file.
type States = FxHashMap<String, StateId>;
type Alphabet = IndexSet<Symbol, FxBuildHasher>;

pub(super) fn read<'a>(file: &Value, type_name: &str, place: &'a str) -> Parsed<'a, Document> {
    let kind = match type_name {
        "FSA" => Kind::Nfa,
        "PDA" => Kind::Pda,
        "TM" => Kind::Tm,
        _ => {
            let message = format!("Automatarium has no type {}.", cited(type_name));
            return Err(fault(place, message, "It has FSA, PDA and TM."));
        }
    };
    let mut builder = MachineBuilder::new(kind);
    match kind {
        Kind::Pda => builder.conventions_mut().stack_acceptance = StackAcceptance::Both,
        Kind::Tm => builder.conventions_mut().blank = BLANK.into(),
        _ => {}
    }
    let states = add_states(file, &mut builder);
    add_rules(list(&file["transitions"]), &states, &mut builder, place)?;
    for comment in list(&file["comments"]) {
        let position = point(comment, "x", "y").unwrap_or_default() * SCALE;
        builder.add_note(position, &text(&comment["text"]));
    }

    let document = &mut builder.document;
    document.title = text(&file["meta"]["name"]);
    document.input = text(&file["tests"]["single"]);
    for word in list(&file["tests"]["batch"]) {
        document.tests.push(Test { word: text(word), ..Test::default() });
    }
    Ok(builder.finish())
}

fn add_states(file: &Value, builder: &mut MachineBuilder) -> States {
    let prefix = file["config"]["statePrefix"].as_str().unwrap_or("q");
    let mut states = States::default();
    for state in list(&file["states"]) {
        let file_id = text(&state["id"]);
        let mut name = text(&state["name"]);
        if name.is_empty() {
            name = format!("{prefix}{file_id}");
        }
        let id = builder.add_state(&name);
        builder.set_position(id, point(state, "x", "y").map(|position| position * SCALE));
        if state["isFinal"] == true {
            builder.set_accepting(id);
        }
        states.insert(file_id, id);
    }
    if let Some(&start) = states.get(&text(&file["initialState"])) {
        builder.set_start(start);
    }
    states
}

fn add_rules<'a>(
    transitions: &[Value],
    states: &States,
    builder: &mut MachineBuilder,
    place: &'a str,
) -> Parsed<'a, ()> {
    // A negated set is relative to the symbols of all transitions, so those are read first.
    let mut sets = Vec::new();
    let mut alphabet = Alphabet::default();
    for transition in transitions {
        let Some(set) = SymbolSet::parse(&text(&transition["read"])) else {
            return Err(fault(place, "A range has more than 1,000 symbols.", "Use a smaller one."));
        };
        alphabet.extend(set.symbols.iter().cloned());
        sets.push(set);
    }

    for (index, (transition, set)) in transitions.iter().zip(&sets).enumerate() {
        let name = format!("Transition {}", index + 1);
        let labels = if builder.kind() == Kind::Tm {
            tape_labels(transition, set)
        } else if set.is_negated && alphabet.iter().all(|symbol| set.symbols.contains(symbol)) {
            let message =
                format!("{name} reads any symbol but some, and the file names no others.");
            let fix = "Deltastar needs an alphabet: list the symbols in that transition.";
            return Err(fault(place, message, fix));
        } else {
            reading_labels(transition, set.reads(&alphabet), builder.kind())
        };
        let state_at = |key: &str| {
            let id = &transition[key];
            states.get(&text(id)).copied().ok_or_else(|| missing_state(&name, id, place))
        };
        let from = state_at("from")?;
        let to = state_at("to")?;
        for label in labels {
            builder.add_rule(Rule { from, to, label }, place)?;
        }
    }
    Ok(())
}

/// Returns the labels of a finite automaton's or a PDA's transition.
fn reading_labels(transition: &Value, reads: Vec<Read>, kind: Kind) -> Vec<Label> {
    if kind != Kind::Pda {
        return reads.into_iter().map(Label::Finite).collect();
    }
    let pop = letters(&text(&transition["pop"]));
    let push = letters(&text(&transition["push"]));
    let label = |read| Label::Stack { read, pop: pop.clone(), push: push.clone() };
    reads.into_iter().map(label).collect()
}

fn tape_labels(transition: &Value, set: &SymbolSet) -> Vec<Label> {
    let direction = match text(&transition["direction"]).as_str() {
        "L" | "LR" | "" => Direction::Left,
        "R" => Direction::Right,
        _ => Direction::Stay,
    };
    let write = match text(&transition["write"]).chars().next() {
        Some(letter) => Symbol::from(letter),
        None => Symbol::from(BLANK),
    };
    let label = |read| one_tape_label(read, Some(write.clone()), direction);
    set.patterns().into_iter().map(label).collect()
}

/// What a transition reads: `a`, `[a-z]`, `!a` or `!(a&b)`, or nothing.
struct SymbolSet {
    symbols: Vec<Symbol>,
    is_negated: bool,
}

impl SymbolSet {
    /// Returns `None` if there are too many symbols.
    fn parse(text: &str) -> Option<Self> {
        // A lone `!` is a symbol.
        let Some(negated) = text.strip_prefix('!').filter(|rest| !rest.is_empty()) else {
            return Some(Self { symbols: expand_ranges(text)?, is_negated: false });
        };
        let symbols = match negated.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            Some(listed) => expand_ranges(&listed.replace('&', ""))?,
            None => expand_ranges(negated)?,
        };
        Some(Self { symbols, is_negated: true })
    }

    /// Returns what it reads from an input word. Without symbols, that is the empty word.
    fn reads(&self, alphabet: &Alphabet) -> Vec<Read> {
        let mut reads = Vec::new();
        for symbol in alphabet {
            if self.symbols.contains(symbol) != self.is_negated {
                reads.push(Read::Word(vec![symbol.clone()]));
            }
        }
        if self.symbols.is_empty() {
            reads.push(Read::EMPTY);
        }
        reads
    }

    /// Returns what it reads from a tape. Without symbols, that is the blank.
    fn patterns(&self) -> Vec<Pattern> {
        if self.is_negated {
            vec![Pattern::Except(self.symbols.clone())]
        } else if self.symbols.is_empty() {
            vec![Pattern::Is(BLANK.into())]
        } else {
            self.symbols.iter().cloned().map(Pattern::Is).collect()
        }
    }
}

/// Returns each character as a symbol, with ranges spelled out, or `None` if there are too many.
fn expand_ranges(text: &str) -> Option<Vec<Symbol>> {
    let characters: Vec<char> = text.chars().collect();
    let mut rest = &characters[..];
    let mut symbols = Vec::new();
    loop {
        let (range, after) = match rest {
            ['[', first, '-', last, ']', after @ ..] => (*first..=*last, after),
            [single, after @ ..] => (*single..=*single, after),
            [] => return Some(symbols),
        };
        for character in range {
            if symbols.len() == MAX_RANGE_SYMBOLS {
                return None;
            }
            symbols.push(character.into());
        }
        rest = after;
    }
}
