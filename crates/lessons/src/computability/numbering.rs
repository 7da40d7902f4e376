//! Gödel numbers of sequences, words and configurations, and back.

use deltastar_core::budgets::labs::{GODEL_DIGITS_REFUSED, MAX_SEQUENCE_LENGTH};
use deltastar_core::computability::Natural;
use deltastar_core::computability::numbering::{number_of, primes, sequence_of};
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, Typesetter, raised};
use deltastar_core::{Symbol, Verdict, Word, math, prose};
use deltastar_formats::{MachineDocument, WordReader};

use super::functions::typeset_number;
use super::runs::run;
use super::tape_strip::{TapeStrip, UsedCells};
use crate::builder::LessonBuilder;
use crate::certificate::certificate_words;
use crate::error::{LessonError, Result};
use crate::task::Task;

/// The working is shown for so many primes. The rest would go the same way.
const MAX_PRIMES_SHOWN: usize = 60;
/// A longer number would not fit in a cell, so only its length is given.
const MAX_DIGITS_IN_CELL: usize = 24;

const TOO_LARGE: LessonError =
    LessonError::TooLarge("The limit is 1,000 members, and a number of about 12,000 digits.");
const NO_SEQUENCE: LessonError = LessonError::TooLarge(
    "This is the number of no sequence that can be shown: it is 0, or too long, or has a prime \
     factor beyond the first 1,000.",
);

/// The form in which a sequence was given.
#[derive(Clone, Copy, PartialEq)]
enum Given {
    Sequence,
    Word,
    /// Its Gödel number, which is to be taken apart.
    Number,
}

fn read_input(alphabet: &[Symbol], input: &str) -> Result<(Given, Vec<u32>)> {
    let trimmed = input.trim();
    if is_numeral(trimmed) {
        return Ok((Given::Number, decode_numeral(trimmed).ok_or(NO_SEQUENCE)?));
    }

    let members = certificate_words(trimmed);
    let is_empty_word = trimmed.is_empty() || trimmed == "ε";
    if !is_empty_word && members.iter().all(|member| is_numeral(member)) {
        let sequence = members.iter().map(|member| member.parse().map_err(|_| TOO_LARGE));
        return Ok((Given::Sequence, sequence.collect::<Result<_>>()?));
    }

    let mut sequence = Vec::new();
    for symbol in WordReader::over(alphabet).read(input) {
        let Some(member) = member_for(&symbol, alphabet) else {
            return Err(LessonError::BadInput(format!(
                "This is no natural number, no sequence of them like (0, 3, 2), and no word: the \
                 alphabet lacks “{symbol}”."
            )));
        };
        sequence.push(member);
    }
    Ok((Given::Word, sequence))
}

fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn decode_numeral(digits: &str) -> Option<Vec<u32>> {
    if digits.len() >= GODEL_DIGITS_REFUSED {
        return None;
    }
    sequence_of(&digits.parse().ok()?)
}

/// Returns the place of a symbol in the alphabet, counting from 1.
fn member_for(symbol: &Symbol, alphabet: &[Symbol]) -> Option<u32> {
    alphabet.iter().position(|known| known == symbol).map(|index| index as u32 + 1)
}

/// Returns the word that a sequence stands for, if each member is the place of a symbol.
fn word_for(sequence: &[u32], alphabet: &[Symbol]) -> Option<Word> {
    let symbol_for = |&member: &u32| alphabet.get(member.checked_sub(1)? as usize).cloned();
    sequence.iter().map(symbol_for).collect()
}

fn as_tuple(sequence: &[u32]) -> String {
    let members: Vec<_> = sequence.iter().map(u32::to_string).collect();
    format!("({})", members.join(", "))
}

/// Turns a number into its sequence, and a sequence or a word into its number.
pub fn convert(alphabet: &[Symbol], input: &str) -> Result<String> {
    let (given, sequence) = read_input(alphabet, input)?;
    Ok(match given {
        Given::Number => as_tuple(&sequence),
        Given::Sequence | Given::Word => number_of(&sequence).ok_or(TOO_LARGE)?.to_string(),
    })
}

/// A sequence, to be worked through prime by prime.
struct Working {
    given: Given,
    sequence: Vec<u32>,
    /// What each member stands for. It is empty if they are mere numbers.
    meanings: Vec<Prose>,
}

impl Working {
    fn push(&mut self, member: u32, meaning: Prose) {
        self.sequence.push(member);
        self.meanings.push(meaning);
    }

