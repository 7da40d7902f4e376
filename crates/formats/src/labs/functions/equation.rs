//! Reads the left side of an equation.

use deltastar_core::computability::functions::Callee;

use crate::labs::cursor::Cursor;
use crate::problem::{Parsed, cited, fault};

pub const SAMPLE: &str = "Write equations like “add(x, 0) = x” and “add(x, y+1) = S(add(x, y))”.";

/// An equation whose right side has not been read yet.
pub struct Equation<'a> {
    pub name: &'a str,
    /// The name of a parameter that is written `0` is empty.
    pub parameters: Vec<&'a str>,
    pub case: Case,
    pub right_side: &'a str,
}

/// The values of the last argument that an equation is for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    Any,
    Zero,
    /// It is written `y+1` or `S(y)`.
    Step,
}

impl<'a> Equation<'a> {
    pub fn read(line: &'a str) -> Parsed<'a, Self> {
        let mut cursor = Cursor::new(line);
        let name = read_name(&mut cursor)?;
        cursor.expect("(", SAMPLE)?;

        let mut parameters = Vec::new();
        let mut case = Case::Any;
        while case == Case::Any && has_more_in_list(&mut cursor, parameters.len()) {
            let parameter;
            (parameter, case) = read_parameter(&mut cursor)?;
            if parameters.contains(&parameter) {
                let message = format!("There are two parameters called {}.", cited(parameter));
                return Err(fault(parameter, message, "Rename one."));
            }
            parameters.push(parameter);
        }

        let fix =
            if case == Case::Any { SAMPLE } else { "Recursion is on the last argument only." };
        cursor.expect(")", fix)?;
        cursor.expect("=", SAMPLE)?;
        if built_in(name).is_some() {
            let message = format!("{} is built in.", cited(name));
            return Err(fault(name, message, "Choose another name."));
        }
        Ok(Self { name, parameters, case, right_side: cursor.rest })
    }

    /// Returns the names that stand before a bracket on the right side, from right to left.
    pub fn called_names(&self) -> impl Iterator<Item = &'a str> {
        let before_brackets = self.right_side.rsplit('(').skip(1);
        before_brackets.filter_map(|text| text.trim_end().rsplit(|c| !is_name_part(c)).next())
    }
}

fn read_parameter<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, (&'a str, Case)> {
    if cursor.eat(&["0"]) {
        return Ok(("", Case::Zero));
    }
    if cursor.eat(&["S("]) {
        let name = read_name(cursor)?;
        cursor.expect(")", SAMPLE)?;
        return Ok((name, Case::Step));
    }
    let name = read_name(cursor)?;
    if cursor.eat(&["+"]) {
        cursor.expect("1", SAMPLE)?;
        return Ok((name, Case::Step));
    }
    Ok((name, Case::Any))
}

/// Tells whether a list in brackets goes on after `count` items, and takes the comma if so.
pub fn has_more_in_list(cursor: &mut Cursor, count: usize) -> bool {
    cursor.peek() != Some(')') && (count == 0 || cursor.eat(&[","]))
}

pub fn read_name<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, &'a str> {
    if !cursor.peek().is_some_and(char::is_alphabetic) {
        return Err(cursor.lacks("a name", SAMPLE));
    }
    Ok(cursor.take_while(is_name_part))
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

/// Returns the function that `Z`, `S`, `P1`, `P2` and so on stand for.
pub fn built_in(name: &str) -> Option<Callee> {
    match name {
        "Z" => Some(Callee::Zero),
        "S" => Some(Callee::Successor),
        _ => {
            let number: usize = name.strip_prefix('P')?.parse().ok()?;
            Some(Callee::Projection(number.checked_sub(1)?))
        }
    }
}
