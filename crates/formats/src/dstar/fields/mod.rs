//! The fields of a label (read, pop, push, write, move, output), one by one.
//!
//! Rules, equations, table cells and the label editor all come down to these.

mod symbols;

use deltastar_core::{Direction, Kind, Label, Machine, Pattern, Read, Symbol, TapeAction, Word};

pub(super) use self::symbols::{Spelling, range_size};
pub(crate) use self::symbols::{class, symbol_list};
use self::symbols::{read_word, write_symbol, write_word};
use super::quotes::split;
use crate::Problem;
use crate::problem::{Parsed, cited, fault};
use crate::words::Vocabulary;

/// The most rules that one label stands for. The alternatives on several tapes multiply.
const MAX_RULES_PER_LABEL: usize = 1000;

/// On a tape this reads any symbol, or writes back what was read.
pub(super) const WILDCARD: &str = "~";
/// A label has these fields for each tape.
pub(super) const TAPE_FIELDS: [Field; 3] = [Field::Read, Field::Write, Field::Move];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Read,
    Pop,
    Push,
    Output,
    Write,
    Move,
}

/// A lexicon knows what it takes to read and write the labels of one machine.
pub struct Lexicon {
    pub(super) kind: Kind,
    pub(super) tapes: usize,
    pub(super) blank: Symbol,
    input_symbols: Vocabulary,
    /// These may stand on the stack, on a tape or in the output.
    work_symbols: Vocabulary,
}

impl Lexicon {
    pub fn new(machine: &Machine) -> Self {
        let conventions = &machine.conventions;
        let mut work_symbols: Vec<&Symbol> = machine.declared_alphabet.iter().collect();
        work_symbols.extend(&machine.declared_work_alphabet);
        if machine.kind.has_tape() {
            work_symbols.extend(&conventions.markers);
            work_symbols.push(&conventions.blank);
        }
        Self {
            kind: machine.kind,
            tapes: conventions.tapes,
            blank: conventions.blank.clone(),
            input_symbols: Vocabulary::new(&machine.declared_alphabet),
            work_symbols: Vocabulary::new(work_symbols),
        }
    }