    /// Fills a table in which the Gödel number grows, or else is taken apart. Returns the number.
    fn show(&self, opening: impl Into<Prose>, builder: &mut LessonBuilder) -> Result<Natural> {
        let number = number_of(&self.sequence).ok_or(TOO_LARGE)?;
        let is_decoding = self.given == Given::Number;
        let mut headings = vec!["Prime", "Member"];
        if !self.meanings.is_empty() {
            headings.push("Stands for");
        }
        headings.push(if is_decoding { "What is left" } else { "Product so far" });
        let table = builder.table("Prime by prime", headings.into_iter().map(Prose::from));
        builder.say(opening);

        let mut product = Natural::from(1_u32);
        let mut factors = Vec::new();
        let shown = primes().zip(&self.sequence).take(MAX_PRIMES_SHOWN);
        for (index, (prime, &member)) in shown.enumerate() {
            product *= Natural::from(prime).pow(member);
            let so_far = if is_decoding { &number / &product } else { product.clone() };
            let mut texts = vec![Prose::math(prime.to_string()), Prose::math(member.to_string())];
            texts.extend(self.meanings.get(index).cloned());
            texts.push(in_cell(&so_far));
            for (column, text) in texts.into_iter().enumerate() {
                builder.write(table, index + 1, column, text);
            }

            let member = member as usize;
            let factor = Prose::math(format!("{prime}{}", raised(member)));
            builder.say(if is_decoding {
                prose!("{} divides it {}.", prime as usize, counted(member, "time"))
            } else {
                prose!("Member {} is {}, so multiply by {}.", index + 1, member, &factor)
            });
            factors.push(factor);
        }

        if self.sequence.len() > MAX_PRIMES_SHOWN {
            factors.push(math!("…"));
        }
        if !factors.is_empty() {
            builder.formula(Prose::join(factors, &math!(" · ")));
        }
        Ok(number)
    }
}

fn in_cell(number: &Natural) -> Prose {
    let digits = number.to_string();
    if digits.len() > MAX_DIGITS_IN_CELL {
        return prose!("{} digits", digits.len());
    }
    Prose::math(digits)
}

pub fn teach(alphabet: &[Symbol], input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (given, sequence) = read_input(alphabet, input)?;
    let mut subject = Prose::math(as_tuple(&sequence));
    let mut meanings = Vec::new();
    if given != Given::Sequence
        && let Some(word) = word_for(&sequence, alphabet)
    {
        subject.push(prose!(", the word {}", task.formatter.word(&word)));
        meanings = word.iter().map(|symbol| task.formatter.symbol(symbol)).collect();
    }

    let opening = match given {
        Given::Number => "Divide by each prime in turn, as often as it goes.",
        Given::Sequence => "The members become the exponents of the primes, in order.",
        Given::Word => {
            "Each symbol becomes its place in the alphabet, and those become the exponents of the \
             primes."
        }
    };
    let working = Working { given, sequence, meanings };
    let number = working.show(opening, builder)?;

    let title = if given == Given::Number { "Decoded" } else { "Numbered" };
    let grounds = prose!("{} is the number of {}.", typeset_number(&number), subject);
    builder.answer(title, Verdict::Accept, grounds);
    builder.conclude(if working.sequence.last() == Some(&0) {
        "Zeros at the end leave no trace, so they cannot be read back."
    } else {
        "A number has only one factorisation, so the sequence can be read back."
    });
    Ok(())
}

/// Numbers a configuration of the machine's run on the lesson's word.
pub fn configuration(
    document: &MachineDocument,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let machine = &document.machine;
    let blank = &machine.conventions.blank;
    let symbols = machine.work_alphabet();
    let typesetter = Typesetter::new(machine, task.formatter.notation);
    let step = task.settings.after.unwrap_or(0);
    let frame = run(machine, &task.word(&symbols))?.frame(step, MAX_SEQUENCE_LENGTH);

    let mut working =
        Working { given: Given::Sequence, sequence: Vec::new(), meanings: Vec::new() };
    let state = frame.states[0];
    working.push(state.index() as u32 + 1, prose!("state {}", typesetter.state(state)));
    for (tape, view) in frame.tapes.iter().enumerate() {
        TapeStrip::new(format!("Tape {}", tape + 1), blank, &task.formatter).show(view, builder);
        if tape > 0 {
            working.push(0, "next tape".into());
        }
        let cells = UsedCells::of(view, blank);
        working.push(cells.head as u32 + 1, "place of the head".into());
        for symbol in &cells.symbols {
            let unknown =
                || LessonError::BadInput(format!("The machine has no symbol “{symbol}”."));
            let member = member_for(symbol, &symbols).ok_or_else(unknown)?;
            working.push(member, typesetter.symbol(symbol));
        }
    }

    let opening = prose!(
        "A configuration is a sequence too: the state, the place of the head, and the cells. \
         States and the symbols {} are numbered in order from 1.",
        Prose::commas(symbols.iter().map(|symbol| typesetter.listed(symbol)))
    );
    let number = working.show(opening, builder)?;
    let steps = counted(frame.step as usize, "step");
    let grounds = prose!("The configuration after {} is {}.", steps, typeset_number(&number));
    builder.answer("Numbered", Verdict::Accept, grounds);
    builder.conclude("A step of the machine is now a function from numbers to numbers.");
    Ok(())
}
