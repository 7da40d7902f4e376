//! A Turing machine as a word of 0s and 1s, and back.

use deltastar_core::computability::{Table, code};
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{RuleId, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, print};

use crate::PartId;
use crate::builder::{Diagram, LessonBuilder};
use crate::error::{LessonError, Result};
use crate::input::{Input, Plain};
use crate::task::Task;

const MOST_RULES: usize = 300;

/// Writes the code with each rule in its colour, which its arrow gets too. Returns the part of each rule, and last the end.
pub fn show_code(
    table: &Table,
    diagram: &Diagram,
    title: &str,
    builder: &mut LessonBuilder,
) -> Vec<PartId> {
    let line = builder.lines(title, []);
    let mut parts =
        Vec::from_iter(table.moves.iter().take(MOST_RULES).enumerate().map(|(place, own)| {
            (place > 0).then(|| builder.put(line, 0, 2 * place - 1, math!("11")));
            let (part, hue) = (
                builder.put(line, 0, 2 * place, Prose::math(code::rule_code(own))),
                Tone::HUES[place % Tone::HUES.len()],
            );
            diagram
                .rules(|id, _| id == place)
                .into_iter()
                .skip(1)
                .chain([part])
                .for_each(|own| builder.tint(own, hue));
            part
        }));
    parts.push(builder.put(
        line,
        0,
        2 * parts.len(),
        if table.moves.len() > MOST_RULES { math!("…111") } else { math!("111") },
    ));
    parts
}

fn numbered(names: impl Iterator<Item = Prose>) -> Prose {
    Prose::commas(
        names.zip(1..).take(12).map(|(name, number): (_, usize)| math!("{} = {}", name, number)),
    )
}

fn fields(own: &deltastar_core::computability::Move) -> Prose {
    Prose::commas(code::fields(own).map(Prose::from))
}

pub fn encode(plain: Plain, task: &Task, builder: &mut LessonBuilder) -> Result {
    let Plain { table, document, origin } = plain;
    let (diagram, text) = (
        builder.diagram("The machine", &document),
        Typesetter::new(&document.machine, task.formatter.notation),
    );
    let parts = show_code(&table, &diagram, "Its code", builder);
    let line = parts[0].0;
    builder.conceal((0..=parts[parts.len() - 1].1).map(|place| (line, place)));
    builder.formula(numbered(document.machine.state_ids().map(|id| text.state(id))));
    builder.formula(numbered(table.symbols.iter().map(|own| text.listed(own))));
    builder.formula(math!("L = 1, R = 2, S = 3"));
    builder.say(prose!("{}Number the states, with the start first and the accepting one second; the symbols, with the blank first; and the directions.", origin));
    for (place, (own, &part)) in table.moves.iter().zip(&parts[..parts.len() - 1]).enumerate() {
        builder.reveal((part.1.saturating_sub(1)..=part.1).map(|place| (line, place)));
        builder.mark(diagram.rules(|id, _| id == place), Tone::Lit);
        builder.say(prose!(
            "The rule {} is the five numbers {}. Each is written as that many 0s, with a 1 between them{}.",
            text.rule(RuleId(place as u32)),
            fields(own),
            if place > 0 { ", and 11 before the rule" } else { "" }
        ));
    }
    builder.reveal(parts.last().copied());
    let whole = code::encode(&table);
    builder.answer(
        "Encoded",
        Verdict::Accept,
        if builder.is_watched() {
            prose!("The code has {}.", counted(whole.len(), "digit"))
        } else {
            Prose::math(whole)
        },
    );
    builder
        .conclude("111 ends the code. The machine is now a word, which another machine can read.");
    Ok(())
}

pub fn decode(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let given = task.settings.code.clone();
    let table = code::decode(&if given.is_empty() {
        code::encode(&input.plain_turing_machine()?.table)
    } else {
        given
    })
    .map_err(LessonError::BadInput)?;
    let document = Heading { title: "Decoded machine".into(), ..Heading::default() }
        .document(table.to_machine());
    let (diagram, text) = (
        builder.growing_diagram("The machine", &document),
        Typesetter::new(&document.machine, task.formatter.notation),
    );
    let parts = show_code(&table, &diagram, "The code", builder);
    builder.reveal(diagram.states([0, 1]));
    builder.say(prose!("Cut the code at each 11. State 1 is the start and state 2 accepts. Symbol 1 is the blank, and the others are called {} and so on.", math!("a, b")));
    for (place, (own, &part)) in table.moves.iter().zip(&parts[..parts.len() - 1]).enumerate() {
        builder.reveal(
            [diagram.states([own.from as u32, own.to as u32]), diagram.rules(|id, _| id == place)]
                .concat(),
        );
        builder.mark([part], Tone::Lit);
        builder.say(prose!(
            "The runs of 0s have the lengths {}. That is the rule {}.",
            fields(own),
            text.rule(RuleId(place as u32))
        ));
    }
    builder.reveal(diagram.everything());
    builder.unmark();
    builder.produce("machine", print(&document));
    builder.conclude("The code holds all of the machine but its names.");
    Ok(())
}
