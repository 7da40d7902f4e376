//! Reads conditions and arithmetic by recursive descent, with a method for each level of
//! precedence. From the loosest, those are: commas, `or`, `and`, claims, sums, products, powers and
//! atoms. The cursor bounds the depth.

use deltastar_core::Symbol;
use deltastar_core::set_builder::{Base, Factor, Operator, Value};

use super::signs::{SAMPLE_FIX, read_symbol};
use crate::dstar::symbol_list;
use crate::labs::cursor::Cursor;
use crate::problem::{Parsed, cited, fault};

/// Meanings, each after the signs that it is written with. The first sign that fits is taken.
type Signs<T> = [(&'static [&'static str], T)];

const PROPERTIES: &Signs<Property> =
    &[(&["prime"], Property::Prime), (&["odd"], Property::Odd), (&["even"], Property::Even)];

const RELATIONS: &Signs<Relation> = &[
    (&["!=", "≠", "<>"], Relation::Unequal),
    (&["<=", "≤"], Relation::AtMost),
    (&[">=", "≥"], Relation::AtLeast),
    (&["==", "="], Relation::Equal),
    (&["<"], Relation::Less),
    (&[">"], Relation::Greater),
];

const SUM_OPERATORS: &Signs<Operator> =
    &[(&["+"], Operator::Add), (&["-", "−"], Operator::Subtract)];

const PRODUCT_OPERATORS: &Signs<Operator> = &[
    (&["*", "·", "×"], Operator::Multiply),
    (&["/"], Operator::Divide),
    (&["mod", "%"], Operator::Modulo),
];

const FUNCTIONS: &Signs<Operator> =
    &[(&["sqrt", "√"], Operator::Root), (&["prime"], Operator::Prime)];

/// The bracket that closes each opening one.
const BRACKETS: &Signs<&str> = &[(&["("], ")"), (&["{"], "}")];

#[derive(Clone, Copy)]
enum Property {
    Prime,
    Odd,
    Even,
}

impl Property {
    fn claim(self, number: Value) -> Value {
        match self {
            Self::Prime => unary(Operator::Prime, number),
            Self::Odd => binary(Operator::Modulo, number, Value::Number(2.0)),
            Self::Even => unary(Operator::Not, Self::Odd.claim(number)),
        }
    }
}

#[derive(Clone, Copy)]
enum Relation {
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
}

impl Relation {
    /// Returns the claim in terms of `=` and `<`, which are all that the core evaluates.
    fn claim(self, left: Value, right: Value) -> Value {
        match self {
            Self::Equal => binary(Operator::Equal, left, right),
            Self::Less => binary(Operator::Less, left, right),
            Self::Greater => binary(Operator::Less, right, left),
            Self::Unequal => unary(Operator::Not, Self::Equal.claim(left, right)),
            Self::AtMost => unary(Operator::Not, Self::Greater.claim(left, right)),
            Self::AtLeast => unary(Operator::Not, Self::Less.claim(left, right)),
        }
    }
}

fn unary(operator: Operator, operand: Value) -> Value {
    Value::Apply(operator, vec![operand])
}

fn binary(operator: Operator, left: Value, right: Value) -> Value {
    Value::Apply(operator, vec![left, right])
}

fn is_truth_value(value: &Value) -> bool {
    use Operator::{And, Equal, Less, Not, Or, Prime};
    matches!(value, Value::Apply(Prime | Equal | Less | Not | And | Or, _))
}

pub(super) struct ConditionReader<'a, 'r> {
    cursor: &'r mut Cursor<'a>,
    /// The pattern, which tells the variables for words from those for numbers.
    factors: &'r [Factor],
    /// The symbols that the last claim like `w in {a, b}*` listed.
    pub letters: Option<Vec<Symbol>>,
}

impl<'a, 'r> ConditionReader<'a, 'r> {
    pub fn new(cursor: &'r mut Cursor<'a>, factors: &'r [Factor]) -> Self {
        Self { cursor, factors, letters: None }
    }

