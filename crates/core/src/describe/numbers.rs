//! Writes numbers for a reader, and reads them from a tape.

use crate::{Machine, Numbers, Symbol};

/// Writes a number with its digits in groups of three: `47,176,870`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Writes a number as an exponent: `¹²`.
pub fn raised(number: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    number.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

/// Writes a number with a noun that agrees with it: `1 step`, `2 steps`.
pub fn counted(number: u64, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", grouped(number))
}

/// Returns the numbers on a result tape, if the machine's conventions say how to read them.
///
/// Any symbol that is not a digit separates two numbers. A unary digit is `1`, or `0` on a tape
/// without ones. A binary number beyond 128 bits is given by its length.
pub fn numbers_in(machine: &Machine, tape: &[Symbol]) -> Option<Vec<String>> {
    let base = machine.conventions.numbers?;
    if tape.is_empty() && base == Numbers::Unary {
        return Some(vec!["0".to_owned()]);
    }
    let digits: &[&str] = match base {
        Numbers::Unary if tape.iter().any(|symbol| symbol.as_str() == "1") => &["1"],
        Numbers::Unary => &["0"],
        Numbers::Binary => &["0", "1"],
    };
    let numerals = tape.split(|symbol| !digits.contains(&symbol.as_str()));
    let numerals = numerals.filter(|numeral| !numeral.is_empty());
    Some(numerals.map(|numeral| in_decimal(numeral, base)).collect())
}

fn in_decimal(numeral: &[Symbol], base: Numbers) -> String {
    match base {
        Numbers::Unary => numeral.len().to_string(),
        Numbers::Binary => {
            let bits: String = numeral.iter().map(Symbol::as_str).collect();
            match u128::from_str_radix(&bits, 2) {
                Ok(number) => number.to_string(),
                Err(_) => format!("a number of {} bits", bits.len()),
            }
        }
    }
}