    /// Returns the fields of this machine's labels, in order.
    pub fn fields(&self) -> Vec<Field> {
        match self.kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => vec![Field::Read],
            Kind::Mealy => vec![Field::Read, Field::Output],
            Kind::Pda => vec![Field::Read, Field::Pop, Field::Push],
            Kind::Tm | Kind::Lba => TAPE_FIELDS.repeat(self.tapes),
        }
    }

    /// Reads a stack's content or an output.
    pub fn read_word(&self, text: &str) -> Word {
        read_word(text, &self.work_symbols)
    }

    pub fn write_word(&self, word: &[Symbol]) -> String {
        Spelling::plainest(
            |spelling| write_word(word, &self.work_symbols, spelling),
            |text| self.read_word(text) == word,
        )
    }

    /// Reads an alphabet.
    pub fn read_list(text: &str) -> Result<Vec<Symbol>, Problem> {
        symbol_list(text).map_err(|fault| fault.locate(text))
    }

    pub fn write_list(list: &[Symbol]) -> String {
        let vocabulary = Vocabulary::new(list);
        let write = |spelling| {
            let texts: Vec<_> =
                list.iter().map(|symbol| write_symbol(symbol, &vocabulary, spelling)).collect();
            texts.join(" ")
        };
        Spelling::plainest(write, |text| symbol_list(text).is_ok_and(|again| again == list))
    }

    /// Returns the labels that the texts of [`Self::fields`] stand for. They may be for any number
    /// of tapes, and a missing pop, push or output is empty.
    pub(super) fn labels_from_fields<'a>(&self, fields: &[&'a str]) -> Parsed<'a, Vec<Label>> {
        if self.kind.has_tape() {
            return self.tape_labels(fields);
        }
        let word_at = |index: usize| self.read_word(fields.get(index).copied().unwrap_or_default());
        let labels = self.read_inputs(fields[0])?.into_iter().map(|read| match self.kind {
            Kind::Mealy => Label::Mealy { read, output: word_at(1) },
            Kind::Pda => Label::Stack { read, pop: word_at(1), push: word_at(2) },
            _ => Label::Finite(read),
        });
        Ok(labels.collect())
    }

    /// Reads the alternatives for what a machine without a tape reads.
    fn read_inputs<'a>(&self, field: &'a str) -> Parsed<'a, Vec<Read>> {
        let mut reads = Vec::new();
        for text in alternatives(field)? {
            match class(text) {
                Some(members) if !self.input_symbols.has(text) => reads.extend(members?),
                _ => reads.push(Read::Word(read_word(text, &self.input_symbols))),
            }
        }
        Ok(reads)
    }

    /// Returns a label for each way to pick one of the alternatives on every tape.
    fn tape_labels<'a>(&self, fields: &[&'a str]) -> Parsed<'a, Vec<Label>> {
        let mut combinations: Vec<Vec<TapeAction>> = vec![Vec::new()];
        let (tapes, _) = fields.as_chunks();
        for &[read, write, direction] in tapes {
            let patterns = self.read_patterns(read)?;
            let write = if write == WILDCARD { None } else { Some(self.read_tape_symbol(write)?) };
            let direction = read_direction(direction)?;
            if combinations.len().saturating_mul(patterns.len()) > MAX_RULES_PER_LABEL {
                let message = "This label stands for more than 1,000 rules.";
                return Err(fault(read, message, "Use ~ for any symbol."));
            }

            let mut extended = Vec::new();
            for earlier in &combinations {
                for pattern in &patterns {
                    let mut actions = Vec::with_capacity(earlier.len() + 1);
                    actions.extend_from_slice(earlier);
                    let read = pattern.clone();
                    actions.push(TapeAction { read, write: write.clone(), direction });
                    extended.push(actions);
                }
            }
            combinations = extended;
        }
        Ok(combinations.into_iter().map(Label::Tape).collect())
    }

    /// Reads the alternatives for what is read on one tape.
    fn read_patterns<'a>(&self, field: &'a str) -> Parsed<'a, Vec<Pattern>> {
        let mut patterns = Vec::new();
        for text in alternatives(field)? {
            if text == WILDCARD {
                patterns.push(Pattern::ANY);
            } else if self.work_symbols.has(text) {
                patterns.push(Pattern::Is(text.into()));
            } else if let Some(excluded) = text.strip_prefix('!')
                && !excluded.is_empty()
            {
                patterns.push(Pattern::Except(self.read_excluded(excluded)?));
            } else if let Some(members) = class(text) {
                patterns.extend(members?.iter().flat_map(Read::symbols).map(Pattern::Is));
            } else {
                patterns.push(Pattern::Is(self.read_tape_symbol(text)?));
            }
        }
        Ok(patterns)
    }

    /// Reads what follows the first `!` of `!a!b`.
    fn read_excluded<'a>(&self, text: &'a str) -> Parsed<'a, Vec<Symbol>> {
        if text == "!" {
            return Ok(vec!['!'.into()]);
        }
        split(text, '!').into_iter().map(|symbol| self.read_tape_symbol(symbol)).collect()
    }

    /// Reads the content of one tape cell. No text at all means the blank.
    fn read_tape_symbol<'a>(&self, text: &'a str) -> Parsed<'a, Symbol> {
        if text.is_empty() {
            return Ok(self.blank.clone());
        }
        match &self.read_word(text)[..] {
            [symbol] => Ok(symbol.clone()),
            [] => {
                let fix = format!("The blank is written {}.", self.blank);
                Err(fault(text, "A tape cell always holds a symbol.", fix))
            }
            several => {
                let count = several.len();
                let message =
                    format!("{} is {count} symbols, and a tape cell holds one.", cited(text));
                let fix = "To make it one symbol, put it in double quotes \
                           or list it in the tape alphabet.";
                Err(fault(text, message, fix))
            }
        }
    }

    /// Returns a text for each of [`Self::fields`].
    pub(super) fn field_texts(&self, label: &Label, spelling: Spelling) -> Vec<String> {
        let write_work = |word: &[Symbol]| write_word(word, &self.work_symbols, spelling);
        let write_read = |read: &Read| match read {
            Read::Word(word) => write_word(word, &self.input_symbols, spelling),
            Read::Range(first, last) => format!("[{first}-{last}]"),
        };
        match label {
            Label::Finite(read) => vec![write_read(read)],
            Label::Mealy { read, output } => vec![write_read(read), write_work(output)],
            Label::Stack { read, pop, push } => {
                vec![write_read(read), write_work(pop), write_work(push)]
            }
            Label::Tape(actions) => {
                actions.iter().flat_map(|action| self.action_texts(action, spelling)).collect()
            }
        }
    }

    /// Returns a text for each of [`TAPE_FIELDS`].
    pub(super) fn action_texts(&self, action: &TapeAction, spelling: Spelling) -> [String; 3] {
        let text_of = |symbol: &Symbol| write_symbol(symbol, &self.work_symbols, spelling);
        let read = match &action.read {
            Pattern::Is(symbol) => text_of(symbol),
            Pattern::Except(excluded) if excluded.is_empty() => WILDCARD.to_owned(),
            Pattern::Except(excluded) => {
                excluded.iter().map(|symbol| format!("!{}", text_of(symbol))).collect()
            }
        };
        let write = match &action.write {
            Some(symbol) => text_of(symbol),
            None => WILDCARD.to_owned(),
        };
        [read, write, action.direction.letter().to_owned()]
    }
}

pub(super) fn direction_named(text: &str) -> Option<Direction> {
    match text.to_ascii_uppercase().as_str() {
        "L" | "LEFT" | "←" => Some(Direction::Left),
        "R" | "RIGHT" | "→" => Some(Direction::Right),
        "S" | "N" | "STAY" => Some(Direction::Stay),
        _ => None,
    }
}

fn read_direction(text: &str) -> Parsed<'_, Direction> {
    if let Some(direction) = direction_named(text) {
        return Ok(direction);
    }
    let message = if text.is_empty() {
        "The move is missing.".to_owned()
    } else {
        format!("{} is not a move.", cited(text))
    };
    Err(fault(text, message, "Use L for left, R for right or S for stay."))
}

/// Returns the choices in a read field. A comma alone is the symbol.
fn alternatives(field: &str) -> Parsed<'_, Vec<&str>> {
    if field == "," {
        return Ok(vec![field]);
    }
    let pieces = split(field, ',');
    if pieces.len() > 1 && pieces.contains(&"") {
        let fix = "Write ε for the empty word, or \",\" in quotes for the comma itself.";
        return Err(fault(field, "A comma here has nothing on one side of it.", fix));
    }
    Ok(pieces)
}
