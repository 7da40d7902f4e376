//! The fields of a label (read, pop, push, write, move, output), one by one.
//!
//! Rules, equations, table cells and the label editor all come down to these.

use deltastar_core::{Direction, Kind, Label, Machine, Pattern, Read, Symbol, TapeAction, Word};

use super::quotes::{
    cut, leading_quoted, quoted, separates_list, split, split_where, wholly_quoted,
};
use crate::Problem;
use crate::problem::{Parsed, cited, fault};
use crate::words::{Vocabulary, is_empty_word};

/// The most symbols in one range, and the most rules from one label.
const MOST_ALTERNATIVES: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Read,
    Pop,
    Push,
    Output,
    Write,
    Move,
}

/// What it takes to read and write the labels of one machine.
pub struct Lexicon {
    pub(super) kind: Kind,
    pub(super) tapes: usize,
    input: Vocabulary,
    work: Vocabulary,
    blank: Symbol,
}

/// How much care a printed symbol gets. Each level is tried until the text reads back the same.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Care {
    Tight,
    Spaced,
    Quoted,
}

impl Care {
    pub fn least_that(write: impl Fn(Self) -> String, reads_back: impl Fn(&str) -> bool) -> String {
        let mut plain = [Self::Tight, Self::Spaced].into_iter().map(&write);
        plain
            .find(|text| super::quotes::survives_a_line(text) && reads_back(text))
            .unwrap_or_else(|| write(Self::Quoted))
    }
}

impl Lexicon {
    pub fn new(machine: &Machine) -> Self {
        let conventions = &machine.conventions;
        let reserved = conventions
            .markers
            .iter()
            .chain([&conventions.blank])
            .filter(|_| machine.kind.has_tape());
        let work =
            machine.declared_alphabet.iter().chain(&machine.declared_work_alphabet).chain(reserved);
        Self {
            kind: machine.kind,
            tapes: conventions.tapes,
            input: Vocabulary::new(&machine.declared_alphabet),
            work: Vocabulary::new(work),
            blank: conventions.blank.clone(),
        }
    }

