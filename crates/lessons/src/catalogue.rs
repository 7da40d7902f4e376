//! What there are lessons for. It names no method's code, so the page can list them without carrying any.

use deltastar_core::Kind;
use deltastar_formats::Script;
use serde::{Deserialize, Serialize};

/// A set of kinds of document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Class(u32);

impl Class {
    pub const NONE: Self = Self(0);
    pub const DFA: Self = Self(1);
    pub const NFA: Self = Self(2);
    pub const EXPRESSION: Self = Self(4);
    pub const REGULAR_GRAMMAR: Self = Self(8);
    /// And not regular.
    pub const FREE_GRAMMAR: Self = Self(16);
    /// Not context-free.
    pub const OTHER_GRAMMAR: Self = Self(32);
    pub const MOORE: Self = Self(64);
    pub const MEALY: Self = Self(128);
    pub const PDA: Self = Self(256);
    pub const TM: Self = Self(512);
    /// A language in set-builder form.
    const SET: Self = Self(1024);
    pub const FUNCTIONS: Self = Self(1 << 11);
    const DIAGONAL: Self = Self(1 << 12);
    const DOMINOES: Self = Self(1 << 13);
    const FORMULA: Self = Self(1 << 14);
    pub const CLIQUE: Self = Self(1 << 15);
    pub const COVER: Self = Self(1 << 16);
    pub const CYCLE: Self = Self(1 << 17);
    pub const TOUR: Self = Self(1 << 18);
    pub const GRAPH: Self = Self::CLIQUE.or(Self::COVER).or(Self::CYCLE).or(Self::TOUR);
    pub const FINITE: Self = Self::DFA.or(Self::NFA);
    pub const REGULAR: Self = Self::FINITE.or(Self::EXPRESSION).or(Self::REGULAR_GRAMMAR);

    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn of_kind(kind: Kind) -> Self {
        [Self::DFA, Self::NFA, Self::MOORE, Self::MEALY, Self::PDA, Self::TM, Self::TM]
            [kind as usize]
    }

    /// What a document with this `type` may be.
    pub fn of_key(key: &str) -> Self {
        match key {
            "regex" => Self::EXPRESSION,
            "language" => Self::SET,
            "functions" => Self::FUNCTIONS,
            "diagonal" => Self::DIAGONAL,
            "pcp" => Self::DOMINOES,
            "formula" => Self::FORMULA,
            "graph" => Self::GRAPH,
            "grammar" => Self::REGULAR_GRAMMAR.or(Self::FREE_GRAMMAR).or(Self::OTHER_GRAMMAR),
            _ => Kind::ALL
                .into_iter()
                .find(|kind| kind.key() == key)
                .map_or(Self::NONE, Self::of_kind),
        }
    }
}

/// A setting of a lesson, by its key and its label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    /// With a sample.
    Text(&'static str, &'static str, &'static str),
    /// A slider from 0, with its largest and its usual value.
    Number(&'static str, &'static str, u8, u8),
    /// Values with their labels. The first is the usual one.
    Choice(&'static str, &'static str, &'static [(&'static str, &'static str)]),
}

#[derive(Debug, PartialEq)]
pub struct Method {
    /// In files and on the command line. Methods for different kinds of document may share one.
    pub key: &'static str,
    pub title: &'static str,
    pub group: &'static str,
    /// The documents that it is offered for.
    pub subject: Class,
    /// What it needs a second of, if anything.
    pub second: Class,
    pub fields: &'static [Field],
}

const fn method(
    group: &'static str,
    key: &'static str,
    title: &'static str,
    subject: Class,
) -> Method {
    Method { key, title, group, subject, second: Class::NONE, fields: &[] }
}

impl Field {
    pub fn key(&self) -> &'static str {
        let (Self::Text(key, ..) | Self::Number(key, ..) | Self::Choice(key, ..)) = self;
        key
    }
}

impl Method {
    const fn with(self, fields: &'static [Field]) -> Self {
        Self { fields, ..self }
    }

