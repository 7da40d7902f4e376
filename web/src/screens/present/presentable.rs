//! What the presenter needs of a slideshow or a lesson.

use deltastar_editor::{Cue, Reveal};
use yew::prelude::*;

use crate::platform::store::Store;

pub trait Presentable: Sized + 'static {
    /// Draws what the audience looks at.
    fn stage(store: &Store<Self>) -> Html;

    /// Draws its fields and its transport. `leave` gives the keyboard back to the presenter.
    fn controls(store: &Store<Self>, leave: Callback<()>) -> [Html; 2];

    /// Moves by one click of the clicker, or by a whole slide.
    fn advance(&mut self, is_forward: bool, by_slide: bool);

    fn cue(&mut self, cue: Cue);

    /// Sets what is kept from the audience until the next click.
    fn hold_back(&mut self, reveal: Reveal);
}
