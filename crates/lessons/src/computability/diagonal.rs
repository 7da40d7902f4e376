//! Diagonalisation: on a table of digits, and on machines that are run on one another's codes.

use deltastar_core::computability::{Table, code};
use deltastar_core::describe::Prose;
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;

use super::run;
use crate::builder::{LessonBuilder, PanelId};
use crate::certificate::offer;
use crate::error::Result;
use crate::input::Input;
use crate::lesson::OfferTarget;
use crate::task::Task;

/// Each with what it does, and its rules over 0 and 1.
const MACHINES: [(&str, &str); 5] = [
    ("accepts words that start with 0", "s -> y: 0 -> S"),
    ("accepts words of even length", "s -> t: !_ -> R\nt -> s: !_ -> R\ns -> y: _ -> S"),
    ("runs right for ever", "s -> s: ~ -> R"),
    ("accepts words that end in 0", "s -> s: !_ -> R\ns -> t: _ -> L\nt -> y: 0 -> S"),
    (
        "accepts an odd number of 0s, or else loops",
        "s -> t: 0 -> R\nt -> s: 0 -> R\ns -> s: 1 -> R\nt -> t: 1 -> R\nt -> y: _ -> S\ns -> s: _ -> S",
    ),
];

fn is_relation(rows: &[Vec<u8>]) -> bool {
    rows.iter().flatten().all(|&digit| digit < 2)
}

/// Decimals avoid 0 and 9, since a number that ends in them has two spellings.
pub fn flipped(rows: &[Vec<u8>]) -> Vec<u8> {
    let is_relation = is_relation(rows);
    rows.iter()
        .enumerate()
        .map(
            |(place, row)| if is_relation { 1 - row[place] } else { 5 - u8::from(row[place] == 5) },
        )
        .collect()
}

fn indexed(letter: &str, place: usize) -> Prose {
    Prose::name(format!("{letter}{}", place + 1))
}

fn flip(builder: &mut LessonBuilder, table: PanelId, size: usize, place: usize, text: Prose) {
    let own = builder.write(table, size + 1, place + 1, text);
    builder.tint(own, Tone::Amber);
    builder.mark(builder.cell(table, place + 1, place + 1), Tone::Lit);
}

fn light_diagonal(builder: &mut LessonBuilder, table: PanelId, size: usize) {
    builder.mark(
        Vec::from_iter((1..=size).filter_map(|place| builder.cell(table, place, place))),
        Tone::Lit,
    );
}

pub fn teach(rows: &[Vec<u8>], builder: &mut LessonBuilder) -> Result {
    let (size, is_relation, digit) =
        (rows.len(), is_relation(rows), |own: &u8| Prose::math(own.to_string()));
    let table = builder
        .table("The table", [Prose::default()].into_iter().chain((1..=size).map(Prose::from)));
    rows.iter().enumerate().for_each(|(place, row)| {
        _ = builder.fill(
            table,
            place + 1,
            [indexed("R", place)].into_iter().chain(row.iter().map(digit)),
        )
    });
    builder.put(table, size + 1, 0, math!("D"));
    builder.say(if is_relation {
        "Each row is a set: a 1 says that the column’s number is in it. We build a set that is no row."
    } else {
        "Each row holds the decimals of a number. We build a number that is no row."
    });
    for (place, new) in flipped(rows).iter().enumerate() {
        flip(builder, table, size, place, digit(new));
        builder.say(prose!(
            "{} has {} in column {}, so {} gets {} there, and is not {}.",
            indexed("R", place),
            digit(&rows[place][place]),
            place + 1,
            math!("D"),
            digit(new),
            indexed("R", place)
        ));
    }
    let written = |rows: &[Vec<u8>]| {
        Vec::from_iter(
            rows.iter().map(|row| Vec::from_iter(row.iter().map(u8::to_string)).join(" ")),
        )
        .join("\n")
    };
    for (row, column) in (0..size).flat_map(|row| (0..size).map(move |column| (row, column))) {
        let mut changed = rows.to_vec();
        changed[row][column] = (changed[row][column] + 1) % if is_relation { 2 } else { 10 };
        offer(
            builder,
            "",
            OfferTarget::Body,
            written(&changed),
            builder.cell(table, row + 1, column + 1),
        );
    }
    let longer = Vec::from_iter(
        rows.iter().cloned().chain([flipped(rows)]).map(|row| [row, vec![0]].concat()),
    );
    (size < 24)
        .then(|| offer(builder, "Add D as a row", OfferTarget::Body, written(&longer), None));
    light_diagonal(builder, table, size);
    builder.conclude(prose!("{} differs from every row, at the diagonal. Click any cell to change it: no list, even an endless one, holds its own {}.", math!("D"), math!("D")));
    Ok(())
}