    /// The fields of this machine's labels, in order.
    pub fn fields(&self) -> Vec<Field> {
        match self.kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => vec![Field::Read],
            Kind::Mealy => vec![Field::Read, Field::Output],
            Kind::Pda => vec![Field::Read, Field::Pop, Field::Push],
            Kind::Tm | Kind::Lba => [Field::Read, Field::Write, Field::Move].repeat(self.tapes),
        }
    }

    /// The labels that a text for each field stands for, or the place of the field at fault and why.
    pub fn read_fields(&self, texts: &[String]) -> Result<Vec<Label>, (usize, Problem)> {
        let fields: Vec<_> = texts.iter().map(|text| text.trim()).collect();
        // Someone may type a whole label into the first field.
        let is_whole = fields.len() > 1
            && cut(fields[0], &["->", "→", "/"])
                .is_some_and(|(a, b)| !a.is_empty() && !b.is_empty());
        let ends_in_move =
            self.kind.has_tape() && fields[1].is_empty() && split(fields[0], ',').len() == 3;
        let whole = (is_whole || ends_in_move).then(|| self.read_label(fields[0]).ok()).flatten();
        let whole = whole.filter(|labels| {
            !self.kind.has_tape() || labels.iter().all(|label| label.tapes().len() == self.tapes)
        });
        whole.map_or_else(|| self.labels(&fields), Ok).map_err(|fault| {
            let holds_fault =
                |text: &String| text.as_bytes().as_ptr_range().contains(&fault.at.as_ptr());
            let is_empty_move = |index: &usize| index % 3 == 2 && fields[*index].is_empty();
            let index = texts
                .iter()
                .position(holds_fault)
                .or((0..texts.len()).find(is_empty_move))
                .unwrap_or(0);
            (index, fault.locate(&texts[index]))
        })
    }

    /// The text of each field of `label`, with ε and the blank left empty.
    pub fn write_fields(&self, label: &Label) -> Vec<String> {
        let reads_back = |texts: &Vec<String>| {
            self.read_fields(texts).is_ok_and(|labels| labels == [label.clone()])
        };
        let mut plain =
            [Care::Tight, Care::Spaced].into_iter().map(|care| self.field_texts(label, care));
        let texts = plain.find(reads_back).unwrap_or_else(|| self.field_texts(label, Care::Quoted));
        let nothing = if self.kind.has_tape() { self.blank.as_str() } else { "ε" };
        let emptied =
            texts.iter().map(|text| if text == nothing { String::new() } else { text.clone() });
        Some(emptied.collect()).filter(reads_back).unwrap_or(texts)
    }

    /// A stack's content or a state's output.
    pub fn read_word(&self, text: &str) -> Word {
        symbols(text, &self.work)
    }

    pub fn write_word(&self, word: &[Symbol]) -> String {
        Care::least_that(
            |care| word_text(word, &self.work, care),
            |text| self.read_word(text) == word,
        )
    }

    pub fn read_list(text: &str) -> Result<Vec<Symbol>, Problem> {
        symbol_list(text).map_err(|fault| fault.locate(text))
    }

    pub fn write_list(list: &[Symbol]) -> String {
        let write = |care| {
            let known = Vocabulary::new(list);
            list.iter()
                .map(|symbol| symbol_text(symbol, &known, care))
                .collect::<Vec<_>>()
                .join(" ")
        };
        Care::least_that(write, |text| symbol_list(text).is_ok_and(|again| again == list))
    }

    /// `fields` are as many as [`Self::fields`], or three for each of any number of tapes.
    pub(super) fn labels<'a>(&self, fields: &[&'a str]) -> Parsed<'a, Vec<Label>> {
        if self.kind.has_tape() {
            return self.tape_labels(fields);
        }
        let word = |index: usize| self.read_word(fields.get(index).copied().unwrap_or_default());
        let labels = self.reads(fields[0])?.into_iter().map(|read| match self.kind {
            Kind::Mealy => Label::Mealy { read, output: word(1) },
            Kind::Pda => Label::Stack { read, pop: word(1), push: word(2) },
            _ => Label::Finite(read),
        });
        Ok(labels.collect())
    }

    fn reads<'a>(&self, field: &'a str) -> Parsed<'a, Vec<Read>> {
        let mut reads = Vec::new();
        for text in alternatives(field)? {
            match class(text).filter(|_| !self.input.has(text)) {
                Some(class) => reads.extend(class?),
                None => reads.push(Read::Word(symbols(text, &self.input))),
            }
        }
        Ok(reads)
    }

    fn tape_labels<'a>(&self, fields: &[&'a str]) -> Parsed<'a, Vec<Label>> {
        let mut labels = vec![Vec::new()];
        for &[read, write, direction] in fields.as_chunks().0 {
            let patterns = self.patterns(read)?;
            let write = if write == "~" { None } else { Some(self.cell(write)?) };
            let direction = direction_named(direction).ok_or_else(|| {
                let cause = if direction.is_empty() {
                    "The move is missing.".into()
                } else {
                    format!("{} is not a move.", cited(direction))
                };
                fault(direction, cause, "Use L for left, R for right or S for stay.")
            })?;
            if labels.len().saturating_mul(patterns.len()) > MOST_ALTERNATIVES {
                return Err(fault(
                    read,
                    "This label stands for more than 1,000 rules.",
                    "Use ~ for any symbol.",
                ));
            }
            let actions = patterns.into_iter().map(|read| TapeAction {
                read,
                write: write.clone(),
                direction,
            });
            let actions: Vec<_> = actions.collect();
            let extended = |earlier: &Vec<_>| {
                Vec::from_iter(actions.chunks(1).map(|action| [earlier, action].concat()))
            };
            labels = labels.iter().flat_map(extended).collect();
        }
        Ok(labels.into_iter().map(Label::Tape).collect())
    }

    fn patterns<'a>(&self, field: &'a str) -> Parsed<'a, Vec<Pattern>> {
        let mut patterns = Vec::new();
        for text in alternatives(field)? {
            match (text.strip_prefix('!').filter(|rest| !rest.is_empty()), class(text)) {
                _ if text == "~" => patterns.push(Pattern::ANY),
                _ if self.work.has(text) => patterns.push(Pattern::Is(text.into())),
                (Some("!"), _) => patterns.push(Pattern::Except(vec!['!'.into()])),
                (Some(rest), _) => {
                    let others = split(rest, '!').into_iter().map(|other| self.cell(other));
                    patterns.push(Pattern::Except(others.collect::<Parsed<_>>()?));
                }
                (None, Some(class)) => {
                    patterns.extend(class?.iter().flat_map(Read::symbols).map(Pattern::Is))
                }
                (None, None) => patterns.push(Pattern::Is(self.cell(text)?)),
            }
        }
        Ok(patterns)
    }

    /// The content of one tape cell. Nothing means the blank.
    fn cell<'a>(&self, text: &'a str) -> Parsed<'a, Symbol> {
        match &self.read_word(text)[..] {
            [symbol] => Ok(symbol.clone()),
            [] if text.is_empty() => Ok(self.blank.clone()),
            [] => Err(fault(
                text,
                "A tape cell always holds a symbol.",
                format!("The blank is written {}.", self.blank),
            )),
            several => Err(fault(
                text,
                format!("{} is {} symbols, and a tape cell holds one.", cited(text), several.len()),
                "To make it one symbol, put it in double quotes or list it in the tape alphabet.",
            )),
        }
    }

    pub(super) fn field_texts(&self, label: &Label, care: Care) -> Vec<String> {
        let word = |word: &[Symbol]| word_text(word, &self.work, care);
        let read = |read: &Read| match read {
            Read::Word(word) => word_text(word, &self.input, care),
            Read::Range(first, last) => format!("[{first}-{last}]"),
        };
        match label {
            Label::Finite(input) => vec![read(input)],
            Label::Mealy { read: input, output } => vec![read(input), word(output)],
            Label::Stack { read: input, pop, push } => vec![read(input), word(pop), word(push)],
            Label::Tape(actions) => {
                let cell = |symbol: &Symbol| symbol_text(symbol, &self.work, care);
                let fields = actions.iter().flat_map(|TapeAction { read, write, direction }| {
                    let read = match read {
                        Pattern::Is(symbol) => cell(symbol),
                        Pattern::Except(others) if others.is_empty() => "~".to_owned(),
                        Pattern::Except(others) => {
                            others.iter().flat_map(|other| ["!".to_owned(), cell(other)]).collect()
                        }
                    };
                    [
                        read,
                        write.as_ref().map_or("~".to_owned(), cell),
                        direction.letter().to_owned(),
                    ]
                });
                fields.collect()
            }
        }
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

/// The choices in a read field. A comma alone is the symbol.
fn alternatives(field: &str) -> Parsed<'_, Vec<&str>> {
    let pieces = if field == "," { vec![field] } else { split(field, ',') };
    if pieces.len() > 1 && pieces.contains(&"") {
        let fix = "Write ε for the empty word, or \",\" in quotes for the comma itself.";
        return Err(fault(field, "A comma here has nothing on one side of it.", fix));
    }
    Ok(pieces)
}

