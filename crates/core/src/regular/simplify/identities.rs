//! The identities, by the operation that they apply to. The first that fits is taken.

use std::ops::Range;

use super::fuel::Fuel;
use super::inclusion::includes;
use crate::regular::term::{Shape, Term, replaced};

/// An identity as it is shown, and the term that it gives.
type Applied = (&'static str, Term);

/// Applies an identity to the outermost operation of `term`.
pub fn apply(term: &Term, fuel: &mut Fuel) -> Option<Applied> {
    match term.shape() {
        Shape::Union(parts) => in_union(parts, fuel).or_else(|| factor_out(parts, fuel)),
        Shape::Concatenation(parts) => in_concatenation(parts, fuel),
        Shape::Star(inner) => under_star(inner, fuel),
        Shape::Plus(inner) => under_plus(inner),
        Shape::Optional(inner) => under_optional(inner),
        Shape::Power(inner, times) => under_power(inner, *times),
        Shape::Nothing | Shape::Empty | Shape::Letter(_) | Shape::Any => None,
    }
}

fn in_union(parts: &[Term], fuel: &mut Fuel) -> Option<Applied> {
    if !pay_for_pairs(parts, fuel) {
        return None;
    }
    if let Some(applied) = drop_included_alternative(parts, fuel) {
        return Some(applied);
    }
    Some(("ε + rr* = r*", absorb_empty_word(parts)?))
}

fn pay_for_pairs(parts: &[Term], fuel: &mut Fuel) -> bool {
    fuel.spend(parts.len().saturating_mul(parts.len()))
}

/// Drops the last alternative that another one includes.
fn drop_included_alternative(parts: &[Term], fuel: &mut Fuel) -> Option<Applied> {
    for (index, part) in parts.iter().enumerate().rev() {
        let Some(other) = without(parts, index).find(|other| includes(other, part, fuel)) else {
            continue;
        };
        let identity = match part.shape() {
            Shape::Nothing => "r + ∅ = r",
            _ if other == *part => "r + r = r",
            Shape::Empty => "ε + r = r if r matches ε",
            _ => "r + s = s if r ⊆ s",
        };
        return Some((identity, Term::union(without(parts, index))));
    }
    None
}

/// Makes r* of the alternatives ε and rr*, if there are such.
fn absorb_empty_word(parts: &[Term]) -> Option<Term> {
    let empty_index = parts.iter().position(|part| matches!(part.shape(), Shape::Empty))?;
    for (index, part) in parts.iter().enumerate() {
        if let Some(inner) = repeated(part) {
            let parts = replaced(parts, index, inner.star());
            return Some(Term::union(without(&parts, empty_index)));
        }
    }
    None
}

/// One end of a concatenation.
#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

/// Takes a common beginning or end out of the two alternatives where that saves most.
fn factor_out(parts: &[Term], fuel: &mut Fuel) -> Option<Applied> {
    struct Factoring {
        first: usize,
        second: usize,
        applied: Applied,
    }

    let mut best = None;
    let mut best_gain = 0;
    for second in 0..parts.len() {
        for first in 0..second {
            let sides = [parts[first].factors(), parts[second].factors()];
            let front = common_length(sides[0].iter(), sides[1].iter());
            let back = common_length(sides[0].iter().rev(), sides[1].iter().rev());
            if !fuel.spend(front + back) {
                return None;
            }
            for (end, length) in [(End::Front, front), (End::Back, back)] {
                if length == 0 {
                    continue;
                }
                let (identity, joined) = join_at(end, length, sides, fuel);
                let weight_before = parts[first].weight() + parts[second].weight();
                let gain = weight_before.saturating_sub(joined.weight());
                if gain > best_gain {
                    best_gain = gain;
                    best = Some(Factoring { first, second, applied: (identity, joined) });
                }
            }
        }
    }
    let Factoring { first, second, applied: (identity, joined) } = best?;
    let parts = replaced(parts, first, joined);
    Some((identity, Term::union(without(&parts, second))))
}

fn common_length<'a, I: Iterator<Item = &'a Term>>(first: I, second: I) -> usize {
    first.zip(second).take_while(|(one, other)| one == other).count()
}

/// Joins two alternatives, given by their factors, that share `length` factors at `end`.
fn join_at(end: End, length: usize, sides: [&[Term]; 2], fuel: &mut Fuel) -> Applied {
    let unshared = |side: &[Term]| match end {
        End::Front => length..side.len(),
        End::Back => 0..side.len() - length,
    };
    let rests = sides.map(|side| Term::concatenation(side[unshared(side)].iter().cloned()));
    // Where one rest includes the other, a later step drops it by an identity of its own.
    let may_absorb =
        pay_for_pairs(&rests, fuel) && drop_included_alternative(&rests, fuel).is_none();
    let star = if may_absorb { absorb_empty_word(&rests) } else { None };
    let identity = match (end, &star) {
        (End::Front, Some(_)) => "s + srr* = sr*",
        (End::Back, Some(_)) => "s + rr*s = r*s",
        (End::Front, None) => "rs + rt = r(s + t)",
        (End::Back, None) => "sr + tr = (s + t)r",
    };
    let middle = star.unwrap_or_else(|| Term::union(rests));
    (identity, spliced(sides[0], unshared(sides[0]), middle))
}

fn in_concatenation(parts: &[Term], fuel: &mut Fuel) -> Option<Applied> {
    if parts.iter().any(|part| matches!(part.shape(), Shape::Nothing)) {
        return Some(("∅r = r∅ = ∅", Term::nothing()));
    }
    if let Some(index) = parts.iter().position(|part| matches!(part.shape(), Shape::Empty)) {
        return Some(("εr = rε = r", Term::concatenation(without(parts, index))));
    }
    for (index, pair) in parts.windows(2).enumerate() {
        let merged = merge_with_star(&pair[0], &pair[1], End::Front, fuel)
            .or_else(|| merge_with_star(&pair[1], &pair[0], End::Back, fuel));
        if let Some((identity, merged)) = merged {
            return Some((identity, spliced(parts, index..index + 2, merged)));
        }
    }
    None
}

/// Makes one factor of two neighbours, if `star` is a star. It stands at `star_end` of the pair.
fn merge_with_star(star: &Term, other: &Term, star_end: End, fuel: &mut Fuel) -> Option<Applied> {
    let inner = starred(star)?;
    if other.is_nullable() && includes(star, other, fuel) {
        let identity =
            if star == other { "r*r* = r*" } else { "sr* = r*s = r* if ε ⊆ s ⊆ r*" };
        return Some((identity, star.clone()));
    }
    let round = starred(other)?.factors();
    let (identity, (far_factor, rest)) = match star_end {
        End::Front => ("r*(sr*)* = (r + s)*", round.split_last()?),
        End::Back => ("(r*s)*r* = (r + s)*", round.split_first()?),
    };
    if far_factor != star {
        return None;
    }
    Some((identity, Term::union([inner.clone(), Term::concatenation(rest.to_vec())]).star()))
}

fn under_star(inner: &Term, fuel: &mut Fuel) -> Option<Applied> {
    match inner.shape() {
        Shape::Nothing => return Some(("∅* = ε", Term::empty_word())),
        Shape::Empty => return Some(("ε* = ε", Term::empty_word())),
        Shape::Star(_) => return Some(("(r*)* = r*", inner.clone())),
        _ => {}
    }
    let parts = inner.alternatives();
    for (index, part) in parts.iter().enumerate() {
        if !fuel.spend(parts.len()) {
            return None;
        }
        let others = Term::union(without(parts, index)).star();
        let with_alternative = |new: Term| Term::union(replaced(parts, index, new)).star();
        if matches!(part.shape(), Shape::Empty) {
            return Some(("(ε + r)* = r*", others));
        }
        if let Some((identity, plainer)) = unwrap_under_star(part) {
            return Some((identity, with_alternative(plainer)));
        }
        if parts.len() > 1 && includes(&others, part, fuel) {
            return Some(("(r + s)* = r* if s ⊆ r*", others));
        }
        if let Some(shorter) = drop_included_end(part, &others, fuel) {
            return Some(("(r + r*s)* = (r + sr*)* = (r + s)*", with_alternative(shorter)));
        }
    }
    None
}

/// Takes from an alternative the repeating or skipping that the star around it does anyway.
fn unwrap_under_star(part: &Term) -> Option<Applied> {
    if let Some(inner) = repeated(part) {
        return Some(("(rr*)* = r*", inner.clone()));
    }
    match part.shape() {
        Shape::Star(inner) => Some(("(r* + s)* = (r + s)*", inner.clone())),
        Shape::Optional(inner) => Some(("(r?)* = r*", inner.clone())),
        Shape::Concatenation(factors) if part.is_nullable() => {
            Some(("(rs)* = (r + s)* if both match ε", Term::union(factors.clone())))
        }
        _ => None,
    }
}

/// Drops the first or the last factor of a concatenation, if it matches ε and `star` includes it.
fn drop_included_end(part: &Term, star: &Term, fuel: &mut Fuel) -> Option<Term> {
    let Shape::Concatenation(factors) = part.shape() else { return None };
    for index in [0, factors.len() - 1] {
        if factors[index].is_nullable() && includes(star, &factors[index], fuel) {
            return Some(Term::concatenation(without(factors, index)));
        }
    }
    None
}

fn under_plus(inner: &Term) -> Option<Applied> {
    if inner.is_nullable() {
        return Some(("r⁺ = r* if r matches ε", inner.star()));
    }
    match inner.shape() {
        Shape::Nothing => Some(("∅⁺ = ∅", inner.clone())),
        Shape::Plus(_) => Some(("(r⁺)⁺ = r⁺", inner.clone())),
        _ => None,
    }
}

fn under_optional(inner: &Term) -> Option<Applied> {
    if inner.is_nullable() {
        return Some(("r? = r if r matches ε", inner.clone()));
    }
    if matches!(inner.shape(), Shape::Nothing) {
        return Some(("∅? = ε", Term::empty_word()));
    }
    Some(("(r⁺)? = r*", repeated(inner)?.star()))
}

fn under_power(inner: &Term, times: usize) -> Option<Applied> {
    match (times, inner.shape()) {
        (0, _) => Some(("r⁰ = ε", Term::empty_word())),
        (1, _) => Some(("r¹ = r", inner.clone())),
        (_, Shape::Star(_) | Shape::Empty | Shape::Nothing) => {
            Some(("rⁿ = r if rr = r", inner.clone()))
        }
        _ => None,
    }
}

/// Returns all the parts but the one at `index`.
fn without(parts: &[Term], index: usize) -> impl Iterator<Item = Term> {
    parts[..index].iter().chain(&parts[index + 1..]).cloned()
}

/// Returns the concatenation of `factors` with `new` in place of those in `range`.
fn spliced(factors: &[Term], range: Range<usize>, new: Term) -> Term {
    Term::concatenation([&factors[..range.start], &[new], &factors[range.end..]].concat())
}

/// Returns the r of r*.
fn starred(term: &Term) -> Option<&Term> {
    match term.shape() {
        Shape::Star(inner) => Some(inner),
        _ => None,
    }
}

/// Returns the r of rr*, r*r or r⁺.
fn repeated(term: &Term) -> Option<&Term> {
    if let Shape::Plus(inner) = term.shape() {
        return Some(inner);
    }
    let factors = term.factors();
    for (end, rest) in [factors.split_last()?, factors.split_first()?] {
        if let Some(inner) = starred(end)
            && inner.factors() == rest
        {
            return Some(inner);
        }
    }
    None
}
