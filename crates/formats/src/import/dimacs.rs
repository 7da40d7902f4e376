//! Reads DIMACS files of clauses and of graphs.

use deltastar_core::budgets::labs::MAX_VERTICES;
use deltastar_core::complexity::{Cnf, Literal};

use crate::problem::{Fault, Parsed, cited, fault};
use crate::{Document, DocumentKind, TypedText, written_clauses};

/// A name is made for each variable that the header announces, even if the file is short.
const MAX_VARIABLES: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Clauses,
    Graph,
}

/// The first line, such as `p cnf 3 2`.
struct Header<'a> {
    line: &'a str,
    format: Format,
    /// The number of variables or vertices.
    size: usize,
    /// The number of clauses or edges.
    count: usize,
}

/// Returns `None` if the text does not start with a DIMACS header.
pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    // Comments start with c, and some benchmark sets end in a line with a percent sign.
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('c'))
        .take_while(|line| *line != "%");
    let header = Header::read(lines.next()?)?;
    Some(read_body(&header, lines, remarks))
}

fn read_body<'a>(
    header: &Header<'a>,
    lines: impl Iterator<Item = &'a str>,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    header.check_size()?;
    let text = match header.format {
        Format::Clauses => read_clauses(header, lines)?,
        Format::Graph => read_graph(header, lines)?,
    };
    if header.format == Format::Graph {
        let message = "The file asks no question, so it opens as clique with k = 3.";
        remarks.push(fault(header.line, message, "Change “problem” and “k” as you need."));
    }
    match Document::read(text.as_str()) {
        Ok((document, _)) => Ok(document),
        Err(problems) => Err(fault(header.line, &problems[0].message, &problems[0].fix)),
    }
}

impl<'a> Header<'a> {
    fn read(line: &'a str) -> Option<Self> {
        let words: Vec<_> = line.split_whitespace().collect();
        let ["p", format, size, count] = words[..] else { return None };
        let format = match format {
            "cnf" => Format::Clauses,
            "edge" | "edges" | "col" => Format::Graph,
            _ => return None,
        };
        Some(Self { line, format, size: size.parse().ok()?, count: count.parse().ok()? })
    }

    fn check_size(&self) -> Parsed<'a, ()> {
        let max = match self.format {
            Format::Clauses => MAX_VARIABLES,
            Format::Graph => MAX_VERTICES,
        };
        if self.size > max {
            let message = format!("The limit is {max} variables or vertices.");
            return Err(fault(self.line, message, "Use a smaller instance."));
        }
        Ok(())
    }

    /// Checks that the file has as many clauses or edges as are announced.
    fn check_count(&self, found: usize) -> Parsed<'a, ()> {
        if found < self.count {
            let message = format!("The header promises {}, and the file has {found}.", self.count);
            return Err(fault(
                self.line,
                message,
                "It may be cut off. If not, correct the header.",
            ));
        }
        Ok(())
    }

    /// Reads the number of a variable or a vertex. They count from 1.
    fn read_number(&self, text: &'a str) -> Parsed<'a, usize> {
        match text.parse() {
            Ok(number) if (1..=self.size).contains(&number) => Ok(number),
            _ => {
                let message = format!("{} is not a number from 1 to {}.", cited(text), self.size);
                Err(fault(text, message, "Check it against the header."))
            }
        }
    }
}

fn read_clauses<'a>(
    header: &Header<'a>,
    lines: impl Iterator<Item = &'a str>,
) -> Parsed<'a, TypedText> {
    let mut clauses = Vec::new();
    let mut clause = Vec::new();
    for word in lines.flat_map(str::split_whitespace) {
        if word == "0" {
            clauses.push(std::mem::take(&mut clause));
            continue;
        }
        let number = header.read_number(word.strip_prefix('-').unwrap_or(word))?;
        clause.push(Literal { variable: number - 1, is_positive: !word.starts_with('-') });
    }
    // The last clause may lack its 0.
    if !clause.is_empty() {
        clauses.push(clause);
    }
    header.check_count(clauses.len())?;

    let names = (1..=header.size.max(1)).map(|number| format!("x{number}")).collect();
    let cnf = Cnf { names, clauses: without_constants(clauses) };
    Ok(TypedText::new(DocumentKind::Formula, &written_clauses(&cnf)))
}

/// The notation has no constants, so an empty clause becomes x1 ∧ ¬x1, and no clause at all
/// becomes x1 ∨ ¬x1.
fn without_constants(clauses: Vec<Vec<Literal>>) -> Vec<Vec<Literal>> {
    let first = Literal::positive(0);
    if clauses.is_empty() {
        return vec![vec![first, !first]];
    }
    let mut replaced = Vec::new();
    for clause in clauses {
        if clause.is_empty() {
            replaced.extend([vec![first], vec![!first]]);
        } else {
            replaced.push(clause);
        }
    }
    replaced
}

fn read_graph<'a>(
    header: &Header<'a>,
    lines: impl Iterator<Item = &'a str>,
) -> Parsed<'a, TypedText> {
    let mut body = "problem: clique\nk: 3\nvertices:".to_owned();
    for number in 1..=header.size {
        body += &format!(" {number}");
    }
    body.push('\n');

    let mut edge_count = 0;
    for line in lines {
        let [a, b] = read_edge(header, line)?;
        body += &format!("{a} -- {b}\n");
        edge_count += 1;
    }
    // Some headers count each edge in both directions.
    header.check_count(2 * edge_count)?;
    Ok(TypedText::new(DocumentKind::Graph, &body))
}

fn read_edge<'a>(header: &Header<'a>, line: &'a str) -> Parsed<'a, [usize; 2]> {
    let words: Vec<_> = line.split_whitespace().collect();
    if let ["e", a, b] = words[..] {
        let a = header.read_number(a)?;
        let b = header.read_number(b)?;
        if a != b {
            return Ok([a, b]);
        }
    }
    Err(fault(line, "This is not an edge between two vertices.", "Write it like “e 1 2”."))
}
