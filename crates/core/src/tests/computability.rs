//! Functions, numberings, dominoes and the constructions on Turing machines, each against a plainer way.

use proptest::prelude::*;

use super::{seeded, short_words};
use crate::complexity::cook::Tableau;
use crate::complexity::{Answer, growth};
use crate::computability::functions::{Callee, Expression, Function, Functions};
use crate::computability::post::{self, Finding};
use crate::computability::{Table, code, constructions, numbering, tapes};
use crate::*;

/// Of any convention, with wildcards and guesses.
fn any_tm() -> impl Strategy<Value = Machine> {
    let action = (0..5_usize, 0..4_usize, 0..3_usize);
    let rules = prop::collection::vec((0..3_u32, 0..4_u32, [action.clone(), action]), 0..9);
    (rules, 1..=2_usize, any::<bool>(), 0..3_usize, 0..5, 0..8_usize).prop_map(
        |(rules, tapes, one_way, acceptance, variant, accepting)| {
            let mut machine = Machine::new(if variant == 0 { Kind::Lba } else { Kind::Tm });
            (0..4).for_each(|state| _ = machine.add_state(format!("q{state}")));
            (machine.states[0].start, machine.states[2].rejecting) =
                (true, variant == 1 && accepting != 2);
            machine.states[accepting.min(3)].accepting = true;
            machine.declared_alphabet = vec!['a'.into(), 'b'.into()];
            let conventions = &mut machine.conventions;
            (conventions.tapes, conventions.one_way, conventions.tape_acceptance) = (
                if variant == 0 { 1 } else { tapes },
                one_way && variant != 0,
                TapeAcceptance::NAMED[acceptance].0,
            );
            let symbol = |place: usize| ['a', 'b', '_'].get(place).map(|&own| Symbol::from(own));
            let action = |&(read, write, way): &(usize, usize, usize)| TapeAction {
                read: symbol(read).map_or(Pattern::ANY, Pattern::Is),
                write: symbol(write),
                direction: [Direction::Left, Direction::Right, Direction::Stay][way],
            };
            let tapes = conventions.tapes;
            machine.rules.extend(rules.iter().map(|(from, to, actions)| Rule {
                from: StateId(*from),
                to: StateId(*to),
                label: Label::Tape(actions[..tapes].iter().map(action).collect()),
            }));
            machine
        },
    )
}

fn verdict(machine: &Machine, word: &[Symbol], work: u64) -> Verdict {
    Program::new(machine.clone()).on(word).unwrap().run(Budget::work(work)).verdict()
}

/// The words on which it soon halts, and whether it accepts them.
fn soon_decided(machine: &Machine) -> Vec<(Word, bool)> {
    let verdicts = short_words(2).into_iter().map(|word| (verdict(machine, &word, 40), word));
    verdicts
        .filter(|own| matches!(own.0, Verdict::Accept | Verdict::Reject))
        .map(|(verdict, word)| (word, verdict == Verdict::Accept))
        .collect()
}

