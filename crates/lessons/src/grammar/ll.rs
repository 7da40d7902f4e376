//! The LL(1) table, its conflicts, and a top-down parse with it.

use std::iter;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, variable};
use deltastar_core::grammar::{
    Grammar, LlConfiguration, LlEnding, LlMove, LlParse, LlStep, LlTable, Lookahead, ParseTree,
    Sets,
};
use deltastar_core::{Budget, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::parse_tree::draw_tree;
use super::tables::{Headings, Trace, cell_tone, class_verdict, grammar_for_tables, mark_conflict};
use crate::builder::{LessonBuilder, MAX_STEPS, PanelId};
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

/// So many conflicts get a step each. The table shows the rest, which tend to have the same causes.
const MAX_EXPLAINED_CONFLICTS: usize = 12;

/// So many items of the stack are shown, from its top.
const MAX_STACK_ITEMS: usize = 24;

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = &grammar_for_tables(input)?;
    let formatter = &task.formatter;
    let sets = grammar.sets();
    let table = LlTable::new(grammar, &sets);
    let headings = Headings::new(formatter, grammar);
    let sets_panel = headings.show_sets(&sets, builder);
    let panel = blank_table(&headings, builder);
    let view = View { grammar, sets, table, headings, formatter, panel };

    builder.say(
        "The table says which rule to use for a variable, given the next symbol of the input.",
    );
    for rule in 0..grammar.productions.len() {
        view.enter_rule(rule, builder);
    }
    let conflicts = view.table.conflicts();
    for (head, next) in conflicts.iter().take(MAX_EXPLAINED_CONFLICTS) {
        view.explain_conflict(head, next, builder);
    }
    builder.hide(sets_panel);

    let status = class_verdict("LL(1)", conflicts.len());
    let word = task.word(&grammar.terminals());
    let parse = view.table.parse(&word, MAX_STEPS);
    view.tell_parse(&parse, &word, &status, builder);
    let (verdict, sentence) = view.outcome(&parse, &word);
    builder.answer(verdict.title(), verdict, status);
    builder.conclude(sentence);
    Ok(())
}

/// Shows a table with a row for each variable and a column for each lookahead.
fn blank_table(headings: &Headings, builder: &mut LessonBuilder) -> PanelId {
    let columns = iter::once(Prose::default()).chain(headings.lookaheads(|_| true));
    let panel = builder.table("LL(1) table", columns);
    for (row, name) in (1..).zip(&headings.variables) {
        builder.put(panel, row, 0, variable(name));
    }
    panel
}

/// The table, and the panel that shows it.
struct View<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    table: LlTable<'a>,
    headings: Headings<'a>,
    formatter: &'a MathFormatter,
    panel: PanelId,
}

