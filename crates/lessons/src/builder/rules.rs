//! Grammars on the blackboard: a row for each left side, whose alternatives come and go one by one.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::{Grammar, Item, Production};
use rustc_hash::FxHashMap;

use super::{LessonBuilder, PanelId};
use crate::{PartId, Style};

const MOST_RULES: usize = 1500;

pub struct Rules {
    pub panel: PanelId,
    /// By left side: its row, and how many cells that has had.
    rows: FxHashMap<Vec<Item>, (usize, usize)>,
    parts: FxHashMap<Production, PartId>,
    /// Whether the next rule is that of a new start variable.
    pub is_start_next: bool,
}

impl Rules {
    pub fn part(&self, rule: &Production) -> Option<PartId> {
        self.parts.get(rule).copied()
    }

    /// Its part is for the caller to wipe.
    pub fn forget(&mut self, rule: &Production) -> Option<PartId> {
        self.parts.remove(rule)
    }
}

impl LessonBuilder {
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
            is_start_next: false,
        };
        self.row_of(&mut rules, formatter, &[Item::Variable(grammar.start.clone())]);
        grammar.productions.iter().for_each(|rule| _ = self.add_rule(&mut rules, formatter, rule));
        rules
    }

    /// The row of a left side, and its next free column.
    fn row_of(
        &mut self,
        rules: &mut Rules,
        formatter: &MathFormatter,
        left: &[Item],
    ) -> (usize, usize) {
        // A new start variable goes on top.
        let is_new_start = std::mem::take(&mut rules.is_start_next);
        let count = if is_new_start { 0 } else { rules.rows.len() + 1 };
        let (row, cells) = rules.rows.entry(left.to_vec()).or_insert((count, 0));
        if *cells == 0 {
            self.put(rules.panel, *row, 0, formatter.form(left));
        }
        *cells += 1;
        (*row, *cells)
    }

    pub fn add_rule(
        &mut self,
        rules: &mut Rules,
        formatter: &MathFormatter,
        rule: &Production,
    ) -> Option<PartId> {
        if rules.parts.len() == MOST_RULES {
            self.fill(
                rules.panel,
                u32::MAX as usize,
                [Prose::math("…"), "more rules than fit here".into()],
            );
            rules.parts.insert(Production { left: Vec::new(), right: Vec::new() }, (0, 0));
        } else if rules.parts.len() < MOST_RULES
            && !rules.parts.contains_key(rule)
            && self.is_watched()
        {
            let (row, column) = self.row_of(rules, formatter, &rule.left);
            rules.parts.insert(
                rule.clone(),
                self.put(rules.panel, row, column, formatter.form(&rule.right)),
            );
        }
        rules.part(rule)
    }
}
