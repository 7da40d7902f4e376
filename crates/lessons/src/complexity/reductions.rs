//! 3-SAT to clique, clique to vertex cover, and Hamiltonian cycle to tour.

use deltastar_core::complexity::{Cnf, Formula, GraphSize, Instance};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;

use super::graph_view::{GraphView, title};
use super::reducing::{
    allow_graph, certificate_or_conclude, given_assignment, produce_graph, solution_or_conclude,
};
use super::typesetting::{assignment, clause_lines, literal, vertex_list, vertex_name};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::task::Task;

/// A clause's edges get a step of their own only while the lesson has room for so many more.
const STEPS_IN_RESERVE: usize = 20;

pub fn to_clique(
    formula: &Formula,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let mut cnf = formula.to_cnf();
    let mut given = given_assignment(formula, input).map(|values| formula.carry_to_cnf(values));
    let mut preface = "";
    // Shorter clauses do as they are.
    if formula.as_cnf().is_none() || cnf.clauses.iter().any(|clause| clause.len() > 3) {
        given = given.map(|values| cnf.with_links(&values));
        cnf = cnf.to_three().cnf;
        preface = "The formula is first put into 3-CNF. ";
    }
    allow_graph(GraphSize::dense(cnf.occurrences().len()), task)?;
    let target = cnf.to_clique();
    produce_graph(&target, task, builder);
    let view = build_clause_by_clause(&cnf, &target, preface, builder);

    let Some(values) = solution_or_conclude(given, || cnf.solve(task.size_limit), builder) else {
        return Ok(());
    };
    let clique = cnf.clique_of(&values);
    view.light(&clique, Tone::Accept, builder);
    builder.formula(assignment(&cnf.names, &values));
    builder.say(prose!(
        "Forward: under a solution, pick a true literal in each clause. No two contradict, so they \
         form a clique of {}.",
        clique.len()
    ));

    view.light(&clique, Tone::Accept, builder);
    builder.formula(assignment(&formula.names, &cnf.assignment_of(&clique)));
    builder.conclude(
        "Back: a clique of that size has one vertex from each clause. Make its literals true, and \
         any other variable false.",
    );
    Ok(())
}

fn build_clause_by_clause<'a>(
    cnf: &Cnf,
    target: &'a Instance,
    preface: &str,
    builder: &mut LessonBuilder,
) -> GraphView<'a> {
    let lines = builder.lines("The clauses", clause_lines(cnf));
    let mut groups = Vec::new();
    for clause in &cnf.clauses {
        groups.push(clause.iter().map(|&member| literal(cnf, member)).collect());
    }
    let network = builder.grouped_network(title(target), target, &groups);
    builder.conceal(network.everything());
    builder.say(prose!(
        "{}Satisfying the formula means picking a true literal from each clause. The graph will \
         join the picks that can go together.",
        preface
    ));

    let mut vertices = 0..0;
    for (index, clause) in cnf.clauses.iter().enumerate() {
        vertices = vertices.end..vertices.end + clause.len();
        builder.mark(builder.cell(lines, index, 0), Tone::Lit);
        builder.reveal(network.vertices(vertices.clone()));
        builder.say(prose!(
            "Clause {} gives a vertex for each literal, with no edges among them.",
            index + 1
        ));
        if index > 0 && builder.has_room_for(STEPS_IN_RESERVE) {
            let edges = target.graph.edges.keys().filter(|[_, later]| vertices.contains(later));
            builder.reveal(network.edges(edges.copied()));
            builder.say(
                "Each is joined to every literal of an earlier clause, except its own negation.",
            );
        }
    }
    GraphView { instance: target, network }
}

/// Shows the vertices, and keeps the edges for later.
fn show_without_edges<'a>(target: &'a Instance, builder: &mut LessonBuilder) -> GraphView<'a> {
    let view = GraphView::show(target, builder);
    builder.conceal(view.network.edges(target.graph.edges.keys().copied()));
    view
}

pub fn to_cover(
    source: &Instance,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let graph = &source.graph;
    allow_graph(GraphSize::dense(graph.vertex_count()), task)?;
    let target = source.clique_to_cover().ok_or(LessonError::NotApplicable(
        "k is more than the number of vertices, so there is no such clique.",
    ))?;
    produce_graph(&target, task, builder);
    let old = GraphView::show(source, builder);
    let new = show_without_edges(&target, builder);
    builder.say(prose!(
        "The new graph is the complement: the same vertices, and exactly the missing edges. Its \
         bound is {}.",
        math!("{} − {} = {}", graph.vertex_count(), source.k as usize, target.k as usize)
    ));

    let new_edges: Vec<_> = target.graph.edges.keys().copied().collect();
    for edges in new_edges.chunk_by(|[a, _], [b, _]| a == b) {
        let [shared_end, _] = edges[0];
        builder.reveal(new.network.edges(edges.iter().copied()));
        builder.mark(old.network.vertices(edges.iter().flatten().copied()), Tone::Lit);
        builder.say(prose!(
            "{} had no edge to {}, and now it has.",
            vertex_name(graph, shared_end),
            Prose::alternatives(edges.iter().map(|&[_, other]| vertex_name(graph, other)))
        ));
    }

    let Some(clique) = certificate_or_conclude(source, input, task, builder) else { return Ok(()) };
    let cover = graph.others(&clique);
    old.light(&clique, Tone::Lit, builder);
    new.light(&cover, Tone::Accept, builder);
    builder.say(prose!(
        "Forward: no new edge lies inside the clique {}, so the others, {}, touch every one.",
        vertex_list(graph, &clique),
        vertex_list(graph, &cover)
    ));

    old.light(&clique, Tone::Accept, builder);
    new.light(&cover, Tone::Lit, builder);
    builder.conclude(prose!(
        "Back: what a cover leaves out, here {}, has no new edge inside it, and so has all the old \
         ones.",
        vertex_list(graph, &graph.others(&cover))
    ));
    Ok(())
}

pub fn to_tour(source: &Instance, input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let graph = &source.graph;
    let count = graph.vertex_count();
    allow_graph(GraphSize::dense(count), task)?;
    let target = source.cycle_to_tour();
    produce_graph(&target, task, builder);
    let old = GraphView::show(source, builder);
    let new = show_without_edges(&target, builder);
    builder.say(prose!(
        "The salesman gets the same vertices, with a road between every two, and may travel {} in \
         all.",
        count
    ));

    builder.mark(old.network.edges(graph.edges.keys().copied()), Tone::Lit);
    builder.reveal(new.network.edges(graph.edges.keys().copied()));
    builder.say(prose!("The {} get length 1.", counted(graph.edges.len(), "edge")));

    let long_roads = new.network.edges(graph.missing_edges());
    for &part in &long_roads {
        builder.tint(part, Tone::Faint);
    }
    builder.reveal(long_roads);
    builder.say("Every other pair gets length 2.");

    let Some(cycle) = certificate_or_conclude(source, input, task, builder) else { return Ok(()) };
    old.light(&cycle, Tone::Lit, builder);
    new.light(&cycle, Tone::Accept, builder);
    builder.say(prose!(
        "Forward: the cycle {} uses only roads of length 1, so it is a tour of length {}.",
        vertex_list(graph, &cycle),
        count
    ));

    old.light(&cycle, Tone::Accept, builder);
    new.light(&cycle, Tone::Lit, builder);
    builder.conclude(prose!(
        "Back: a tour has {} legs, so within that length none can be 2. It is a Hamiltonian cycle.",
        count
    ));
    Ok(())
}
