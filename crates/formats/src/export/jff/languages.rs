//! Grammars and expressions for JFLAP, where every character is a symbol and the capitals are the variables.

use deltastar_core::grammar::{Grammar, Item};
use deltastar_core::regular::{Expression, Operation};
use deltastar_core::{Read, Symbol};
use rustc_hash::FxHashMap;

use super::{element, file, letter, unfit};

const LONGEST_EXPRESSION: usize = 100_000;

pub(in crate::export) fn grammar_file(
    rules: &Grammar,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    Ok(file("grammar", &grammar(rules, remarks)?))
}

pub(in crate::export) fn expression_file(tree: &Expression) -> Result<String, String> {
    Ok(file("re", &format!("\t{}\n", element("expression", &expression(tree)?))))
}

fn grammar(
    Grammar { start, productions }: &Grammar,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    let start = [Item::Variable(start.clone())];
    let items = || {
        start.iter().chain(productions.iter().flat_map(|rule| rule.left.iter().chain(&rule.right)))
    };
    let own_letter = |item: &Item| {
        letter(item.symbol()).filter(|letter| letter.is_uppercase() == item.is_variable())
    };
    let mut letters: FxHashMap<&Item, char> =
        items().filter_map(|item| Some((item, own_letter(item)?))).collect();
    let taken: Vec<char> = letters.values().copied().collect();
    let mut spare =
        ('A'..'\u{2000}').filter(|letter| letter.is_uppercase() && !taken.contains(letter));
    for item in items() {
        if !letters.contains_key(item) {
            let letter = spare
                .next()
                .filter(|_| item.is_variable())
                .ok_or_else(|| unfit(item.symbol(), "a terminal or a further variable"))?;
            remarks.push(format!("The variable {} is written as {letter}.", item.symbol()));
            letters.insert(item, letter);
        }
    }
    // JFLAP starts from the left side of the first rule.
    let (first, others): (Vec<_>, Vec<_>) = productions
        .iter()
        .map(|rule| (&rule.left[..], &rule.right[..]))
        .partition(|rule| rule.0 == start);
    let idle = first.is_empty().then_some((&start[..], &start[..]));
    let side = |name, items: &[Item]| {
        element(name, &String::from_iter(items.iter().map(|item| letters[item])))
    };
    let rules = idle.into_iter().chain(first).chain(others);
    Ok(rules
        .map(|(left, right)| {
            format!("\t<production>{}{}</production>\n", side("left", left), side("right", right))
        })
        .collect())
}

/// Text with how tightly it holds together: 0 for a union, 1 for a concatenation, 2 for the rest. `None` is ∅.
type Part = Option<(String, u8)>;

fn at_least(tightness: u8, (text, own): &(String, u8)) -> String {
    if *own < tightness { format!("({text})") } else { text.clone() }
}

fn union(first: Part, second: Part) -> Part {
    match (first, second) {
        (Some(first), Some(second)) => Some((format!("{}+{}", first.0, second.0), 0)),
        (first, second) => first.or(second),
    }
}

/// JFLAP refuses the empty word as a factor.
fn concatenation(first: Part, second: Part) -> Part {
    match (first?, second?) {
        (empty, other) | (other, empty) if empty.0 == "!" => Some(other),
        (first, second) => Some((at_least(1, &first) + &at_least(1, &second), 1)),
    }
}

fn expression(expression: &Expression) -> Result<String, String> {
    let symbol = |symbol: &Symbol| {
        let letter = letter(symbol)
            .filter(|letter| !"+*()!λε".contains(*letter))
            .ok_or_else(|| unfit(symbol, "a symbol of an expression"))?;
        Ok::<Part, String>(Some((letter.to_string(), 2)))
    };
    let any_of = |symbols: Vec<Symbol>| {
        symbols.iter().try_fold(None, |all, next| Ok::<_, String>(union(all, symbol(next)?)))
    };
    let empty = || Some(("!".to_owned(), 2));
    let star = |part: Part| {
        part.filter(|part| part.0 != "!")
            .map_or_else(empty, |part| Some((at_least(2, &part) + "*", 2)))
    };
    let too_long = || {
        "Written out for JFLAP, the expression would have more than 100,000 characters.".to_owned()
    };
    let mut stack: Vec<Part> = Vec::new();
    for operation in &expression.postfix {
        let mut pop = || stack.pop().flatten();
        let part = match operation {
            Operation::Nothing => None,
            Operation::Any => any_of(expression.alphabet())?,
            Operation::Read(Read::Word(word)) => word.iter().try_fold(empty(), |all, next| {
                Ok::<_, String>(concatenation(all, symbol(next)?))
            })?,
            Operation::Read(range) => any_of(range.symbols())?,
            Operation::Union | Operation::Concatenation => {
                let (second, first) = (pop(), pop());
                if *operation == Operation::Union {
                    union(first, second)
                } else {
                    concatenation(first, second)
                }
            }
            Operation::Star => star(pop()),
            Operation::Plus => {
                pop().and_then(|part| concatenation(Some(part.clone()), star(Some(part))))
            }
            Operation::Optional => union(pop(), empty()),
            Operation::Power(times) => match pop() {
                _ if *times == 0 => empty(),
                Some(part) if part.0.len().saturating_mul(*times) > LONGEST_EXPRESSION => {
                    return Err(too_long());
                }
                part => part.map(|part| {
                    if part.0 == "!" { part } else { (at_least(1, &part).repeat(*times), 1) }
                }),
            },
        };
        if part.as_ref().is_some_and(|part| part.0.len() > LONGEST_EXPRESSION) {
            return Err(too_long());
        }
        stack.push(part);
    }
    stack
        .pop()
        .flatten()
        .map(|part| part.0)
        .ok_or_else(|| "JFLAP has no expression for the empty set.".to_owned())
}
