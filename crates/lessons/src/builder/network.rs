//! Undirected graphs on the blackboard.

use deltastar_core::complexity::Graph;
use deltastar_core::describe::Prose;
use deltastar_core::math;
use deltastar_diagram::Point;
use rustc_hash::FxHashMap;

use super::sketch::Sketch;
use super::{Audience, LessonBuilder};
use crate::PartId;

const MOST_VERTICES: usize = 36;
const RADIUS: f64 = 21.0;

/// It has no parts where it is too large to read, or nobody looks.
#[derive(Default)]
pub struct Network {
    vertices: Vec<Vec<PartId>>,
    edges: FxHashMap<[usize; 2], Vec<PartId>>,
}

/// A sketch, with the places in it of each vertex's and each edge's parts.
#[derive(Default)]
pub struct Plan {
    pub sketch: Sketch,
    pub vertices: Vec<Vec<usize>>,
    pub edges: Vec<([usize; 2], Vec<usize>)>,
}

impl Network {
    pub fn vertices(&self, chosen: impl IntoIterator<Item = usize>) -> Vec<PartId> {
        chosen
            .into_iter()
            .filter_map(|vertex| self.vertices.get(vertex))
            .flatten()
            .copied()
            .collect()
    }

    pub fn edges(&self, chosen: impl IntoIterator<Item = [usize; 2]>) -> Vec<PartId> {
        chosen
            .into_iter()
            .filter_map(|[a, b]| self.edges.get(&[a.min(b), a.max(b)]))
            .flatten()
            .copied()
            .collect()
    }

    pub fn everything(&self) -> Vec<PartId> {
        self.vertices.iter().chain(self.edges.values()).flatten().copied().collect()
    }
}

impl LessonBuilder {
    pub fn network(
        &mut self,
        title: impl Into<Prose>,
        graph: &Graph,
        has_weights: bool,
    ) -> Network {
        self.grouped_network(
            title,
            graph,
            &Vec::from_iter(graph.names.iter().map(|name| (0, Prose::name(&**name)))),
            has_weights,
        )
    }

    /// On a circle. Each vertex has a group, with a gap after it, and a label.
    pub fn grouped_network(
        &mut self,
        title: impl Into<Prose>,
        graph: &Graph,
        vertices: &[(usize, Prose)],
        has_weights: bool,
    ) -> Network {
        if self.audience == Audience::Viewer && vertices.len() > MOST_VERTICES {
            self.lines(
                title,
                [format!("Its {} vertices are too many to draw.", vertices.len()).into()],
            );
            return Network::default();
        }
        if self.audience != Audience::Viewer || vertices.is_empty() {
            return Network::default();
        }
        let gaps = vertices[vertices.len() - 1].0 + usize::from(vertices[vertices.len() - 1].0 > 0);
        let (slots, mut plan) = ((vertices.len() + gaps) as f64, Plan::default());
        let size = vertices
            .iter()
            .map(|own| super::sketch::width(&own.1) / 2.0 + 3.0)
            .fold(RADIUS, f64::max);
        let radius = (slots * size * if gaps > 0 { 0.42 } else { 0.6 }).max(if has_weights {
            165.0
        } else {
            125.0
        });
        let at = |vertex: usize| {
            Point::towards(360.0 * (vertex + vertices[vertex].0) as f64 / slots - 150.0) * radius
        };
        plan.edges.extend(
            graph.edges.keys().map(|&[a, b]| ([a, b], vec![plan.sketch.line(&[at(a), at(b)])])),
        );
        let mut taken = Vec::<Point>::new();
        for (([a, b], parts), weight) in
            plan.edges.iter_mut().zip(graph.edges.values()).filter(|_| has_weights)
        {
            // Where it is furthest from the other lines and weights.
            let room = |point: Point| {
                let lines = graph
                    .edges
                    .keys()
                    .filter(|ends| **ends != [*a, *b])
                    .map(|&[c, d]| (point - at(c)).dot((at(d) - at(c)).unit().left()).abs());
                lines
                    .chain(taken.iter().map(|other| other.distance(point) / 2.0))
                    .fold(20.0, f64::min)
            };
            let spots =
                [0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75].map(|share| at(*a).lerp(at(*b), share));
            taken.push(spots.into_iter().fold(spots[0], |best, spot| {
                if room(spot) > room(best) + 1.0 { spot } else { best }
            }));
            parts.push(plan.sketch.badge(taken[taken.len() - 1], &Prose::math(weight.to_string())));
        }
        plan.vertices.extend(
            vertices
                .iter()
                .enumerate()
                .map(|(vertex, own)| vec![plan.sketch.disc(at(vertex), size, &own.1)]),
        );
        self.planned_network(title, graph, plan)
    }

    pub fn planned_network(
        &mut self,
        title: impl Into<Prose>,
        graph: &Graph,
        mut plan: Plan,
    ) -> Network {
        plan.sketch.outline.extend(graph.edges.keys().map(|&[a, b]| {
            (0, math!("{} – {}", Prose::name(&*graph.names[a]), Prose::name(&*graph.names[b])))
        }));
        let parts = self.sketch(title, plan.sketch).1;
        let own = |places: Vec<usize>| Vec::from_iter(places.into_iter().map(|place| parts[place]));
        Network {
            vertices: plan.vertices.into_iter().map(own).collect(),
            edges: plan.edges.into_iter().map(|(ends, places)| (ends, own(places))).collect(),
        }
    }
}
