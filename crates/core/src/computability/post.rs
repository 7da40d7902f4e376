//! Post's correspondence problem: a breadth-first search over overhangs, after the cheap proofs of "no".

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::{SizeLimit, Symbol, Word};

/// Its top and its bottom.
pub type Domino = [Word; 2];

/// What one row has beyond the other.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Overhang {
    /// 0 for the top, and also where there is none.
    pub row: usize,
    pub symbols: Word,
}

/// No domino has more of the symbol, or is longer, in the other row; so those that lean to `row` are of no use.
#[derive(Clone, Debug, PartialEq)]
pub struct Imbalance {
    pub symbol: Option<Symbol>,
    pub row: usize,
    pub dominoes: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    /// A shortest one.
    Match(Vec<usize>),
    /// The imbalances leave no domino.
    NoneLeft,
    /// Every overhang that can be reached has been tried, building from the left or else from the right.
    Exhausted { is_from_right: bool },
    /// There is no match of up to this many dominoes.
    NotFound(usize),
}

/// Dominoes, and what they leave.
pub type Way = (Vec<usize>, Overhang);

pub struct Search {
    pub imbalances: Vec<Imbalance>,
    /// For each number of dominoes from 1, how many new overhangs there are, and in the early ones a way to the first.
    pub levels: Vec<(usize, Option<Way>)>,
    pub finding: Finding,
}

impl Overhang {
    /// `None` if the rows then disagree.
    pub fn after(&self, domino: &Domino) -> Option<Self> {
        let (ahead, behind) =
            ([&self.symbols[..], &domino[self.row]].concat(), &domino[1 - self.row]);
        match (ahead.strip_prefix(&behind[..]), behind.strip_prefix(&ahead[..])) {
            (Some([]), _) => Some(Self::default()),
            (Some(rest), _) => Some(Self { row: self.row, symbols: rest.to_vec() }),
            (None, rest) => Some(Self { row: 1 - self.row, symbols: rest?.to_vec() }),
        }
    }
}

pub fn is_match(dominoes: &[Domino], chosen: &[usize]) -> bool {
    !chosen.is_empty()
        && chosen
            .iter()
            .try_fold(Overhang::default(), |overhang, &place| overhang.after(&dominoes[place]))
            == Some(Overhang::default())
}

fn imbalance(dominoes: &[Domino], usable: &[usize]) -> Option<Imbalance> {
    let symbols = BTreeSet::from_iter(dominoes.iter().flatten().flatten());
    let mut measures = [None]
        .into_iter()
        .chain(symbols.into_iter().map(Some))
        .flat_map(|symbol| [(symbol, 0), (symbol, 1)]);
    measures.find_map(|(symbol, row)| {
        let count = |word: &Word| {
            word.iter().filter(|own| symbol.is_none_or(|symbol| symbol == *own)).count()
        };
        let leaning =
            |row: usize| {
                Vec::from_iter(usable.iter().copied().filter(|&place| {
                    count(&dominoes[place][row]) > count(&dominoes[place][1 - row])
                }))
            };
        Some(Imbalance { symbol: symbol.cloned(), row, dominoes: leaning(row) })
            .filter(|own| !own.dominoes.is_empty() && leaning(1 - row).is_empty())
    })
}

pub fn search(dominoes: &[Domino], size_limit: SizeLimit) -> Search {
    let (mut usable, mut imbalances) = (Vec::from_iter(0..dominoes.len()), Vec::new());
    while let Some(found) = imbalance(dominoes, &usable) {
        usable.retain(|place| !found.dominoes.contains(place));
        imbalances.push(found);
    }
    let mut forward = explore(dominoes, &usable, size_limit);
    if usable.is_empty() {
        forward.finding = Finding::NoneLeft;
    } else if let Finding::NotFound(_) = forward.finding {
        let mirrored = Vec::from_iter(
            dominoes
                .iter()
                .map(|domino| domino.clone().map(|word| word.into_iter().rev().collect())),
        );
        match explore(&mirrored, &usable, size_limit).finding {
            Finding::Match(chosen) => {
                forward.finding = Finding::Match(chosen.into_iter().rev().collect())
            }
            Finding::Exhausted { .. } => {
                forward.finding = Finding::Exhausted { is_from_right: true }
            }
            _ => {}
        }
    }
    Search { imbalances, ..forward }
}

fn explore(dominoes: &[Domino], usable: &[usize], size_limit: SizeLimit) -> Search {
    // Each with the one before it, and the domino between.
    let mut seen = IndexMap::<Overhang, (usize, usize), FxBuildHasher>::from_iter([(
        Overhang::default(),
        (0, 0),
    )]);
    let way = |seen: &IndexMap<_, (usize, usize), _>, end: usize| {
        let mut way = Vec::from_iter(
            std::iter::successors(Some(end), |&place| Some(seen[place].0))
                .take_while(|&place| place > 0)
                .map(|place| seen[place].1),
        );
        way.reverse();
        way
    };
    let (mut levels, mut level, mut work) = (Vec::new(), 0..1, 0);
    let finding = 'search: loop {
        for (place, &domino) in
            level.clone().flat_map(|place| usable.iter().map(move |domino| (place, domino)))
        {
            let Some((overhang, _)) = seen.get_index(place) else { continue };
            work += 1 + overhang.symbols.len();
            (size_limit.progress)(seen.len(), "overhangs");
            match overhang.after(&dominoes[domino]) {
                Some(next) if next.symbols.is_empty() => {
                    break 'search Finding::Match([way(&seen, place), vec![domino]].concat());
                }
                _ if work / 8 > size_limit.max => break 'search Finding::NotFound(levels.len()),
                next => next
                    .into_iter()
                    .for_each(|next| _ = seen.entry(next).or_insert((place, domino))),
            }
        }
        level = level.end..seen.len();
        if level.is_empty() {
            break Finding::Exhausted { is_from_right: false };
        }
        let shown = seen
            .get_index(level.start)
            .filter(|_| levels.len() < 50)
            .map(|own| (way(&seen, level.start), own.0.clone()));
        levels.push((level.len(), shown));
    };
    Search { imbalances: Vec::new(), levels, finding }
}
