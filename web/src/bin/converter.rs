//! The importers and exporters, as a program of their own that a page fetches only when it needs one.

use deltastar_core::describe::Notation;
use deltastar_formats::{Content, Format, Opened, Problem};
use serde::Serialize;
use wasm_bindgen::prelude::*;

fn main() {}

/// `app/converter.rs` and `embed/element.js` read these fields.
#[derive(Default, Serialize)]
struct Converted {
    /// The result or, after errors, what could be decoded of the input.
    text: String,
    remarks: Vec<String>,
    errors: Vec<String>,
}

impl From<Converted> for JsValue {
    fn from(converted: Converted) -> Self {
        serde_wasm_bindgen::to_value(&converted).unwrap_or_default()
    }
}

/// Any supported file as the `.dstar` text of something that the page can show.
#[wasm_bindgen]
pub fn read(bytes: &[u8]) -> JsValue {
    let listed = |problems: Vec<Problem>| problems.iter().map(Problem::to_string).collect::<Vec<_>>();
    let import = deltastar_formats::import(bytes);
    match import.result {
        Err(problems) => Converted { text: import.text, errors: listed(problems), ..Converted::default() },
        Ok((Opened::Content(content), warnings)) => Converted { text: content.print(), remarks: listed(warnings), errors: Vec::new() },
        Ok((Opened::Language(document), warnings)) => match document.as_machine() {
            Some(machine) => {
                let what = if document.key() == "regex" { "a regular expression" } else { "a grammar" };
                let remark = format!("The file holds {what}. This is a machine that accepts the same words.");
                Converted { text: Content::from(machine).print(), remarks: [vec![remark], listed(warnings)].concat(), errors: Vec::new() }
            }
            None => {
                let error = "This grammar is not context-free, and the page cannot show it. The command line can run words on it.";
                Converted { errors: vec![error.to_owned()], ..Converted::default() }
            }
        },
    }
    .into()
}

/// A machine's `.dstar` text in the format that `Format::named` knows by this name.
#[wasm_bindgen]
pub fn write(source: &str, format: &str, notation: &str) -> JsValue {
    let export = || {
        let (content, _) = Content::read(source).map_err(|problems| problems[0].to_string())?;
        let format = Format::named(format).ok_or("There is no such format.")?;
        deltastar_formats::export(&Opened::Content(content), format, Notation::from_code(notation).unwrap_or_default())
    };
    match export() {
        Ok(export) => Converted { text: export.text, remarks: export.remarks, errors: Vec::new() },
        Err(error) => Converted { errors: vec![error], ..Converted::default() },
    }
    .into()
}
