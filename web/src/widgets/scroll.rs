//! Keeps the current item of a scrolling list in view.

use yew::prelude::*;

use crate::platform::dom::{find, scroll_within};

/// Scrolls `pane` just enough to show its first element that matches `selector`.
pub fn scroll_to_match(pane: &NodeRef, selector: &str) {
    if let Some(item) = find(pane, selector)
        && let Some(pane) = pane.cast()
    {
        scroll_within(&pane, &item);
    }
}