fn any_expression(arity: usize, callable: usize, recurs: bool) -> BoxedStrategy<Expression> {
    let variable = (0..arity).prop_map(|slot| Expression::Variable(slot, "x".into())).boxed();
    let leaf = prop_oneof![
        (0..3_u32).prop_map(|own| Expression::Number(own.into())),
        variable.clone(),
        if recurs { Just(Expression::Previous).boxed() } else { variable }
    ];
    let call = move |(choice, arguments): (usize, [Expression; 2])| match choice.checked_sub(2) {
        Some(id) => Expression::Call(Callee::Defined(id), arguments.into()),
        None if choice == 0 => Expression::Call(Callee::Successor, arguments[..1].into()),
        None => Expression::Call(Callee::Projection(1), arguments.into()),
    };
    leaf.prop_recursive(2, 5, 2, move |inner| {
        (0..callable + 2, [inner.clone(), inner]).prop_map(call)
    })
    .boxed()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn constructions_on_tapes_keep_the_language(machine in any_tm()) {
        let size_limit = SizeLimit::default();
        let (table, plain) = (Table::of(&machine, size_limit).unwrap(), Table::plain(&machine, size_limit).unwrap());
        let mut others = vec![table.to_machine(), tapes::single_tape(&table, size_limit).unwrap().machine, plain.to_machine()];
        others.extend((table.tapes == 1).then(|| tapes::one_way(&plain, size_limit).unwrap().to_machine()));
        prop_assert_eq!(&code::decode(&code::encode(&plain)).unwrap().moves, &plain.moves);
        for (word, accepts) in soon_decided(&machine) {
            for (place, other) in others.iter().enumerate() {
                prop_assert_eq!(verdict(other, &word, 3_000_000), if accepts { Verdict::Accept } else { Verdict::Reject }, "{} on {:?}", place, word);
            }
        }
    }

    #[test]
    fn the_machines_of_the_proofs_do_what_is_claimed(first in any_tm(), second in any_tm()) {
        prop_assume!(first.conventions.tapes == 1);
        let second = if second.conventions.tapes == 1 { second } else { first.clone() };
        let [one, other] = [&first, &second].map(|machine| Table::plain(machine, SizeLimit::default()).unwrap());
        for (word, accepts) in soon_decided(&first).into_iter().step_by(2) {
            let halting = verdict(&constructions::halting_only_to_accept(&one), &word, 3000);
            prop_assert!(halting != Verdict::Reject && (halting == Verdict::Accept) == accepts);
            let gate = constructions::gate(&one, &word, &other).machine;
            for (input, passes) in soon_decided(&second) {
                prop_assert_eq!(verdict(&gate, &input, 100_000) == Verdict::Accept, accepts && passes);
            }
        }
    }

    #[test]
    fn cooks_formula_is_satisfied_by_exactly_the_short_accepting_runs(machine in any_tm(), word in prop::collection::vec(1..3_usize, 0..3), steps in 0..5_usize) {
        let table = Table::plain(&Machine { rules: machine.rules.iter().filter(|_| machine.conventions.tapes == 1).cloned().collect(), conventions: Conventions::default(), ..machine }, SizeLimit::default()).unwrap();
        let trial = Program::new(table.to_machine()).on(&Vec::from_iter(word.iter().map(|&own| table.symbols[own].clone()))).unwrap();
        let mut level = vec![trial.start(StateId(0))];
        for _ in 0..steps {
            level = level.iter().flat_map(|config| trial.moves(config).map(|rule| trial.after(rule, config)).chain(trial.accepts(config).then(|| config.clone()))).collect();
        }
        let tableau = Tableau::new(&table, &word, steps, SizeLimit::default()).unwrap();
        let answer = tableau.cnf.solve(SizeLimit::default());
        prop_assert_eq!(matches!(answer, Answer::Yes(_)), level.iter().any(|config| trial.accepts(config)));
        if let Answer::Yes(assignment) = answer {
            let rules = tableau.rows(&assignment).iter().filter_map(|row| Some(RuleId(row.next_move? as u32))).collect();
            prop_assert_eq!(trial.follow(&Branch { start: StateId(0), rules }).verdict(), Verdict::Accept);
        }
    }

    #[test]
    fn fast_evaluation_agrees_with_rewriting(
        equations in [1, 2].map(|id| (any_expression(1, id, false), any_expression(2, id, true))),
        arguments in [0..4_u32, 0..4],
    ) {
        let add = (Expression::Variable(0, "x".into()), Expression::Call(Callee::Successor, vec![Expression::Previous]));
        let functions = Functions([add].into_iter().chain(equations).map(|(base, step)| Function { name: String::new(), arity: 2, base, step: Some(step) }).collect());
        let call = Expression::Call(Callee::Defined(2), arguments.map(|own| Expression::Number(own.into())).into());
        let mut term = call.clone();
        (0..3000).take_while(|_| term.size() < 200 && functions.rewrite(term.next_part(), &mut 0).unwrap().is_some()).count();
        if let Expression::Number(value) = term {
            prop_assert_eq!(functions.evaluate(&call, &mut 1_000_000, &|_| {}), Ok(value));
        }
    }

    #[test]
    fn a_number_gives_back_its_sequence(mut sequence in prop::collection::vec(0..9_u32, 0..30)) {
        sequence.push(1);
        prop_assert_eq!(numbering::sequence_of(&numbering::number_of(&sequence).unwrap()), Some(sequence));
    }

    #[test]
    fn the_search_for_a_match_agrees_with_trying_every_row(dominoes in prop::collection::vec([super::machines::word(&['a', 'b'], 0..4), super::machines::word(&['a', 'b'], 1..4)], 1..4)) {
        let count = dominoes.len();
        let rows = (1..=5).flat_map(|length| (0..count.pow(length)).map(move |code| Vec::from_iter((0..length).map(|place| code / count.pow(place) % count))));
        let spelled = |chosen: &[usize], row: usize| Vec::from_iter(chosen.iter().flat_map(|&place| dominoes[place][row].clone()));
        let shortest = { rows }.find(|chosen| spelled(chosen, 0) == spelled(chosen, 1)).map(|chosen| chosen.len());
        match post::search(&dominoes, SizeLimit::new(1000)).finding {
            Finding::Match(chosen) => prop_assert!(spelled(&chosen, 0) == spelled(&chosen, 1) && post::is_match(&dominoes, &chosen) && shortest.map_or(chosen.len() > 5, |own| own == chosen.len())),
            _ => prop_assert_eq!(shortest, None),
        }
    }
}

#[test]
fn each_curve_is_recognised_under_lower_terms_and_wobble() {
    type Curve = fn(u64) -> u64;
    let curves: [(&str, Curve); 6] = [
        ("1", |_| 4),
        ("n", |n| 3 * n + n % 2),
        ("n log n", |n| 2 * n * u64::from((n + 1).ilog2())),
        ("n²", |n| n * n / 2 + 9 * n + n % 2),
        ("n³", |n| n * n * n + 7),
        ("2ⁿ", |n| 1 << n),
    ];
    for (name, curve) in curves {
        assert_eq!(growth::fit(&Vec::from_iter((0..=32).map(curve))).unwrap().0, name);
    }
}
