//! Gödel numbers of sequences, words and configurations, and back.

use deltastar_core::computability::Natural;
use deltastar_core::computability::numbering::{LONGEST, number_of, primes, sequence_of};
use deltastar_core::describe::{Prose, Typesetter, raised};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_formats::MachineDocument;
use deltastar_formats::WordReader;

use super::functions::number;
use super::{cells, run};
use crate::builder::LessonBuilder;
use crate::certificate::listed;
use crate::error::{LessonError, Result};
use crate::task::Task;

const TOO_LARGE: &str = "The limit is 1,000 members, and a number of about 12,000 digits.";
const MOST_ROWS: usize = 60;

#[derive(PartialEq)]
enum Given {
    Sequence,
    Word,
    Number,
}

fn read(alphabet: &[Symbol], input: &str) -> Result<(Given, Vec<u32>)> {
    let (input, word) = (input.trim(), WordReader::over(alphabet).read(input));
    let is_numeral = |text: &str| !text.is_empty() && text.bytes().all(|own| own.is_ascii_digit());
    if is_numeral(input) {
        let sequence = Some(input)
            .filter(|own| own.len() < 13_000)
            .and_then(|own| sequence_of(&own.parse().ok()?));
        return Ok((Given::Number, sequence.ok_or(LessonError::TooLarge("This is the number of no sequence that can be shown: it is 0, or too long, or has a prime factor beyond the first 1,000."))?));
    } else if !input.is_empty() && listed(input).into_iter().all(is_numeral) && input != "ε" {
        return Ok((
            Given::Sequence,
            listed(input)
                .into_iter()
                .map(|member| member.parse().map_err(|_| LessonError::TooLarge(TOO_LARGE)))
                .collect::<Result<_, _>>()?,
        ));
    }
    let place = |symbol: &Symbol| {
        alphabet.iter().position(|own| own == symbol).map(|place| place as u32 + 1).ok_or_else(|| {
            LessonError::BadInput(format!("This is no natural number, no sequence of them like (0, 3, 2), and no word: the alphabet lacks “{symbol}”."))
        })
    };
    Ok((Given::Word, word.iter().map(place).collect::<Result<_>>()?))
}

fn tuple(sequence: &[u32]) -> String {
    format!("({})", Vec::from_iter(sequence.iter().map(u32::to_string)).join(", "))
}

pub fn converted(alphabet: &[Symbol], input: &str) -> Result<String> {
    let (given, sequence) = read(alphabet, input)?;
    Ok(if given == Given::Number {
        tuple(&sequence)
    } else {
        number_of(&sequence).ok_or(LessonError::TooLarge(TOO_LARGE))?.to_string()
    })
}

fn power(prime: u32, exponent: u32) -> Prose {
    Prose::math(format!("{prime}{}", raised(exponent as usize)))
}

/// A row for each member, with what it stands for. The product grows, or else is taken apart.
fn work_out(
    sequence: &[u32],
    meaning: &dyn Fn(usize) -> Option<Prose>,
    is_backward: bool,
    builder: &mut LessonBuilder,
    opening: Prose,
) -> Result<Natural> {
    let whole = number_of(sequence).ok_or(LessonError::TooLarge(TOO_LARGE))?;
    let headings = ["Prime".into(), "Member".into()]
        .into_iter()
        .chain(meaning(0).map(|_| "Stands for".into()));
    let table = builder.table(
        "Prime by prime",
        headings.chain([if is_backward { "What is left" } else { "Product so far" }.into()]),
    );
    builder.say(opening);
    let mut product = Natural::from(1_u32);
    for (place, (prime, &member)) in primes().zip(sequence).enumerate().take(MOST_ROWS) {
        product *= Natural::from(prime).pow(member);
        let digits = if is_backward { &whole / &product } else { product.clone() }.to_string();
        let shown =
            if digits.len() > 24 { prose!("{} digits", digits.len()) } else { Prose::math(digits) };
        let cells = [prime, member]
            .map(|own| Prose::math(own.to_string()))
            .into_iter()
            .chain(meaning(place))
            .chain([shown]);
        cells
            .enumerate()
            .for_each(|(column, text)| _ = builder.write(table, place + 1, column, text));
        builder.say(if is_backward {
            prose!(
                "{} divides it {}.",
                prime as usize,
                deltastar_core::describe::formatter::counted(member as usize, "time")
            )
        } else {
            prose!(
                "Member {} is {}, so multiply by {}.",
                place + 1,
                member as usize,
                power(prime, member)
            )
        });
    }
    let factors = primes()
        .zip(sequence)
        .map(|(prime, &member)| power(prime, member))
        .take(MOST_ROWS)
        .chain((sequence.len() > MOST_ROWS).then(|| math!("…")));
    (!sequence.is_empty()).then(|| builder.formula(Prose::join(factors, &math!(" · "))));
    Ok(whole)
}

