//! The LR(0) states, the SLR(1) table with its conflicts, and a bottom-up parse with it.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted, variable};
use deltastar_core::grammar::{
    Action, Item, Lookahead, LrConfiguration, LrEnding, LrItem, LrMove, LrParse, LrState, LrStep,
    LrTable, LrTree,
};
use deltastar_core::{Budget, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::forms::fragment;
use super::parse_tree::draw_tree;
use super::tables::{Headings, Trace, cell_tone, class_verdict, grammar_for_tables, mark_conflict};
use crate::builder::{LessonBuilder, MAX_STEPS, PanelId};
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

/// With more items in all, the states and the table are left out. The parse is still shown.
const MAX_SHOWN_ITEMS: usize = 10_000;

/// So many complete rules of a state are named, which is enough to show a conflict between two.
const MAX_NAMED_REDUCTIONS: usize = 2;

/// So many conflicts of a state get a step each. The table shows the rest.
const MAX_EXPLAINED_CONFLICTS: usize = 3;

/// So many states of the stack are shown, from its top.
const MAX_STACK_STATES: usize = 10;

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = &grammar_for_tables(input)?;
    let table = &LrTable::new(grammar, &grammar.sets(), task.size_limit)?;
    let formatter = &task.formatter;
    let view = View { table, headings: Headings::new(formatter, grammar), formatter };

    let panel = if table.item_count() <= MAX_SHOWN_ITEMS {
        Some(view.tell_table(builder))
    } else {
        builder.say(prose!(
            "The automaton has {} with {} items. That is too many to show, so the states and the \
             table are left out.",
            counted(table.states.len(), "state"),
            table.item_count()
        ));
        None
    };

    let status = class_verdict("SLR(1)", table.conflict_count());
    let word = task.word(&grammar.terminals());
    let parse = table.parse(&word, MAX_STEPS);
    view.tell_parse(&parse, &word, &status, panel, builder);

    let (verdict, finding) = match parse.ending {
        LrEnding::Accepted => (Verdict::Accept, "says accept"),
        LrEnding::NoAction => (Verdict::Reject, "has no move"),
        LrEnding::Conflict => (Verdict::Undecided, "has a conflict, so the parser cannot choose"),
        LrEnding::CutShort => {
            (grammar.decide(&word, Budget::default()), "goes on, but the rest is left out")
        }
    };
    builder.answer(verdict.title(), verdict, status);
    let next = view.headings.lookahead(&word.get(parse.end.position).cloned());
    builder.conclude(prose!("In state {} on {}, the table {}.", parse.end.state(), next, finding));
    Ok(())
}

/// Writes an action as a cell of the table has it.
fn abbreviation(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(rule) => format!("r{rule}"),
        Action::Accept => "acc".to_owned(),
    }
}

/// Returns a state's row in the table, whose row 0 holds the headings.
fn row_of(state: usize) -> usize {
    state + 1
}

/// The table, and what it is written with.
struct View<'a> {
    table: &'a LrTable,
    headings: Headings<'a>,
    formatter: &'a MathFormatter,
}

