//! Vertex cover to Hamiltonian cycle, drawn with a level for each vertex and a column for each
//! edge.

use deltastar_core::complexity::hamilton::{GADGET_SIZE, Gadgets, ROW_LENGTH, Row};
use deltastar_core::complexity::{Graph, Instance};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::prose;
use deltastar_diagram::{Point, Tone};

use super::graph_view::{GraphView, title};
use super::reducing::{allow_graph, certificate_or_conclude, produce_graph};
use super::typesetting::{vertex_list, vertex_name};
use crate::builder::{LessonBuilder, Network, NetworkSketch};
use crate::error::{LessonError, Result};
use crate::task::Task;

/// The columns of more gadgets would make the picture too wide to read.
const MAX_GADGETS_DRAWN: usize = 10;

/// The distance between the vertices of a row.
const PITCH: f64 = 19.0;
/// The distance from one gadget to the next, in pitches.
const COLUMN_WIDTH: f64 = 6.6;
/// The distance between levels, and between selectors.
const LEVEL_HEIGHT: f64 = 62.0;
/// The lines from the selectors bend here on the left, which leaves room for the levels' names.
const LEFT_MARGIN: f64 = -2.4 * PITCH;
/// The selectors stand this far outside the margins.
const SELECTOR_DISTANCE: f64 = 80.0;
const SELECTOR_RADIUS: f64 = 21.0;
const DOT_RADIUS: f64 = 4.5;
/// A level's name stands here, from the start of its line.
const NAME_OFFSET: Point = Point::new(-1.3 * PITCH, -16.0);
const NAME_SIZE: f64 = 21.0;

pub fn teach(source: &Instance, input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let graph = &source.graph;
    allow_graph(Gadgets::max_size(source), task)?;
    let gadgets = Gadgets::of(source).ok_or(LessonError::NotApplicable(
        "The graph has no edges, so anything covers it. Add an edge first.",
    ))?;
    let target = &gadgets.target;
    produce_graph(target, task, builder);

    let old = GraphView::show(source, builder);
    let mut new = GraphView { instance: target, network: Network::default() };
    if graph.edges.len() <= MAX_GADGETS_DRAWN && builder.is_watched() {
        let plan = Layout::new(&gadgets).plan(graph);
        new.network = builder.planned_network(title(target), &target.graph, plan);
    }
    build_gadget_by_gadget(&gadgets, &old, &new.network, builder);

    let Some(cover) = certificate_or_conclude(source, input, task, builder) else { return Ok(()) };
    let cycle = gadgets.cycle_of(&cover);
    old.light(&cover, Tone::Lit, builder);
    builder.mark(new.network.everything(), Tone::Faint);
    new.light(&cycle, Tone::Accept, builder);
    builder.say(prose!(
        "Forward: run along the chains of {}. Where the other end of an edge is not in the cover, \
         take its row on the way.",
        vertex_list(graph, &gadgets.padded(&cover))
    ));

    let carried_back = gadgets.cover_of(&cycle);
    old.light(&carried_back, Tone::Accept, builder);
    builder.mark(new.network.everything(), Tone::Faint);
    new.light(&cycle, Tone::Lit, builder);
    builder.conclude(prose!(
        "Back: the cycle enters the chains of {}. It reaches every gadget, so these touch every \
         edge.",
        vertex_list(graph, &carried_back)
    ));
    Ok(())
}

/// What an edge of the result is for.
#[derive(PartialEq)]
enum Purpose {
    /// It lies within the gadget with this index.
    Gadget(usize),
    Chain,
    Selector,
}

/// Returns the purpose of an edge, whose smaller end comes first.
fn purpose([a, b]: [usize; 2], gadgets: &Gadgets) -> Purpose {
    if gadgets.selectors.contains(&b) {
        Purpose::Selector
    } else if a / GADGET_SIZE == b / GADGET_SIZE {
        Purpose::Gadget(a / GADGET_SIZE)
    } else {
        Purpose::Chain
    }
}

