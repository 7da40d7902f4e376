//! Searches for a match in Post's correspondence problem.
//!
//! **Idea.** All that matters of a row of dominoes is its *overhang*: what the top has beyond the
//! bottom, or the reverse. A breadth-first search over overhangs finds a shortest match, and proves
//! that there is none if it runs out of new ones. Some sets run out only when the rows are built
//! from their right end, so that is tried second. Before either, counting rules out the dominoes
//! that put one row ahead in a way that no domino can make up for.
//!
//! **Source.** Post, "A Variant of a Recursively Unsolvable Problem" (1946), states the problem and
//! proves that no method settles every set.
//!
//! **Cost.** The overhangs may grow exponentially with the number of dominoes in a row. The search
//! stops at its budget, and then says only how far it has looked.

use std::collections::BTreeSet;
use std::ops::Index;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::budgets::labs::OVERHANG_SYMBOLS_PER_SIZE;
use crate::{SizeLimit, Symbol, Word};

/// Only so many levels get an example. One for each would take room that grows with their square.
const MAX_LEVELS_WITH_EXAMPLE: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub struct Domino {
    pub top: Word,
    pub bottom: Word,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Row {
    #[default]
    Top,
    Bottom,
}

/// What one row has beyond the other.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Overhang {
    /// The row that is ahead, or the top if they are level.
    pub row: Row,
    pub symbols: Word,
}

/// A proof by counting that some dominoes are in no match: they put `row` ahead, and no domino puts
/// the other row ahead.
#[derive(Clone, Debug, PartialEq)]
pub struct Imbalance {
    /// The symbol that is counted. Without one, all are.
    pub symbol: Option<Symbol>,
    pub row: Row,
    pub dominoes: Vec<usize>,
}

/// The end of the rows that a search builds from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    /// These dominoes are a shortest match.
    Match(Vec<usize>),
    /// The imbalances leave no domino.
    NoneLeft,
    /// Every overhang that can be reached from this end has been tried.
    Exhausted(End),
    /// The budget ran out. There is no match of up to `max_length` dominoes.
    NotFound { max_length: usize },
}

/// The overhangs that take a certain number of dominoes to reach.
pub struct Level {
    pub overhang_count: usize,
    pub example: Option<Example>,
}

/// A row of dominoes, and the overhang that it leaves.
pub struct Example {
    pub dominoes: Vec<usize>,
    pub overhang: Overhang,
}

pub struct Search {
    pub imbalances: Vec<Imbalance>,
    /// The levels of the search from the left, for one domino, for two, and so on.
    pub levels: Vec<Level>,
    pub finding: Finding,
}

impl Row {
    pub const BOTH: [Self; 2] = [Self::Top, Self::Bottom];

    pub fn other(self) -> Self {
        match self {
            Self::Top => Self::Bottom,
            Self::Bottom => Self::Top,
        }
    }
}

impl Index<Row> for Domino {
    type Output = Word;

    #[inline(always)]
    fn index(&self, row: Row) -> &Word {
        match row {
            Row::Top => &self.top,
            Row::Bottom => &self.bottom,
        }
    }
}

impl Domino {
    fn reversed(&self) -> Self {
        let reversed = |word: &Word| word.iter().rev().cloned().collect();
        Self { top: reversed(&self.top), bottom: reversed(&self.bottom) }
    }
}

impl Overhang {
    /// Returns the overhang after one more domino, or `None` if the rows then disagree.
    pub fn after(&self, domino: &Domino) -> Option<Self> {
        let ahead = [&self.symbols[..], &domino[self.row]].concat();
        let behind = &domino[self.row.other()];
        match ahead.strip_prefix(&behind[..]) {
            Some([]) => Some(Self::default()),
            Some(rest) => Some(Self { row: self.row, symbols: rest.to_vec() }),
            None => {
                let rest = behind.strip_prefix(&ahead[..])?;
                Some(Self { row: self.row.other(), symbols: rest.to_vec() })
            }
        }
    }
}

/// Tells whether the dominoes with the `chosen` indices are a match.
pub fn is_match(dominoes: &[Domino], chosen: &[usize]) -> bool {
    let spelled = |row: Row| chosen.iter().flat_map(move |&domino| &dominoes[domino][row]);
    !chosen.is_empty() && spelled(Row::Top).eq(spelled(Row::Bottom))
}

