//! `deltastar convert`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_core::SizeLimit;
use deltastar_core::describe::{Notation, grouped};
use deltastar_formats::{LARGEST_FILE, Opened, Script};
use deltastar_lessons::{Audience, METHODS, Request, Solution, teach, write_solution};
use indicatif::{ProgressBar, ProgressStyle};

use crate::source::Source;
use crate::{Failure, source};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    /// What to make or to work out; a lesson's file says so itself
    #[arg(long, value_name = "KIND", value_parser = kinds())]
    to: Option<String>,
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
    limit: Size,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Markup {
    Latex,
    Markdown,
    Html,
}

#[derive(clap::Args)]
pub struct Size {
    /// Stop a construction at this many states, rules or symbols
    #[arg(long, value_name = "N", default_value_t = SizeLimit::default().max)]
    max_size: usize,
}

fn kinds() -> clap::builder::PossibleValuesParser {
    let mut keys = Vec::from_iter(METHODS.iter().map(|method| method.key));
    keys.sort_unstable();
    keys.dedup();
    keys.into()
}

impl Size {
    /// Does the work within the limit, and shows its progress once it is large.
    pub fn spend<T>(&self, work: impl FnOnce(SizeLimit) -> T) -> T {
        let bar = std::cell::OnceCell::new();
        let progress = |count: usize, unit: &'static str| {
            if count > 100_000 && count % 1024 < 2 {
                let style = || {
                    ProgressStyle::with_template("{human_pos} {msg}")
                        .unwrap_or_else(|_| ProgressStyle::default_spinner())
                };
                bar.get_or_init(|| ProgressBar::no_length().with_style(style()).with_message(unit))
                    .set_position(count as u64);
            }
        };
        let result = work(SizeLimit::new(self.max_size).reporting_to(&progress));
        bar.get().map(ProgressBar::finish_and_clear);
        result
    }
}

/// The lesson that the options ask for.
fn script(options: &Options, source: &Source) -> Result<Script, Failure> {
    let mut script = match (&source.opened, &options.to) {
        (Opened::Script(script), None) if script.kind == "lesson" => script.clone(),
        (_, None) => return Err(Failure::about(&source.name, "say what to make with --to")),
        (opened, Some(kind)) => {
            let mut script = Script::new("lesson", &format!("method: {kind}\n"));
            script.set("from", if kind == "regex" { "smallest" } else { "" });
            script.set_document("first", Some(&opened.print()));
            script
        }
    };
    if let Some(path) = &options.with {
        script.set_document("second", Some(&source::open_path(path)?.opened.print()));
    }
    for setting in
        options.settings.iter().map(String::as_str).chain(options.partial.then_some("trap=drop"))
    {
        let (key, value) = setting
            .split_once('=')
            .ok_or_else(|| Failure::about(setting, "a setting is written KEY=VALUE"))?;
        if !METHODS.iter().flat_map(|method| method.fields).any(|field| field.key() == key) {
            return Err(Failure::about(key, "no method has this setting"));
        }
        script.set(key, value);
    }
    Ok(script)
}

pub fn execute(
    options: &Options,
    notation: Notation,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let source = source::open(&options.input)?;
    let is_itself =
        options.to.as_deref() == Some(source.opened.key()) && !matches!(source.opened.key(), "dfa");
    if is_itself && options.solution.is_none() {
        write!(out, "{}", source.opened.print())?;
        return Ok(ExitCode::SUCCESS);
    }
    let script = script(options, &source)?;
    let audience = if options.solution.is_some() {
        Audience::Viewer
    } else if options.steps {
        Audience::Reader
    } else {
        Audience::Nobody
    };
    let lesson = options
        .limit
        .spend(|size_limit| teach(Request { script: &script, audience, notation, size_limit }));
    let lesson = lesson.map_err(|refusal| {
        let advice = if refusal.0.contains("budget") { " Raise it with --max-size." } else { "" };
        Failure::about(&source.name, refusal.0 + advice)
    })?;
    if let Some(markup) = options.solution {
        let solution = write_solution(
            &lesson,
            [Solution::Latex, Solution::Markdown, Solution::Html][markup as usize],
        );
        solution.remarks.iter().for_each(|remark| eprintln!("warning: {remark}"));
        write!(out, "{}", solution.text)?;
        return Ok(ExitCode::SUCCESS);
    }
    let steps = options.steps.then(|| write_solution(&lesson, Solution::Plain).text);
    match (&lesson.product, steps) {
        (Some(product), steps) => {
            steps
                .iter()
                .flat_map(|steps| steps.lines())
                .try_for_each(|line| writeln!(out, "// {line}"))?;
            if product.source.len() > LARGEST_FILE {
                eprintln!(
                    "warning: the result has {} bytes, and no file over 16 MB can be opened again",
                    grouped(product.source.len() as u64)
                );
            }
            out.write_all(product.source.as_bytes())?;
        }
        (None, Some(steps)) => write!(out, "{steps}")?,
        (None, None) => match &lesson.ending {
            Some(ending) => writeln!(out, "{}. {}", ending.title, ending.grounds)?,
            None => {
                return Err(Failure::about(
                    &source.name,
                    "this method only has steps; add --steps",
                ));
            }
        },
    }
    Ok(ExitCode::SUCCESS)
}
