//! Reads and judges the sets of variables and the right sides that a student types.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::{Grammar, Item};
use deltastar_core::{Symbol, prose};
use deltastar_formats::WordReader;

use crate::error::Result;
use crate::regular::answers::read_set;

/// `explain` says why a variable is in the set though it was left out (`true`), or not in it though it was given.
pub fn judge_variables(
    answer: &str,
    all: &[Symbol],
    right: &dyn Fn(&Symbol) -> bool,
    explain: &dyn Fn(&Symbol, bool) -> Prose,
) -> Result<(), Prose> {
    let given = read_set(answer, &Vec::from_iter(all.iter().map(Symbol::as_str)))?;
    let wrong = |is_right: bool| {
        all.iter()
            .zip(0..)
            .find(|(own, place)| right(own) == is_right && given.contains(place) != is_right)
            .map(|own| explain(own.0, is_right))
    };
    wrong(false).or_else(|| wrong(true)).map_or(Ok(()), Err)
}

/// `hint` says how to come by a right side that was left out.
pub fn judge_rights(
    formatter: &MathFormatter,
    answer: &str,
    grammar: &Grammar,
    right: &[Vec<Item>],
    hint: &dyn Fn(&[Item]) -> Prose,
) -> Result<(), Prose> {
    let variables = grammar.variables();
    let reader = WordReader::over(&[variables.clone(), grammar.terminals()].concat());
    let item = |symbol: Symbol| {
        if variables.contains(&symbol) { Item::Variable(symbol) } else { Item::Terminal(symbol) }
    };
    let body = ["->", "→"]
        .into_iter()
        .find_map(|arrow| answer.split_once(arrow))
        .map_or(answer, |own| own.1);
    let pieces = body.split('|').map(str::trim).filter(|piece| !matches!(*piece, "none" | "∅"));
    let given = Vec::from_iter(
        pieces.map(|piece| Vec::from_iter(reader.read(piece).into_iter().map(item))),
    );
    if let Some(extra) = given.iter().find(|own| !right.contains(own)) {
        let cause = match extra[..] {
            [] => ": such rules are what is being removed",
            _ => "",
        };
        return Err(prose!("{} does not belong{}.", formatter.form(extra), cause));
    }
    right
        .iter()
        .find(|own| !given.contains(own))
        .map_or(Ok(()), |missing| Err(prose!("An alternative is missing. {}", hint(missing))))
}
