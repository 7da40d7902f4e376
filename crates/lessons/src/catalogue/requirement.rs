//! What a document must be for a lesson to be offered.

use deltastar_core::complexity::Question;
use deltastar_formats::{Document, DocumentKind};
use serde::{Deserialize, Serialize};

/// What the catalogue needs to know of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Profile {
    pub kind: DocumentKind,
    /// The class of a grammar. One that has not been read may be of any.
    pub grammar: Option<GrammarClass>,
    /// The question of a graph. One that has not been read may ask any.
    pub question: Option<Question>,
}

/// The smallest of these classes that a grammar is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GrammarClass {
    Regular,
    ContextFree,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// The lesson is in no menu, since it stands beside its document all the time.
    Unlisted,
    Kind(DocumentKind),
    FiniteAutomaton,
    RegularGrammar,
    /// A finite automaton or a regular grammar, which is one in other words.
    AutomatonOrRegularGrammar,
    RegularLanguage,
    ContextFreeGrammar,
    ContextFreeGrammarOrPda,
    /// A PDA, or a context-free grammar that is not regular.
    ContextFreeButNotRegular,
    ContextFreeLanguage,
    AnyLanguage,
    TuringMachine,
    TuringMachineOrDiagonal,
    /// Dominoes, a formula or a graph, whose certificate can be searched for.
    SearchProblem,
    Graph(Question),
}

impl From<DocumentKind> for Profile {
    fn from(kind: DocumentKind) -> Self {
        Self { kind, grammar: None, question: None }
    }
}

impl Profile {
    pub fn of(document: &Document) -> Self {
        let mut profile = Self::from(document.kind());
        match document {
            Document::Grammar(typed) => {
                let grammar = &typed.body().grammar;
                profile.grammar = Some(if grammar.regular_side().is_some() {
                    GrammarClass::Regular
                } else if grammar.is_context_free() {
                    GrammarClass::ContextFree
                } else {
                    GrammarClass::Other
                });
            }
            Document::Graph(typed) => profile.question = Some(typed.body().question),
            _ => {}
        }
        profile
    }

    fn may_be_grammar(self, class: GrammarClass) -> bool {
        self.kind == DocumentKind::Grammar && self.grammar.is_none_or(|known| known == class)
    }
}

impl Requirement {
    pub fn admits(self, profile: Profile) -> bool {
        use DocumentKind as Kind;
        let kind = profile.kind;
        let is_finite = matches!(kind, Kind::Dfa | Kind::Nfa);
        let is_regular_grammar = profile.may_be_grammar(GrammarClass::Regular);
        let is_regular = is_finite || is_regular_grammar || kind == Kind::Expression;
        let is_proper_context_free_grammar = profile.may_be_grammar(GrammarClass::ContextFree);
        let is_proper_context_free = is_proper_context_free_grammar || kind == Kind::Pda;
        let has_tape = matches!(kind, Kind::Tm | Kind::Lba);
        match self {
            Self::Unlisted => false,
            Self::Kind(wanted) => kind == wanted,
            Self::FiniteAutomaton => is_finite,
            Self::RegularGrammar => is_regular_grammar,
            Self::AutomatonOrRegularGrammar => is_finite || is_regular_grammar,
            Self::RegularLanguage => is_regular,
            Self::ContextFreeGrammar => is_regular_grammar || is_proper_context_free_grammar,
            Self::ContextFreeGrammarOrPda => is_regular_grammar || is_proper_context_free,
            Self::ContextFreeButNotRegular => is_proper_context_free,
            Self::ContextFreeLanguage => is_regular || is_proper_context_free,
            Self::AnyLanguage => {
                is_regular
                    || has_tape
                    || matches!(kind, Kind::Grammar | Kind::Pda | Kind::SetBuilder)
            }
            Self::TuringMachine => has_tape,
            Self::TuringMachineOrDiagonal => has_tape || kind == Kind::Diagonal,
            Self::SearchProblem => matches!(kind, Kind::Dominoes | Kind::Formula | Kind::Graph),
            Self::Graph(question) => {
                kind == Kind::Graph && profile.question.is_none_or(|known| known == question)
            }
        }
    }
}
