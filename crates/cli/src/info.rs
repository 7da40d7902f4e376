//! `deltastar info`.

use std::io::Write;
use std::process::ExitCode;

use deltastar_core::Symbol;
use deltastar_core::describe::{Notation, Typesetter, counted};
use deltastar_core::hints::hints;
use deltastar_formats::{Content, Deck, Language, LanguageDocument, Opened, Problem, Script};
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

fn describe_script(script: &Script, json: bool, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let title = script.value("title");
    if json {
        write_json(out, &serde_json::json!({"type": script.kind, "title": title, "warnings": []}))?;
    } else {
        writeln!(out, "{}", format!("{title}\n{}", Script::title_of(script.kind)).trim_start())?;
    }
    Ok(ExitCode::SUCCESS)
}

fn describe_language(
    document: &LanguageDocument,
    warnings: &[Problem],
    json: bool,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let warnings: Vec<_> = warnings.iter().map(ToString::to_string).collect();
    let mut info =
        serde_json::json!({"type": document.key(), "title": document.title, "warnings": warnings});
    let (summary, alphabet) = match &document.language {
        Language::Expression(expression) => {
            ("Regular expression".to_owned(), expression.alphabet())
        }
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
    };
    let alphabet: Vec<_> = alphabet.iter().map(Symbol::as_str).collect();
    if json {
        info["alphabet"] = alphabet.into();
        write_json(out, &info)?;
    } else {
        writeln!(
            out,
            "{}",
            format!("{}\n{summary}\nAlphabet: {{{}}}", document.title, alphabet.join(", "))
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
    let document = match &source.opened {
        Opened::Content(Content::Machine(document)) => document,
        Opened::Content(Content::Deck(deck)) => {
            return describe_deck(deck, &source.warnings, options.json, out);
        }
        Opened::Script(script) if !matches!(script.kind, "lesson" | "exercise") => {
            return source.study().and_then(|_| describe_script(script, options.json, out));
        }
        Opened::Script(script) => return describe_script(script, options.json, out),
        Opened::Language(document) => {
            return describe_language(document, &source.warnings, options.json, out);
        }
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
