//! Context-free grammars to pushdown automata and back, and between the ways in which those accept.

mod acceptance;
mod from_grammar;
mod stack;
mod to_grammar;
