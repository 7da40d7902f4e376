//! 3-SAT to clique, clique to vertex cover, and Hamiltonian cycle to tour.

use deltastar_core::complexity::{Formula, Instance, MOST_VERTICES};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::DocumentKind;
use deltastar_formats::{Heading, written_instance};

use super::carried;
use super::formulas::{self, MOST_ROWS, clause, literal, settings};
use super::graphs::{given, goal, light, name, names, show};
use crate::builder::{LessonBuilder, Network};
use crate::error::{LessonError, Result};
use crate::task::Task;

/// Refuses a result that could not be opened.
pub fn allow(task: &Task, vertices: usize, edges: usize) -> Result {
    task.size_limit.with_max(MOST_VERTICES).allow(vertices, "vertices")?;
    Ok(task.size_limit.allow(edges, "edges")?)
}

pub fn produce(builder: &mut LessonBuilder, task: &Task, target: &Instance) {
    let heading = Heading {
        title: task
            .same_language(&format!(
                "as {}",
                deltastar_core::complexity::Question::NAMED[target.question as usize].1
            ))
            .title,
        ..Heading::default()
    };
    builder.produce(
        "graph",
        heading.typed_text(DocumentKind::Graph, &written_instance(target)).saved(),
    );
}

fn pairs(count: usize) -> usize {
    count.saturating_mul(count) / 2
}

/// Shows the vertices, and keeps the edges for later.
fn bare(target: &Instance, builder: &mut LessonBuilder) -> Network {
    let network = show(target, builder);
    builder.conceal(network.edges(target.graph.edges.keys().copied()));
    network
}

pub fn to_clique(
    formula: &Formula,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let short = formula.as_cnf().filter(|cnf| cnf.clauses.iter().all(|own| own.len() <= 3));
    let (origin, given) = (
        if short.is_some() { "" } else { "The formula is first put into 3-CNF. " },
        formulas::given(formula, input),
    );
    let (cnf, given) = match short {
        Some(cnf) => (cnf, given),
        None => {
            let (long, is_cnf) = (formula.to_cnf(), formula.as_cnf().is_some());
            let given = given.map(|values| {
                long.with_links(&if is_cnf { values } else { formula.with_gates(&values) })
            });
            (long.to_three().0, given)
        }
    };
    let all = cnf.occurrences();
    allow(task, all.len(), pairs(all.len()))?;
    let target = cnf.to_clique();
    produce(builder, task, &target);
    let lines = builder.lines(
        "The clauses",
        (0..cnf.clauses.len().min(MOST_ROWS)).map(|place| clause(&cnf, place)),
    );
    let network = builder.grouped_network(
        format!("Is there a {}?", goal(&target)),
        &target.graph,
        &Vec::from_iter(all.iter().map(|own| (own.0, literal(&cnf.names, own.1)))),
        false,
    );
    builder.conceal(network.everything());
    builder.say(prose!("{}Satisfying the formula means picking a true literal from each clause. The graph will join the picks that can go together.", origin));
    for place in 0..cnf.clauses.len() {
        let is_new = |vertex: usize| all[vertex].0 == place;
        builder.mark(builder.cell(lines, place, 0), Tone::Lit);
        builder.reveal(network.vertices((0..all.len()).filter(|&vertex| is_new(vertex))));
        builder.say(prose!(
            "Clause {} gives a vertex for each literal, with no edges among them.",
            place + 1
        ));
        if place > 0 && builder.has_room_for(20) {
            builder.reveal(
                network.edges(target.graph.edges.keys().copied().filter(|ends| is_new(ends[1]))),
            );
            builder.say(
                "Each is joined to every literal of an earlier clause, except its own negation.",
            );
        }
    }
    let Some(values) = carried(given, || cnf.solve(task.size_limit), builder) else {
        return Ok(());
    };
    let clique = cnf.clique_of(&values);
    light(&target, &network, &clique, Tone::Accept, builder);
    builder.formula(settings(&cnf.names, &values));
    builder.say(prose!("Forward: under a solution, pick a true literal in each clause. No two contradict, so they form a clique of {}.", clique.len()));
    light(&target, &network, &clique, Tone::Accept, builder);
    builder.formula(settings(&formula.names, &cnf.assignment_of(&clique)));
    builder.conclude("Back: a clique of that size has one vertex from each clause. Make its literals true, and any other variable false.");
    Ok(())
}

