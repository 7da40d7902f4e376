//! The scene in the usual style of TikZ's `automata` library.

use deltastar_core::describe::{Notation, Prose, Typesetter};
use deltastar_core::{Kind, Machine};
use deltastar_diagram::{EdgeFigure, Point, Scene, Tenths};

use super::latex::Latex;
use crate::MachineDocument;

/// Makes our lettering the size of TeX's ten points.
const PIXELS_PER_CM: f64 = 56.0;
const SIDES: [&str; 4] = ["right", "above", "left", "below"];

fn coordinates(point: Point) -> String {
    format!("({}, {})", Tenths(point.x / PIXELS_PER_CM), Tenths(-point.y / PIXELS_PER_CM))
}

fn side(direction: Point) -> &'static str {
    SIDES[((direction.degrees() / 90.0).round() as i32).rem_euclid(4) as usize]
}

pub(super) fn write(
    document: &MachineDocument,
    notation: Notation,
    remarks: &mut Vec<String>,
) -> String {
    let (text, mut latex) = (Typesetter::new(&document.machine, notation), Latex::default());
    let picture = tikz_picture(
        &document.machine,
        &text,
        &document.scene(&document.positions(), notation),
        &mut latex,
    );
    remarks.extend(latex.remark());
    picture
}

pub fn tikz_picture(
    machine: &Machine,
    text: &Typesetter,
    scene: &Scene,
    latex: &mut Latex,
) -> String {
    let mut tikz =
        String::from("% Needs \\usepackage{amssymb,tikz} and \\usetikzlibrary{automata}.\n");
    tikz += "\\begin{tikzpicture}[>=stealth, auto, semithick, initial text=, every node/.style={align=center}]\n";
    for (id, figure) in machine.state_ids().zip(&scene.states) {
        let initial = figure.start_arrow.map_or(String::new(), |arrow| {
            format!(", initial {}", side(arrow.0[0] - figure.center))
        });
        let mut name = text.state(id);
        if machine.kind == Kind::Moore {
            name = Prose::formula("{}/{}", vec![name, text.field(&machine[id].output)]);
        }
        let (options, at) = (
            initial.replace(" left", "") + if figure.accepting { ", accepting" } else { "" },
            coordinates(figure.center),
        );
        tikz +=
            &format!("  \\node[state{options}] (s{}) at {at} {{${}$}};\n", id.0, latex.math(&name));
    }
    tikz.extend(scene.edges.iter().map(|edge| path(edge, scene, text, latex)));
    for note in &scene.notes {
        let lines =
            Vec::from_iter(note.lines.iter().map(|line| format!("\\mbox{{{}}}", latex.text(line))));
        tikz += &format!(
            "  \\node[anchor=north west, align=left, font=\\footnotesize] at {} {{{}}};\n",
            coordinates(note.bounds.min),
            lines.join("\\\\")
        );
    }
    tikz + "\\end{tikzpicture}\n"
}

fn path(edge: &EdgeFigure, scene: &Scene, text: &Typesetter, latex: &mut Latex) -> String {
    let (from, to) =
        (scene.states[edge.ends.0.index()].center, scene.states[edge.ends.1.index()].center);
    let (middle, label) = (edge.curve.at(0.5), edge.label_bounds().center());
    let (shape, placing) = if edge.ends.0 == edge.ends.1 {
        let degrees = (middle - from).degrees().round() as i32;
        match degrees % 90 {
            0 => (format!("[loop {}]", side(middle - from)), String::new()),
            _ => (
                format!("[loop, out={}, in={}, looseness=7]", degrees + 15, degrees - 15),
                String::new(),
            ),
        }
    } else {
        let (along, left) = ((to - from).unit(), (to - from).unit().left());
        let leaving = edge.curve.0[0] - from;
        let angle = Point::new(leaving.dot(along), -leaving.dot(left)).degrees().round() as i32;
        let shape = if angle.abs() < 3 {
            String::new()
        } else {
            format!("[bend {}={}]", if angle > 0 { "left" } else { "right" }, angle.abs())
        };
        let gap = |tenths: &u8| edge.curve.at(f64::from(*tenths) / 10.0).distance(label) as u32;
        let tenths = [5, 4, 6, 3, 7, 2, 8].into_iter().min_by_key(gap).unwrap_or(5);
        let is_on_the_right = (label - edge.curve.at(f64::from(tenths) / 10.0)).dot(left) < 0.0;
        let options = Vec::from_iter(
            [
                is_on_the_right.then(|| "swap".to_owned()),
                (tenths != 5).then(|| format!("pos=0.{tenths}")),
            ]
            .into_iter()
            .flatten(),
        );
        (
            shape,
            if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) },
        )
    };
    let rows = edge.labels.chunk_by(|a, b| a.bounds.min.y == b.bounds.min.y).map(|row| {
        format!(
            "${}$",
            latex.math(&Prose::commas(row.iter().map(|label| text.caption(label.rule))))
        )
    });
    format!(
        "  \\path[->] (s{}) edge{shape} node{placing} {{{}}} (s{});\n",
        edge.ends.0.0,
        Vec::from_iter(rows).join("\\\\"),
        edge.ends.1.0
    )
}
