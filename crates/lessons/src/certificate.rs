//! What the labs share in which a user builds a certificate by clicking.

use deltastar_core::describe::Prose;
use deltastar_formats::{Keyword, LabMode, LessonId, Setting};

use crate::builder::LessonBuilder;
use crate::lesson::{OfferTarget, PartId};
use crate::task::Task;

/// This is past every step, so a lesson that goes on there shows its last.
const LAST_STEP: u32 = u32::MAX;

/// Makes an offer that leads to the end of the changed lesson. Without a label, it is taken only by
/// clicking its part.
pub fn offer(
    builder: &mut LessonBuilder,
    label: impl Into<Prose>,
    target: impl Into<OfferTarget>,
    value: impl Into<String>,
    part: Option<PartId>,
) {
    builder.offer(label, target, value.into(), part).step = LAST_STEP;
}

/// Offers another mode, if the lesson has modes.
pub fn offer_mode(builder: &mut LessonBuilder, label: &str, mode: LabMode, task: &Task) {
    if can_change_mode(task) {
        // An empty value takes the setting away.
        let value = if mode == LabMode::default() { "" } else { mode.key() };
        offer(builder, label, Setting::Mode, value, None);
    }
}

/// Tells whether the lesson has modes. The one that only solves has none.
pub fn can_change_mode(task: &Task) -> bool {
    task.id != LessonId::Solve
}

/// Returns the words of a certificate, which may be written as a list, a set or a tuple.
pub fn certificate_words(input: &str) -> Vec<&str> {
    input
        .split(|c: char| c.is_whitespace() || ",{}()".contains(c))
        .filter(|word| !word.is_empty() && *word != "ε")
        .collect()
}