pub fn to_cover(
    source: &Instance,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let (graph, count) = (&source.graph, source.graph.names.len());
    allow(task, count, pairs(count))?;
    let target = source.clique_to_cover().ok_or(LessonError::NotApplicable(
        "k is more than the number of vertices, so there is no such clique.",
    ))?;
    produce(builder, task, &target);
    let (first, second) = (show(source, builder), bare(&target, builder));
    builder.say(prose!(
        "The new graph is the complement: the same vertices, and exactly the missing edges. Its bound is {}.",
        math!("{} − {} = {}", count, source.k as usize, target.k as usize)
    ));
    for edges in Vec::from_iter(target.graph.edges.keys().copied()).chunk_by(|a, b| a[0] == b[0]) {
        builder.reveal(second.edges(edges.iter().copied()));
        builder.mark(first.vertices(edges.iter().flatten().copied()), Tone::Lit);
        builder.say(prose!(
            "{} had no edge to {}, and now it has.",
            name(graph, edges[0][0]),
            Prose::alternatives(edges.iter().map(|ends| name(graph, ends[1])))
        ));
    }
    let Some(clique) = carried(given(source, input), || source.solve(task.size_limit), builder)
    else {
        return Ok(());
    };
    let cover = graph.others(&clique);
    let light_both = |builder: &mut LessonBuilder, tones: [Tone; 2]| {
        light(source, &first, &clique, tones[0], builder);
        light(&target, &second, &cover, tones[1], builder);
    };
    light_both(builder, [Tone::Lit, Tone::Accept]);
    builder.say(prose!(
        "Forward: no new edge lies inside the clique {}, so the others, {}, touch every one.",
        names(graph, &clique),
        names(graph, &cover)
    ));
    light_both(builder, [Tone::Accept, Tone::Lit]);
    builder.conclude(prose!(
        "Back: what a cover leaves out, here {}, has no new edge inside it, and so has all the old ones.",
        names(graph, &graph.others(&cover))
    ));
    Ok(())
}

pub fn to_tour(source: &Instance, input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (graph, count) = (&source.graph, source.graph.names.len());
    allow(task, count, pairs(count))?;
    let target = source.cycle_to_tour();
    produce(builder, task, &target);
    let (first, second) = (show(source, builder), bare(&target, builder));
    builder.say(prose!(
        "The salesman gets the same vertices, with a road between every two, and may travel {} in all.",
        count
    ));
    builder.mark(first.edges(graph.edges.keys().copied()), Tone::Lit);
    builder.reveal(second.edges(graph.edges.keys().copied()));
    builder.say(prose!("The {} get length 1.", counted(graph.edges.len(), "edge")));
    let missing = second.edges(graph.pairs().filter(|&pair| graph.weight(pair).is_none()));
    missing.iter().for_each(|&part| builder.tint(part, Tone::Faint));
    builder.reveal(missing);
    builder.say("Every other pair gets length 2.");
    let Some(cycle) = carried(given(source, input), || source.solve(task.size_limit), builder)
    else {
        return Ok(());
    };
    light(source, &first, &cycle, Tone::Lit, builder);
    light(&target, &second, &cycle, Tone::Accept, builder);
    builder.say(prose!(
        "Forward: the cycle {} uses only roads of length 1, so it is a tour of length {}.",
        names(graph, &cycle),
        count
    ));
    light(source, &first, &cycle, Tone::Accept, builder);
    light(&target, &second, &cycle, Tone::Lit, builder);
    builder.conclude(prose!(
        "Back: a tour has {} legs, so within that length none can be 2. It is a Hamiltonian cycle.",
        count
    ));
    Ok(())
}
