//! Any language that a document describes, asked word by word or length by length, within budgets.

use deltastar_core::grammar::{Grammar, Words};
use deltastar_core::set_builder::SetBuilder;
use deltastar_core::{Budget, Program, SizeLimit, Symbol, Verdict, Word};
use deltastar_formats::{Language, Opened, TestResult, read_set_builder};

use crate::subject::{Automaton, free_grammar, language_of, machine_of, unfit};
use crate::task::Result;

/// What one word may cost a Turing machine or a search, and what all of them may.
const WORK_PER_WORD: u64 = 300_000;
const MOST_WORK: u64 = 30_000_000;
const MOST_TRIED: usize = 5000;
const MOST_LISTED: usize = 40_000;
const LONGEST: usize = 30;

enum Decider {
    Machine(Program),
    Grammar(Grammar),
    Set(SetBuilder),
}

pub struct Oracle {
    pub alphabet: Vec<Symbol>,
    decider: Decider,
    /// Of a context-free language.
    pub words: Option<Words>,
    /// The first word on which it was proved to run for ever.
    pub looping: Option<Word>,
    work: u64,
}

/// Two languages on all short words.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Survey {
    /// A shortest word of the first alone, and of the second alone.
    pub only: [Option<Word>; 2],
    /// A shortest word on which one of them gave no verdict, and which.
    pub undecided: Option<(Word, usize)>,
    /// For each length that was finished: how many words each has, and how many both have.
    pub counts: Vec<[usize; 3]>,
}

/// Every word of one length, in the order of the alphabet.
pub fn all_words(alphabet: &[Symbol], length: usize) -> impl Iterator<Item = Word> {
    let count = alphabet.len().checked_pow(length as u32).unwrap_or(usize::MAX);
    (0..count).map(move |mut number| {
        let mut word = Word::from_iter((0..length).map(|_| {
            let symbol = alphabet[number % alphabet.len()].clone();
            number /= alphabet.len();
            symbol
        }));
        word.reverse();
        word
    })
}

impl Oracle {
    /// One that can only be asked word by word.
    pub fn lazy(subject: &Opened) -> Result<Self> {
        let (decider, alphabet) = match (machine_of(subject), language_of(subject), subject) {
            (Some(document), ..) if document.machine.starts().next().is_none() => {
                return Err("The machine has no start state.".into());
            }
            (Some(document), ..) => (
                Decider::Machine(Program::new(document.machine.clone())),
                document.machine.input_alphabet(),
            ),
            (_, Some(Language::Grammar(grammar)), _) => {
                (Decider::Grammar(grammar.clone()), grammar.terminals())
            }
            (_, Some(Language::Expression(expression)), _) => (
                Decider::Machine(Program::new(Automaton::of(subject)?.document.machine)),
                expression.alphabet(),
            ),
            (.., Opened::Script(script)) if script.kind == "language" => read_set_builder(script)
                .map(|set| (set.alphabet(), set))
                .map(|(alphabet, set)| (Decider::Set(set), alphabet))?,
            _ => return Err(unfit(subject, "a machine, a grammar or an expression")),
        };
        Ok(Self { alphabet, decider, words: None, looping: None, work: 0 })
    }

    pub fn of(subject: &Opened, size_limit: SizeLimit) -> Result<Self> {
        // A PDA whose grammar is huge can still be run word by word.
        let modest = size_limit.with_max(size_limit.max.min(100_000));
        let words = free_grammar(subject, modest)
            .ok()
            .and_then(|(grammar, _)| Words::new(&grammar, modest).ok());
        Ok(Self { words, ..Self::lazy(subject)? })
    }

    pub fn is_transducer(&self) -> bool {
        matches!(&self.decider, Decider::Machine(program) if program.machine().kind.is_transducer())
    }