pub fn halting(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let mut machines = Vec::new();
    for (deed, rules) in MACHINES {
        let document = deltastar_formats::read(&format!(
            "type: tm\nalphabet: 0 1\nstart: s\naccept: y\n{rules}"
        ))
        .map_err(|mut problems| problems.remove(0))?
        .document;
        machines.push((deed, Table::plain(&document.machine, task.size_limit)?, document.machine));
    }
    if input.document.machine().is_some() {
        machines.push((
            "is your machine",
            input.plain_turing_machine()?.table,
            input.turing_machine()?.machine.clone(),
        ));
    }
    let (size, codes) = (
        machines.len(),
        Vec::from_iter(
            machines
                .iter()
                .map(|own| Vec::from_iter(code::encode(&own.1).chars().map(Symbol::from))),
        ),
    );
    let table = builder.table(
        "Each machine on each code",
        [Prose::default()]
            .into_iter()
            .chain((0..size).map(|place| math!("<{}>", indexed("M", place)))),
    );
    let legend = builder.lines("The machines", []);
    builder.say("A machine’s code is a word of 0s and 1s, so any machine can be run on it. Every cell of this table is a real run.");
    let mut diagonal = Vec::new();
    for (row, (deed, _, machine)) in machines.iter().enumerate() {
        let verdicts = codes
            .iter()
            .map(|code| Ok(run(machine.clone(), code)?.verdict()))
            .collect::<Result<Vec<_>>>()?;
        let cells = builder.fill(
            table,
            row + 1,
            [indexed("M", row)].into_iter().chain(verdicts.iter().map(|own| own.key().into())),
        );
        builder.mark(cells, Tone::Lit);
        builder.write(legend, row, 0, prose!("{} {}.", indexed("M", row), *deed));
        builder.formula(math!("<{}> = {}", indexed("M", row), task.formatter.word(&codes[row])));
        builder.say(prose!("{} {}.", indexed("M", row), *deed));
        diagonal.push(verdicts[row]);
    }
    builder.put(table, size + 1, 0, math!("D"));
    light_diagonal(builder, table, size);
    builder.say(prose!("Suppose that a machine {} could always tell whether a run halts. Then {} could ask it about a machine on its own code, and do the opposite.", math!("H"), math!("D")));
    for (place, verdict) in diagonal.into_iter().enumerate() {
        let (opposite, deed) = match verdict {
            Verdict::Accept | Verdict::Reject => {
                ("loop", "halts on its own code, so D loops on it")
            }
            Verdict::Loop => ("halt", "runs for ever on its own code, so D halts on it"),
            Verdict::Undecided => (
                "?",
                "gave no verdict within the budget. H would know, and D would do the opposite",
            ),
        };
        flip(builder, table, size, place, opposite.into());
        builder.say(prose!("{} {}.", indexed("M", place), deed));
    }
    light_diagonal(builder, table, size);
    builder.conclude(prose!("The whole table lists every machine, so {} is a row; yet it differs from each row. On its own code it would halt exactly if it does not. So there is no {}.", math!("D"), math!("H")));
    Ok(())
}
