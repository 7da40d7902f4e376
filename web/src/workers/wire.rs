//! Encodings for the fields of messages whose types have none, or only a slow one.

use serde::Serializer;

/// Writes bytes in one piece, where serde would write them one by one.
pub fn bytes<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

/// A notation travels as its code, as it does in a link.
pub mod notation {
    use deltastar_core::describe::Notation;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(notation: &Notation, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&notation.code())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Notation, D::Error> {
        let code = String::deserialize(deserializer)?;
        Ok(Notation::from_code(&code).unwrap_or_default())
    }
}
