//! `deltastar info`.

use std::io::Write;
use std::process::ExitCode;

use deltastar_core::describe::{Notation, Typesetter, counted};
use deltastar_core::grammar::Grammar;
use deltastar_core::hints::hints;
use deltastar_core::{Machine, Symbol};
use deltastar_formats::{Deck, Document, Keyword};
use serde_json::{Value, json};

use crate::output::{CommandResult, write_json};
use crate::source;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// What is said about a document, in both forms.
struct Description {
    /// The fields, in the order in which they are printed.
    json: Value,
    /// The lines below the title.
    lines: Vec<String>,
}

pub fn execute(options: &Options, notation: Notation, out: &mut dyn Write) -> CommandResult {
    let source = source::open(&options.input)?;
    let document = &source.document;
    let warnings = Vec::from_iter(source.warnings.iter().map(ToString::to_string));
    let mut description = Description {
        json: json!({"type": document.kind().key(), "title": document.title()}),
        lines: Vec::new(),
    };
    match document {
        Document::Machine(drawn) => description.add_machine(&drawn.machine, warnings, notation),
        Document::Deck(deck) => description.add_deck(deck, warnings),
        Document::Grammar(typed) => description.add_grammar(&typed.body().grammar, warnings),
        Document::Expression(typed) => {
            description.add_kind(document, warnings);
            description.add_alphabet(&typed.body().expression.alphabet());
        }
        _ => description.add_kind(document, warnings),
    }

    if options.json {
        write_json(out, &description.json)?;
        return Ok(ExitCode::SUCCESS);
    }
    if !document.title().is_empty() {
        writeln!(out, "{}", document.title())?;
    }
    for line in description.lines {
        writeln!(out, "{line}")?;
    }
    Ok(ExitCode::SUCCESS)
}

impl Description {
    fn add_kind(&mut self, document: &Document, warnings: Vec<String>) {
        self.json["warnings"] = json!(warnings);
        self.lines.push(document.kind().title().to_owned());
    }

    fn add_alphabet(&mut self, alphabet: &[Symbol]) {
        self.json["alphabet"] = json!(alphabet);
        let symbols = Vec::from_iter(alphabet.iter().map(Symbol::as_str));
        self.lines.push(format!("Alphabet: {{{}}}", symbols.join(", ")));
    }

    fn add_deck(&mut self, deck: &Deck, warnings: Vec<String>) {
        self.json["slides"] = json!(deck.slides.len());
        self.json["warnings"] = json!(warnings);
        self.lines.push(format!("Deck of {}", counted(deck.slides.len() as u64, "slide")));
        for (slide, number) in deck.slides.iter().zip(1..) {
            let kind = slide.document.machine.kind.title();
            self.lines.push(format!("{number}. {kind}: {}", slide.caption));
        }
    }

    fn add_grammar(&mut self, grammar: &Grammar, warnings: Vec<String>) {
        self.json["warnings"] = json!(warnings);
        self.json["rules"] = json!(grammar.productions.len());
        self.json["chomsky_type"] = json!(grammar.chomsky_type());
        self.json["normal_forms"] = json!(grammar.normal_forms());
        let rules = counted(grammar.productions.len() as u64, "rule");
        self.lines.push(format!("Grammar of type {}: {rules}", grammar.chomsky_type()));
        self.add_alphabet(&grammar.terminals());
    }

    fn add_machine(&mut self, machine: &Machine, mut warnings: Vec<String>, notation: Notation) {
        let typesetter = Typesetter::new(machine, notation);
        let alphabet = machine.input_alphabet();
        let is_deterministic = machine.is_deterministic();

        let kind = machine.kind.title();
        let determinism = if is_deterministic { "deterministic" } else { "nondeterministic" };
        let states = counted(machine.states.len() as u64, "state");
        let rules = counted(machine.rules.len() as u64, "rule");
        self.lines.push(format!("{kind}, {determinism}: {states}, {rules}"));
        let symbols = Typesetter::set(alphabet.iter().map(|symbol| typesetter.listed(symbol)));
        self.lines.push(format!("Alphabet: {symbols}"));

        let mut mere_hints = Vec::new();
        for hint in hints(&typesetter) {
            let message = hint.message.to_string();
            if hint.is_warning {
                self.lines.push(format!("Warning: {message}"));
                warnings.push(message);
            } else {
                self.lines.push(format!("Hint: {message}"));
                mere_hints.push(message);
            }
        }

        self.json["states"] = json!(machine.states.len());
        self.json["rules"] = json!(machine.rules.len());
        self.json["alphabet"] = json!(alphabet);
        self.json["deterministic"] = json!(is_deterministic);
        self.json["warnings"] = json!(warnings);
        self.json["hints"] = json!(mere_hints);
    }
}
