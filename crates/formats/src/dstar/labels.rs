//! The label of a rule: in each of the ways that textbooks punctuate it, and as the label editor's
//! separate fields.

use deltastar_core::{Kind, Label, TapeAction};

use super::fields::{Lexicon, Spelling, TAPE_FIELDS, WILDCARD, direction_named};
use super::quotes::{ARROWS, cut, cut_last, cuts, split};
use crate::Problem;
use crate::problem::{Fault, Parsed, cited, fault};

/// The signs that are tried as the one before the push. The read and the pop may each be that sign.
const MAX_SIGNS_TRIED: usize = 3;

impl Lexicon {
    /// Returns the labels that the text after a rule's colon stands for.
    pub(super) fn read_label<'a>(&self, text: &'a str) -> Parsed<'a, Vec<Label>> {
        if text.is_empty() {
            let fix = format!("Write one like “{}”.", self.sample_label());
            return Err(fault(text, "The label is empty.", fix));
        }
        match self.kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => self.read_finite_label(text),
            Kind::Mealy => self.read_mealy_label(text),
            Kind::Pda => match stack_fields(text) {
                Some(fields) => self.labels_from_fields(&fields),
                None => Err(self.incomplete_label(text, "read, pop and push")),
            },
            Kind::Tm | Kind::Lba => match fields_of_all_tapes(text) {
                Some(fields) => self.labels_from_fields(&fields),
                None => Err(self.incomplete_label(text, "read, write and a move L, R or S")),
            },
        }
    }

    fn read_finite_label<'a>(&self, text: &'a str) -> Parsed<'a, Vec<Label>> {
        if has_text_around(text, ARROWS) {
            let fix = "For a stack or a tape, change the type to pda or tm. \
                       To read the arrow's symbols, quote them.";
            return Err(fault(text, "The label of a finite automaton has no arrow.", fix));
        }
        self.labels_from_fields(&[text])
    }

    /// Reads `a / 0`, `a, b / 0` or `a/0, b/1`.
    fn read_mealy_label<'a>(&self, text: &'a str) -> Parsed<'a, Vec<Label>> {
        let mut labels = Vec::new();
        let mut reads_without_output = Vec::new();
        for piece in split(text, ',') {
            let Some((read, output)) = cut_at_slash_or_semicolon(piece) else {
                reads_without_output.push(piece);
                continue;
            };
            reads_without_output.push(read);
            for read in reads_without_output.drain(..) {
                labels.extend(self.labels_from_fields(&[read, output])?);
            }
        }
        if !reads_without_output.is_empty() {
            return Err(self.incomplete_label(text, "what is read and what is written"));
        }
        Ok(labels)
    }

    fn sample_label(&self) -> &'static str {
        match self.kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => "a, b” or “ε",
            Kind::Mealy => "a / 0",
            Kind::Pda => "a, X -> YX",
            Kind::Tm | Kind::Lba => "a -> b, R",
        }
    }

    fn incomplete_label<'a>(&self, text: &'a str, parts: &str) -> Fault<'a> {
        let message = format!("{} does not give {parts}.", cited(text));
        fault(text, message, format!("Write it like “{}”.", self.sample_label()))
    }

    /// Writes the labels of one line. Only in a finite automaton are there several.
    pub(super) fn write_labels(&self, labels: &[Label]) -> String {
        let write = |spelling| {
            let texts: Vec<_> =
                labels.iter().map(|label| self.label_text(label, spelling)).collect();
            texts.join(", ")
        };
        Spelling::plainest(write, |text| self.read_label(text).is_ok_and(|again| again == labels))
    }

    fn label_text(&self, label: &Label, spelling: Spelling) -> String {
        if let Label::Tape(actions) = label {
            let texts: Vec<_> =
                actions.iter().map(|action| self.action_text(action, spelling)).collect();
            return texts.join(" | ");
        }
        match &self.field_texts(label, spelling)[..] {
            [read, pop, push] => format!("{read}, {pop} -> {push}"),
            fields => fields.join(" / "),
        }
    }

    fn action_text(&self, action: &TapeAction, spelling: Spelling) -> String {
        let [read, write, direction] = self.action_texts(action, spelling);
        match action.write {
            Some(_) => format!("{read} -> {write}, {direction}"),
            None => format!("{read} -> {direction}"),
        }
    }

    /// Returns the labels that a text for each field stands for, or the index of the field at fault
    /// and why.
    pub fn read_fields(&self, texts: &[String]) -> Result<Vec<Label>, (usize, Problem)> {
        let fields: Vec<_> = texts.iter().map(|text| text.trim()).collect();
        if let Some(labels) = self.whole_label_in_first(&fields) {
            return Ok(labels);
        }
        self.labels_from_fields(&fields).map_err(|fault| {
            let index = field_at_fault(texts, &fault);
            (index, fault.locate(&texts[index]))
        })
    }

    /// Someone may type a whole label into the first field.
    fn whole_label_in_first(&self, fields: &[&str]) -> Option<Vec<Label>> {
        let [first, second, ..] = *fields else { return None };
        let has_tape = self.kind.has_tape();
        let is_listed_action =
            has_tape && second.is_empty() && split(first, ',').len() == TAPE_FIELDS.len();
        if !is_listed_action && !has_text_around(first, &["->", "→", "/"]) {
            return None;
        }
        let labels = self.read_label(first).ok()?;
        if has_tape && labels.iter().any(|label| label.tapes().len() != self.tapes) {
            return None;
        }
        Some(labels)
    }

    /// Returns the text of each field of `label`, with ε and the blank left empty.
    pub fn write_fields(&self, label: &Label) -> Vec<String> {
        let reads_back = |texts: &[String]| {
            self.read_fields(texts).is_ok_and(|labels| labels == std::slice::from_ref(label))
        };
        let mut texts = Vec::new();
        for spelling in [Spelling::Tight, Spelling::Spaced, Spelling::Quoted] {
            texts = self.field_texts(label, spelling);
            if reads_back(&texts) {
                break;
            }
        }

        let implied = if self.kind.has_tape() { self.blank.as_str() } else { "ε" };
        let mut emptied = texts.clone();
        for text in &mut emptied {
            if text == implied {
                text.clear();
            }
        }
        if reads_back(&emptied) { emptied } else { texts }
    }
}

