//! Writes a grammar for JFLAP, where every character is a symbol and the capitals are the
//! variables.

use deltastar_core::grammar::{Grammar, Item, Production};
use rustc_hash::FxHashMap;

use super::letters::{letter, unfit};
use super::xml::{element, file};

/// Spare capitals are sought below this character, where the alphabets end and the signs begin.
const END_OF_ALPHABETS: char = '\u{2000}';

/// Returns the file, or else why JFLAP cannot hold the grammar. `remarks` gets each renaming.
pub(in crate::export) fn grammar_file(
    grammar: &Grammar,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    let start = [Item::Variable(grammar.start.clone())];
    let mut items = vec![&start[0]];
    for production in &grammar.productions {
        items.extend(production.left.iter().chain(&production.right));
    }
    let letters = assign_letters(&items, remarks)?;
    let spell = |side: &[Item]| String::from_iter(side.iter().map(|item| letters[item]));
    let line = |left: &[Item], right: &[Item]| {
        let left = element("left", &spell(left));
        let right = element("right", &spell(right));
        format!("\t<production>{left}{right}</production>\n")
    };

    // JFLAP starts from the left side of the first rule, so the start needs one, if only S -> S.
    let (start_rules, other_rules): (Vec<&Production>, Vec<&Production>) =
        grammar.productions.iter().partition(|production| production.left == start);
    let mut body = String::new();
    if start_rules.is_empty() {
        body += &line(&start, &start);
    }
    for production in start_rules.into_iter().chain(other_rules) {
        body += &line(&production.left, &production.right);
    }
    Ok(file("grammar", &body))
}

/// Returns the character for each item. A variable that is no single capital gets a spare one.
fn assign_letters<'a>(
    items: &[&'a Item],
    remarks: &mut Vec<String>,
) -> Result<FxHashMap<&'a Item, char>, String> {
    let mut letters = FxHashMap::default();
    for &item in items {
        if let Some(letter) = letter(item.symbol())
            && letter.is_uppercase() == item.is_variable()
        {
            letters.insert(item, letter);
        }
    }

    let taken: Vec<char> = letters.values().copied().collect();
    let mut spare_capitals =
        ('A'..END_OF_ALPHABETS).filter(|letter| letter.is_uppercase() && !taken.contains(letter));
    for &item in items {
        if letters.contains_key(item) {
            continue;
        }
        let capital = match spare_capitals.next() {
            Some(capital) if item.is_variable() => capital,
            _ => return Err(unfit(item.symbol(), "a terminal or a further variable")),
        };
        remarks.push(format!("The variable {} is written as {capital}.", item.symbol()));
        letters.insert(item, capital);
    }
    Ok(letters)
}
