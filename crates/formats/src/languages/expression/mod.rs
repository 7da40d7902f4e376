//! Regular expressions in the dialects of the textbooks, read by the shunting-yard method.

use deltastar_core::regular::{Expression, Operation};
use deltastar_core::{Read, Symbol};

use super::Lines;
use crate::dstar::class;
use crate::dstar::quotes::leading_quoted;
use crate::problem::{Parsed, cited, fault};
use crate::typed::Setting;
use crate::words::{Vocabulary, is_empty_word};

const DEEPEST: usize = 1000;

enum Token {
    Operand(Vec<Operation>),
    Suffix(Operation),
    Union,
    /// Union or one-or-more.
    Plus,
    Dot,
    Open,
    Close,
}

pub(super) fn read<'a>(
    lines: &Lines<'a>,
    source: &'a str,
    plus_signs: &mut [bool; 2],
) -> Parsed<'a, Expression> {
    let missing = || {
        fault(
            &source[source.len()..],
            "There is no expression.",
            "Add a line like “expression: (a|b)*abb”.",
        )
    };
    let plus_is_union =
        match lines.get(Setting::Plus).map(|choice| (choice.to_ascii_lowercase(), choice)) {
            None => None,
            Some((choice, _)) if choice == "union" || choice == "repeat" => Some(choice == "union"),
            Some((_, other)) => {
                return Err(fault(
                    other,
                    format!("{} is not a choice here.", cited(other)),
                    "Write “union” or “repeat”.",
                ));
            }
        };
    parse(
        lines.get(Setting::Expression).ok_or_else(missing)?,
        lines.list(Setting::Alphabet)?,
        plus_is_union,
        plus_signs,
    )
}

pub(super) fn parse<'a>(
    text: &'a str,
    declared_alphabet: Vec<Symbol>,
    plus_is_union: Option<bool>,
    plus_signs: &mut [bool; 2],
) -> Parsed<'a, Expression> {
    let mut tokens = tokens(text, &Vocabulary::new(&declared_alphabet))?;
    let has_other_union = tokens.iter().any(|token| matches!(token.0, Token::Union));
    for index in 0..tokens.len() {
        let has_right_side =
            matches!(tokens.get(index + 1), Some((Token::Operand(_) | Token::Open, _)));
        if matches!(tokens[index].0, Token::Plus) {
            let is_union = plus_is_union.unwrap_or(has_right_side && !has_other_union);
            plus_signs[usize::from(!is_union)] = true;
            tokens[index].0 = if is_union { Token::Union } else { Token::Suffix(Operation::Plus) };
        }
    }
    let expression =
        Expression { postfix: postfix(tokens, &text[text.len()..])?, declared_alphabet };
    let too_large = || {
        fault(
            text,
            "This expression stands for more than 1,000,000 states or moves.",
            "Use smaller powers.",
        )
    };
    expression.to_nfa().map(|_| expression).ok_or_else(too_large)
}

