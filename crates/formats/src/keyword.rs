//! Enums whose variants are written in files by name.

use strum::VariantArray;

/// Longer text is no slip for any name, and comparing it would be slow.
const MAX_SLIP_BYTES: usize = 30;
/// A name is suggested for text that is at most this many keystrokes from it.
const MAX_SUGGESTED_DISTANCE: usize = 2;

/// An enum that has a name in files for each variant. Deriving strum's `IntoStaticStr` and
/// `VariantArray` makes one.
pub trait Keyword: Copy + Into<&'static str> + VariantArray {
    /// Every variant, in the order of the declaration.
    const ALL: &'static [Self] = Self::VARIANTS;

    /// Returns its name in files and on the command line.
    fn key(self) -> &'static str {
        self.into()
    }

    /// Returns the variant with this name, in any letter case.
    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|variant| variant.key().eq_ignore_ascii_case(name))
    }

    fn keys() -> impl Iterator<Item = &'static str> {
        Self::ALL.iter().map(|variant| variant.key())
    }
}

impl<T: Copy + Into<&'static str> + VariantArray> Keyword for T {}

/// The name that some text was probably meant to be.
#[derive(Clone, Copy)]
pub(crate) struct Suggestion {
    pub name: &'static str,
    /// Whether one letter is wrong, missing, extra or swapped, so that little else can be meant.
    pub is_near_certain: bool,
}

/// Returns the one of `names` that `text` is most likely a slip for.
pub(crate) fn suggest(
    text: &str,
    names: impl IntoIterator<Item = &'static str>,
) -> Option<Suggestion> {
    if text.len() > MAX_SLIP_BYTES {
        return None;
    }
    let text = text.to_ascii_lowercase();
    let distance_to = |name: &str| strsim::osa_distance(&text, name);
    let name = names.into_iter().min_by_key(|name| distance_to(name))?;
    let distance = distance_to(name);
    if distance > MAX_SUGGESTED_DISTANCE.min(name.len() / 2) {
        return None;
    }
    // A sign before a name may well mean its opposite, as in “!accept”.
    let is_near_certain = distance == 1 && text.chars().all(char::is_alphabetic);
    Some(Suggestion { name, is_near_certain })
}

/// Returns a fix that names what `text` was probably meant to be, or else `otherwise`.
pub(crate) fn did_you_mean(
    text: &str,
    names: impl IntoIterator<Item = &'static str>,
    otherwise: impl Into<String>,
) -> String {
    match suggest(text, names) {
        Some(suggestion) => format!("Did you mean “{}”?", suggestion.name),
        None => otherwise.into(),
    }
}
