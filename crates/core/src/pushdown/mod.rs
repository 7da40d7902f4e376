//! Pushdown automata, decided with a graph-structured stack.
//!
//! All branches advance through the word together and share their stacks: there is one stack node for each
//! push instruction and input position, linked to every node that it may lie on. So ε-loops that push and left
//! recursion close into cycles and the search always ends. Time is cubic in the word at worst, and linear for a
//! deterministic machine.

mod instructions;
mod search;

use search::{Link, NONE, Search};

use crate::run::{Meter, Timeline};
use crate::{Branch, Limit, Outcome, Record, StateId, Trial};

/// ε-rules can make the shortest branch exponentially long.
const LONGEST_BRANCH: usize = 20_000_000;
/// How many links are kept before they are dropped, to be worked out again from a snapshot.
const LINKS_PER_SEGMENT: usize = if cfg!(test) { 16 } else { 1 << 20 };

pub(crate) fn decide(trial: &Trial, meter: &mut Meter) -> Record {
    let mut search = Search::new(trial);
    let mut snapshots = vec![search.snapshot()];
    while search.is_alive() {
        if !search.finish_position(&mut |work, place| meter.spend(work, place)) {
            let start = trial.start(trial.code.starts[0]);
            return Record::new(
                Outcome::Undecided(Limit::Budget),
                Timeline::along(start, Vec::new()),
            );
        }
        if search.links_held() > LINKS_PER_SEGMENT {
            snapshots.push(search.snapshot());
            search.drop_links();
        }
    }
    let outcome = if search.accepted { Outcome::Accepted } else { Outcome::Rejected };
    let end = search.best_link();
    let mut link = |id: u64| -> Link {
        // A walk back never returns to a later position, so each segment is worked out once.
        while !search.holds_link(id) {
            let Some(snapshot) = snapshots.pop() else { break };
            search.rerun_from(snapshot, id);
        }
        search.link(id)
    };
    let branch = walk_back(end, &mut link);
    let branch_omitted = branch.is_none();
    let branch = branch.unwrap_or(Branch { start: trial.code.starts[0], rules: Vec::new() });
    Record {
        branch_omitted,
        ..Record::new(outcome, Timeline::along(trial.start(branch.start), branch.rules))
    }
}

fn walk_back(mut id: u64, link: &mut dyn FnMut(u64) -> Link) -> Option<Branch> {
    let mut rules = Vec::new();
    // For each pop passed on the way back, the item that pushed that symbol on this branch.
    let mut pushers = Vec::new();
    while rules.len() <= LONGEST_BRANCH {
        id = match link(id) {
            Link::Start(state) => {
                rules.reverse();
                return Some(Branch { start: StateId(state), rules });
            }
            Link::Moved { previous, completed } => {
                rules.extend(completed);
                previous
            }
            Link::Popped { previous, pusher, completed } => {
                rules.extend(completed);
                pushers.push(pusher);
                previous
            }
            Link::Pushed { first_pusher, completed } => {
                rules.extend(completed);
                pushers.pop().filter(|&pusher| pusher != NONE).unwrap_or(first_pusher)
            }
        };
    }
    None
}
