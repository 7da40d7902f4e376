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

/// Offers another mode, except in the lesson that only solves.
pub fn offer_mode(builder: &mut LessonBuilder, label: &str, mode: LabMode, task: &Task) {
    if task.id != LessonId::Solve {
        // An empty value takes the setting away.
        let value = if mode == LabMode::default() { "" } else { mode.key() };
        offer(builder, label, Setting::Mode, value, None);
    }
}

/// Makes `x = 1` a single word of a certificate.
pub fn without_spaces_in_equations(input: &str) -> String {
    input.replace(" = ", "=")
}

/// Returns the words of a certificate, which may be written as a list, a set or a tuple.
pub fn certificate_words(input: &str) -> Vec<&str> {
    input
        .split(|c: char| c.is_whitespace() || ",{}()".contains(c))
        .filter(|word| !word.is_empty() && *word != "ε")
        .collect()
}
