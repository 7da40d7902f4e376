//! Draws Thompson's construction as the textbooks do: parts in a row for concatenation, and
//! stacked for union. All lengths are in pixels.

use deltastar_core::StateId;
use deltastar_core::regular::{Expression, Operation, Piece, Thompson};
use deltastar_diagram::{Bend, Drawing, Position};
use deltastar_formats::{Heading, MachineDocument};

/// With more states the drawing would be too wide, so the usual layout takes over.
const MAX_PLACED_STATES: usize = 120;

/// The length of a level arrow.
const STEP: i32 = 110;
/// The room on each side of a union. Its arrows slant, so they need less than a step.
const UNION_MARGIN: i32 = 95;
/// The room that a row of states needs above its middle, and again below.
const HALF_ROW: i32 = 56;

/// The height of the arrow back over a part of one move, and the room above it for its label.
const SHORT_LOOP_HEIGHT: i32 = 40;
const SHORT_LOOP_LABEL_ROOM: i32 = 46;
/// The room for the label above the arrow back over a longer part.
const LOOP_LABEL_ROOM: i32 = 36;
/// How far below a part the arrow that skips it passes, and the room below that for its label.
const SKIP_CLEARANCE: i32 = 20;
const SKIP_LABEL_ROOM: i32 = 36;

/// The drawing of a part. Its entry is at the origin, and its exit is level with that, at `width`.
struct Block {
    states: Vec<(StateId, Position)>,
    width: i32,
    above: i32,
    below: i32,
}

/// Returns the expression's automaton, and the piece of each operation, unless it is too large.
pub fn drawn(expression: &Expression) -> Option<(MachineDocument, Vec<Piece>)> {
    let Thompson { machine, pieces } = expression.thompson()?;
    let mut document = Heading::default().document(machine);
    // The copies within a power have no pieces of their own to be placed by.
    let has_power =
        expression.postfix.iter().any(|operation| matches!(operation, Operation::Power(_)));
    if document.machine.states.len() <= MAX_PLACED_STATES && !has_power {
        let mut states = lay_out(expression, &pieces, &mut document.drawing)?.states;
        // The names count up from left to right.
        states.sort_by_key(|(_, position)| (position.x, position.y));
        for (number, (state, position)) in states.into_iter().enumerate() {
            document.drawing.positions[state] = Some(position);
            document.machine_mut()[state].name = format!("q{number}");
        }
    }
    Some((document, pieces))
}

/// Returns the block of the whole expression, and bends the arrows of `drawing` to suit it.
fn lay_out(expression: &Expression, pieces: &[Piece], drawing: &mut Drawing) -> Option<Block> {
    let mut stack = Vec::new();
    for (index, (operation, piece)) in expression.postfix.iter().zip(pieces).enumerate() {
        let block = match operation {
            Operation::Nothing | Operation::Read(_) | Operation::Any => {
                Block::empty(STEP).with_ends(piece)
            }
            Operation::Concatenation => {
                let second = stack.pop()?;
                Block::in_a_row(stack.pop()?, second)
            }
            Operation::Union => {
                let second = stack.pop()?;
                Block::stacked(stack.pop()?, second).with_ends(piece)
            }
            Operation::Star | Operation::Plus | Operation::Optional | Operation::Power(_) => {
                let inner = stack.pop()?;
                let mut block = Block::empty(inner.width + 2 * STEP);
                if *operation != Operation::Optional {
                    block.above = bend_loop(&inner, &pieces[index - 1], drawing);
                }
                if *operation != Operation::Plus {
                    block.below = bend_skip(&inner, piece, drawing);
                }
                block.add(inner, STEP, 0);
                block.with_ends(piece)
            }
        };
        stack.push(block);
    }
    stack.pop()
}

/// Bends the arrow back over `inner`, whose piece is given, and returns the room it needs above.
fn bend_loop(inner: &Block, piece: &Piece, drawing: &mut Drawing) -> i32 {
    if inner.width == STEP {
        bend(drawing, piece.exit, piece.entry, -SHORT_LOOP_HEIGHT);
        // The one move forward would otherwise curve away from the move back.
        bend(drawing, piece.entry, piece.exit, 0);
        return SHORT_LOOP_HEIGHT + SHORT_LOOP_LABEL_ROOM;
    }
    // A curve is lower at its sides than in the middle, so it rises a quarter more than the part.
    let height = inner.above * 5 / 4;
    bend(drawing, piece.exit, piece.entry, -height);
    height + LOOP_LABEL_ROOM
}

/// Bends the arrow of the `whole` piece that skips `inner`, and returns the room it needs below.
fn bend_skip(inner: &Block, whole: &Piece, drawing: &mut Drawing) -> i32 {
    let depth = inner.below + SKIP_CLEARANCE;
    bend(drawing, whole.entry, whole.exit, -depth);
    depth + SKIP_LABEL_ROOM
}

fn bend(drawing: &mut Drawing, from: StateId, to: StateId, across: i32) {
    drawing.bends.insert((from, to), Bend::Curve { across, along: 0 });
}

impl Block {
    fn empty(width: i32) -> Self {
        Self { states: Vec::new(), width, above: HALF_ROW, below: HALF_ROW }
    }

    fn in_a_row(first: Self, second: Self) -> Self {
        let second_x = first.width + STEP;
        let mut block = Self::empty(second_x + second.width);
        block.add(first, 0, 0);
        block.add(second, second_x, 0);
        block
    }

    fn stacked(upper: Self, lower: Self) -> Self {
        let mut block = Self::empty(upper.width.max(lower.width) + 2 * UNION_MARGIN);
        let upper_y = -upper.below;
        let lower_y = lower.above;
        for (part, y) in [(upper, upper_y), (lower, lower_y)] {
            let x = (block.width - part.width) / 2;
            block.add(part, x, y);
        }
        block
    }

    /// Takes in the states of `part`, with its entry at the given point.
    fn add(&mut self, part: Self, x: i32, y: i32) {
        for (state, position) in part.states {
            self.states.push((state, Position { x: position.x + x, y: position.y + y }));
        }
        self.above = self.above.max(part.above - y);
        self.below = self.below.max(part.below + y);
    }

    /// Places the new entry and exit of `piece`.
    fn with_ends(mut self, piece: &Piece) -> Self {
        self.states.push((piece.entry, Position::default()));
        self.states.push((piece.exit, Position { x: self.width, y: 0 }));
        self
    }
}
