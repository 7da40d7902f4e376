//! The small forms that open in place on the canvas: an arrow's labels, a state's name, a note.

use deltastar_core::{Kind, Label, Rule, RuleId, StateId};
use deltastar_diagram::{Ends, Hit, Note, Point, Rect};
use deltastar_formats::{Field, Lexicon, MachineDocument};

use crate::edits::checked_name;
use crate::{Editor, Selection};

pub enum Prompt {
    Label(LabelPrompt),
    Text(TextPrompt),
}

pub struct LabelPrompt {
    pub ends: Ends,
    pub fields: Vec<Field>,
    /// A text for each field of each rule. In a finite automaton a row may list several rules.
    pub rows: Vec<Vec<String>>,
    /// How each row was read, or the field at fault and why.
    pub readings: Vec<Result<Vec<Label>, (usize, String)>>,
    /// The row that the keyboard should be in.
    pub focus: usize,
    /// Where the arrow's labels were when the prompt opened.
    pub anchor: Rect,
    base: MachineDocument,
    touched: bool,
}

pub struct TextPrompt {
    pub subject: Subject,
    pub text: String,
    pub error: Option<String>,
    pub anchor: Rect,
    base: MachineDocument,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Name(StateId),
    Output(StateId),
    Note(usize),
}

fn empty_row(fields: &[Field]) -> Vec<String> {
    fields.iter().map(|field| if *field == Field::Move { "R" } else { "" }.to_owned()).collect()
}

impl Editor {
    /// Opens the labels of an arrow in `base`, with an empty row at the end if `adding`.
    pub(crate) fn open_labels(
        &mut self,
        base: MachineDocument,
        ends: Ends,
        adding: bool,
        wanted: Option<RuleId>,
    ) {
        let (machine, lexicon) = (&base.machine, Lexicon::new(&base.machine));
        let rules: Vec<_> =
            machine.rule_ids().filter(|&id| (machine[id].from, machine[id].to) == ends).collect();
        let mut rows: Vec<_> =
            rules.iter().map(|&id| lexicon.write_fields(&machine[id].label)).collect();
        if matches!(machine.kind, Kind::Dfa | Kind::Nfa | Kind::Moore) && rows.len() > 1 {
            let texts =
                rows.iter().map(|row| if row[0].is_empty() { "ε" } else { row[0].as_str() });
            rows = vec![vec![texts.collect::<Vec<_>>().join(", ")]];
        }
        let fields = lexicon.fields();
        rows.extend(adding.then(|| empty_row(&fields)));
        let last = rows.len().saturating_sub(1);
        let focus = if adding {
            last
        } else {
            rules.iter().position(|&id| Some(id) == wanted).unwrap_or(0).min(last)
        };
        let mut prompt = LabelPrompt {
            ends,
            fields,
            rows,
            readings: Vec::new(),
            focus,
            anchor: Rect::default(),
            base,
            touched: false,
        };
        self.read_labels(&mut prompt);
        prompt.anchor = self.scene().edge(ends).map(|edge| edge.label_bounds()).unwrap_or_default();
        if ends.0 == ends.1 {
            prompt.anchor = prompt.anchor.union(self.scene().states[ends.0.index()].bounds());
        }
        // A new arrow is not selected, since its toolbar would be in the way of drawing the next.
        self.select(if adding { Selection::default() } else { Hit::Edge(ends).into() });
        self.prompt = Some(Prompt::Label(prompt));
    }

    /// Reads the rows and, if they all make sense, shows them on the arrow.
    fn read_labels(&mut self, prompt: &mut LabelPrompt) {
        let lexicon = Lexicon::new(&prompt.base.machine);
        let read = |row: &Vec<String>| {
            lexicon.read_fields(row).map_err(|(field, problem)| (field, problem.advice()))
        };
        prompt.readings = prompt.rows.iter().map(read).collect();
        if prompt.readings.iter().any(Result::is_err) {
            return;
        }
        let (from, to) = prompt.ends;
        let mut rules: Vec<_> = prompt
            .readings
            .iter()
            .flatten()
            .flatten()
            .map(|label| Rule { from, to, label: label.clone() })
            .collect();
        let mut document = prompt.base.clone();
        let old = &prompt.base.machine.rules;
        let (kept, mut fresh): (Vec<_>, Vec<_>) =
            rules.drain(..).partition(|rule| old.contains(rule));
        fresh.reverse();
        // A rule that was changed takes the place of one that went, and keeps its comment and breakpoint.
        document.replace_rules(|_, rule| {
            let stays = (rule.from, rule.to) != prompt.ends || kept.contains(rule);
            Vec::from_iter(if stays { Some(rule.clone()) } else { fresh.pop() })
        });
        document.add_rules(fresh.into_iter().rev());
        self.preview(document);
    }

