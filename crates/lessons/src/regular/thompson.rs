//! Thompson's construction, operation by operation.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::language::LanguageError;
use deltastar_core::prose;
use deltastar_core::regular::{Expression, Operation, Piece, Term, states_in};
use deltastar_diagram::Tone;
use deltastar_formats::MachineDocument;

use super::results::produce_nfa;
use super::syntax_tree::SyntaxTree;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::thompson_drawing;
use crate::task::Task;

pub fn teach(expression: &Expression, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (document, pieces) =
        thompson_drawing::drawn(expression).ok_or(LanguageError::ExpressionTooLarge)?;
    produce_nfa(builder, &document, &task.same_language("NFA"));
    if builder.has_room_for(pieces.len() + 1) {
        narrate(expression, &document, &pieces, &task.formatter, builder)?;
    }
    builder.conclude(prose!(
        "The whole has {}. Its entry is the start, and its exit accepts.",
        counted(document.machine.states.len(), "state")
    ));
    Ok(())
}

fn narrate(
    expression: &Expression,
    document: &MachineDocument,
    pieces: &[Piece],
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) -> Result {
    let tree = SyntaxTree::draw("Expression", expression, formatter, builder);
    let diagram = builder.growing_diagram("NFA", document);
    builder.say(
        "Build an automaton for each part of the expression, from the leaves up. Each has one \
         entry and one exit.",
    );
    for (index, (operation, piece)) in expression.postfix.iter().zip(pieces).enumerate() {
        if is_under_zeroth_power(index, expression, pieces) {
            continue;
        }
        // What is new follows the piece before, unless a power of 0 has taken that back.
        let mut new_states = piece.states.clone();
        let mut new_rules = piece.rules.clone();
        if index > 0 && *operation != Operation::Power(0) {
            new_states.start = pieces[index - 1].states.end;
            new_rules.start = pieces[index - 1].rules.end;
        }
        builder.reveal(diagram.states(states_in(new_states)));
        builder.reveal(diagram.rules(|rule, _| new_rules.contains(&rule)));
        builder.mark(diagram.states([piece.entry, piece.exit]), Tone::Lit);
        builder.mark(tree.label(index), Tone::Lit);
        let part = formatter.term(&Term::of(&expression.subexpression(index))?);
        builder.say(prose!("For {}: {}", part, recipe(operation, formatter.empty())));
    }
    Ok(())
}

/// Returns whether a later power of 0 takes back the piece at `index`.
fn is_under_zeroth_power(index: usize, expression: &Expression, pieces: &[Piece]) -> bool {
    (index + 1..pieces.len()).any(|later| {
        expression.postfix[later] == Operation::Power(0)
            && pieces[later].states.start <= pieces[index].states.start
    })
}

fn recipe(operation: &Operation, epsilon: Prose) -> Prose {
    match operation {
        Operation::Nothing => prose!("two states with no way between them."),
        Operation::Read(_) => prose!("two states and one move."),
        Operation::Any => prose!("two states and a move for each symbol."),
        Operation::Concatenation => {
            prose!("an {}-move from the first part’s exit to the second’s entry.", epsilon)
        }
        Operation::Union => prose!(
            "a new entry that chooses between the parts by {}-moves, and a new exit that both lead \
             to.",
            epsilon
        ),
        Operation::Star => prose!(
            "a new entry and exit, an {}-move back to repeat the part, and one forward to skip it.",
            epsilon
        ),
        Operation::Plus => {
            prose!("a new entry and exit, and an {}-move back to repeat the part.", epsilon)
        }
        Operation::Optional => {
            prose!("a new entry and exit, and an {}-move forward to skip the part.", epsilon)
        }
        Operation::Power(times) => prose!("{} copies of the part in a row.", *times),
    }
}
