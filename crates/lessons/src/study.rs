//! What the page shows beside a script as it is typed: how it was read, and its results on test words.

use deltastar_core::describe::formatter::{MathFormatter, set};
use deltastar_core::describe::{Notation, Prose};
use deltastar_core::regular::Term;
use deltastar_core::samples::{Samples, shortest_words};
use deltastar_core::set_builder::SetBuilder;
use deltastar_core::{Budget, Program, Symbol, Verdict, prose};
use deltastar_formats::{
    Lab, Language, LanguageDocument, Opened, Problem, TestResult, WordReader, read_notation,
    read_set_builder,
};
use serde::{Deserialize, Serialize};

use crate::grammar::facts;
use crate::oracle::all_words;
use crate::subject::{class_of, typed_lines};
use crate::{Class, LessonError, labs};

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
    opened: Opened,
    alphabet: Vec<Symbol>,
    reader: WordReader,
    body: Body,
}

enum Body {
    /// With the automaton of a regular one.
    Language(Box<LanguageDocument>, Option<Program>),
    Set(SetBuilder),
    Lab(Lab),
}

impl Fact {
    pub(crate) fn new(name: &str, value: impl Into<Prose>) -> Self {
        Self { name: name.to_owned(), value: value.into() }
    }
}

impl Study {
    pub fn read(source: &str) -> Result<Self, Vec<Problem>> {
        let opened = read_notation(source)?.0;
        let (alphabet, body) = match &opened {
            Opened::Language(document) => {
                let (alphabet, machine) = match &document.language {
                    Language::Expression(expression) => {
                        (expression.alphabet(), expression.to_nfa())
                    }
                    Language::Grammar(grammar) => (grammar.terminals(), grammar.to_nfa()),
                };
                (alphabet, Body::Language(document.clone().into(), machine.map(Program::new)))
            }
            Opened::Script(script) if script.kind == "language" => read_set_builder(script)
                .map(|set| (set.alphabet(), Body::Set(set)))
                .map_err(|problem| vec![problem])?,
            _ => {
                let lab =
                    if let Opened::Script(script) = &opened { Lab::read(script) } else { None };
                let lab = lab.unwrap_or_else(|| {
                    Err(Problem::at(
                        source,
                        &source[..0],
                        "This cannot be edited here.",
                        "Put the “type” line back.",
                    ))
                });
                (Vec::new(), Body::Lab(lab.map_err(|problem| vec![problem])?))
            }
        };
        Ok(Self { opened, reader: WordReader::over(&alphabet), alphabet, body })
    }

    pub fn reading(&self, notation: Notation) -> Reading {
        let formatter = MathFormatter::new(notation);
        let alphabet =
            Fact::new("Alphabet", set(self.alphabet.iter().map(|symbol| formatter.symbol(symbol))));
        let facts = match &self.body {
            Body::Set(_) => vec![alphabet],
            Body::Lab(lab) => labs::facts(lab),
            Body::Language(document, _) => match &document.language {
                Language::Expression(expression) => {
                    let term = Term::of(expression).ok().filter(|term| term.weight() < 3000);
                    let plus = match document.plus_signs {
                        [true, true] => {
                            prose!("is union between two parts, and elsewhere one or more")
                        }
                        [true, false] => prose!("is read as union"),
                        [false, true] => prose!("is read as one or more"),
                        [false, false] => Prose::default(),
                    };
                    let facts = [
                        term.map(|term| Fact::new("Read as", formatter.term(&term))),
                        (!plus.is_empty()).then(|| Fact::new("The sign +", plus)),
                    ];
                    facts.into_iter().flatten().chain([alphabet]).collect()
                }
                Language::Grammar(grammar) => facts::facts(&formatter, grammar, document.has_words),
            },
        };
        Reading {
            class: class_of(&self.opened),
            alphabet: self.alphabet.clone(),
            facts: self.spelled_empty_word().into_iter().chain(facts).collect(),
            lines: typed_lines(&formatter, &self.opened),
        }
    }

    /// A student who cannot find ε on the keyboard may write its name.
    fn spelled_empty_word(&self) -> Option<Fact> {
        let Body::Language(..) = self.body else { return None };
        let is_spelled =
            |name: &&str| name.chars().all(|letter| self.alphabet.contains(&letter.into()));
        let name = ["epsilon", "lambda"]
            .into_iter()
            .find(is_spelled)
            .filter(|name| self.opened.print().replace(' ', "").contains(name))?;
        Some(Fact::new(
            "Careful",
            format!("“{name}” is read letter by letter. For the empty word, write ε or eps."),
        ))
    }

    pub fn samples(&self, wanted: usize) -> Samples {
        match &self.body {
            Body::Language(_, Some(program)) => shortest_words(program, wanted),
            Body::Language(document, None) => match &document.language {
                Language::Grammar(grammar) => facts::samples(grammar, wanted),
                Language::Expression(_) => Samples::default(),
            },
            Body::Lab(_) => Samples::default(),
            Body::Set(set) => {
                let mut samples = Samples::default();
                for word in
                    (0..64).flat_map(|length| all_words(&self.alphabet, length)).take(20_000)
                {
                    samples.searched_length = Some(word.len().saturating_sub(1));
                    samples.add(set.decide(&word), wanted, || word);
                    if samples.has(wanted) || !samples.undecided.is_empty() {
                        break;
                    }
                }
                samples
            }
        }
    }

    pub fn test(&self, input: &str) -> TestResult {
        self.run(input, Budget::steps(crate::grammar::SEARCH)).unwrap_or(TestResult {
            verdict: Verdict::Undecided,
            steps: None,
            output: None,
        })
    }

    /// Only a lab refuses an input.
    pub fn run(&self, input: &str, budget: Budget) -> Result<TestResult, LessonError> {
        let word = self.reader.read(input);
        let verdict = match &self.body {
            Body::Language(_, Some(program)) => {
                program.on(&word).map_or(Verdict::Reject, |trial| trial.run(budget).verdict())
            }
            Body::Language(document, None) => match &document.language {
                Language::Grammar(grammar) => grammar.decide(&word, budget),
                Language::Expression(_) => Verdict::Undecided,
            },
            Body::Set(set) => set.decide(&word),
            Body::Lab(lab) => return labs::run(lab, input, budget),
        };
        Ok(TestResult { verdict, steps: None, output: None })
    }
}
