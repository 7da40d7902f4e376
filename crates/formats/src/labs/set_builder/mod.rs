//! Languages such as `a^i b^j : i != j`, and words such as `a^p b^(p+1)`.

use deltastar_core::set_builder::{Base, Factor, Operator, SetBuilder, Value};
use deltastar_core::{Symbol, Word};

use super::cursor::Cursor;
use super::statements;
use crate::dstar::quotes::leading_quoted;
use crate::dstar::symbol_list;
use crate::problem::{Parsed, cited, fault};
use crate::typed::Setting;
use crate::{Problem, TypedText};

const SAMPLE: &str = "Write it like “a^i b^j : i < j”.";
const WORD_VARIABLES: &str = "uvwxyz";
const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹ⁿⁱʲᵏᵐᵖ", "0123456789nijkmp"];
const LONGEST_WORD: usize = 2000;

pub(crate) fn read(script: &TypedText) -> Parsed<'_, SetBuilder> {
    let [line] = statements(script)[..] else {
        let at =
            statements(script).get(1).copied().unwrap_or(&script.as_str()[script.as_str().len()..]);
        return Err(fault(at, "A language is one line.", SAMPLE));
    };
    let declared = symbol_list(script.get(Setting::Alphabet).unwrap_or_default())?;
    let mut cursor =
        Cursor::new(line.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(line));
    let factors = factors(&mut cursor, &|name| {
        WORD_VARIABLES.contains(name) && !declared.contains(&name.into())
    })?;
    let mut reader = Conditions { cursor, factors: &factors, letters: declared };
    let condition =
        if reader.cursor.eat(&[":", "|"]) { reader.list()? } else { Value::Number(1.0) };
    reader.cursor.end(SAMPLE)?;
    let letters =
        if reader.letters.is_empty() { vec!['a'.into(), 'b'.into()] } else { reader.letters };
    Ok(SetBuilder { factors, condition, letters })
}

/// The only variable is `p`.
pub fn read_word_with_powers(text: &str, p: usize) -> Result<Word, Problem> {
    let read = || {
        let (mut cursor, mut word) = (Cursor::new(text), Word::new());
        for Factor(base, exponent) in factors(&mut cursor, &|_| false)? {
            let count = exponent
                .and_then(|exponent| exponent.at(&[('p', p as f64)]))
                .filter(|count| *count >= 0.0 && count.fract() == 0.0);
            let (Base::Symbols(symbols), Some(count)) = (base, count) else {
                return Err(fault(text, "An exponent is not a number.", "Use numbers and p."));
            };
            if (word.len() as f64 + count * symbols.len() as f64) > LONGEST_WORD as f64 {
                return Err(fault(
                    text,
                    "The word has more than 2,000 symbols.",
                    "Choose a shorter one.",
                ));
            }
            word.extend(std::iter::repeat_n(symbols, (count as usize).min(LONGEST_WORD)).flatten());
        }
        cursor.end("Write it like aabb or a^p b^p.").map(|()| word)
    };
    read().map_err(|fault| fault.locate(text))
}

fn symbol(cursor: &mut Cursor) -> Option<Symbol> {
    if let Some((inside, after)) = leading_quoted(cursor.rest) {
        cursor.take(cursor.rest.len() - after.len());
        return Some(inside.as_str().into());
    }
    cursor
        .peek()
        .filter(|&c| !":|()^*{}".contains(c) && !RAISED[0].contains(c))
        .map(|c| cursor.take(c.len_utf8()).into())
}

fn factors<'a>(
    cursor: &mut Cursor<'a>,
    is_variable: &dyn Fn(char) -> bool,
) -> Parsed<'a, Vec<Factor>> {
    let mut factors = Vec::<Factor>::new();
    while let Some(first) = cursor.peek().filter(|c| !":|".contains(*c)) {
        let mut base = if cursor.eat(&["ε", "λ"]) {
            Base::Symbols(Word::new())
        } else if is_variable(first) {
            cursor.take(1);
            Base::Variable { name: first, is_reversed: false }
        } else if cursor.eat(&["("]) {
            let symbols = std::iter::from_fn(|| symbol(cursor)).collect();
            cursor
                .expect(")", "Brackets hold plain symbols, as in (ab)^n.")
                .map(|()| Base::Symbols(symbols))?
        } else {
            Base::Symbols(vec![symbol(cursor).ok_or_else(|| cursor.lacks("a symbol", SAMPLE))?])
        };
        if let Base::Variable { is_reversed, .. } = &mut base {
            *is_reversed = cursor.eat(&["^R", "ᴿ", "^{R}"]);
        }
        let factor = Factor(base, exponent(cursor)?);
        match (factors.last_mut(), factor) {
            (
                Some(Factor(Base::Symbols(last), Some(Value::Number(1.0)))),
                Factor(Base::Symbols(more), Some(Value::Number(1.0))),
            ) => last.extend(more),
            (_, factor) => cursor.deepen().map(|()| factors.push(factor))?,
        }
    }
    Ok(factors)
}