fn build_gadget_by_gadget(
    gadgets: &Gadgets,
    old: &GraphView,
    network: &Network,
    builder: &mut LessonBuilder,
) {
    let edges_for = |wanted: Purpose| {
        let edges = gadgets.target.graph.edges.keys().copied();
        network.edges(edges.filter(|&ends| purpose(ends, gadgets) == wanted))
    };
    builder.conceal(network.everything());
    builder.say(
        "Each vertex gets a level, and each edge a gadget across the levels of its ends. A cycle \
         will run along the levels of a cover.",
    );

    let graph = &old.instance.graph;
    for (gadget, &[a, b]) in graph.edges.keys().enumerate() {
        builder.mark(old.network.edges([[a, b]]), Tone::Lit);
        builder.reveal(network.vertices(gadget * GADGET_SIZE..(gadget + 1) * GADGET_SIZE));
        builder.reveal(edges_for(Purpose::Gadget(gadget)));
        builder.say(prose!(
            "The edge from {} to {} gives two rows of six. A cycle must take each row on its own \
             pass, or both on one pass; it leaves on the level where it came in.",
            vertex_name(graph, a),
            vertex_name(graph, b)
        ));
    }

    builder.reveal(edges_for(Purpose::Chain));
    builder.say("The rows of each level are linked into a chain.");

    builder.reveal(network.vertices(gadgets.selectors.clone()));
    builder.reveal(edges_for(Purpose::Selector));
    builder.say(prose!(
        "{}, drawn at both sides, are joined to both ends of every chain. So a cycle runs along \
         exactly that many chains.",
        counted(gadgets.selectors.len(), "selector")
    ));
}

/// Each selector is drawn at both sides, so that no line has to cross the picture.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

struct Layout<'a> {
    gadgets: &'a Gadgets,
    /// The vertex of the source on each level. Those without edges have none.
    levels: Vec<usize>,
}

impl<'a> Layout<'a> {
    fn new(gadgets: &'a Gadgets) -> Self {
        let chains = &gadgets.chains;
        let levels = (0..chains.len()).filter(|&vertex| !chains[vertex].is_empty()).collect();
        Self { gadgets, levels }
    }

    /// Returns where a vertex of a gadget stands.
    fn position(&self, vertex: usize) -> Point {
        let has_row =
            |&owner: &usize| self.gadgets.chains[owner].contains(&Row::containing(vertex));
        let level = self.levels.iter().position(has_row).unwrap_or(0);
        let pitches = (vertex / GADGET_SIZE) as f64 * COLUMN_WIDTH + (vertex % ROW_LENGTH) as f64;
        Point::new(pitches * PITCH, level as f64 * LEVEL_HEIGHT)
    }

    /// Returns the x at which the lines from the selectors turn onto their levels.
    fn margin(&self, side: Side) -> f64 {
        match side {
            Side::Left => LEFT_MARGIN,
            Side::Right => self.position(self.gadgets.selectors.start - 1).x + PITCH,
        }
    }

    /// Returns where a selector stands. They are centered on the levels.
    fn selector_position(&self, selector: usize, side: Side) -> Point {
        let x = match side {
            Side::Left => self.margin(side) - SELECTOR_DISTANCE,
            Side::Right => self.margin(side) + SELECTOR_DISTANCE,
        };
        let selectors = &self.gadgets.selectors;
        let middle = (self.levels.len() - 1) as f64 * LEVEL_HEIGHT / 2.0;
        let from_middle = (selector - selectors.start) as f64 - (selectors.len() - 1) as f64 / 2.0;
        Point::new(x, middle + from_middle * LEVEL_HEIGHT)
    }

    fn route(&self, [a, b]: [usize; 2]) -> Vec<Point> {
        let start = self.position(a);
        if !self.gadgets.selectors.contains(&b) {
            return vec![start, self.position(b)];
        }
        let side = if a == Row::containing(a).last() { Side::Right } else { Side::Left };
        vec![self.selector_position(b, side), Point::new(self.margin(side), start.y), start]
    }

    /// Sketches the result, with each level named after its vertex in `source`.
    fn plan(&self, source: &Graph) -> NetworkSketch {
        let Gadgets { target, selectors, .. } = self.gadgets;
        let mut plan = NetworkSketch::default();
        for &ends in target.graph.edges.keys() {
            plan.edges.push(vec![plan.sketch.line(&self.route(ends))]);
        }
        for vertex in 0..selectors.start {
            let dot = plan.sketch.disc(self.position(vertex), DOT_RADIUS, &Prose::default());
            plan.vertices.push(vec![dot]);
        }
        for selector in selectors.clone() {
            let name = vertex_name(&target.graph, selector);
            let centers =
                [Side::Left, Side::Right].map(|side| self.selector_position(selector, side));
            let discs = centers.map(|center| plan.sketch.disc(center, SELECTOR_RADIUS, &name));
            plan.vertices.push(discs.to_vec());
        }
        for (level, &vertex) in self.levels.iter().enumerate() {
            let center = Point::new(0.0, level as f64 * LEVEL_HEIGHT) + NAME_OFFSET;
            plan.sketch.text(center, &vertex_name(source, vertex), NAME_SIZE);
        }
        plan
    }
}