pub fn search(dominoes: &[Domino], size_limit: SizeLimit) -> Search {
    let mut usable: Vec<_> = (0..dominoes.len()).collect();
    let mut imbalances = Vec::new();
    while let Some(imbalance) = find_imbalance(dominoes, &usable) {
        usable.retain(|domino| !imbalance.dominoes.contains(domino));
        imbalances.push(imbalance);
    }
    if usable.is_empty() {
        return Search { imbalances, levels: Vec::new(), finding: Finding::NoneLeft };
    }

    let (levels, mut finding) = search_from_left(dominoes, &usable, size_limit);
    if let Finding::NotFound { .. } = finding {
        finding = settle_from_right(dominoes, &usable, size_limit).unwrap_or(finding);
    }
    Search { imbalances, levels, finding }
}

/// Looks for an imbalance among the `usable` dominoes: first in length, and then in each symbol.
fn find_imbalance(dominoes: &[Domino], usable: &[usize]) -> Option<Imbalance> {
    let symbols: BTreeSet<_> =
        dominoes.iter().flat_map(|domino| domino.top.iter().chain(&domino.bottom)).collect();
    for counted in [None].into_iter().chain(symbols.into_iter().map(Some)) {
        let count = |word: &Word| match counted {
            Some(counted) => word.iter().filter(|&symbol| symbol == counted).count(),
            None => word.len(),
        };
        let putting_ahead = |row: Row| -> Vec<usize> {
            let leans = |domino: &Domino| count(&domino[row]) > count(&domino[row.other()]);
            usable.iter().copied().filter(|&domino| leans(&dominoes[domino])).collect()
        };
        for row in Row::BOTH {
            let leaning = putting_ahead(row);
            if !leaning.is_empty() && putting_ahead(row.other()).is_empty() {
                return Some(Imbalance { symbol: counted.cloned(), row, dominoes: leaning });
            }
        }
    }
    None
}

/// Searches the mirror image of the dominoes. Returns `None` if the budget runs out.
fn settle_from_right(
    dominoes: &[Domino],
    usable: &[usize],
    size_limit: SizeLimit,
) -> Option<Finding> {
    let reversed: Vec<_> = dominoes.iter().map(Domino::reversed).collect();
    let (_, finding) = search_from_left(&reversed, usable, size_limit);
    match finding {
        Finding::Match(chosen) => Some(Finding::Match(chosen.into_iter().rev().collect())),
        Finding::Exhausted(_) => Some(Finding::Exhausted(End::Right)),
        Finding::NoneLeft | Finding::NotFound { .. } => None,
    }
}

/// How an overhang was first reached: by a domino, from the overhang with the index `parent`.
#[derive(Clone, Copy, Default)]
struct Origin {
    parent: usize,
    domino: usize,
}

/// The overhangs in the order in which they were reached. The first is the empty one.
type Reached = IndexMap<Overhang, Origin, FxBuildHasher>;

fn search_from_left(
    dominoes: &[Domino],
    usable: &[usize],
    size_limit: SizeLimit,
) -> (Vec<Level>, Finding) {
    let mut reached = Reached::from_iter([(Overhang::default(), Origin::default())]);
    let mut levels = Vec::new();
    let mut frontier = 0..1;
    let mut symbols_copied = 0;
    loop {
        for parent in frontier.clone() {
            for &domino in usable {
                let overhang = &reached.keys()[parent];
                symbols_copied += 1 + overhang.symbols.len();
                (size_limit.progress)(reached.len(), "overhangs");

                let next = overhang.after(&dominoes[domino]);
                if next.as_ref().is_some_and(|next| next.symbols.is_empty()) {
                    let mut chosen = dominoes_to(parent, &reached);
                    chosen.push(domino);
                    return (levels, Finding::Match(chosen));
                }
                if symbols_copied / OVERHANG_SYMBOLS_PER_SIZE > size_limit.max {
                    let max_length = levels.len();
                    return (levels, Finding::NotFound { max_length });
                }
                if let Some(next) = next {
                    reached.entry(next).or_insert(Origin { parent, domino });
                }
            }
        }

        frontier = frontier.end..reached.len();
        if frontier.is_empty() {
            return (levels, Finding::Exhausted(End::Left));
        }
        let example = (levels.len() < MAX_LEVELS_WITH_EXAMPLE).then(|| Example {
            dominoes: dominoes_to(frontier.start, &reached),
            overhang: reached.keys()[frontier.start].clone(),
        });
        levels.push(Level { overhang_count: frontier.len(), example });
    }
}

/// Returns the row of dominoes that first reached the overhang with this index.
fn dominoes_to(mut index: usize, reached: &Reached) -> Vec<usize> {
    let mut dominoes = Vec::new();
    while index > 0 {
        let origin = reached[index];
        dominoes.push(origin.domino);
        index = origin.parent;
    }
    dominoes.reverse();
    dominoes
}
