//! Reads and judges the sets of variables and the right sides that a student types.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::{Grammar, Item};
use deltastar_core::{Symbol, prose};
use deltastar_formats::WordReader;

use crate::regular::answers::read_set;

/// The form of an answer that is a set of variables.
pub const VARIABLES_SAMPLE: &str = "like {S, A}, or {} for none";

/// The form of an answer that lists right sides.
pub const RIGHT_SIDES_SAMPLE: &str = "like aB | a; eps is empty, none is none";

/// Judges a set of `variables`. `explain` is asked about the first that was given but does not
/// belong, or else the first that belongs but was left out.
pub fn judge_variables(
    answer: &str,
    variables: &[Symbol],
    belongs: &dyn Fn(&Symbol) -> bool,
    explain: &dyn Fn(&Symbol) -> Prose,
) -> Result<(), Prose> {
    let names: Vec<_> = variables.iter().map(Symbol::as_str).collect();
    let given = read_set(answer, &names)?;
    let mut first_missing = None;
    for (variable, index) in variables.iter().zip(0..) {
        if given.contains(&index) {
            if !belongs(variable) {
                return Err(explain(variable));
            }
        } else if first_missing.is_none() && belongs(variable) {
            first_missing = Some(variable);
        }
    }
    match first_missing {
        Some(variable) => Err(explain(variable)),
        None => Ok(()),
    }
}

/// Judges a list of right sides. `hint` says how to come by a wanted one that was left out.
pub fn judge_right_sides(
    answer: &str,
    grammar: &Grammar,
    wanted: &[Vec<Item>],
    formatter: &MathFormatter,
    hint: &dyn Fn(&[Item]) -> Prose,
) -> Result<(), Prose> {
    let given = read_right_sides(answer, grammar);
    if let Some(extra) = given.iter().find(|right| !wanted.contains(right)) {
        let cause = if extra.is_empty() { ": such rules are what is being removed" } else { "" };
        return Err(prose!("{} does not belong{}.", formatter.form(extra), cause));
    }
    if let Some(missing) = wanted.iter().find(|right| !given.contains(right)) {
        return Err(prose!("An alternative is missing. {}", hint(missing)));
    }
    Ok(())
}

/// Reads alternatives between bars. A left side and an arrow may come before them.
fn read_right_sides(answer: &str, grammar: &Grammar) -> Vec<Vec<Item>> {
    let variables = grammar.variables();
    let reader = WordReader::over(&[variables.clone(), grammar.terminals()].concat());
    let item = |symbol: Symbol| {
        if variables.contains(&symbol) { Item::Variable(symbol) } else { Item::Terminal(symbol) }
    };
    let alternatives = match answer.split_once("->").or_else(|| answer.split_once('→')) {
        Some((_, after_arrow)) => after_arrow,
        None => answer,
    };
    let mut right_sides = Vec::new();
    for alternative in alternatives.split('|').map(str::trim) {
        if !matches!(alternative, "none" | "∅") {
            right_sides.push(reader.read(alternative).into_iter().map(item).collect());
        }
    }
    right_sides
}
