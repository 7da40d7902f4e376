//! Any language that a document describes, asked word by word or length by length, within budgets.

use deltastar_core::grammar::{Grammar, Words};
use deltastar_core::{Budget, Effort, Kind, Program, Symbol, Verdict, Word};
use deltastar_formats::{Language, Opened};

use crate::subject::{Automaton, free_grammar, language_of, machine_of, unfit};
use crate::task::Taught;

/// What one word may cost a Turing machine or a search, and what all of them may.
const WORK_PER_WORD: u64 = 300_000;
const MOST_WORK: u64 = 30_000_000;
const MOST_TRIED: usize = 5000;
const MOST_LISTED: usize = 40_000;
const LONGEST: usize = 30;

enum Decider {
    Machine(Program),
    Grammar(Grammar),
}

pub struct Oracle {
    pub alphabet: Vec<Symbol>,
    decider: Decider,
    /// Of a context-free language.
    pub words: Option<Words>,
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
    pub fn of(subject: &Opened, effort: Effort) -> Taught<Self> {
        let (decider, alphabet) = match (machine_of(subject), language_of(subject)) {
            (Some(document), _) if document.machine.starts().next().is_none() => {
                return Err("The machine has no start state.".into());
            }
            (Some(document), _) if !document.machine.kind.is_transducer() => {
                (Decider::Machine(Program::new(document.machine.clone())), document.machine.input_alphabet())
            }
            (_, Some(Language::Grammar(grammar))) => (Decider::Grammar(grammar.clone()), grammar.terminals()),
            (_, Some(Language::Expression(expression))) => {
                (Decider::Machine(Program::new(Automaton::of(subject)?.document.machine)), expression.alphabet())
            }
            _ => return Err(unfit(subject, "a document that accepts or generates words")),
        };
        // A PDA whose grammar is huge can still be run word by word.
        let modest = Effort { most: effort.most.min(100_000), ..effort };
        let words = free_grammar(subject, modest).ok().and_then(|(grammar, _)| Words::new(&grammar, modest).ok());
        Ok(Self { alphabet, decider, words, work: 0 })
    }

    /// A machine that is proved to loop does not accept.
    pub fn verdict(&mut self, word: &[Symbol]) -> Verdict {
        let (verdict, work) = match &self.decider {
            Decider::Grammar(grammar) => (
                grammar.decide(word, Budget::steps(WORK_PER_WORD)),
                if grammar.is_context_free() { 0 } else { WORK_PER_WORD / 60 },
            ),
            Decider::Machine(program) => {
                let budget = if matches!(program.machine().kind, Kind::Tm | Kind::Lba) {
                    Budget::work(WORK_PER_WORD)
                } else {
                    Budget::default()
                };
                program
                    .on(word)
                    .map(|trial| trial.run(budget))
                    .map_or((Verdict::Reject, 0), |run| (run.verdict(), run.steps().unwrap_or(0)))
            }
        };
        self.work += if verdict == Verdict::Undecided { WORK_PER_WORD } else { work };
        verdict
    }

    pub fn is_spent(&self) -> bool {
        self.work > MOST_WORK
    }

    /// The accepted words of one length and the undecided ones, both sorted. `None` if they are too many to find.
    fn list(&mut self, alphabet: &[Symbol], length: usize) -> Option<[Vec<Word>; 2]> {
        if let Some(words) = &mut self.words {
            return Some([words.of_length(length).filter(|words| words.len() <= MOST_LISTED)?, Vec::new()]);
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
        effort: Effort,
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
                let alone = own
                    .iter()
                    .find(|word| others.binary_search(word).is_err() && others_open.binary_search(word).is_err());
                survey.only[side] = survey.only[side].take().or(alone.cloned());
                survey.undecided = survey.undecided.take().or(open.first().map(|word| (word.clone(), side)));
                shared = own.iter().filter(|word| others.binary_search(word).is_ok()).count();
            }
            survey.counts.push([lists[0][0].len(), lists[1][0].len(), shared]);
            (effort.progress)(survey.counts.iter().map(|count| count[0]).sum(), "words");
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
