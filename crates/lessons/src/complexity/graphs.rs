//! The problems on graphs: drawing an instance, checking a certificate, and finding one.

use deltastar_core::complexity::{Answer, Flaw, Graph, Instance, Question};
use deltastar_core::describe::Prose;
use deltastar_core::{Names, Verdict, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Setting;
use deltastar_formats::{TypedText, with_edge_toggled};

use crate::builder::{LessonBuilder, Network};
use crate::certificate::{can_change_mode, certificate_words, offer};
use crate::error::{LessonError, Result};
use crate::lesson::OfferTarget;
use crate::task::Task;

const MOST_STEPS: usize = 80;

pub fn chosen(graph: &Graph, input: &str) -> Result<Vec<usize>> {
    let place = |word: &str| {
        graph.names.iter().position(|name| name == word).ok_or_else(|| {
            LessonError::BadInput(format!(
                "There is no vertex “{word}”. List vertices with spaces between."
            ))
        })
    };
    let mut all = certificate_words(input).into_iter().map(place).collect::<Result<Vec<_>>>()?;
    // A round may be written back to its start.
    if all.len() > 2 && all.first() == all.last() {
        all.pop();
    }
    Ok(all)
}

/// The user's certificate if it holds.
pub fn given(instance: &Instance, input: &str) -> Option<Vec<usize>> {
    chosen(&instance.graph, input).ok().filter(|own| instance.flaw(own).is_none())
}

pub fn name(graph: &Graph, vertex: usize) -> Prose {
    Prose::name(&*graph.names[vertex])
}

pub fn names(graph: &Graph, chosen: &[usize]) -> Prose {
    if chosen.is_empty() {
        "no vertex".into()
    } else {
        Prose::commas(
            chosen
                .iter()
                .take(40)
                .map(|&vertex| name(graph, vertex))
                .chain((chosen.len() > 40).then(|| Prose::math("…"))),
        )
    }
}

/// What is looked for.
pub fn goal(Instance { question, k, .. }: &Instance) -> String {
    match question {
        Question::Clique => format!("clique of {k}"),
        Question::Cover => format!("vertex cover of at most {k}"),
        Question::Cycle => "Hamiltonian cycle".to_owned(),
        Question::Tour => format!("tour of length at most {k}"),
    }
}

pub fn show(instance: &Instance, builder: &mut LessonBuilder) -> Network {
    builder.network(
        format!("Is there a {}?", goal(instance)),
        &instance.graph,
        instance.question == Question::Tour,
    )
}

/// The edges that a certificate, or the start of one, accounts for.
fn edges_of(Instance { graph, question, .. }: &Instance, chosen: &[usize]) -> Vec<[usize; 2]> {
    let touched = |ends: &[usize; 2]| ends.iter().filter(|end| chosen.contains(end)).count();
    match question {
        Question::Clique | Question::Cover => graph
            .edges
            .keys()
            .filter(|ends| touched(ends) > usize::from(*question == Question::Clique))
            .copied()
            .collect(),
        _ => Graph::legs(chosen)
            .take(if chosen.len() == graph.names.len() {
                usize::MAX
            } else {
                chosen.len().saturating_sub(1)
            })
            .collect(),
    }
}

pub fn light(
    instance: &Instance,
    network: &Network,
    chosen: &[usize],
    tone: Tone,
    builder: &mut LessonBuilder,
) {
    if !network.everything().is_empty() {
        builder.mark(
            [network.vertices(chosen.iter().copied()), network.edges(edges_of(instance, chosen))]
                .concat(),
            tone,
        );
    }
}

/// With no input, it solves.
pub fn teach(
    instance: &Instance,
    input: Option<&str>,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let (graph, network) = (&instance.graph, show(instance, builder));
    let switch = |builder: &mut LessonBuilder| {
        let modes = if input.is_some() {
            [("Solve it", "solve"), ("Draw", "draw")]
        } else {
            [("Back to checking by hand", ""), ("Draw", "draw")]
        };
        modes
            .into_iter()
            .filter(|_| can_change_mode(task))
            .for_each(|(label, mode)| offer(builder, label, Setting::Mode, mode, None));
    };
    let chosen = match input.map_or_else(
        || Ok(instance.solve(task.size_limit)),
        |input| chosen(graph, input).map(Answer::Yes),
    )? {
        Answer::Yes(chosen) => chosen,
        other => {
            let (title, verdict, grounds) = if other == Answer::No {
                ("No", Verdict::Reject, format!("There is no {}.", goal(instance)))
            } else {
                (
                    "Not found",
                    Verdict::Undecided,
                    "The budget ran out first. One may still exist.".to_owned(),
                )
            };
            builder.answer(title, verdict, grounds);
            switch(builder);
            builder.conclude(if instance.question == Question::Tour {
                    "The search extends rounds edge by edge, and drops those that are sure to be too long."
                } else {
                    "The question was put to a SAT solver as clauses."
                });
            return Ok(());
        }
    };
    let rule = [
        "Every two vertices of a clique are joined.",
        "A cover touches every edge.",
        "A Hamiltonian cycle visits every vertex once, and returns.",
        "A tour visits every vertex once, and returns.",
    ][instance.question as usize];
    builder.say(rule);
    for count in 1..=chosen.len().min(MOST_STEPS) {
        let edges = edges_of(instance, &chosen[..count]);
        light(instance, &network, &chosen[..count], Tone::Lit, builder);
        let progress = match instance.question {
            Question::Clique => {
                prose!("{} of the {} pairs so far are joined", edges.len(), count * (count - 1) / 2)
            }
            Question::Cover => {
                prose!("{} of the {} edges are covered", edges.len(), graph.edges.len())
            }
            Question::Cycle => prose!("that is vertex {} of {}", count, graph.names.len()),
            Question::Tour => prose!(
                "the length so far is {}",
                edges.iter().filter_map(|&leg| graph.weight(leg)).sum::<u64>().to_string()
            ),
        };
        builder.say(prose!("Take {}: {}.", name(graph, chosen[count - 1]), progress));
    }
    let flaw = instance.flaw(&chosen);
    light(
        instance,
        &network,
        &chosen,
        if flaw.is_none() { Tone::Accept } else { Tone::Lit },
        builder,
    );
    for (vertex, part) in (0..graph.names.len())
        .filter(|_| input.is_some())
        .flat_map(|vertex| network.vertices([vertex]).into_iter().map(move |part| (vertex, part)))
    {
        let toggled = chosen
            .iter()
            .copied()
            .filter(|&own| own != vertex)
            .chain((!chosen.contains(&vertex)).then_some(vertex));
        offer(
            builder,
            "",
            OfferTarget::Input,
            Vec::from_iter(toggled.map(|own| &*graph.names[own])).join(" "),
            Some(part),
        );
    }
    switch(builder);
    match flaw {
        None => builder.answer(
            "Yes",
            Verdict::Accept,
            prose!("{} is a {}.", names(graph, &chosen), goal(instance)).capitalized(),
        ),
        Some(_) if chosen.is_empty() => {}
        Some(flaw) => explain(instance, flaw, &network, builder),
    }
    builder.conclude(prose!(
        "{}{}",
        rule,
        if input.is_some() && flaw.is_some() {
            " Click vertices to choose them, or to take them out."
        } else {
            ""
        }
    ));
    Ok(())
}

fn explain(
    Instance { graph, question, k }: &Instance,
    flaw: Flaw,
    network: &Network,
    builder: &mut LessonBuilder,
) {
    let (parts, grounds) = match flaw {
        Flaw::Repeated(vertex) => {
            (network.vertices([vertex]), prose!("{} is there twice.", name(graph, vertex)))
        }
        Flaw::NotJoined([a, b]) => (
            network.vertices([a, b]),
            prose!("No edge joins {} and {}.", name(graph, a), name(graph, b)),
        ),
        Flaw::Uncovered([a, b]) => (
            network.edges([[a, b]]),
            prose!("The edge from {} to {} is not covered.", name(graph, a), name(graph, b)),
        ),
        Flaw::Missed(vertex) => {
            (Vec::new(), prose!("{} has not been visited.", name(graph, vertex)))
        }
        Flaw::Measure(_) if question.is_ordered() && graph.names.len() < 3 => {
            (Vec::new(), "A cycle needs three vertices.".into())
        }
        Flaw::Measure(value) => (
            Vec::new(),
            format!(
                "Its {} is {value}, and must be at {} {k}.",
                if *question == Question::Tour { "length" } else { "size" },
                if *question == Question::Clique { "least" } else { "most" }
            )
            .into(),
        ),
    };
    builder.mark(parts, Tone::Reject);
    builder.answer("Not a certificate", Verdict::Reject, grounds);
}

pub fn draw(
    script: &TypedText,
    instance: &Instance,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let (graph, network) = (&instance.graph, show(instance, builder));
    let picked = graph.names.iter().position(|own| *own == task.settings.picked);
    for (vertex, part) in (0..graph.names.len())
        .flat_map(|vertex| network.vertices([vertex]).into_iter().map(move |part| (vertex, part)))
    {
        match picked {
            Some(first) if first != vertex => offer(
                builder,
                "",
                OfferTarget::Body,
                with_edge_toggled(script, graph, [first, vertex]),
                Some(part),
            ),
            _ => offer(
                builder,
                "",
                Setting::Picked,
                if picked.is_some() { "" } else { &graph.names[vertex] },
                Some(part),
            ),
        }
    }
    let fresh = (0..)
        .map(|place| Names::letter(place).to_lowercase())
        .find(|name| !graph.names.contains(name))
        .unwrap_or_default();
    offer(
        builder,
        "Add a vertex",
        OfferTarget::Body,
        format!("{}\n{fresh}", script.typed_body()),
        None,
    );
    offer(builder, "Done", Setting::Mode, "", None);
    builder.mark(network.vertices(picked), Tone::Lit);
    builder.conclude(match picked {
        Some(vertex) => {
            prose!("Click another vertex to join it to {}, or to take their edge away.", name(graph, vertex))
        }
        None if network.everything().is_empty() && !graph.names.is_empty() => {
            "This graph is too large to draw, so it is edited as text.".into()
        }
        None => {
            "Click two vertices to join them, or to take their edge away. Names, weights and k are edited in the text."
                .into()
        }
    });
    Ok(())
}
