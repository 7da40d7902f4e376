//! Earley's parser, for any context-free grammar as written. Time is cubic in the word at worst.
//!
//! A variable that completes without reading is remembered for its position, so that items which wait for it later
//! still move past it. That is all that ε-rules and cycles need. Where no tree is wanted, Leo's shortcut over chains of
//! completions makes right recursion linear too.

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Node, Numbered, ParseTree, Set};
use crate::{LimitExceeded, SizeLimit, Symbol};

const NONE: u32 = u32::MAX;
const MOST_NODES: usize = 200_000;

/// A rule with a dot in it.
#[derive(Clone, Copy)]
struct Dotted {
    rule: u32,
    left: u32,
    /// The item after the dot, or `NONE`.
    next: u32,
}

/// A dotted rule, and the position at which it began.
type Entry = (u32, u32);
/// The entry one step earlier, and the span that the dot moved over, or `NONE` for a terminal.
type Link = (u32, u32);

/// Up to two ways to each thing, the first of which never goes round in a circle.
#[derive(Default)]
struct Forest {
    /// By entry: its dotted rule and its links.
    entries: Vec<(u32, [Option<Link>; 2])>,
    /// By span of a variable: its finished entries.
    spans: Vec<[Option<u32>; 2]>,
}

pub struct Parse {
    items: Set<Item>,
    dotted: Vec<Dotted>,
    forest: Forest,
    root: Option<u32>,
    /// The length of the longest prefix that some word of the language starts with.
    pub viable: usize,
    /// What can come after that prefix.
    pub expected: Vec<Symbol>,
    /// Whether that prefix is itself in the language.
    pub may_end: bool,
}

impl Grammar {
    pub fn recognises(&self, word: &[Symbol]) -> bool {
        earley(self, word, false, SizeLimit::new(usize::MAX))
            .is_ok_and(|parse| parse.root.is_some())
    }

    pub fn parse(&self, word: &[Symbol], size_limit: SizeLimit) -> Result<Parse, LimitExceeded> {
        earley(self, word, true, size_limit)
    }
}

fn earley(
    grammar: &Grammar,
    word: &[Symbol],
    keeps_trees: bool,
    size_limit: SizeLimit,
) -> Result<Parse, LimitExceeded> {
    let (Numbered { items, rules, word }, productive) =
        (grammar.numbered(word), grammar.productive());
    let is_variable = Vec::from_iter(items.iter().map(Item::is_variable));
    let top = items.len() as u32;
    let mut dotted = vec![
        Dotted { rule: NONE, left: top, next: 0 },
        Dotted { rule: NONE, left: top, next: NONE },
    ];
    let (mut firsts, mut seen_rules) = (vec![Vec::new(); items.len()], Set::default());
    for (rule @ (left, right), number) in rules.iter().zip(0..) {
        // Only with such rules gone does every entry lead to a word.
        if right.iter().all(|&item| {
            items[item as usize].variable().is_none_or(|own| productive.contains_key(own))
        }) && seen_rules.insert(rule)
        {
            firsts[left[0] as usize].push(dotted.len() as u32);
            dotted.extend(right.iter().chain([&NONE]).map(|&next| Dotted {
                rule: number,
                left: left[0],
                next,
            }));
        }
    }
    // By position and variable: the entries that wait for it, with their numbers.
    let mut waiting = FxHashMap::<(u32, u32), Vec<(Entry, u32)>>::default();
    let (mut forest, mut shortcuts) = (Forest::default(), FxHashMap::default());
    let (mut seen, mut completed) =
        (FxHashMap::<Entry, u32>::default(), FxHashMap::<(u32, u32), u32>::default());
    let (mut agenda, mut scanned, mut expected) =
        (vec![((0, 0), None::<Link>)], Vec::new(), Vec::new());
    let mut position = 0;
    loop {
        let mut place = 0;
        while let Some(&(entry @ (dot, origin), link)) = agenda.get(place) {
            place += 1;
            let count = forest.entries.len() as u32;
            if let Some(known) = seen.get(&entry) {
                if let Some((_, links)) = forest.entries.get_mut(*known as usize) {
                    links[1] = links[1].or(link);
                }
                continue;
            }
            seen.insert(entry, count);
            forest.entries.extend(keeps_trees.then_some((dot, [link, None])));
            let (Dotted { left, next, .. }, moved) = (dotted[dot as usize], (dot + 1, origin));
            if next == NONE {
                let span = forest.spans.len() as u32;
                if let Some(known) = completed.get(&(origin, left)) {
                    forest
                        .spans
                        .get_mut(*known as usize)
                        .into_iter()
                        .for_each(|ways| ways[1] = ways[1].or(Some(count)));
                    continue;
                }
                completed.insert((origin, left), span);
                forest.spans.extend(keeps_trees.then_some([Some(count), None]));
                match (!keeps_trees && origin < position)
                    .then(|| topmost((origin, left), &waiting, &dotted, &mut shortcuts))
                    .flatten()
                {
                    Some(topmost) => agenda.push((topmost, None)),
                    None => {
                        let waiters = waiting.get(&(origin, left)).into_iter().flatten();
                        let fresh =
                            waiters.filter(|(entry, _)| keeps_trees || !seen.contains_key(entry));
                        agenda.extend(fresh.map(|&(entry, before)| (entry, Some((before, span)))));
                    }
                }
            } else if is_variable[next as usize] {
                let waiters = waiting.entry((position, next)).or_default();
                if waiters.is_empty() {
                    agenda.extend(
                        firsts[next as usize].iter().map(|&first| ((first, position), None)),
                    );
                }
                waiters.push((moved, count));
                agenda.extend(
                    completed.get(&(position, next)).map(|&span| (moved, Some((count, span)))),
                );
            } else {
                expected.push(next);
                scanned.extend(
                    (word.get(position as usize) == Some(&next))
                        .then_some((moved, Some((count, NONE)))),
                );
            }
        }
        size_limit.times(40).allow(forest.entries.len(), "chart entries")?;
        if scanned.is_empty() {
            let may_end = completed.contains_key(&(0, top));
            let root = completed
                .get(&(0, 0))
                .copied()
                .or(Some(0))
                .filter(|_| may_end && position as usize == word.len());
            let mut expected = Vec::from_iter(
                expected.into_iter().map(|item| items[item as usize].symbol().clone()),
            );
            expected.sort();
            expected.dedup();
            return Ok(Parse {
                items,
                dotted,
                forest,
                root,
                viable: position as usize,
                expected,
                may_end,
            });
        }
        agenda.clear();
        std::mem::swap(&mut agenda, &mut scanned);
        expected.clear();
        seen.clear();
        completed.clear();
        position += 1;
    }
}

