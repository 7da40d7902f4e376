//! A graph and the question about it.

use deltastar_core::complexity::{Graph, Instance, MOST_VERTICES, Question};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{start_of, statements};
use crate::TypedText;
use crate::problem::{Parsed, cited, fault};
use crate::typed::Setting;

const SAMPLE: &str = "Write an edge like “u -- v”, or “u -- v: 3” with a weight.";
const HEAVIEST: u64 = 1_000_000_000_000;

fn number(text: &str) -> Parsed<'_, u64> {
    let value = text.trim().parse().ok().filter(|&value| value <= HEAVIEST);
    value.ok_or_else(|| {
        fault(
            text.trim(),
            format!("{} is not a whole number from 0 to 10¹².", cited(text.trim())),
            "Write one, like 3.",
        )
    })
}

pub(crate) fn read(script: &TypedText) -> Parsed<'_, Instance> {
    let (mut graph, mut names) = (Graph::default(), IndexSet::<&str, FxBuildHasher>::default());
    let mut vertex = |name| match names.insert_full(name).0 {
        _ if name.is_empty()
            || name.contains(|c: char| c.is_whitespace() || ",:\"".contains(c)) =>
        {
            Err(fault(name, format!("{} cannot be the name of a vertex.", cited(name)), SAMPLE))
        }
        MOST_VERTICES.. => {
            Err(fault(name, "A graph has at most 2,000 vertices.", "Make it smaller."))
        }
        place => Ok(place),
    };
    script
        .all(Setting::Vertices)
        .flat_map(|list| list.split([' ', ',']))
        .filter(|name| !name.is_empty())
        .try_for_each(|name| vertex(name).map(drop))?;
    for line in statements(script) {
        let (path, weight) = line.split_once(':').unwrap_or((line, "1"));
        let (ends, weight) = (
            path.split("--").map(|name| vertex(name.trim())).collect::<Parsed<Vec<_>>>()?,
            number(weight)?,
        );
        for pair in ends.windows(2) {
            match graph.weight([pair[0], pair[1]]) {
                _ if pair[0] == pair[1] => {
                    return Err(fault(
                        line,
                        "An edge joins two different vertices.",
                        "Remove the loop.",
                    ));
                }
                Some(earlier) if earlier != weight => {
                    return Err(fault(
                        line,
                        format!("This edge already has the weight {earlier}."),
                        "Remove one of the two.",
                    ));
                }
                _ => graph.join(pair[0], pair[1], weight),
            }
        }
    }
    graph.names = names.into_iter().map(str::to_owned).collect();
    let named = script.get(Setting::Problem).unwrap_or(start_of(script));
    let question =
        Question::NAMED.iter().find(|own| own.1.eq_ignore_ascii_case(named)).map(|own| own.0);
    let question = question.ok_or_else(|| {
        fault(
            named,
            "The problem is clique, vertex cover, hamiltonian cycle or tour.",
            "Write a line like “problem: clique”.",
        )
    })?;
    let k = match script.get(Setting::Bound) {
        None if question != Question::Cycle => {
            return Err(fault(named, "This problem needs a bound.", "Add a line like “k: 3”."));
        }
        text => number(text.unwrap_or("0"))?,
    };
    Ok(Instance { graph, question, k })
}

pub fn written_instance(Instance { graph, question, k }: &Instance) -> String {
    let bound = if *question == Question::Cycle { String::new() } else { format!("k: {k}\n") };
    let edge = |(&[a, b], weight): (&[usize; 2], &u64)| {
        format!(
            "{} -- {}{}\n",
            graph.names[a],
            graph.names[b],
            if *question == Question::Tour { format!(": {weight}") } else { String::new() }
        )
    };
    format!(
        "problem: {}\n{bound}vertices: {}\n{}",
        Question::NAMED[*question as usize].1,
        graph.names.join(" "),
        String::from_iter(graph.edges.iter().map(edge))
    )
}

/// The body with an edge added or taken away. The other lines stay, and so does the order of the vertices.
pub fn with_edge_toggled(script: &TypedText, graph: &Graph, ends: [usize; 2]) -> String {
    let ([a, b], mut changed) = (ends.map(|end| &*graph.names[end]), script.clone());
    changed.set_values(Setting::Vertices, &[]);
    changed.set_written(Setting::Vertices, Some(&graph.names.join(" ")));
    let lines = changed.typed_body().lines().flat_map(|line| {
        let (path, rest) = line.split_at(line.find([':', '/']).unwrap_or(line.len()));
        let names = Vec::from_iter(path.split("--").map(str::trim));
        let is_it = |pair: &[&str]| pair == [a, b] || pair == [b, a];
        let others = names
            .windows(2)
            .filter(|pair| !is_it(pair))
            .map(|pair| format!("{} -- {}{}", pair[0], pair[1], rest.replace("//", " //")));
        if names.windows(2).any(is_it) { others.collect() } else { vec![line.to_owned()] }
    });
    Vec::from_iter(lines.chain(graph.weight(ends).is_none().then(|| format!("{a} -- {b}"))))
        .join("\n")
}