    const fn and(self, second: Class) -> Self {
        Self { second, ..self }
    }

    /// The method with this key that is offered for the subject, or else the first with it.
    pub fn find(key: &str, subject: Class) -> Option<&'static Self> {
        let named = || METHODS.iter().filter(|method| method.key.eq_ignore_ascii_case(key));
        named().find(|method| method.subject.meets(subject)).or_else(|| named().next())
    }
}

/// The lesson that a script shows of itself, on its input, with the settings of the `earlier` one.
pub fn own_lesson(script: &Script, earlier: &Script) -> Script {
    let mut lesson = earlier.clone();
    lesson.set(
        "method",
        match script.kind {
            "regex" => "match",
            "grammar" => "derive",
            "functions" => "evaluate",
            "pcp" | "formula" => "certificate",
            "graph" => "draw",
            "numbering" | "diagonal" => script.kind,
            _ => "member",
        },
    );
    lesson.set_document("first", Some(&script.saved()));
    lesson
}

const WORD: Field = Field::Text("word", "Word", "ε");
const NAMES: Field = Field::Choice(
    "names",
    "Names",
    &[("sets", "Name states by their sets"), ("letters", "Rename them A, B, C")],
);
const TRAP: Field = Field::Choice(
    "trap",
    "Trap state",
    &[("keep", "Keep the trap state"), ("drop", "Drop the trap state")],
);
const ORDER: Field = Field::Text("order", "Order", "the best found");
const SHRINK: Field = Field::Choice(
    "from",
    "Start from",
    &[("this", "From this automaton"), ("smallest", "From a smaller one, if shorter")],
);
const SIDES: Field = Field::Choice(
    "equations",
    "Equations",
    &[("leaving", "X = rX + s"), ("entering", "X = s + Xr")],
);
const START: Field = Field::Choice(
    "first output",
    "First output",
    &[("any", "Fewest states"), ("none", "A start that writes nothing")],
);

const DERIVATION: Field = Field::Choice(
    "derivation",
    "Derivation",
    &[("leftmost", "Leftmost derivation"), ("rightmost", "Rightmost derivation")],
);

const POWER: Field = Field::Number("i", "i", 8, 2);
const ROLE: Field = Field::Choice(
    "role",
    "Your role",
    &[("attack", "You choose the word and i"), ("defend", "You choose p and the split")],
);

const BY_HAND: (&str, &str) = ("check", "By hand");
const SOLVE: (&str, &str) = ("solve", "Solve it");

const COMPUTE: &str = "Computability";
const COST: &str = "Complexity";
const CONVERT: &str = "Convert";
const MINIMISE: &str = "Minimise";
const REWRITE: &str = "Rewrite the grammar";
const EXPLAIN: &str = "Explain";
const PARSE: &str = "Derive and parse";
const COMBINE: &str = "Make a new language";
const PUMP: &str = "Pump";
const DECIDE: &str = "Decide";

const AUTOMATON: Class = Class::FINITE.or(Class::REGULAR_GRAMMAR);
const CFG: Class = Class::REGULAR_GRAMMAR.or(Class::FREE_GRAMMAR);
const FREE: Class = Class::REGULAR.or(CFG).or(Class::PDA);
const ANY: Class = FREE.or(Class::OTHER_GRAMMAR).or(Class::TM).or(Class::SET);

