//! The computation tree, drawn from the top down.

use std::cell::RefCell;
use std::rc::Rc;

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::tree::{Fate, Tree};
use deltastar_core::{Run, Verdict, prose};
use deltastar_editor::RunPlayer;
use yew::prelude::*;

use super::tree_layout::{Spot, TreeLayout};
use crate::platform::store::{Shared, Store, use_part, use_watch};
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Icon, button, element, icon_button, prose, scroll_to_match};

/// How many nodes are grown at first, and at each click on Grow.
const FIRST_NODES: usize = 60;
const MORE_NODES: usize = 24;
/// How far a branch is opened without being asked.
const MAX_DEPTH: usize = 120;
/// How many symbols on each side of a head a node shows.
const RADIUS: usize = 6;

#[component]
pub fn TreePanel(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let decisive =
        use_part(&workspace.run_player, |run_player| run_player.decisive().cloned().map(Shared));
    let is_wide = use_part(&workspace.shell, |shell| shell.is_wide);
    let width_label = if is_wide { "Narrow the panel" } else { "Widen the panel" };
    let toggle_width = workspace.shell.on(|shell, _| shell.is_wide = !shell.is_wide);
    let advice = "Click a configuration to go there. The accepting path is green.";
    html! {
        <>
            <div class="heading">
                {element("h2", "", "Computation tree")}
                {icon_button("quiet widen", Icon::WIDEN, width_label, toggle_width)}
            </div>
            if let Some(decisive) = decisive {
                <Branches run_player={workspace.run_player.clone()} {decisive}/>
                {element("p", "aside", advice)}
            } else {
                {element("p", "aside", "The tree will show once there is a start state.")}
            }
        </>
    }
}

/// The part of a run's tree that has been grown so far.
struct GrownTree {
    tree: RefCell<Tree>,
    /// The nodes on the branch that gives the verdict.
    main_path: Vec<usize>,
}

impl GrownTree {
    fn new(run: &Run) -> Self {
        let mut tree = Tree::new(run.trial());
        // Growing first leaves each repeat folded at its deeper place.
        tree.grow(tree.roots(), FIRST_NODES);
        let main_path = tree.reveal(&run.branch(MAX_DEPTH));
        Self { tree: RefCell::new(tree), main_path }
    }

    /// Opens the branch that the player shows, and returns where on it the player is.
    fn reveal_step(&self, player: &RunPlayer) -> Current {
        let Some(run) = player.run() else { return Current::Node(None) };
        if run.shows_sets() {
            return Current::SymbolsRead(player.frame().read);
        }
        let depth = if player.is_by_hand() { usize::MAX } else { MAX_DEPTH };
        let path = self.tree.borrow_mut().reveal(&run.branch(depth));
        Current::Node(path.get(player.step() as usize).copied())
    }
}

/// Which nodes the player's step is at.
#[derive(Clone, Copy)]
enum Current {
    /// A run along one branch is at one node, unless that is too deep to show.
    Node(Option<usize>),
    /// A run by sets of states is at every node that has read this many symbols.
    SymbolsRead(usize),
}

#[derive(PartialEq, Properties)]
struct Props {
    run_player: Store<RunPlayer>,
    decisive: Shared<Run>,
}

#[component]
fn Branches(Props { run_player: store, decisive }: &Props) -> Html {
    use_watch(store);
    let pane = use_node_ref();
    let redraw = use_force_update();
    let grown = use_memo(decisive.clone(), |run| GrownTree::new(run));
    let player = store.read();
    use_effect_with((pane.clone(), player.frame().clone()), |(pane, _)| {
        scroll_to_match(pane, "[aria-current]");
    });

    let current = grown.reveal_step(&player);
    let tree = grown.tree.borrow();
    let text = player.typesetter();
    let all_nodes = 0..tree.nodes.len();
    let configuration = |node| text.configuration(&tree.frame(node, RADIUS), false);
    let configurations: Vec<_> = all_nodes.clone().map(configuration).collect();
    let lengths = configurations.iter().map(|text| text.to_string().chars().count());
    let layout = TreeLayout::new(&tree, &grown.main_path, lengths.max().unwrap_or(0));

    let accepting_path: &[usize] =
        if decisive.verdict() == Verdict::Accept { &grown.main_path } else { &[] };
    let drawer =
        NodeDrawer { store, player: &player, text, grown: &grown, redraw, current, accepting_path };
    let nodes =
        all_nodes.clone().map(|node| drawer.node(node, &configurations[node], layout.spots[node]));
    let all_lines = layout.lines_to(&tree, all_nodes);
    let accepting_lines = layout.lines_to(&tree, accepting_path.iter().copied());
    html! {
        <div class="tree scrolling" ref={pane} role="group" aria-label="Computation tree">
            <div style={layout.style()}>
                <svg aria-hidden="true">
                    <path d={all_lines}/>
                    <path class="on-path" d={accepting_lines}/>
                </svg>
                {nodes.collect::<Html>()}
            </div>
        </div>
    }
}

