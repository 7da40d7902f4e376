//! What the lessons on FIRST and FOLLOW, LL(1) and SLR(1) share.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, counted, variable};
use deltastar_core::grammar::{Grammar, Lookahead, SetKind, Sets};
use deltastar_core::{Symbol, math};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};
use crate::error::{LessonError, Result};
use crate::input::FreeGrammar;

/// The cells of the largest table that is worth showing, and what is said of a larger one.
const MAX_CELLS: usize = 20_000;
const TOO_MANY_CELLS: &str = "The table would have more than 20,000 cells.";

/// Returns the grammar without repeated rules, if it is small enough for tables.
pub fn grammar_for_tables(input: FreeGrammar) -> Result<Grammar> {
    let grammar = input.grammar.without_repeats();
    let rows = grammar.variables().len().max(grammar.productions.len());
    let columns = grammar.terminals().len() + 1;
    if rows.saturating_mul(columns) > MAX_CELLS {
        return Err(LessonError::TooLarge(TOO_MANY_CELLS));
    }
    Ok(grammar)
}

/// The variables and lookaheads of a grammar, in the order in which its tables list them.
pub struct Headings<'a> {
    formatter: &'a MathFormatter,
    pub variables: Vec<Symbol>,
    /// The terminals come first, and then the end of the input.
    lookaheads: Vec<Lookahead>,
    /// The sign for the end of the input, which is no terminal.
    end: &'static str,
}

impl<'a> Headings<'a> {
    pub fn new(formatter: &'a MathFormatter, grammar: &Grammar) -> Self {
        let terminals = grammar.terminals();
        let is_free = |&sign: &&str| !terminals.contains(&sign.into());
        let end = ["$", "#"].into_iter().find(is_free).unwrap_or("⊢");
        let lookaheads = terminals.into_iter().map(Some).chain([None]).collect();
        Self { formatter, variables: grammar.variables(), lookaheads, end }
    }

    pub fn lookahead(&self, next: &Lookahead) -> Prose {
        match next {
            Some(terminal) => self.formatter.symbol(terminal),
            None => Prose::math(self.end),
        }
    }

    /// Sets the lookaheads that pass a test, in their order.
    pub fn lookaheads(&self, is_wanted: impl Fn(&Lookahead) -> bool) -> Vec<Prose> {
        let wanted = self.lookaheads.iter().filter(|next| is_wanted(next));
        wanted.map(|next| self.lookahead(next)).collect()
    }

    /// Returns a variable's row in a table whose row 0 holds the headings.
    pub fn row(&self, name: &Symbol) -> usize {
        1 + self.variables.iter().position(|other| other == name).unwrap_or(0)
    }

    /// Returns a lookahead's column in a table whose column 0 holds the headings.
    pub fn column(&self, next: &Lookahead) -> usize {
        1 + self.lookaheads.iter().position(|other| other == next).unwrap_or(0)
    }

    /// Sets the input that is still to be read, with the sign for its end.
    pub fn input(&self, rest: &[Symbol]) -> Prose {
        let symbols = if rest.is_empty() { Prose::default() } else { self.formatter.word(rest) };
        math!("{}{}", symbols, Prose::math(self.end))
    }

    /// Sets a variable's FIRST or FOLLOW set. FIRST has ε if the variable is nullable.
    pub fn set(&self, sets: &Sets, kind: SetKind, name: &Symbol) -> Prose {
        let set = match kind {
            SetKind::First => &sets.first[name],
            SetKind::Follow => &sets.follow[name],
        };
        let mut members = self.lookaheads(|next| set.contains(next));
        if kind == SetKind::First && sets.nullable.contains_key(name) {
            members.push(self.formatter.empty());
        }
        formatter::set(members)
    }

    /// Shows both sets of every variable.
    pub fn show_sets(&self, sets: &Sets, builder: &mut LessonBuilder) -> PanelId {
        let table = builder.table("Sets", ["", "FIRST", "FOLLOW"].map(Prose::from));
        for (row, name) in (1..).zip(&self.variables) {
            let first = self.set(sets, SetKind::First, name);
            let follow = self.set(sets, SetKind::Follow, name);
            builder.fill(table, row, [variable(name), first, follow]);
        }
        table
    }
}

/// Returns the column of a set in the table of [`Headings::show_sets`].
pub fn set_column(kind: SetKind) -> usize {
    match kind {
        SetKind::First => 1,
        SetKind::Follow => 2,
    }
}

/// Returns the tone of a cell with so many rules or actions.
pub fn cell_tone(choices: usize) -> Tone {
    if choices > 1 { Tone::Reject } else { Tone::Plain }
}

/// Marks the two headings of a cell that has a conflict.
pub fn mark_conflict(table: PanelId, row: usize, column: usize, builder: &mut LessonBuilder) {
    builder.mark(builder.cell(table, row, 0), Tone::Reject);
    builder.mark(builder.cell(table, 0, column), Tone::Reject);
}

/// Says whether the grammar is in a class, such as `LL(1)`, whose table has so many conflicts.
pub fn class_verdict(class: &str, conflicts: usize) -> String {
    if conflicts == 0 {
        format!("The grammar is {class}.")
    } else {
        format!("The grammar is not {class}: its table has {}.", counted(conflicts, "conflict"))
    }
}

/// A table with a row for each configuration of a parser, and the move that it makes there.
pub struct Trace {
    table: PanelId,
    /// The row of the latest configuration.
    row: usize,
}

impl Trace {
    const MOVE_COLUMN: usize = 2;

    /// Starts the table with the first configuration.
    pub fn new(stack: Prose, input: Prose, builder: &mut LessonBuilder) -> Self {
        let table = builder.table("Parse", ["Stack", "Input", "Move"].map(Prose::from));
        builder.fill(table, 1, [stack, input]);
        Self { table, row: 1 }
    }

    /// Writes a move, and the configuration that it leads to.
    pub fn add(&mut self, action: Prose, stack: Prose, input: Prose, builder: &mut LessonBuilder) {
        builder.fill(self.table, self.row + 1, [stack, input]);
        builder.write(self.table, self.row, Self::MOVE_COLUMN, action);
        self.row += 1;
    }
}
