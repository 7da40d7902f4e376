//! The machine as a formal tuple, with an equation for each value of δ.

use deltastar_core::describe::{Prose, Typesetter, counted};
use yew::prelude::*;

use super::preview::beside_diagram;
use crate::screens::machine::hooks::use_machine;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{button, element, prose};

/// Drawing every equation of a large machine at once would stall the page.
const EQUATIONS_AT_A_TIME: usize = 300;

#[component]
pub fn DefinitionView(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let shown = use_state(|| EQUATIONS_AT_A_TIME);
    let machine = use_machine(workspace);
    let Some((machine, notation)) = machine else { return Html::default() };
    let definition = Typesetter::new(&machine, notation).definition();
    let parts = definition.parts.iter().flat_map(|part| {
        let equation = Prose::formula("{} = {}", vec![part.name.clone(), part.value.clone()]);
        [element("dt", "", part.role), element("dd", "", prose(&equation))]
    });
    let equations = definition.transitions.iter().take(*shown);
    let equations: Html = equations.map(|equation| element("li", "", prose(equation))).collect();
    let hidden = definition.transitions.len().saturating_sub(*shown);
    let more_label = format!("Show more of {}", counted(hidden as u64, "equation"));
    let show_more = Callback::from(move |_| shown.set(*shown + EQUATIONS_AT_A_TIME));
    let rest = if definition.transitions.is_empty() {
        "There are no moves yet."
    } else {
        "Everywhere else, δ has no move."
    };
    let content = html! {
        <div class="pane definition" tabindex="0" role="group" aria-label="Formal definition">
            {element("p", "tuple", prose(&definition.tuple))}
            <dl>
                {parts.collect::<Html>()}
                {element("dt", "", "transition function")}
                {element("dd", "", element("ul", "", equations))}
            </dl>
            if hidden > 0 {
                {button("", more_label, show_more)}
            }
            <p class="aside">{rest}{" "}{prose(&definition.meaning)}</p>
        </div>
    };
    beside_diagram(workspace, "", content)
}
