//! The scene in the usual style of TikZ's `automata` library.

use deltastar_core::describe::{Notation, Prose, Typesetter};
use deltastar_core::{Kind, Machine, StateId};
use deltastar_diagram::{EdgeFigure, NoteFigure, Point, Scene, StateFigure, Tenths};

use super::latex::Latex;
use crate::MachineDocument;

/// This makes our lettering the size of TeX's ten points.
const PIXELS_PER_CM: f64 = 56.0;
/// The degrees between the middle of a loop and each of its ends, as in TikZ's `loop above`.
const LOOP_SPREAD: i32 = 15;
/// An arrow that bends by fewer degrees is drawn straight.
const MIN_BEND: i32 = 3;
/// The middle of an arrow, in tenths of its length. TikZ puts a label there unless it is told.
const MIDDLE: u8 = 5;
/// The places that a label may have, in tenths of its arrow. Of two as near, the earlier is taken.
const LABEL_PLACES: [u8; 7] = [MIDDLE, 4, 6, 3, 7, 2, 8];

const OPENING: &str = "% Needs \\usepackage{amssymb,tikz} and \\usetikzlibrary{automata}.\n\
    \\begin{tikzpicture}[>=stealth, auto, semithick, initial text=, \
    every node/.style={align=center}]\n";

pub(super) fn write(
    document: &MachineDocument,
    notation: Notation,
    remarks: &mut Vec<String>,
) -> String {
    let typesetter = Typesetter::new(&document.machine, notation);
    let scene = document.scene(&document.positions(), notation);
    let mut latex = Latex::default();
    let picture = tikz_picture(&document.machine, &typesetter, &scene, &mut latex);
    remarks.extend(latex.remark());
    picture
}

pub fn tikz_picture(
    machine: &Machine,
    typesetter: &Typesetter,
    scene: &Scene,
    latex: &mut Latex,
) -> String {
    let mut tikz = OPENING.to_owned();
    for (id, figure) in machine.state_ids().zip(&scene.states) {
        let mut name = typesetter.state(id);
        if machine.kind == Kind::Moore {
            name = Prose::formula("{}/{}", vec![name, typesetter.field(&machine[id].output)]);
        }
        tikz += &state_node(id, figure, &latex.math(&name));
    }
    for edge in &scene.edges {
        tikz += &edge_path(edge, scene, &edge_label(edge, typesetter, latex));
    }
    for note in &scene.notes {
        tikz += &note_node(note, latex);
    }
    tikz + "\\end{tikzpicture}\n"
}

fn state_node(id: StateId, figure: &StateFigure, name: &str) -> String {
    let mut options = String::from("state");
    if let Some(arrow) = figure.start_arrow {
        let [tail, ..] = arrow.0;
        match side(tail - figure.center) {
            "left" => options += ", initial",
            other => options += &format!(", initial {other}"),
        }
    }
    if figure.accepting {
        options += ", accepting";
    }
    let center = coordinates(figure.center);
    format!("  \\node[{options}] (s{}) at {center} {{${name}$}};\n", id.index())
}

fn note_node(note: &NoteFigure, latex: &mut Latex) -> String {
    let corner = coordinates(note.bounds.min);
    let lines: Vec<_> =
        note.lines.iter().map(|line| format!("\\mbox{{{}}}", latex.text(line))).collect();
    let text = lines.join("\\\\");
    format!(
        "  \\node[anchor=north west, align=left, font=\\footnotesize] at {corner} {{{text}}};\n"
    )
}

/// Returns the rules of an arrow in the rows that the scene has them in.
fn edge_label(edge: &EdgeFigure, typesetter: &Typesetter, latex: &mut Latex) -> String {
    let mut rows = Vec::new();
    for row in edge.labels.chunk_by(|previous, next| previous.bounds.min.y == next.bounds.min.y) {
        let captions = Prose::commas(row.iter().map(|label| typesetter.caption(label.rule)));
        rows.push(format!("${}$", latex.math(&captions)));
    }
    rows.join("\\\\")
}

fn edge_path(edge: &EdgeFigure, scene: &Scene, label: &str) -> String {
    let (from, to) = edge.ends;
    let from_center = scene.states[from.index()].center;
    let operation = if from == to {
        format!("edge{} node", loop_options(edge.curve.at(0.5) - from_center))
    } else {
        let along = (scene.states[to.index()].center - from_center).unit();
        let [tail, ..] = edge.curve.0;
        let bend = bend_options(tail - from_center, along);
        format!("edge{bend} node{}", label_options(edge, along))
    };
    format!("  \\path[->] (s{}) {operation} {{{label}}} (s{});\n", from.index(), to.index())
}

fn loop_options(direction: Point) -> String {
    let degrees = direction.degrees().round() as i32;
    if degrees % 90 == 0 {
        return format!("[loop {}]", side(direction));
    }
    format!("[loop, out={}, in={}, looseness=7]", degrees + LOOP_SPREAD, degrees - LOOP_SPREAD)
}

/// Gives the angle between where an arrow is `leaving` its state and the line `along` to the other.
fn bend_options(leaving: Point, along: Point) -> String {
    let relative = Point::new(leaving.dot(along), -leaving.dot(along.left()));
    let degrees = relative.degrees().round() as i32;
    if degrees.abs() < MIN_BEND {
        return String::new();
    }
    let side = if degrees > 0 { "left" } else { "right" };
    format!("[bend {side}={}]", degrees.abs())
}

/// Puts the label on the side, and at the place along the arrow, where the scene has it.
fn label_options(edge: &EdgeFigure, along: Point) -> String {
    let center = edge.label_bounds().center();
    let point_at = |tenths: u8| edge.curve.at(f64::from(tenths) / 10.0);
    let distance = |&tenths: &u8| point_at(tenths).distance(center) as u32;
    let tenths = LABEL_PLACES.into_iter().min_by_key(distance).unwrap_or(MIDDLE);

    let mut options = Vec::new();
    let is_on_the_right = (center - point_at(tenths)).dot(along.left()) < 0.0;
    if is_on_the_right {
        options.push("swap".to_owned());
    }
    if tenths != MIDDLE {
        options.push(format!("pos=0.{tenths}"));
    }
    if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) }
}

/// TikZ measures in centimetres, and upwards.
fn coordinates(point: Point) -> String {
    format!("({}, {})", Tenths(point.x / PIXELS_PER_CM), Tenths(-point.y / PIXELS_PER_CM))
}

/// Returns TikZ's name for the side that is nearest to a direction.
fn side(direction: Point) -> &'static str {
    let quarter_turns = (direction.degrees() / 90.0).round() as i32;
    match quarter_turns.rem_euclid(4) {
        0 => "right",
        1 => "above",
        2 => "left",
        _ => "below",
    }
}
