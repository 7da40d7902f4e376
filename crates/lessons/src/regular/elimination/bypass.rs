//! The arrow that takes the place of a way through an eliminated state, and a student's try at it.

use deltastar_core::budgets::regular::ANSWER_CHECK_STATES;
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::regular::{Expression, Gnfa, Nfa, Term, witness};
use deltastar_core::{SizeLimit, StateId, Symbol, Word, prose};
use deltastar_formats::read_expression;

/// A way through a state that is about to be eliminated.
#[derive(Clone, Copy)]
pub struct Bypass<'a> {
    pub gnfa: &'a Gnfa,
    pub from: StateId,
    pub through: StateId,
    pub to: StateId,
}

impl Bypass<'_> {
    /// Returns the new label, before it is simplified.
    pub fn label(self) -> Term {
        self.gnfa.bypass(self.from, self.through, self.to)
    }

    pub fn old_label(&self) -> Option<&Term> {
        self.gnfa.label(self.from, self.to)
    }

    pub fn has_loop(self) -> bool {
        self.gnfa.label(self.through, self.through).is_some()
    }

    /// Returns whether the label of this arrow goes into the new one.
    pub fn uses_arrow(self, from: StateId, to: StateId) -> bool {
        [self.from, self.through].contains(&from) && [self.through, self.to].contains(&to)
    }

    /// Accepts any expression for the language of the new label, or else says what is wrong.
    pub fn judge(
        self,
        answer: &str,
        alphabet: &[Symbol],
        formatter: &MathFormatter,
    ) -> Result<(), Prose> {
        let answer = answer.replace("eps", "ε");
        let given =
            nfa_of(&read_expression(&answer, alphabet).map_err(|problem| problem.advice())?);
        let nfa_of_term = |term: &Term| nfa_of(&term.to_expression(alphabet));
        let wanted = nfa_of_term(&self.label());
        if let Some(word) = first_word(&given, &wanted, |given, wanted| given && !wanted)? {
            return Err(prose!(
                "Your expression matches {}, and none of the lit ways reads that.",
                formatter.word(&word)
            ));
        }

        let is_missed = |given: bool, wanted: bool| wanted && !given;
        let Some(word) = first_word(&given, &wanted, is_missed)? else { return Ok(()) };
        let misses_some_of =
            |part: &Term| matches!(first_word(&given, &nfa_of_term(part), is_missed), Ok(Some(_)));
        let hint = if self.old_label().is_some_and(misses_some_of) {
            "Keep the label that the arrow had, joined by union."
        } else if misses_some_of(&self.straight_through()) {
            "Put the label going in before the label going out."
        } else {
            "The loop can be taken any number of times, so it needs a star."
        };
        Err(prose!("Your expression misses {}. {}", formatter.word(&word), hint))
    }

    /// Returns the words that go in and out without going round the loop.
    fn straight_through(self) -> Term {
        let going_in = self.gnfa.label(self.from, self.through);
        let going_out = self.gnfa.label(self.through, self.to);
        Term::concatenation([going_in, going_out].into_iter().flatten().cloned())
    }
}

fn nfa_of(expression: &Expression) -> Nfa {
    expression.to_nfa().map(|machine| Nfa::from(&machine)).unwrap_or_default()
}

/// Returns the first word whose verdicts pass `test`, or else the sentence that it took too long.
fn first_word(
    given: &Nfa,
    wanted: &Nfa,
    test: fn(bool, bool) -> bool,
) -> Result<Option<Word>, Prose> {
    witness(given, wanted, test, SizeLimit::new(ANSWER_CHECK_STATES))
        .map_err(|exceeded| exceeded.to_string().into())
}
