//! Vertex cover to Hamiltonian cycle, drawn with a level for each vertex and a column for each edge.

use deltastar_core::complexity::hamilton::Gadgets;
use deltastar_core::complexity::{Graph, Instance};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::prose;
use deltastar_diagram::{Point, Tone};

use super::carried;
use super::graphs::{given, light, name, names, show};
use super::reductions::{allow, produce};
use crate::builder::{LessonBuilder, Network, Plan};
use crate::error::{LessonError, Result};
use crate::task::Task;

const MOST_EDGES_DRAWN: usize = 10;
const STEP: f64 = 19.0;
const LEVEL: f64 = 62.0;

/// Each selector is drawn at both ends, so that no line has to cross the picture.
fn draw(
    source: &Graph,
    Gadgets { target, chains, selectors }: &Gadgets,
    builder: &mut LessonBuilder,
) -> Network {
    let (mut plan, used) = (
        Plan::default(),
        Vec::from_iter((0..chains.len()).filter(|&vertex| !chains[vertex].is_empty())),
    );
    let level = |own: usize| {
        used.iter().position(|&vertex| chains[vertex].contains(&(own - own % 6))).unwrap_or(0)
            as f64
            * LEVEL
    };
    let at =
        |own: usize| Point::new(((own / 12) as f64 * 6.6 + (own % 6) as f64) * STEP, level(own));
    let margins = [-2.4 * STEP, at(selectors.start - 1).x + STEP];
    let height = (used.len() - 1) as f64 * LEVEL;
    let selector = |own: usize, side: usize| {
        Point::new(
            margins[side] + [-80.0, 80.0][side],
            height / 2.0
                + ((own - selectors.start) as f64 - (selectors.len() - 1) as f64 / 2.0) * LEVEL,
        )
    };
    for &[a, b] in target.graph.edges.keys() {
        let side = usize::from(a % 6 == 5);
        let points = if selectors.contains(&b) {
            vec![selector(b, side), Point::new(margins[side], level(a)), at(a)]
        } else {
            vec![at(a), at(b)]
        };
        plan.edges.push(([a, b], vec![plan.sketch.line(&points)]));
    }
    plan.vertices.extend(
        (0..selectors.start).map(|own| vec![plan.sketch.disc(at(own), 4.5, &Prose::default())]),
    );
    plan.vertices.extend(selectors.clone().map(|own| {
        Vec::from(
            [0, 1]
                .map(|side| plan.sketch.disc(selector(own, side), 21.0, &name(&target.graph, own))),
        )
    }));
    used.iter().for_each(|&vertex| {
        _ = plan.sketch.text(
            Point::new(-1.3 * STEP, level(chains[vertex][0]) - 16.0),
            &name(source, vertex),
            21.0,
        )
    });
    builder.planned_network("Is there a Hamiltonian cycle?", &target.graph, plan)
}

pub fn teach(source: &Instance, input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (graph, count) = (&source.graph, source.graph.names.len());
    let selectors = count.min(source.k.try_into().unwrap_or(count));
    allow(
        task,
        12 * graph.edges.len() + selectors,
        16 * graph.edges.len() + 2 * selectors * count,
    )?;
    let gadgets = Gadgets::of(source).ok_or(LessonError::NotApplicable(
        "The graph has no edges, so anything covers it. Add an edge first.",
    ))?;
    let (target, selectors) = (&gadgets.target, gadgets.selectors.clone());
    produce(builder, task, target);
    let first = show(source, builder);
    let second = if graph.edges.len() <= MOST_EDGES_DRAWN && builder.is_watched() {
        draw(graph, &gadgets, builder)
    } else {
        Network::default()
    };
    let edges = |test: &dyn Fn([usize; 2]) -> bool| {
        second.edges(target.graph.edges.keys().copied().filter(|&ends| test(ends)))
    };
    builder.conceal(second.everything());
    builder.say("Each vertex gets a level, and each edge a gadget across the levels of its ends. A cycle will run along the levels of a cover.");
    for (edge, &ends) in graph.edges.keys().enumerate() {
        builder.mark(first.edges([ends]), Tone::Lit);
        builder.reveal(
            [
                second.vertices(12 * edge..12 * edge + 12),
                edges(&|[a, b]| a / 12 == edge && b / 12 == edge),
            ]
            .concat(),
        );
        builder.say(prose!("The edge from {} to {} gives two rows of six. A cycle must take each row on its own pass, or both on one pass; it leaves on the level where it came in.", name(graph, ends[0]), name(graph, ends[1])));
    }
    builder.reveal(edges(&|[a, b]| a / 12 != b / 12 && b < selectors.start));
    builder.say("The rows of each level are linked into a chain.");
    builder.reveal(
        [second.vertices(selectors.clone()), edges(&|[_, b]| b >= selectors.start)].concat(),
    );
    builder.say(prose!("{}, drawn at both sides, are joined to both ends of every chain. So a cycle runs along exactly that many chains.", counted(selectors.len(), "selector")));
    let Some(cover) = carried(given(source, input), || source.solve(task.size_limit), builder)
    else {
        return Ok(());
    };
    let cycle = gadgets.cycle_of(&cover);
    let light_cycle = |builder: &mut LessonBuilder, tone| {
        builder.mark(second.everything(), Tone::Faint);
        light(target, &second, &cycle, tone, builder);
    };
    light(source, &first, &cover, Tone::Lit, builder);
    light_cycle(builder, Tone::Accept);
    builder.say(prose!("Forward: run along the chains of {}. Where the other end of an edge is not in the cover, take its row on the way.", names(graph, &gadgets.padded(&cover))));
    light(source, &first, &gadgets.cover_of(&cycle), Tone::Accept, builder);
    light_cycle(builder, Tone::Lit);
    builder.conclude(prose!(
        "Back: the cycle enters the chains of {}. It reaches every gadget, so these touch every edge.",
        names(graph, &gadgets.cover_of(&cycle))
    ));
    Ok(())
}