pub fn teach(alphabet: &[Symbol], input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (given, sequence) = read(alphabet, input)?;
    let word = sequence
        .iter()
        .map(|&member| alphabet.get((member as usize).checked_sub(1)?).cloned())
        .collect::<Option<Vec<_>>>()
        .filter(|_| given != Given::Sequence);
    let opening = match given {
        Given::Number => "Divide by each prime in turn, as often as it goes.",
        Given::Sequence => "The members become the exponents of the primes, in order.",
        Given::Word => {
            "Each symbol becomes its place in the alphabet, and those become the exponents of the primes."
        }
    };
    let whole = work_out(
        &sequence,
        &|place| Some(task.formatter.symbol(word.as_ref()?.get(place)?)),
        given == Given::Number,
        builder,
        opening.into(),
    )?;
    let spelled =
        word.map(|word| prose!(", the word {}", task.formatter.word(&word))).unwrap_or_default();
    builder.answer(
        if given == Given::Number { "Decoded" } else { "Numbered" },
        Verdict::Accept,
        prose!(
            "{} is the number of {}{}.",
            number(&whole),
            Prose::math(tuple(&sequence[..sequence.len().min(LONGEST)])),
            spelled
        ),
    );
    builder.conclude(if sequence.last() == Some(&0) {
        "Zeros at the end leave no trace, so they cannot be read back."
    } else {
        "A number has only one factorisation, so the sequence can be read back."
    });
    Ok(())
}

pub fn configuration(
    document: &MachineDocument,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let (machine, symbols) = (&document.machine, document.machine.work_alphabet());
    let step = task.settings.after.unwrap_or(0);
    let (frame, text) = (
        run(machine.clone(), &task.word(&symbols))?.frame(step, LONGEST),
        Typesetter::new(machine, task.formatter.notation),
    );
    let mut members =
        vec![(frame.states[0].0 + 1, prose!("state {}", text.state(frame.states[0])))];
    for (tape, view) in frame.tapes.iter().enumerate() {
        let cells = cells(view, &machine.conventions.blank);
        super::Ribbon::default().show(
            builder,
            &task.formatter,
            format!("Tape {}", tape + 1),
            view,
            &machine.conventions.blank,
        );
        members.extend((tape > 0).then(|| (0, "next tape".into())));
        members.push((
            cells.iter().position(|own| own.1).unwrap_or(0) as u32 + 1,
            "place of the head".into(),
        ));
        for (symbol, _) in cells {
            members.push((
                symbols.iter().position(|own| *own == symbol).ok_or_else(|| {
                    LessonError::BadInput(format!("The machine has no symbol “{symbol}”."))
                })? as u32
                    + 1,
                text.symbol(&symbol),
            ));
        }
    }
    let opening = prose!(
        "A configuration is a sequence too: the state, the place of the head, and the cells. States and the symbols {} are numbered in order from 1.",
        Prose::commas(symbols.iter().map(|own| text.listed(own)))
    );
    let whole = work_out(
        &Vec::from_iter(members.iter().map(|own| own.0)),
        &|place| Some(members[place].1.clone()),
        false,
        builder,
        opening,
    )?;
    builder.answer(
        "Numbered",
        Verdict::Accept,
        prose!(
            "The configuration after {} is {}.",
            deltastar_core::describe::formatter::counted(frame.step as usize, "step"),
            number(&whole)
        ),
    );
    builder.conclude("A step of the machine is now a function from numbers to numbers.");
    Ok(())
}
