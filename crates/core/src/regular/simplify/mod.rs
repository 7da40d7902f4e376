//! Shortens an expression by named identities, innermost part first.
//!
//! An identity is applied only where it lowers the weight, so simplifying ends. Comparing parts uses up fuel, and
//! without fuel the expression stays as it is: longer, but right.

use super::{Shape, Term};
use crate::Read;

/// One use of an identity.
pub struct Rewrite {
    /// Written with `+` for union.
    pub identity: &'static str,
    pub before: Term,
    pub after: Term,
}

pub struct Simplifier {
    fuel: u64,
}

type Found = Option<(&'static str, Term)>;

impl Default for Simplifier {
    fn default() -> Self {
        Self { fuel: 20_000_000 }
    }
}

fn without(parts: &[Term], place: usize) -> impl Iterator<Item = Term> {
    parts.iter().enumerate().filter(move |own| own.0 != place).map(|own| own.1.clone())
}

fn spliced(parts: &[Term], places: std::ops::Range<usize>, new: Term) -> Term {
    Term::concatenation([&parts[..places.start], &[new], &parts[places.end..]].concat())
}

fn starred(term: &Term) -> Option<&Term> {
    if let Shape::Star(inner) = term.shape() { Some(inner) } else { None }
}

/// The r of rr*, r*r or r⁺.
fn repeated(term: &Term) -> Option<&Term> {
    fn beside<'a>((star, rest): (&'a Term, &[Term])) -> Option<&'a Term> {
        starred(star).filter(|inner| inner.factors() == rest)
    }
    match term.shape() {
        Shape::Plus(inner) => Some(inner),
        _ => term
            .factors()
            .split_last()
            .and_then(beside)
            .or_else(|| term.factors().split_first().and_then(beside)),
    }
}

impl Simplifier {
    pub fn simplify(&mut self, term: &Term) -> Term {
        let mut term = term.clone();
        while let Some((next, _)) = self.step(&term) {
            term = next;
        }
        term
    }

    /// The whole expression after one more identity, if any applies.
    pub fn step(&mut self, term: &Term) -> Option<(Term, Rewrite)> {
        if term.is_simplest().get() || !self.spend(term.shape().parts().len()) {
            return None;
        }
        for (place, part) in term.shape().parts().iter().enumerate() {
            if let Some((part, rewrite)) = self.step(part) {
                return Some((term.with_part(place, part), rewrite));
            }
        }
        let found = match term.shape() {
            Shape::Union(parts) => self.in_union(parts).or_else(|| self.factored(term)),
            Shape::Concatenation(parts) => self.in_concatenation(parts),
            Shape::Star(inner) => self.under_star(inner),
            Shape::Plus(inner) if inner.is_nullable() => {
                Some(("r⁺ = r* if r matches ε", inner.star()))
            }
            Shape::Plus(inner) if matches!(inner.shape(), Shape::Nothing) => {
                Some(("∅⁺ = ∅", inner.clone()))
            }
            Shape::Plus(inner) if matches!(inner.shape(), Shape::Plus(_)) => {
                Some(("(r⁺)⁺ = r⁺", inner.clone()))
            }
            Shape::Optional(inner) if inner.is_nullable() => {
                Some(("r? = r if r matches ε", inner.clone()))
            }
            Shape::Optional(inner) if matches!(inner.shape(), Shape::Nothing) => {
                Some(("∅? = ε", Shape::Empty.into()))
            }
            Shape::Optional(inner) => repeated(inner).map(|inner| ("(r⁺)? = r*", inner.star())),
            Shape::Power(_, 0) => Some(("r⁰ = ε", Shape::Empty.into())),
            Shape::Power(inner, 1) => Some(("r¹ = r", inner.clone())),
            Shape::Power(inner, _)
                if matches!(inner.shape(), Shape::Star(_) | Shape::Empty | Shape::Nothing) =>
            {
                Some(("rⁿ = r if rr = r", inner.clone()))
            }
            _ => None,
        };
        let found = found.filter(|(_, after)| after.weight() < term.weight());
        term.is_simplest().set(found.is_none());
        found.map(|(identity, after)| {
            (after.clone(), Rewrite { identity, before: term.clone(), after })
        })
    }

    fn spend(&mut self, fuel: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(fuel as u64 + 1);
        self.fuel > 0
    }

