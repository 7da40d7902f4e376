//! The solvers and every reduction, against trying all certificates.

use proptest::prelude::*;

use super::computability::any_tm;
use super::seeded;
use crate::complexity::cook::Tableau;
use crate::complexity::growth;
use crate::complexity::hamilton::Gadgets;
use crate::complexity::{Answer, Cnf, Formula, Graph, Instance, Literal, Node, Question};
use crate::computability::Table;
use crate::{Branch, Conventions, Program, RuleId, SizeLimit, StateId, Verdict, Word};

fn any_formula() -> impl Strategy<Value = Formula> {
    prop::collection::vec((0..3_usize, any::<[bool; 3]>(), any::<prop::sample::Index>()), 1..7)
        .prop_map(|leaves| {
            let (mut nodes, mut roots) = (Vec::new(), Vec::new());
            let mut add = |node, is_negated: bool| {
                nodes
                    .extend([node].into_iter().chain(is_negated.then_some(Node::Not(nodes.len()))));
                nodes.len() - 1
            };
            roots.extend(leaves.iter().map(|own| add(Node::Variable(own.0), own.1[0])));
            for (_, [_, is_and, is_negated], place) in &leaves[1..] {
                let (left, right) = (roots.swap_remove(place.index(roots.len())), roots.remove(0));
                roots.push(add(
                    if *is_and { Node::And(left, right) } else { Node::Or(left, right) },
                    *is_negated,
                ));
            }
            Formula { names: vec!["y1".into(), "b".into(), "c".into()], nodes }
        })
}

fn any_cnf() -> impl Strategy<Value = Cnf> {
    let clause = prop_oneof![3 => 1..2_usize, 1 => 2..7_usize].prop_flat_map(|size| {
        prop::collection::vec(
            (0..3_usize, any::<bool>()).prop_map(|own| Literal(own.0, own.1)),
            size,
        )
    });
    prop::collection::vec(clause, 1..6)
        .prop_map(|clauses| Cnf { names: vec!["a".into(), "b".into(), "z1".into()], clauses })
}

fn any_instance(question: Question, max: usize) -> impl Strategy<Value = Instance> {
    (
        1..=max,
        prop::collection::vec(0..5_u64, 15),
        0..if question == Question::Tour { 12 } else { 5_u64 },
    )
        .prop_map(move |(count, weights, k)| {
            let mut graph = Graph {
                names: (0..count).map(|vertex| format!("v{vertex}")).collect(),
                ..Graph::default()
            };
            graph
                .pairs()
                .zip(weights)
                .filter(|own| own.1 < 3)
                .for_each(|([a, b], weight)| graph.join(a, b, weight + 1));
            Instance { graph, question, k }
        })
}

fn assignments() -> impl Iterator<Item = Vec<bool>> {
    (0..8).map(|bits| (0..3).map(|place| bits >> place & 1 == 1).collect())
}

/// Every certificate, found by the definitions alone.
fn certificates(Instance { graph, question, k }: &Instance) -> Vec<Vec<usize>> {
    let count = graph.names.len();
    let mut lists = vec![Vec::new()];
    for place in 0.. {
        let Some(list) = lists.get(place).cloned() else { break };
        lists.extend(
            (0..count)
                .filter(|vertex| {
                    list.iter()
                        .all(|own| if question.is_ordered() { own != vertex } else { own < vertex })
                })
                .map(|vertex| [&list[..], &[vertex]].concat()),
        );
    }
    let weight = |list: &[usize]| {
        (0..count)
            .map(|place| graph.weight([list[place], list[(place + 1) % count]]))
            .sum::<Option<u64>>()
    };
    lists.retain(|list| match question {
        Question::Clique => {
            list.len() as u64 >= *k
                && graph.pairs().all(|pair| {
                    graph.weight(pair).is_some() || !pair.iter().all(|end| list.contains(end))
                })
        }
        Question::Cover => {
            list.len() as u64 <= *k
                && graph.edges.keys().all(|ends| ends.iter().any(|end| list.contains(end)))
        }
        _ => {
            count > 2
                && list.len() == count
                && weight(list).is_some_and(|weight| *question == Question::Cycle || weight <= *k)
        }
    });
    lists
}

fn witness<T>(answer: Answer<T>) -> Option<T> {
    match answer {
        Answer::Yes(witness) => Some(witness),
        Answer::No => None,
        Answer::Undecided => panic!("undecided"),
    }
}

