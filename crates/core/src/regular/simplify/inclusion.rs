//! A quick test that one expression's language holds another's. A yes is always right, and a no may
//! be wrong.

use super::fuel::Fuel;
use crate::Read;
use crate::regular::term::{Shape, Term};

/// Returns whether the shapes alone show that every word of `small` is a word of `big`.
pub fn includes(big: &Term, small: &Term, fuel: &mut Fuel) -> bool {
    if !fuel.spend(0) || (small.is_nullable() && !big.is_nullable()) {
        return false;
    }
    if big == small {
        return true;
    }
    // From here on, `big` matches ε if `small` does.
    match (big.shape(), small.shape()) {
        (_, Shape::Nothing | Shape::Empty) | (Shape::Any, Shape::Letter(_)) => true,
        (_, Shape::Union(parts)) => parts.iter().all(|part| includes(big, part, fuel)),
        (_, Shape::Optional(inner)) => includes(big, inner, fuel),
        (Shape::Letter(range @ Read::Range(..)), Shape::Letter(Read::Word(word))) => {
            range.can_start_with(&word[0])
        }
        (Shape::Union(parts), _) => parts.iter().any(|part| includes(part, small, fuel)),
        (Shape::Star(_), Shape::Star(inner) | Shape::Plus(inner) | Shape::Power(inner, _)) => {
            includes(big, inner, fuel)
        }
        (Shape::Star(inner), Shape::Concatenation(factors)) => {
            factors.iter().all(|factor| includes(big, factor, fuel))
                || includes(inner, small, fuel)
                || covers_once_unrolled(big, inner.factors(), factors, fuel)
        }
        (Shape::Plus(big_inner), Shape::Plus(small_inner)) => {
            includes(big_inner, small_inner, fuel)
        }
        (Shape::Star(inner) | Shape::Plus(inner) | Shape::Optional(inner), _) => {
            includes(inner, small, fuel)
        }
        (Shape::Concatenation(factors), _) => covers(factors, small.factors(), fuel),
        _ => false,
    }
}

/// Returns whether rr* covers the `small` factors, where `star` is r* and `round` is the factors
/// of r.
fn covers_once_unrolled(star: &Term, round: &[Term], small: &[Term], fuel: &mut Fuel) -> bool {
    if round.len() < 2 || round.len() >= small.len() {
        return false;
    }
    let mut unrolled = round.to_vec();
    unrolled.push(star.clone());
    covers(&unrolled, small, fuel)
}

/// Returns whether the `small` factors can be dealt out in order to `big` ones that include them.
/// A star may take several, and a factor that matches ε may take none.
fn covers(big: &[Term], small: &[Term], fuel: &mut Fuel) -> bool {
    // Each number of small factors that the big ones so far can have taken.
    let mut counts = vec![0];
    for factor in big {
        let max_taken = if matches!(factor.shape(), Shape::Star(_)) { small.len() } else { 1 };
        let mut next_counts = if factor.is_nullable() { counts.clone() } else { Vec::new() };
        for count in counts {
            let offered = small[count..].iter().take(max_taken);
            let taken = offered.take_while(|part| includes(factor, part, fuel)).count();
            next_counts.extend(count + 1..=count + taken);
        }
        if next_counts.is_empty() {
            return false;
        }
        next_counts.sort_unstable();
        next_counts.dedup();
        counts = next_counts;
    }
    counts.contains(&small.len())
}