fn exponent<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, Option<Value>> {
    let raised = cursor.take_while(|c| RAISED[0].contains(c));
    let plain = String::from_iter(
        raised
            .chars()
            .filter_map(|c| RAISED[1].chars().nth(RAISED[0].chars().position(|own| own == c)?)),
    );
    if !plain.is_empty() {
        return Conditions { cursor: Cursor::new(&plain), factors: &[], letters: Vec::new() }
            .sum()
            .map(Some)
            .map_err(|_| fault(raised, "This exponent is not clear.", SAMPLE));
    } else if cursor.eat(&["^*", "*"]) {
        return Ok(None);
    } else if !cursor.eat(&["^"]) {
        return Ok(Some(Value::Number(1.0)));
    }
    // Without brackets it is one letter or one number, since symbols follow it directly.
    if let Some(letter) = cursor.peek().filter(char::is_ascii_alphabetic) {
        cursor.take(1);
        return Ok(Some(Value::Variable(letter)));
    }
    let mut reader =
        Conditions { cursor: Cursor::new(cursor.rest), factors: &[], letters: Vec::new() };
    let value = reader.atom()?;
    cursor.rest = reader.cursor.rest;
    Ok(Some(value))
}

struct Conditions<'a, 'b> {
    cursor: Cursor<'a>,
    factors: &'b [Factor],
    letters: Vec<Symbol>,
}

fn apply<const N: usize>(operator: Operator, parts: [Value; N]) -> Value {
    Value::Apply(operator, parts.into())
}

