//! The triple construction: the rules that each move of a PDA gives.

use deltastar_core::describe::Typesetter;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::grammar::Grammar;
use deltastar_core::{Machine, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, MachineDocument};

use crate::builder::{Diagram, LessonBuilder, Rules};
use crate::error::Result;
use crate::task::Task;

/// A grammar with more rules is made unseen. Nobody could follow it.
const MAX_SHOWN_RULES: usize = 600;

/// The steps of the lesson besides one for each move: two on the PDA's form, and one on triples.
const OPENING_STEPS: usize = 3;

pub fn to_grammar(source: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let pda = source.machine.popping_singly(task.size_limit)?;
    let (grammar, origins) = pda.triples(task.size_limit)?;
    let text = task.same_language("grammar").grammar(&grammar.without_repeats());
    builder.produce("grammar", text.as_str());

    if grammar.productions.len() > MAX_SHOWN_RULES {
        builder.leave_out_steps();
    } else if builder.has_room_for(pda.rules.len() + OPENING_STEPS) {
        let diagram = show_pda(source, &pda, builder);
        let formatter = &task.formatter;
        Construction { pda: &pda, grammar: &grammar, origins, formatter }.tell(&diagram, builder);
    }

    let possible = pda.states.len().saturating_pow(2).saturating_mul(pda.work_alphabet().len());
    // Every variable but the start is a triple.
    let useful = grammar.variables().len() - 1;
    builder.conclude(prose!(
        "Of {} triples, {} derive a word and can be reached. The useless rest are pruned.",
        possible,
        useful
    ));
    Ok(())
}

/// Shows the source, and then the `pda` that the construction starts from if that is another.
fn show_pda(source: &MachineDocument, pda: &Machine, builder: &mut LessonBuilder) -> Diagram {
    let original = builder.diagram("PDA", source);
    if pda.rules == source.machine.rules {
        return original;
    }
    builder.say(
        "The construction needs a PDA that starts with one symbol on its stack, pops exactly one \
         with each move, and accepts by empty stack.",
    );
    builder.hide(original.panel);
    let diagram = builder.diagram("PDA in that form", &Heading::default().document(pda.clone()));
    builder.say(
        "This one accepts the same words. A move that popped nothing now pops any symbol and puts \
         it back.",
    );
    diagram
}

struct Construction<'a> {
    pda: &'a Machine,
    grammar: &'a Grammar,
    /// The move that gave each rule. The start's own rules have none.
    origins: Vec<Option<usize>>,
    formatter: &'a MathFormatter,
}

impl Construction<'_> {
    fn tell(&self, diagram: &Diagram, builder: &mut LessonBuilder) {
        let blank = Grammar { start: self.grammar.start.clone(), productions: Vec::new() };
        let mut rules = builder.rules("Grammar", self.formatter, &blank);
        self.write_rules_of(None, &mut rules, builder);
        builder.say(prose!(
            "{} derives what is read from state {} until {} is off the stack, in state {}. The \
             start empties the whole stack.",
            math!("[p,A,q]"),
            math!("p"),
            math!("A"),
            math!("q")
        ));

        let typesetter = Typesetter::new(self.pda, self.formatter.notation);
        let mut unused = Vec::new();
        for id in self.pda.rule_ids() {
            if !self.origins.contains(&Some(id.index())) {
                unused.push(id.index());
                continue;
            }
            let count = counted(self.write_rules_of(Some(id.index()), &mut rules, builder), "rule");
            builder.mark(diagram.rules(|number, _| number == id.index()), Tone::Lit);
            let template = if self.pda[id].label.push().is_empty() {
                "{} takes its symbol off at once: {}."
            } else {
                "After {}, each pushed symbol must come off in turn, in some state: {}."
            };
            builder.say(prose!(template, typesetter.rule(id), count));
        }

        if !unused.is_empty() {
            builder.mark(diagram.rules(|number, _| unused.contains(&number)), Tone::Reject);
            builder.say(prose!(
                "No accepting run takes the other {}, so only useless variables would come of \
                 that.",
                counted(unused.len(), "move")
            ));
        }
    }

    /// Writes and lights the rules that have this origin, and returns how many they are.
    fn write_rules_of(
        &self,
        origin: Option<usize>,
        rules: &mut Rules,
        builder: &mut LessonBuilder,
    ) -> usize {
        let mut count = 0;
        for (rule, &rule_origin) in self.grammar.productions.iter().zip(&self.origins) {
            if rule_origin == origin
                && let Some(part) = builder.add_rule(rules, self.formatter, rule)
            {
                builder.mark([part], Tone::Lit);
                count += 1;
            }
        }
        count
    }
}
