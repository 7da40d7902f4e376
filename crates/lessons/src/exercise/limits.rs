//! What an exercise may ask of an answer besides its language.

use deltastar_core::SizeLimit;
use deltastar_core::grammar::Form;
use deltastar_formats::Opened;

use super::WANTED;
use crate::Class;
use crate::subject::{Automaton, any_grammar, class_of, machine_of};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Kind(&'static str),
    Deterministic,
    Minimal,
    /// It must halt on every word that is tried.
    Halts,
    States(usize),
    Form(Form),
    Regular,
}

impl Limit {
    /// Each with its name in files, its label, and the kinds of answer that it suits.
    pub const NAMED: [(Self, &str, &str, &[&str]); 7] = [
        (Self::Deterministic, "deterministic", "Deterministic", &["pda", "tm", "moore", "mealy"]),
        (Self::Minimal, "minimal", "Minimal", &["dfa"]),
        (Self::Halts, "halts", "Halts on every word", &["tm"]),
        (Self::Regular, "regular", "Regular", &["grammar"]),
        (Self::Form(Form::ContextFree), "context-free", "Context-free", &["grammar"]),
        (Self::Form(Form::Chomsky), "cnf", "Chomsky normal form", &["grammar"]),
        (Self::Form(Form::Greibach), "gnf", "Greibach normal form", &["grammar"]),
    ];

    /// One of the names, or `at max 4 states`.
    pub fn read(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        let count = || {
            text.trim_start_matches("at most")
                .trim_end_matches('s')
                .strip_suffix("state")?
                .trim()
                .parse()
                .ok()
        };
        Self::NAMED
            .iter()
            .find(|own| own.1 == text)
            .map(|own| own.0)
            .or_else(|| count().map(Self::States))
    }

    pub fn label(self) -> String {
        match self {
            Self::States(max) => {
                format!("At most {}", deltastar_core::describe::formatter::counted(max, "state"))
            }
            _ => Self::NAMED.iter().find(|own| own.0 == self).map_or("", |own| own.2).to_owned(),
        }
    }

    /// How the answer breaks it, if it does. `looping` is a word on which it was seen to run for ever.
    pub(super) fn breach(
        self,
        answer: &Opened,
        looping: Option<&str>,
        size_limit: SizeLimit,
    ) -> Option<String> {
        let (machine, class) = (machine_of(answer).map(|own| &own.machine), class_of(answer));
        let choice = || {
            let machine = machine.filter(|machine| !machine.is_deterministic())?;
            let epsilon = machine.rules.iter().find(|rule| {
                machine.kind.is_finite_acceptor()
                    && rule.label.read().is_some_and(|read| read.is_empty())
            });
            Some(
                match machine.competing_rules(1).first().map(|pair| &machine[pair.0]).or(epsilon) {
                    Some(rule) => format!(
                        "It must be deterministic, and it has a choice in {}.",
                        machine[rule.from].name
                    ),
                    None => "It must be deterministic, and it has several start states.".to_owned(),
                },
            )
        };
        match self {
            Self::Kind(key) => {
                let allowed =
                    if matches!(key, "dfa" | "nfa") { Class::FINITE } else { Class::of_key(key) };
                let wrong = WANTED
                    .iter()
                    .find(|own| own.0 == key && !class.meets(allowed))
                    .map(|own| format!("The answer must be {}.", own.1));
                wrong.or_else(|| choice().filter(|_| key == "dfa"))
            }
            Self::Deterministic => choice(),
            Self::Halts => looping.map(|word| {
                format!(
                    "It must halt on every word, and it runs for ever on {}.",
                    if word.is_empty() { "the empty one" } else { word }
                )
            }),
            Self::States(max) => machine
                .map(|own| own.states.len())
                .filter(|&count| count > max)
                .map(|count| format!("It has {count} states, and may have at most {max}.")),
            Self::Minimal => {
                let nfa = machine.and(Automaton::of(answer).ok())?.nfa;
                let minimal = nfa.subsets(size_limit).ok()?.dfa.minimal();
                let is_partial = nfa.all_moves().count() < nfa.states.len() * nfa.alphabet.len();
                let fewest = (minimal.size()
                    - usize::from(is_partial && minimal.traps().contains(&true)))
                .max(1);
                (nfa.states.len() > fewest).then(|| {
                    "It is not minimal: a DFA with fewer states accepts the same words.".to_owned()
                })
            }
            Self::Regular => (class != Class::REGULAR_GRAMMAR)
                .then(|| "The grammar must be right-linear or left-linear.".to_owned()),
            Self::Form(form) => {
                let rule =
                    deltastar_core::describe::formatter::MathFormatter::new(Default::default())
                        .rule(any_grammar(answer).ok()?.breach(form)?);
                Some(format!("The rule {rule} breaks the limit “{}”.", self.label()))
            }
        }
    }
}