/// Where only one entry waits for a variable and is then finished itself, the last entry of that chain.
fn topmost(
    mut key: (u32, u32),
    waiting: &FxHashMap<(u32, u32), Vec<(Entry, u32)>>,
    dotted: &[Dotted],
    shortcuts: &mut FxHashMap<(u32, u32), Entry>,
) -> Option<Entry> {
    let (mut chain, mut last) = (Vec::new(), None);
    while let Some(&[(entry, _)]) =
        waiting.get(&key).map(Vec::as_slice).filter(|all| dotted[all[0].0.0 as usize].next == NONE)
    {
        last = shortcuts.get(&key).copied().or(Some(entry));
        if shortcuts.contains_key(&key) {
            break;
        }
        chain.push(key);
        key = (entry.1, dotted[entry.0 as usize].left);
    }
    shortcuts.extend(chain.into_iter().filter_map(|key| Some((key, last?))));
    last
}

impl Parse {
    pub fn is_accepted(&self) -> bool {
        self.root.is_some()
    }

    /// `None` also where the tree would have more than 200,000 nodes.
    pub fn tree(&self) -> Option<ParseTree> {
        self.build(false).map(|(tree, _)| tree)
    }

    /// A different tree, if the word has one.
    pub fn second_tree(&self) -> Option<ParseTree> {
        self.build(true).filter(|(_, has_strayed)| *has_strayed).map(|(tree, _)| tree)
    }

    /// Takes the first way everywhere, except at the first choice if it `strays`.
    fn build(&self, strays: bool) -> Option<(ParseTree, bool)> {
        let (mut nodes, mut has_strayed) = (Vec::<Node>::new(), false);
        let mut choose = |has_second: bool| {
            usize::from(strays && has_second && !std::mem::replace(&mut has_strayed, true))
        };
        let mut pending = vec![(0, self.root?, None::<usize>)];
        while let Some((item, span, parent)) = pending.pop() {
            let own = nodes.len();
            (own < MOST_NODES).then_some(())?;
            parent.inspect(|&parent| nodes[parent].children.push(own));
            nodes.push(Node {
                item: self.items[item as usize].clone(),
                rule: None,
                parent,
                children: Vec::new(),
            });
            let Some(ways) = self.forest.spans.get(span as usize) else { continue };
            let mut entry = self.forest.entries[ways[choose(ways[1].is_some())]? as usize];
            nodes[own].rule = Some(self.dotted[entry.0 as usize].rule as usize);
            // The links lead from the last child to the first, which is the order that the stack wants.
            while let Some((before, child)) = entry.1[choose(entry.1[1].is_some())] {
                entry = self.forest.entries[before as usize];
                pending.push((self.dotted[entry.0 as usize].next, child, Some(own)));
            }
        }
        Some((ParseTree { nodes }, has_strayed))
    }
}
