//! Draws undirected graphs.

use deltastar_core::complexity::{Graph, Instance, Question};
use deltastar_core::describe::Prose;
use deltastar_core::math;
use deltastar_diagram::Point;
use rustc_hash::FxHashMap;

use super::sketch::{Sketch, width};
use super::{Audience, LessonBuilder};
use crate::lesson::PartId;

/// The edges of more vertices on a circle could not be told apart.
const MAX_VERTICES_DRAWN: usize = 36;
const MIN_VERTEX_RADIUS: f64 = 21.0;
/// A vertex reaches this far beyond each end of the widest label.
const LABEL_PADDING: f64 = 3.0;

/// The first vertex stands at this angle in degrees, which is at the upper left.
const FIRST_ANGLE: f64 = -150.0;
/// The circle's radius grows by this share of a vertex's for each place on it. Groups stand closer,
/// since they have gaps between them.
const SPACING: f64 = 0.6;
const SPACING_IN_GROUPS: f64 = 0.42;
const MIN_CIRCLE_RADIUS: f64 = 125.0;
const MIN_CIRCLE_RADIUS_WITH_WEIGHTS: f64 = 165.0;

/// The shares of an edge's length at which its weight may stand, best first.
const WEIGHT_SPOTS: [f64; 7] = [0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75];
/// A weight has no use for more room than this, and takes a worse spot only for so much more.
const ENOUGH_ROOM: f64 = 20.0;
const ROOM_WORTH_MOVING_FOR: f64 = 1.0;

/// A graph on a panel. It has no parts if it is too large to read, or if nobody sees pictures.
#[derive(Default)]
pub struct Network {
    vertices: Vec<Vec<PartId>>,
    edges: FxHashMap<[usize; 2], Vec<PartId>>,
}

/// A sketch of a graph that is not on a panel yet.
#[derive(Default)]
pub struct NetworkSketch {
    pub sketch: Sketch,
    /// The indices in the sketch of each vertex's parts.
    pub vertices: Vec<Vec<usize>>,
    /// Those of each edge's parts, in the order of the graph's edges.
    pub edges: Vec<Vec<usize>>,
}

impl Network {
    pub fn is_drawn(&self) -> bool {
        !self.vertices.is_empty()
    }

    pub fn vertices(&self, chosen: impl IntoIterator<Item = usize>) -> Vec<PartId> {
        let parts = chosen.into_iter().filter_map(|vertex| self.vertices.get(vertex));
        parts.flatten().copied().collect()
    }

    pub fn edges(&self, chosen: impl IntoIterator<Item = [usize; 2]>) -> Vec<PartId> {
        let parts = chosen.into_iter().filter_map(|[a, b]| self.edges.get(&[a.min(b), a.max(b)]));
        parts.flatten().copied().collect()
    }

    pub fn everything(&self) -> Vec<PartId> {
        self.vertices.iter().chain(self.edges.values()).flatten().copied().collect()
    }
}

impl LessonBuilder {
    /// Draws the graph of an instance on a circle, with its weights if they matter.
    pub fn network(&mut self, title: impl Into<Prose>, instance: &Instance) -> Network {
        let labels = instance.graph.names.iter().map(Prose::name).collect();
        self.grouped_network(title, instance, &[labels])
    }

    /// Works like [`Self::network`], with a gap after each group of vertices. The `groups` hold the
    /// labels of all vertices in order.
    pub fn grouped_network(
        &mut self,
        title: impl Into<Prose>,
        instance: &Instance,
        groups: &[Vec<Prose>],
    ) -> Network {
        let count = instance.graph.vertex_count();
        if self.audience != Audience::Viewer || count == 0 {
            return Network::default();
        }
        if count > MAX_VERTICES_DRAWN {
            self.lines(title, [format!("Its {count} vertices are too many to draw.").into()]);
            return Network::default();
        }
        self.planned_network(title, &instance.graph, plan_on_circle(instance, groups))
    }

