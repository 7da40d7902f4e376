//! Sets the solvers and every reduction against trying all certificates.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::computability::any_tm;
use super::seeded;
use crate::complexity::cook::Tableau;
use crate::complexity::curves::{Curve, best_fit};
use crate::complexity::hamilton::Gadgets;
use crate::complexity::{
    Answer, Cnf, Connective, Formula, Graph, Instance, Literal, Node, Question,
};
use crate::computability::Table;
use crate::{Branch, Conventions, Program, RuleId, SizeLimit, StateId, Trial, Verdict, Word};

/// Returns the certificate of an answer that must be decided.
fn decided<T>(answer: Answer<T>) -> Option<T> {
    match answer {
        Answer::Yes(certificate) => Some(certificate),
        Answer::No => None,
        Answer::Undecided => panic!("the budget ran out"),
    }
}

// Formulas

const VARIABLE_COUNT: usize = 3;

/// Adds the node, perhaps under a negation, and returns the index of the whole.
fn add_node(nodes: &mut Vec<Node>, node: Node, is_negated: bool) -> usize {
    nodes.push(node);
    if is_negated {
        nodes.push(Node::Not(nodes.len() - 1));
    }
    nodes.len() - 1
}

fn any_literal() -> impl Strategy<Value = Literal> {
    let parts = (0..VARIABLE_COUNT, any::<bool>());
    parts.prop_map(|(variable, is_positive)| Literal { variable, is_positive })
}

prop_compose! {
    /// Makes formulas by joining up to six literals into one tree.
    fn any_formula()(
        leaves in vec(any_literal(), 1..=6),
        gates in vec((select(&[Connective::And, Connective::Or]), any::<(bool, Index)>()), 5),
    ) -> Formula {
        let mut nodes = Vec::new();
        let mut roots = Vec::new();
        for leaf in &leaves {
            roots.push(add_node(&mut nodes, Node::Variable(leaf.variable), !leaf.is_positive));
        }
        for &(connective, (is_negated, choice)) in &gates[..leaves.len() - 1] {
            let left = roots.swap_remove(choice.index(roots.len()));
            let right = roots.remove(0);
            roots.push(add_node(&mut nodes, Node::Gate { connective, left, right }, is_negated));
        }
        // The first name is the one that a gate would like to take.
        Formula { names: vec!["y1".into(), "b".into(), "c".into()], nodes }
    }
}

fn any_cnf() -> impl Strategy<Value = Cnf> {
    // Without many short clauses, nearly all would be satisfiable.
    let clause = prop_oneof![3 => vec(any_literal(), 1), 1 => vec(any_literal(), 2..7)];
    // The last name is the one that a link would like to take.
    let names = vec!["a".into(), "b".into(), "z1".into()];
    vec(clause, 1..6).prop_map(move |clauses| Cnf { names: names.clone(), clauses })
}

fn all_assignments() -> impl Iterator<Item = Vec<bool>> {
    let bits = |number: usize| (0..VARIABLE_COUNT).map(|bit| number >> bit & 1 == 1).collect();
    (0..1 << VARIABLE_COUNT).map(bits)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_formula_reduces_to_clauses(formula in any_formula()) {
        let cnf = formula.tseitin().cnf;
        for assignment in all_assignments() {
            let holds = formula.holds(&assignment);
            prop_assert_eq!(cnf.holds(&formula.with_gates(&assignment)), holds);
            if let Some(as_written) = formula.as_cnf() {
                prop_assert_eq!(as_written.holds(&assignment), holds);
            }
            prop_assert_eq!(formula.to_cnf().holds(&formula.carry_to_cnf(assignment)), holds);
        }
        match decided(cnf.solve(SizeLimit::default())) {
            Some(found) => prop_assert!(formula.holds(&found[..VARIABLE_COUNT])),
            None => prop_assert!(!all_assignments().any(|assignment| formula.holds(&assignment))),
        }
    }

    #[test]
    fn clauses_reduce_to_threes_and_to_a_clique(cnf in any_cnf()) {
        let three = cnf.to_three().cnf;
        let clique = cnf.to_clique();
        prop_assert!(three.clauses.iter().all(|clause| clause.len() == 3));

        let solutions: Vec<_> = all_assignments().filter(|values| cnf.holds(values)).collect();
        for solution in &solutions {
            prop_assert!(three.holds(&cnf.with_links(solution)));
            prop_assert_eq!(clique.check(&cnf.clique_of(solution)), Ok(()));
        }
        match decided(three.solve(SizeLimit::default())) {
            Some(found) => prop_assert!(cnf.holds(&found[..VARIABLE_COUNT])),
            None => prop_assert!(solutions.is_empty()),
        }
        match decided(clique.solve(SizeLimit::default())) {
            Some(found) => prop_assert!(cnf.holds(&cnf.assignment_of(&found))),
            None => prop_assert!(solutions.is_empty()),
        }
    }
}

