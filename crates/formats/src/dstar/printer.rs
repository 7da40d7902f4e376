//! Writes a document in the notation, so that reading it back gives the same document.

use deltastar_core::{
    Kind, Label, Machine, Numbers, RuleId, StackAcceptance, State, StateId, TapeAcceptance,
};
use deltastar_diagram::Bend;
use rustc_hash::{FxHashMap, FxHashSet};

use super::keys::name_of;
use super::lines::{Statement, classify};
use super::names::{in_numeric_order, written_name};
use super::quotes::{quoted, split_comment, survives_a_line};
use super::settings::{TAPE_ENDS, written_free_text, written_test, written_word_text};
use super::{Anchor, Comment, FORMAT, Key, Lexicon};
use crate::MachineDocument;

/// A line of the file with what comments can be anchored to. Sections are set apart by an empty line.
type Section = Vec<(Anchor, String)>;

pub fn print(document: &MachineDocument) -> String {
    let sections = Printer::new(document).sections();
    let mut comments: FxHashMap<Anchor, Vec<Comment>> = FxHashMap::default();
    for comment in settled(&document.comments, &sections) {
        comments.entry(comment.anchor).or_default().push(comment);
    }
    let mut text = String::new();
    let end = [vec![(Anchor::End, String::new())]];
    for section in sections.iter().chain(end.iter().filter(|_| comments.contains_key(&Anchor::End)))
    {
        text += if text.is_empty() || section.is_empty() { "" } else { "\n" };
        for (anchor, line) in section {
            let own = comments.get(anchor).map_or(&[][..], Vec::as_slice);
            text.extend(
                own.iter()
                    .filter(|comment| !comment.trailing)
                    .flat_map(|comment| ["//", &comment.text, "\n"]),
            );
            text += line;
            text.extend(
                own.iter()
                    .filter(|comment| comment.trailing)
                    .flat_map(|comment| [" //", &comment.text]),
            );
            text += if line.is_empty() { "" } else { "\n" };
        }
    }
    text
}

/// Typed text with its `input` line set to `word`, and everything else left as it was typed.
pub fn with_input(source: &str, word: &str) -> String {
    let setting = format!("{}: {}", Key::Input.name(), written_word_text(word));
    let mut codes = source.split('\n').map(|line| split_comment(line).0.trim());
    match codes.find(|code| matches!(classify(code), Ok(Statement::Setting(Key::Input, _)))) {
        Some(old) => {
            let start = old.as_ptr().addr() - source.as_ptr().addr();
            [&source[..start], &setting, &source[start + old.len()..]].concat()
        }
        None => format!("{}\n{setting}\n", source.trim_end()),
    }
}

/// Puts the document's comments as a reading of its printed form would have them.
pub(super) fn settle_comments(document: &mut MachineDocument) {
    if !document.comments.is_empty() {
        document.comments = settled(&document.comments, &Printer::new(document).sections());
    }
}

/// In the order of the lines, with at most one beside each, and at the end if their line is not printed.
fn settled(comments: &[Comment], sections: &[Section]) -> Vec<Comment> {
    if comments.is_empty() {
        return Vec::new();
    }
    let places: FxHashMap<Anchor, usize> =
        sections.iter().flatten().map(|line| line.0).zip(0..).collect();
    let mut comments = comments.to_vec();
    for comment in comments.iter_mut().filter(|comment| !places.contains_key(&comment.anchor)) {
        (comment.anchor, comment.trailing) = (Anchor::End, false);
    }
    let place = |comment: &Comment| places.get(&comment.anchor).copied().unwrap_or(usize::MAX);
    let mut comments = Vec::from_iter(comments);
    comments.sort_by_key(place);
    for index in 1..comments.len() {
        comments[index - 1].trailing &= comments[index - 1].anchor != comments[index].anchor;
    }
    comments
}

struct Printer<'a> {
    document: &'a MachineDocument,
    machine: &'a Machine,
    lexicon: Lexicon,
    names: Vec<String>,
    commented: FxHashSet<Anchor>,
}

