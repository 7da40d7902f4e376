//! The rows of the transition table, in which every cell can be edited.

use std::collections::BTreeSet;

use deltastar_core::describe::Prose;
use deltastar_core::{Kind, Machine, RuleId, StateId};
use deltastar_editor::{Editor, Selection};
use deltastar_formats::{Column, Lexicon};
use yew::prelude::*;

use crate::components::diagram::Glow;
use crate::state::lens::Lens;
use crate::widgets::{Icon, TextField, element, flag, icon_button};

pub struct Table<'a> {
    pub store: &'a Lens<Editor>,
    pub machine: &'a Machine,
    pub lexicon: Lexicon,
    /// Each column with its heading.
    pub columns: Vec<(Column, Prose)>,
    pub glow: Glow,
}

impl Table<'_> {
    /// Draws the rows of the first `count` states.
    pub fn rows(&self, count: usize) -> Html {
        let states = self.machine.state_ids().zip(self.machine.rules_by_state());
        states.take(count).map(|(id, leaving)| self.row(id, &leaving)).collect()
    }

    fn row(&self, id: StateId, leaving: &[RuleId]) -> Html {
        let mut cells = Vec::new();
        if self.machine.kind == Kind::Moore {
            cells.push(self.output_cell(id));
        }
        let rule_columns: Vec<_> =
            leaving.iter().map(|&rule| Column::of(&self.machine[rule].label)).collect();
        for (column, heading) in &self.columns {
            let mut rules = Vec::new();
            for (&rule, rule_column) in leaving.iter().zip(&rule_columns) {
                if rule_column == column {
                    rules.push(rule);
                }
            }
            cells.push(self.rule_cell(id, column, heading, &rules));
        }

        let delete_label = format!("Delete {}", self.machine[id].name);
        let delete = self.store.on(move |editor, _| {
            editor.delete(&Selection { states: [id].into(), ..Selection::default() });
        });
        html! {
            <tr>
                <th scope="row" class={self.glow.states.contains(&id).then_some("lit")}>
                    {self.row_heading(id)}
                </th>
                {Html::from_iter(cells)}
                {element("td", "", icon_button("quiet", Icon::CROSS, delete_label, delete))}
            </tr>
        }
    }

    /// Draws the switches of a state, and its name.
    fn row_heading(&self, id: StateId) -> Html {
        let state = &self.machine[id];
        let kind = self.machine.kind;
        let mut parts = vec![self.switch(id, "→", "the start", state.start, Editor::toggle_start)];
        if !kind.is_transducer() {
            let toggle = Editor::toggle_accepting;
            parts.push(self.switch(id, "∗", "accepting", state.accepting, toggle));
        }
        if kind.has_tape() {
            let toggle = Editor::toggle_rejecting;
            parts.push(self.switch(id, "×", "rejecting", state.rejecting, toggle));
        }
        let rename = move |editor: &mut Editor, name: &str| editor.rename(id, name);
        parts.push(self.field(format!("Name of {}", state.name), state.name.clone(), "", rename));
        element("div", "", Html::from_iter(parts))
    }

    fn switch(
        &self,
        id: StateId,
        sign: &'static str,
        role: &str,
        is_on: bool,
        toggle: fn(&mut Editor, &BTreeSet<StateId>),
    ) -> Html {
        let label = format!("{} is {role}", self.machine[id].name);
        let onclick = self.store.on(move |editor, _| toggle(editor, &[id].into()));
        html! {
            <button
                type="button"
                class="mark math"
                aria-pressed={flag(is_on)}
                aria-label={label.clone()}
                title={label}
                {onclick}
            >
                {sign}
            </button>
        }
    }

    fn output_cell(&self, id: StateId) -> Html {
        let state = &self.machine[id];
        let name = format!("Output of {}", state.name);
        let value = self.lexicon.write_word(&state.output);
        let field = self.field(name, value, "", move |editor, text| {
            editor.set_output(id, text);
            Ok(())
        });
        element("td", "", field)
    }

    fn rule_cell(&self, id: StateId, column: &Column, heading: &Prose, rules: &[RuleId]) -> Html {
        let is_lit = rules.iter().any(|rule| self.glow.rules.contains(rule));
        let name = format!("{} on {heading}", self.machine[id].name);
        let rules: Vec<_> = rules.iter().map(|&rule| &self.machine[rule]).collect();
        let value = self.lexicon.write_cell(self.machine, &rules);
        let column = column.clone();
        let field =
            self.field(name, value, "–", move |editor, text| editor.set_cell(id, &column, text));
        element("td", if is_lit { "lit" } else { "" }, field)
    }

    fn field(
        &self,
        name: String,
        value: String,
        placeholder: &'static str,
        apply: impl Fn(&mut Editor, &str) -> Result<(), String> + 'static,
    ) -> Html {
        let store = self.store.clone();
        let oncommit = Callback::from(move |text: String| {
            store.update(|editor| apply(editor, &text)).unwrap_or(Ok(()))
        });
        html! { <TextField {name} {value} {placeholder} class="math" {oncommit}/> }
    }
}
