//! A grammar on a panel: a row for each left side, whose alternatives come and go one by one.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::{Grammar, Item, Production};
use rustc_hash::FxHashMap;

use super::{LessonBuilder, PanelId};
use crate::lesson::{PartId, Style};

/// A panel shows this many rules, and then a note that there are more. Nobody reads that far.
const MAX_RULES: usize = 1500;

/// The row that is kept free for a new start variable, above all others.
const NEW_START_ROW: usize = 0;

/// The row of the note, below all others.
const NOTE_ROW: usize = u32::MAX as usize;

/// A panel of rules, and where each rule is on it.
pub struct Rules {
    pub panel: PanelId,
    rows: FxHashMap<Vec<Item>, Row>,
    parts: FxHashMap<Production, PartId>,
    has_note: bool,
}

/// The row of one left side, which stands in its column 0.
#[derive(Clone, Copy)]
struct Row {
    index: usize,
    last_column: usize,
}

impl Rules {
    /// Returns the rule's right side, if it is on the panel.
    pub fn part(&self, rule: &Production) -> Option<PartId> {
        self.parts.get(rule).copied()
    }

    /// Drops the rule, and returns its part for the caller to wipe.
    pub fn forget(&mut self, rule: &Production) -> Option<PartId> {
        self.parts.remove(rule)
    }

    fn next_row(&self) -> usize {
        NEW_START_ROW + 1 + self.rows.len()
    }
}

impl LessonBuilder {
    /// Shows a grammar on a new panel, with the start variable's row first.
    pub fn rules(
        &mut self,
        title: impl Into<Prose>,
        formatter: &MathFormatter,
        grammar: &Grammar,
    ) -> Rules {
        let mut rules = Rules {
            panel: self.panel(title, Style::Rules),
            rows: FxHashMap::default(),
            parts: FxHashMap::default(),
            has_note: false,
        };
        let row = rules.next_row();
        self.extend_row(&mut rules, formatter, &[grammar.start_item()], row);
        for rule in &grammar.productions {
            self.add_rule(&mut rules, formatter, rule);
        }
        rules
    }

    /// Writes a rule if it is new and there is room. Returns its part if it is on the panel.
    pub fn add_rule(
        &mut self,
        rules: &mut Rules,
        formatter: &MathFormatter,
        rule: &Production,
    ) -> Option<PartId> {
        let row = rules.next_row();
        self.write_rule(rules, formatter, rule, row)
    }

    /// Works like [`Self::add_rule`] for a new start variable, whose row goes on top.
    pub fn add_start_rule(
        &mut self,
        rules: &mut Rules,
        formatter: &MathFormatter,
        rule: &Production,
    ) -> Option<PartId> {
        self.write_rule(rules, formatter, rule, NEW_START_ROW)
    }

    fn write_rule(
        &mut self,
        rules: &mut Rules,
        formatter: &MathFormatter,
        rule: &Production,
        row_if_new: usize,
    ) -> Option<PartId> {
        let shown = rules.parts.len() + usize::from(rules.has_note);
        if shown == MAX_RULES {
            self.fill(rules.panel, NOTE_ROW, [Prose::math("…"), "more rules than fit here".into()]);
            rules.has_note = true;
        } else if shown < MAX_RULES && self.is_watched() && !rules.parts.contains_key(rule) {
            let row = self.extend_row(rules, formatter, &rule.left, row_if_new);
            let right = formatter.form(&rule.right);
            let part = self.put(rules.panel, row.index, row.last_column, right);
            rules.parts.insert(rule.clone(), part);
        }
        rules.part(rule)
    }

    /// Gives the row of a left side one more column, and starts that row if there is none.
    fn extend_row(
        &mut self,
        rules: &mut Rules,
        formatter: &MathFormatter,
        left: &[Item],
        row_if_new: usize,
    ) -> Row {
        let row = rules.rows.entry(left.to_vec()).or_insert_with(|| {
            self.put(rules.panel, row_if_new, 0, formatter.form(left));
            Row { index: row_if_new, last_column: 0 }
        });
        row.last_column += 1;
        *row
    }
}
