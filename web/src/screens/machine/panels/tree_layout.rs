//! Where the nodes of a computation tree stand, in pixels.

use deltastar_core::tree::Tree;
use deltastar_diagram::tree_columns;

const ROW_HEIGHT: usize = 58;
const NODE_HEIGHT: usize = 28;
const TOP_MARGIN: usize = 6;
/// How far above a node the line from its parent turns down towards it.
const ELBOW: usize = 9;
/// A column is as wide as the longest configuration with its padding, within these bounds.
const CHARACTER_WIDTH: usize = 8;
const NODE_PADDING: usize = 26;
const MIN_COLUMN_WIDTH: usize = 116;
const MAX_COLUMN_WIDTH: usize = 260;

/// The middle of a node's top edge.
#[derive(Clone, Copy)]
pub struct Spot {
    pub x: usize,
    pub y: usize,
}

pub struct TreeLayout {
    /// The spot of each node.
    pub spots: Vec<Spot>,
    column_width: usize,
}

impl TreeLayout {
    /// Lays out a tree whose longest configuration has `longest_text` characters. `main_path` has a
    /// node for each depth, and runs straight down the first column.
    pub fn new(tree: &Tree, main_path: &[usize], longest_text: usize) -> Self {
        let is_on_main_path = |&node: &usize| main_path.get(tree.nodes[node].depth) == Some(&node);
        let main_first = |siblings: Vec<usize>| {
            let (main, others): (Vec<_>, Vec<_>) = siblings.into_iter().partition(is_on_main_path);
            [main, others].concat()
        };
        let roots = main_first(tree.roots().collect());
        let children = |node: usize| main_first(tree.nodes[node].children.clone());
        let columns = tree_columns(tree.nodes.len(), roots, children);

        let column_width = (longest_text * CHARACTER_WIDTH + NODE_PADDING)
            .clamp(MIN_COLUMN_WIDTH, MAX_COLUMN_WIDTH);
        let spots = tree.nodes.iter().zip(columns).map(|(node, column)| Spot {
            x: column * column_width + column_width / 2,
            y: node.depth * ROW_HEIGHT + TOP_MARGIN,
        });
        Self { spots: spots.collect(), column_width }
    }

    /// Returns the style that gives the whole tree and its columns their sizes.
    pub fn style(&self) -> String {
        let column = self.column_width;
        let width = self.spots.iter().map(|spot| spot.x).max().unwrap_or(0) + column / 2;
        let height = self.spots.iter().map(|spot| spot.y).max().unwrap_or(0) + ROW_HEIGHT;
        format!("--column:{column}px;width:{width}px;height:{height}px")
    }

    /// Returns the SVG path of the lines to `nodes` from their parents.
    pub fn lines_to(&self, tree: &Tree, nodes: impl Iterator<Item = usize>) -> String {
        let mut path = String::new();
        for node in nodes {
            let Some((parent, _)) = tree.nodes[node].parent else { continue };
            let from = self.spots[parent];
            let to = self.spots[node];
            let start = from.y + NODE_HEIGHT;
            let turn = to.y - ELBOW;
            path += &format!("M{} {start}V{turn}H{}V{}", from.x, to.x, to.y);
        }
        path
    }
}
