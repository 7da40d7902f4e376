//! The LR(0) states, the SLR(1) table with its conflicts, and a bottom-up parse with it.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{counted, variable};
use deltastar_core::grammar::{Action, Grammar, Item, Lookahead, LrTable, Node, ParseTree};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::draw_tree;
use super::sets::{Ahead, tabled};
use crate::builder::{LessonBuilder, MOST_STEPS, PanelId};
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

struct Parser<'a> {
    table: &'a LrTable,
    ahead: &'a Ahead<'a>,
    grid: PanelId,
}

/// Each state with the node that led to it.
type Stack = Vec<(usize, usize)>;

/// A move, with the stack and the position before it.
struct Move(Action, Stack, usize);

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, formatter) = (&tabled(input)?, &task.formatter);
    let (sets, ahead, variables) =
        (grammar.sets(&mut |_, _| {}), &Ahead::new(formatter, grammar), grammar.variables());
    let table = &LrTable::new(grammar, &sets, task.size_limit.with_max(10_000))?;
    let rules = builder.lines(
        "Rules",
        table
            .rules
            .iter()
            .enumerate()
            .map(|(number, rule)| prose!("{}  {}", number, formatter.rule(rule))),
    );
    let headings = ["State".into()]
        .into_iter()
        .chain(ahead.all.iter().map(|next| ahead.one(next)))
        .chain(variables.iter().map(variable));
    let parser = Parser { table, ahead, grid: builder.table("SLR(1) table", headings) };
    builder.say(prose!("Add a new start rule, and number the rules. An item is a rule with a dot at how much of it is on the stack; a state is a set of items."));
    for (state, items) in table.states.iter().enumerate() {
        let list =
            builder.lines(format!("State {state}"), items.iter().map(|&item| parser.item(item)));
        builder.write(parser.grid, state + 1, 0, state);
        for (next, actions) in &table.actions[state] {
            let cell = builder.write(
                parser.grid,
                state + 1,
                ahead.place(next) + 1,
                Vec::from_iter(actions.iter().map(short)).join(" / "),
            );
            builder.tint(cell, if actions.len() > 1 { Tone::Reject } else { Tone::Plain });
        }
        for (column, own) in (ahead.all.len() + 1..).zip(&variables) {
            table.moves[state]
                .get(&Item::Variable(own.clone()))
                .map(|&target| builder.write(parser.grid, state + 1, column, target));
        }
        let source =
            table.moves.iter().enumerate().find_map(|(from, moves)| {
                Some((from, moves.iter().find(|own| *own.1 == state)?.0))
            });
        let mut sentence = source.map_or(prose!("State 0 starts the new rule."), |(from, item)| {
            prose!("State {} follows state {} on {}.", state, from, formatter.item(item))
        });
        sentence.push(
            if items.iter().any(|&(rule, dot)| dot == 0 && rule > 0) {
                " A dot before a variable adds that variable’s rules."
            } else {
                ""
            }
            .into(),
        );
        for &(rule, _) in items
            .iter()
            .filter(|&&(rule, dot)| rule > 0 && dot == table.rules[rule].right.len())
            .take(2)
        {
            sentence.push(prose!(
                " Rule {} is complete: reduce on what follows {}.",
                rule,
                variable(table.rules[rule].head())
            ));
        }
        builder.say(sentence);
        for (next, actions) in table.actions[state].iter().filter(|cell| cell.1.len() > 1).take(3) {
            builder.mark(
                [
                    builder.cell(parser.grid, state + 1, 0),
                    builder.cell(parser.grid, 0, ahead.place(next) + 1),
                ]
                .into_iter()
                .flatten(),
                Tone::Reject,
            );
            let kind = if let Action::Shift(_) = actions[0] {
                "Shift–reduce"
            } else {
                "Reduce–reduce"
            };
            builder.say(prose!(
                "{} conflict on {}: {}, but {}.",
                kind,
                ahead.one(next),
                parser.reason(state, next, actions[0]),
                parser.reason(state, next, actions[1])
            ));
        }
        builder.hide(list);
    }
    builder.hide(rules);
    let conflicts = table
        .actions
        .iter()
        .flat_map(|row| row.values())
        .filter(|actions| actions.len() > 1)
        .count();
    let status = if conflicts == 0 {
        "The grammar is SLR(1).".to_owned()
    } else {
        format!("The grammar is not SLR(1): its table has {}.", counted(conflicts, "conflict"))
    };
    parser.parse(builder, grammar, &task.word(&grammar.terminals()), &status);
    Ok(())
}

fn short(action: &Action) -> String {
    match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(rule) => format!("r{rule}"),
        Action::Accept => "acc".to_owned(),
    }
}

