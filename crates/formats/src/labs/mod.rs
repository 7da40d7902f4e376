//! The bodies of the documents that are neither machines, grammars nor expressions.

mod cursor;
mod formula;
mod functions;
mod graph;
mod rows;
mod set_builder;

use deltastar_core::Symbol;
use deltastar_core::complexity::{Formula, Instance};
use deltastar_core::computability::functions::Functions;
use deltastar_core::computability::post::Domino;
pub use formula::written_clauses;
pub use functions::read_call;
pub use graph::{with_edge_toggled, written_instance};
pub use set_builder::{read_set_builder, read_word_with_powers};

use crate::dstar::quotes::{cut, split_comment};
use crate::problem::Fault;
use crate::{Problem, Script};

const COMMON: [&str; 5] = ["format", "type", "title", "input", "test"];

pub enum Lab {
    Functions(Functions),
    Dominoes(Vec<Domino>),
    Formula(Formula),
    Graph(Instance),
    /// With the alphabet of its words.
    Numbering(Vec<Symbol>),
    /// A square of digits.
    Diagonal(Vec<Vec<u8>>),
}

impl Lab {
    /// `None` for a script of another kind.
    pub fn read(script: &Script) -> Option<Result<Self, Problem>> {
        let lab = match script.kind {
            "functions" => functions::read(script).map(Self::Functions),
            "pcp" => rows::dominoes(script).map(Self::Dominoes),
            "formula" => formula::read(script).map(Self::Formula),
            "graph" => graph::read(script).map(Self::Graph),
            "numbering" => rows::alphabet(script).map(Self::Numbering),
            "diagonal" => rows::digits(script).map(Self::Diagonal),
            _ => return None,
        };
        Some(located(script, lab))
    }

    /// A text without a `type` line that reads as a lab, by a sign that only that lab has.
    pub(crate) fn guess(text: &str) -> Option<Script> {
        let signs: [(&str, &[&str]); 4] = [
            ("functions", &["="]),
            ("graph", &["--"]),
            ("pcp", &["/"]),
            ("formula", &["∧", "∨", "¬", "&"]),
        ];
        let mut scripts = signs
            .into_iter()
            .filter(|own| own.1.iter().any(|sign| text.contains(sign)))
            .map(|own| Script::new(own.0, text));
        scripts.find(|script| {
            script.all("type").count() == 1 && Self::read(script).is_some_and(|lab| lab.is_ok())
        })
    }
}

/// The lines that are no comments and no settings, common or among `keys`.
fn statements<'a>(script: &'a Script, keys: &[&str]) -> Vec<&'a str> {
    let is_setting = |code: &str| {
        cut(code, &[":"]).is_some_and(|(key, _)| {
            COMMON.iter().chain(keys).any(|own| own.eq_ignore_ascii_case(key))
        })
    };
    script
        .lines()
        .map(|line| split_comment(line).0.trim())
        .filter(|code| !code.is_empty() && !is_setting(code))
        .collect()
}

/// The empty place where the body starts.
fn start_of(script: &Script) -> &str {
    &script.text()[script.body().start..][..0]
}

fn located<T>(script: &Script, result: Result<T, Fault>) -> Result<T, Problem> {
    result.map_err(|fault| fault.locate(script.text()))
}
