//! The transition table: a row for each state, a column for whatever else δ is given.

use std::collections::BTreeSet;

use deltastar_core::describe::{Prose, Typesetter, counted};
use deltastar_core::{Kind, Machine, RuleId, StateId};
use deltastar_editor::{Editor, Selection};
use deltastar_formats::{Column, Lexicon};
use yew::prelude::*;

use crate::platform::store::{Store, use_part, use_watch};
use crate::screens::machine::diagram::Glow;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Icon, TextField, button, element, flag, icon_button, prose};

const CELLS_AT_A_TIME: usize = 600;

struct Sheet<'a> {
    store: &'a Store<Editor>,
    machine: &'a Machine,
    lexicon: Lexicon,
    /// Each with its heading.
    columns: Vec<(Column, Prose)>,
    glow: Glow,
}

#[component]
pub fn TableView(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.editor;
    let (machine, notation) =
        use_part(store, |editor| (editor.document().machine.clone(), editor.notation()));
    use_watch(&workspace.run_player);
    // Columns stay once seen, so that emptying one does not pull it from under the cursor.
    let known = use_mut_ref(|| {
        (machine.kind, machine.conventions.tapes, String::new(), Vec::<Column>::new())
    });
    let (pages, redraw) = (use_state(|| 1), use_force_update());
    let text = Typesetter::new(&machine, notation);
    let columns = {
        let (mut known, id) = (known.borrow_mut(), workspace.autosave.read().id().to_owned());
        if (known.0, known.1, &known.2) != (machine.kind, machine.conventions.tapes, &id) {
            *known = (machine.kind, machine.conventions.tapes, id, Vec::new());
        }
        let new: Vec<_> = Column::all(&machine)
            .into_iter()
            .take(CELLS_AT_A_TIME)
            .filter(|column| !known.3.contains(column))
            .collect();
        known.3.extend(new);
        known.3.iter().map(|column| (column.clone(), text.arguments(column.label()))).collect()
    };
    let sheet = Sheet {
        store,
        machine: &machine,
        lexicon: Lexicon::new(&machine),
        columns,
        glow: workspace.run_player.read().glow(&machine),
    };
    let shown = *pages * (CELLS_AT_A_TIME / (sheet.columns.len() + 1)).max(4);
    let rows = machine
        .state_ids()
        .zip(machine.rules_by_state())
        .take(shown)
        .map(|(state, rules)| sheet.row(state, &rules));
    let headings =
        sheet.columns.iter().map(|(_, heading)| html! { <th scope="col">{prose(heading)}</th> });
    let add_column = {
        let machine = machine.clone();
        Callback::from(move |heading: String| {
            let mut columns = Lexicon::new(&machine)
                .read_columns(&heading)
                .map_err(|problem| problem.advice())?;
            columns.retain(|column| !known.borrow().3.contains(column));
            known.borrow_mut().3.extend(columns);
            redraw.force_update();
            Ok(())
        })
    };
    let (parts, sample) = sheet.lexicon.value_shape(machine.conventions.tapes);
    let new_heading = match machine.kind {
        Kind::Pda => "+ read, pop",
        _ if machine.conventions.tapes > 1 => "+ symbols",
        _ => "+ symbol",
    };
    let hidden = machine.states.len().saturating_sub(shown);
    let content = html! {
        <div class="pane">
            <table class="transitions" aria-label="Transition table">
                <thead><tr>
                    <th scope="col">{"State"}</th>
                    if machine.kind == Kind::Moore { <th scope="col">{"Output"}</th> }
                    {headings.collect::<Html>()}
                    <td><TextField name="New column" value="" placeholder={new_heading} oncommit={add_column}/></td>
                </tr></thead>
                <tbody>{rows.collect::<Html>()}</tbody>
            </table>
            <div class="options">
                {button("", Html::from_iter([Icon::PLUS.view(), "Add state".into()]), store.on(|editor, _| editor.add_row()))}
                if hidden > 0 { {button("", format!("Show more of {}", counted(hidden as u64, "row")), Callback::from(move |_| pages.set(*pages + 1)))} }
            </div>
            {element("p", "aside", format!("A cell holds {parts}, such as “{sample}”. A new name makes a new state."))}
        </div>
    };
    super::beside_diagram(
        workspace,
        if sheet.columns.len() > 3 { "mostly-pane" } else { "" },
        content,
    )
}

impl Sheet<'_> {
    fn field(
        &self,
        name: String,
        value: String,
        empty: &'static str,
        apply: impl Fn(&mut Editor, &str) -> Result<(), String> + 'static,
    ) -> Html {
        let store = self.store.clone();
        let oncommit =
            Callback::from(move |text: String| store.update(|editor| apply(editor, &text)));
        html! { <TextField {name} {value} placeholder={empty} class="math" {oncommit}/> }
    }

    fn row(&self, id: StateId, leaving: &[RuleId]) -> Html {
        let (machine, state) = (self.machine, &self.machine[id]);
        let mark = |sign: &'static str,
                    role: &str,
                    is_on: bool,
                    toggle: fn(&mut Editor, &BTreeSet<StateId>)| {
            let (label, onclick) = (
                format!("{} is {role}", state.name),
                self.store.on(move |editor, _| toggle(editor, &[id].into())),
            );
            html! { <button type="button" class="mark math" aria-pressed={flag(is_on)} aria-label={label.clone()} title={label} {onclick}>{sign}</button> }
        };
        let mut head = vec![mark("→", "the start", state.start, Editor::toggle_start)];
        if !machine.kind.is_transducer() {
            head.push(mark("∗", "accepting", state.accepting, |editor, states| {
                editor.toggle_accepting(states)
            }));
        }
        if machine.kind.has_tape() {
            head.push(mark("×", "rejecting", state.rejecting, |editor, states| {
                editor.toggle_rejecting(states)
            }));
        }
        head.push(self.field(
            format!("Name of {}", state.name),
            state.name.clone(),
            "",
            move |editor, name| editor.rename(id, name),
        ));
        let output = (machine.kind == Kind::Moore).then(|| {
            let field = self.field(
                format!("Output of {}", state.name),
                self.lexicon.write_word(&state.output),
                "",
                move |editor, text| {
                    editor.set_output(id, text);
                    Ok(())
                },
            );
            element("td", "", field)
        });
        let columns_of: Vec<_> =
            leaving.iter().map(|&rule| (rule, Column::of(&machine[rule].label))).collect();
        let cells = self.columns.iter().map(|(column, heading)| {
            let ids = || columns_of.iter().filter(|pair| pair.1 == *column).map(|pair| pair.0);
            let value =
                self.lexicon.write_cell(machine, &Vec::from_iter(ids().map(|rule| &machine[rule])));
            let column = column.clone();
            let field = self.field(
                format!("{} on {heading}", state.name),
                value,
                "–",
                move |editor, text| editor.set_cell(id, &column, text),
            );
            element(
                "td",
                if ids().any(|rule| self.glow.rules.contains(&rule)) { "lit" } else { "" },
                field,
            )
        });
        let delete = self.store.on(move |editor, _| {
            editor.delete(&Selection { states: [id].into(), ..Selection::default() })
        });
        html! {
            <tr>
                <th scope="row" class={self.glow.states.contains(&id).then_some("lit")}>{element("div", "", Html::from_iter(head))}</th>
                {Html::from_iter(output.into_iter().chain(cells))}
                {element("td", "", icon_button("quiet", Icon::CROSS, format!("Delete {}", state.name), delete))}
            </tr>
        }
    }
}
