//! Judging on all words: regular languages, and deterministic Moore and Mealy machines.

use deltastar_core::budgets::comparison::CELLS_TRIED_FOR_A_HINT;
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter};
use deltastar_core::language::{Language, MeteredRecognizer};
use deltastar_core::regular::{Dfa, Nfa};
use deltastar_core::transducers::{Transducer, first_difference};
use deltastar_core::{LimitExceeded, SizeLimit, prose};

use crate::error::Result;
use crate::findings::{Findings, fingerprint};
use crate::sweep::{MAX_SCORED_LENGTH, Sides, Tally, likeness};

/// `None` where the two cannot be compared exactly.
pub fn compare(
    answer: Language,
    solution: Language,
    size_limit: SizeLimit,
) -> Result<Option<Findings>> {
    let mut findings = Findings {
        is_exact: true,
        basis: vec!["exactly, on all words".into()],
        ..Findings::default()
    };
    if let [Some(given), Some(wanted)] =
        [answer, solution].map(|own| Transducer::of(own.machine()?))
    {
        let mut sides = Sides {
            answer: MeteredRecognizer::new(answer)?,
            solution: MeteredRecognizer::new(solution)?,
            compares_output: true,
        };
        if let Some(word) = first_difference(&given, &wanted) {
            sides.compare_on(&word, &mut findings);
        }
        let sample = sides.sweep(&mut Findings::default());
        (findings.likeness, findings.fingerprint) = (sample.likeness, sample.fingerprint);
        return Ok(Some(findings));
    } else if !answer.is_regular() || !solution.is_regular() {
        return Ok(None);
    }
    let [given, wanted] = answer.to_nfa()?.aligned(&solution.to_nfa()?);
    let mut alphabet = given.alphabet.clone();
    alphabet.sort();
    let (given, wanted) = (given.over(&alphabet), wanted.over(&alphabet));
    let (first, second) =
        (given.subsets(size_limit)?.dfa.minimal(), wanted.subsets(size_limit)?.dfa.minimal());
    let (product, pairs) = first.product(&second, |a, b| a != b, size_limit)?;
    for is_accepted in [true, false] {
        let state = product.ids().find(|&state| {
            product.is_accepting(state)
                && first.is_accepting(pairs[state as usize].0) == is_accepted
        });
        state
            .and_then(|state| product.word_to(state))
            .into_iter()
            .for_each(|letters| findings.record_wrong_verdict(&given.spell(letters), is_accepted));
    }
    let (mut ways, mut counts) =
        (Vec::from_iter(product.ids().map(|state| f64::from(u8::from(state == 0)))), Vec::new());
    for _ in 0..=MAX_SCORED_LENGTH {
        let count = |test: fn(bool, bool) -> bool| {
            pairs
                .iter()
                .zip(&ways)
                .filter(|((a, b), _)| test(first.is_accepting(*a), second.is_accepting(*b)))
                .map(|own| own.1)
                .sum()
        };
        counts.push(Tally { right: count(|a, b| a && b), in_question: count(|a, b| a || b) });
        let mut next = vec![0.0; ways.len()];
        product.ids().for_each(|state| {
            product.row(state).iter().for_each(|&to| next[to as usize] += ways[state as usize])
        });
        ways = next;
    }
    (findings.likeness, findings.fingerprint) = (likeness(&counts), language_fingerprint(&first));
    findings.hint = (!findings.mistakes.is_empty() && answer.machine().is_some())
        .then(|| one_edit(&given, &second))
        .flatten();
    Ok(Some(findings))
}

/// Returns the states of the minimal DFA. One that leaves out moves needs no trap.
pub fn fewest_states(nfa: &Nfa, size_limit: SizeLimit) -> Result<usize, LimitExceeded> {
    let minimal = nfa.subsets(size_limit)?.dfa.minimal();
    let is_partial = nfa.all_moves().count() < nfa.states.len() * nfa.alphabet.len();
    let spared = usize::from(is_partial && minimal.traps().contains(&true));
    Ok((minimal.size() - spared).max(1))
}

/// Symbols that only lead to the trap do not count, so the alphabet does not matter.
fn language_fingerprint(minimal: &Dfa) -> u64 {
    let live = minimal.to_nfa(|_| String::new());
    let live = live.restricted(&live.useful());
    fingerprint((
        live.accepting(),
        Vec::from_iter(
            live.all_moves().map(|(from, letter, to)| (from, &live.alphabet[letter as usize], to)),
        ),
    ))
}

/// Where a single change would make the DFA right.
fn one_edit(given: &Nfa, wanted: &Dfa) -> Option<Prose> {
    (given.is_deterministic()
        && given.states.len() * given.alphabet.len() <= CELLS_TRIED_FOR_A_HINT)
        .then_some(())?;
    let (trap, width) = (given.ids().end, given.alphabet.len());
    let next = (0..=trap).flat_map(|state| {
        given.letters().map(move |letter| {
            if state == trap { trap } else { given.targets(state, letter).next().unwrap_or(trap) }
        })
    });
    let accepting = given.states.iter().map(|state| state.accepting).chain([false]).collect();
    let table = Dfa {
        alphabet: given.alphabet.clone(),
        start: given.starts()[0],
        next: next.collect(),
        accepting,
    };
    let mends = |edit: &dyn Fn(&mut Dfa)| {
        let mut edited = table.clone();
        edit(&mut edited);
        edited
            .product(wanted, |a, b| a != b, SizeLimit::default())
            .is_ok_and(|(product, _)| !product.accepting.contains(&true))
    };
    let toggle = given.ids().find(|&state| mends(&|dfa| dfa.accepting[state as usize] ^= true));
    let arrow = || {
        (0..trap as usize * width)
            .find(|&place| (0..=trap).any(|to| mends(&|dfa| dfa.next[place] = to)))
    };
    let symbol = |place: usize| {
        MathFormatter::new(Default::default()).symbol(&given.alphabet[place % width])
    };
    let advice = toggle
        .map(|state| prose!("whether {} should accept", formatter::state(given, state)))
        .or_else(|| {
            arrow().map(|place| {
                prose!(
                    "where {} goes on {}",
                    formatter::state(given, (place / width) as u32),
                    symbol(place)
                )
            })
        })
        .or_else(|| {
            given
                .ids()
                .find(|&state| mends(&|dfa| dfa.start = state))
                .map(|_| prose!("which state is the start"))
        })?;
    Some(prose!("One change would make it right. Look at {}.", advice))
}
