//! The documents that come with the page: the gallery, and what a new document starts as.

use deltastar_core::Kind;
use deltastar_formats::{Document, DocumentKind, MachineDocument, Setting, TypedText};

/// Includes the `.dstar` files with these names from a folder of the repository.
macro_rules! sources {
    ($folder:literal: $($name:literal),* $(,)?) => {
        [$(include_str!(concat!("../../../", $folder, "/", $name, ".dstar"))),*]
    };
}

pub struct Chapter {
    pub title: &'static str,
    examples: &'static [&'static str],
    exercises: &'static [&'static str],
}

const FIRST: &str = include_str!("../../../examples/even-palindromes.dstar");

/// The worked example that a new document of each lab starts from.
const LABS: &[&str] = &sources!["examples":
    "pump-unequal", "recursive-functions", "godel-numbers", "diagonal", "dominoes", "three-sat",
    "clique",
];

/// The gallery, in the order of a course.
pub const CHAPTERS: &[Chapter] = &[
    Chapter {
        title: "Finite automata",
        examples: &sources!["examples":
            "ends-in-ab", "multiples-of-three", "even-and-even", "third-from-the-end",
            "signed-decimals", "protocol", "subset-construction", "minimising",
            "remainder-mod-three", "twos-complement", "adder", "lexer",
        ],
        exercises: &sources!["exercises":
            "starts-with-a", "even-length", "exactly-two-a", "contains-aba", "never-bb",
            "even-a-odd-b", "same-ends", "multiples-of-five", "fourth-from-the-end",
            "a-letter-missing", "twos-or-threes", "mealy-changes", "moore-parity",
        ],
    },
    Chapter {
        title: "Expressions",
        examples: &sources!["examples":
            "no-two-ones", "identifiers", "state-elimination",
        ],
        exercises: &sources!["exercises":
            "two-ones", "even-b", "alternating", "not-ending-in-01",
        ],
    },
    Chapter {
        title: "Grammars",
        examples: &sources!["examples":
            "odd-number-of-a", "a-n-b-n", "sums-and-products", "ambiguous-sums", "dangling-else",
            "chomsky-form", "cyk", "predictive-parsing", "three-equal-blocks", "powers-of-two",
        ],
        exercises: &sources!["exercises":
            "twice-as-many", "all-palindromes", "more-a-than-b", "equal-counts", "in-chomsky-form",
        ],
    },
    Chapter {
        title: "Pushdown automata",
        examples: &sources!["examples":
            "balanced-brackets", "even-palindromes", "arithmetic-expressions",
        ],
        exercises: &sources!["exercises":
            "pda-a-n-b-n", "pda-mirror", "pda-sum",
        ],
    },
    Chapter {
        title: "Pumping",
        examples: &sources!["examples":
            "pump-a-n-b-n", "pump-unequal", "pump-equal-counts", "pump-copies", "pump-mirrors",
            "pump-squares", "pump-primes", "pump-three-blocks", "pump-roots", "pump-regular",
            "pump-and-not-regular",
        ],
        exercises: &[],
    },
    Chapter {
        title: "Turing machines",
        examples: &sources!["examples":
            "binary-increment", "zeros-then-ones", "unary-doubling", "one-tape-palindromes",
            "two-tape-palindromes", "two-tapes-on-one", "guess-a-double", "equal-abc",
            "busy-beaver-5", "endless-walker", "three-kinds-of-memory",
        ],
        exercises: &sources!["exercises":
            "tm-flip", "tm-a-n-b-n", "tm-palindromes",
        ],
    },
    Chapter {
        title: "Computability",
        examples: &sources!["examples":
            "recursive-functions", "godel-numbers", "encoding", "universal-run",
            "universal-machine", "diagonal", "halting-problem", "acceptance-to-halting", "rice",
            "dominoes", "dominoes-without-a-match",
        ],
        exercises: &[],
    },
    Chapter {
        title: "Complexity",
        examples: &sources!["examples":
            "one-tape-or-two", "satisfiability", "three-sat", "clique", "vertex-cover",
            "hamiltonian-cycle", "salesman", "sat-to-clique", "cover-to-cycle", "cook",
        ],
        exercises: &[],
    },
];

impl Chapter {
    pub fn examples(&self) -> impl Iterator<Item = Document> {
        self.examples.iter().filter_map(|source| open(source))
    }

    pub fn exercises(&self) -> impl Iterator<Item = TypedText> {
        self.exercises.iter().filter_map(|source| TypedText::read(source))
    }
}

fn open(source: &str) -> Option<Document> {
    let (document, _) = Document::open(source).ok()?;
    Some(document)
}

/// Returns what a first visit opens.
pub fn first() -> Document {
    open(FIRST).unwrap_or_else(|| empty_machine().into())
}

pub fn empty_machine() -> MachineDocument {
    MachineDocument::new(Kind::Dfa)
}

/// Returns a new document of each kind that can be started from nothing.
pub fn starters() -> Vec<Document> {
    let mut starters = Vec::from(Kind::ALL.map(|kind| MachineDocument::new(kind).into()));
    for (kind, body) in [
        (DocumentKind::Expression, "input: aabb\nexpression: (a|b)*abb\n"),
        (DocumentKind::Grammar, "input: aabb\nS -> aSb | ε\n"),
    ] {
        starters.push(Document::Draft(TypedText::new(kind, body)));
    }
    starters
}

/// Returns a new document of each lab.
pub fn lab_starters() -> Vec<Document> {
    let mut starters = Vec::new();
    for mut text in LABS.iter().filter_map(|source| TypedText::read(source)) {
        text.set(Setting::Title, "");
        text.set_tests(&[]);
        starters.push(Document::Draft(text));
    }
    starters
}
