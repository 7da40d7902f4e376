//! Grammars of types 0 to 3: whether and how they generate a word, and what can be made of them.

// What a grammar is, and what can be read off its rules.
mod analysis;
mod classes;
mod definition;
mod derivation;
mod first_follow;
mod numbered;
mod tree;

// Deciding and parsing words.
mod cyk;
mod earley;
mod ll;
mod lr;
mod lr_parser;
mod membership;
mod search;

// Rewriting a context-free grammar into another for the same language.
mod chomsky;
mod greibach;
mod left_factoring;
mod left_recursion;
mod long_rules;
mod rewriter;
mod simplify;
mod substitution;

// The words of a language.
mod ambiguity;
mod words;

// Other languages, and machines.
mod linear;
mod operations;
mod pushdown;
mod triples;

pub use ambiguity::{AmbiguitySearch, AmbiguousWord};
pub use analysis::{Discoveries, Discovery};
pub use chomsky::Isolate;
pub use classes::Form;
pub use cyk::{Cyk, CykEntry, CykTree, Substring};
pub use definition::{Grammar, Item, Production};
pub use derivation::{GrowingTree, PartialDerivation, Rewriting};
pub use earley::Parse;
pub use first_follow::{Growth, Lookahead, SetKind, Sets};
pub use left_recursion::Repeats;
pub use linear::Side;
pub use ll::{LlConfiguration, LlEnding, LlMove, LlParse, LlStep, LlTable};
pub use lr::{Action, LrItem, LrState, LrTable};
pub use lr_parser::{LrConfiguration, LrEnding, LrMove, LrParse, LrStackEntry, LrStep, LrTree};
pub use rewriter::{Cause, Change, Rewriter};
pub use tree::{DerivationStep, Node, ParseTree};
pub use words::Words;

/// A set that keeps the order of insertion, so that no output depends on a hash.
type Set<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// A map that keeps the order of insertion.
type Map<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
