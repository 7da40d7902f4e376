//! What the labs share in which a user builds a certificate by clicking.

use deltastar_core::describe::Prose;
use deltastar_formats::LessonId;

use crate::builder::LessonBuilder;
use crate::lesson::{OfferTarget, PartId};
use crate::task::Task;

/// Makes an offer that leads to the end of the changed lesson.
pub fn offer(
    builder: &mut LessonBuilder,
    label: impl Into<Prose>,
    target: impl Into<OfferTarget>,
    value: impl Into<String>,
    part: Option<PartId>,
) {
    builder.offer(label, target, value.into(), part).step = u32::MAX;
}

/// Tells whether the lesson stands beside its document, so that its offers can change that.
pub fn is_own(task: &Task) -> bool {
    task.id != LessonId::Solve
}

/// Returns the words of a certificate.
pub fn listed(input: &str) -> Vec<&str> {
    input
        .split(|c: char| c.is_whitespace() || ",{}()".contains(c))
        .filter(|word| !word.is_empty() && *word != "ε")
        .collect()
}