/// `[a-z]` or `[a-cx0-9]`. Brackets without a range in them are ordinary symbols.
pub(crate) fn class(text: &str) -> Option<Parsed<'_, Vec<Read>>> {
    let inside: Vec<char> = text.strip_prefix('[')?.strip_suffix(']')?.chars().collect();
    if inside.iter().any(|character| character.is_whitespace())
        || !inside.windows(3).any(|three| three[1] == '-')
    {
        return None;
    }
    let (mut rest, mut reads, mut size) = (&inside[..], Vec::new(), 0);
    loop {
        let (read, count, after) = match *rest {
            [first, '-', last, ..] if first > last => {
                let fix = format!("Write it as [{last}-{first}].");
                return Some(Err(fault(
                    text,
                    format!("The range {first}-{last} runs backwards."),
                    fix,
                )));
            }
            [first, '-', last, ..] => {
                (Read::Range(first, last), (first..=last).size_hint().0, &rest[3..])
            }
            [single, ..] => (Read::Word(vec![single.into()]), 1, &rest[1..]),
            [] => return Some(Ok(reads)),
        };
        size += count;
        if size > MOST_ALTERNATIVES {
            return Some(Err(fault(
                text,
                "This range has more than 1,000 symbols.",
                "Use a smaller one.",
            )));
        }
        reads.push(read);
        rest = after;
    }
}

fn symbols(text: &str, vocabulary: &Vocabulary) -> Word {
    let (mut word, mut rest, mut may_quote) = (Word::new(), text.trim(), true);
    if is_empty_word(rest) {
        return word;
    }
    while !rest.is_empty() {
        let quotation = if may_quote { leading_quoted(rest) } else { None };
        may_quote &= quotation.is_some() || !rest.starts_with('"');
        let after = if let Some((inside, after)) = quotation {
            word.extend((!inside.is_empty()).then(|| inside.as_str().into()));
            after
        } else {
            let symbol = vocabulary.first(rest);
            word.extend((symbol == "eps" || !is_empty_word(symbol)).then(|| symbol.into()));
            &rest[symbol.len()..]
        };
        rest = after.trim_start();
    }
    word
}

/// An alphabet: symbols of any length and ranges, split on spaces or commas, perhaps in braces. ε is no symbol.
pub(crate) fn symbol_list(text: &str) -> Parsed<'_, Vec<Symbol>> {
    let braced = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let is_set = |inside: &&str| {
        inside.trim_start().starts_with(|c| c != ',')
            && (!inside.starts_with(' ') || inside.contains(','))
    };
    let mut list = indexmap::IndexSet::<Symbol, rustc_hash::FxBuildHasher>::default();
    for item in split_where(braced.filter(is_set).unwrap_or(text), separates_list) {
        match (wholly_quoted(item), class(item)) {
            (Some(inside), _) => {
                list.extend((!inside.is_empty()).then(|| Symbol::from(inside.as_str())))
            }
            (None, Some(class)) => list.extend(class?.iter().flat_map(Read::symbols)),
            (None, None) => {
                list.extend((!item.is_empty() && !is_empty_word(item)).then(|| Symbol::from(item)))
            }
        }
    }
    Ok(list.into_iter().collect())
}

fn symbol_text(symbol: &Symbol, vocabulary: &Vocabulary, care: Care) -> String {
    let text = symbol.as_str();
    let is_special = |character: char| {
        character.is_whitespace() || character.is_control() || matches!(character, ',' | '"')
    };
    let is_plain =
        !text.contains(is_special) && !is_empty_word(text) && vocabulary.first(text) == text;
    if is_plain && care != Care::Quoted { text.to_owned() } else { quoted(text) }
}

fn word_text(word: &[Symbol], vocabulary: &Vocabulary, care: Care) -> String {
    let texts: Vec<_> = word.iter().map(|symbol| symbol_text(symbol, vocabulary, care)).collect();
    let is_wordy = texts.iter().any(|text| text.chars().nth(2).is_some());
    if word.is_empty() {
        "ε".to_owned()
    } else {
        texts.join(if care == Care::Tight && !is_wordy { "" } else { " " })
    }
}
