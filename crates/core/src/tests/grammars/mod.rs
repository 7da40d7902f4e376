//! The parsers, searches and conversions of grammars, against one another and against brute force.

mod conversions;
mod oracles;
mod parsers;
mod tables;
mod with_automata;