impl Parser<'_> {
    fn item(&self, (rule, dot): (usize, usize)) -> Prose {
        let (formatter, rule) = (self.ahead.formatter, &self.table.rules[rule]);
        let side = |items: &[Item]| {
            if items.is_empty() { Prose::default() } else { formatter.form(items) }
        };
        math!(
            "{} → {}•{}",
            formatter.form(&rule.left),
            side(&rule.right[..dot]),
            side(&rule.right[dot..])
        )
    }

    fn reason(&self, state: usize, next: &Lookahead, action: Action) -> Prose {
        let wants = |&&(rule, dot): &&(usize, usize)| {
            self.table.rules[rule]
                .right
                .get(dot)
                .is_some_and(|item| !item.is_variable() && Some(item.symbol()) == next.as_ref())
        };
        match action {
            Action::Shift(_) => prose!(
                "{} wants to read it",
                self.table.states[state]
                    .iter()
                    .find(wants)
                    .map(|&item| self.item(item))
                    .unwrap_or_default()
            ),
            Action::Reduce(rule) => {
                prose!("it can follow {}", self.item((rule, self.table.rules[rule].right.len())))
            }
            Action::Accept => prose!("the word may be complete"),
        }
    }

    /// The moves, the nodes as they were made, and what the parser was left with.
    fn run(&self, word: &[Symbol]) -> (Vec<Move>, Vec<Node>, Stack, usize) {
        let (mut stack, mut read, mut moves, mut nodes) = (vec![(0, 0)], 0, Vec::new(), Vec::new());
        while let Some(&[action]) = self.table.actions[stack[stack.len() - 1].0]
            .get(&word.get(read).cloned())
            .map(Vec::as_slice)
            .filter(|_| moves.len() < MOST_STEPS)
        {
            let before = Move(action, stack.clone(), read);
            let (item, rule, children) = match action {
                Action::Accept => break,
                Action::Shift(_) => (Item::Terminal(word[read].clone()), None, Vec::new()),
                Action::Reduce(rule) => {
                    let own = &self.table.rules[rule];
                    (
                        own.left[0].clone(),
                        Some(rule - 1),
                        stack.drain(stack.len() - own.right.len()..).map(|own| own.1).collect(),
                    )
                }
            };
            read += usize::from(rule.is_none());
            stack.push((self.table.moves[stack[stack.len() - 1].0][&item], nodes.len()));
            nodes.push(Node { item, rule, parent: None, children });
            moves.push(before);
        }
        (moves, nodes, stack, read)
    }

    fn parse(&self, builder: &mut LessonBuilder, grammar: &Grammar, word: &[Symbol], status: &str) {
        let (formatter, (moves, nodes, stack, read)) = (self.ahead.formatter, self.run(word));
        let (state, next) = (stack[stack.len() - 1].0, word.get(read).cloned());
        let last = self.table.actions[state].get(&next).map_or(&[][..], Vec::as_slice);
        // For each move, the node that it made in the finished tree.
        let (mut tree, mut places) =
            (ParseTree::new(Item::Variable(grammar.start.clone())), vec![0; nodes.len()]);
        let drawn = (last == [Action::Accept]).then(|| {
            for (own, node) in nodes.iter().enumerate().rev() {
                let children = node
                    .rule
                    .map(|rule| tree.expand(places[own], rule, &grammar.productions[rule].right))
                    .unwrap_or_default();
                node.children
                    .iter()
                    .zip(children)
                    .for_each(|(&child, place)| places[child] = place);
            }
            draw_tree(builder, "Parse tree", formatter, &tree)
        });
        drawn.iter().for_each(|drawn| builder.conceal(drawn.nodes.concat()));
        let trace = builder.table("Parse", ["Stack", "Input", "Move"].map(Prose::from));
        let shown = |stack: &[(usize, usize)]| {
            let each = stack.iter().enumerate().skip(stack.len().saturating_sub(10));
            Prose::join(
                each.map(|(place, &(state, node))| {
                    if place == 0 {
                        "0".into()
                    } else {
                        prose!("{} {}", formatter.item(&nodes[node].item), state)
                    }
                }),
                &" ".into(),
            )
        };
        builder.fill(trace, 1, [shown(&stack[..1]), self.ahead.rest(word)]);
        builder.say(prose!("{} Now parse {}, from state 0.", status, formatter.word(word)));
        for (made, Move(action, before, at)) in moves.iter().enumerate() {
            let (after, position) =
                moves.get(made + 1).map_or((&stack, read), |own| (&own.1, own.2));
            let (from, symbol) = (before[before.len() - 1].0, word.get(*at).cloned());
            builder.fill(trace, made + 2, [shown(after), self.ahead.rest(&word[position..])]);
            builder.write(trace, made + 1, 2, short(action));
            builder
                .mark(builder.cell(self.grid, from + 1, self.ahead.place(&symbol) + 1), Tone::Lit);
            if let Some(drawn) = &drawn {
                builder.reveal(
                    drawn.label(places[made]).into_iter().chain(drawn.below[places[made]].clone()),
                );
            }
            let target = after[after.len() - 1].0;
            builder.say(match action {
                Action::Reduce(rule) => prose!(
                    "In state {} on {}, reduce by {}. The state beneath then leads to {}.",
                    from,
                    self.ahead.one(&symbol),
                    formatter.rule(&self.table.rules[*rule]),
                    target
                ),
                _ => prose!(
                    "In state {}, shift {} and go to state {}.",
                    from,
                    self.ahead.one(&symbol),
                    target
                ),
            });
        }
        let (verdict, what) = match last {
            _ if moves.len() == MOST_STEPS => {
                (grammar.decide(word, Default::default()), "goes on, but the rest is left out")
            }
            [Action::Accept] => (Verdict::Accept, "says accept"),
            [] => (Verdict::Reject, "has no move"),
            _ => (Verdict::Undecided, "has a conflict, so the parser cannot choose"),
        };
        builder.answer(verdict.title(), verdict, status);
        builder.conclude(prose!(
            "In state {} on {}, the table {}.",
            state,
            self.ahead.one(&next),
            what
        ));
    }
}
