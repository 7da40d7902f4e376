//! The prompt for the labels of one arrow, with a row for each rule.

use deltastar_core::{Kind, Label, Machine, Rule, RuleId};
use deltastar_diagram::{Ends, Hit, Rect};
use deltastar_formats::{Field, Lexicon, MachineDocument};

use crate::{Editor, Prompt, Selection};

pub struct LabelPrompt {
    pub ends: Ends,
    pub fields: Vec<Field>,
    /// A text for each field of each rule. In a finite automaton a row may list several rules.
    pub rows: Vec<Vec<String>>,
    /// How each row was read.
    pub readings: Vec<Result<Vec<Label>, FieldError>>,
    /// The row that the keyboard should be in.
    pub focus: usize,
    /// Where the arrow's labels were when the prompt opened.
    pub anchor: Rect,
    /// The document that the rows are applied to, afresh at each keystroke.
    base: MachineDocument,
    /// Whether the user has changed anything in it.
    pub(super) is_touched: bool,
}

/// Why a row cannot be read.
pub struct FieldError {
    /// The index of the field at fault.
    pub field: usize,
    pub message: String,
}

/// The row that a label prompt opens on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LabelFocus {
    FirstRow,
    Rule(RuleId),
    /// An empty row, which is added at the end.
    NewRow,
}

impl LabelPrompt {
    fn new(base: MachineDocument, ends: Ends, focus: LabelFocus) -> Self {
        let machine = &base.machine;
        let lexicon = Lexicon::new(machine);
        let fields = lexicon.fields();
        let rules = rules_between(machine, ends);
        let mut rows: Vec<_> =
            rules.iter().map(|&id| lexicon.write_fields(&machine[id].label)).collect();
        if matches!(machine.kind, Kind::Dfa | Kind::Nfa | Kind::Moore) && rows.len() > 1 {
            rows = vec![joined_row(&rows)];
        }
        let focus = match focus {
            LabelFocus::FirstRow => 0,
            LabelFocus::Rule(rule) => {
                let index = rules.iter().position(|&id| id == rule).unwrap_or(0);
                index.min(rows.len().saturating_sub(1))
            }
            LabelFocus::NewRow => {
                rows.push(empty_row(&fields));
                rows.len() - 1
            }
        };
        Self {
            ends,
            fields,
            rows,
            readings: Vec::new(),
            focus,
            anchor: Rect::default(),
            base,
            is_touched: false,
        }
    }

    pub(super) fn has_error(&self) -> bool {
        self.readings.iter().any(Result::is_err)
    }

    fn read_rows(&mut self) {
        let lexicon = Lexicon::new(&self.base.machine);
        let read_row = |row: &Vec<String>| {
            lexicon
                .read_fields(row)
                .map_err(|(field, problem)| FieldError { field, message: problem.advice() })
        };
        self.readings = self.rows.iter().map(read_row).collect();
    }

    /// Returns the base document with the rules that were read on its arrow.
    fn edited_document(&self) -> MachineDocument {
        let (from, to) = self.ends;
        let labels = self.readings.iter().flatten().flatten();
        let rules = labels.map(|label| Rule { from, to, label: label.clone() });
        let (kept, added): (Vec<_>, Vec<_>) =
            rules.partition(|rule| self.base.machine.rules.contains(rule));

        // A changed rule takes the place of one that went, and keeps its comment and breakpoint.
        let mut added = added.into_iter();
        let mut document = self.base.clone();
        document.replace_rules(|_, rule| {
            let stays = (rule.from, rule.to) != self.ends || kept.contains(rule);
            if stays { vec![rule.clone()] } else { Vec::from_iter(added.next()) }
        });
        document.add_rules(added);
        document
    }
}

fn rules_between(machine: &Machine, ends: Ends) -> Vec<RuleId> {
    machine.rule_ids().filter(|&id| (machine[id].from, machine[id].to) == ends).collect()
}

/// Joins rows of one field each into one row, as in `a, b, ε`.
fn joined_row(rows: &[Vec<String>]) -> Vec<String> {
    let texts: Vec<_> =
        rows.iter().map(|row| if row[0].is_empty() { "ε" } else { row[0].as_str() }).collect();
    vec![texts.join(", ")]
}

/// Returns the row of a new rule, in which a head moves right.
fn empty_row(fields: &[Field]) -> Vec<String> {
    let initial_text = |field: &Field| if *field == Field::Move { "R" } else { "" };
    fields.iter().map(|field| initial_text(field).to_owned()).collect()
}

impl Editor {
    /// Opens the labels of an arrow in `base`.
    pub(crate) fn open_labels(&mut self, base: MachineDocument, ends: Ends, focus: LabelFocus) {
        let mut prompt = LabelPrompt::new(base, ends, focus);
        self.preview_labels(&mut prompt);
        prompt.anchor = self.label_area(ends);
        // A new arrow is not selected, since its toolbar would be in the way of drawing the next.
        let is_new = focus == LabelFocus::NewRow;
        self.select(if is_new { Selection::default() } else { Hit::Edge(ends).into() });
        self.prompt = Some(Prompt::Label(prompt));
    }

    /// Returns what the prompt must not cover: the arrow's labels, and the state of a loop.
    fn label_area(&self, ends: Ends) -> Rect {
        let (from, to) = ends;
        let labels = self.scene().edge(ends).map(|edge| edge.label_bounds()).unwrap_or_default();
        if from == to { labels.union(self.scene().states[from.index()].bounds()) } else { labels }
    }

    /// Reads the rows and, if they all make sense, shows them on the arrow.
    fn preview_labels(&mut self, prompt: &mut LabelPrompt) {
        prompt.read_rows();
        if !prompt.has_error() {
            self.preview(prompt.edited_document());
        }
    }

    fn change_labels(&mut self, change: impl FnOnce(&mut LabelPrompt)) {
        match self.prompt.take() {
            Some(Prompt::Label(mut prompt)) => {
                change(&mut prompt);
                prompt.is_touched = true;
                self.preview_labels(&mut prompt);
                self.prompt = Some(Prompt::Label(prompt));
            }
            other => self.prompt = other,
        }
    }

    pub fn set_label_field(&mut self, row: usize, field: usize, text: String) {
        self.change_labels(|prompt| {
            if let Some(slot) = prompt.rows.get_mut(row).and_then(|row| row.get_mut(field)) {
                *slot = text;
            }
        });
    }

    pub fn add_label_row(&mut self) {
        self.change_labels(|prompt| {
            prompt.focus = prompt.rows.len();
            prompt.rows.push(empty_row(&prompt.fields));
        });
    }

    /// Removes a row, unless it is the only one.
    pub fn remove_label_row(&mut self, row: usize) {
        self.change_labels(|prompt| {
            if row < prompt.rows.len() && prompt.rows.len() > 1 {
                prompt.rows.remove(row);
                prompt.focus = row.saturating_sub(1);
            }
        });
    }
}
