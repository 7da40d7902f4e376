//! `deltastar info`.

use std::io::Write;
use std::process::ExitCode;

use deltastar_core::Symbol;
use deltastar_core::describe::{Notation, Typesetter, counted};
use deltastar_core::hints::hints;
use deltastar_core::language::Language;
use deltastar_formats::{Deck, Document, Keyword, Problem};
use serde::Serialize;

use crate::{Failure, source, write_json};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Info<'a> {
    r#type: &'static str,
    title: &'a str,
    states: usize,
    rules: usize,
    alphabet: Vec<Symbol>,
    deterministic: bool,
    warnings: Vec<String>,
    hints: Vec<String>,
}

fn describe_deck(
    deck: &Deck,
    warnings: &[Problem],
    json: bool,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    if json {
        let warnings: Vec<_> = warnings.iter().map(ToString::to_string).collect();
        write_json(
            out,
            &serde_json::json!({"type": "deck", "title": deck.title, "slides": deck.slides.len(), "warnings": warnings}),
        )?;
    } else {
        writeln!(out, "{}\nDeck of {}", deck.title, counted(deck.slides.len() as u64, "slide"))?;
        for (slide, number) in deck.slides.iter().zip(1..) {
            writeln!(out, "{number}. {}: {}", slide.document.machine.kind.title(), slide.caption)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn describe_other(
    document: &Document,
    warnings: &[Problem],
    json: bool,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let title = document.title();
    if json {
        let warnings: Vec<_> = warnings.iter().map(ToString::to_string).collect();
        write_json(
            out,
            &serde_json::json!({"type": document.kind().key(), "title": title, "warnings": warnings}),
        )?;
    } else {
        writeln!(out, "{}", format!("{title}\n{}", document.kind().title()).trim_start())?;
    }
    Ok(ExitCode::SUCCESS)
}

fn describe_language(
    document: &Document,
    language: Language,
    warnings: &[Problem],
    json: bool,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let warnings: Vec<_> = warnings.iter().map(ToString::to_string).collect();
    let mut info = serde_json::json!({"type": document.kind().key(), "title": document.title(), "warnings": warnings});
    let (summary, alphabet) = match language {
        Language::Grammar(grammar) => {
            (info["rules"], info["chomsky_type"]) =
                (grammar.productions.len().into(), grammar.chomsky_type().into());
            info["normal_forms"] = grammar.normal_forms().into();
            (
                format!(
                    "Grammar of type {}: {}",
                    grammar.chomsky_type(),
                    counted(grammar.productions.len() as u64, "rule")
                ),
                grammar.terminals(),
            )
        }
        _ => ("Regular expression".to_owned(), language.alphabet()),
    };
    let alphabet: Vec<_> = alphabet.iter().map(Symbol::as_str).collect();
    if json {
        info["alphabet"] = alphabet.into();
        write_json(out, &info)?;
    } else {
        writeln!(
            out,
            "{}",
            format!("{}\n{summary}\nAlphabet: {{{}}}", document.title(), alphabet.join(", "))
                .trim_start()
        )?;
    }
    Ok(ExitCode::SUCCESS)
}

pub fn execute(
    options: &Options,
    notation: Notation,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let source = source::open(&options.input)?;
    let document = match &source.document {
        Document::Machine(document) => document,
        Document::Deck(deck) => return describe_deck(deck, &source.warnings, options.json, out),
        Document::Expression(typed) => {
            return describe_language(
                &source.document,
                Language::Expression(&typed.body().expression),
                &source.warnings,
                options.json,
                out,
            );
        }
        Document::Grammar(typed) => {
            return describe_language(
                &source.document,
                Language::Grammar(&typed.body().grammar),
                &source.warnings,
                options.json,
                out,
            );
        }
        other => return describe_other(other, &source.warnings, options.json, out),
    };
    let machine = &document.machine;
    let text = Typesetter::new(machine, notation);
    let found = hints(&text);
    let messages = |warning: bool| {
        found
            .iter()
            .filter(move |hint| hint.is_warning == warning)
            .map(|hint| hint.message.to_string())
    };
    let info = Info {
        r#type: machine.kind.key(),
        title: &document.title,
        states: machine.states.len(),
        rules: machine.rules.len(),
        alphabet: machine.input_alphabet(),
        deterministic: machine.is_deterministic(),
        warnings: source.warnings.iter().map(ToString::to_string).chain(messages(true)).collect(),
        hints: messages(false).collect(),
    };
    if options.json {
        write_json(out, &info)?;
        return Ok(ExitCode::SUCCESS);
    }
    if !info.title.is_empty() {
        writeln!(out, "{}", info.title)?;
    }
    let (states, rules) =
        (counted(info.states as u64, "state"), counted(info.rules as u64, "rule"));
    let determinism = if info.deterministic { "deterministic" } else { "nondeterministic" };
    writeln!(out, "{}, {determinism}: {states}, {rules}", machine.kind.title())?;
    writeln!(
        out,
        "Alphabet: {}",
        Typesetter::set(info.alphabet.iter().map(|symbol| text.listed(symbol)))
    )?;
    for hint in &found {
        writeln!(out, "{}: {}", if hint.is_warning { "Warning" } else { "Hint" }, hint.message)?;
    }
    Ok(ExitCode::SUCCESS)
}
