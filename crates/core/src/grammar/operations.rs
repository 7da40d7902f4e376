//! The operations under which context-free languages are closed.

use super::triples::{Move, Triples};
use super::{Grammar, Item, Map, Production, Rewriter};
use crate::regular::Dfa;
use crate::{LimitExceeded, Names, SizeLimit, Symbol};

impl Grammar {
    /// The other grammar, with primes on the variables that this one has too.
    #[must_use]
    pub fn apart(&self, other: &Self) -> Self {
        let (own, others) = (self.variables(), other.variables());
        let mut names = Names::besides(own.iter().chain(&others).map(Symbol::as_str));
        let new: Map<&Symbol, Symbol> = others
            .iter()
            .map(|name| {
                (
                    name,
                    if own.contains(name) {
                        names.like(name.as_str()).as_str().into()
                    } else {
                        name.clone()
                    },
                )
            })
            .collect();
        other.renamed(&new)
    }

    /// With S for the start, and A, B, C and so on for the other variables.
    #[must_use]
    pub fn lettered(&self) -> Self {
        let (variables, letters) = (
            self.variables(),
            ["S".to_owned()]
                .into_iter()
                .chain((0..).map(Names::letter).filter(|letter| letter != "S")),
        );
        self.renamed(&variables.iter().zip(letters.map(|letter| letter.as_str().into())).collect())
    }

    fn renamed(&self, new: &Map<&Symbol, Symbol>) -> Self {
        let side = |items: &[Item]| {
            items
                .iter()
                .map(|item| {
                    item.variable().map_or(item.clone(), |name| Item::Variable(new[name].clone()))
                })
                .collect()
        };
        let productions = self
            .productions
            .iter()
            .map(|rule| Production { left: side(&rule.left), right: side(&rule.right) });
        Self { start: new[&self.start].clone(), productions: productions.collect() }
    }

    /// All their rules under a new start. Each of its right sides lists places among the parts; the place after
    /// the last is the new start itself. The parts must share no variable.
    pub fn joined(parts: &[&Self], rights: &[&[usize]]) -> Self {
        let variables = Vec::from_iter(parts.iter().flat_map(|part| part.variables()));
        let start: Symbol =
            Names::besides(variables.iter().map(Symbol::as_str)).like("S0").as_str().into();
        let item = |&place: &usize| {
            Item::Variable(parts.get(place).map_or(&start, |part| &part.start).clone())
        };
        let new =
            rights.iter().map(|right| Production::new(&start, right.iter().map(item).collect()));
        Self {
            productions: new
                .chain(parts.iter().flat_map(|part| part.productions.clone()))
                .collect(),
            start,
        }
    }

    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        for rule in &mut reversed.productions {
            rule.left.reverse();
            rule.right.reverse();
        }
        reversed
    }

    /// A variable [p,A,q] derives the words of A that take the DFA from p to q.
    pub fn intersected(
        &self,
        dfa: &Dfa,
        names: &[String],
        size_limit: SizeLimit,
    ) -> Result<Self, LimitExceeded> {
        let mut rewriter = Rewriter::new(self, size_limit);
        if self.productions.iter().any(|rule| {
            Triples::is_too_long(
                rule.right.iter().filter(|item| item.is_variable()).count(),
                dfa.size(),
            )
        }) {
            rewriter.shorten_rules()?;
        }
        let (grammar, mut moves) = (rewriter.grammar(), Vec::new());
        size_limit.allow(
            dfa.size().saturating_mul(grammar.productions.len() + dfa.alphabet.len()),
            "rules",
        )?;
        for from in dfa.ids() {
            let expansions = grammar.productions.iter().map(|rule| Move {
                from,
                top: rule.left[0].clone(),
                read: Vec::new(),
                to: from,
                push: rule.right.clone(),
            });
            let matches = dfa.alphabet.iter().zip(dfa.row(from)).map(|(symbol, &to)| Move {
                from,
                top: Item::Terminal(symbol.clone()),
                read: Vec::new(),
                to,
                push: Vec::new(),
            });
            moves.extend(expansions.chain(matches));
        }
        let triples =
            Triples { moves, names, start: dfa.start, bottom: Item::Variable(grammar.start) };
        Ok(triples.grammar(&|state| dfa.is_accepting(state), size_limit)?.0)
    }
}
