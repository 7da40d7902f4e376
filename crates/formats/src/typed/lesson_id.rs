//! The lessons that a file or the command line can ask for.

use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// A lesson. Its [`key`](crate::Keyword::key) is the `method` in files and the `--to` of the
/// command line. One lesson may cover several kinds of document, each in its own way.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
pub enum LessonId {
    // Deriving and parsing.
    Derive,
    ByHand,
    Trees,
    Ambiguity,
    Cyk,
    FirstFollow,
    #[strum(serialize = "ll1")]
    Ll1,
    #[strum(serialize = "slr1")]
    Slr1,

    // Converting.
    Nfa,
    Dfa,
    NoEpsilon,
    Regex,
    Arden,
    Simplified,
    Grammar,
    LeftLinear,
    Pda,
    BottomUpPda,
    GreibachPda,
    EmptyStack,
    FinalState,
    Mealy,
    Moore,
    SingleTape,
    OneWay,

    // Computability.
    Evaluate,
    Schema,
    Numbering,
    Godel,
    Encode,
    Decode,
    UniversalMachine,
    Diagonal,
    Halting,
    ToHalting,
    Rice,

    // Complexity.
    Time,
    TimeOfTwo,
    Cook,
    Certificate,
    #[strum(serialize = "draw")]
    GraphCertificate,
    #[strum(serialize = "3-cnf")]
    ThreeCnf,
    Clique,
    VertexCover,
    HamiltonianCycle,
    Tour,

    // Rewriting a grammar. `Cnf` is also the conjunctive normal form of a formula.
    NoUnits,
    NoUseless,
    Substitute,
    NoLeftRecursion,
    LeftFactor,
    Cnf,
    Gnf,

    // Minimising.
    MinDfa,
    TableFilling,
    Classes,

    // Explaining.
    Match,
    Closures,
    DeltaStar,
    Member,

    // Pumping.
    Pigeonhole,
    PumpTree,
    RegularGame,
    ContextFreeGame,

    // Making a new language.
    Union,
    Intersection,
    Difference,
    Concatenation,
    Complement,
    Star,
    Reverse,
    Substitution,

    // Deciding.
    Solve,
    Determinism,
    Empty,
    Finite,
    Universal,
    Included,
    Equivalent,
}
