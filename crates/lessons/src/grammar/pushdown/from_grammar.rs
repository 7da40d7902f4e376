//! A PDA for a grammar, move by move.

use deltastar_core::describe::formatter::{MathFormatter, variable};
use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::grammar::{Form, Grammar, Rewriter};
use deltastar_core::{Label, Machine, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, MachineDocument};

use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::regular::results::produce;
use crate::task::Task;

/// The ways to make a PDA of a grammar.
#[derive(Clone, Copy, PartialEq)]
pub enum PdaMethod {
    TopDown,
    BottomUp,
    Greibach,
}

impl PdaMethod {
    fn make_pda(self, grammar: &Grammar) -> Machine {
        match self {
            Self::TopDown => grammar.top_down_pda(),
            Self::BottomUp => grammar.bottom_up_pda(),
            Self::Greibach => grammar.greibach_pda(),
        }
    }

    /// Says what the stack is for.
    fn idea(self, start: Prose) -> Prose {
        let template = match self {
            Self::TopDown => "The stack holds what is still to be derived, starting with {}.",
            Self::BottomUp => {
                "The stack holds what has been recognised, last on top, until that is just {}."
            }
            Self::Greibach => {
                "The stack holds the variables that are still to be derived, starting with {}."
            }
        };
        prose!(template, start)
    }

    /// Returns what the move for a rule of the grammar does, as the end of a sentence.
    fn effect(self) -> &'static str {
        match self {
            Self::TopDown => "replaces its left side on top of the stack by its right side",
            Self::BottomUp => {
                "finds its right side, backwards, on top of the stack and puts its left side there"
            }
            Self::Greibach => "reads its terminal and puts its variables on the stack",
        }
    }

    fn conclusion(self) -> &'static str {
        match self {
            Self::TopDown => {
                "The stack is empty just when a leftmost derivation of the input is complete."
            }
            Self::BottomUp => "A run is a rightmost derivation, read backwards.",
            Self::Greibach => "Each move reads a symbol, so a run is as long as its word.",
        }
    }
}

pub fn from_grammar(
    method: PdaMethod,
    input: FreeGrammar,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let FreeGrammar { mut grammar, origin } = input;
    let mut preface = origin.to_owned();
    if method == PdaMethod::Greibach && !grammar.is_in(Form::Greibach) {
        let mut rewriter = Rewriter::new(&grammar, task.size_limit);
        rewriter.make_greibach()?;
        grammar = rewriter.grammar();
        preface += "This is the grammar in Greibach normal form. ";
    }
    let grammar = grammar.without_repeats();
    let document = Heading::default().document(method.make_pda(&grammar));
    produce(builder, &document, &task.same_language("PDA"), "PDA");
    if builder.has_room_for(document.machine.rules.len() + 1) {
        tell_moves(method, &grammar, &document, &preface, &task.formatter, builder);
    }
    builder.conclude(method.conclusion());
    Ok(())
}

fn tell_moves(
    method: PdaMethod,
    grammar: &Grammar,
    pda: &MachineDocument,
    preface: &str,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let typesetter = Typesetter::new(&pda.machine, formatter.notation);
    let rules = builder.rules("Grammar", formatter, grammar);
    let diagram = builder.diagram("PDA", pda);
    builder.conceal(diagram.rules(|_, _| true));
    builder.say(prose!("{}{}", preface, method.idea(variable(&grammar.start))));
    for (number, rule) in pda.machine.rules.iter().enumerate() {
        builder.reveal(diagram.rules(|other, _| other == number));
        builder.formula(typesetter.label(&rule.label));
        // The first moves stand for the grammar's rules, in their order.
        if let Some(production) = grammar.productions.get(number) {
            builder.mark(rules.part(production), Tone::Lit);
            builder.say(prose!("The move for {} {}.", formatter.rule(production), method.effect()));
        } else {
            builder.say(describe_other_move(&rule.label, formatter));
        }
    }
}

/// Says what a move does that stands for no rule: it shifts, matches or accepts.
fn describe_other_move(label: &Label, formatter: &MathFormatter) -> Prose {
    match label.pop() {
        [] => prose!(
            "The next {} of the input may be shifted onto the stack.",
            formatter.word(label.push())
        ),
        [terminal] => {
            prose!("{} on top of the stack must be next in the input.", formatter.symbol(terminal))
        }
        _ => prose!("When only the start variable is left above the bottom, accept."),
    }
}
