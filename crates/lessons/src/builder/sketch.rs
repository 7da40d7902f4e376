//! Pictures other than state diagrams, drawn at once as shapes and as TikZ.

use deltastar_core::describe::Prose;
use deltastar_diagram::{Ink, Point, Rect, Shape, Tenths, centered_tree, font};
use deltastar_formats::Latex;

use super::{Audience, LessonBuilder, PanelId};
use crate::lesson::{Content, PartId, Style};

// All lengths are in pixels.
const TEXT_SIZE: f64 = 21.0;
const BADGE_TEXT_SIZE: f64 = 17.0;
const PIXELS_PER_CM: f64 = 56.0;
/// The room around a piece of text, in both directions together.
const TEXT_PADDING: Point = Point { x: 12.0, y: 7.0 };
const BADGE_PADDING: f64 = 9.0;
const BADGE_HEIGHT: f64 = 20.0;
/// The width of a badge's text, as a share of its width at the usual size.
const BADGE_SCALE: f64 = 0.8;
/// A baseline stands this far below the centre: as a share of the size for text and in a disc, and
/// in pixels in a badge.
const TEXT_DROP: f64 = 0.27;
const DISC_TEXT_DROP: f64 = 0.24;
const BADGE_TEXT_DROP: f64 = 5.3;
const DOT_RADIUS: f64 = 4.0;
/// With its outline, a hollow dot is as large as a full one.
const HOLLOW_DOT_RADIUS: f64 = 3.4;

const TREE_LEVEL_HEIGHT: f64 = 56.0;
const TREE_MIN_NODE_WIDTH: f64 = 18.0;
const TREE_NODE_GAP: f64 = 20.0;
/// A line stops this far from the centre of each of its labels.
const TREE_LINE_CLEARANCE: Point = Point { x: 0.0, y: 14.0 };
/// A larger tree could not be read.
const MAX_TREE_NODES: usize = 600;

/// A picture in the making. Each method that draws returns the place of its new part.
#[derive(Default)]
pub struct Sketch {
    bounds: Option<Rect>,
    parts: Vec<Content>,
    tikz: String,
    latex: Latex,
    /// The picture in words, as lines with their depths.
    pub outline: Vec<(usize, Prose)>,
}

/// The label and the parent of each node. Parents come before their children, and siblings in
/// their order.
#[derive(Clone, Default)]
pub struct Tree(pub Vec<(Prose, Option<usize>)>);

fn coordinates(point: Point) -> String {
    // Adding zero turns −0 into 0.
    format!("({:.2}, {:.2})", point.x / PIXELS_PER_CM, -point.y / PIXELS_PER_CM + 0.0)
}

pub(super) fn width(text: &Prose) -> f64 {
    font::width(&font::runs(text), TEXT_SIZE)
}

fn centered_text(center: Point, drop: f64, size: f64, text: &Prose) -> (Ink, Shape) {
    let at = center + Point::new(0.0, drop);
    (Ink::Math, Shape::Text { at, size, centered: true, runs: font::runs(text) })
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

    /// Writes a TikZ node. Any `options` come with their brackets.
    fn add_node(&mut self, options: &str, center: Point, text: &Prose) {
        let text = self.latex.prose(text);
        self.tikz += &format!("  \\node{options} at {} {{{text}}};\n", coordinates(center));
    }

    pub fn text(&mut self, center: Point, text: &Prose, size: f64) -> usize {
        self.add_node("", center, text);
        let extent = Point::new(width(text) * size / TEXT_SIZE, size) + TEXT_PADDING;
        let area = Rect::centered(center, extent);
        let shapes = vec![centered_text(center, size * TEXT_DROP, size, text)];
        self.add(area, text.to_string(), Some(area), shapes)
    }

    /// Draws a circle with a label, which may be empty.
    pub fn disc(&mut self, center: Point, radius: f64, label: &Prose) -> usize {
        let diameter = 2.0 * radius / PIXELS_PER_CM;
        let options =
            format!("[circle, draw, fill=white, inner sep=0, minimum size={diameter:.2}cm]");
        self.add_node(&options, center, label);
        let mut shapes = vec![(Ink::Disc, Shape::Circle { center, radius })];
        if !label.is_empty() {
            shapes.push(centered_text(center, TEXT_SIZE * DISC_TEXT_DROP, TEXT_SIZE, label));
        }
        let area = Rect::centered(center, Point::new(radius, radius) * 2.0);
        self.add(area, label.to_string(), None, shapes)
    }

    /// Draws a point of a plot.
    pub fn dot(&mut self, center: Point, is_full: bool) -> usize {
        let (fill, ink, radius) = if is_full {
            ("black", Ink::Arrowhead, DOT_RADIUS)
        } else {
            ("white", Ink::Disc, HOLLOW_DOT_RADIUS)
        };
        self.tikz += &format!("  \\draw[fill={fill}] {} circle (0.06);\n", coordinates(center));
        let area = Rect::centered(center, Point::new(DOT_RADIUS, DOT_RADIUS) * 2.0);
        self.add(area, String::new(), None, vec![(ink, Shape::Circle { center, radius })])
    }

    /// Draws small text that hides the line under it.
    pub fn badge(&mut self, center: Point, text: &Prose) -> usize {
        self.add_node("[fill=white, inner sep=2pt]", center, text);
        let extent = Point::new(width(text) * BADGE_SCALE + BADGE_PADDING, BADGE_HEIGHT);
        let area = Rect::centered(center, extent);
        let label = centered_text(center, BADGE_TEXT_DROP, BADGE_TEXT_SIZE, text);
        self.add(area, text.to_string(), None, vec![(Ink::Cell, Shape::Box(area)), label])
    }

    pub fn line(&mut self, points: &[Point]) -> usize {
        let corners = Vec::from_iter(points.iter().copied().map(coordinates));
        self.tikz += &format!("  \\draw {};\n", corners.join(" -- "));
        let in_path = |point: &Point| format!("{} {}", Tenths(point.x), Tenths(point.y));
        let path = format!("M{}", Vec::from_iter(points.iter().map(in_path)).join("L"));
        let area = Rect::around(points.iter().copied()).unwrap_or_default();
        self.add(area, String::new(), None, vec![(Ink::Line, Shape::Path(path))])
    }
}

