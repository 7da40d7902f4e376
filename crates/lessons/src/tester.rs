//! Tries what a user types on any document: a word on a language, or an input on a lab.

use deltastar_core::language::{Decision, Recognizer};
use deltastar_core::samples::Samples;
use deltastar_core::{Budget, Verdict};
use deltastar_formats::{Document, TestResult, WordReader};

use crate::error::Result;
use crate::labs;

pub struct Tester<'a> {
    document: &'a Document,
    /// A lab has none.
    recognizer: Option<Recognizer<'a>>,
    reader: WordReader,
}

pub struct Tested {
    pub result: TestResult,
    /// The decision on a word, with its run. A lab's input has none.
    pub decision: Option<Decision>,
}

impl<'a> Tester<'a> {
    pub fn new(document: &'a Document) -> Result<Self> {
        if document.kind().is_lab() {
            return Ok(Self { document, recognizer: None, reader: WordReader::over(&[]) });
        }
        let language = document.language()?;
        let reader = WordReader::over(&language.readable_symbols());
        Ok(Self { document, recognizer: Some(Recognizer::new(language)?), reader })
    }

    /// Tells whether `input` is one of the ways to write the empty word.
    pub fn is_empty_word(&self, input: &str) -> bool {
        self.reader.split(input).next().is_none()
    }

    /// Tries one input, and reports a machine's progress now and then. Only a lab refuses one.
    pub fn run(
        &self,
        input: &str,
        budget: Budget,
        progress: &mut dyn FnMut(u64),
    ) -> Result<Tested> {
        let Some(recognizer) = &self.recognizer else {
            return Ok(Tested { result: labs::run(self.document, input, budget)?, decision: None });
        };
        let decision = recognizer.decide_spelled(self.reader.split(input), budget, progress);
        Ok(Tested { result: TestResult::from(&decision), decision: Some(decision) })
    }

    /// Returns the result for a row of a table of tests, where a refused input is undecided.
    pub fn test(&self, input: &str, budget: Budget) -> TestResult {
        match self.run(input, budget, &mut |_| {}) {
            Ok(tested) => tested.result,
            Err(_) => Verdict::Undecided.into(),
        }
    }

    /// Returns up to `wanted` words with each verdict. A lab has none.
    pub fn shortest_words(&self, wanted: usize) -> Samples {
        match &self.recognizer {
            Some(recognizer) => recognizer.shortest_words(wanted),
            None => Samples::default(),
        }
    }
}