    pub fn result(&mut self, word: &[Symbol]) -> TestResult {
        let plain = |verdict, work| TestResult { verdict, steps: Some(work), output: None };
        let result = match &self.decider {
            Decider::Grammar(grammar) if grammar.is_context_free() => plain(
                grammar.decide(word, Budget::default()),
                (word.len() * grammar.productions.len()) as u64,
            ),
            Decider::Grammar(grammar) => {
                plain(grammar.decide(word, Budget::steps(WORK_PER_WORD)), WORK_PER_WORD / 60)
            }
            Decider::Set(set) => plain(set.decide(word), word.len() as u64),
            Decider::Machine(program) => {
                let budget = Budget::work(
                    WORK_PER_WORD * if program.machine().kind.has_tape() { 1 } else { 30 },
                );
                program
                    .on(word)
                    .map_or(plain(Verdict::Reject, 0), |trial| TestResult::from(&trial.run(budget)))
            }
        };
        self.work += if result.verdict == Verdict::Undecided {
            WORK_PER_WORD
        } else {
            result.steps.unwrap_or(WORK_PER_WORD)
        };
        if result.verdict == Verdict::Loop {
            self.looping.get_or_insert_with(|| word.to_vec());
        }
        result
    }

    pub fn verdict(&mut self, word: &[Symbol]) -> Verdict {
        self.result(word).verdict
    }

    /// Gives it its whole budget again.
    pub fn refresh(&mut self) {
        self.work = 0;
    }

    pub fn is_spent(&self) -> bool {
        self.work > MOST_WORK
    }

    /// The accepted words of one length and the undecided ones, both sorted. `None` if they are too many to find.
    fn list(&mut self, alphabet: &[Symbol], length: usize) -> Option<[Vec<Word>; 2]> {
        if let Some(words) = &mut self.words {
            return Some([
                words.of_length(length).filter(|words| words.len() <= MOST_LISTED)?,
                Vec::new(),
            ]);
        }
        alphabet.len().checked_pow(length as u32).filter(|&count| count <= MOST_TRIED)?;
        let mut lists = [Vec::new(), Vec::new()];
        for word in all_words(alphabet, length) {
            match self.verdict(&word) {
                _ if self.is_spent() => return None,
                Verdict::Accept => lists[0].push(word),
                Verdict::Undecided => lists[1].push(word),
                Verdict::Reject | Verdict::Loop => {}
            }
        }
        Some(lists)
    }
}

impl Survey {
    /// Goes on through the lengths until it `is_enough`, or the words are too many.
    pub fn take(
        sides: [&mut Oracle; 2],
        alphabet: &[Symbol],
        size_limit: SizeLimit,
        is_enough: &dyn Fn(&Self) -> bool,
    ) -> Self {
        let (mut survey, mut alphabet) = (Self::default(), alphabet.to_vec());
        alphabet.sort();
        alphabet.dedup();
        for length in 0..=LONGEST {
            let Some(first) = sides[0].list(&alphabet, length) else { break };
            let Some(second) = sides[1].list(&alphabet, length) else { break };
            let (lists, mut shared) = ([first, second], 0);
            for side in [0, 1] {
                let ([own, open], [others, others_open]) = (&lists[side], &lists[1 - side]);
                let alone = own.iter().find(|word| {
                    others.binary_search(word).is_err() && others_open.binary_search(word).is_err()
                });
                survey.only[side] = survey.only[side].take().or(alone.cloned());
                survey.undecided =
                    survey.undecided.take().or(open.first().map(|word| (word.clone(), side)));
                shared = own.iter().filter(|word| others.binary_search(word).is_ok()).count();
            }
            survey.counts.push([lists[0][0].len(), lists[1][0].len(), shared]);
            (size_limit.progress)(survey.counts.iter().map(|count| count[0]).sum(), "words");
            if is_enough(&survey) {
                break;
            }
        }
        survey
    }

    /// The shorter of the two differences, and whose word it is.
    pub fn difference(&self) -> Option<(&Word, usize)> {
        self.only
            .iter()
            .zip(0..)
            .filter_map(|(word, side)| Some((word.as_ref()?, side)))
            .min_by_key(|(word, _)| (word.len(), *word))
    }
}