impl<'a> Conditions<'a, '_> {
    fn row(
        &mut self,
        operators: &[(&[&str], Operator)],
        next: fn(&mut Self) -> Parsed<'a, Value>,
    ) -> Parsed<'a, Value> {
        let mut value = next(self)?;
        while let Some(&(_, operator)) = operators.iter().find(|own| self.cursor.eat(own.0)) {
            self.cursor.deepen()?;
            value = apply(operator, [value, next(self)?]);
        }
        Ok(value)
    }

    fn list(&mut self) -> Parsed<'a, Value> {
        self.row(&[(&[","], Operator::And)], |own| {
            own.row(&[(&["or", "∨"], Operator::Or)], |own| {
                own.row(&[(&["and", "∧"], Operator::And)], Self::claim)
            })
        })
    }

    fn claim(&mut self) -> Parsed<'a, Value> {
        if self.cursor.eat(&["not", "¬"]) {
            return self.cursor.deepen().and_then(|()| Ok(apply(Operator::Not, [self.claim()?])));
        }
        let start = self.cursor.rest;
        // In “i, j ≥ 1” the bound holds for both.
        let mut lefts = Vec::new();
        while let Some(name) = self.cursor.peek().filter(|c| {
            c.is_ascii_alphabetic() && self.cursor.rest[1..].trim_start().starts_with(',')
        }) {
            lefts.push(Value::Variable(name));
            self.cursor.take(1);
            self.cursor.eat(&[","]);
        }
        if self.cursor.peek().is_some_and(|name| self.is_word(name)) {
            self.cursor.take(1);
            return self.membership();
        }
        lefts.push(self.sum()?);
        self.cursor.eat(&["is"]);
        let remainder = |value: Value| apply(Operator::Modulo, [value, Value::Number(2.0)]);
        let mut claims = Vec::new();
        match () {
            () if self.cursor.eat(&["prime"]) => {
                claims.extend(lefts.drain(..).map(|own| apply(Operator::Prime, [own])))
            }
            () if self.cursor.eat(&["odd"]) => claims.extend(lefts.drain(..).map(remainder)),
            () if self.cursor.eat(&["even"]) => {
                claims.extend(lefts.drain(..).map(|own| apply(Operator::Not, [remainder(own)])))
            }
            () => {}
        }
        type Relation = (&'static [&'static str], Operator, bool, bool);
        // Each with whether its sides are swapped, and whether it is negated.
        const RELATIONS: [Relation; 6] = [
            (&["!=", "≠", "<>"], Operator::Equal, false, true),
            (&["<=", "≤"], Operator::Less, true, true),
            (&[">=", "≥"], Operator::Less, false, true),
            (&["==", "="], Operator::Equal, false, false),
            (&["<"], Operator::Less, false, false),
            (&[">"], Operator::Less, true, false),
        ];
        while let Some(&(_, operator, is_swapped, is_negated)) =
            RELATIONS.iter().find(|own| self.cursor.eat(own.0))
        {
            let right = self.sum()?;
            for left in std::mem::replace(&mut lefts, vec![right.clone()]) {
                let claim = apply(
                    operator,
                    if is_swapped { [right.clone(), left] } else { [left, right.clone()] },
                );
                self.cursor.deepen().map(|()| {
                    claims.push(if is_negated { apply(Operator::Not, [claim]) } else { claim })
                })?;
            }
        }
        let is_truth = |value: &Value| {
            matches!(
                value,
                Value::Apply(
                    Operator::Prime
                        | Operator::Equal
                        | Operator::Less
                        | Operator::Not
                        | Operator::And
                        | Operator::Or,
                    _
                )
            )
        };
        let alone =
            lefts.pop().filter(|value| is_truth(value) || self.cursor.rest.starts_with([')', '}']));
        let all = claims.into_iter().reduce(|a, b| apply(Operator::And, [a, b])).or(alone);
        all.ok_or_else(|| {
            fault(
                start[..start.len() - self.cursor.rest.len()].trim_end(),
                "This is a number, not a condition.",
                "Compare it, as in n > 0.",
            )
        })
    }

    /// What follows a word variable: `in {a, b}*`.
    fn membership(&mut self) -> Parsed<'a, Value> {
        let fix = "Write “w in {a, b}*”, “|w| = 4” or “#a(w) > 1”.";
        self.cursor
            .eat(&["in", "∈"])
            .then_some(())
            .ok_or_else(|| self.cursor.lacks("“in”", fix))?;
        self.cursor.expect("{", fix)?;
        self.letters = symbol_list(self.cursor.take_while(|c| c != '}'))?;
        self.cursor.expect("}", fix)?;
        self.cursor.eat(&["^"]);
        self.cursor.expect("*", fix).map(|()| Value::Number(1.0))
    }

    fn is_word(&self, name: char) -> bool {
        self.factors
            .iter()
            .any(|factor| matches!(factor.0, Base::Variable { name: own, .. } if own == name))
    }

    fn word(&mut self, closing: &str) -> Parsed<'a, char> {
        let name = self.cursor.peek().filter(|&name| self.is_word(name)).ok_or_else(|| {
            self.cursor.lacks("a word variable of the pattern", "Those are u, v, w, x, y and z.")
        })?;
        self.cursor.take(1);
        self.cursor.expect(closing, "Write |w| or #a(w).").map(|()| name)
    }

    fn sum(&mut self) -> Parsed<'a, Value> {
        let products: fn(&mut Self) -> _ = |own| {
            own.row(
                &[
                    (&["*", "·", "×"], Operator::Multiply),
                    (&["/"], Operator::Divide),
                    (&["mod", "%"], Operator::Modulo),
                ],
                Self::power,
            )
        };
        self.row(&[(&["+"], Operator::Add), (&["-", "−"], Operator::Subtract)], products)
    }

    fn power(&mut self) -> Parsed<'a, Value> {
        let (start, base) = (self.cursor.rest, self.atom()?);
        let is_coefficient = matches!(base, Value::Number(_))
            && !start[..start.len() - self.cursor.rest.len()].ends_with(' ');
        self.cursor.deepen()?;
        Ok(match () {
            () if self.cursor.eat(&["^"]) => apply(Operator::Power, [base, self.power()?]),
            () if self.cursor.eat(&["²"]) => apply(Operator::Power, [base, Value::Number(2.0)]),
            () if is_coefficient
                && self
                    .cursor
                    .peek()
                    .is_some_and(|c| c.is_ascii_alphabetic() || c == '(' || c == '#') =>
            {
                apply(Operator::Multiply, [base, self.power()?])
            }
            () => base,
        })
    }

    fn atom(&mut self) -> Parsed<'a, Value> {
        if let Some(&(_, closing)) =
            [("(", ")"), ("{", "}")].iter().find(|own| self.cursor.eat(&[own.0]))
        {
            let inside = self.cursor.deepen().and_then(|()| self.list())?;
            return self.cursor.expect(closing, "Close the bracket.").map(|()| inside);
        } else if self.cursor.eat(&["|"]) {
            return Ok(Value::Count(self.word("|")?, None));
        } else if self.cursor.eat(&["#_", "#", "n_"]) {
            let symbol = symbol(&mut self.cursor);
            self.cursor.expect("(", "Write #a(w).")?;
            return Ok(Value::Count(self.word(")")?, symbol));
        } else if let Some(&(_, operator)) =
            [(&["sqrt", "√"][..], Operator::Root), (&["prime"], Operator::Prime)]
                .iter()
                .find(|own| self.cursor.eat(own.0))
        {
            return self.cursor.deepen().and_then(|()| Ok(apply(operator, [self.atom()?])));
        }
        let (digits, missing) = (
            self.cursor.take_while(|c| c.is_ascii_digit()),
            self.cursor.lacks("a number or a variable", SAMPLE),
        );
        if let Ok(number) = digits.parse() {
            return Ok(Value::Number(number));
        }
        let name = self.cursor.take_while(|c| c.is_ascii_alphabetic());
        match name.as_bytes() {
            [] => Err(missing),
            &[letter] if !self.is_word(letter.into()) => Ok(Value::Variable(letter.into())),
            _ => Err(fault(
                name,
                format!("{} is not a number.", cited(name)),
                "A number variable is one letter. Write a product as m*n, and a length as |w|.",
            )),
        }
    }
}
