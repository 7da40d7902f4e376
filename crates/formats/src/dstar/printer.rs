//! Writes a document in the notation, so that reading it back gives the same document.

use deltastar_core::{
    Kind, Label, Machine, Numbers, RuleId, StackAcceptance, State, StateId, Symbol, TapeAcceptance,
};
use deltastar_diagram::Bend;
use rustc_hash::{FxHashMap, FxHashSet};

use super::fields::Lexicon;
use super::keys::{Key, name_of};
use super::lines::{Statement, classify};
use super::names::{in_numeric_order, written_name};
use super::quotes::{quoted, split_comment, survives_a_line};
use super::settings::{TAPE_ENDS, written_free_text, written_test, written_word_text};
use super::{Anchor, Comment, FORMAT};
use crate::MachineDocument;

/// A line of the file, without its comments.
struct PrintedLine {
    anchor: Anchor,
    text: String,
}

/// Sections are set apart by an empty line.
type Section = Vec<PrintedLine>;

pub fn print(document: &MachineDocument) -> String {
    let sections = Printer::new(document).sections();
    let mut comments_by_anchor: FxHashMap<Anchor, Vec<Comment>> = FxHashMap::default();
    for comment in settled_comments(&document.comments, &sections) {
        comments_by_anchor.entry(comment.anchor).or_default().push(comment);
    }

    let mut text = String::new();
    for section in &sections {
        if !text.is_empty() && !section.is_empty() {
            text += "\n";
        }
        for line in section {
            let comments = comments_by_anchor.get(&line.anchor).map_or(&[][..], Vec::as_slice);
            write_comments_above(&mut text, comments);
            text += &line.text;
            if let Some(comment) = comments.iter().find(|comment| comment.trailing) {
                text += " //";
                text += &comment.text;
            }
            text += "\n";
        }
    }
    if let Some(comments) = comments_by_anchor.get(&Anchor::End) {
        text += "\n";
        write_comments_above(&mut text, comments);
    }
    text
}

fn write_comments_above(text: &mut String, comments: &[Comment]) {
    for comment in comments {
        if !comment.trailing {
            text.extend(["//", &comment.text, "\n"]);
        }
    }
}

/// Returns typed text with its `input` line set to `word`, and everything else as it was typed.
pub fn with_input(source: &str, word: &str) -> String {
    let setting = format!("{}: {}", Key::Input.name(), written_word_text(word));
    for line in source.split('\n') {
        let (code, _) = split_comment(line);
        let code = code.trim();
        if let Ok(Statement::Setting(Key::Input, _)) = classify(code) {
            let start = code.as_ptr().addr() - source.as_ptr().addr();
            let end = start + code.len();
            return [&source[..start], &setting, &source[end..]].concat();
        }
    }
    format!("{}\n{setting}\n", source.trim_end())
}

/// Puts the document's comments as a reading of its printed form would have them.
pub(super) fn settle_comments(document: &mut MachineDocument) {
    if !document.comments.is_empty() {
        let sections = Printer::new(document).sections();
        document.comments = settled_comments(&document.comments, &sections);
    }
}

/// Returns the comments in the order of the lines, with at most one beside each line. Those whose
/// line is not printed go to the end.
fn settled_comments(comments: &[Comment], sections: &[Section]) -> Vec<Comment> {
    if comments.is_empty() {
        return Vec::new();
    }
    let mut line_numbers = FxHashMap::default();
    for (number, line) in sections.iter().flatten().enumerate() {
        line_numbers.insert(line.anchor, number);
    }

    let mut comments = comments.to_vec();
    for comment in &mut comments {
        if !line_numbers.contains_key(&comment.anchor) {
            comment.anchor = Anchor::End;
            comment.trailing = false;
        }
    }
    comments.sort_by_key(|comment| *line_numbers.get(&comment.anchor).unwrap_or(&usize::MAX));

    // Only the last comment of a line can stand beside it.
    for index in 1..comments.len() {
        if comments[index - 1].anchor == comments[index].anchor {
            comments[index - 1].trailing = false;
        }
    }
    comments
}

