//! The transition table: a row for each state, a column for whatever else δ is given.

use std::cell::RefCell;
use std::rc::Rc;

use deltastar_core::describe::{Typesetter, counted};
use deltastar_core::{Kind, Machine};
use deltastar_formats::{Column, Lexicon};
use yew::prelude::*;

use super::preview::beside_diagram;
use super::table_rows::Table;
use crate::components::diagram::Glow;
use crate::platform::store::use_watch;
use crate::screens::machine::hooks::use_machine;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Icon, TextField, button, element, prose};

/// Every cell is a field, so a large table is drawn a page of about this many cells at a time.
const CELLS_PER_PAGE: usize = 600;
const MIN_ROWS_PER_PAGE: usize = 4;
/// With more columns than this, the table takes room from the diagram beside it.
const MAX_NARROW_COLUMNS: usize = 3;

/// The columns seen so far. They stay, so that emptying one does not pull it from under the cursor.
#[derive(Default)]
struct KnownColumns {
    scope: Option<Scope>,
    columns: Vec<Column>,
}

/// What columns belong to. When any of this changes, they are forgotten.
#[derive(PartialEq)]
struct Scope {
    document_id: String,
    kind: Kind,
    tapes: usize,
}

impl KnownColumns {
    fn follow(&mut self, machine: &Machine, document_id: String) {
        let tapes = machine.conventions.tapes;
        let scope = Some(Scope { document_id, kind: machine.kind, tapes });
        if self.scope != scope {
            *self = Self { scope, columns: Vec::new() };
        }
        let mut columns = Column::all(machine);
        columns.truncate(CELLS_PER_PAGE);
        self.add(columns);
    }

    fn add(&mut self, mut columns: Vec<Column>) {
        columns.retain(|column| !self.columns.contains(column));
        self.columns.extend(columns);
    }
}

#[component]
pub fn TableView(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.editor;
    let machine = use_machine(workspace);
    use_watch(&workspace.run_player);
    let known = use_mut_ref(KnownColumns::default);
    let pages = use_state(|| 1);
    let redraw = use_force_update();
    let Some((machine, notation)) = machine else { return Html::default() };

    known.borrow_mut().follow(&machine, workspace.autosave.read().id().to_owned());
    let text = Typesetter::new(&machine, notation);
    let with_heading = |column: &Column| (column.clone(), text.arguments(column.label()));
    let table = Table {
        store,
        machine: &machine,
        lexicon: Lexicon::new(&machine),
        columns: known.borrow().columns.iter().map(with_heading).collect(),
        glow: Glow::of(&workspace.run_player.read(), &machine),
    };

    let rows_per_page = (CELLS_PER_PAGE / (table.columns.len() + 1)).max(MIN_ROWS_PER_PAGE);
    let shown = *pages * rows_per_page;
    let hidden = machine.states.len().saturating_sub(shown);
    let more_label = format!("Show more of {}", counted(hidden as u64, "row"));
    let show_more = Callback::from(move |_| pages.set(*pages + 1));
    let add_label = Html::from_iter([Icon::PLUS.view(), "Add state".into()]);
    let (parts, sample) = table.lexicon.value_shape(machine.conventions.tapes);
    let advice = format!("A cell holds {parts}, such as “{sample}”. A new name makes a new state.");
    let content = html! {
        <div class="pane">
            <table class="transitions" aria-label="Transition table">
                <thead>{headings(&table, new_column_field(machine.clone(), known, redraw))}</thead>
                <tbody>{table.rows(shown)}</tbody>
            </table>
            <div class="options">
                {button("", add_label, store.on(|editor, _| editor.add_row()))}
                if hidden > 0 {
                    {button("", more_label, show_more)}
                }
            </div>
            {element("p", "aside", advice)}
        </div>
    };
    let class = if table.columns.len() > MAX_NARROW_COLUMNS { "mostly-pane" } else { "" };
    beside_diagram(workspace, class, content)
}

fn headings(table: &Table, new_column: Html) -> Html {
    let headings =
        table.columns.iter().map(|(_, heading)| html! { <th scope="col">{prose(heading)}</th> });
    html! {
        <tr>
            <th scope="col">{"State"}</th>
            if table.machine.kind == Kind::Moore {
                <th scope="col">{"Output"}</th>
            }
            {headings.collect::<Html>()}
            <td>{new_column}</td>
        </tr>
    }
}

/// Draws the field in which the heading of another column is typed.
fn new_column_field(
    machine: Rc<Machine>,
    known: Rc<RefCell<KnownColumns>>,
    redraw: UseForceUpdateHandle,
) -> Html {
    let placeholder = match machine.kind {
        Kind::Pda => "+ read, pop",
        _ if machine.conventions.tapes > 1 => "+ symbols",
        _ => "+ symbol",
    };
    let oncommit = Callback::from(move |heading: String| {
        let columns =
            Lexicon::new(&machine).read_columns(&heading).map_err(|problem| problem.advice())?;
        known.borrow_mut().add(columns);
        redraw.force_update();
        Ok(())
    });
    html! { <TextField name="New column" value="" {placeholder} {oncommit}/> }
}
