//! Pushdown automata, decided with a graph-structured stack.
//!
//! **Idea.** All branches advance through the word together and share their stacks. There is one
//! stack node for each push instruction and input position, with an edge to every node that it may
//! lie on. So ε-loops that push, and left recursion, close into cycles of that graph, and the
//! search always ends. Each step of the search leaves a link to the step before, and the branch to
//! show is recovered from those.
//!
//! **Source.** The shared stack is from Tomita, *Efficient Parsing for Natural Language* (1986).
//! Repeating a node's pops when it gains an edge is as in Scott and Johnstone, "GLL Parsing"
//! (2010).
//!
//! **Cost.** Time is cubic in the word at worst, and linear for a deterministic machine. The stack
//! graph is quadratic at worst. Links can outnumber its edges by far, so they are dropped in
//! segments, and each segment is searched a second time if the walk back needs it.

mod instructions;
mod links;
mod search;
mod stack;

use self::links::walk_back;
use self::search::{Search, Snapshot};
use crate::run::Meter;
use crate::{Branch, Limit, Outcome, Record, Trial};

/// A segment of this many links takes some tens of megabytes. Tests use tiny segments, so that
/// short words have several.
const LINKS_PER_SEGMENT: usize = if cfg!(test) { 16 } else { 1 << 20 };

pub(crate) fn decide(trial: &Trial, meter: &mut Meter) -> Record {
    let mut search = Search::new(trial);
    let mut snapshots = vec![search.snapshot()];
    while !search.is_finished() {
        let within_budget = search.finish_position(&mut |work, read| meter.spend(work, read));
        if !within_budget {
            return Record::along(Outcome::Undecided(Limit::Budget), trial, trial.empty_branch());
        }
        if search.links_held() > LINKS_PER_SEGMENT {
            snapshots.push(search.snapshot());
            search.drop_links();
        }
    }
    let outcome = if search.accepted { Outcome::Accepted } else { Outcome::Rejected };
    match recover_branch(search, snapshots) {
        Some(branch) => Record::along(outcome, trial, branch),
        None => {
            Record { branch_omitted: true, ..Record::along(outcome, trial, trial.empty_branch()) }
        }
    }
}

/// Returns the branch that best shows the outcome, or `None` if it is too long to keep. There is a
/// snapshot from the beginning of each segment.
fn recover_branch(mut search: Search, mut snapshots: Vec<Snapshot>) -> Option<Branch> {
    let end = search.best_link;
    walk_back(end, &mut |id| {
        // A walk back never returns to a later position, so each segment is worked out once.
        while !search.holds_link(id)
            && let Some(snapshot) = snapshots.pop()
        {
            search.rerun_from(snapshot, id);
        }
        search.link(id)
    })
}
