//! Thompson's construction, operation by operation.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::language::LanguageError;
use deltastar_core::prose;
use deltastar_core::regular::{Expression, Operation, Piece, Term};
use deltastar_diagram::Tone;

use super::matching::syntax_tree;
use super::results::produce;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::thompson_drawing::drawn;
use crate::task::Task;

pub fn teach(expression: &Expression, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (document, pieces) = drawn(expression).ok_or(LanguageError::ExpressionTooLarge)?;
    produce(builder, &document, &task.same_language("NFA"), "NFA");
    if builder.has_room_for(pieces.len() + 1) {
        let (tree, nodes) = syntax_tree(formatter, expression);
        let (parts, diagram) =
            (builder.tree("Expression", &tree), builder.growing_diagram("NFA", &document));
        builder.say(prose!(
            "Build an automaton for each part of the expression, from the leaves up. Each has one entry and one exit."
        ));
        // Where each part starts in the postfix.
        let mut firsts = Vec::new();
        for (place, (operation, piece)) in expression.postfix.iter().zip(&pieces).enumerate() {
            let first = firsts
                .split_off(firsts.len() - operation.operands())
                .first()
                .copied()
                .unwrap_or(place);
            firsts.push(first);
            let is_dropped = |(later, own): (&Operation, &Piece)| {
                *later == Operation::Power(0) && own.states.start <= piece.states.start
            };
            if expression.postfix.iter().zip(&pieces).skip(place + 1).any(is_dropped) {
                continue;
            }
            let older = place
                .checked_sub(1)
                .filter(|_| *operation != Operation::Power(0))
                .map(|before| &pieces[before]);
            let (states, rules) = older.map_or((piece.states.start, piece.rules.start), |older| {
                (older.states.end, older.rules.end)
            });
            builder.reveal(
                [
                    diagram.states(states..piece.states.end),
                    diagram.rules(|rule, _| (rules..piece.rules.end).contains(&rule)),
                ]
                .concat(),
            );
            builder.mark(
                [
                    diagram.states([piece.entry, piece.exit]),
                    parts[nodes[place]][..parts[nodes[place]].len().min(1)].to_vec(),
                ]
                .concat(),
                Tone::Lit,
            );
            let part = Expression {
                postfix: expression.postfix[first..=place].to_vec(),
                declared_alphabet: Vec::new(),
            };
            builder.say(prose!(
                "For {}: {}",
                formatter.term(&Term::of(&part)?),
                recipe(operation, formatter.empty())
            ));
        }
    }
    builder.conclude(prose!(
        "The whole has {}. Its entry is the start, and its exit accepts.",
        counted(document.machine.states.len(), "state")
    ));
    Ok(())
}

fn recipe(operation: &Operation, empty: Prose) -> Prose {
    match operation {
        Operation::Nothing => prose!("two states with no way between them."),
        Operation::Read(_) => prose!("two states and one move."),
        Operation::Any => prose!("two states and a move for each symbol."),
        Operation::Concatenation => {
            prose!("an {}-move from the first part’s exit to the second’s entry.", empty)
        }
        Operation::Union => {
            prose!(
                "a new entry that chooses between the parts by {}-moves, and a new exit that both lead to.",
                empty
            )
        }
        Operation::Star => {
            prose!(
                "a new entry and exit, an {}-move back to repeat the part, and one forward to skip it.",
                empty
            )
        }
        Operation::Plus => {
            prose!("a new entry and exit, and an {}-move back to repeat the part.", empty)
        }
        Operation::Optional => {
            prose!("a new entry and exit, and an {}-move forward to skip the part.", empty)
        }
        Operation::Power(times) => prose!("{} copies of the part in a row.", *times),
    }
}
