//! Pictures other than state diagrams, drawn at once as shapes and as TikZ.

use deltastar_core::describe::Prose;
use deltastar_diagram::{Ink, Point, Rect, Shape, Tenths, centered_tree, font};
use deltastar_formats::Latex;

use super::{Audience, LessonBuilder, PanelId};
use crate::{Content, PartId, Style};

const TEXT_SIZE: f64 = 21.0;
const PIXELS_PER_CM: f64 = 56.0;
const LEVEL: f64 = 56.0;
const MOST_NODES: usize = 600;

#[derive(Default)]
pub struct Sketch {
    bounds: Option<Rect>,
    parts: Vec<Content>,
    tikz: String,
    latex: Latex,
    pub outline: Vec<(usize, Prose)>,
}

/// Each node's label and parent. Parents come before their children, and siblings in their order.
#[derive(Clone, Default)]
pub struct Tree(pub Vec<(Prose, Option<usize>)>);

fn coordinates(point: Point) -> String {
    format!("({:.2}, {:.2})", point.x / PIXELS_PER_CM, -point.y / PIXELS_PER_CM + 0.0)
}

pub(super) fn width(text: &Prose) -> f64 {
    font::width(&font::runs(text), TEXT_SIZE)
}

impl Sketch {
    fn add(
        &mut self,
        area: Rect,
        name: String,
        plate: Option<Rect>,
        shapes: Vec<(Ink, Shape)>,
    ) -> usize {
        self.bounds = Some(self.bounds.map_or(area, |bounds| bounds.union(area)));
        self.parts.push(Content::Shapes { name, plate, shapes });
        self.parts.len() - 1
    }

    /// Returns the place of the new part, as the other methods do.
    pub fn text(&mut self, center: Point, text: &Prose, size: f64) -> usize {
        let area =
            Rect::centered(center, Point::new(width(text) * size / TEXT_SIZE + 12.0, size + 7.0));
        self.tikz +=
            &format!("  \\node at {} {{{}}};\n", coordinates(center), self.latex.prose(text));
        let shape = Shape::Text {
            at: center + Point::new(0.0, size * 0.27),
            size,
            centered: true,
            runs: font::runs(text),
        };
        self.add(area, text.to_string(), Some(area), vec![(Ink::Math, shape)])
    }

    /// A circle with a label, which may be empty.
    pub fn disc(&mut self, center: Point, radius: f64, label: &Prose) -> usize {
        let diameter = 2.0 * radius / PIXELS_PER_CM;
        self.tikz += &format!(
            "  \\node[circle, draw, fill=white, inner sep=0, minimum size={diameter:.2}cm] at {} {{{}}};\n",
            coordinates(center),
            self.latex.prose(label)
        );
        let text = Shape::Text {
            at: center + Point::new(0.0, TEXT_SIZE * 0.24),
            size: TEXT_SIZE,
            centered: true,
            runs: font::runs(label),
        };
        let shapes = [(Ink::Disc, Shape::Circle { center, radius })]
            .into_iter()
            .chain((!label.is_empty()).then_some((Ink::Math, text)));
        self.add(
            Rect::centered(center, Point::new(radius, radius) * 2.0),
            label.to_string(),
            None,
            shapes.collect(),
        )
    }

    /// A point of a plot.
    pub fn dot(&mut self, center: Point, is_full: bool) -> usize {
        self.tikz += &format!(
            "  \\draw[fill={}] {} circle (0.06);\n",
            if is_full { "black" } else { "white" },
            coordinates(center)
        );
        let shape = (
            if is_full { Ink::Arrowhead } else { Ink::Disc },
            Shape::Circle { center, radius: if is_full { 4.0 } else { 3.4 } },
        );
        self.add(Rect::centered(center, Point::new(8.0, 8.0)), String::new(), None, vec![shape])
    }

    /// Small text that hides the line under it.
    pub fn badge(&mut self, center: Point, text: &Prose) -> usize {
        let area = Rect::centered(center, Point::new(width(text) * 0.8 + 9.0, 20.0));
        self.tikz += &format!(
            "  \\node[fill=white, inner sep=2pt] at {} {{{}}};\n",
            coordinates(center),
            self.latex.prose(text)
        );
        let shape = Shape::Text {
            at: center + Point::new(0.0, 5.3),
            size: 17.0,
            centered: true,
            runs: font::runs(text),
        };
        self.add(
            area,
            text.to_string(),
            None,
            vec![(Ink::Cell, Shape::Box(area)), (Ink::Math, shape)],
        )
    }

    pub fn line(&mut self, points: &[Point]) -> usize {
        self.tikz += &format!(
            "  \\draw {};\n",
            Vec::from_iter(points.iter().copied().map(coordinates)).join(" -- ")
        );
        let path = Vec::from_iter(
            points.iter().map(|point| format!("{} {}", Tenths(point.x), Tenths(point.y))),
        )
        .join("L");
        let area = Rect::around(points.iter().copied()).unwrap_or_default();
        self.add(area, String::new(), None, vec![(Ink::Line, Shape::Path(format!("M{path}")))])
    }
}

impl Tree {
    pub fn add(&mut self, label: Prose, parent: Option<usize>) -> usize {
        self.0.push((label, parent));
        self.0.len() - 1
    }
}

impl LessonBuilder {
    /// The parts are in the order in which they were drawn.
    pub fn sketch(&mut self, title: impl Into<Prose>, sketch: Sketch) -> (PanelId, Vec<PartId>) {
        let tikz = format!(
            "% Needs \\usepackage{{amssymb,tikz}}.\n\\begin{{tikzpicture}}[semithick]\n{}\\end{{tikzpicture}}\n",
            sketch.tikz
        );
        let panel = self.panel(
            title,
            Style::Picture {
                bounds: sketch.bounds.unwrap_or_default(),
                tikz,
                outline: sketch.outline,
            },
        );
        (panel, sketch.parts.into_iter().map(|part| self.add(panel, part)).collect())
    }

    /// For each node its label and then any line from its parent; none where the tree is too large to read.
    pub fn tree(&mut self, title: impl Into<Prose>, Tree(nodes): &Tree) -> Vec<Vec<PartId>> {
        if self.audience != Audience::Viewer || nodes.len() > MOST_NODES {
            return vec![Vec::new(); nodes.len()];
        }
        let parents = Vec::from_iter(nodes.iter().map(|node| node.1));
        let places = centered_tree(
            &parents,
            &Vec::from_iter(nodes.iter().map(|node| width(&node.0).max(18.0) + 20.0)),
        );
        let at = |node: usize| Point::new(places[node].0, places[node].1 as f64 * LEVEL);
        let (mut sketch, gap) = (Sketch::default(), Point::new(0.0, 14.0));
        let drawn = Vec::from_iter(nodes.iter().enumerate().map(|(node, (label, parent))| {
            let text = sketch.text(at(node), label, TEXT_SIZE);
            [text]
                .into_iter()
                .chain(parent.map(|parent| sketch.line(&[at(parent) + gap, at(node) - gap])))
                .collect::<Vec<_>>()
        }));
        let mut children = vec![Vec::new(); nodes.len()];
        parents.iter().enumerate().rev().for_each(|(node, parent)| {
            parent.iter().for_each(|&parent| children[parent].push(node))
        });
        let mut pending = vec![0];
        while let Some(node) = pending.pop() {
            sketch.outline.push((places[node].1, nodes[node].0.clone()));
            pending.extend(&children[node]);
        }
        let parts = self.sketch(title, sketch).1;
        drawn
            .into_iter()
            .map(|places| places.into_iter().map(|place| parts[place]).collect())
            .collect()
    }
}
