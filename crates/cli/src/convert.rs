//! `deltastar convert`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use deltastar_core::describe::{Notation, grouped};
use deltastar_formats::{
    Document, DocumentKind, Keyword, LessonId, LessonSettings, MAX_FILE_BYTES, Setting,
    StartingAutomaton,
};
use deltastar_lessons::{
    Audience, CATALOGUE, Lesson, LessonError, Plan, Request, Solution, teach, write_solution,
};

use crate::limits::MaxSize;
use crate::output::{CommandResult, Failure};
use crate::source::{self, Source};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    /// What to make or to work out; a lesson's file says so itself
    #[arg(long, value_name = "KIND", value_parser = lesson_parser())]
    to: Option<LessonId>,
    /// The second document of a union, an inclusion and the like
    #[arg(long, value_name = "FILE")]
    with: Option<PathBuf>,
    /// Leave out a DFA's trap state
    #[arg(long)]
    partial: bool,
    /// A setting of the method, such as names=letters, order="q1 q0" or word=abb
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// Print the steps too, as comments above the result
    #[arg(long)]
    steps: bool,
    /// Print the worked solution instead of the result
    #[arg(long, value_name = "FORMAT", conflicts_with = "steps")]
    solution: Option<Markup>,
    #[command(flatten)]
    max_size: MaxSize,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Markup {
    Latex,
    Markdown,
    Html,
}

fn lesson_parser() -> impl TypedValueParser<Value = LessonId> {
    let mut keys = Vec::from_iter(LessonId::keys());
    keys.sort_unstable();
    PossibleValuesParser::new(keys).try_map(|key| LessonId::named(&key).ok_or("no such method"))
}

pub fn execute(options: &Options, notation: Notation, out: &mut dyn Write) -> CommandResult {
    let source = source::open(&options.input)?;
    let is_done = options.to.is_some_and(|id| is_made_already(source.document.kind(), id));
    if is_done && options.solution.is_none() {
        write!(out, "{}", source.document.print())?;
        return Ok(ExitCode::SUCCESS);
    }

    let lesson = work_out(options, &source, notation)?;
    if let Some(markup) = options.solution {
        let form = match markup {
            Markup::Latex => Solution::Latex,
            Markup::Markdown => Solution::Markdown,
            Markup::Html => Solution::Html,
        };
        let solution = write_solution(&lesson, form);
        for remark in &solution.remarks {
            eprintln!("warning: {remark}");
        }
        write!(out, "{}", solution.text)?;
    } else if let Some(product) = &lesson.product {
        if options.steps {
            for line in write_solution(&lesson, Solution::Plain).text.lines() {
                writeln!(out, "// {line}")?;
            }
        }
        if product.source.len() > MAX_FILE_BYTES {
            let bytes = grouped(product.source.len() as u64);
            eprintln!(
                "warning: the result has {bytes} bytes, and no file over 16 MB can be opened again"
            );
        }
        out.write_all(product.source.as_bytes())?;
    } else if options.steps {
        write!(out, "{}", write_solution(&lesson, Solution::Plain).text)?;
    } else if let Some(ending) = &lesson.ending {
        writeln!(out, "{}. {}", ending.title, ending.grounds)?;
    } else {
        return Err(Failure::about(&source.name, "this method only has steps; add --steps"));
    }
    Ok(ExitCode::SUCCESS)
}

fn work_out(options: &Options, source: &Source, notation: Notation) -> Result<Lesson, Failure> {
    let refused = |error: LessonError| {
        let advice = if error.needs_higher_limit() { " Raise it with --max-size." } else { "" };
        Failure::about(&source.name, format!("{error}{advice}"))
    };
    let mut usual = LessonSettings::default();
    // A script wants the shortest expression, where a student wants to see their own automaton.
    if options.to == Some(LessonId::Regex) {
        usual.from = StartingAutomaton::Smallest;
    }
    let plan = match (options.to, &source.document) {
        (Some(id), first) => Plan { id, settings: &usual, first, second: None },
        (None, Document::Lesson(_)) => Plan::of_file(&source.document).map_err(refused)?,
        (None, _) => return Err(Failure::about(&source.name, "say what to make with --to")),
    };
    let with = options.with.as_deref().map(source::open_path).transpose()?;
    let mut settings = plan.settings.clone();
    change_settings(options, &mut settings)?;
    let second = with.as_ref().map(|with| &with.document).or(plan.second);
    let plan = Plan { settings: &settings, second, ..plan };

    let audience = if options.solution.is_some() {
        Audience::Viewer
    } else if options.steps {
        Audience::Reader
    } else {
        Audience::Nobody
    };
    options
        .max_size
        .spend(|size_limit| teach(Request { plan, audience, notation, size_limit }))
        .map_err(refused)
}

/// Applies `--set` and `--partial`.
fn change_settings(options: &Options, settings: &mut LessonSettings) -> Result<(), Failure> {
    let partial = options.partial.then_some("trap=drop");
    for assignment in options.settings.iter().map(String::as_str).chain(partial) {
        let Some((key, value)) = assignment.split_once('=') else {
            return Err(Failure::about(assignment, "a setting is written KEY=VALUE"));
        };
        let has_control =
            |setting: &Setting| CATALOGUE.iter().any(|entry| entry.has_field(*setting));
        match Setting::named(key).filter(has_control) {
            Some(Setting::Word) if value.is_empty() => settings.word = None,
            Some(setting) => settings.set(setting, value),
            None => return Err(Failure::about(key, "no method has this setting")),
        }
    }
    Ok(())
}

/// Tells whether a document is what the lesson makes already. A DFA is still completed.
fn is_made_already(kind: DocumentKind, id: LessonId) -> bool {
    kind != DocumentKind::Dfa && kind.key() == id.key()
}