/// `forward` must carry every certificate over, and `back` whichever the solver finds.
fn assert_reduces(
    source: &Instance,
    target: &Instance,
    forward: impl Fn(&[usize]) -> Vec<usize>,
    back: impl Fn(&[usize]) -> Vec<usize>,
) -> Result<(), TestCaseError> {
    let (all, found) = (certificates(source), witness(target.solve(SizeLimit::default())));
    prop_assert_eq!(found.is_some(), !all.is_empty());
    for certificate in &all {
        prop_assert_eq!(target.flaw(&forward(certificate)), None);
    }
    prop_assert!(found.is_none_or(|found| source.flaw(&back(&found)).is_none()));
    Ok(())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn solving_and_checking_agree_with_the_definitions(instance in (0..4_usize).prop_flat_map(|place| any_instance(Question::NAMED[place].0, 6)), guess in prop::collection::vec(0..6_usize, 0..6)) {
        let (all, found) = (certificates(&instance), witness(instance.solve(SizeLimit::default())));
        prop_assert!(found.map_or(all.is_empty(), |found| all.contains(&found)));
        prop_assert!(all.iter().all(|certificate| instance.flaw(certificate).is_none()));
        let mut guess = Vec::from_iter(guess.into_iter().filter(|&vertex| vertex < instance.graph.names.len()));
        (!instance.question.is_ordered()).then(|| guess.sort_unstable());
        prop_assert_eq!(instance.flaw(&guess).is_none(), all.contains(&guess));
    }

    #[test]
    fn a_formula_reduces_to_clauses(formula in any_formula()) {
        let cnf = formula.tseitin().0;
        prop_assert!(assignments().all(|own| cnf.holds(&formula.with_gates(&own)) == formula.holds(&own)));
        prop_assert!(formula.as_cnf().is_none_or(|cnf| assignments().all(|own| cnf.holds(&own) == formula.holds(&own))));
        prop_assert!(witness(cnf.solve(SizeLimit::default())).map_or(!assignments().any(|own| formula.holds(&own)), |found| formula.holds(&found[..3])));
    }

    #[test]
    fn clauses_reduce_to_threes_and_to_a_clique(cnf in any_cnf()) {
        let (three, clique, is_satisfiable) = (cnf.to_three().0, cnf.to_clique(), assignments().any(|own| cnf.holds(&own)));
        prop_assert!(three.clauses.iter().all(|clause| clause.len() == 3));
        for own in assignments().filter(|own| cnf.holds(own)) {
            prop_assert!(three.holds(&cnf.with_links(&own)) && clique.flaw(&cnf.clique_of(&own)).is_none());
        }
        prop_assert!(witness(three.solve(SizeLimit::default())).map_or(!is_satisfiable, |found| cnf.holds(&found[..3])));
        prop_assert!(witness(clique.solve(SizeLimit::default())).map_or(!is_satisfiable, |found| cnf.holds(&cnf.assignment_of(&found))));
    }

    #[test]
    fn clique_reduces_to_cover(clique in any_instance(Question::Clique, 6)) {
        match clique.clique_to_cover() {
            Some(cover) => assert_reduces(&clique, &cover, |own| clique.graph.others(own), |own| clique.graph.others(own))?,
            None => prop_assert!(certificates(&clique).is_empty()),
        }
    }

    #[test]
    fn cover_reduces_to_cycle(cover in any_instance(Question::Cover, 4)) {
        match Gadgets::of(&cover) {
            Some(gadgets) => assert_reduces(&cover, &gadgets.target, |own| gadgets.cycle_of(own), |own| gadgets.cover_of(own))?,
            None => prop_assert!(!certificates(&cover).is_empty()),
        }
    }

    #[test]
    fn cycle_reduces_to_tour(cycle in any_instance(Question::Cycle, 6)) {
        assert_reduces(&cycle, &cycle.cycle_to_tour(), <[usize]>::to_vec, <[usize]>::to_vec)?;
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn cooks_formula_is_satisfied_by_exactly_the_short_accepting_runs(
        mut machine in any_tm(),
        word in prop::collection::vec(1..3_usize, 0..3),
        steps in 0..5_usize,
    ) {
        if machine.conventions.tapes > 1 {
            machine.rules.clear();
        }
        machine.conventions = Conventions::default();
        let table = Table::plain(&machine, SizeLimit::default()).unwrap();
        let symbols: Word = word.iter().map(|&symbol| table.symbols[symbol].clone()).collect();
        let trial = Program::new(table.to_machine()).on(&symbols).unwrap();

        let mut level = vec![trial.start(StateId(0))];
        for _ in 0..steps {
            let mut next = Vec::new();
            for config in level {
                next.extend(trial.moves(&config).map(|rule| trial.after(rule, &config)));
                if trial.accepts(&config) {
                    next.push(config);
                }
            }
            level = next;
        }
        let accepts_in_time = level.iter().any(|config| trial.accepts(config));

        let tableau = Tableau::new(&table, &word, steps, SizeLimit::default()).unwrap();
        let assignment = witness(tableau.cnf.solve(SizeLimit::default()));
        prop_assert_eq!(assignment.is_some(), accepts_in_time);
        if let Some(assignment) = assignment {
            let moves = tableau.rows(&assignment).into_iter().filter_map(|row| row.next_move);
            let rules = moves.map(|index| RuleId(index as u32)).collect();
            let run = trial.follow(&Branch { start: StateId(0), rules });
            prop_assert_eq!(run.verdict(), Verdict::Accept);
        }
    }
}

#[test]
fn each_curve_is_recognised_under_lower_terms_and_wobble() {
    let fitted = |cost: fn(u64) -> u64| {
        let costs: Vec<_> = (0..=32).map(cost).collect();
        growth::fit(&costs).unwrap().0
    };
    assert_eq!(fitted(|_| 4), "1");
    assert_eq!(fitted(|n| 3 * n + n % 2), "n");
    assert_eq!(fitted(|n| 2 * n * u64::from((n + 1).ilog2())), "n log n");
    assert_eq!(fitted(|n| n * n / 2 + 9 * n + n % 2), "n²");
    assert_eq!(fitted(|n| n * n * n + 7), "n³");
    assert_eq!(fitted(|n| 1 << n), "2ⁿ");
}
