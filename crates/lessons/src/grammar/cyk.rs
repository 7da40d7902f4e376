//! The CYK table, cell by cell, and the tree that is read back from it.

use std::iter;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, variable};
use deltastar_core::grammar::{
    Cyk, CykEntry, CykTree, Form, Grammar, ParseTree, Rewriter, Side, Substring,
};
use deltastar_core::{Budget, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::answers::{VARIABLES_SAMPLE, judge_variables};
use super::forms::rule_at;
use super::parse_tree::draw_tree;
use crate::builder::{LessonBuilder, PanelId, Rules};
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::lesson::PartId;
use crate::task::Task;

/// A longer word gets its verdict without a table, which would be too wide to read.
const MAX_WORD_LENGTH: usize = 30;

/// So does a grammar with more rules in Chomsky form.
const MAX_RULES: usize = 400;

/// Up to this length, every cut of a substring gets a formula. Past it, only those that count do.
const MAX_LENGTH_WITH_ALL_CUTS: usize = 4;

pub fn teach(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let FreeGrammar { grammar: original, origin } = input;
    let formatter = &task.formatter;
    let word = task.word(&original.terminals());
    let mut preface = origin.to_owned();
    let mut rewriter = Rewriter::new(&original, task.size_limit);
    if !original.is_in(Form::Chomsky) {
        rewriter.make_chomsky()?;
        preface += "The method needs Chomsky normal form, so this is the grammar in that form. ";
    }
    let grammar = rewriter.grammar();

    if word.len() > MAX_WORD_LENGTH || grammar.productions.len() > MAX_RULES {
        builder.leave_out_steps();
    } else if builder.has_room_for(1) {
        let rules = builder.rules("Grammar", formatter, &grammar);
        if !word.is_empty() {
            Table::new(&grammar, &word, rules, formatter, builder).tell(&preface, builder);
        }
    }

    let verdict = original.decide(&word, Budget::default());
    let is_accepted = verdict == Verdict::Accept;
    let start = variable(&grammar.start);
    let derives = if is_accepted { "derives" } else { "does not derive" };
    let grounds = prose!("{} {} {}.", &start, derives, formatter.word(&word));
    builder.answer(verdict.title(), verdict, grounds);
    builder.conclude(if word.is_empty() {
        let rule = math!("{} → {}", start, formatter.empty());
        prose!("The empty word has no table. It needs the rule {}.", rule)
    } else if is_accepted {
        prose!("The cell of the whole word holds {}.", start)
    } else {
        prose!("The cell of the whole word does not hold {}.", start)
    });
    Ok(())
}

/// The table of a word that is not empty, and the panels that show it.
struct Table<'a> {
    grammar: &'a Grammar,
    variables: Vec<Symbol>,
    word: &'a [Symbol],
    cyk: Cyk<'a>,
    formatter: &'a MathFormatter,
    rules: Rules,
    /// It has a row for each length, and a column for each start.
    panel: PanelId,
}

impl<'a> Table<'a> {
    /// Works the table out, and shows it with blank cells.
    fn new(
        grammar: &'a Grammar,
        word: &'a [Symbol],
        rules: Rules,
        formatter: &'a MathFormatter,
        builder: &mut LessonBuilder,
    ) -> Self {
        let panel =
            builder.triangle("Table", iter::once("Length".into()).chain(formatter.cells(word)));
        for length in 1..=word.len() {
            let blanks = vec![Prose::default(); word.len() + 1 - length];
            builder.fill(panel, length, iter::once(length.into()).chain(blanks));
        }
        let cyk = Cyk::new(grammar, word);
        Self { grammar, variables: grammar.variables(), word, cyk, formatter, rules, panel }
    }

    fn tell(&self, preface: &str, builder: &mut LessonBuilder) {
        builder.say(prose!(
            "{}A cell holds the variables that derive the part of the word that starts in its \
             column and has its row’s length.",
            preface
        ));
        for length in 1..=self.word.len() {
            for start in 0..=self.word.len() - length {
                let substring = Substring { start, length };
                self.ask_for_cell(substring, builder);
                self.fill_cell(substring, builder);
            }
        }

        let whole = self.cell(Substring { start: 0, length: self.word.len() }, builder);
        match self.cyk.tree() {
            Some(tree) => {
                self.read_back(&tree, builder);
                builder.mark(whole, Tone::Accept);
            }
            None => builder.mark(whole, Tone::Reject),
        }
    }

    fn cell(&self, substring: Substring, builder: &LessonBuilder) -> Option<PartId> {
        builder.cell(self.panel, substring.length, substring.start + 1)
    }

    fn text(&self, substring: Substring) -> Prose {
        self.formatter.word(substring.of(self.word))
    }

    /// Sets the names of the variables that derive the substring.
    fn members(&self, substring: Substring) -> Vec<Prose> {
        let members = self.variables.iter().filter(|name| self.cyk.derives(name, substring));
        members.map(variable).collect()
    }

