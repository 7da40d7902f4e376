//! DIMACS files of clauses and of graphs.

use deltastar_core::complexity::{Cnf, Literal, MOST_VERTICES};

use super::Document;
use crate::problem::{Fault, Parsed, cited, fault};
use crate::{DocumentKind, TypedText, written_clauses};

const MOST_VARIABLES: usize = 1_000_000;

pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    // Some benchmark sets end in a line with a percent sign.
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('c'))
        .take_while(|line| *line != "%");
    let header = lines.next()?;
    let ["p", format @ ("cnf" | "edge" | "edges" | "col"), size, count] =
        Vec::from_iter(header.split_whitespace())[..]
    else {
        return None;
    };
    let (size, count, max) = (
        size.parse::<usize>().ok()?,
        count.parse::<usize>().ok()?,
        if format == "cnf" { MOST_VARIABLES } else { MOST_VERTICES },
    );
    if size > max {
        return Some(Err(fault(
            header,
            format!("The limit is {max} variables or vertices."),
            "Use a smaller instance.",
        )));
    }
    let script = if format == "cnf" { clauses(lines, size) } else { edges(lines, size) };
    Some(script.and_then(|(script, found)| {
        if found < count {
            return Err(fault(
                header,
                format!("The header promises {count}, and the file has {found}."),
                "It may be cut off. If not, correct the header.",
            ));
        }
        remarks.extend((format != "cnf").then(|| {
            fault(
                header,
                "The file asks no question, so it opens as clique with k = 3.",
                "Change “problem” and “k” as you need.",
            )
        }));
        match Document::read(script.as_str()) {
            Ok((document, _)) => Ok(document),
            Err(problems) => Err(fault(header, &problems[0].message, &problems[0].fix)),
        }
    }))
}

fn number(text: &str, size: usize) -> Parsed<'_, usize> {
    text.parse().ok().filter(|own| (1..=size).contains(own)).ok_or_else(|| {
        fault(
            text,
            format!("{} is not a number from 1 to {size}.", cited(text)),
            "Check it against the header.",
        )
    })
}

fn clauses<'a>(
    lines: impl Iterator<Item = &'a str>,
    size: usize,
) -> Parsed<'a, (TypedText, usize)> {
    let mut cnf = Cnf {
        names: (1..=size.max(1)).map(|own| format!("x{own}")).collect(),
        clauses: vec![Vec::new()],
    };
    for token in lines.flat_map(str::split_whitespace) {
        let last = cnf.clauses.len() - 1;
        match token.strip_prefix('-') {
            None if token == "0" => cnf.clauses.push(Vec::new()),
            digits => cnf.clauses[last]
                .push(Literal(number(digits.unwrap_or(token), size)? - 1, digits.is_none())),
        }
    }
    cnf.clauses.pop_if(|last| last.is_empty());
    // The notation has no constants, so an empty clause is x1 ∧ ¬x1, and no clause at all x1 ∨ ¬x1.
    let (found, first) = (cnf.clauses.len(), Literal(0, true));
    cnf.clauses = cnf
        .clauses
        .into_iter()
        .flat_map(
            |clause| if clause.is_empty() { vec![vec![first], vec![!first]] } else { vec![clause] },
        )
        .collect();
    cnf.clauses.extend((found == 0).then(|| vec![first, !first]));
    Ok((TypedText::new(DocumentKind::Formula, &written_clauses(&cnf)), found))
}

fn edges<'a>(lines: impl Iterator<Item = &'a str>, size: usize) -> Parsed<'a, (TypedText, usize)> {
    let read = |line: &'a str| match Vec::from_iter(line.split_whitespace())[..] {
        ["e", a, b] if number(a, size)? != number(b, size)? => {
            Ok(format!("{} -- {}\n", number(a, size)?, number(b, size)?))
        }
        _ => {
            Err(fault(line, "This is not an edge between two vertices.", "Write it like “e 1 2”."))
        }
    };
    let (edges, vertices) = (
        lines.map(read).collect::<Parsed<Vec<_>>>()?,
        String::from_iter((1..=size).map(|own| format!(" {own}"))),
    );
    // Some files count each edge in both directions.
    Ok((
        TypedText::new(
            DocumentKind::Graph,
            &format!("problem: clique\nk: 3\nvertices:{vertices}\n{}", edges.concat()),
        ),
        2 * edges.len(),
    ))
}
