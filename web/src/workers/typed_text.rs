//! Reading and testing a document that is being typed: an expression, a grammar or a lab.

use deltastar_core::Budget;
use deltastar_core::budgets::page::TYPED_TEST_STEPS;
use deltastar_core::describe::Notation;
use deltastar_formats::{Document, Problem};
use deltastar_lessons::{Summary, Tester, summarize};
use serde::{Deserialize, Serialize};

use super::protocol::{NoProgress, Reporter, Request, RequestKind};
use super::refusal::{Refusal, read_or_refuse};
use super::running::{SAMPLES_OF_EACH_VERDICT, TestProgress};

/// Reads a typed document. The failure lists its errors.
#[derive(Serialize, Deserialize)]
pub struct ReadText {
    pub source: String,
    #[serde(with = "super::wire::notation")]
    pub notation: Notation,
}

/// How a typed document was read.
#[derive(Serialize, Deserialize)]
pub struct TextReading {
    pub summary: Summary,
    /// The doubts of the reader, such as a misspelt setting.
    pub warnings: Vec<Problem>,
}

impl Request for ReadText {
    const KIND: RequestKind = RequestKind::ReadText;

    type Progress = NoProgress;
    type Reply = TextReading;
    type Failure = Vec<Problem>;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<TextReading, Vec<Problem>> {
        let source = self.source.as_str();
        let (document, warnings) = Document::read(source)?;
        let holds_documents = matches!(document, Document::Lesson(_) | Document::Exercise(_));
        if document.text().is_none() || holds_documents {
            let message = "This cannot be edited here.";
            let fix = "Put the “type” line back.";
            return Err(vec![Problem::at(source, &source[..0], message, fix)]);
        }
        Ok(TextReading { summary: summarize(&document, self.notation), warnings })
    }
}

/// Finds a typed document's shortest words, and then decides the test words. All of it comes as
/// progress.
#[derive(Serialize, Deserialize)]
pub struct TestText {
    pub source: String,
    pub words: Vec<String>,
}

impl Request for TestText {
    const KIND: RequestKind = RequestKind::TestText;

    type Progress = TestProgress;
    type Reply = ();
    type Failure = Refusal;

    fn perform(self, reporter: &Reporter<TestProgress>) -> Result<(), Refusal> {
        let (document, _) = read_or_refuse(&self.source)?;
        let tester =
            Tester::new(&document).map_err(|error| Refusal::Unsuitable(error.to_string()))?;
        reporter.report(TestProgress::Samples(tester.shortest_words(SAMPLES_OF_EACH_VERDICT)));
        for word in &self.words {
            let result = tester.test(word, Budget::steps(TYPED_TEST_STEPS));
            reporter.report(TestProgress::Results(vec![result]));
        }
        Ok(())
    }
}
