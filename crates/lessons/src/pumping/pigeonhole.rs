//! Why a long word of a DFA can be pumped: some state comes twice.

use std::ops::Range;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted};
use deltastar_core::pumping::Split;
use deltastar_core::regular::{Nfa, Repeat};
use deltastar_core::{StateId, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::pieces::{compact, equations, pattern, show_pieces, times};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::{LessonError, Result};
use crate::input::Automaton;
use crate::lesson::PartId;
use crate::task::Task;

/// The word is shown with a box for each symbol.
const MAX_WORD_LENGTH: usize = 2000;

pub fn teach(mut source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    if !source.nfa.is_deterministic() {
        source = source.completed(task.size_limit)?.named(&source);
    }
    let formatter = &task.formatter;
    let nfa = &source.nfa;
    let mut word = task.word(&nfa.alphabet);
    let mut preface = source.origin.clone();
    if nfa.first_repeat(&word).is_none() {
        let lasso = nfa.lasso().ok_or(LessonError::NotApplicable(
            "The language is finite. No accepted word is long enough to repeat a state, so there \
             is nothing to pump.",
        ))?;
        preface.push(prose!("{} repeats no state, so take a longer word. ", formatter.word(&word)));
        word = nfa.word_along(&[lasso.stem, lasso.cycle, lasso.tail].concat());
    }
    let repeat = match nfa.first_repeat(&word) {
        Some(repeat) if word.len() <= MAX_WORD_LENGTH => repeat,
        _ => return Err(LessonError::TooLarge("The word is longer than 2,000 symbols.")),
    };

    let diagram = builder.diagram("DFA", &source.document);
    let run = LoopingRun { formatter, nfa, diagram, word: &word, repeat };
    run.follow_to_repeat(builder, preface);
    run.explain_pieces(builder);
    run.pump(builder, times(task));
    Ok(())
}

/// A word whose run repeats a state, on the diagram of its DFA.
struct LoopingRun<'a> {
    formatter: &'a MathFormatter,
    nfa: &'a Nfa,
    diagram: Diagram,
    word: &'a [Symbol],
    repeat: Repeat,
}

impl LoopingRun<'_> {
    fn follow_to_repeat(&self, builder: &mut LessonBuilder, preface: Prose) {
        let Repeat { ref states, first_visit, second_visit } = self.repeat;
        let strip = builder.strip("Word", self.formatter.cells(self.word));
        let visits = builder.strip("States", [formatter::state(self.nfa, states[0])]);
        builder.mark(self.diagram.state(states[0]), Tone::Lit);
        let size = self.nfa.states.len();
        builder.say(prose!(
            "{}There are {}. A word of {} visits {}, so one must come twice.",
            preface,
            counted(size, "state"),
            counted(size, "symbol"),
            size + 1
        ));
        for index in 0..second_visit {
            let state = states[index + 1];
            let is_repeat = index + 1 == second_visit;
            builder.point_at(strip, index);
            builder.write(visits, 0, index + 1, formatter::state(self.nfa, state));
            builder.mark(self.moves(index..index + 1), Tone::Lit);
            builder.mark(self.diagram.state(state), Tone::Lit);
            if is_repeat {
                builder.mark(builder.cell(visits, 0, first_visit), Tone::Lit);
            }
            builder.say(prose!(
                "Read {} and go to {}{}.",
                self.formatter.symbol(&self.word[index]),
                formatter::state(self.nfa, state),
                if is_repeat { " again" } else { "" }
            ));
        }
        builder.hide(strip);
        builder.hide(visits);
    }

    fn explain_pieces(&self, builder: &mut LessonBuilder) {
        let strip = show_pieces(self.formatter, builder, self.word, &self.split(), 1);
        let knot = formatter::state(self.nfa, self.repeated_state());
        let [x, y, z] = self.pieces();
        let roles = [
            ("x", x, prose!("leads to {}", &knot)),
            ("y", y, prose!("goes round from {} back to it", &knot)),
            ("z", z, prose!("goes on from {}", &knot)),
        ];
        for (name, piece, role) in roles {
            builder.mark(self.moves(piece.clone()), Tone::Lit);
            builder.mark(self.diagram.state(self.repeated_state()), Tone::Lit);
            let symbols = compact(self.formatter, &self.word[piece]);
            builder.say(prose!("{} {}.", math!("{} = {}", Prose::math(name), symbols), role));
        }
        builder.hide(strip);
    }

    fn pump(&self, builder: &mut LessonBuilder, times: usize) {
        let split = self.split();
        show_pieces(self.formatter, builder, self.word, &split, times);
        let [x, y, z] = self.pieces();
        builder.mark(self.moves(x), Tone::Accept);
        builder.mark(self.moves(z), Tone::Accept);
        if times > 0 {
            builder.mark(self.moves(y), Tone::Lit);
        }
        builder.mark(self.diagram.state(self.repeated_state()), Tone::Lit);
        builder.formula(equations(self.formatter, self.word, &split));

        let pumped = split.pumped(self.word, times);
        let verdict = if self.nfa.accepts(&pumped) { Verdict::Accept } else { Verdict::Reject };
        let grounds = math!("{} = {}", pattern(&split, times), compact(self.formatter, &pumped));
        builder.answer(verdict.title(), verdict, grounds);
        builder.conclude(prose!(
            "However often the loop is taken, the run ends the same way. Move the slider for {}.",
            math!("i")
        ));
    }

    fn repeated_state(&self) -> StateId {
        self.repeat.states[self.repeat.first_visit]
    }

    fn split(&self) -> Split {
        Split(vec![self.repeat.first_visit, self.repeat.second_visit])
    }

    /// Returns where x, y and z are in the word.
    fn pieces(&self) -> [Range<usize>; 3] {
        let Repeat { first_visit, second_visit, .. } = self.repeat;
        [0..first_visit, first_visit..second_visit, second_visit..self.word.len()]
    }

    /// Returns the moves that read a piece of the word, as far as the run gets.
    fn moves(&self, piece: Range<usize>) -> Vec<PartId> {
        let symbols_read = self.repeat.states.len() - 1;
        let mut parts = Vec::new();
        for index in piece.start..piece.end.min(symbols_read) {
            if let Some(letter) = self.nfa.letter(&self.word[index]) {
                let state = self.repeat.states[index];
                parts.extend(self.diagram.moves_from(self.nfa, &[state], letter));
            }
        }
        parts
    }
}