    fn set(&self, substring: Substring) -> Prose {
        formatter::set(self.members(substring))
    }

    /// Lights the substring and its cell, and asks what goes there.
    fn ask_for_cell(&self, substring: Substring, builder: &mut LessonBuilder) {
        for place in substring.start..substring.start + substring.length {
            builder.mark(builder.cell(self.panel, 0, place + 1), Tone::Lit);
        }
        builder.mark(self.cell(substring, builder), Tone::Lit);
        let question = prose!("Which variables derive {}?", self.text(substring));
        builder.ask(question, VARIABLES_SAMPLE, |answer| {
            let belongs = |name: &Symbol| self.cyk.derives(name, substring);
            let explain = |name: &Symbol| self.explain_mistake(name, substring);
            judge_variables(answer, &self.variables, &belongs, &explain)
        });
    }

    /// Says why a variable that the student got wrong is in the substring's cell, or is not.
    fn explain_mistake(&self, name: &Symbol, substring: Substring) -> Prose {
        let text = self.text(substring);
        match self.cyk.entry(name, substring) {
            Some(CykEntry { cut: None, .. }) => {
                prose!("One is missing. Look for the rules whose right side is {}.", text)
            }
            Some(CykEntry { cut: Some(cut), .. }) => {
                let [first, second] = substring.split(cut);
                prose!(
                    "One is missing. Cut it into {} and {}, and look for a rule that joins their \
                     cells.",
                    self.text(first),
                    self.text(second)
                )
            }
            None if substring.length == 1 => {
                prose!("There is no rule {}.", math!("{} → {}", variable(name), text))
            }
            None => prose!(
                "{} does not belong: no rule of it joins the two cells of any cut.",
                variable(name)
            ),
        }
    }

    fn fill_cell(&self, substring: Substring, builder: &mut LessonBuilder) {
        for cut in 1..substring.length {
            self.show_cut(substring, cut, builder);
        }
        for entry in self.cyk.cell(substring) {
            builder.mark(self.rules.part(&self.grammar.productions[entry.rule]), Tone::Lit);
        }
        builder.write(self.panel, substring.length, substring.start + 1, self.set(substring));

        let text = self.text(substring);
        let members = self.members(substring);
        builder.say(match substring.length {
            1 if members.is_empty() => prose!("No rule has the right side {}.", text),
            1 => prose!("{} is the right side of {}.", text, Prose::list(members)),
            _ if members.is_empty() => {
                prose!("However {} is cut in two, no rule joins the two cells.", text)
            }
            _ => prose!(
                "Cut {} in two in every way, and look for rules that join the two cells.",
                text
            ),
        });
    }

    /// Marks the two cells of a cut, and says which variables they give.
    fn show_cut(&self, substring: Substring, cut: usize, builder: &mut LessonBuilder) {
        let entries = self.cyk.cell(substring);
        let joining = entries.iter().filter(|entry| self.cyk.joins(entry.rule, substring, cut));
        let heads: Vec<_> =
            joining.map(|entry| variable(self.grammar.productions[entry.rule].head())).collect();
        let [first, second] = substring.split(cut);
        let tone = if heads.is_empty() { Tone::Faint } else { Tone::Accept };
        builder.mark(self.cell(first, builder), tone);
        builder.mark(self.cell(second, builder), tone);

        let adds_a_rule = entries.iter().any(|entry| entry.cut == Some(cut));
        if substring.length <= MAX_LENGTH_WITH_ALL_CUTS || adds_a_rule {
            let cells = math!("{}{}", self.set(first), self.set(second));
            let gain = if heads.is_empty() { "nothing".into() } else { Prose::commas(heads) };
            builder.formula(prose!("{} gives {}", cells, gain));
        }
    }

    /// Grows the tree from its root, with the cells that each node came from.
    fn read_back(&self, CykTree { tree, substrings }: &CykTree, builder: &mut LessonBuilder) {
        builder.hide(self.rules.panel);
        let picture = draw_tree(builder, "Parse tree", self.formatter, tree);
        builder.conceal(picture.below.concat());
        for node in tree.derivation(Side::Left) {
            for &child in &tree.nodes[node].children {
                if tree.nodes[child].item.is_variable() {
                    builder.mark(self.cell(substrings[child], builder), Tone::Accept);
                }
            }
            builder.mark(self.cell(substrings[node], builder), Tone::Lit);
            builder.mark(picture.label(node), Tone::Lit);
            builder.reveal(picture.below[node].clone());
            builder.say(prose!(
                "{}{} got into the cell of {} by {}.",
                if node == ParseTree::ROOT { "Read the tree back. " } else { "" },
                self.formatter.item(&tree.nodes[node].item),
                self.text(substrings[node]),
                rule_at(self.formatter, self.grammar, tree, node)
            ));
        }
    }
}