fn lines(key: Key, values: impl IntoIterator<Item = String>) -> Section {
    let line = |(index, value)| {
        (Anchor::Setting(key, index), format!("{}: {value}", key.name()).trim_end().to_owned())
    };
    values.into_iter().enumerate().map(line).collect()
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
        [
            self.settings(),
            self.rules(),
            lines(Key::Test, self.document.tests.iter().map(written_test)),
            self.annotations(),
        ]
    }

    fn list(&self, test: impl Fn(StateId, &State) -> bool) -> String {
        let chosen = self.machine.state_ids().filter(|&id| test(id, &self.machine[id]));
        chosen.map(|id| self.names[id.index()].as_str()).collect::<Vec<_>>().join(" ")
    }

    fn settings(&self) -> Section {
        let Self { machine, document, .. } = self;
        let (kind, conventions) = (machine.kind, &machine.conventions);
        let acceptance = match kind {
            Kind::Pda => name_of(conventions.stack_acceptance, StackAcceptance::NAMED),
            _ => name_of(conventions.tape_acceptance, TapeAcceptance::NAMED),
        };
        let lists_states =
            !self.order_is_implied() || self.commented.contains(&Anchor::Setting(Key::States, 0));
        let values = [
            (Key::Format, FORMAT.to_string()),
            (Key::Type, kind.key().to_owned()),
            (Key::Title, written_free_text(&document.title)),
            (Key::Alphabet, Lexicon::write_list(&machine.declared_alphabet)),
            (
                Key::work_alphabet(kind).unwrap_or(Key::TapeAlphabet),
                Lexicon::write_list(&machine.declared_work_alphabet),
            ),
            (Key::Stack, self.word_in_list(&conventions.initial_stack)),
            (Key::Blank, Lexicon::write_list(std::slice::from_ref(&conventions.blank))),
            (Key::Markers, Lexicon::write_list(&conventions.markers)),
            (Key::Tape, name_of(conventions.one_way, TAPE_ENDS).to_owned()),
            (
                Key::Tapes,
                if conventions.tapes > 1 { conventions.tapes.to_string() } else { String::new() },
            ),
            (Key::AcceptBy, acceptance.to_owned()),
            (
                Key::Numbers,
                conventions
                    .numbers
                    .map_or("", |numbers| name_of(numbers, Numbers::NAMED))
                    .to_owned(),
            ),
            (Key::States, self.list(|_, _| lists_states)),
            (Key::Start, self.list(|_, state| state.start)),
            (Key::Accept, self.list(|_, state| state.accepting)),
            (Key::Reject, self.list(|_, state| state.rejecting)),
            (Key::Output, self.outputs()),
            (Key::Input, written_word_text(&document.input)),
        ];
        let written =
            values.into_iter().filter(|(key, value)| key.suits(kind) && !value.is_empty());
        written.flat_map(|(key, value)| lines(key, [value])).collect()
    }

    /// Whether the start and the rules name every state, in order.
    fn order_is_implied(&self) -> bool {
        let ends = self.machine.rules.iter().flat_map(|rule| [rule.from, rule.to]);
        if let Some(sorted) = in_numeric_order(ends.map(|id| self.names[id.index()].as_str())) {
            return sorted == self.names;
        }
        let mut next = 0;
        let mut mentions = self
            .machine
            .starts()
            .chain(self.machine.rules.iter().flat_map(|rule| [rule.from, rule.to]));
        let in_order = mentions.all(|id| {
            next += u32::from(id.0 == next);
            id.0 < next
        });
        in_order && next as usize == self.machine.states.len()
    }

    /// A word where an equals sign would be taken for punctuation.
    fn word_in_list(&self, word: &[deltastar_core::Symbol]) -> String {
        let text = self.lexicon.write_word(word);
        if text.contains('=') || !survives_a_line(&text) {
            word.iter().map(|symbol| quoted(symbol.as_str())).collect()
        } else {
            text
        }
    }

    fn outputs(&self) -> String {
        let states = self
            .machine
            .states
            .iter()
            .zip(&self.names)
            .filter(|(state, _)| !state.output.is_empty());
        let pairs = states.map(|(state, name)| {
            let has_brackets =
                state.output.iter().any(|symbol| symbol.as_str().contains(['(', '[', '{']));
            let all_quoted = || state.output.iter().map(|symbol| quoted(symbol.as_str())).collect();
            format!(
                "{name} = {}",
                if has_brackets { all_quoted() } else { self.word_in_list(&state.output) }
            )
        });
        pairs.collect::<Vec<_>>().join(", ")
    }

    fn rule_line(&self, rules: &[RuleId]) -> String {
        let labels: Vec<_> = rules.iter().map(|&id| self.machine[id].label.clone()).collect();
        let first = &self.machine[rules[0]];
        format!("{}: {}", self.arrow((first.from, first.to)), self.lexicon.write_labels(&labels))
    }

    fn arrow(&self, (from, to): (StateId, StateId)) -> String {
        format!("{} -> {}", self.names[from.index()], self.names[to.index()])
    }

    fn rules(&self) -> Section {
        let machine = self.machine;
        let ids: Vec<_> = machine.rule_ids().collect();
        let share_a_line = |&a: &RuleId, &b: &RuleId| {
            (machine[a].from, machine[a].to) == (machine[b].from, machine[b].to)
                && matches!(machine[b].label, Label::Finite(_))
                && !self.commented.contains(&Anchor::Rule(b))
        };
        ids.chunk_by(share_a_line)
            .map(|rules| (Anchor::Rule(rules[0]), self.rule_line(rules)))
            .collect()
    }

    fn annotations(&self) -> Section {
        let MachineDocument { drawing, breakpoints, .. } = self.document;
        let states = Some(self.list(|id, _| breakpoints.states.contains(&id)))
            .filter(|list| !list.is_empty());
        let breaks =
            states.into_iter().chain(breakpoints.rules.iter().map(|&rule| self.rule_line(&[rule])));
        let placed = drawing.positions.iter().zip(&self.names);
        let positions =
            placed.filter_map(|(at, name)| at.map(|at| format!("{name} = {}, {}", at.x, at.y)));
        let bends = drawing.bends.iter().map(|(&ends, bend)| match bend {
            Bend::Loop { degrees: amount } | Bend::Curve { across: amount, along: 0 } => {
                format!("{} = {amount}", self.arrow(ends))
            }
            Bend::Curve { across, along } => format!("{} = {across}, {along}", self.arrow(ends)),
        });
        let notes = drawing.notes.iter().map(|note| {
            format!("{}, {} = {}", note.at.x, note.at.y, written_free_text(&note.text))
        });
        [
            lines(Key::Break, breaks),
            lines(Key::At, positions),
            lines(Key::Bend, bends),
            lines(Key::Note, notes),
        ]
        .concat()
    }
}