impl View<'_> {
    /// Fills the table state by state, and returns its panel.
    fn tell_table(&self, builder: &mut LessonBuilder) -> PanelId {
        let numbered = self.table.rules.iter().enumerate();
        let lines =
            numbered.map(|(number, rule)| prose!("{}  {}", number, self.formatter.rule(rule)));
        let rules_panel = builder.lines("Rules", lines);

        let mut columns = vec![Prose::from("State")];
        columns.extend(self.headings.lookaheads(|_| true));
        let first_variable_column = columns.len();
        columns.extend(self.headings.variables.iter().map(variable));
        let panel = builder.table("SLR(1) table", columns);
        builder.say(
            "Add a new start rule, and number the rules. An item is a rule with a dot at how much \
             of it is on the stack; a state is a set of items.",
        );

        for (number, state) in self.table.states.iter().enumerate() {
            let items = state.items.iter().map(|&item| self.item(item));
            let items_panel = builder.lines(format!("State {number}"), items);
            self.fill_row(number, panel, first_variable_column, builder);
            builder.say(self.describe_state(number));
            for (next, actions) in state.conflicts().take(MAX_EXPLAINED_CONFLICTS) {
                mark_conflict(panel, row_of(number), self.headings.column(next), builder);
                builder.say(self.describe_conflict(state, next, actions));
            }
            builder.hide(items_panel);
        }
        builder.hide(rules_panel);
        panel
    }

    /// Writes a state's actions, and the state that follows it on each variable.
    fn fill_row(
        &self,
        number: usize,
        panel: PanelId,
        first_variable_column: usize,
        builder: &mut LessonBuilder,
    ) {
        let state = &self.table.states[number];
        let row = row_of(number);
        builder.write(panel, row, 0, number);
        for (next, actions) in &state.actions {
            let names: Vec<_> = actions.iter().copied().map(abbreviation).collect();
            let cell = builder.write(panel, row, self.headings.column(next), names.join(" / "));
            builder.tint(cell, cell_tone(actions.len()));
        }
        for (column, name) in (first_variable_column..).zip(&self.headings.variables) {
            if let Some(&successor) = state.successors.get(&Item::Variable(name.clone())) {
                builder.write(panel, row, column, successor);
            }
        }
    }

    fn item(&self, LrItem { rule, dot }: LrItem) -> Prose {
        let rule = &self.table.rules[rule];
        math!(
            "{} → {}•{}",
            self.formatter.form(&rule.left),
            fragment(self.formatter, &rule.right[..dot]),
            fragment(self.formatter, &rule.right[dot..])
        )
    }

    /// Says where a state comes from, and what its items mean.
    fn describe_state(&self, state: usize) -> Prose {
        let mut sentence = match self.table.predecessor(state) {
            Some((from, item)) => {
                prose!("State {} follows state {} on {}.", state, from, self.formatter.item(item))
            }
            None => prose!("State 0 starts the new rule."),
        };
        let mut items = self.table.states[state].items.clone();
        items.retain(|item| item.rule != LrTable::START_RULE);
        if items.iter().any(|item| item.dot == 0) {
            sentence.push(" A dot before a variable adds that variable’s rules.".into());
        }
        let complete = items.into_iter().filter(|&item| self.table.after_dot(item).is_none());
        for LrItem { rule, .. } in complete.take(MAX_NAMED_REDUCTIONS) {
            let head = variable(self.table.rules[rule].head());
            sentence.push(prose!(" Rule {} is complete: reduce on what follows {}.", rule, head));
        }
        sentence
    }

    /// Says why the first two actions of a cell both fit it.
    fn describe_conflict(&self, state: &LrState, next: &Lookahead, actions: &[Action]) -> Prose {
        let is_shift = matches!(actions[0], Action::Shift(_));
        prose!(
            "{} conflict on {}: {}, but {}.",
            if is_shift { "Shift–reduce" } else { "Reduce–reduce" },
            self.headings.lookahead(next),
            self.reason(state, next, actions[0]),
            self.reason(state, next, actions[1])
        )
    }

    fn reason(&self, state: &LrState, next: &Lookahead, action: Action) -> Prose {
        match action {
            Action::Shift(_) => {
                let terminal = next.clone().map(Item::Terminal);
                let mut items = state.items.iter().copied();
                let reader = items.find(|&item| self.table.after_dot(item) == terminal.as_ref());
                prose!(
                    "{} wants to read it",
                    reader.map(|item| self.item(item)).unwrap_or_default()
                )
            }
            Action::Reduce(rule) => {
                let complete = LrItem { rule, dot: self.table.rules[rule].right.len() };
                prose!("it can follow {}", self.item(complete))
            }
            Action::Accept => prose!("the word may be complete"),
        }
    }

    /// Tells the parser's moves, and lights each in the table's `panel` if that is shown. The tree
    /// of an accepted word grows from its leaves.
    fn tell_parse(
        &self,
        parse: &LrParse,
        word: &[Symbol],
        status: &str,
        panel: Option<PanelId>,
        builder: &mut LessonBuilder,
    ) {
        let mut parts_by_step = vec![Vec::new(); parse.steps.len()];
        if let Some(LrTree { tree, node_of_step }) = self.table.tree(parse) {
            let picture = draw_tree(builder, "Parse tree", self.formatter, &tree);
            builder.conceal(picture.nodes.concat());
            parts_by_step =
                node_of_step.iter().map(|&node| picture.label_and_below(node)).collect();
        }
        let stack = self.stack(&LrConfiguration::default());
        let mut trace = Trace::new(stack, self.headings.input(word), builder);
        builder.say(prose!("{} Now parse {}, from state 0.", status, self.formatter.word(word)));

        for (step, parts) in parse.steps.iter().zip(parts_by_step) {
            let action = match step.action {
                LrMove::Shift => Action::Shift(step.after.state()),
                LrMove::Reduce(rule) => Action::Reduce(rule),
            };
            let input = self.headings.input(&word[step.after.position..]);
            trace.add(abbreviation(action).into(), self.stack(&step.after), input, builder);
            if let Some(panel) = panel {
                let column = self.headings.column(&step.lookahead);
                builder.mark(builder.cell(panel, row_of(step.state), column), Tone::Lit);
            }
            builder.reveal(parts);
            builder.say(self.describe_step(step));
        }
    }

    /// Sets the stack with its top last, and each state after the item that led to it.
    fn stack(&self, LrConfiguration { stack, .. }: &LrConfiguration) -> Prose {
        let mut shown = Vec::new();
        if stack.len() < MAX_STACK_STATES {
            shown.push(Prose::from(LrTable::START_STATE));
        }
        for entry in &stack[stack.len().saturating_sub(MAX_STACK_STATES)..] {
            shown.push(prose!("{} {}", self.formatter.item(&entry.item), entry.state));
        }
        Prose::join(shown, &" ".into())
    }

    fn describe_step(&self, LrStep { state, lookahead, action, after }: &LrStep) -> Prose {
        let next = self.headings.lookahead(lookahead);
        match *action {
            LrMove::Shift => {
                prose!("In state {}, shift {} and go to state {}.", *state, next, after.state())
            }
            LrMove::Reduce(rule) => prose!(
                "In state {} on {}, reduce by {}. The state beneath then leads to {}.",
                *state,
                next,
                self.formatter.rule(&self.table.rules[rule]),
                after.state()
            ),
        }
    }
}
