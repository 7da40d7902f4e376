//! The gallery, in the order of a course.

use deltastar_core::Kind;
use deltastar_formats::Document;

use super::work::Work;

macro_rules! examples {
    ($($name:literal),* $(,)?) => { [$(include_str!(concat!("../../../examples/", $name, ".dstar"))),*] };
}

const FIRST: &str = include_str!("../../../examples/even-palindromes.dstar");
const SOURCES: &[&str] = &examples![
    "ends-in-ab",
    "multiples-of-three",
    "even-and-even",
    "third-from-the-end",
    "signed-decimals",
    "subset-construction",
    "minimising",
    "state-elimination",
    "no-two-ones",
    "identifiers",
    "odd-number-of-a",
    "remainder-mod-three",
    "twos-complement",
    "balanced-brackets",
    "even-palindromes",
    "arithmetic-expressions",
    "a-n-b-n",
    "sums-and-products",
    "ambiguous-sums",
    "dangling-else",
    "chomsky-form",
    "cyk",
    "predictive-parsing",
    "three-equal-blocks",
    "powers-of-two",
    "binary-increment",
    "zeros-then-ones",
    "unary-doubling",
    "two-tape-palindromes",
    "guess-a-double",
    "equal-abc",
    "busy-beaver-5",
    "endless-walker",
    "three-kinds-of-memory",
];

pub fn all() -> impl Iterator<Item = Work> {
    SOURCES.iter().filter_map(|source| Some(Work::read(source).ok()?.0))
}

/// What a first visit opens.
pub fn first() -> Work {
    Work::read(FIRST).map_or_else(|_| Document::new(Kind::Dfa).into(), |(content, _)| content)
}