/// Those of a group stand together.
pub const METHODS: &[Method] = &[
    method(PARSE, "derive", "Derive a word", Class::NONE).with(&[DERIVATION]),
    method(PARSE, "by-hand", "Derive a word by hand", CFG.or(Class::OTHER_GRAMMAR)).with(&[WORD]),
    method(PARSE, "trees", "Two trees for a word", CFG).with(&[WORD]),
    method(PARSE, "ambiguity", "Search for an ambiguous word", CFG),
    method(PARSE, "cyk", "CYK table", CFG).with(&[WORD]),
    method(PARSE, "first-follow", "FIRST and FOLLOW", CFG),
    method(PARSE, "ll1", "LL(1) table and parse", CFG).with(&[WORD]),
    method(PARSE, "slr1", "SLR(1) table and parse", CFG).with(&[WORD]),
    method(CONVERT, "nfa", "To an NFA: Thompson’s construction", Class::EXPRESSION),
    method(CONVERT, "nfa", "To an NFA", Class::REGULAR_GRAMMAR),
    method(CONVERT, "dfa", "To a DFA: subset construction", Class::REGULAR).with(&[NAMES, TRAP]),
    method(CONVERT, "no-epsilon", "Remove ε-moves", Class::NFA),
    method(CONVERT, "regex", "To an expression: state elimination", AUTOMATON)
        .with(&[ORDER, SHRINK]),
    method(CONVERT, "arden", "To an expression: Arden’s equations", AUTOMATON)
        .with(&[SIDES, ORDER]),
    method(CONVERT, "simplified", "Simplify the expression", Class::EXPRESSION),
    method(CONVERT, "grammar", "To a right-linear grammar", Class::REGULAR),
    method(CONVERT, "left-linear", "To a left-linear grammar", Class::REGULAR),
    method(CONVERT, "pda", "To a PDA, top-down", CFG),
    method(CONVERT, "bottom-up-pda", "To a PDA, bottom-up", CFG),
    method(CONVERT, "greibach-pda", "To a PDA, from Greibach form", CFG),
    method(CONVERT, "grammar", "To a grammar", Class::PDA),
    method(CONVERT, "empty-stack", "Accept by empty stack", Class::PDA),
    method(CONVERT, "final-state", "Accept by final state", Class::PDA),
    method(CONVERT, "mealy", "To a Mealy machine", Class::MOORE),
    method(CONVERT, "moore", "To a Moore machine", Class::MEALY).with(&[START]),
    method(CONVERT, "single-tape", "To one tape", Class::TM).with(&[WORD]),
    method(CONVERT, "one-way", "To a one-way tape", Class::TM).with(&[WORD]),
    method(COMPUTE, "evaluate", "Evaluate a call", Class::NONE),
    method(COMPUTE, "schema", "Check the schema", Class::FUNCTIONS),
    method(COMPUTE, "numbering", "Gödel numbering", Class::NONE),
    method(COMPUTE, "godel", "Gödel number of a configuration", Class::TM)
        .with(&[WORD, Field::Text("after", "After steps", "0")]),
    method(COMPUTE, "encode", "Encode it in 0s and 1s", Class::TM),
    method(COMPUTE, "decode", "Decode a machine", Class::TM).with(&[Field::Text(
        "code",
        "Code",
        "that of this machine",
    )]),
    method(COMPUTE, "universal-machine", "Run it on the universal machine", Class::TM)
        .with(&[WORD]),
    method(COMPUTE, "diagonal", "Flip the diagonal", Class::NONE),
    method(COMPUTE, "halting", "The halting problem", Class::TM.or(Class::DIAGONAL)),
    method(COMPUTE, "to-halting", "Reduce acceptance to halting", Class::TM).with(&[WORD]),
    method(COMPUTE, "rice", "Rice’s theorem", Class::TM).and(Class::TM).with(&[WORD]),
    method(COST, "time", "Time and space", Class::TM),
    method(COST, "time-of-two", "Time and space beside another", Class::TM).and(Class::TM),
    method(COST, "cook", "Cook’s theorem", Class::TM)
        .with(&[WORD, Field::Text("steps", "Steps", "as needed")]),
    method(COST, "certificate", "Check a certificate", Class::NONE).with(&[Field::Choice(
        "mode",
        "What to do",
        &[BY_HAND, SOLVE],
    )]),
    method(COST, "draw", "Check a certificate", Class::NONE).with(&[Field::Choice(
        "mode",
        "What to do",
        &[BY_HAND, SOLVE, ("draw", "Draw")],
    )]),
    method(COST, "cnf", "Reduce to CNF", Class::FORMULA),
    method(COST, "3-cnf", "Reduce to 3-CNF", Class::FORMULA),
    method(COST, "clique", "Reduce to clique", Class::FORMULA),
    method(COST, "vertex-cover", "Reduce to vertex cover", Class::CLIQUE),
    method(COST, "hamiltonian-cycle", "Reduce to Hamiltonian cycle", Class::COVER),
    method(COST, "tour", "Reduce to a salesman’s tour", Class::CYCLE),
    method(REWRITE, "no-epsilon", "Remove ε-rules", CFG),
    method(REWRITE, "no-units", "Remove unit rules", CFG),
    method(REWRITE, "no-useless", "Remove useless symbols", CFG),
    method(REWRITE, "simplified", "Simplify: all three", CFG),
    method(REWRITE, "substitute", "Substitute a variable", CFG)
        .with(&[Field::Text("variable", "Variable", "the last")]),
    method(REWRITE, "no-left-recursion", "Remove left recursion", CFG),
    method(REWRITE, "left-factor", "Left factoring", CFG),
    method(REWRITE, "cnf", "Chomsky normal form", CFG),
    method(REWRITE, "gnf", "Greibach normal form", CFG),
    method(MINIMISE, "min-dfa", "Minimise by partition refinement", Class::REGULAR)
        .with(&[NAMES, TRAP]),
    method(MINIMISE, "table-filling", "Minimise by table filling", Class::REGULAR)
        .with(&[NAMES, TRAP]),
    method(MINIMISE, "classes", "Myhill–Nerode classes", Class::REGULAR),
    method(EXPLAIN, "match", "Match a word", Class::NONE),
    method(EXPLAIN, "closures", "ε-closures", Class::NFA),
    method(EXPLAIN, "delta-star", "δ* on a word", Class::FINITE).with(&[WORD]),
    method(EXPLAIN, "member", "Try a word", Class::NONE),
    method(PUMP, "pigeonhole", "Pump a loop of the DFA", Class::REGULAR).with(&[WORD, POWER]),
    method(PUMP, "pump-tree", "Pump a parse tree", CFG.or(Class::PDA)).with(&[WORD, POWER]),
    method(PUMP, "regular-game", "Pumping game: regular", ANY).with(&[ROLE]),
    method(PUMP, "context-free-game", "Pumping game: context-free", ANY).with(&[ROLE]),
    method(COMBINE, "union", "Union", FREE).and(FREE),
    method(COMBINE, "intersection", "Intersection", Class::REGULAR).and(FREE),
    method(
        COMBINE,
        "intersection",
        "Intersection with a regular language",
        Class::FREE_GRAMMAR.or(Class::PDA),
    )
    .and(Class::REGULAR),
    method(COMBINE, "difference", "Difference", Class::REGULAR).and(Class::REGULAR),
    method(COMBINE, "concatenation", "Concatenation", FREE).and(FREE),
    method(COMBINE, "complement", "Complement", Class::REGULAR),
    method(COMBINE, "star", "Star", FREE),
    method(COMBINE, "reverse", "Reversal", FREE),
    method(COMBINE, "substitution", "Homomorphism or substitution", Class::REGULAR)
        .with(&[Field::Text("images", "Images", "a = 01, b = 1 | ε")]),
    method(
        DECIDE,
        "solve",
        "Search for a solution",
        Class::DOMINOES.or(Class::FORMULA).or(Class::GRAPH),
    ),
    method(DECIDE, "determinism", "Is it deterministic?", Class::PDA),
    method(DECIDE, "empty", "Is the language empty?", FREE),
    method(DECIDE, "finite", "Is it finite?", FREE),
    method(DECIDE, "universal", "Does it hold every word?", Class::REGULAR),
    method(DECIDE, "included", "Is it included in another?", ANY).and(ANY),
    method(DECIDE, "equivalent", "Is it equal to another?", ANY).and(ANY),
];