    fn change_labels(&mut self, change: impl FnOnce(&mut LabelPrompt)) {
        if let Some(Prompt::Label(mut prompt)) =
            self.prompt.take_if(|prompt| matches!(prompt, Prompt::Label(_)))
        {
            change(&mut prompt);
            prompt.touched = true;
            self.read_labels(&mut prompt);
            self.prompt = Some(Prompt::Label(prompt));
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

    pub fn remove_label_row(&mut self, row: usize) {
        self.change_labels(|prompt| {
            if row < prompt.rows.len() && prompt.rows.len() > 1 {
                prompt.rows.remove(row);
                prompt.focus = row.saturating_sub(1);
            }
        });
    }

    /// Opens the prompt that suits an item.
    pub(crate) fn open_prompt(&mut self, item: Hit) {
        self.abandon();
        match item {
            Hit::State(state) | Hit::Rim(state) => self.open_text(Subject::Name(state)),
            Hit::Note(note) => self.open_text(Subject::Note(note)),
            Hit::Edge(ends) | Hit::Label(ends, _) => {
                let base = self.pinned();
                self.open_labels(
                    base,
                    ends,
                    false,
                    if let Hit::Label(_, rule) = item { Some(rule) } else { None },
                );
            }
        }
    }

    pub(crate) fn add_note(&mut self, at: Point) {
        let mut document = self.pinned();
        document.drawing.notes.push(Note { at: at.into(), text: String::new() });
        let note = document.drawing.notes.len() - 1;
        self.preview(document);
        self.open_text(Subject::Note(note));
    }

    pub(crate) fn open_text(&mut self, subject: Subject) {
        let base = self.pinned();
        let (item, text) = match subject {
            Subject::Name(state) => (Hit::State(state), base.machine[state].name.clone()),
            Subject::Output(state) => {
                let output = &base.machine[state].output;
                (
                    Hit::State(state),
                    if output.is_empty() {
                        String::new()
                    } else {
                        Lexicon::new(&base.machine).write_word(output)
                    },
                )
            }
            Subject::Note(note) => (Hit::Note(note), base.drawing.notes[note].text.clone()),
        };
        self.select(item.into());
        let anchor = self.selection.bounds(self.scene()).unwrap_or_default();
        self.prompt = Some(Prompt::Text(TextPrompt { subject, text, error: None, anchor, base }));
    }

    pub fn set_prompt_text(&mut self, text: String) {
        let Some(Prompt::Text(prompt)) = &mut self.prompt else { return };
        let mut document = prompt.base.clone();
        prompt.error = None;
        match prompt.subject {
            Subject::Name(state) => match checked_name(&document.machine, state, &text) {
                Ok(name) => document.machine_mut()[state].name = name,
                Err(error) => prompt.error = Some(error),
            },
            Subject::Output(state) => {
                document.machine_mut()[state].output =
                    Lexicon::new(&document.machine).read_word(&text)
            }
            Subject::Note(note) => text.trim().clone_into(&mut document.drawing.notes[note].text),
        }
        prompt.text = text;
        self.preview(document);
    }

    /// Keeps what the prompt says, unless it has an error. Returns whether the prompt is closed.
    pub fn confirm_prompt(&mut self) -> bool {
        match &self.prompt {
            Some(Prompt::Label(prompt)) if prompt.readings.iter().any(Result::is_err) => {
                return false;
            }
            Some(Prompt::Text(prompt)) if prompt.error.is_some() => return false,
            Some(Prompt::Text(TextPrompt { subject: Subject::Note(note), text, .. }))
                if text.trim().is_empty() =>
            {
                let mut document = MachineDocument::clone(self.shown());
                document.drawing.notes.remove(*note);
                self.selection.notes.clear();
                self.preview(document);
            }
            Some(_) => {}
            None => return true,
        }
        self.prompt = None;
        let mut unpinned = MachineDocument::clone(self.shown());
        unpinned.drawing.positions.clone_from(&self.document().drawing.positions);
        if unpinned == **self.document() {
            self.abandon()
        } else {
            self.commit(None)
        }
        true
    }

    /// The user has turned to something else: keeps what was typed, but makes no rule that nobody asked for.
    pub fn leave_prompt(&mut self) -> bool {
        if matches!(&self.prompt, Some(Prompt::Label(prompt)) if !prompt.touched) {
            self.abandon();
        }
        self.confirm_prompt()
    }
}