impl View<'_> {
    /// Writes a rule into its cells, after the earlier rules that are there.
    fn enter_rule(&self, number: usize, builder: &mut LessonBuilder) {
        let Self { grammar, headings, formatter, .. } = self;
        let rule = &grammar.productions[number];
        let row = headings.row(rule.head());
        let lookaheads = self.sets.lookaheads(&rule.right, rule.head());
        for next in &lookaheads {
            let so_far =
                self.table.rules(rule.head(), next).iter().filter(|&&other| other <= number);
            let right_sides: Vec<_> =
                so_far.map(|&other| formatter.form(&grammar.productions[other].right)).collect();
            let tone = cell_tone(right_sides.len());
            let text = Prose::join(right_sides, &Prose::math(" | "));
            let cell = builder.write(self.panel, row, headings.column(next), text);
            builder.tint(cell, tone);
        }

        if lookaheads.is_empty() {
            builder.say(prose!("{} fits no cell.", formatter.rule(rule)));
            return;
        }
        let or_follow = if self.sets.is_nullable(&rule.right) {
            " or, since that can vanish, what follows its variable"
        } else {
            ""
        };
        builder.say(prose!(
            "{} goes under {}: what its right side starts with{}.",
            formatter.rule(rule),
            Prose::list(headings.lookaheads(|next| lookaheads.contains(next))),
            or_follow
        ));
    }

    /// Says why the first two rules of a cell both fit it.
    fn explain_conflict(&self, head: &Symbol, next: &Lookahead, builder: &mut LessonBuilder) {
        mark_conflict(self.panel, self.headings.row(head), self.headings.column(next), builder);
        let rules = self.table.rules(head, next);
        let first = &self.grammar.productions[rules[0]];
        let second = &self.grammar.productions[rules[1]];
        let first_starts = self.sets.first_of(&first.right).contains(next);
        let second_starts = self.sets.first_of(&second.right).contains(next);
        let cause = if self.grammar.left_recursive().contains(head) {
            let name = variable(head);
            prose!("{} is left-recursive, so both start alike. Remove the left recursion.", name)
        } else if first_starts && second_starts {
            prose!("Both right sides can start with it. Left factoring may help.")
        } else if first_starts || second_starts {
            let name = variable(head);
            prose!("One can start with it, and the other can vanish while it follows {}.", name)
        } else {
            prose!("Both right sides can vanish, so the grammar is ambiguous.")
        };
        builder.say(prose!(
            "Conflict on {}: {} or {}? {}",
            self.headings.lookahead(next),
            self.formatter.rule(first),
            self.formatter.rule(second),
            cause
        ));
    }

    /// Tells the parser's moves, while its tree grows.
    fn tell_parse(
        &self,
        LlParse { tree, start, steps, .. }: &LlParse,
        word: &[Symbol],
        status: &str,
        builder: &mut LessonBuilder,
    ) {
        let Self { headings, formatter, .. } = self;
        let picture = draw_tree(builder, "Parse tree", formatter, tree);
        builder.conceal(picture.below.concat());
        let mut trace = Trace::new(self.stack(tree, start), headings.input(word), builder);
        builder.say(prose!(
            "{} Now parse {}, with the start variable on the stack.",
            status,
            formatter.word(word)
        ));

        for LlStep { node, lookahead, action, after } in steps {
            let name = match *action {
                LlMove::Match => "match".into(),
                LlMove::Expand(rule) => formatter.rule(&self.grammar.productions[rule]),
            };
            let input = headings.input(&word[after.position..]);
            trace.add(name.clone(), self.stack(tree, after), input, builder);
            builder.mark(picture.label(*node), Tone::Lit);
            builder.reveal(picture.below[*node].clone());

            let item = &tree.nodes[*node].item;
            let top = formatter.item(item);
            if *action == LlMove::Match {
                builder.say(prose!("{} is on top and next in the input. Match them.", top));
                continue;
            }
            let row = headings.row(item.symbol());
            builder.mark(builder.cell(self.panel, row, headings.column(lookahead)), Tone::Lit);
            let next = headings.lookahead(lookahead);
            builder.say(prose!("For {} on {}, the table says {}.", top, next, name));
        }
    }

    /// Sets the stack, with its top first.
    fn stack(&self, tree: &ParseTree, configuration: &LlConfiguration) -> Prose {
        let nodes: Vec<_> =
            configuration.stack.iter().rev().take(MAX_STACK_ITEMS).copied().collect();
        self.formatter.form(&tree.items(&nodes))
    }

    /// Returns the verdict, and a sentence on why the parser stopped.
    fn outcome(&self, parse: &LlParse, word: &[Symbol]) -> (Verdict, Prose) {
        let rest = &word[parse.end().position..];
        let next = self.headings.lookahead(&rest.first().cloned());
        match &parse.ending {
            LlEnding::Accepted => {
                (Verdict::Accept, prose!("The stack and the input are both used up."))
            }
            LlEnding::InputLeft => {
                let rest = self.formatter.word(rest);
                (Verdict::Reject, prose!("The stack is empty, and {} is left.", rest))
            }
            LlEnding::Mismatch(top) => {
                let top = self.formatter.symbol(top);
                (Verdict::Reject, prose!("{} is on top, and {} is next.", top, next))
            }
            LlEnding::NoRule(top) => (
                Verdict::Reject,
                prose!("The table has no rule for {} on {}.", variable(top), next),
            ),
            LlEnding::Conflict(top) => {
                let cell = math!("({}, {})", variable(top), next);
                let sentence =
                    prose!("The parser meets a conflict at {}, and cannot choose.", cell);
                (Verdict::Undecided, sentence)
            }
            LlEnding::CutShort => {
                let verdict = self.grammar.decide(word, Budget::default());
                (verdict, prose!("The rest of the parse is left out."))
            }
        }
    }
}
