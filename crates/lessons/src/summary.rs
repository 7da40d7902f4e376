//! What the page shows beside a document as it is typed: how it was read.

use deltastar_core::complexity::{Formula, Instance};
use deltastar_core::computability::functions::Functions;
use deltastar_core::describe::formatter::{MathFormatter, counted, set};
use deltastar_core::describe::{Notation, Prose};
use deltastar_core::language::Language;
use deltastar_core::regular::Term;
use deltastar_core::{Symbol, prose};
use deltastar_formats::{Document, ExpressionBody};
use serde::{Deserialize, Serialize};

use crate::catalogue::Profile;
use crate::fact::Fact;
use crate::grammar::facts::facts as grammar_facts;
use crate::input::typed_lines;

/// An expression with this many symbols is too long to show again.
const MAX_EXPRESSION_WEIGHT: usize = 3000;
/// More names of functions would crowd out the rest of the summary.
const MAX_FUNCTIONS_NAMED: usize = 60;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub profile: Profile,
    pub alphabet: Vec<Symbol>,
    pub facts: Vec<Fact>,
    /// The document itself, typeset.
    pub lines: Vec<Prose>,
}

pub fn summarize(document: &Document, notation: Notation) -> Summary {
    let formatter = MathFormatter::new(notation);
    let alphabet = document.language().map(Language::alphabet).unwrap_or_default();
    let symbols = alphabet.iter().map(|symbol| formatter.symbol(symbol));
    let alphabet_fact = Fact::new("Alphabet", set(symbols));

    let mut facts = Vec::new();
    match document {
        Document::Expression(typed) => {
            facts.extend(spelled_empty_word(typed.text().as_str(), &alphabet));
            facts.extend(expression_facts(typed.body(), &formatter));
            facts.push(alphabet_fact);
        }
        Document::Grammar(typed) => {
            facts.extend(spelled_empty_word(typed.text().as_str(), &alphabet));
            facts.extend(grammar_facts(&formatter, &typed.body().grammar, typed.body().has_words));
        }
        Document::SetBuilder(_) => facts.push(alphabet_fact),
        Document::Functions(typed) => facts = function_facts(typed.body()),
        Document::Formula(typed) => facts = formula_facts(typed.body()),
        Document::Graph(typed) => facts = graph_facts(typed.body()),
        _ => {}
    }
    let lines = typed_lines(&formatter, document);
    Summary { profile: Profile::of(document), alphabet, facts, lines }
}

/// Warns a student who cannot find ε on the keyboard, and has written its name.
fn spelled_empty_word(text: &str, alphabet: &[Symbol]) -> Option<Fact> {
    let is_spelled = |name: &&str| name.chars().all(|letter| alphabet.contains(&letter.into()));
    let name = ["epsilon", "lambda"].into_iter().find(is_spelled)?;
    if !text.replace(' ', "").contains(name) {
        return None;
    }
    let advice = format!("“{name}” is read letter by letter. For the empty word, write ε or eps.");
    Some(Fact::new("Careful", advice))
}

fn expression_facts(body: &ExpressionBody, formatter: &MathFormatter) -> Vec<Fact> {
    let mut facts = Vec::new();
    if let Ok(term) = Term::of(&body.expression)
        && term.weight() < MAX_EXPRESSION_WEIGHT
    {
        facts.push(Fact::new("Read as", formatter.term(&term)));
    }

    let plus = match (body.plus_signs.has_union, body.plus_signs.has_repetition) {
        (true, true) => "is union between two parts, and elsewhere one or more",
        (true, false) => "is read as union",
        (false, true) => "is read as one or more",
        (false, false) => return facts,
    };
    facts.push(Fact::new("The sign +", plus));
    facts
}

fn function_facts(functions: &Functions) -> Vec<Fact> {
    let primitive = functions.primitive();
    let mut facts = Vec::new();
    for (title, wanted) in [("Primitive recursive", true), ("Built with μ", false)] {
        let mut names = Vec::new();
        for (function, &is_primitive) in functions.definitions.iter().zip(&primitive) {
            if is_primitive == wanted && names.len() < MAX_FUNCTIONS_NAMED {
                names.push(Prose::math(&*function.name));
            }
        }
        if !names.is_empty() {
            facts.push(Fact::new(title, Prose::commas(names)));
        }
    }
    facts
}

fn formula_facts(formula: &Formula) -> Vec<Fact> {
    let form = match formula.as_cnf() {
        Some(cnf) => {
            let has_triples = cnf.clauses.iter().all(|clause| clause.len() == 3);
            let name = if has_triples { "3-CNF" } else { "CNF" };
            prose!("{} with {}", name, counted(cnf.clauses.len(), "clause"))
        }
        None => "a formula that is not in CNF".into(),
    };
    let variables = set(formula.names.iter().map(|name| Prose::name(&**name)));
    vec![Fact::new("Variables", variables), Fact::new("Reads as", form)]
}

fn graph_facts(instance: &Instance) -> Vec<Fact> {
    let graph = &instance.graph;
    vec![Fact::new("Vertices", graph.vertex_count()), Fact::new("Edges", graph.edges.len())]
}
