//! Thompson's construction, drawn as in the textbooks: parts in a row for concatenation, stacked for union.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::regular::{Expression, Operation, Piece, Term};
use deltastar_core::{StateId, prose};
use deltastar_diagram::{Bend, Position, Tone};
use deltastar_formats::{Heading, Language, MachineDocument};

use super::matching::syntax_tree;
use super::results::produce;
use crate::builder::LessonBuilder;
use crate::subject::{language_of, unfit};
use crate::task::{Result, Task};

const MOST_PLACED: usize = 120;
const STEP: i32 = 110;
const HALF_ROW: i32 = 56;

/// A part's states around its entry, which is at the origin. Its exit is level with that, at `width`.
#[derive(Default)]
struct Block {
    states: Vec<(u32, Position)>,
    width: i32,
    above: i32,
    below: i32,
}

impl Block {
    fn add(&mut self, part: Self, x: i32, y: i32) {
        self.states.extend(
            part.states
                .into_iter()
                .map(|(state, at)| (state, Position { x: at.x + x, y: at.y + y })),
        );
        (self.above, self.below) = (self.above.max(part.above - y), self.below.max(part.below + y));
    }
}

/// The automaton, and the piece of each operation.
pub fn drawn(expression: &Expression) -> Option<(MachineDocument, Vec<Piece>)> {
    let mut pieces = Vec::new();
    let mut document =
        Heading::default().document(expression.thompson(&mut |piece| pieces.push(piece))?);
    let has_power =
        expression.postfix.iter().any(|operation| matches!(operation, Operation::Power(_)));
    if document.machine.states.len() <= MOST_PLACED && !has_power {
        place(expression, &pieces, &mut document);
    }
    Some((document, pieces))
}

fn place(expression: &Expression, pieces: &[Piece], document: &mut MachineDocument) {
    let mut stack = Vec::<(Block, &Piece)>::new();
    for (operation, piece) in expression.postfix.iter().zip(pieces) {
        let mut operands = stack.split_off(stack.len() - operation.operands()).into_iter();
        let mut block = Block { above: HALF_ROW, below: HALF_ROW, width: STEP, ..Block::default() };
        match (operands.next(), operands.next()) {
            (Some((first, _)), Some((second, _))) if *operation == Operation::Concatenation => {
                let shift = first.width + STEP;
                block.width = shift + second.width;
                block.add(first, 0, 0);
                block.add(second, shift, 0);
            }
            (Some((first, _)), Some((second, _))) => {
                let (inner, up, down) = (first.width.max(second.width), first.below, second.above);
                block.width = inner + 2 * STEP - 30;
                for (part, y) in [(first, -up), (second, down)] {
                    let x = (block.width - part.width) / 2;
                    block.add(part, x, y);
                }
            }
            (Some((inner, own)), None) => {
                block.width = inner.width + 2 * STEP;
                let mut bend = |from: u32, to: u32, across: i32| {
                    document
                        .drawing
                        .bends
                        .insert((StateId(from), StateId(to)), Bend::Curve { across, along: 0 })
                };
                // A curve is lower at its sides than in the middle, where the label needs room too.
                if *operation != Operation::Optional {
                    let height = if inner.width == STEP { 40 } else { inner.above * 5 / 4 };
                    bend(own.exit, own.entry, -height);
                    block.above = height + 36;
                    if inner.width == STEP {
                        bend(own.entry, own.exit, 0);
                        block.above += 10;
                    }
                }
                if *operation != Operation::Plus {
                    bend(piece.entry, piece.exit, -(inner.below + 20));
                    block.below = inner.below + 56;
                }
                block.add(inner, STEP, 0);
            }
            _ => {}
        }
        if *operation != Operation::Concatenation {
            block.states.extend([
                (piece.entry, Position::default()),
                (piece.exit, Position { x: block.width, y: 0 }),
            ]);
        }
        stack.push((block, piece));
    }
    let mut states = stack.pop().map(|whole| whole.0.states).unwrap_or_default();
    states.sort_by_key(|(_, at)| (at.x, at.y));
    for (number, (state, at)) in states.into_iter().enumerate() {
        document.drawing.positions[state as usize] = Some(at);
        document.machine_mut().states[state as usize].name = format!("q{number}");
    }
}

pub fn teach(task: &Task, builder: &mut LessonBuilder) -> Result {
    let (subject, formatter) = (&task.subjects[0], &task.formatter);
    let Some(Language::Expression(expression)) = language_of(subject) else {
        return Err(unfit(subject, "an expression"));
    };
    let (document, pieces) =
        drawn(expression).ok_or("The expression stands for more than 1,000,000 states.")?;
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
