//! The LL(1) table, its conflicts, and a top-down parse with it.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{counted, variable};
use deltastar_core::grammar::{Grammar, Item, LlTable, Lookahead, ParseTree, Sets};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::draw_tree;
use super::sets::{Ahead, tabled};
use crate::builder::{LessonBuilder, MOST_STEPS, PanelId};
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a LlTable,
    ahead: &'a Ahead<'a>,
    variables: Vec<Symbol>,
    grid: PanelId,
}

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, formatter) = (&tabled(input)?, &task.formatter);
    let (sets, ahead, variables) =
        (grammar.sets(&mut |_, _| {}), &Ahead::new(formatter, grammar), grammar.variables());
    let (table, sets_board) =
        (&LlTable::new(grammar, &sets), ahead.table(builder, &variables, &sets));
    let grid = builder.table(
        "LL(1) table",
        [Prose::default()].into_iter().chain(ahead.all.iter().map(|next| ahead.one(next))),
    );
    (1..).zip(&variables).for_each(|(row, own)| _ = builder.put(grid, row, 0, variable(own)));
    let parser = Parser { grammar, table, ahead, variables, grid };
    builder.say(
        "The table says which rule to use for a variable, given the next symbol of the input.",
    );
    for (number, rule) in grammar.productions.iter().enumerate() {
        let nexts = sets.next_after(&rule.right, rule.head());
        for next in &nexts {
            let so_far = Vec::from_iter(
                table
                    .rules(rule.head(), next)
                    .iter()
                    .filter(|&&own| own <= number)
                    .map(|&own| formatter.form(&grammar.productions[own].right)),
            );
            let ((row, column), tone) = (
                parser.place(rule.head(), next),
                if so_far.len() > 1 { Tone::Reject } else { Tone::Plain },
            );
            let cell = builder.write(grid, row, column, Prose::join(so_far, &Prose::math(" | ")));
            builder.tint(cell, tone);
        }
        let (list, source) = (
            Prose::list(
                ahead.all.iter().filter(|own| nexts.contains(own)).map(|next| ahead.one(next)),
            ),
            if sets.is_nullable(&rule.right) {
                " or, since that can vanish, what follows its variable"
            } else {
                ""
            },
        );
        builder.say(if list.is_empty() {
            prose!("{} fits no cell.", formatter.rule(rule))
        } else {
            prose!(
                "{} goes under {}: what its right side starts with{}.",
                formatter.rule(rule),
                list,
                source
            )
        });
    }
    let conflicts = Vec::from_iter(table.cells.iter().filter(|cell| cell.1.len() > 1));
    for ((own, next), rules) in conflicts.iter().take(12) {
        let (row, column) = parser.place(own, next);
        builder.mark(
            [builder.cell(grid, row, 0), builder.cell(grid, 0, column)].into_iter().flatten(),
            Tone::Reject,
        );
        builder.say(parser.conflict(&sets, next, [rules[0], rules[1]]));
    }
    builder.hide(sets_board);
    let status = if conflicts.is_empty() {
        "The grammar is LL(1).".to_owned()
    } else {
        format!("The grammar is not LL(1): its table has {}.", counted(conflicts.len(), "conflict"))
    };
    parser.parse(builder, &task.word(&grammar.terminals()), &status);
    Ok(())
}

