//! The extended transition function δ*, unfolded on a word and then worked out from the inside.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, state_set};
use deltastar_core::{Symbol, Verdict, math, prose};

use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::regular::runs::Shown;
use crate::task::Task;

pub fn delta_star(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let nfa = &source.nfa;
    let word = task.word(&nfa.alphabet);
    let unfolding = Unfolding {
        formatter: &task.formatter,
        shown: Shown::new(source.title(), &source, builder),
        word: &word,
    };
    if builder.has_room_for(word.len() + 2) {
        unfolding.narrate(&source.origin, builder);
    }

    let last_set = nfa.sets_along(&word).last().unwrap_or_default();
    unfolding.shown.light_verdict(builder, &last_set);
    let (verdict, grounds) = if nfa.accepts_in(&last_set) {
        (Verdict::Accept, "It ends in an accepting state.")
    } else {
        (Verdict::Reject, "It ends in no accepting state.")
    };
    builder.answer(verdict.title(), verdict, grounds);
    let result = math!("{} = {}", unfolding.call(word.len()), unfolding.shown.position(&last_set));
    builder.conclude(prose!("So {}.", result));
    Ok(())
}

struct Unfolding<'a> {
    formatter: &'a MathFormatter,
    shown: Shown<'a>,
    word: &'a [Symbol],
}

impl Unfolding<'_> {
    fn narrate(&self, origin: &Prose, builder: &mut LessonBuilder) {
        let lines = builder.lines("Unfolding", []);
        let strip = builder.strip("Word", self.formatter.cells(self.word));
        for (index, symbol) in self.word.iter().enumerate().rev() {
            let line = math!("{} = {}", self.call(index + 1), self.step(self.call(index), symbol));
            builder.put(lines, self.row(index + 1), 0, line);
        }
        builder.put(lines, self.row(0), 0, self.call(0));
        builder.say(prose!(
            "{}{} on a word is {} on its last symbol, from {} on the rest. Unfold that down to the \
             empty word.",
            origin,
            math!("δ*"),
            math!("δ"),
            math!("δ*")
        ));
        self.evaluate(lines, strip, builder);
    }

    /// Works out the calls, from the one on the empty word.
    fn evaluate(&self, lines: PanelId, strip: PanelId, builder: &mut LessonBuilder) {
        let shown = &self.shown;
        let sets: Vec<_> = shown.nfa.sets_along(self.word).collect();
        let start = shown.position(&sets[0]);
        shown.light_set(builder, &sets[0]);
        builder.write(lines, self.row(0), 1, math!(" = {}", &start));
        builder.say(prose!("The empty word leads nowhere but to {}.", start));

        for (index, symbol) in self.word.iter().enumerate() {
            let before = shown.position(&sets[index]);
            let after = shown.position(&sets[index + 1]);
            shown.light_moves(builder, &sets[index], symbol);
            shown.light_set(builder, &sets[index + 1]);
            builder.write(lines, self.row(index + 1), 1, math!(" = {}", &after));
            builder.point_at(strip, index);
            let step = self.step(before.clone(), symbol);
            builder.formula(math!("{} = {} = {}", self.call(index + 1), step, after));
            builder.say(prose!("Read {} from {}.", self.formatter.symbol(symbol), before));
        }
    }

    /// Returns the row of the prefix of this `length`. The whole word is on top.
    fn row(&self, length: usize) -> usize {
        self.word.len() - length
    }

    /// Sets δ* of the start and the prefix of this `length`.
    fn call(&self, length: usize) -> Prose {
        let nfa = self.shown.nfa;
        let start = match &nfa.starts()[..] {
            [only] => formatter::state(nfa, *only),
            starts => state_set(nfa, starts),
        };
        math!("δ*({}, {})", start, self.formatter.word(&self.word[..length]))
    }

    /// Sets δ of `position` and `symbol`, within an ε-closure if the automaton needs one.
    fn step(&self, position: Prose, symbol: &Symbol) -> Prose {
        let step = math!("δ({}, {})", position, self.formatter.symbol(symbol));
        if self.shown.nfa.has_epsilon_moves() { math!("E({})", step) } else { step }
    }
}
