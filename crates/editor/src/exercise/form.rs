//! The form that makes an exercise of the open document, or changes the open exercise.

use std::fmt;

use deltastar_formats::{
    ANSWER_KINDS, AnswerLimit, Document, DocumentKind, ExerciseTerms, Keyword, Role, Setting, Test,
    TypedText,
};

use crate::documents::open_answer;

pub struct ExerciseForm {
    /// The exercise that the form started from. Whatever has no field here stays as it is there.
    original: TypedText,
    pub title: String,
    /// One paragraph to a line.
    pub statement: String,
    /// One hint to a line.
    pub hints: String,
    /// One test to a line, as typed.
    pub tests: String,
    pub answer: DocumentKind,
    /// The limits without a number that are ticked, even those that do not suit the answer now.
    limits: Vec<AnswerLimit>,
    pub max_states: Option<usize>,
    pub compares_tapes: bool,
    pub solution: Supply,
    pub start: Supply,
}

/// Where the solution, or the document to start from, comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Supply {
    Nothing,
    OnScreen,
    /// The exercise keeps the one that it has.
    Kept,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FormError {
    /// This line is no test, or expects nothing.
    BadTest(String),
    NoStatement,
    NothingToJudgeBy,
}

impl fmt::Display for FormError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadTest(line) => write!(
                f,
                "The test “{line}” should be like “ab -> accept”, “ε -> reject” or \
                 “10 -> output 11”."
            ),
            Self::NoStatement => {
                f.write_str("Write a statement, so that students know what to build.")
            }
            Self::NothingToJudgeBy => {
                f.write_str("Without a solution, the exercise needs test words.")
            }
        }
    }
}

impl ExerciseForm {
    /// Starts an exercise that has `solution` as its solution.
    pub(crate) fn for_solution(solution: &Document) -> Self {
        let kind = match solution.kind() {
            DocumentKind::Lba => DocumentKind::Tm,
            kind => kind,
        };
        let mut text = TypedText::new(DocumentKind::Exercise, &format!("answer: {}\n", kind.key()));
        let mut heading = solution.heading();
        heading.tests.retain(Test::expects_something);
        text.set(Setting::Title, &heading.title);
        text.set_tests(&heading.tests);
        Self { solution: Supply::OnScreen, ..Self::for_terms(&ExerciseTerms::read(&text)) }
    }

    /// Starts from an exercise as it is read, so saving the form mends the slips in its file.
    pub(crate) fn for_terms(terms: &ExerciseTerms) -> Self {
        let text = &terms.mended;
        let supply = |role| match text.document(role) {
            Some(_) => Supply::Kept,
            None => Supply::Nothing,
        };
        let mut limits = Vec::new();
        let mut max_states = None;
        for &limit in &terms.limits {
            match limit {
                AnswerLimit::MaxStates(max) => max_states = max_states.or(Some(max)),
                named => limits.push(named),
            }
        }
        Self {
            original: text.clone(),
            title: text.value(Setting::Title),
            statement: terms.statement.join("\n"),
            hints: terms.hints.join("\n"),
            tests: Vec::from_iter(text.all(Setting::Test)).join("\n"),
            answer: terms.answer.unwrap_or(DocumentKind::Dfa),
            limits,
            max_states,
            compares_tapes: terms.compares_tapes,
            solution: supply(Role::Solution),
            start: supply(Role::Start),
        }
    }

    /// Returns the kinds that the answer may be asked to have.
    pub fn answer_kinds() -> Vec<DocumentKind> {
        ANSWER_KINDS.iter().map(|&(kind, _)| kind).collect()
    }

    /// Returns the limits without a number that can be asked of the answer.
    pub fn offered_limits(&self) -> Vec<AnswerLimit> {
        let named = AnswerLimit::NAMED.iter().map(|&(limit, _)| limit);
        named.filter(|limit| limit.suits(self.answer)).collect()
    }

    pub fn has_limit(&self, limit: AnswerLimit) -> bool {
        self.limits.contains(&limit)
    }

    pub fn toggle_limit(&mut self, limit: AnswerLimit) {
        if self.has_limit(limit) {
            self.limits.retain(|&ticked| ticked != limit);
        } else {
            self.limits.push(limit);
        }
    }

    pub fn can_limit_states(&self) -> bool {
        self.answer.machine_kind().is_some()
    }

    pub fn can_compare_tapes(&self) -> bool {
        self.answer == DocumentKind::Tm
    }

    /// Returns where the document with this role can come from.
    pub fn supplies(&self, role: Role) -> &'static [Supply] {
        match self.original.document(role) {
            Some(_) => &[Supply::Nothing, Supply::OnScreen, Supply::Kept],
            None => &[Supply::Nothing, Supply::OnScreen],
        }
    }

    /// Returns the solution that the exercise has had so far.
    pub fn kept_solution(&self) -> Option<Document> {
        open_answer(self.original.document(Role::Solution)?)
    }

    /// Writes the exercise. `on_screen` is the source of the document in the editor.
    pub fn finish(&self, on_screen: &str) -> Result<TypedText, FormError> {
        let tests = self.read_tests()?;
        if self.statement.trim().is_empty() {
            return Err(FormError::NoStatement);
        }
        if self.solution == Supply::Nothing && tests.is_empty() {
            return Err(FormError::NothingToJudgeBy);
        }

        let mut text = self.original.clone();
        let limits = Vec::from_iter(self.chosen_limits().into_iter().map(AnswerLimit::written));
        let compares_tapes = self.compares_tapes && self.can_compare_tapes();
        text.set(Setting::Title, self.title.trim());
        text.set_values(Setting::Statement, &filled_lines(&self.statement));
        text.set(Setting::Answer, self.answer.key());
        text.set_values(Setting::Limit, &limits);
        text.set(Setting::Compare, if compares_tapes { "tape" } else { "" });
        text.set_values(Setting::Hint, &filled_lines(&self.hints));
        // Setting the tests would leave the lines with errors, which the form has had mended.
        text.set_values(Setting::Test, &[]);
        text.set_tests(&tests);
        for (role, supply) in [(Role::Solution, self.solution), (Role::Start, self.start)] {
            match supply {
                Supply::Nothing => text.set_document(role, None),
                Supply::OnScreen => text.set_document(role, Some(on_screen)),
                Supply::Kept => {}
            }
        }
        Ok(text)
    }

    fn chosen_limits(&self) -> Vec<AnswerLimit> {
        let mut limits = self.offered_limits();
        limits.retain(|&limit| self.has_limit(limit));
        if self.can_limit_states() {
            limits.extend(self.max_states.map(AnswerLimit::MaxStates));
        }
        limits
    }

    fn read_tests(&self) -> Result<Vec<Test>, FormError> {
        let mut tests = Vec::new();
        for line in filled_lines(&self.tests) {
            let text = TypedText::new(DocumentKind::Exercise, &format!("test: {line}\n"));
            match text.tests().pop() {
                Some(test) if test.expects_something() => tests.push(test),
                _ => return Err(FormError::BadTest(line)),
            }
        }
        Ok(tests)
    }
}

fn filled_lines(text: &str) -> Vec<String> {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect()
}
