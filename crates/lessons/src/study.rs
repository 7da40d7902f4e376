//! What the page shows beside a grammar or an expression as it is typed: how it was read, and its verdicts on words.

use deltastar_core::describe::{Notation, Prose};
use deltastar_core::regular::Term;
use deltastar_core::samples::{Samples, shortest_words};
use deltastar_core::{Budget, Program, Symbol, Verdict, prose};
use deltastar_formats::{Language, LanguageDocument, Opened, Problem, TestResult, WordReader, read_notation};
use serde::{Deserialize, Serialize};

use crate::Class;
use crate::grammar::facts;
use crate::pen::{Pen, set};
use crate::subject::class_of;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub class: Class,
    pub alphabet: Vec<Symbol>,
    pub facts: Vec<Fact>,
    /// The document itself, typeset.
    pub lines: Vec<Prose>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    pub name: String,
    pub value: Prose,
}

pub struct Study {
    document: LanguageDocument,
    class: Class,
    alphabet: Vec<Symbol>,
    reader: WordReader,
    /// Of a regular language.
    program: Option<Program>,
}

impl Fact {
    pub(crate) fn new(name: &str, value: impl Into<Prose>) -> Self {
        Self { name: name.to_owned(), value: value.into() }
    }
}

impl Study {
    pub fn read(source: &str) -> Result<Self, Vec<Problem>> {
        let opened = read_notation(source)?.0;
        let class = class_of(&opened);
        let Opened::Language(document) = opened else {
            return Err(vec![Problem::at(
                source,
                &source[..0],
                "This is no longer a grammar or an expression.",
                "Put its “type” line back.",
            )]);
        };
        let (alphabet, machine) = match &document.language {
            Language::Expression(expression) => (expression.alphabet(), expression.to_nfa()),
            Language::Grammar(grammar) => (grammar.terminals(), grammar.to_nfa()),
        };
        Ok(Self { reader: WordReader::over(&alphabet), alphabet, class, program: machine.map(Program::new), document })
    }

    pub fn reading(&self, notation: Notation) -> Reading {
        let pen = Pen::new(notation);
        let alphabet = set(self.alphabet.iter().map(|symbol| pen.symbol(symbol)));
        let facts = match &self.document.language {
            Language::Expression(expression) => {
                let term = Term::of(expression).ok().filter(|term| term.weight() < 3000);
                let plus = match self.document.plus_signs {
                    [true, true] => prose!("is union between two parts, and elsewhere one or more"),
                    [true, false] => prose!("is read as union"),
                    [false, true] => prose!("is read as one or more"),
                    [false, false] => Prose::default(),
                };
                let facts = [
                    term.map(|term| Fact::new("Read as", pen.term(&term))),
                    (!plus.is_empty()).then(|| Fact::new("The sign +", plus)),
                ];
                facts.into_iter().flatten().chain([Fact::new("Alphabet", alphabet)]).collect()
            }
            Language::Grammar(grammar) => facts::facts(&pen, grammar, self.document.has_words),
        };
        let lines = match &self.document.language {
            Language::Expression(expression) => Term::of(expression).iter().map(|term| pen.term(term)).collect(),
            Language::Grammar(grammar) => pen.grammar(grammar),
        };
        Reading { class: self.class, alphabet: self.alphabet.clone(), facts, lines }
    }

    pub fn samples(&self, wanted: usize) -> Samples {
        match (&self.program, &self.document.language) {
            (None, Language::Grammar(grammar)) => facts::samples(grammar, wanted),
            (program, _) => program.as_ref().map(|program| shortest_words(program, wanted)).unwrap_or_default(),
        }
    }

    pub fn test(&self, word: &str) -> TestResult {
        let (word, budget) = (self.reader.read(word), Budget::steps(crate::grammar::SEARCH));
        let verdict = match (&self.program, &self.document.language) {
            (Some(program), _) => program.on(&word).map_or(Verdict::Reject, |trial| trial.run(budget).verdict()),
            (None, Language::Grammar(grammar)) => grammar.decide(&word, budget),
            (None, Language::Expression(_)) => Verdict::Undecided,
        };
        TestResult { verdict, steps: None, output: None }
    }
}