impl Tree {
    pub fn add(&mut self, label: Prose, parent: Option<usize>) -> usize {
        self.0.push((label, parent));
        self.0.len() - 1
    }
}

/// Returns the nodes of a tree with each before its children, given the parent of each.
fn in_preorder(parents: &[Option<usize>]) -> Vec<usize> {
    let mut children = vec![Vec::new(); parents.len()];
    for (node, parent) in parents.iter().enumerate() {
        if let Some(parent) = *parent {
            children[parent].push(node);
        }
    }
    let mut order = Vec::new();
    let mut pending = vec![0];
    while let Some(node) = pending.pop() {
        order.push(node);
        pending.extend(children[node].iter().rev());
    }
    order
}

impl LessonBuilder {
    /// Shows a sketch, and returns its parts in the order in which they were drawn.
    pub fn sketch(&mut self, title: impl Into<Prose>, sketch: Sketch) -> (PanelId, Vec<PartId>) {
        let tikz = format!(
            "% Needs \\usepackage{{amssymb,tikz}}.\n\
             \\begin{{tikzpicture}}[semithick]\n{}\\end{{tikzpicture}}\n",
            sketch.tikz
        );
        let bounds = sketch.bounds.unwrap_or_default();
        let panel = self.panel(title, Style::Picture { bounds, tikz, outline: sketch.outline });
        let parts = sketch.parts.into_iter().map(|part| self.add(panel, part)).collect();
        (panel, parts)
    }

    /// Shows a tree, and returns for each node its label and then any line from its parent. A
    /// tree that is not drawn has no parts.
    pub fn tree(&mut self, title: impl Into<Prose>, Tree(nodes): &Tree) -> Vec<Vec<PartId>> {
        if self.audience != Audience::Viewer || nodes.len() > MAX_TREE_NODES {
            return vec![Vec::new(); nodes.len()];
        }
        let mut parents = Vec::new();
        let mut widths = Vec::new();
        for (label, parent) in nodes {
            parents.push(*parent);
            widths.push(width(label).max(TREE_MIN_NODE_WIDTH) + TREE_NODE_GAP);
        }
        let places = centered_tree(&parents, &widths);
        let center = |node: usize| {
            let (x, depth) = places[node];
            Point::new(x, depth as f64 * TREE_LEVEL_HEIGHT)
        };

        let mut sketch = Sketch::default();
        let mut drawn = Vec::new();
        for (node, (label, parent)) in nodes.iter().enumerate() {
            let mut places = vec![sketch.text(center(node), label, TEXT_SIZE)];
            if let Some(parent) = *parent {
                let from = center(parent) + TREE_LINE_CLEARANCE;
                places.push(sketch.line(&[from, center(node) - TREE_LINE_CLEARANCE]));
            }
            drawn.push(places);
        }
        for node in in_preorder(&parents) {
            let (_, depth) = places[node];
            let (label, _) = &nodes[node];
            sketch.outline.push((depth, label.clone()));
        }

        let (_, parts) = self.sketch(title, sketch);
        drawn.iter().map(|places| places.iter().map(|&place| parts[place]).collect()).collect()
    }
}
