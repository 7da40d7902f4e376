//! The one place that chooses how to decide whether a language holds a word.

use super::description::{Language, LanguageError};
use crate::grammar::Grammar;
use crate::set_builder::SetBuilder;
use crate::{Budget, Program, Run, Symbol, Verdict, Word};

/// Decides words of one language. Making one prepares its engine, so keep it for many words.
pub struct Recognizer<'a> {
    language: Language<'a>,
    pub(super) engine: Engine<'a>,
}

pub(super) enum Engine<'a> {
    /// A machine, or the automaton of an expression or a regular grammar.
    Program(Program),
    Grammar(&'a Grammar),
    SetBuilder(&'a SetBuilder),
}

/// A verdict on a word, with the run that gave it if there was one.
pub struct Decision {
    pub verdict: Verdict,
    /// The run of the machine that describes the language.
    pub run: Option<Run>,
    /// The run of an automaton that stood in for an expression or a regular grammar. Its steps
    /// are not the description's, so they are not for showing.
    pub stand_in_run: Option<Run>,
}

impl<'a> Recognizer<'a> {
    pub fn new(language: Language<'a>) -> Result<Self, LanguageError> {
        let engine = match language {
            Language::Machine(machine) => {
                if machine.starts().next().is_none() {
                    return Err(LanguageError::NoStartState);
                }
                Engine::Program(Program::new(machine.clone()))
            }
            Language::Expression(expression) => {
                let nfa = expression.to_nfa().ok_or(LanguageError::ExpressionTooLarge)?;
                Engine::Program(Program::new(nfa))
            }
            Language::Grammar(grammar) => match grammar.to_nfa() {
                Some(nfa) => Engine::Program(Program::new(nfa)),
                None => Engine::Grammar(grammar),
            },
            Language::SetBuilder(set) => Engine::SetBuilder(set),
        };
        Ok(Self { language, engine })
    }

    pub fn language(&self) -> Language<'a> {
        self.language
    }

    pub fn decide(&self, word: &[Symbol], budget: Budget) -> Decision {
        self.decide_spelled(word.iter().map(Symbol::as_str), budget, &mut |_| {})
    }

    /// Decides a word that comes as the texts of its symbols, which spares a machine a copy of a
    /// long one. `progress` hears now and then how far a machine has got.
    pub fn decide_spelled(
        &self,
        word: impl Iterator<Item = impl AsRef<str>>,
        budget: Budget,
        progress: &mut dyn FnMut(u64),
    ) -> Decision {
        match &self.engine {
            Engine::Program(program) => match program.on_spelled(word) {
                Ok(trial) => self.decision_of(trial.run_reporting(budget, progress)),
                // Without a start state nothing is accepted.
                Err(_) => Verdict::Reject.into(),
            },
            Engine::Grammar(grammar) => grammar.decide(&collect_word(word), budget).into(),
            Engine::SetBuilder(set) => set.decide(&collect_word(word)).into(),
        }
    }

    fn decision_of(&self, run: Run) -> Decision {
        let verdict = run.verdict();
        match self.language {
            Language::Machine(_) => Decision { verdict, run: Some(run), stand_in_run: None },
            _ => Decision { verdict, run: None, stand_in_run: Some(run) },
        }
    }
}

impl From<Verdict> for Decision {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, run: None, stand_in_run: None }
    }
}

fn collect_word(texts: impl Iterator<Item = impl AsRef<str>>) -> Word {
    texts.map(|text| Symbol::from(text.as_ref())).collect()
}
