//! A Turing machine as a word of 0s and 1s, and back.

use deltastar_core::computability::{Move, Table, code};
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{RuleId, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, print};

use crate::builder::{Diagram, LessonBuilder};
use crate::error::{LessonError, Result};
use crate::input::{Input, PlainMachine};
use crate::lesson::PartId;
use crate::task::Task;

/// The code of more rules would fill several screens.
const MAX_RULES_SHOWN: usize = 300;
/// So many states or symbols, with their numbers, fit on a line.
const MAX_NUMBERS_SHOWN: usize = 12;

/// The parts of a code that is written on a panel.
pub struct ShownCode {
    rules: Vec<ShownRule>,
    end: PartId,
}

struct ShownRule {
    /// The separator before it, which the first rule lacks.
    separator: Option<PartId>,
    fields: PartId,
}

impl ShownRule {
    fn parts(&self) -> impl Iterator<Item = PartId> + use<> {
        self.separator.into_iter().chain([self.fields])
    }
}

impl ShownCode {
    /// Writes the code with each rule in a colour, which its label in the diagram gets too.
    pub fn new(title: &str, table: &Table, diagram: &Diagram, builder: &mut LessonBuilder) -> Self {
        let line = builder.lines(title, []);
        let mut rules = Vec::new();
        for (index, rule) in table.moves.iter().enumerate().take(MAX_RULES_SHOWN) {
            let column = 2 * index;
            let mut separator = None;
            if index > 0 {
                separator = Some(builder.put(line, 0, column - 1, math!(code::RULE_SEPARATOR)));
            }
            let fields = builder.put(line, 0, column, Prose::math(code::encode_rule(rule)));
            rules.push(ShownRule { separator, fields });

            let hue = Tone::HUES[index % Tone::HUES.len()];
            builder.tint(fields, hue);
            // The arrow may be shared with other rules, so it keeps its colour.
            if let [_arrow, label] = diagram.rules(|id, _| id == index)[..] {
                builder.tint(label, hue);
            }
        }
        let ellipsis = if table.moves.len() > MAX_RULES_SHOWN { "…" } else { "" };
        let end = Prose::math(format!("{ellipsis}{}", code::END));
        let end = builder.put(line, 0, 2 * rules.len(), end);
        Self { rules, end }
    }

    /// Returns the part that shows a rule. The ellipsis shows the first that is left out.
    pub fn part_of(&self, rule: RuleId) -> Option<PartId> {
        self.rules.iter().map(|shown| shown.fields).chain([self.end]).nth(rule.index())
    }
}

/// Lists the names with their numbers, as in `p = 1, q = 2`.
fn numbered(names: impl Iterator<Item = Prose>) -> Prose {
    let equations = (1_usize..).zip(names).map(|(number, name)| math!("{} = {}", name, number));
    Prose::commas(equations.take(MAX_NUMBERS_SHOWN))
}

fn five_numbers(rule: &Move) -> Prose {
    Prose::commas(code::fields(rule).map(Prose::from))
}

pub fn encode(plain: PlainMachine, task: &Task, builder: &mut LessonBuilder) -> Result {
    let PlainMachine { table, document, preface } = plain;
    let typesetter = Typesetter::new(&document.machine, task.formatter.notation);
    let diagram = builder.diagram("The machine", &document);
    let shown = ShownCode::new("Its code", &table, &diagram, builder);
    builder.conceal(shown.rules.iter().flat_map(ShownRule::parts));
    builder.conceal([shown.end]);

    builder.formula(numbered(document.machine.state_ids().map(|state| typesetter.state(state))));
    builder.formula(numbered(table.symbols.iter().map(|symbol| typesetter.listed(symbol))));
    builder.formula(math!("L = 1, R = 2, S = 3"));
    builder.say(prose!(
        "{}Number the states, with the start first and the accepting one second; the symbols, \
         with the blank first; and the directions.",
        preface
    ));

    for (index, shown_rule) in shown.rules.iter().enumerate() {
        builder.reveal(shown_rule.parts());
        builder.mark(diagram.rules(|id, _| id == index), Tone::Lit);
        builder.say(prose!(
            "The rule {} is the five numbers {}. Each is written as that many 0s, with a 1 between \
             them{}.",
            typesetter.rule(RuleId(index as u32)),
            five_numbers(&table.moves[index]),
            if index > 0 { ", and 11 before the rule" } else { "" }
        ));
    }

    builder.reveal([shown.end]);
    // One who sees no steps has not seen the code yet.
    let whole = code::encode(&table);
    let grounds = if builder.is_watched() {
        prose!("The code has {}.", counted(whole.len(), "digit"))
    } else {
        Prose::math(whole)
    };
    builder.answer("Encoded", Verdict::Accept, grounds);
    builder
        .conclude("111 ends the code. The machine is now a word, which another machine can read.");
    Ok(())
}

/// Decodes the lesson's code, or else that of its machine.
pub fn decode(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let mut digits = task.settings.code.clone();
    if digits.is_empty() {
        digits = code::encode(&input.plain_turing_machine()?.table);
    }
    let table = code::decode(&digits).map_err(|error| LessonError::BadInput(error.to_string()))?;
    let heading = Heading { title: "Decoded machine".into(), ..Heading::default() };
    let document = heading.document(table.to_machine());
    let typesetter = Typesetter::new(&document.machine, task.formatter.notation);

    let diagram = builder.growing_diagram("The machine", &document);
    let shown = ShownCode::new("The code", &table, &diagram, builder);
    builder.reveal(diagram.states([Table::START as u32, Table::ACCEPT as u32]));
    builder.say(prose!(
        "Cut the code at each 11. State 1 is the start and state 2 accepts. Symbol 1 is the blank, \
         and the others are called {} and so on.",
        math!("a, b")
    ));

    for (index, shown_rule) in shown.rules.iter().enumerate() {
        let rule = &table.moves[index];
        builder.reveal(diagram.states([rule.from as u32, rule.to as u32]));
        builder.reveal(diagram.rules(|id, _| id == index));
        builder.mark([shown_rule.fields], Tone::Lit);
        builder.say(prose!(
            "The runs of 0s have the lengths {}. That is the rule {}.",
            five_numbers(rule),
            typesetter.rule(RuleId(index as u32))
        ));
    }

    builder.reveal(diagram.everything());
    builder.unmark();
    builder.produce("machine", print(&document));
    builder.conclude("The code holds all of the machine but its names.");
    Ok(())
}
