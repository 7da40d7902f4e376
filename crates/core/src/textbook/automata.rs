//! Determinizing, minimizing and comparing finite automata.

use super::error::ConstructionError;
use crate::regular::{Nfa, witness};
use crate::{Kind, Machine, SizeLimit, Word};

/// Whether two automata accept the same words, and a witness if they do not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equivalence {
    /// They accept the same words.
    Equal,
    /// Only the first accepts this word, and no shorter word tells them apart.
    OnlyInFirst(Word),
    /// Only the second accepts this word, and no shorter word tells them apart.
    OnlyInSecond(Word),
}

pub(super) fn nfa_of(machine: &Machine) -> Result<Nfa, ConstructionError> {
    if !machine.kind.is_finite_acceptor() {
        return Err(ConstructionError::NotAFiniteAutomaton(machine.kind));
    }
    if machine.starts().next().is_none() {
        return Err(ConstructionError::NoStartState);
    }
    Ok(Nfa::from(machine))
}

/// Makes a DFA with the language of a finite automaton, by the subset construction.
///
/// The DFA is complete, and has only reachable states, which are named `q0`, `q1` and so on. An
/// NFA of *n* states can need 2ⁿ, so `limit` bounds their number.
///
/// ```
/// use deltastar_core::{RegularExpression, SizeLimit, determinize};
///
/// // The words whose second symbol from the end is a.
/// let any = RegularExpression::symbol('a').union(RegularExpression::symbol('b'));
/// let expression = any.clone().star().concat(RegularExpression::symbol('a')).concat(any);
/// let nfa = expression.to_automaton()?;
/// assert!(!nfa.is_deterministic());
///
/// assert!(determinize(&nfa, SizeLimit::default())?.is_deterministic());
/// assert!(determinize(&nfa, SizeLimit::new(3)).is_err());
/// # Ok::<(), deltastar_core::ConstructionError>(())
/// ```
pub fn determinize(automaton: &Machine, limit: SizeLimit) -> Result<Machine, ConstructionError> {
    let dfa = nfa_of(automaton)?.determinize(limit)?;
    Ok(dfa.to_numbered_nfa().to_machine(Kind::Dfa))
}

/// Makes the minimal complete DFA with the language of a finite automaton, by Hopcroft's
/// algorithm.
///
/// An NFA is determinized first, within `limit`. The states are named `q0`, `q1` and so on.
///
/// ```
/// use deltastar_core::{RegularExpression, SizeLimit, minimize};
///
/// let even_length = RegularExpression::word(&['a'.into(), 'a'.into()]).star();
/// let dfa = minimize(&even_length.to_automaton()?, SizeLimit::default())?;
/// assert_eq!(dfa.states.len(), 2);
/// # Ok::<(), deltastar_core::ConstructionError>(())
/// ```
pub fn minimize(automaton: &Machine, limit: SizeLimit) -> Result<Machine, ConstructionError> {
    let dfa = nfa_of(automaton)?.determinize(limit)?.minimize();
    Ok(dfa.to_numbered_nfa().to_machine(Kind::Dfa))
}

/// Decides whether two finite automata accept the same words, and finds a shortest witness if
/// they do not.
///
/// Their alphabets may differ. `limit` bounds the sets of states that the search visits.
///
/// ```
/// use deltastar_core::{Equivalence, RegularExpression, SizeLimit, equivalence};
///
/// let a = RegularExpression::symbol('a');
/// let any_number = a.clone().star().to_automaton()?;
/// let even_number = a.clone().concat(a).star().to_automaton()?;
/// assert_eq!(
///     equivalence(&any_number, &even_number, SizeLimit::default())?,
///     Equivalence::OnlyInFirst(vec!['a'.into()]),
/// );
/// # Ok::<(), deltastar_core::ConstructionError>(())
/// ```
pub fn equivalence(
    first: &Machine,
    second: &Machine,
    limit: SizeLimit,
) -> Result<Equivalence, ConstructionError> {
    let first = nfa_of(first)?;
    let second = nfa_of(second)?;
    let differ = |in_first, in_second| in_first != in_second;
    Ok(match witness(&first, &second, differ, limit)? {
        None => Equivalence::Equal,
        Some(word) if first.accepts(&word) => Equivalence::OnlyInFirst(word),
        Some(word) => Equivalence::OnlyInSecond(word),
    })
}
