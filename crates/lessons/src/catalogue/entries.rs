//! The list of lessons.

use deltastar_core::complexity::Question;
use deltastar_formats::{DocumentKind, LessonId as Id};

use super::entry::{Entry, Group};
use super::fields::*;
use super::requirement::Profile;
use super::requirement::Requirement::*;

/// Every lesson, in the order of the page's list. The entries of a group stand together.
pub const CATALOGUE: &[Entry] = &[
    Entry::new(Group::Parse, Id::Derive, "Derive a word", Unlisted).with_fields(&[DERIVATION]),
    Entry::new(Group::Parse, Id::ByHand, "Derive a word by hand", Kind(DocumentKind::Grammar))
        .with_fields(&[WORD]),
    Entry::new(Group::Parse, Id::Trees, "Two trees for a word", ContextFreeGrammar)
        .with_fields(&[WORD]),
    Entry::new(Group::Parse, Id::Ambiguity, "Search for an ambiguous word", ContextFreeGrammar),
    Entry::new(Group::Parse, Id::Cyk, "CYK table", ContextFreeGrammar).with_fields(&[WORD]),
    Entry::new(Group::Parse, Id::FirstFollow, "FIRST and FOLLOW", ContextFreeGrammar),
    Entry::new(Group::Parse, Id::Ll1, "LL(1) table and parse", ContextFreeGrammar)
        .with_fields(&[WORD]),
    Entry::new(Group::Parse, Id::Slr1, "SLR(1) table and parse", ContextFreeGrammar)
        .with_fields(&[WORD]),
    Entry::new(
        Group::Convert,
        Id::Nfa,
        "To an NFA: Thompson’s construction",
        Kind(DocumentKind::Expression),
    ),
    Entry::new(Group::Convert, Id::Nfa, "To an NFA", RegularGrammar),
    Entry::new(Group::Convert, Id::Dfa, "To a DFA: subset construction", RegularLanguage)
        .with_fields(&[NAMES, TRAP]),
    Entry::new(Group::Convert, Id::NoEpsilon, "Remove ε-moves", Kind(DocumentKind::Nfa)),
    Entry::new(
        Group::Convert,
        Id::Regex,
        "To an expression: state elimination",
        AutomatonOrRegularGrammar,
    )
    .with_fields(&[ORDER, FROM]),
    Entry::new(
        Group::Convert,
        Id::Arden,
        "To an expression: Arden’s equations",
        AutomatonOrRegularGrammar,
    )
    .with_fields(&[EQUATIONS, ORDER]),
    Entry::new(
        Group::Convert,
        Id::Simplified,
        "Simplify the expression",
        Kind(DocumentKind::Expression),
    ),
    Entry::new(Group::Convert, Id::Grammar, "To a right-linear grammar", RegularLanguage),
    Entry::new(Group::Convert, Id::LeftLinear, "To a left-linear grammar", RegularLanguage),
    Entry::new(Group::Convert, Id::Pda, "To a PDA, top-down", ContextFreeGrammar),
    Entry::new(Group::Convert, Id::BottomUpPda, "To a PDA, bottom-up", ContextFreeGrammar),
    Entry::new(Group::Convert, Id::GreibachPda, "To a PDA, from Greibach form", ContextFreeGrammar),
    Entry::new(Group::Convert, Id::Grammar, "To a grammar", Kind(DocumentKind::Pda)),
    Entry::new(Group::Convert, Id::EmptyStack, "Accept by empty stack", Kind(DocumentKind::Pda)),
    Entry::new(Group::Convert, Id::FinalState, "Accept by final state", Kind(DocumentKind::Pda)),
    Entry::new(Group::Convert, Id::Mealy, "To a Mealy machine", Kind(DocumentKind::Moore)),
    Entry::new(Group::Convert, Id::Moore, "To a Moore machine", Kind(DocumentKind::Mealy))
        .with_fields(&[FIRST_OUTPUT]),
    Entry::new(Group::Convert, Id::SingleTape, "To one tape", TuringMachine).with_fields(&[WORD]),
    Entry::new(Group::Convert, Id::OneWay, "To a one-way tape", TuringMachine).with_fields(&[WORD]),
    Entry::new(Group::Computability, Id::Evaluate, "Evaluate a call", Unlisted),
    Entry::new(Group::Computability, Id::Schema, "Check the schema", Kind(DocumentKind::Functions)),
    Entry::new(Group::Computability, Id::Numbering, "Gödel numbering", Unlisted),
    Entry::new(Group::Computability, Id::Godel, "Gödel number of a configuration", TuringMachine)
        .with_fields(&[WORD, AFTER]),
    Entry::new(Group::Computability, Id::Encode, "Encode it in 0s and 1s", TuringMachine),
    Entry::new(Group::Computability, Id::Decode, "Decode a machine", TuringMachine)
        .with_fields(&[CODE]),
    Entry::new(
        Group::Computability,
        Id::UniversalMachine,
        "Run it on the universal machine",
        TuringMachine,
    )
    .with_fields(&[WORD]),
    Entry::new(Group::Computability, Id::Diagonal, "Flip the diagonal", Unlisted),
    Entry::new(Group::Computability, Id::Halting, "The halting problem", TuringMachineOrDiagonal),
    Entry::new(Group::Computability, Id::ToHalting, "Reduce acceptance to halting", TuringMachine)
        .with_fields(&[WORD]),
    Entry::new(Group::Computability, Id::Rice, "Rice’s theorem", TuringMachine)
        .with_second(TuringMachine)
        .with_fields(&[WORD]),
    Entry::new(Group::Complexity, Id::Time, "Time and space", TuringMachine),
    Entry::new(Group::Complexity, Id::TimeOfTwo, "Time and space beside another", TuringMachine)
        .with_second(TuringMachine),
    Entry::new(Group::Complexity, Id::Cook, "Cook’s theorem", TuringMachine)
        .with_fields(&[WORD, STEPS]),
    Entry::new(Group::Complexity, Id::Certificate, "Check a certificate", Unlisted)
        .with_fields(&[MODE]),
    Entry::new(Group::Complexity, Id::GraphCertificate, "Check a certificate", Unlisted)
        .with_fields(&[GRAPH_MODE]),
    Entry::new(Group::Complexity, Id::Cnf, "Reduce to CNF", Kind(DocumentKind::Formula)),
    Entry::new(Group::Complexity, Id::ThreeCnf, "Reduce to 3-CNF", Kind(DocumentKind::Formula)),
    Entry::new(Group::Complexity, Id::Clique, "Reduce to clique", Kind(DocumentKind::Formula)),
    Entry::new(
        Group::Complexity,
        Id::VertexCover,
        "Reduce to vertex cover",
        Graph(Question::Clique),
    ),
    Entry::new(
        Group::Complexity,
        Id::HamiltonianCycle,
        "Reduce to Hamiltonian cycle",
        Graph(Question::Cover),
    ),
    Entry::new(Group::Complexity, Id::Tour, "Reduce to a salesman’s tour", Graph(Question::Cycle)),
    Entry::new(Group::Rewrite, Id::NoEpsilon, "Remove ε-rules", ContextFreeGrammar),
    Entry::new(Group::Rewrite, Id::NoUnits, "Remove unit rules", ContextFreeGrammar),
    Entry::new(Group::Rewrite, Id::NoUseless, "Remove useless symbols", ContextFreeGrammar),
    Entry::new(Group::Rewrite, Id::Simplified, "Simplify: all three", ContextFreeGrammar),
    Entry::new(Group::Rewrite, Id::Substitute, "Substitute a variable", ContextFreeGrammar)
        .with_fields(&[VARIABLE]),
    Entry::new(Group::Rewrite, Id::NoLeftRecursion, "Remove left recursion", ContextFreeGrammar),
    Entry::new(Group::Rewrite, Id::LeftFactor, "Left factoring", ContextFreeGrammar),
    Entry::new(Group::Rewrite, Id::Cnf, "Chomsky normal form", ContextFreeGrammar),
    Entry::new(Group::Rewrite, Id::Gnf, "Greibach normal form", ContextFreeGrammar),
    Entry::new(Group::Minimise, Id::MinDfa, "Minimise by partition refinement", RegularLanguage)
        .with_fields(&[NAMES, TRAP]),
    Entry::new(Group::Minimise, Id::TableFilling, "Minimise by table filling", RegularLanguage)
        .with_fields(&[NAMES, TRAP]),
    Entry::new(Group::Minimise, Id::Classes, "Myhill–Nerode classes", RegularLanguage),
    Entry::new(Group::Explain, Id::Match, "Match a word", Unlisted),
    Entry::new(Group::Explain, Id::Closures, "ε-closures", Kind(DocumentKind::Nfa)),
    Entry::new(Group::Explain, Id::DeltaStar, "δ* on a word", FiniteAutomaton).with_fields(&[WORD]),
    Entry::new(Group::Explain, Id::Member, "Try a word", Unlisted),
    Entry::new(Group::Pump, Id::Pigeonhole, "Pump a loop of the DFA", RegularLanguage)
        .with_fields(&[WORD, PUMPS]),
    Entry::new(Group::Pump, Id::PumpTree, "Pump a parse tree", ContextFreeGrammarOrPda)
        .with_fields(&[WORD, PUMPS]),
    Entry::new(Group::Pump, Id::RegularGame, "Pumping game: regular", AnyLanguage)
        .with_fields(&[ROLE]),
    Entry::new(Group::Pump, Id::ContextFreeGame, "Pumping game: context-free", AnyLanguage)
        .with_fields(&[ROLE]),
    Entry::new(Group::Combine, Id::Union, "Union", ContextFreeLanguage)
        .with_second(ContextFreeLanguage),
    Entry::new(Group::Combine, Id::Intersection, "Intersection", RegularLanguage)
        .with_second(ContextFreeLanguage),
    Entry::new(
        Group::Combine,
        Id::Intersection,
        "Intersection with a regular language",
        ContextFreeButNotRegular,
    )
    .with_second(RegularLanguage),
    Entry::new(Group::Combine, Id::Difference, "Difference", RegularLanguage)
        .with_second(RegularLanguage),
    Entry::new(Group::Combine, Id::Concatenation, "Concatenation", ContextFreeLanguage)
        .with_second(ContextFreeLanguage),
    Entry::new(Group::Combine, Id::Complement, "Complement", RegularLanguage),
    Entry::new(Group::Combine, Id::Star, "Star", ContextFreeLanguage),
    Entry::new(Group::Combine, Id::Reverse, "Reversal", ContextFreeLanguage),
    Entry::new(Group::Combine, Id::Substitution, "Homomorphism or substitution", RegularLanguage)
        .with_fields(&[IMAGES]),
    Entry::new(Group::Decide, Id::Solve, "Search for a solution", SearchProblem),
    Entry::new(Group::Decide, Id::Determinism, "Is it deterministic?", Kind(DocumentKind::Pda)),
    Entry::new(Group::Decide, Id::Empty, "Is the language empty?", ContextFreeLanguage),
    Entry::new(Group::Decide, Id::Finite, "Is it finite?", ContextFreeLanguage),
    Entry::new(Group::Decide, Id::Universal, "Does it hold every word?", RegularLanguage),
    Entry::new(Group::Decide, Id::Included, "Is it included in another?", AnyLanguage)
        .with_second(AnyLanguage),
    Entry::new(Group::Decide, Id::Equivalent, "Is it equal to another?", AnyLanguage)
        .with_second(AnyLanguage),
];

impl Entry {
    /// Returns the lesson's entry that is offered for a document, or else its first entry.
    pub fn find(id: Id, profile: Option<Profile>) -> &'static Self {
        let mut entries = CATALOGUE.iter().filter(|entry| entry.id == id);
        let is_offered = |entry: &&Self| profile.is_some_and(|it| entry.offered_for.admits(it));
        let offered = entries.clone().find(is_offered);
        offered.or_else(|| entries.next()).expect("every lesson has an entry in CATALOGUE")
    }
}

/// Returns the lesson that stands beside a typed document, and works on its input.
pub fn own_lesson(kind: DocumentKind) -> Id {
    match kind {
        DocumentKind::Expression => Id::Match,
        DocumentKind::Grammar => Id::Derive,
        DocumentKind::Functions => Id::Evaluate,
        DocumentKind::Dominoes | DocumentKind::Formula => Id::Certificate,
        DocumentKind::Graph => Id::GraphCertificate,
        DocumentKind::Numbering => Id::Numbering,
        DocumentKind::Diagonal => Id::Diagonal,
        _ => Id::Member,
    }
}
