//! Minimization by marking the pairs of states that a word tells apart.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::marked_state;
use deltastar_core::regular::{Letter, Mark, StatePair};
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use super::merging::{ShownDfa, teach_minimization};
use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::lesson::PartId;
use crate::task::Task;

/// An equivalent pair is followed on so many letters, which fit on one line.
const MAX_SHOWN_LETTERS: usize = 6;

/// A student may type any of these to say that no symbol marks a pair.
const WORDS_FOR_NO: [&str; 3] = ["no", "none", "-"];

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    teach_minimization(&source, task, builder, fill_table)
}

fn fill_table(shown: &ShownDfa, builder: &mut LessonBuilder) {
    let pairs = shown.dfa.state_pairs();
    if pairs.is_empty() {
        return;
    }
    let table = PairTable::new(shown, &pairs, builder);
    let marks = shown.dfa.marks();
    let marked_by_acceptance = marks.partition_point(|mark| mark.word.is_empty());
    for mark in &marks[..marked_by_acceptance] {
        table.write(mark.pair, shown.formatter.empty(), builder);
    }
    builder.mark(shown.diagram.states(shown.nfa.accepting()), Tone::Lit);
    builder.say(
        "The table has a cell for each pair. The empty word tells each accepting state from each \
         other one: mark those pairs.",
    );

    for (index, mark) in marks.iter().enumerate().skip(marked_by_acceptance) {
        table.ask_about(mark.pair, &marks[..index], builder);
        table.explain_mark(mark, builder);
    }
    for pair in pairs {
        if !is_marked(pair, &marks) {
            table.ask_about(pair, &marks, builder);
            table.explain_equivalence(pair, builder);
        }
    }
}

fn is_marked(pair: StatePair, marks: &[Mark]) -> bool {
    marks.iter().any(|mark| mark.pair == pair)
}

/// A triangle with a row for each later state of a pair, and a column for each earlier one.
struct PairTable<'a> {
    shown: &'a ShownDfa<'a>,
    panel: PanelId,
}

/// Returns the row and the column of a pair. The first state has no row, so the headings take it.
fn place(pair: StatePair) -> (usize, usize) {
    (pair.later.index(), pair.earlier.index() + 1)
}

impl<'a> PairTable<'a> {
    fn new(shown: &'a ShownDfa<'a>, pairs: &[StatePair], builder: &mut LessonBuilder) -> Self {
        let names: Vec<_> = shown.dfa.state_ids().map(|id| marked_state(shown.nfa, id)).collect();
        let mut headings = vec![Prose::default()];
        headings.extend_from_slice(&names[..names.len() - 1]);
        let panel = builder.triangle("Pairs, with a word that tells them apart", headings);
        for (row, name) in names.into_iter().enumerate().skip(1) {
            builder.put(panel, row, 0, name);
        }
        for &pair in pairs {
            let (row, column) = place(pair);
            builder.put(panel, row, column, "");
        }
        Self { shown, panel }
    }

    fn write(&self, pair: StatePair, text: Prose, builder: &mut LessonBuilder) -> PartId {
        let (row, column) = place(pair);
        builder.write(self.panel, row, column, text)
    }

    fn mark_cell(&self, pair: StatePair, tone: Tone, builder: &mut LessonBuilder) {
        let (row, column) = place(pair);
        builder.mark(builder.cell(self.panel, row, column), tone);
    }

    fn name(&self, pair: StatePair) -> Prose {
        math!("({}, {})", self.shown.name(pair.earlier), self.shown.name(pair.later))
    }

    fn ask_about(&self, pair: StatePair, marks: &[Mark], builder: &mut LessonBuilder) {
        builder.mark(self.shown.diagram.states([pair.earlier, pair.later]), Tone::Lit);
        self.mark_cell(pair, Tone::Lit, builder);
        let question = prose!("Does a symbol take {} to a marked pair? Which?", self.name(pair));
        builder.ask(question, "a symbol, or no", |answer| judge(self.shown, pair, marks, answer));
    }

    fn explain_mark(&self, mark: &Mark, builder: &mut LessonBuilder) {
        let shown = self.shown;
        let Mark { pair, ref word } = *mark;
        let Some((&letter, rest)) = word.split_first() else { return };
        let next = shown.dfa.pair_after(pair, letter);
        self.write(pair, shown.word(word), builder);
        let moves = shown.diagram.moves_from(shown.nfa, &[pair.earlier, pair.later], letter);
        builder.mark(moves, Tone::Lit);
        self.mark_cell(next, Tone::Accept, builder);
        builder.say(prose!(
            "Round {}. On {}, {} goes to {}, which {} tells apart. So mark it with {}.",
            word.len(),
            shown.letter(letter),
            self.name(pair),
            self.name(next),
            shown.word(rest),
            shown.word(word)
        ));
    }

    fn explain_equivalence(&self, pair: StatePair, builder: &mut LessonBuilder) {
        let shown = self.shown;
        let cell = self.write(pair, Prose::math("≡"), builder);
        builder.tint(cell, Tone::Accept);
        let targets = shown.dfa.letters().take(MAX_SHOWN_LETTERS).map(|letter| {
            math!("{}: {}", shown.letter(letter), self.name(shown.dfa.pair_after(pair, letter)))
        });
        builder.formula(Prose::join(targets, &Prose::math(";  ")));
        builder.say(prose!(
            "No symbol takes {} to a marked pair, and no other pair can be marked. So the two are \
             equivalent.",
            self.name(pair)
        ));
    }
}

/// Judges the answer to which symbol takes `pair` to one of the pairs that have `marks` so far.
fn judge(shown: &ShownDfa, pair: StatePair, marks: &[Mark], answer: &str) -> Result<(), Prose> {
    let leads_to_mark = |letter: Letter| is_marked(shown.dfa.pair_after(pair, letter), marks);
    let Some(letter) = shown.nfa.letter(&answer.into()) else {
        if !WORDS_FOR_NO.contains(&answer.to_lowercase().as_str()) {
            return Err(prose!("Give one symbol of the alphabet, or “no”."));
        }
        if shown.dfa.letters().any(leads_to_mark) {
            return Err(prose!(
                "There is one. For each symbol, look up the pair that the two states go to."
            ));
        }
        return Ok(());
    };
    if leads_to_mark(letter) {
        return Ok(());
    }
    let StatePair { earlier, later } = shown.dfa.pair_after(pair, letter);
    let symbol = shown.letter(letter);
    Err(if earlier == later {
        prose!("On {} both go to {}, so it cannot tell them apart.", symbol, shown.name(earlier))
    } else {
        prose!(
            "On {} they go to {} and {}, and that pair is not marked.",
            symbol,
            shown.name(earlier),
            shown.name(later)
        )
    })
}
