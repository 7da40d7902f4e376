//! The problems on graphs: a certificate checked vertex by vertex, or found.

use deltastar_core::complexity::{Answer, Flaw, Graph, Instance, Question};
use deltastar_core::describe::Prose;
use deltastar_core::{Verdict, prose};
use deltastar_diagram::Tone;
use deltastar_formats::LabMode;

use super::graph_view::{GraphView, goal, used_edges};
use super::typesetting::{vertex_list, vertex_name};
use crate::builder::LessonBuilder;
use crate::certificate::{certificate_words, offer, offer_mode};
use crate::error::{LessonError, Result};
use crate::lesson::OfferTarget;
use crate::task::Task;

/// So many vertices of a certificate get a step each. The rest are checked unseen.
const MAX_STEPS_SHOWN: usize = 80;

/// Reads a list of vertices.
pub fn read_chosen(graph: &Graph, input: &str) -> Result<Vec<usize>> {
    let mut chosen = Vec::new();
    for word in certificate_words(input) {
        let Some(vertex) = graph.vertex_named(word) else {
            let message =
                format!("There is no vertex “{word}”. List vertices with spaces between.");
            return Err(LessonError::BadInput(message));
        };
        chosen.push(vertex);
    }
    // A cycle may be written back to its start.
    if chosen.len() > 2 && chosen.first() == chosen.last() {
        chosen.pop();
    }
    Ok(chosen)
}

/// Checks the certificate that the input lists.
pub fn teach_by_hand(
    instance: &Instance,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let chosen = read_chosen(&instance.graph, input)?;
    let view = GraphView::show(instance, builder);
    let holds = check(&view, &chosen, builder);

    for (vertex, part) in view.clickable_vertices() {
        let toggled = with_vertex_toggled(&instance.graph, &chosen, vertex);
        offer(builder, "", OfferTarget::Input, toggled, Some(part));
    }
    offer_mode(builder, "Solve it", LabMode::Solve, task);
    offer_mode(builder, "Draw", LabMode::Draw, task);
    let advice = if holds { "" } else { " Click vertices to choose them, or to take them out." };
    builder.conclude(prose!("{}{}", definition(instance.question), advice));
    Ok(())
}

pub fn teach_search(instance: &Instance, task: &Task, builder: &mut LessonBuilder) -> Result {
    let view = GraphView::show(instance, builder);
    let method = if instance.question == Question::Tour {
        "The search extends rounds edge by edge, and drops those that are sure to be too long."
    } else {
        "The question was put to a SAT solver as clauses."
    };
    let conclusion = match instance.solve(task.size_limit) {
        Answer::Yes(chosen) => {
            check(&view, &chosen, builder);
            definition(instance.question)
        }
        Answer::No => {
            builder.answer("No", Verdict::Reject, format!("There is no {}.", goal(instance)));
            method
        }
        Answer::Undecided => {
            let grounds = "The budget ran out first. One may still exist.";
            builder.answer("Not found", Verdict::Undecided, grounds);
            method
        }
    };
    offer_mode(builder, "Back to checking by hand", LabMode::Check, task);
    offer_mode(builder, "Draw", LabMode::Draw, task);
    builder.conclude(conclusion);
    Ok(())
}

fn definition(question: Question) -> &'static str {
    match question {
        Question::Clique => "Every two vertices of a clique are joined.",
        Question::Cover => "A cover touches every edge.",
        Question::Cycle => "A Hamiltonian cycle visits every vertex once, and returns.",
        Question::Tour => "A tour visits every vertex once, and returns.",
    }
}

/// Writes the input that has `vertex` taken out of the `chosen` ones, or else added at their end.
fn with_vertex_toggled(graph: &Graph, chosen: &[usize], vertex: usize) -> String {
    let mut toggled = chosen.to_vec();
    if chosen.contains(&vertex) {
        toggled.retain(|&other| other != vertex);
    } else {
        toggled.push(vertex);
    }
    let names: Vec<_> = toggled.iter().map(|&vertex| graph.names[vertex].as_str()).collect();
    names.join(" ")
}

/// Takes the chosen vertices one by one, and gives the verdict. Returns whether they are a
/// certificate.
fn check(view: &GraphView, chosen: &[usize], builder: &mut LessonBuilder) -> bool {
    let instance = view.instance;
    builder.say(definition(instance.question));
    for (index, &vertex) in chosen.iter().enumerate().take(MAX_STEPS_SHOWN) {
        let so_far = &chosen[..=index];
        view.light(so_far, Tone::Lit, builder);
        let name = vertex_name(&instance.graph, vertex);
        builder.say(prose!("Take {}: {}.", name, describe_progress(instance, so_far)));
    }

    let Err(flaw) = instance.check(chosen) else {
        view.light(chosen, Tone::Accept, builder);
        let grounds = prose!("{} is a {}.", vertex_list(&instance.graph, chosen), goal(instance));
        builder.answer("Yes", Verdict::Accept, grounds.capitalized());
        return true;
    };
    // A user who has not begun gets no verdict.
    if !chosen.is_empty() {
        view.light(chosen, Tone::Lit, builder);
        light_flaw(view, flaw, builder);
        builder.answer("Not a certificate", Verdict::Reject, describe_flaw(instance, flaw));
    }
    false
}

fn describe_progress(instance: &Instance, chosen: &[usize]) -> Prose {
    let graph = &instance.graph;
    let edges = used_edges(instance, chosen);
    let count = chosen.len();
    match instance.question {
        Question::Clique => {
            prose!("{} of the {} pairs so far are joined", edges.len(), count * (count - 1) / 2)
        }
        Question::Cover => prose!("{} of the {} edges are covered", edges.len(), graph.edges.len()),
        Question::Cycle => prose!("that is vertex {} of {}", count, graph.vertex_count()),
        Question::Tour => {
            let length: u64 = edges.iter().filter_map(|&leg| graph.weight(leg)).sum();
            format!("the length so far is {length}").into()
        }
    }
}

fn light_flaw(view: &GraphView, flaw: Flaw, builder: &mut LessonBuilder) {
    let parts = match flaw {
        Flaw::Repeated(vertex) => view.network.vertices([vertex]),
        Flaw::NotJoined(pair) => view.network.vertices(pair),
        Flaw::Uncovered(ends) => view.network.edges([ends]),
        _ => Vec::new(),
    };
    builder.mark(parts, Tone::Reject);
}

fn describe_flaw(Instance { graph, k, .. }: &Instance, flaw: Flaw) -> Prose {
    let name = |vertex| vertex_name(graph, vertex);
    match flaw {
        Flaw::Repeated(vertex) => prose!("{} is there twice.", name(vertex)),
        Flaw::NotJoined([a, b]) => prose!("No edge joins {} and {}.", name(a), name(b)),
        Flaw::Uncovered([a, b]) => {
            prose!("The edge from {} to {} is not covered.", name(a), name(b))
        }
        Flaw::Unvisited(vertex) => prose!("{} has not been visited.", name(vertex)),
        Flaw::TooFewForCycle => "A cycle needs three vertices.".into(),
        Flaw::CliqueTooSmall { size } => {
            format!("Its size is {size}, and must be at least {k}.").into()
        }
        Flaw::CoverTooLarge { size } => {
            format!("Its size is {size}, and must be at most {k}.").into()
        }
        Flaw::TourTooLong { length } => {
            format!("Its length is {length}, and must be at most {k}.").into()
        }
    }
}