/// Returns the line that sets `key` after `index` earlier ones did.
fn setting_line(key: Key, index: usize, value: &str) -> PrintedLine {
    let text = format!("{}: {value}", key.name()).trim_end().to_owned();
    PrintedLine { anchor: Anchor::Setting(key, index), text }
}

fn setting_lines(key: Key, values: Vec<String>) -> Section {
    values.iter().enumerate().map(|(index, value)| setting_line(key, index, value)).collect()
}

fn each_quoted(word: &[Symbol]) -> String {
    word.iter().map(|symbol| quoted(symbol.as_str())).collect()
}

struct Printer<'a> {
    document: &'a MachineDocument,
    machine: &'a Machine,
    lexicon: Lexicon,
    /// Each state's name as it is written.
    names: Vec<String>,
    commented: FxHashSet<Anchor>,
}

impl<'a> Printer<'a> {
    fn new(document: &'a MachineDocument) -> Self {
        let machine = &*document.machine;
        Self {
            document,
            machine,
            lexicon: Lexicon::new(machine),
            names: machine.states.iter().map(|state| written_name(&state.name)).collect(),
            commented: document.comments.iter().map(|comment| comment.anchor).collect(),
        }
    }

    fn sections(&self) -> [Section; 4] {
        let tests = self.document.tests.iter().map(written_test).collect();
        [self.settings(), self.rules(), setting_lines(Key::Test, tests), self.annotations()]
    }

    fn settings(&self) -> Section {
        let machine = self.machine;
        let conventions = &machine.conventions;
        let mut section = Section::new();
        let mut set = |key: Key, value: &str| {
            if key.suits(machine.kind) && !value.is_empty() {
                section.push(setting_line(key, 0, value));
            }
        };

        set(Key::Format, &FORMAT.to_string());
        set(Key::Type, machine.kind.key());
        set(Key::Title, &written_free_text(&self.document.title));
        set(Key::Alphabet, &Lexicon::write_list(&machine.declared_alphabet));
        if let Some(key) = Key::work_alphabet(machine.kind) {
            set(key, &Lexicon::write_list(&machine.declared_work_alphabet));
        }

        set(Key::Stack, &self.word_in_list(&conventions.initial_stack));
        set(Key::Blank, &Lexicon::write_list(std::slice::from_ref(&conventions.blank)));
        set(Key::Markers, &Lexicon::write_list(&conventions.markers));
        set(Key::Tape, name_of(conventions.one_way, TAPE_ENDS));
        if conventions.tapes > 1 {
            set(Key::Tapes, &conventions.tapes.to_string());
        }
        let acceptance = match machine.kind {
            Kind::Pda => name_of(conventions.stack_acceptance, StackAcceptance::NAMED),
            _ => name_of(conventions.tape_acceptance, TapeAcceptance::NAMED),
        };
        set(Key::AcceptBy, acceptance);
        if let Some(numbers) = conventions.numbers {
            set(Key::Numbers, name_of(numbers, Numbers::NAMED));
        }

        if !self.order_is_implied() || self.commented.contains(&Anchor::Setting(Key::States, 0)) {
            set(Key::States, &self.names.join(" "));
        }
        set(Key::Start, &self.names_where(|_, state| state.start));
        set(Key::Accept, &self.names_where(|_, state| state.accepting));
        set(Key::Reject, &self.names_where(|_, state| state.rejecting));
        set(Key::Output, &self.outputs());
        set(Key::Input, &written_word_text(&self.document.input));
        section
    }

    fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    fn names_where(&self, is_listed: impl Fn(StateId, &State) -> bool) -> String {
        let listed = self.machine.state_ids().filter(|&id| is_listed(id, &self.machine[id]));
        let names: Vec<_> = listed.map(|id| self.name(id)).collect();
        names.join(" ")
    }

    /// Returns whether a reader would meet every state, and in order, without a `states` line.
    fn order_is_implied(&self) -> bool {
        let ends = self.machine.rules.iter().flat_map(|rule| [rule.from, rule.to]);
        if let Some(sorted) = in_numeric_order(ends.clone().map(|state| self.name(state))) {
            return sorted == self.names;
        }
        let mut states_met = 0;
        for state in self.machine.starts().chain(ends) {
            if state.index() > states_met {
                return false;
            }
            if state.index() == states_met {
                states_met += 1;
            }
        }
        states_met == self.machine.states.len()
    }

