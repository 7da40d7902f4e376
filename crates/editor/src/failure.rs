//! What the state hears when work that it asked for was not done.

/// Why there is no result, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub message: String,
    /// Whether the same request may well succeed later, as when the network was down.
    pub is_passing: bool,
}

impl Failure {
    /// Makes a failure that asking again would only repeat.
    pub fn lasting(message: impl Into<String>) -> Self {
        Self { message: message.into(), is_passing: false }
    }
}