struct NodeDrawer<'a> {
    store: &'a Store<RunPlayer>,
    player: &'a RunPlayer,
    text: Typesetter<'a>,
    grown: &'a Rc<GrownTree>,
    redraw: UseForceUpdateHandle,
    current: Current,
    accepting_path: &'a [usize],
}

/// How a node's fate is shown.
#[derive(Default)]
struct FateView {
    class: &'static str,
    /// What stands under the node.
    caption: Html,
    /// What the node's tooltip adds.
    explanation: String,
}

impl NodeDrawer<'_> {
    fn node(&self, node: usize, configuration: &Prose, Spot { x, y }: Spot) -> Html {
        let tree = self.grown.tree.borrow();
        let fate = self.fate(&tree, node);
        let on_path = self.accepting_path.contains(&node).then_some("on-path");
        let class = classes!("node", fate.class, on_path);
        let is_current = match self.current {
            Current::Node(current) => current == Some(node),
            Current::SymbolsRead(count) => tree.frame(node, 0).read == count,
        };
        let by_rule = match tree.nodes[node].parent {
            Some((_, rule)) => {
                format!(", by {}", self.text.label(&self.player.machine()[rule].label))
            }
            None => String::new(),
        };
        let title = format!("{configuration}{by_rule}. {}", fate.explanation);
        let grown = self.grown.clone();
        let onclick =
            self.store.on(move |player, _| player.follow(&grown.tree.borrow().branch_to(node)));
        html! {
            <div {class} style={format!("left:{x}px;top:{y}px")}>
                <button type="button" aria-current={is_current.then_some("step")} {title} {onclick}>
                    {prose(configuration)}
                </button>
                {fate.caption}
            </div>
        }
    }

    fn fate(&self, tree: &Tree, node: usize) -> FateView {
        match tree.nodes[node].fate {
            Fate::Opened => FateView::default(),
            Fate::Unopened if tree.is_full() => FateView {
                caption: element("small", "", "too large to grow"),
                ..FateView::default()
            },
            Fate::Unopened => FateView { caption: self.grow_button(node), ..FateView::default() },
            Fate::Accepts => FateView {
                class: "accepts",
                caption: caption(Icon::CHECK, "accepts".into()),
                explanation: String::new(),
            },
            Fate::Dies => {
                let (brief, full) = tree.cause_of_death(node, &self.text);
                let caption = caption(Icon::CROSS, prose(&brief));
                FateView { class: "dies", caption, explanation: full.to_string() }
            }
            Fate::Repeats(first) => {
                let words = prose!("same as at step {}", tree.nodes[first].depth.to_string());
                FateView {
                    class: "repeats",
                    caption: caption(Icon::LOOP, prose(&words)),
                    explanation: "Its moves are shown at its other place in the tree.".to_owned(),
                }
            }
        }
    }

    fn grow_button(&self, node: usize) -> Html {
        let grown = self.grown.clone();
        let redraw = self.redraw.clone();
        let grow = Callback::from(move |_| {
            grown.tree.borrow_mut().grow([node], MORE_NODES);
            redraw.force_update();
        });
        button("link", "Grow", grow)
    }
}

fn caption(icon: Icon, words: Html) -> Html {
    element("small", "", Html::from_iter([icon.view(), element("span", "", words)]))
}