// Graphs

const MAX_VERTICES: usize = 6;

fn any_instance(question: Question, max_vertices: usize) -> impl Strategy<Value = Instance> {
    let pair_count = max_vertices * (max_vertices - 1) / 2;
    let weights = vec(prop::option::weighted(0.6, 1..=3_u64), pair_count);
    let bounds = if question == Question::Tour { 0..12_u64 } else { 0..5 };
    (1..=max_vertices, weights, bounds).prop_map(move |(count, weights, k)| {
        let mut graph = Graph::without_edges((0..count).map(|index| format!("v{index}")).collect());
        for (pair, weight) in graph.pairs().zip(weights) {
            if let Some(weight) = weight {
                graph.join_with_weight(pair, weight);
            }
        }
        Instance { graph, question, k }
    })
}

/// Returns every list of different vertices. If order does not matter, they are the sorted ones.
fn all_candidates(instance: &Instance) -> Vec<Vec<usize>> {
    let mut lists = Vec::new();
    let mut pending = vec![Vec::new()];
    while let Some(list) = pending.pop() {
        for vertex in instance.graph.others(&list) {
            if instance.question.is_ordered() || list.iter().all(|&earlier| earlier < vertex) {
                pending.push([&list[..], &[vertex]].concat());
            }
        }
        lists.push(list);
    }
    lists
}

/// Returns the weight of the list as a Hamiltonian cycle, if it is one.
fn cycle_weight(graph: &Graph, list: &[usize]) -> Option<u64> {
    let count = graph.vertex_count();
    if count < 3 || list.len() != count {
        return None;
    }
    (0..count).map(|index| graph.weight([list[index], list[(index + 1) % count]])).sum()
}

/// Returns every certificate, found by the definitions alone.
fn all_certificates(instance: &Instance) -> Vec<Vec<usize>> {
    let Instance { graph, question, k } = instance;
    let mut lists = all_candidates(instance);
    lists.retain(|list| {
        let size = list.len() as u64;
        let is_inside = |pair: &[usize; 2]| pair.iter().all(|end| list.contains(end));
        let is_touched = |ends: &[usize; 2]| ends.iter().any(|end| list.contains(end));
        match question {
            Question::Clique => {
                size >= *k && graph.pairs().filter(is_inside).all(|pair| graph.are_joined(pair))
            }
            Question::Cover => size <= *k && graph.edges.keys().all(is_touched),
            Question::Cycle => cycle_weight(graph, list).is_some(),
            Question::Tour => cycle_weight(graph, list).is_some_and(|weight| weight <= *k),
        }
    });
    lists
}

