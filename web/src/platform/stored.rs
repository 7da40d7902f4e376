//! Reads what the browser has stored into Rust values.
//!
//! `serde_wasm_bindgen` does the same, but its error messages bring the formatting of floats into the first load.

use js_sys::{Array, Object};
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{
    DeserializeOwned, Deserializer, Error, Expected, IntoDeserializer, Unexpected, Visitor,
};
use wasm_bindgen::{JsCast, JsValue};

use super::storage::Unavailable;

pub fn read<T: DeserializeOwned>(value: JsValue) -> Result<T, Unavailable> {
    T::deserialize(Stored(value))
}

struct Stored(JsValue);

impl<'de> Deserializer<'de> for Stored {
    type Error = Unavailable;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unavailable> {
        match (self.0.as_string(), self.0.as_f64(), self.0.as_bool()) {
            (Some(text), ..) => visitor.visit_string(text),
            (_, Some(number), _) if number as u64 as f64 == number => {
                visitor.visit_u64(number as u64)
            }
            (_, Some(number), _) => visitor.visit_f64(number),
            (.., Some(flag)) => visitor.visit_bool(flag),
            _ => Err(Unavailable),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unavailable> {
        if self.0.is_null_or_undefined() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unavailable> {
        let items: Array = self.0.dyn_into().map_err(|_| Unavailable)?;
        visitor.visit_seq(SeqDeserializer::new(items.into_iter().map(Stored)))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Unavailable> {
        let record: Object = self.0.dyn_into().map_err(|_| Unavailable)?;
        let field = |&name: &&'static str| {
            (name, Stored(js_sys::Reflect::get(&record, &name.into()).unwrap_or_default()))
        };
        visitor.visit_map(MapDeserializer::new(
            fields.iter().map(field).filter(|(_, value)| !value.0.is_undefined()),
        ))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct newtype_struct
        tuple tuple_struct map enum identifier ignored_any
    }
}

impl IntoDeserializer<'_, Unavailable> for Stored {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl Error for Unavailable {
    fn custom<T>(_: T) -> Self {
        Self
    }

    fn invalid_type(_: Unexpected, _: &dyn Expected) -> Self {
        Self
    }

    fn invalid_value(_: Unexpected, _: &dyn Expected) -> Self {
        Self
    }
}

impl std::error::Error for Unavailable {}

impl std::fmt::Display for Unavailable {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("the browser’s storage cannot be read")
    }
}