impl Parser<'_> {
    fn place(&self, own: &Symbol, next: &Lookahead) -> (usize, usize) {
        (
            self.variables.iter().position(|other| other == own).unwrap_or(0) + 1,
            self.ahead.place(next) + 1,
        )
    }

    fn conflict(&self, sets: &Sets, next: &Lookahead, numbers: [usize; 2]) -> Prose {
        let (formatter, rules, symbol) = (
            self.ahead.formatter,
            numbers.map(|own| &self.grammar.productions[own]),
            self.ahead.one(next),
        );
        let [first, second] = rules.map(|rule| sets.first_of(&rule.right).contains(next));
        let cause = match (first, second) {
            _ if self.grammar.left_recursive().contains(rules[0].head()) => prose!(
                "{} is left-recursive, so both start alike. Remove the left recursion.",
                variable(rules[0].head())
            ),
            (true, true) => prose!("Both right sides can start with it. Left factoring may help."),
            (false, false) => prose!("Both right sides can vanish, so the grammar is ambiguous."),
            _ => prose!(
                "One can start with it, and the other can vanish while it follows {}.",
                variable(rules[0].head())
            ),
        };
        prose!(
            "Conflict on {}: {} or {}? {}",
            symbol,
            formatter.rule(rules[0]),
            formatter.rule(rules[1]),
            cause
        )
    }

    fn parse(&self, builder: &mut LessonBuilder, word: &[Symbol], status: &str) {
        let (formatter, mut tree) =
            (self.ahead.formatter, ParseTree::new(Item::Variable(self.grammar.start.clone())));
        // The stack has its top last. Each move is kept with the stack and the position before it.
        let (mut stack, mut read, mut moves) = (vec![0], 0, Vec::new());
        while let Some(&top) = stack.last().filter(|_| moves.len() < MOST_STEPS) {
            let (before, next) = ((stack.clone(), read), word.get(read).cloned());
            match &tree.nodes[top].item {
                Item::Terminal(symbol) if Some(symbol) == next.as_ref() => {
                    (read, _) = (read + 1, stack.pop())
                }
                Item::Variable(own) if self.table.rules(own, &next).len() == 1 => {
                    let rule = self.table.rules(own, &next)[0];
                    stack.pop();
                    stack.extend(
                        tree.expand(top, rule, &self.grammar.productions[rule].right)
                            .into_iter()
                            .rev(),
                    );
                }
                _ => break,
            }
            moves.push(before);
        }
        let (drawn, trace) = (
            draw_tree(builder, "Parse tree", formatter, &tree),
            builder.table("Parse", ["Stack", "Input", "Move"].map(Prose::from)),
        );
        builder.conceal(drawn.below.concat());
        let shown = |stack: &[usize]| {
            formatter.form(&Vec::from_iter(
                stack.iter().rev().take(24).map(|&node| tree.nodes[node].item.clone()),
            ))
        };
        builder.fill(trace, 1, [shown(&[0]), self.ahead.rest(word)]);
        builder.say(prose!(
            "{} Now parse {}, with the start variable on the stack.",
            status,
            formatter.word(word)
        ));
        for (row, (before, at)) in (1..).zip(&moves) {
            let (top, next, after) = (
                before[before.len() - 1],
                word.get(*at).cloned(),
                moves.get(row).cloned().unwrap_or((stack.clone(), read)),
            );
            let (item, rule) = (
                &tree.nodes[top].item,
                tree.nodes[top].rule.map(|rule| formatter.rule(&self.grammar.productions[rule])),
            );
            builder.fill(trace, row + 1, [shown(&after.0), self.ahead.rest(&word[after.1..])]);
            builder.write(trace, row, 2, rule.clone().unwrap_or("match".into()));
            builder.mark(drawn.label(top), Tone::Lit);
            builder.reveal(drawn.below[top].clone());
            let (line, column) = self.place(item.symbol(), &next);
            builder
                .mark(builder.cell(self.grid, line, column).filter(|_| rule.is_some()), Tone::Lit);
            builder.say(rule.map_or(
                prose!("{} is on top and next in the input. Match them.", formatter.item(item)),
                |rule| {
                    prose!(
                        "For {} on {}, the table says {}.",
                        formatter.item(item),
                        self.ahead.one(&next),
                        rule
                    )
                },
            ));
        }
        let (next, top) = (word.get(read).cloned(), stack.last().map(|&top| &tree.nodes[top].item));
        let (verdict, sentence) = match top {
            _ if moves.len() == MOST_STEPS => (
                self.grammar.decide(word, Default::default()),
                prose!("The rest of the parse is left out."),
            ),
            None if next.is_none() => {
                (Verdict::Accept, prose!("The stack and the input are both used up."))
            }
            None => (
                Verdict::Reject,
                prose!("The stack is empty, and {} is left.", formatter.word(&word[read..])),
            ),
            Some(Item::Terminal(symbol)) => (
                Verdict::Reject,
                prose!(
                    "{} is on top, and {} is next.",
                    formatter.symbol(symbol),
                    self.ahead.one(&next)
                ),
            ),
            Some(Item::Variable(own)) if self.table.rules(own, &next).is_empty() => (
                Verdict::Reject,
                prose!("The table has no rule for {} on {}.", variable(own), self.ahead.one(&next)),
            ),
            Some(Item::Variable(own)) => (
                Verdict::Undecided,
                prose!(
                    "The parser meets a conflict at {}, and cannot choose.",
                    math!("({}, {})", variable(own), self.ahead.one(&next))
                ),
            ),
        };
        builder.answer(verdict.title(), verdict, status);
        builder.conclude(sentence);
    }
}