/// Asserts that `forward` carries every certificate over, and `back` the one that the solver finds.
fn assert_reduces(
    source: &Instance,
    target: &Instance,
    forward: impl Fn(&[usize]) -> Vec<usize>,
    back: impl Fn(&[usize]) -> Vec<usize>,
) -> Result<(), TestCaseError> {
    let certificates = all_certificates(source);
    for certificate in &certificates {
        prop_assert_eq!(target.check(&forward(certificate)), Ok(()));
    }
    let found = decided(target.solve(SizeLimit::default()));
    prop_assert_eq!(found.is_none(), certificates.is_empty());
    if let Some(found) = found {
        prop_assert_eq!(source.check(&back(&found)), Ok(()));
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn solving_and_checking_agree_with_the_definitions(
        instance in select(&Question::NAMED)
            .prop_flat_map(|(question, _)| any_instance(question, MAX_VERTICES)),
        mut guess in vec(0..MAX_VERTICES, 0..6),
    ) {
        let certificates = all_certificates(&instance);
        match decided(instance.solve(SizeLimit::default())) {
            Some(found) => prop_assert!(certificates.contains(&found)),
            None => prop_assert!(certificates.is_empty()),
        }
        for certificate in &certificates {
            prop_assert_eq!(instance.check(certificate), Ok(()));
        }

        guess.retain(|&vertex| vertex < instance.graph.vertex_count());
        if !instance.question.is_ordered() {
            guess.sort_unstable();
        }
        prop_assert_eq!(instance.check(&guess).is_ok(), certificates.contains(&guess));
    }

    #[test]
    fn clique_reduces_to_cover(clique in any_instance(Question::Clique, MAX_VERTICES)) {
        let others = |chosen: &[usize]| clique.graph.others(chosen);
        match clique.clique_to_cover() {
            Some(cover) => assert_reduces(&clique, &cover, others, others)?,
            None => prop_assert!(all_certificates(&clique).is_empty()),
        }
    }

    #[test]
    fn cover_reduces_to_cycle(cover in any_instance(Question::Cover, 4)) {
        if let Some(gadgets) = Gadgets::of(&cover) {
            let forward = |cover: &[usize]| gadgets.cycle_of(cover);
            let back = |cycle: &[usize]| gadgets.cover_of(cycle);
            assert_reduces(&cover, &gadgets.target, forward, back)?;

            let max_size = Gadgets::max_size(&cover);
            prop_assert!(gadgets.target.graph.vertex_count() <= max_size.vertices);
            prop_assert!(gadgets.target.graph.edges.len() <= max_size.edges);
        } else {
            prop_assert!(!all_certificates(&cover).is_empty());
        }
    }

    #[test]
    fn cycle_reduces_to_tour(cycle in any_instance(Question::Cycle, MAX_VERTICES)) {
        assert_reduces(&cycle, &cycle.cycle_to_tour(), <[usize]>::to_vec, <[usize]>::to_vec)?;
    }
}

// Turing machines

/// Tells whether some branch accepts within so many steps, by following them all.
fn accepts_within(trial: &Trial, steps: usize) -> bool {
    let mut level = vec![trial.start(StateId(0))];
    for _ in 0..steps {
        let mut next = Vec::new();
        for config in &level {
            if trial.accepts(config) {
                return true;
            }
            next.extend(trial.moves(config).map(|rule| trial.after(rule, config)));
        }
        level = next;
    }
    level.iter().any(|config| trial.accepts(config))
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn cooks_formula_is_satisfied_by_exactly_the_short_accepting_runs(
        mut machine in any_tm(),
        word in vec(1..3_usize, 0..3),
        steps in 0..5_usize,
    ) {
        // Simulating other conventions would use up the few steps.
        if machine.conventions.tapes > 1 {
            machine.rules.clear();
        }
        machine.conventions = Conventions::default();
        let table = Table::plain(&machine, SizeLimit::default()).unwrap();
        let symbols: Word = word.iter().map(|&symbol| table.symbols[symbol].clone()).collect();
        let trial = Program::new(table.to_machine()).on(&symbols).unwrap();

        let tableau = Tableau::new(&table, &word, steps, SizeLimit::default()).unwrap();
        let assignment = decided(tableau.cnf.solve(SizeLimit::default()));
        prop_assert_eq!(assignment.is_some(), accepts_within(&trial, steps));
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
        best_fit(&costs).unwrap().curve
    };
    assert_eq!(fitted(|_| 4), Curve::Constant);
    assert_eq!(fitted(|n| 3 * n + n % 2), Curve::Linear);
    assert_eq!(fitted(|n| 2 * n * u64::from((n + 1).ilog2())), Curve::Linearithmic);
    assert_eq!(fitted(|n| n * n / 2 + 9 * n + n % 2), Curve::Quadratic);
    assert_eq!(fitted(|n| n * n * n + 7), Curve::Cubic);
    assert_eq!(fitted(|n| 1 << n), Curve::Exponential);
}