    /// Shows a graph that the caller has laid out.
    pub fn planned_network(
        &mut self,
        title: impl Into<Prose>,
        graph: &Graph,
        mut plan: NetworkSketch,
    ) -> Network {
        for ends in graph.edges.keys() {
            let [a, b] = ends.map(|end| Prose::name(&graph.names[end]));
            plan.sketch.outline.push((0, math!("{} – {}", a, b)));
        }
        let (_, parts) = self.sketch(title, plan.sketch);
        let parts_at = |indices: &Vec<usize>| indices.iter().map(|&index| parts[index]).collect();
        Network {
            vertices: plan.vertices.iter().map(parts_at).collect(),
            edges: graph.edges.keys().copied().zip(plan.edges.iter().map(parts_at)).collect(),
        }
    }
}

fn plan_on_circle(instance: &Instance, groups: &[Vec<Prose>]) -> NetworkSketch {
    let graph = &instance.graph;
    let shows_weights = instance.question == Question::Tour;
    let labels = groups.iter().flatten();
    let radii = labels.clone().map(|label| width(label) / 2.0 + LABEL_PADDING);
    let vertex_radius = radii.fold(MIN_VERTEX_RADIUS, f64::max);
    let min_radius = if shows_weights { MIN_CIRCLE_RADIUS_WITH_WEIGHTS } else { MIN_CIRCLE_RADIUS };
    let centers = centers_on_circle(groups, vertex_radius, min_radius);

    // What is drawn later lies on top.
    let mut plan = NetworkSketch::default();
    let segments: Vec<_> = graph.edges.keys().map(|ends| ends.map(|end| centers[end])).collect();
    for segment in &segments {
        plan.edges.push(vec![plan.sketch.line(segment)]);
    }
    if shows_weights {
        let mut spots = Vec::new();
        for (edge, weight) in graph.edges.values().enumerate() {
            let spot = spot_for_weight(edge, &segments, &spots);
            plan.edges[edge].push(plan.sketch.badge(spot, &Prose::math(weight.to_string())));
            spots.push(spot);
        }
    }
    for (&center, label) in centers.iter().zip(labels) {
        plan.vertices.push(vec![plan.sketch.disc(center, vertex_radius, label)]);
    }
    plan
}

/// Returns the center of each vertex. If there are several groups, an empty place follows each.
fn centers_on_circle(groups: &[Vec<Prose>], vertex_radius: f64, min_radius: f64) -> Vec<Point> {
    let (gaps, spacing) =
        if groups.len() > 1 { (groups.len(), SPACING_IN_GROUPS) } else { (0, SPACING) };
    let places = (groups.iter().map(Vec::len).sum::<usize>() + gaps) as f64;
    let radius = (places * vertex_radius * spacing).max(min_radius);
    let mut centers = Vec::new();
    for (gaps_before, group) in groups.iter().enumerate() {
        for _ in group {
            let place = (centers.len() + gaps_before) as f64;
            centers.push(Point::towards(360.0 * place / places + FIRST_ANGLE) * radius);
        }
    }
    centers
}

/// Returns the spot on an edge that is furthest from the other edges and from the `taken` spots.
fn spot_for_weight(edge: usize, segments: &[[Point; 2]], taken: &[Point]) -> Point {
    let room = |spot: Point| {
        let mut room = ENOUGH_ROOM;
        for (other, &[from, to]) in segments.iter().enumerate() {
            if other != edge {
                room = room.min((spot - from).dot((to - from).unit().left()).abs());
            }
        }
        // Two weights share the room between them.
        taken.iter().map(|weight| weight.distance(spot) / 2.0).fold(room, f64::min)
    };
    let [from, to] = segments[edge];
    let [mut best, others @ ..] = WEIGHT_SPOTS.map(|share| from.lerp(to, share));
    for spot in others {
        if room(spot) > room(best) + ROOM_WORTH_MOVING_FOR {
            best = spot;
        }
    }
    best
}
