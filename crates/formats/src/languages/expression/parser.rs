//! Puts an expression's tokens in postfix order, by Dijkstra's shunting-yard method.
//!
//! Operands and suffixes go straight to the output. A binary operator waits until its right side
//! is complete. There are only two, and concatenation binds more tightly than union, so at most one
//! of each waits inside each pair of brackets. It takes linear time, and does not recurse.

use std::mem;

use deltastar_core::regular::Operation;

use super::tokens::{Token, TokenKind};
use crate::problem::{Fault, Parsed, fault};

/// The brackets that may be open at once. Nobody writes more, and a tree that is made of the
/// expression is as deep as its brackets.
const MAX_OPEN_BRACKETS: usize = 1000;

/// The operators that wait for the end of their right side, inside one pair of brackets.
#[derive(Default)]
struct Waiting {
    union: bool,
    concatenation: bool,
}

struct OpenBracket<'a> {
    text: &'a str,
    /// The operators before it, which go on waiting until it is closed.
    outside: Waiting,
}

#[derive(Default)]
struct Parser<'a> {
    output: Vec<Operation>,
    waiting: Waiting,
    open_brackets: Vec<OpenBracket<'a>>,
    /// Whether the tokens so far end in a whole operand.
    is_after_operand: bool,
}

/// Returns the operations that `tokens` spell. `end` is the empty place after the last of them.
pub(super) fn to_postfix<'a>(tokens: Vec<Token<'a>>, end: &'a str) -> Parsed<'a, Vec<Operation>> {
    let mut parser = Parser::default();
    for token in tokens {
        parser.take(token)?;
    }
    parser.finish(end)
}

impl<'a> Parser<'a> {
    fn take(&mut self, token: Token<'a>) -> Parsed<'a, ()> {
        match (self.is_after_operand, token.kind.starts_operand()) {
            // Two operands side by side are concatenated.
            (true, true) => self.start_concatenation(),
            (false, false) => return Err(missing_operand(token.text)),
            _ => {}
        }
        self.is_after_operand = token.kind.ends_operand();
        match token.kind {
            TokenKind::Operand(operations) => self.output.extend(operations),
            TokenKind::Suffix(operation) => self.output.push(operation),
            TokenKind::Dot => self.start_concatenation(),
            TokenKind::Union | TokenKind::Plus => self.start_union(),
            TokenKind::Open => self.open_bracket(token.text)?,
            TokenKind::Close => self.close_bracket(token.text)?,
        }
        Ok(())
    }

    fn finish(mut self, end: &'a str) -> Parsed<'a, Vec<Operation>> {
        if !self.is_after_operand {
            return Err(missing_operand(end));
        }
        if let Some(bracket) = self.open_brackets.last() {
            return Err(fault(bracket.text, "This bracket is not closed.", "Add a )."));
        }
        self.end_union();
        Ok(self.output)
    }

    fn start_concatenation(&mut self) {
        self.end_concatenation();
        self.waiting.concatenation = true;
    }

    fn end_concatenation(&mut self) {
        if mem::take(&mut self.waiting.concatenation) {
            self.output.push(Operation::Concatenation);
        }
    }

    fn start_union(&mut self) {
        self.end_union();
        self.waiting.union = true;
    }

    fn end_union(&mut self) {
        self.end_concatenation();
        if mem::take(&mut self.waiting.union) {
            self.output.push(Operation::Union);
        }
    }

    fn open_bracket(&mut self, text: &'a str) -> Parsed<'a, ()> {
        if self.open_brackets.len() >= MAX_OPEN_BRACKETS {
            return Err(fault(text, "The brackets nest more than 1,000 deep.", "Remove some."));
        }
        let outside = mem::take(&mut self.waiting);
        self.open_brackets.push(OpenBracket { text, outside });
        Ok(())
    }

    fn close_bracket(&mut self, text: &'a str) -> Parsed<'a, ()> {
        let Some(bracket) = self.open_brackets.pop() else {
            let fix = "Remove it, or add a ( before it.";
            return Err(fault(text, "This bracket closes nothing.", fix));
        };
        self.end_union();
        self.waiting = bracket.outside;
        Ok(())
    }
}

fn missing_operand(place: &str) -> Fault<'_> {
    fault(place, "Something is missing before this place.", "Write ε for the empty word.")
}
