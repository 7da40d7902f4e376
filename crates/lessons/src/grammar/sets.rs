//! FIRST and FOLLOW.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, variable};
use deltastar_core::grammar::{Grammar, Growth, Lookahead, Sets};
use deltastar_core::{Symbol, math, prose};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};
use crate::error::{LessonError, Result};
use crate::input::FreeGrammar;
use crate::task::Task;

/// Sets what may come next, with a sign for the end of the input that is no terminal.
pub struct Ahead<'a> {
    pub formatter: &'a MathFormatter,
    /// The terminals, and then the end.
    pub all: Vec<Lookahead>,
    end: &'static str,
}

impl<'a> Ahead<'a> {
    pub fn new(formatter: &'a MathFormatter, grammar: &Grammar) -> Self {
        let terminals = grammar.terminals();
        let end =
            ["$", "#"].into_iter().find(|sign| !terminals.contains(&(*sign).into())).unwrap_or("⊢");
        Self { formatter, all: terminals.into_iter().map(Some).chain([None]).collect(), end }
    }

    pub fn one(&self, next: &Lookahead) -> Prose {
        next.as_ref().map_or(Prose::math(self.end), |symbol| self.formatter.symbol(symbol))
    }

    pub fn place(&self, next: &Lookahead) -> usize {
        self.all.iter().position(|own| own == next).unwrap_or(0)
    }

    /// The rest of the input.
    pub fn rest(&self, word: &[Symbol]) -> Prose {
        math!(
            "{}{}",
            if word.is_empty() { Prose::default() } else { self.formatter.word(word) },
            Prose::math(self.end)
        )
    }

    fn cell(&self, sets: &Sets, own: &Symbol, is_follow: bool) -> Prose {
        let set = if is_follow { &sets.follow[own] } else { &sets.first[own] };
        let empty = (!is_follow && sets.nullable.contains_key(own)).then(|| self.formatter.empty());
        formatter::set(
            self.all
                .iter()
                .filter(|next| set.contains(next))
                .map(|next| self.one(next))
                .chain(empty),
        )
    }

    pub fn table(&self, builder: &mut LessonBuilder, variables: &[Symbol], sets: &Sets) -> PanelId {
        let table = builder.table("Sets", ["", "FIRST", "FOLLOW"].map(Prose::from));
        for (row, own) in (1..).zip(variables) {
            builder.fill(
                table,
                row,
                [variable(own), self.cell(sets, own, false), self.cell(sets, own, true)],
            );
        }
        table
    }
}

/// A grammar that is small enough for tables.
pub fn tabled(input: FreeGrammar) -> Result<Grammar> {
    let grammar = input.grammar.without_repeats();
    let cells =
        grammar.variables().len().max(grammar.productions.len()) * (grammar.terminals().len() + 1);
    if cells > 20_000 {
        Err(LessonError::TooLarge("The table would have more than 20,000 cells."))
    } else {
        Ok(grammar)
    }
}

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, formatter) = (tabled(input)?, &task.formatter);
    let (ahead, variables, rules) = (
        Ahead::new(formatter, &grammar),
        grammar.variables(),
        builder.rules("Grammar", formatter, &grammar),
    );
    let blank = Vec::from_iter(variables.iter().map(|own| (own.clone(), Default::default())));
    let mut start = Sets {
        nullable: grammar.nullable(),
        first: blank.iter().cloned().collect(),
        follow: blank.into_iter().collect(),
    };
    start.follow.entry(grammar.start.clone()).or_default().insert(None);
    let table = ahead.table(builder, &variables, &start);
    builder.say(prose!("FIRST holds the terminals that a variable’s words start with, and {} if it is nullable. FOLLOW holds those that can come right after it; {} is the end, and follows the start.", formatter.empty(), ahead.one(&None)));
    grammar.sets(&mut |Growth { is_follow, rule: number, place, new }, sets| {
        let (rule, added) = (&grammar.productions[number], Prose::list(new.iter().map(|next| ahead.one(next))));
        let (own, rest) = if is_follow {
            (rule.right[place].symbol(), &rule.right[place + 1..])
        } else {
            (rule.head(), &rule.right[..])
        };
        builder.mark(rules.part(rule), Tone::Lit);
        builder.write(
            table,
            variables.iter().position(|other| other == own).unwrap_or(0) + 1,
            1 + usize::from(is_follow),
            ahead.cell(sets, own, is_follow),
        );
        let reason = match () {
            () if !is_follow => prose!("the right side can start with {}", added),
            () if rest.is_empty() => {
                prose!("{} is last, so what follows {} follows it too: {}", variable(own), variable(rule.head()), added)
            }
            () if sets.is_nullable(rest) => prose!(
                "{} is followed by what {} starts with or, since that can vanish, by what follows {}: {}",
                variable(own),
                formatter.form(rest),
                variable(rule.head()),
                added
            ),
            () => prose!("{} is followed by what {} starts with: {}", variable(own), formatter.form(rest), added),
        };
        builder.say(prose!("In {}, {}.", formatter.rule(rule), reason));
    });
    builder.conclude("Going through the rules again adds nothing, so the sets are complete.");
    Ok(())
}
