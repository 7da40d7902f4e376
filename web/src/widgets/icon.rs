//! The icons, and buttons that show only one.

use yew::prelude::*;

/// The SVG path of an outline on a grid of 20 by 20.
#[derive(Clone, Copy, PartialEq)]
pub struct Icon(&'static str);

impl Icon {
    pub const UNDO: Self = Self("M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9");
    pub const REDO: Self = Self("m13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h3");
    pub const FIRST: Self = Self("M5 4.5v11M15 4.5 8 10l7 5.5z");
    pub const BACK: Self = Self("M13.5 4.5 6 10l7.5 5.5z");
    pub const FORWARD: Self = Self("M6.5 4.5 14 10l-7.5 5.5z");
    pub const LAST: Self = Self("M15 4.5v11M5 4.5l7 5.5-7 5.5z");
    pub const DOWN: Self = Self("m6 8 4 4 4-4");
    pub const LEFT: Self = Self("m12 5-5 5 5 5");
    pub const RIGHT: Self = Self("m8 5 5 5-5 5");
    pub const PLUS: Self = Self("M10 4v12M4 10h12");
    pub const MINUS: Self = Self("M4 10h12");
    pub const CHECK: Self = Self("m4 10.5 4 4 8-9");
    pub const CROSS: Self = Self("m5 5 10 10m0-10L5 15");
    pub const LOOP: Self = Self("M16 10a6 6 0 1 1-2-4.5M14.5 2.5V6H11");
    pub const QUESTION: Self = Self("M7 7a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1-1.5 2.4m0 3.5v.1");
    pub const WARNING: Self = Self("M10 3 2.5 16.5h15zm0 5.5V12m0 2.3v.1");
    pub const INFO: Self = Self("M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15m0 7V14m0-7.5v.1");
    pub const DOWNLOAD: Self = Self("M10 3v10m-4-4 4 4 4-4M4 16.5h12");
    pub const DOTS: Self = Self("M10 4v.8M10 9.6v.8M10 15.2v.8");
    pub const MORE: Self = Self("M3 5.5h14M3 10h14M3 14.5h14");
    pub const WIDEN: Self = Self("M2.5 10h15M6 6.5 2.5 10 6 13.5m8-7 3.5 3.5-3.5 3.5");

    pub fn view(self) -> Html {
        html! {
            <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
                <path d={self.0}/>
            </svg>
        }
    }
}

pub fn icon_button(
    class: &'static str,
    icon: Icon,
    label: impl Into<AttrValue>,
    onclick: Callback<MouseEvent>,
) -> Html {
    let label = label.into();
    let class = classes!("square", class);
    html! {
        <button type="button" {class} aria-label={label.clone()} title={label} {onclick}>
            {icon.view()}
        </button>
    }
}
