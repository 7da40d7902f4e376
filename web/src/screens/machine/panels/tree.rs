//! The computation tree, drawn from the top down.

use std::cell::RefCell;
use std::rc::Rc;

use deltastar_core::describe::Typesetter;
use deltastar_core::tree::{Fate, Tree};
use deltastar_core::{Run, Verdict, prose};
use deltastar_diagram::tree_columns;
use yew::prelude::*;

use crate::platform::dom::{find, scroll_within};
use crate::platform::store::{Shared, Store, use_part, use_watch};
use crate::state::run_player::RunPlayer;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Icon, button, element, icon_button, prose};

const FIRST_NODES: usize = 60;
const MORE_NODES: usize = 24;
/// How far a branch is opened without being asked.
const DEEPEST: usize = 120;
/// In pixels.
const ROW: usize = 58;
const NODE_HEIGHT: usize = 28;

#[component]
pub fn TreePanel(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let decisive = use_part(&workspace.run_player, |run_player| run_player.decisive.clone());
    let is_wide = use_part(&workspace.shell, |shell| shell.is_wide);
    let widen = workspace.shell.on(|shell, _| shell.is_wide = !shell.is_wide);
    html! {
        <>
            <div class="heading">
                {element("h2", "", "Computation tree")}
                {icon_button("quiet widen", Icon::WIDEN, if is_wide { "Narrow the panel" } else { "Widen the panel" }, widen)}
            </div>
            if let Some(decisive) = decisive {
                <Branches run_player={workspace.run_player.clone()} {decisive}/>
                {element("p", "aside", "Click a configuration to go there. The accepting path is green.")}
            } else {
                {element("p", "aside", "The tree will show once there is a start state.")}
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    run_player: Store<RunPlayer>,
    decisive: Shared<Run>,
}

#[component]
fn Branches(Props { run_player: store, decisive }: &Props) -> Html {
    use_watch(store);
    let (pane, redraw) = (use_node_ref(), use_force_update());
    let grown = use_memo(decisive.clone(), |run| {
        let mut tree = Tree::new(run.trial());
        // Growing first leaves each repeat folded at its deeper place.
        tree.grow(tree.roots(), FIRST_NODES);
        let path = tree.reveal(&run.branch(DEEPEST));
        (RefCell::new(tree), path)
    });
    let run_player = store.read();
    use_effect_with((pane.clone(), run_player.frame.clone()), |(pane, _)| {
        pane.cast()
            .zip(find(pane, "[aria-current]"))
            .inspect(|(pane, node)| scroll_within(pane, node));
    });
    let by_sets = run_player.run().is_some_and(|run| run.shows_sets());
    let shown = run_player
        .run()
        .filter(|_| !by_sets)
        .map(|run| run.branch(if run_player.is_by_hand() { usize::MAX } else { DEEPEST }));
    let current = shown.and_then(|branch| {
        grown.0.borrow_mut().reveal(&branch).get(run_player.frame.step as usize).copied()
    });
    let (tree, main, text) = (grown.0.borrow(), &grown.1, run_player.text());
    let accepting = if decisive.verdict() == Verdict::Accept { &main[..] } else { &[] };
    let main_first = |nodes: Vec<usize>| {
        let (main, others): (Vec<_>, Vec<_>) =
            nodes.into_iter().partition(|&node| main.get(tree.nodes[node].depth) == Some(&node));
        [main, others].concat()
    };
    let columns = tree_columns(tree.nodes.len(), main_first(tree.roots().collect()), |node| {
        main_first(tree.nodes[node].children.clone())
    });
    let configurations: Vec<_> =
        (0..tree.nodes.len()).map(|node| text.configuration(&tree.frame(node, 6), false)).collect();
    let longest = configurations
        .iter()
        .map(|configuration| configuration.to_string().chars().count())
        .max()
        .unwrap_or(0);
    let column = (longest * 8 + 26).clamp(116, 260);
    let place =
        |node: usize| (columns[node] * column + column / 2, tree.nodes[node].depth * ROW + 6);
    let lines = |nodes: &mut dyn Iterator<Item = usize>| {
        let links = nodes.filter_map(|node| Some((place(tree.nodes[node].parent?.0), place(node))));
        String::from_iter(
            links.map(|((x0, y0), (x1, y1))| {
                format!("M{x0} {}V{}H{x1}V{y1}", y0 + NODE_HEIGHT, y1 - 9)
            }),
        )
    };
    let nodes = tree.nodes.iter().enumerate().map(|(index, node)| {
        let (frame, (x, y)) = (tree.frame(index, 0), place(index));
        let is_current = if by_sets { frame.read == run_player.frame.read } else { current == Some(index) };
        let (own, more) = (Rc::clone(&grown), (Rc::clone(&grown), redraw.clone()));
        let go = store.on(move |run_player, _| run_player.follow(&own.0.borrow().branch_to(index)));
        let grow = Callback::from(move |_| {
            more.0.0.borrow_mut().grow([index], MORE_NODES);
            more.1.force_update();
        });
        let (class, caption, explanation) = fate(&tree, index, &text, grow);
        let configuration = &configurations[index];
        let rule = node.parent.map(|(_, rule)| format!(", by {}", text.label(&run_player.machine[rule].label)));
        html! {
            <div class={classes!("node", class, accepting.contains(&index).then_some("on-path"))} style={format!("left:{x}px;top:{y}px")}>
                <button type="button" aria-current={is_current.then_some("step")} title={format!("{configuration}{}. {explanation}", rule.unwrap_or_default())} onclick={go}>
                    {prose(configuration)}
                </button>
                {caption}
            </div>
        }
    });
    let (width, height) =
        (0..tree.nodes.len()).map(place).fold((0, 0), |max, at| (max.0.max(at.0), max.1.max(at.1)));
    html! {
        <div class="tree scrolling" ref={pane} role="group" aria-label="Computation tree">
            <div style={format!("--column:{column}px;width:{}px;height:{}px", width + column / 2, height + ROW)}>
                <svg aria-hidden="true">
                    <path d={lines(&mut (0..tree.nodes.len()))}/><path class="on-path" d={lines(&mut accepting.iter().copied())}/>
                </svg>
                {nodes.collect::<Html>()}
            </div>
        </div>
    }
}

/// A node's class, the caption under it, and a longer explanation.
fn fate(
    tree: &Tree,
    node: usize,
    text: &Typesetter,
    grow: Callback<MouseEvent>,
) -> (&'static str, Html, String) {
    let caption = |icon: Icon, words: Html| {
        element("small", "", Html::from_iter([icon.view(), element("span", "", words)]))
    };
    match tree.nodes[node].fate {
        Fate::Opened => ("", Html::default(), String::new()),
        Fate::Unopened if tree.is_full() => {
            ("", element("small", "", "too large to grow"), String::new())
        }
        Fate::Unopened => ("", button("link", "Grow", grow), String::new()),
        Fate::Accepts => ("accepts", caption(Icon::CHECK, "accepts".into()), String::new()),
        Fate::Dies => {
            let (brief, full) = tree.cause_of_death(node, text);
            ("dies", caption(Icon::CROSS, prose(&brief)), full.to_string())
        }
        Fate::Repeats(first) => {
            let words = prose!("same as at step {}", tree.nodes[first].depth.to_string());
            (
                "repeats",
                caption(Icon::LOOP, prose(&words)),
                "Its moves are shown at its other place in the tree.".to_owned(),
            )
        }
    }
}
