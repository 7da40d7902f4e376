//! Writes what a construction made as a new document.

use deltastar_core::describe::Prose;
use deltastar_core::grammar::{Grammar, Item};
use deltastar_core::regular::{Spelling, Term};
use deltastar_core::{Names, Read, Symbol};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::grammar::{is_one_capital, tokens};
use crate::dstar::Lexicon;
use crate::dstar::quotes::quoted;
use crate::heading::Heading;
use crate::kind::DocumentKind;
use crate::typed::TypedText;
use crate::words::is_empty_word;

fn is_plain(symbol: &Symbol, signs: &str) -> bool {
    symbol.as_char().is_some_and(|c| {
        (c.is_alphanumeric() || signs.contains(c)) && c != 'Σ' && !is_empty_word(symbol.as_str())
    })
}

fn typed_expression(term: &Term, alphabet: &[Symbol]) -> String {
    let letter = |read: &Read| match read {
        Read::Range(first, last) => Prose::math(format!("[{first}-{last}]")),
        Read::Word(word) if is_plain(&word[0], ".,;#$%&!@=_") => Prose::math(word[0].as_str()),
        Read::Word(word) => Prose::math(quoted(word[0].as_str())),
    };
    let empty_word = "ελϵ".chars().find(|&sign| !alphabet.contains(&sign.into())).unwrap_or('Λ');
    let write = |gap| {
        term.write(&Spelling { union: " | ", gap, empty_word, letter: &letter, is_typed: true })
            .to_string()
    };
    // Letters side by side could spell a longer symbol.
    Some(write(""))
        .filter(|text| text != "eps" && alphabet.iter().all(|symbol| symbol.as_char().is_some()))
        .unwrap_or_else(|| write(" "))
}

impl Heading {
    pub fn expression(&self, term: &Term, alphabet: &[Symbol]) -> TypedText {
        let text = typed_expression(term, alphabet);
        let is_implied =
            term.to_expression(&[]).alphabet().len() >= alphabet.len() && !text.contains('Σ');
        let listed = if is_implied {
            String::new()
        } else {
            format!("alphabet: {}\n", Lexicon::write_list(alphabet))
        };
        self.typed_text(DocumentKind::Expression, &format!("{listed}expression: {text}\n"))
    }

    pub fn grammar(&self, grammar: &Grammar) -> TypedText {
        let variables = grammar.variables();
        let is_harmless = |name: &str| {
            !name.contains(['|', '"', ':', '→', '⟶', '∅'])
                && !name.contains("->")
                && !name.contains("//")
                && tokens(name) == [name]
                && !is_empty_word(name)
        };
        let mut taken = Names::besides(variables.iter().map(Symbol::as_str));
        let names: FxHashMap<&Symbol, String> = variables
            .iter()
            .map(|own| {
                (own, if is_harmless(own.as_str()) { own.to_string() } else { taken.numbered("V") })
            })
            .collect();
        let are_words = !names.values().all(|name| is_one_capital(name));
        let is_spaced = are_words || variables.iter().any(|own| own.as_char().is_none());
        let item = |item: &Item| match item {
            Item::Variable(name) => names[name].clone(),
            Item::Terminal(symbol) => {
                let text = symbol.as_str();
                let is_word =
                    are_words && text.chars().all(char::is_alphanumeric) && !is_empty_word(text);
                let is_variable_like = names.contains_key(symbol)
                    || (!are_words && text.starts_with(char::is_uppercase));
                if (is_word || is_plain(symbol, "+*()[]{}.,;#$%&!@=?^")) && !is_variable_like {
                    text.to_owned()
                } else {
                    quoted(text)
                }
            }
        };
        let side = |items: &[Item]| match Vec::from_iter(items.iter().map(item))
            .join(if is_spaced { " " } else { "" })
            .as_str()
        {
            "" => "ε".to_owned(),
            "eps" => "e p s".to_owned(),
            text => text.to_owned(),
        };
        let mut rules = IndexMap::<String, Vec<String>, FxBuildHasher>::from_iter([(
            names[&grammar.start].clone(),
            Vec::new(),
        )]);
        grammar
            .productions
            .iter()
            .for_each(|rule| rules.entry(side(&rule.left)).or_default().push(side(&rule.right)));
        // A variable without rules must still be known as one.
        variables
            .iter()
            .filter(|own| is_spaced || **own == grammar.start)
            .for_each(|own| _ = rules.entry(names[own].clone()).or_default());
        let mut body = if are_words { "symbols: words\n".to_owned() } else { String::new() };
        for (left, rights) in rules {
            body += &format!(
                "{left} -> {}\n",
                if rights.is_empty() { "∅".to_owned() } else { rights.join(" | ") }
            );
        }
        self.typed_text(DocumentKind::Grammar, &body)
    }
}