    /// Writes a word for a place where an equals sign would be taken for punctuation.
    fn word_in_list(&self, word: &[Symbol]) -> String {
        let text = self.lexicon.write_word(word);
        if text.contains('=') || !survives_a_line(&text) { each_quoted(word) } else { text }
    }

    fn outputs(&self) -> String {
        let mut pairs = Vec::new();
        for (state, name) in self.machine.states.iter().zip(&self.names) {
            let output = &state.output;
            if output.is_empty() {
                continue;
            }
            // An open bracket would swallow the name that comes next.
            let has_bracket = output.iter().any(|symbol| symbol.as_str().contains(['(', '[', '{']));
            let text = if has_bracket { each_quoted(output) } else { self.word_in_list(output) };
            pairs.push(format!("{name} = {text}"));
        }
        pairs.join(", ")
    }

    fn rules(&self) -> Section {
        let ids: Vec<_> = self.machine.rule_ids().collect();
        let mut section = Section::new();
        for rules in ids.chunk_by(|&previous, &next| self.share_a_line(previous, next)) {
            let anchor = Anchor::Rule(rules[0]);
            section.push(PrintedLine { anchor, text: self.rule_line(rules) });
        }
        section
    }

    fn share_a_line(&self, previous_id: RuleId, next_id: RuleId) -> bool {
        let previous = &self.machine[previous_id];
        let next = &self.machine[next_id];
        previous.from == next.from
            && previous.to == next.to
            && matches!(next.label, Label::Finite(_))
            && !self.commented.contains(&Anchor::Rule(next_id))
    }

    /// Writes rules that are all on one arrow.
    fn rule_line(&self, rules: &[RuleId]) -> String {
        let first = &self.machine[rules[0]];
        let labels: Vec<_> = rules.iter().map(|&id| self.machine[id].label.clone()).collect();
        format!("{}: {}", self.arrow(first.from, first.to), self.lexicon.write_labels(&labels))
    }

    fn arrow(&self, from: StateId, to: StateId) -> String {
        format!("{} -> {}", self.name(from), self.name(to))
    }

    fn annotations(&self) -> Section {
        let mut section = setting_lines(Key::Break, self.breakpoints());
        section.extend(setting_lines(Key::At, self.positions()));
        section.extend(setting_lines(Key::Bend, self.bends()));
        section.extend(setting_lines(Key::Note, self.notes()));
        section
    }

    fn breakpoints(&self) -> Vec<String> {
        let breakpoints = &self.document.breakpoints;
        let mut values = Vec::new();
        let states = self.names_where(|id, _| breakpoints.states.contains(&id));
        if !states.is_empty() {
            values.push(states);
        }
        for &rule in &breakpoints.rules {
            values.push(self.rule_line(&[rule]));
        }
        values
    }

    fn positions(&self) -> Vec<String> {
        let mut values = Vec::new();
        for (position, name) in self.document.drawing.positions.iter().zip(&self.names) {
            if let Some(position) = position {
                values.push(format!("{name} = {}, {}", position.x, position.y));
            }
        }
        values
    }

    fn bends(&self) -> Vec<String> {
        let mut values = Vec::new();
        for (&(from, to), bend) in &self.document.drawing.bends {
            let arrow = self.arrow(from, to);
            values.push(match bend {
                Bend::Loop { degrees } => format!("{arrow} = {degrees}"),
                Bend::Curve { across, along: 0 } => format!("{arrow} = {across}"),
                Bend::Curve { across, along } => format!("{arrow} = {across}, {along}"),
            });
        }
        values
    }

    fn notes(&self) -> Vec<String> {
        let mut values = Vec::new();
        for note in &self.document.drawing.notes {
            let text = written_free_text(&note.text);
            values.push(format!("{}, {} = {text}", note.at.x, note.at.y));
        }
        values
    }
}