    fn in_union(&mut self, parts: &[Term]) -> Found {
        if !self.spend(parts.len().saturating_mul(parts.len())) {
            return None;
        }
        for (place, part) in parts.iter().enumerate().rev() {
            let identity = match without(parts, place).find(|other| self.includes(other, part)) {
                None => continue,
                Some(_) if matches!(part.shape(), Shape::Nothing) => "r + ∅ = r",
                Some(other) if other == *part => "r + r = r",
                Some(_) if matches!(part.shape(), Shape::Empty) => "ε + r = r if r matches ε",
                Some(_) => "r + s = s if r ⊆ s",
            };
            return Some((identity, Term::union(without(parts, place))));
        }
        let empty = parts.iter().position(|part| matches!(part.shape(), Shape::Empty))?;
        let (place, inner) =
            parts.iter().enumerate().find_map(|(place, part)| Some((place, repeated(part)?)))?;
        let mut parts = parts.to_vec();
        parts[place] = inner.star();
        Some(("ε + rr* = r*", Term::union(without(&parts, empty))))
    }

    /// Takes a common beginning or end out of two alternatives, where that saves most.
    fn factored(&mut self, union: &Term) -> Found {
        let parts = union.alternatives();
        let mut best: Option<(usize, &'static str, [usize; 2], Term)> = None;
        for (first, second) in
            (0..parts.len()).flat_map(|second| (0..second).map(move |first| (first, second)))
        {
            let (a, b) = (parts[first].factors(), parts[second].factors());
            let front = a.iter().zip(b).take_while(|(a, b)| a == b).count();
            let back = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
            if !self.spend(front + back) {
                return None;
            }
            for (front, back, identity) in
                [(front, 0, "rs + rt = r(s + t)"), (0, back, "sr + tr = (s + t)r")]
            {
                if front + back == 0 {
                    continue;
                }
                let middles = [a, b].map(|side| {
                    Term::concatenation(side[front..side.len() - back].iter().cloned())
                });
                let (identity, middle) = match self.in_union(&middles) {
                    Some(("ε + rr* = r*", star)) => {
                        (if back > 0 { "s + rr*s = r*s" } else { "s + srr* = sr*" }, star)
                    }
                    _ => (identity, Term::union(middles)),
                };
                let joined = spliced(a, front..a.len() - back, middle);
                // A gain of one only trades a symbol for ε and brackets.
                let gain = (parts[first].weight() + parts[second].weight())
                    .saturating_sub(joined.weight());
                if gain > best.as_ref().map_or(0, |best| best.0) {
                    best = Some((gain, identity, [first, second], joined));
                }
            }
        }
        let (_, identity, [first, second], joined) = best?;
        let mut parts = parts.to_vec();
        parts[first] = joined;
        Some((identity, Term::union(without(&parts, second))))
    }

    fn in_concatenation(&mut self, parts: &[Term]) -> Found {
        if parts.iter().any(|part| matches!(part.shape(), Shape::Nothing)) {
            return Some(("∅r = r∅ = ∅", Shape::Nothing.into()));
        }
        if let Some(place) = parts.iter().position(|part| matches!(part.shape(), Shape::Empty)) {
            return Some(("εr = rε = r", Term::concatenation(without(parts, place))));
        }
        for (place, pair) in parts.windows(2).enumerate() {
            for (star, other, is_star_first) in
                [(&pair[0], &pair[1], true), (&pair[1], &pair[0], false)]
            {
                let Some(inner) = starred(star) else { continue };
                let replaced =
                    |identity, new| Some((identity, spliced(parts, place..place + 2, new)));
                if other.is_nullable() && self.includes(star, other) {
                    return replaced(
                        if star == other {
                            "r*r* = r*"
                        } else {
                            "sr* = r*s = r* if ε ⊆ s ⊆ r*"
                        },
                        star.clone(),
                    );
                }
                let round = starred(other).map(Term::factors);
                let split = round.and_then(|round| {
                    if is_star_first { round.split_last() } else { round.split_first() }
                });
                if let Some((_, rest)) = split.filter(|(end, _)| *end == star) {
                    let both =
                        Term::union([inner.clone(), Term::concatenation(rest.to_vec())]).star();
                    return replaced(
                        if is_star_first { "r*(sr*)* = (r + s)*" } else { "(r*s)*r* = (r + s)*" },
                        both,
                    );
                }
            }
        }
        None
    }

    fn under_star(&mut self, inner: &Term) -> Found {
        match inner.shape() {
            Shape::Nothing => return Some(("∅* = ε", Shape::Empty.into())),
            Shape::Empty => return Some(("ε* = ε", Shape::Empty.into())),
            Shape::Star(_) => return Some(("(r*)* = r*", inner.clone())),
            _ => {}
        }
        let parts = inner.alternatives();
        for (place, part) in parts.iter().enumerate() {
            let replaced = |identity, new| {
                Some((
                    identity,
                    Term::union([&parts[..place], &[new], &parts[place + 1..]].concat()).star(),
                ))
            };
            if !self.spend(parts.len()) {
                return None;
            }
            let others = Term::union(without(parts, place)).star();
            match (part.shape(), repeated(part)) {
                (Shape::Empty, _) => return Some(("(ε + r)* = r*", others)),
                (Shape::Star(own), _) => return replaced("(r* + s)* = (r + s)*", own.clone()),
                (Shape::Optional(own), _) => return replaced("(r?)* = r*", own.clone()),
                (_, Some(own)) => return replaced("(rr*)* = r*", own.clone()),
                (Shape::Concatenation(factors), _) if part.is_nullable() => {
                    return replaced(
                        "(rs)* = (r + s)* if both match ε",
                        Term::union(factors.clone()),
                    );
                }
                _ if parts.len() > 1 && self.includes(&others, part) => {
                    return Some(("(r + s)* = r* if s ⊆ r*", others));
                }
                (Shape::Concatenation(factors), _) => {
                    for end in [0, factors.len() - 1] {
                        if factors[end].is_nullable() && self.includes(&others, &factors[end]) {
                            return replaced(
                                "(r + r*s)* = (r + sr*)* = (r + s)*",
                                Term::concatenation(without(factors, end)),
                            );
                        }
                    }
                }
                _ => {}
            }
        }
        None
    }

    /// Whether the shapes alone show that every word of `small` is one of `big`.
    fn includes(&mut self, big: &Term, small: &Term) -> bool {
        if !self.spend(0) || (small.is_nullable() && !big.is_nullable()) {
            return false;
        }
        match (big.shape(), small.shape()) {
            _ if big == small => true,
            (_, Shape::Nothing | Shape::Empty) | (Shape::Any, Shape::Letter(_)) => true,
            (_, Shape::Union(parts)) => parts.iter().all(|part| self.includes(big, part)),
            (_, Shape::Optional(inner)) => self.includes(big, inner),
            (Shape::Letter(range @ Read::Range(..)), Shape::Letter(Read::Word(word))) => {
                range.can_start_with(&word[0])
            }
            (Shape::Union(parts), _) => parts.iter().any(|part| self.includes(part, small)),
            (Shape::Star(_), Shape::Star(inner) | Shape::Plus(inner) | Shape::Power(inner, _)) => {
                self.includes(big, inner)
            }
            (Shape::Star(inner), Shape::Concatenation(parts)) => {
                let round = inner.factors().len();
                parts.iter().all(|part| self.includes(big, part))
                    || self.includes(inner, small)
                    || (round > 1
                        && round < parts.len()
                        && self
                            .covers(&[inner.factors(), std::slice::from_ref(big)].concat(), parts))
            }
            (Shape::Plus(inner), Shape::Plus(own)) => self.includes(inner, own),
            (Shape::Star(inner) | Shape::Plus(inner) | Shape::Optional(inner), _) => {
                self.includes(inner, small)
            }
            (Shape::Concatenation(parts), _) => self.covers(parts, small.factors()),
            _ => false,
        }
    }

    /// Whether the small factors can be dealt out in order to the big ones.
    fn covers(&mut self, big: &[Term], small: &[Term]) -> bool {
        // How many small factors may have been dealt out so far.
        let mut counts = vec![0];
        for factor in big {
            let mut next = if factor.is_nullable() { counts.clone() } else { Vec::new() };
            for count in counts {
                let max = if starred(factor).is_some() { small.len() } else { 1 };
                let taken = small[count..]
                    .iter()
                    .take(max)
                    .take_while(|own| self.includes(factor, own))
                    .count();
                next.extend(count + 1..=count + taken);
            }
            next.sort_unstable();
            next.dedup();
            counts = next;
            if counts.is_empty() {
                return false;
            }
        }
        counts.contains(&small.len())
    }
}
