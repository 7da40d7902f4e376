//! FIRST and FOLLOW, as they grow rule by rule.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, variable};
use deltastar_core::grammar::{Growth, SetKind, Sets};
use deltastar_core::prose;
use deltastar_diagram::Tone;

use super::tables::{Headings, grammar_for_tables, set_column};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = grammar_for_tables(input)?;
    let formatter = &task.formatter;
    let headings = Headings::new(formatter, &grammar);
    let rules = builder.rules("Grammar", formatter, &grammar);
    let table = headings.show_sets(&Sets::initial(&grammar), builder);
    builder.say(prose!(
        "FIRST holds the terminals that a variable’s words start with, and {} if it is nullable. \
         FOLLOW holds those that can come right after it; {} is the end, and follows the start.",
        formatter.empty(),
        headings.lookahead(&None)
    ));

    grammar.sets_observed(&mut |growth, sets| {
        builder.mark(rules.part(growth.rule), Tone::Lit);
        let set = headings.set(sets, growth.kind, growth.variable);
        builder.write(table, headings.row(growth.variable), set_column(growth.kind), set);
        let reason = reason(growth, sets, &headings, formatter);
        builder.say(prose!("In {}, {}.", formatter.rule(growth.rule), reason));
    });
    builder.conclude("Going through the rules again adds nothing, so the sets are complete.");
    Ok(())
}

/// Says why a rule adds to a set, as the end of a sentence.
fn reason(growth: &Growth, sets: &Sets, headings: &Headings, formatter: &MathFormatter) -> Prose {
    let added = Prose::list(growth.added.iter().map(|next| headings.lookahead(next)));
    if growth.kind == SetKind::First {
        return prose!("the right side can start with {}", added);
    }
    let name = variable(growth.variable);
    let head = variable(growth.rule.head());
    if growth.source.is_empty() {
        return prose!("{} is last, so what follows {} follows it too: {}", name, head, added);
    }
    let rest = formatter.form(growth.source);
    if sets.is_nullable(growth.source) {
        prose!(
            "{} is followed by what {} starts with or, since that can vanish, by what follows {}: \
             {}",
            name,
            rest,
            head,
            added
        )
    } else {
        prose!("{} is followed by what {} starts with: {}", name, rest, added)
    }
}
