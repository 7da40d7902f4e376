//! From a lesson's file to the method that works it out.

use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::describe::{Notation, Prose};
use deltastar_core::{LimitExceeded, SizeLimit, Symbol, Word};
use deltastar_formats::{Heading, Opened, Problem, Script, WordReader, cited, read_notation};

use crate::builder::{Audience, LessonBuilder};
use crate::subject::class_of;
use crate::{Class, Field, Lesson, Method, grammar, labs, pumping, regular};

/// Why there is no lesson, in words for the user.
#[derive(Clone, Debug, PartialEq)]
pub struct LessonError(pub String);

pub type Result<T = (), E = LessonError> = std::result::Result<T, E>;

impl From<LimitExceeded> for LessonError {
    fn from(limit: LimitExceeded) -> Self {
        Self(limit.to_string())
    }
}

impl From<Problem> for LessonError {
    fn from(problem: Problem) -> Self {
        Self(problem.to_string())
    }
}

impl From<&str> for LessonError {
    fn from(cause: &str) -> Self {
        Self(cause.to_owned())
    }
}

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub script: &'a Script,
    pub audience: Audience,
    pub notation: Notation,
    pub size_limit: SizeLimit<'a>,
}

/// What a method works on.
pub struct Task<'a> {
    pub script: &'a Script,
    pub subjects: Vec<Opened>,
    pub size_limit: SizeLimit<'a>,
    pub formatter: MathFormatter,
}

impl Task<'_> {
    pub fn is(&self, key: &str, value: &str) -> bool {
        self.script.value(key).eq_ignore_ascii_case(value)
    }

    pub fn is_regular(&self) -> bool {
        self.subjects.iter().all(|subject| class_of(subject).meets(Class::REGULAR))
    }

    /// The lesson's word, or else the subject's own.
    pub fn word(&self, alphabet: &[Symbol]) -> Word {
        let text = self
            .script
            .get("word")
            .map_or_else(|| Heading::of(&self.subjects[0]).input, |_| self.script.value("word"));
        WordReader::over(alphabet).read(&text)
    }

    /// For a result with the subject's language, which keeps its word and its tests.
    pub fn same_language(&self, form: &str) -> Heading {
        let mut heading = Heading::of(&self.subjects[0]);
        heading.title = if heading.title.is_empty() {
            Prose::from(form).capitalized().to_string()
        } else {
            format!("{} ({form})", heading.title)
        };
        heading.tests.iter_mut().for_each(|test| test.output = None);
        heading
    }

    /// For a result with another language, such as the "Union" of the subjects.
    pub fn new_language(&self, operation: &str) -> Heading {
        let titles = Vec::from_iter(self.subjects.iter().map(|subject| Heading::of(subject).title));
        let title = if titles.iter().any(String::is_empty) {
            operation.to_owned()
        } else {
            format!("{operation} of “{}”", titles.join("” and “"))
        };
        Heading { title, tests: Vec::new(), ..Heading::of(&self.subjects[0]) }
    }
}

pub fn teach(request: Request) -> Result<Lesson, LessonError> {
    work_out(request, None).map(LessonBuilder::finish)
}

/// Judges an answer to the question of a step. The inner error says what is wrong with it.
pub fn check(
    request: Request,
    step: usize,
    answer: &str,
) -> Result<Result<(), Prose>, LessonError> {
    let builder = work_out(
        Request { audience: Audience::Reader, ..request },
        Some((step, answer.to_owned())),
    )?;
    builder.feedback.ok_or_else(|| "This step asks nothing.".into())
}

fn work_out(
    Request { script, audience, notation, size_limit }: Request,
    attempt: Option<(usize, String)>,
) -> Result<LessonBuilder> {
    script.check_format()?;
    let read = |(role, source): (&str, &str)| {
        read_notation(source).map(|(opened, _)| opened).map_err(|problems| {
            LessonError(format!("The {role} document has an error. {}", problems[0]))
        })
    };
    let subjects = script.documents().into_iter().map(read).collect::<Result<Vec<_>>>()?;
    let first = subjects.first().ok_or(
        "The lesson has nothing to work on. Add a line “document: first” and then a document.",
    )?;
    let (key, class) = (script.value("method"), class_of(first));
    let method = Method::find(&key, class)
        .ok_or_else(|| LessonError(format!("There is no method called {}.", cited(&key))))?;
    if method.second != Class::NONE && subjects.len() < 2 {
        return Err("This needs a second document.".into());
    }
    for field in method.fields {
        if let Field::Choice(key, _, choices) = field
            && script.get(key).is_some_and(|value| {
                !choices.iter().any(|choice| choice.0.eq_ignore_ascii_case(value))
            })
        {
            return Err(LessonError(format!(
                "“{key}” is one of: {}.",
                Vec::from_iter(choices.iter().map(|choice| choice.0)).join(", ")
            )));
        }
    }
    let mut builder = LessonBuilder::new(method.title.to_owned(), audience, notation);
    builder.attempt = attempt;
    let task = Task { script, subjects, size_limit, formatter: MathFormatter::new(notation) };
    let taught = [labs::teach, pumping::teach, grammar::teach]
        .into_iter()
        .find_map(|teach| teach(method.key, &task, &mut builder));
    taught.unwrap_or_else(|| regular::teach(method.key, &task, &mut builder))?;
    Ok(builder)
}
