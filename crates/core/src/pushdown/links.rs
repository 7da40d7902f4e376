//! The record of how each item was first reached, and the walk back along it to recover a branch.

use crate::budgets::runs::MAX_PDA_BRANCH_RULES;
use crate::{Branch, RuleId, StateId};

/// Links are numbered in the order in which they are made. An item is known by the id of its link.
pub(super) type LinkId = u64;

/// This stands for the pusher of a symbol of the initial stack, which no item pushed.
pub(super) const NO_PUSHER: LinkId = LinkId::MAX;

/// How an item was first reached. `completed` is the rule that ended on the way, if one did.
#[derive(Clone, Copy)]
pub(super) enum Link {
    Start(StateId),
    /// The item `previous` applied a rule that leaves the stack alone.
    Moved {
        previous: LinkId,
        completed: Option<RuleId>,
    },
    /// The item `previous` popped a symbol that the item `pusher` had pushed.
    Popped {
        previous: LinkId,
        pusher: LinkId,
        completed: Option<RuleId>,
    },
    /// A symbol was pushed. Several items may share the push, and `first_pusher` was the first.
    Pushed {
        first_pusher: LinkId,
        completed: Option<RuleId>,
    },
}

/// Returns the branch that leads to the item `end`, or `None` if it is too long to keep.
///
/// A shared push can be left by way of any of its pushers, but they have different stacks below.
/// If the branch pops the symbol later, the walk must leave by the pusher which that pop went back
/// to. If the symbol is never popped, any will do.
pub(super) fn walk_back(end: LinkId, link_of: &mut dyn FnMut(LinkId) -> Link) -> Option<Branch> {
    let mut rules = Vec::new();
    // This holds the pusher for each pop that the walk has passed, until it reaches the push.
    let mut awaited_pushers = Vec::new();
    let mut current = end;
    while rules.len() <= MAX_PDA_BRANCH_RULES {
        current = match link_of(current) {
            Link::Start(start) => {
                rules.reverse();
                return Some(Branch { start, rules });
            }
            Link::Moved { previous, completed } => {
                rules.extend(completed);
                previous
            }
            Link::Popped { previous, pusher, completed } => {
                rules.extend(completed);
                awaited_pushers.push(pusher);
                previous
            }
            Link::Pushed { first_pusher, completed } => {
                rules.extend(completed);
                match awaited_pushers.pop() {
                    None | Some(NO_PUSHER) => first_pusher,
                    Some(pusher) => pusher,
                }
            }
        };
    }
    None
}
