//! Checks what an exercise asks of an answer besides its language.

use deltastar_core::describe::Notation;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::Form;
use deltastar_core::language::Language;
use deltastar_core::{Rule, SizeLimit};
use deltastar_formats::{AnswerLimit, DocumentKind, answer_phrase};

use crate::exact::fewest_states;

pub struct Answer<'a> {
    pub kind: DocumentKind,
    pub language: Language<'a>,
    /// A word on which it was proved to run for ever, as it is typed.
    pub looping: Option<String>,
    pub size_limit: SizeLimit<'a>,
}

/// Says how the answer is not of the kind that is `wanted`, if it is not.
pub fn wrong_kind(answer: &Answer, wanted: DocumentKind) -> Option<String> {
    use DocumentKind::{Dfa, Lba, Nfa, Tm};
    // It counts what an automaton does, and not what its file calls it.
    let fits = match wanted {
        Dfa | Nfa => matches!(answer.kind, Dfa | Nfa),
        Tm => matches!(answer.kind, Tm | Lba),
        _ => answer.kind == wanted,
    };
    if !fits {
        Some(format!("The answer must be {}.", answer_phrase(wanted)))
    } else if wanted == Dfa {
        answer.choice()
    } else {
        None
    }
}

impl Answer<'_> {
    /// Says how the answer breaks the limit, if it does.
    pub fn breach(&self, limit: AnswerLimit) -> Option<String> {
        match limit {
            AnswerLimit::Deterministic => self.choice(),
            AnswerLimit::Halts => {
                let word = self.looping.as_deref()?;
                let word = if word.is_empty() { "the empty one" } else { word };
                Some(format!("It must halt on every word, and it runs for ever on {word}."))
            }
            AnswerLimit::MaxStates(max) => {
                let count = self.language.machine()?.states.len();
                (count > max).then(|| format!("It has {count} states, and may have at most {max}."))
            }
            AnswerLimit::Minimal => {
                self.language.machine()?;
                let nfa = self.language.to_nfa().ok()?;
                let is_larger = nfa.states.len() > fewest_states(&nfa, self.size_limit).ok()?;
                let message = "It is not minimal: a DFA with fewer states accepts the same words.";
                is_larger.then(|| message.to_owned())
            }
            AnswerLimit::Regular => {
                let is_regular = self.kind == DocumentKind::Grammar && self.language.is_regular();
                (!is_regular).then(|| "The grammar must be right-linear or left-linear.".to_owned())
            }
            AnswerLimit::ContextFree => self.rule_outside(Form::ContextFree, limit),
            AnswerLimit::ChomskyForm => self.rule_outside(Form::Chomsky, limit),
            AnswerLimit::GreibachForm => self.rule_outside(Form::Greibach, limit),
        }
    }

    /// Says where a machine is not deterministic.
    fn choice(&self) -> Option<String> {
        let machine = self.language.machine().filter(|machine| !machine.is_deterministic())?;
        let is_epsilon_move = |rule: &&Rule| {
            machine.kind.is_finite_acceptor()
                && rule.label.read().is_some_and(|read| read.is_empty())
        };
        let competing = machine.competing_rules(1).first().map(|&(rule, _)| &machine[rule]);
        let place = match competing.or_else(|| machine.rules.iter().find(is_epsilon_move)) {
            Some(rule) => format!("a choice in {}", machine[rule.from].name),
            None => "several start states".to_owned(),
        };
        Some(format!("It must be deterministic, and it has {place}."))
    }

    fn rule_outside(&self, form: Form, limit: AnswerLimit) -> Option<String> {
        let Language::Grammar(grammar) = self.language else { return None };
        let rule = MathFormatter::new(Notation::default()).rule(grammar.breach(form)?);
        Some(format!("The rule {rule} breaks the limit “{}”.", limit.label()))
    }
}