fn tokens<'a>(text: &'a str, alphabet: &Vocabulary) -> Parsed<'a, Vec<(Token, &'a str)>> {
    let word = |symbol: &str| {
        Token::Operand(vec![Operation::Read(Read::Word(Vec::from_iter(
            (!symbol.is_empty()).then(|| symbol.into()),
        )))])
    };
    let (mut tokens, mut rest) = (Vec::new(), if text == "eps" { &text[3..] } else { text });
    tokens.extend((text == "eps").then(|| (word(""), text)));
    while !rest.is_empty() {
        let first = alphabet.first(rest);
        let mut after = &rest[first.len()..];
        let token = match first {
            "|" | "∪" | "/" => Token::Union,
            "+" => Token::Plus,
            "·" => Token::Dot,
            "(" => Token::Open,
            ")" => Token::Close,
            "*" | "∗" => Token::Suffix(Operation::Star),
            "?" => Token::Suffix(Operation::Optional),
            "⁺" => Token::Suffix(Operation::Plus),
            "Σ" => Token::Operand(vec![Operation::Any]),
            "∅" => Token::Operand(vec![Operation::Nothing]),
            "^" => {
                let operation;
                (operation, after) = exponent(after.trim_start()).ok_or_else(|| {
                    fault(first, "This ^ has no exponent.", "Write ^3, ^{12}, ^* or ^+.")
                })?;
                Token::Suffix(operation)
            }
            "\"" => {
                let inside;
                (inside, after) = leading_quoted(rest).ok_or_else(|| {
                    fault(
                        first,
                        "This quote is not closed.",
                        "Write the symbol itself as \"\\\"\".",
                    )
                })?;
                word(&inside)
            }
            "[" => {
                let unfit = || {
                    fault(
                        first,
                        "This bracket does not start a range.",
                        "Write one like [a-z], or quote the bracket.",
                    )
                };
                let (range, beyond) = rest.split_at(rest.find(']').ok_or_else(unfit)? + 1);
                after = beyond;
                let reads =
                    class(range).ok_or_else(unfit)??.into_iter().map(Operation::Read).enumerate();
                Token::Operand(
                    reads
                        .flat_map(|(index, read)| {
                            [Some(read), (index > 0).then_some(Operation::Union)]
                        })
                        .flatten()
                        .collect(),
                )
            }
            _ if is_empty_word(first) && !alphabet.has(first) => word(""),
            _ => word(first),
        };
        tokens.push((token, &rest[..rest.len() - after.len()]));
        rest = after.trim_start();
    }
    Ok(tokens)
}

/// Without braces an exponent is one character, since digits are symbols too.
fn exponent(text: &str) -> Option<(Operation, &str)> {
    let (inside, after) = text
        .strip_prefix('{')
        .map_or_else(|| text.split_at_checked(1), |rest| rest.split_once('}'))?;
    let operation = match inside.trim() {
        "*" => Operation::Star,
        "+" => Operation::Plus,
        digits => Operation::Power(digits.parse().ok()?),
    };
    Some((operation, after))
}

fn postfix<'a>(tokens: Vec<(Token, &'a str)>, end: &'a str) -> Parsed<'a, Vec<Operation>> {
    let mut output = Vec::new();
    // For each open bracket, and outside them all: its place, and whether a union and a concatenation are waiting.
    let mut levels = vec![(end, false, false)];
    let mut has_operand = false;
    let lacks_operand =
        |at| fault(at, "Something is missing before this place.", "Write ε for the empty word.");
    for (token, at) in tokens.into_iter().chain([(Token::Close, end)]) {
        let is_last = at.is_empty();
        let (depth, starts_operand) =
            (levels.len(), matches!(token, Token::Operand(_) | Token::Open));
        let Some((opened_at, union, concatenation)) = levels.last_mut() else { break };
        if !has_operand && !starts_operand {
            return Err(lacks_operand(at));
        }
        if has_operand && !matches!(token, Token::Suffix(_)) {
            output.extend(
                std::mem::replace(concatenation, starts_operand || matches!(token, Token::Dot))
                    .then_some(Operation::Concatenation),
            );
        }
        if matches!(token, Token::Union | Token::Close) {
            output.extend(std::mem::replace(union, true).then_some(Operation::Union));
        }
        has_operand = matches!(token, Token::Operand(_) | Token::Suffix(_) | Token::Close);
        match token {
            Token::Operand(operations) => output.extend(operations),
            Token::Suffix(operation) => output.push(operation),
            Token::Open if depth > DEEPEST => {
                return Err(fault(at, "The brackets nest more than 1,000 deep.", "Remove some."));
            }
            Token::Open => levels.push((at, false, false)),
            Token::Close if is_last && depth > 1 => {
                return Err(fault(opened_at, "This bracket is not closed.", "Add a )."));
            }
            Token::Close if !is_last && depth == 1 => {
                return Err(fault(
                    at,
                    "This bracket closes nothing.",
                    "Remove it, or add a ( before it.",
                ));
            }
            Token::Close => _ = levels.pop(),
            Token::Union | Token::Plus | Token::Dot => {}
        }
    }
    Ok(output)
}
