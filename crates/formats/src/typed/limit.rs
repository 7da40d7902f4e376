//! What an exercise may ask of an answer besides its language and its kind.

use deltastar_core::describe::counted;

use crate::kind::DocumentKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnswerLimit {
    Deterministic,
    Minimal,
    /// The machine must halt on every word that is tried.
    Halts,
    Regular,
    ContextFree,
    ChomskyForm,
    GreibachForm,
    MaxStates(usize),
}

impl AnswerLimit {
    /// The limits that take no number, each with its name in files.
    pub const NAMED: [(Self, &str); 7] = [
        (Self::Deterministic, "deterministic"),
        (Self::Minimal, "minimal"),
        (Self::Halts, "halts"),
        (Self::Regular, "regular"),
        (Self::ContextFree, "context-free"),
        (Self::ChomskyForm, "cnf"),
        (Self::GreibachForm, "gnf"),
    ];

    /// Reads one of the names, or a bound such as `at most 4 states`.
    pub fn read(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        if let Some(&(limit, _)) = Self::NAMED.iter().find(|(_, name)| *name == text) {
            return Some(limit);
        }
        let count =
            text.trim_start_matches("at most").trim_end_matches('s').strip_suffix("state")?;
        count.trim().parse().ok().map(Self::MaxStates)
    }

    /// Returns the text that [`Self::read`] reads as this limit.
    pub fn written(self) -> String {
        if let Self::MaxStates(max) = self {
            return format!("at most {max} states");
        }
        let named = Self::NAMED.iter().find(|(limit, _)| *limit == self);
        named.map_or("", |(_, name)| name).to_owned()
    }

    pub fn label(self) -> String {
        match self {
            Self::Deterministic => "Deterministic".into(),
            Self::Minimal => "Minimal".into(),
            Self::Halts => "Halts on every word".into(),
            Self::Regular => "Regular".into(),
            Self::ContextFree => "Context-free".into(),
            Self::ChomskyForm => "Chomsky normal form".into(),
            Self::GreibachForm => "Greibach normal form".into(),
            Self::MaxStates(max) => format!("At most {}", counted(max as u64, "state")),
        }
    }

    /// Tells whether it makes sense to ask this of an answer of that kind.
    pub fn suits(self, kind: DocumentKind) -> bool {
        use DocumentKind::{Dfa, Grammar, Mealy, Moore, Pda, Tm};
        match self {
            Self::Deterministic => matches!(kind, Pda | Tm | Moore | Mealy),
            Self::Minimal => kind == Dfa,
            Self::Halts => kind == Tm,
            Self::Regular | Self::ContextFree | Self::ChomskyForm | Self::GreibachForm => {
                kind == Grammar
            }
            Self::MaxStates(_) => kind.machine_kind().is_some(),
        }
    }
}
