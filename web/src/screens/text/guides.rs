//! What the desk says about each kind of script.

use deltastar_formats::DocumentKind;

pub struct Guide {
    /// What its first view is called.
    pub view: &'static str,
    /// What a lab is about.
    pub idea: &'static str,
    /// How to type it.
    pub advice: &'static str,
    /// The label of its input; empty where it has none.
    pub input: &'static str,
}

pub fn guide(kind: DocumentKind) -> Guide {
    let [view, input, idea, advice] = match kind {
        DocumentKind::Expression => [
            "Expression",
            "Input word",
            "",
            "Use | for union, * for any number, ⁺ or ^+ for one or more, ? for optional, ^3 for three times, and [a-z] for a range.",
        ],
        DocumentKind::SetBuilder => [
            "Language",
            "Input word",
            "",
            "Write it like a^i b^j : i != j, or a^(n^2), or w w^R, or w : #a(w) = #b(w). Conditions take and, or, not, mod, sqrt and “is prime”.",
        ],
        DocumentKind::Functions => [
            "Equations",
            "Call",
            "Zero, successor and the projections, put together by composition and recursion, give nearly every function that one meets. A search with μ, which need not end, gives all that a Turing machine can compute.",
            "Use Z, S, P1, P2 and numbers. Recursion is on the last argument, and mu y [ g(x, y) ] is the least y at which g is 0.",
        ],
        DocumentKind::Numbering => [
            "Alphabet",
            "Sequence, word or number",
            "A number has only one factorisation into primes, so the exponents can carry a whole sequence. Words, proofs and computations then become numbers, and arithmetic can speak of them.",
            "Below, type a sequence like (0, 3, 2), a word over this alphabet, or a number to take apart.",
        ],
        DocumentKind::Diagonal => [
            "Rows",
            "",
            "Change every entry on the diagonal of a table, and you have a row that the table lacks. So no list holds all sets of numbers, and no machine decides halting.",
            "Write a square of 0s and 1s for a relation, or of any digits for decimals.",
        ],
        DocumentKind::Dominoes => [
            "Dominoes",
            "Your row",
            "Can the dominoes be laid so that the tops and the bottoms spell the same word? A match is easy to check, but no algorithm can always tell whether there is one.",
            "Write one to a line, top first: 10 / 101.",
        ],
        DocumentKind::Formula => [
            "Formula",
            "True variables",
            "Is there a way to set the variables that makes the formula true? Checking one is quick, and no quick way to find one is known.",
            "Use ¬, ∧, ∨ and →, or !, & and |. DIMACS files open too.",
        ],
        DocumentKind::Graph => [
            "Graph",
            "Your vertices",
            "Clique, vertex cover, Hamiltonian cycle and the salesman’s tour are all NP-complete. A solution is quick to check, and each problem reduces to the next.",
            "Write an edge as u -- v, or u -- v: 3 with a weight. The bound is k.",
        ],
        _ => [
            "Rules",
            "Input word",
            "",
            "A rule to a line, like S -> aSb | ε. Capitals are variables, and the first left side is the start.",
        ],
    };
    Guide { view, idea, advice, input }
}
