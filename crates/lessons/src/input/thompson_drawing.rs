//! Draws Thompson's construction as the textbooks do: parts in a row for concatenation, and
//! stacked for union.

use deltastar_core::StateId;
use deltastar_core::regular::{Expression, Operation, Piece};
use deltastar_diagram::{Bend, Position};
use deltastar_formats::{Heading, MachineDocument};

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
