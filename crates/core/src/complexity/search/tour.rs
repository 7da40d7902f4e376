//! Searches for a Hamiltonian cycle of bounded weight.
//!
//! **Idea.** This is branch and bound. A path from the first vertex is extended depth first, by the
//! lightest edge first. A tour has two edges at each vertex, so what remains of it weighs at least
//! half of the two lightest edges at each unvisited vertex and the lightest at each end of the
//! path. A path is dropped once that is too much.
//!
//! **Cost.** The time may be exponential, and is cut off by the budget. The search stores one path.

use crate::SizeLimit;
use crate::budgets::labs::TOUR_TRIES_PER_SIZE;
use crate::complexity::graph::Graph;
use crate::complexity::sat::Answer;

/// A tour visits every vertex, so it may as well start at the first.
const HOME: usize = 0;
const TRIES_PER_REPORT: usize = 1024;

/// An edge out of a vertex. Lighter ones sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Leg {
    weight: u64,
    to: usize,
}

/// A vertex on the path.
#[derive(Clone, Copy)]
struct Stop {
    vertex: usize,
    legs_tried: usize,
    /// The weight of the path up to here.
    weight: u64,
    /// The weights of the two lightest edges at each vertex that is unvisited by then, in all.
    unvisited_weight: u64,
}

pub fn find(graph: &Graph, max_weight: u64, size_limit: SizeLimit) -> Answer<Vec<usize>> {
    let legs = legs_by_weight(graph);
    if legs.iter().any(|legs| legs.len() < 2) {
        return Answer::No;
    }
    let lightest: Vec<_> = legs.iter().map(|legs| legs[0].weight).collect();
    let two_lightest: Vec<_> = legs.iter().map(|legs| legs[0].weight + legs[1].weight).collect();

    let unvisited_weight = two_lightest.iter().sum::<u64>() - two_lightest[HOME];
    let mut path = vec![Stop { vertex: HOME, legs_tried: 0, weight: 0, unvisited_weight }];
    let mut is_visited = vec![false; legs.len()];
    is_visited[HOME] = true;

    for tries in 0..size_limit.max.saturating_mul(TOUR_TRIES_PER_SIZE) {
        let Some(last) = path.last_mut() else { return Answer::No };
        let Some(&leg) = legs[last.vertex].get(last.legs_tried) else {
            is_visited[last.vertex] = false;
            path.pop();
            continue;
        };
        last.legs_tried += 1;

        let weight = last.weight + leg.weight;
        if !is_visited[leg.to] {
            let unvisited_weight = last.unvisited_weight - two_lightest[leg.to];
            // Each edge has been counted at both of its ends.
            let to_come = (unvisited_weight + lightest[leg.to] + lightest[HOME]).div_ceil(2);
            if weight + to_come <= max_weight {
                is_visited[leg.to] = true;
                path.push(Stop { vertex: leg.to, legs_tried: 0, weight, unvisited_weight });
            }
        } else if leg.to == HOME && path.len() == legs.len() && weight <= max_weight {
            return Answer::Yes(path.iter().map(|stop| stop.vertex).collect());
        }
        if tries % TRIES_PER_REPORT == 0 {
            (size_limit.progress)(tries, "partial rounds");
        }
    }
    Answer::Undecided
}

/// Returns the legs out of each vertex, lightest first.
fn legs_by_weight(graph: &Graph) -> Vec<Vec<Leg>> {
    let mut legs = vec![Vec::new(); graph.vertex_count()];
    for (&[a, b], &weight) in &graph.edges {
        legs[a].push(Leg { weight, to: b });
        legs[b].push(Leg { weight, to: a });
    }
    for from_vertex in &mut legs {
        from_vertex.sort();
    }
    legs
}
