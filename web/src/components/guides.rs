//! What the page says about each kind of typed document.

use deltastar_formats::DocumentKind;

pub struct Guide {
    /// What its first view is called.
    pub view: &'static str,
    /// What its input is, if it has one.
    pub input: Option<Input>,
    /// What a lab is about.
    pub idea: Option<&'static str>,
    /// How to type it.
    pub advice: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Word,
    /// Anything else, with the label of its field.
    Other(&'static str),
}

impl Input {
    pub fn label(self) -> &'static str {
        match self {
            Self::Word => "Input word",
            Self::Other(label) => label,
        }
    }
}

/// A kind without a guide of its own gets that of grammars.
pub fn guide(kind: DocumentKind) -> &'static Guide {
    match kind {
        DocumentKind::Expression => &EXPRESSION,
        DocumentKind::SetBuilder => &SET_BUILDER,
        DocumentKind::Functions => &FUNCTIONS,
        DocumentKind::Numbering => &NUMBERING,
        DocumentKind::Diagonal => &DIAGONAL,
        DocumentKind::Dominoes => &DOMINOES,
        DocumentKind::Formula => &FORMULA,
        DocumentKind::Graph => &GRAPH,
        _ => &GRAMMAR,
    }
}

const EXPRESSION: Guide = Guide {
    view: "Expression",
    input: Some(Input::Word),
    idea: None,
    advice: "Use | for union, * for any number, ⁺ or ^+ for one or more, ? for optional, ^3 for \
             three times, and [a-z] for a range.",
};

const SET_BUILDER: Guide = Guide {
    view: "Language",
    input: Some(Input::Word),
    idea: None,
    advice: "Write it like a^i b^j : i != j, or a^(n^2), or w w^R, or w : #a(w) = #b(w). \
             Conditions take and, or, not, mod, sqrt and “is prime”.",
};

const FUNCTIONS: Guide = Guide {
    view: "Equations",
    input: Some(Input::Other("Call")),
    idea: Some(
        "Zero, successor and the projections, put together by composition and recursion, give \
         nearly every function that one meets. A search with μ, which need not end, gives all \
         that a Turing machine can compute.",
    ),
    advice: "Use Z, S, P1, P2 and numbers. Recursion is on the last argument, and mu y [ g(x, y) \
             ] is the least y at which g is 0.",
};

const NUMBERING: Guide = Guide {
    view: "Alphabet",
    input: Some(Input::Other("Sequence, word or number")),
    idea: Some(
        "A number has only one factorisation into primes, so the exponents can carry a whole \
         sequence. Words, proofs and computations then become numbers, and arithmetic can speak \
         of them.",
    ),
    advice: "Below, type a sequence like (0, 3, 2), a word over this alphabet, or a number to \
             take apart.",
};

const DIAGONAL: Guide = Guide {
    view: "Rows",
    input: None,
    idea: Some(
        "Change every entry on the diagonal of a table, and you have a row that the table lacks. \
         So no list holds all sets of numbers, and no machine decides halting.",
    ),
    advice: "Write a square of 0s and 1s for a relation, or of any digits for decimals.",
};

const DOMINOES: Guide = Guide {
    view: "Dominoes",
    input: Some(Input::Other("Your row")),
    idea: Some(
        "Can the dominoes be laid so that the tops and the bottoms spell the same word? A match \
         is easy to check, but no algorithm can always tell whether there is one.",
    ),
    advice: "Write one to a line, top first: 10 / 101.",
};

const FORMULA: Guide = Guide {
    view: "Formula",
    input: Some(Input::Other("True variables")),
    idea: Some(
        "Is there a way to set the variables that makes the formula true? Checking one is quick, \
         and no quick way to find one is known.",
    ),
    advice: "Use ¬, ∧, ∨ and →, or !, & and |. DIMACS files open too.",
};

const GRAPH: Guide = Guide {
    view: "Graph",
    input: Some(Input::Other("Your vertices")),
    idea: Some(
        "Clique, vertex cover, Hamiltonian cycle and the salesman’s tour are all NP-complete. A \
         solution is quick to check, and each problem reduces to the next.",
    ),
    advice: "Write an edge as u -- v, or u -- v: 3 with a weight. The bound is k.",
};

const GRAMMAR: Guide = Guide {
    view: "Rules",
    input: Some(Input::Word),
    idea: None,
    advice: "A rule to a line, like S -> aSb | ε. Capitals are variables, and the first left side \
             is the start.",
};