    /// Takes the next sign if it is one of these, and returns its meaning.
    fn eat_one_of<T: Copy>(&mut self, meanings: &Signs<T>) -> Option<T> {
        for &(signs, meaning) in meanings {
            if self.cursor.eat(signs) {
                return Some(meaning);
            }
        }
        None
    }

    /// Reads operands with any of `operators` between them, and groups them from the left.
    fn read_chain(
        &mut self,
        operators: &Signs<Operator>,
        read_operand: fn(&mut Self) -> Parsed<'a, Value>,
    ) -> Parsed<'a, Value> {
        let mut value = read_operand(self)?;
        while let Some(operator) = self.eat_one_of(operators) {
            self.cursor.deepen()?;
            value = binary(operator, value, read_operand(self)?);
        }
        Ok(value)
    }

    /// Reads conditions with commas between them, all of which must hold.
    pub fn read_conditions(&mut self) -> Parsed<'a, Value> {
        self.read_chain(&[(&[","], Operator::And)], Self::read_disjunction)
    }

    fn read_disjunction(&mut self) -> Parsed<'a, Value> {
        self.read_chain(&[(&["or", "∨"], Operator::Or)], Self::read_conjunction)
    }

    fn read_conjunction(&mut self) -> Parsed<'a, Value> {
        self.read_chain(&[(&["and", "∧"], Operator::And)], Self::read_claim)
    }

    /// Reads a claim such as `n is odd`, `0 < i < j`, `i, j ≥ 1` or `w in {a, b}*`.
    fn read_claim(&mut self) -> Parsed<'a, Value> {
        if self.cursor.eat(&["not", "¬"]) {
            self.cursor.deepen()?;
            return Ok(unary(Operator::Not, self.read_claim()?));
        }
        let start = self.cursor.rest;
        let mut subjects = self.read_listed_variables();
        if self.eat_word_variable().is_some() {
            self.letters = Some(self.read_letters()?);
            return Ok(Value::TRUE);
        }
        subjects.push(self.read_sum()?);

        let mut claims = Vec::new();
        self.cursor.eat(&["is"]);
        if let Some(property) = self.eat_one_of(PROPERTIES) {
            claims.extend(subjects.drain(..).map(|subject| property.claim(subject)));
        }
        while let Some(relation) = self.eat_one_of(RELATIONS) {
            let right = self.read_sum()?;
            for subject in subjects {
                self.cursor.deepen()?;
                claims.push(relation.claim(subject, right.clone()));
            }
            // A further relation compares this one's right side.
            subjects = vec![right];
        }
        if let Some(all) = claims.into_iter().reduce(|a, b| binary(Operator::And, a, b)) {
            return Ok(all);
        }

        // A number may stand alone only in brackets, where it is part of a larger term.
        let is_in_brackets = self.cursor.rest.starts_with([')', '}']);
        match subjects.pop() {
            Some(value) if is_in_brackets || is_truth_value(&value) => Ok(value),
            _ => {
                let number = self.cursor.taken_since(start).trim_end();
                let fix = "Compare it, as in n > 0.";
                Err(fault(number, "This is a number, not a condition.", fix))
            }
        }
    }

    /// Takes the variables that a comma follows. In `i, j ≥ 1` the bound holds for `i` too.
    fn read_listed_variables(&mut self) -> Vec<Value> {
        let mut variables = Vec::new();
        while let Some(name) = self.cursor.peek()
            && name.is_ascii_alphabetic()
            && self.cursor.rest[1..].trim_start().starts_with(',')
        {
            variables.push(Value::Variable(name));
            self.cursor.take(1);
            self.cursor.eat(&[","]);
        }
        variables
    }

    /// Reads `in {a, b}*`, which follows a word variable.
    fn read_letters(&mut self) -> Parsed<'a, Vec<Symbol>> {
        let fix = "Write “w in {a, b}*”, “|w| = 4” or “#a(w) > 1”.";
        if !self.cursor.eat(&["in", "∈"]) {
            return Err(self.cursor.lacks("“in”", fix));
        }
        self.cursor.expect("{", fix)?;
        let letters = symbol_list(self.cursor.take_while(|c| c != '}'))?;
        self.cursor.expect("}", fix)?;
        self.cursor.eat(&["^"]);
        self.cursor.expect("*", fix)?;
        Ok(letters)
    }

    pub fn read_sum(&mut self) -> Parsed<'a, Value> {
        self.read_chain(SUM_OPERATORS, Self::read_product)
    }

    fn read_product(&mut self) -> Parsed<'a, Value> {
        self.read_chain(PRODUCT_OPERATORS, Self::read_power)
    }

    /// Reads an atom with any exponent, or a product without a sign such as `2n`.
    fn read_power(&mut self) -> Parsed<'a, Value> {
        let start = self.cursor.rest;
        let base = self.read_atom()?;
        self.cursor.deepen()?;
        if self.cursor.eat(&["^"]) {
            return Ok(binary(Operator::Power, base, self.read_power()?));
        }
        if self.cursor.eat(&["²"]) {
            return Ok(binary(Operator::Power, base, Value::Number(2.0)));
        }
        let starts_factor = |c: char| c.is_ascii_alphabetic() || c == '(' || c == '#';
        let is_coefficient = matches!(base, Value::Number(_))
            && !self.cursor.taken_since(start).ends_with(' ')
            && self.cursor.rest.starts_with(starts_factor);
        if is_coefficient {
            return Ok(binary(Operator::Multiply, base, self.read_power()?));
        }
        Ok(base)
    }

    /// Reads a number, a variable, a count such as `|w|`, a function or something in brackets.
    pub fn read_atom(&mut self) -> Parsed<'a, Value> {
        if let Some(closing) = self.eat_one_of(BRACKETS) {
            self.cursor.deepen()?;
            let inside = self.read_conditions()?;
            self.cursor.expect(closing, "Close the bracket.")?;
            return Ok(inside);
        }
        if self.cursor.eat(&["|"]) {
            return self.read_count(None, "|");
        }
        if self.cursor.eat(&["#_", "#", "n_"]) {
            let symbol = read_symbol(self.cursor);
            self.cursor.expect("(", "Write #a(w).")?;
            return self.read_count(symbol, ")");
        }
        if let Some(function) = self.eat_one_of(FUNCTIONS) {
            self.cursor.deepen()?;
            return Ok(unary(function, self.read_atom()?));
        }
        match self.cursor.take_while(|c| c.is_ascii_digit()).parse() {
            Ok(number) => Ok(Value::Number(number)),
            Err(_) => self.read_number_variable(),
        }
    }

    /// Reads the word variable of a count, and the sign that closes it.
    fn read_count(&mut self, symbol: Option<Symbol>, closing: &str) -> Parsed<'a, Value> {
        let Some(word) = self.eat_word_variable() else {
            let fix = "Those are u, v, w, x, y and z.";
            return Err(self.cursor.lacks("a word variable of the pattern", fix));
        };
        self.cursor.expect(closing, "Write |w| or #a(w).")?;
        Ok(Value::Count { word, symbol })
    }

    fn read_number_variable(&mut self) -> Parsed<'a, Value> {
        let name = self.cursor.take_while(|c| c.is_ascii_alphabetic());
        match *name.as_bytes() {
            [] => Err(self.cursor.lacks("a number or a variable", SAMPLE_FIX)),
            [letter] if !self.is_word_variable(letter.into()) => Ok(Value::Variable(letter.into())),
            _ => {
                let fix =
                    "A number variable is one letter. Write a product as m*n, and a length as |w|.";
                Err(fault(name, format!("{} is not a number.", cited(name)), fix))
            }
        }
    }

    fn eat_word_variable(&mut self) -> Option<char> {
        let name = self.cursor.peek().filter(|&name| self.is_word_variable(name))?;
        self.cursor.take(name.len_utf8());
        Some(name)
    }

    fn is_word_variable(&self, letter: char) -> bool {
        let has_it =
            |factor: &Factor| matches!(factor.base, Base::Variable { name, .. } if name == letter);
        self.factors.iter().any(has_it)
    }
}