/// Returns the index of the text that a fault points into.
fn field_at_fault(texts: &[String], fault: &Fault) -> usize {
    let holds_fault = |text: &String| text.as_bytes().as_ptr_range().contains(&fault.at.as_ptr());
    if let Some(index) = texts.iter().position(holds_fault) {
        return index;
    }
    // Nothing points into an empty text, and only a move may not be empty.
    let fields_per_tape = TAPE_FIELDS.len();
    let mut moves = (fields_per_tape - 1..texts.len()).step_by(fields_per_tape);
    moves.find(|&index| texts[index].trim().is_empty()).unwrap_or(0)
}

/// Returns whether the first of `signs` has something on both sides.
fn has_text_around(text: &str, signs: &[&str]) -> bool {
    cut(text, signs).is_some_and(|(before, after)| !before.is_empty() && !after.is_empty())
}

/// Cuts at the first slash or, failing that, semicolon. One at the very start is a symbol.
fn cut_at_slash_or_semicolon(text: &str) -> Option<(&str, &str)> {
    for sign in ["/", ";"] {
        for (before, after) in cuts(text, &[sign]) {
            if !before.is_empty() {
                return Some((before.trim(), after.trim()));
            }
        }
    }
    None
}

/// Cuts a pushdown automaton's label into its read, pop and push.
pub(super) fn stack_fields(text: &str) -> Option<[&str; 3]> {
    // `a, X -> YX`
    if let Some((condition, push)) = cut(text, ARROWS) {
        return stack_fields_of_sides(condition, push);
    }
    // `a, X; YX` and `a, X / YX`
    for sign in [";", "/"] {
        for (condition, push) in cuts(text, &[sign]).take(MAX_SIGNS_TRIED) {
            if let Some(fields) = stack_fields_of_sides(condition, push.trim()) {
                return Some(fields);
            }
        }
    }
    // `a/X/YX`, `a;X;YX` and `a, X, YX`
    for separator in ['/', ';', ','] {
        if let [read, pop, push] = split(text, separator)[..] {
            return Some([read, pop, push]);
        }
    }
    None
}

fn stack_fields_of_sides<'a>(condition: &'a str, push: &'a str) -> Option<[&'a str; 3]> {
    let [read, pop] = split(condition, ',')[..] else { return None };
    if cut(push, &[","]).is_some() || cut(push, ARROWS).is_some() {
        return None;
    }
    Some([read, pop, push])
}

/// Cuts a Turing machine's label into three fields for each tape.
fn fields_of_all_tapes(text: &str) -> Option<Vec<&str>> {
    let mut fields = Vec::new();
    for action in split(text, '|') {
        let Some(action_fields) = tape_fields(action) else {
            // A bar that does not leave a whole action on each side is a symbol.
            return tape_fields(text).map(Vec::from);
        };
        fields.extend(action_fields);
    }
    Some(fields)
}

/// Cuts the action on one tape into its read, write and move.
pub(super) fn tape_fields(text: &str) -> Option<[&str; 3]> {
    let (before_move, direction) = split_off_direction(text)?;
    // `a -> R`
    if let Some(read) = ARROWS.iter().find_map(|arrow| before_move.strip_suffix(arrow)) {
        return Some([read.trim(), WILDCARD, direction]);
    }
    // `a -> b, R`, `a/b,R` and `a / b →`
    let before_separator = before_move.strip_suffix([',', '/', ';']).map(str::trim_end);
    let symbols = before_separator.unwrap_or(before_move);
    if let Some((read, write)) = cut(symbols, ARROWS).or_else(|| cut_at_slash_or_semicolon(symbols))
    {
        return Some([read, write, direction]);
    }
    // `a, b, R` and `a, R`, which must have the separator before the move
    let symbols = before_separator?;
    let (read, write) = cut_last(symbols, &[","]).unwrap_or((symbols, WILDCARD));
    Some([read, write, direction])
}

/// Splits off the last letters of `text`, or else its last character, if they name a direction.
fn split_off_direction(text: &str) -> Option<(&str, &str)> {
    let mut start = text.trim_end_matches(|character: char| character.is_ascii_alphabetic()).len();
    if start == text.len() {
        start -= text.chars().next_back()?.len_utf8();
    }
    let (before, direction) = text.split_at(start);
    direction_named(direction)?;
    Some((before.trim_end(), direction))
}
