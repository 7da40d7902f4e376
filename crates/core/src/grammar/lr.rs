//! The LR(0) automaton of a grammar, and its SLR(1) table.
//!
//! **Idea.** An item is a rule with a dot at how much of its right side is on the stack, and a
//! state is the set of items that the stack so far could be part of. A state shifts each terminal
//! that stands after a dot, and reduces by each complete rule on whatever can follow its variable.
//!
//! **Source.** Aho, Lam, Sethi and Ullman, *Compilers*, second edition, section 4.6.
//!
//! **Cost.** The work is in proportion to the items and the filled cells of all states, and there
//! can be exponentially many states.

use super::{Grammar, Item, Lookahead, Map, Production, Set, Sets};
use crate::budgets::grammar::LR_CELLS_PER_SIZE_UNIT;
use crate::{LimitExceeded, Names, SizeLimit, Symbol};

pub struct LrTable {
    /// The new start's rule comes first, and the grammar's own follow in their order.
    pub rules: Vec<Production>,
    pub states: Vec<LrState>,
}

pub struct LrState {
    /// The items of the kernel come first.
    pub items: Vec<LrItem>,
    /// The state that follows this one on each terminal or variable.
    pub successors: Map<Item, usize>,
    /// A cell with more than one action is a conflict. A shift comes first in its cell.
    pub actions: Map<Lookahead, Vec<Action>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LrItem {
    /// The rule's index in [`LrTable::rules`].
    pub rule: usize,
    /// How many items of its right side stand before the dot.
    pub dot: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The parser reads a symbol, and goes to this state.
    Shift(usize),
    /// The parser reduces by this one of [`LrTable::rules`].
    Reduce(usize),
    Accept,
}

impl LrTable {
    pub const START_RULE: usize = 0;
    pub const START_STATE: usize = 0;
    /// How much higher a rule's index is in the table than in the grammar.
    pub(super) const RULE_OFFSET: usize = 1;

    /// Builds the table. The size limit counts the items of all states.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        size_limit: SizeLimit,
    ) -> Result<Self, LimitExceeded> {
        let rules_by_variable = grammar.rules_by_variable();
        let mut table = Self { rules: augmented_rules(grammar), states: Vec::new() };
        // A state is known by its kernel, whose index here is the state's number.
        let mut kernels = Set::from_iter([vec![LrItem { rule: Self::START_RULE, dot: 0 }]]);
        let mut item_count = 0;
        let mut cell_count = 0;
        while let Some(kernel) = kernels.get_index(table.states.len()) {
            let items = table.closure(kernel, &rules_by_variable);
            let mut successors = Map::default();
            for (next, kernel) in table.successor_kernels(&items) {
                let (state, _) = kernels.insert_full(kernel);
                successors.insert(next.clone(), state);
            }
            let actions = table.actions(&items, &successors, sets);

            item_count += items.len();
            cell_count += actions.len();
            size_limit.allow(item_count, "items")?;
            size_limit.times(LR_CELLS_PER_SIZE_UNIT).allow(cell_count, "table cells")?;
            table.states.push(LrState { items, successors, actions });
        }
        Ok(table)
    }

    /// Returns what stands after the dot, unless the item is complete.
    pub fn after_dot(&self, item: LrItem) -> Option<&Item> {
        self.rules[item.rule].right.get(item.dot)
    }

    pub fn item_count(&self) -> usize {
        self.states.iter().map(|state| state.items.len()).sum()
    }

    pub fn conflict_count(&self) -> usize {
        self.states.iter().map(|state| state.conflicts().count()).sum()
    }

    /// Returns the first state that leads to `state`, and the item on which it does.
    pub fn predecessor(&self, state: usize) -> Option<(usize, &Item)> {
        for (from, LrState { successors, .. }) in self.states.iter().enumerate() {
            if let Some((item, _)) = successors.iter().find(|&(_, &to)| to == state) {
                return Some((from, item));
            }
        }
        None
    }

    /// Returns the kernel, and then the rules of each variable that stands after a dot.
    fn closure(
        &self,
        kernel: &[LrItem],
        rules_by_variable: &Map<&Symbol, Vec<usize>>,
    ) -> Vec<LrItem> {
        let mut items = kernel.to_vec();
        let mut expanded = Set::default();
        let mut visited = 0;
        while let Some(&item) = items.get(visited) {
            visited += 1;
            if let Some(Item::Variable(variable)) = self.after_dot(item)
                && expanded.insert(variable)
                && let Some(rules) = rules_by_variable.get(variable)
            {
                for rule in rules {
                    items.push(LrItem { rule: rule + Self::RULE_OFFSET, dot: 0 });
                }
            }
        }
        items
    }

    /// Returns, for each thing that stands after a dot, the sorted items with the dot past it.
    fn successor_kernels(&self, items: &[LrItem]) -> Map<&Item, Vec<LrItem>> {
        let mut kernels = Map::<_, Vec<_>>::default();
        for &item in items {
            if let Some(next) = self.after_dot(item) {
                kernels.entry(next).or_default().push(LrItem { dot: item.dot + 1, ..item });
            }
        }
        for kernel in kernels.values_mut() {
            kernel.sort_unstable();
        }
        kernels
    }

    fn actions(
        &self,
        items: &[LrItem],
        successors: &Map<Item, usize>,
        sets: &Sets,
    ) -> Map<Lookahead, Vec<Action>> {
        let mut actions = Map::<_, Vec<_>>::default();
        for &LrItem { rule, .. } in items.iter().filter(|&&item| self.after_dot(item).is_none()) {
            if rule == Self::START_RULE {
                actions.entry(None).or_default().push(Action::Accept);
                continue;
            }
            for next in &sets.follow[self.rules[rule].head()] {
                actions.entry(next.clone()).or_default().push(Action::Reduce(rule));
            }
        }
        for (item, &state) in successors {
            if let Item::Terminal(symbol) = item {
                actions.entry(Some(symbol.clone())).or_default().insert(0, Action::Shift(state));
            }
        }
        actions
    }
}

impl LrState {
    pub fn actions_on(&self, next: &Lookahead) -> &[Action] {
        self.actions.get(next).map_or(&[], Vec::as_slice)
    }

    /// Returns the cells that have more than one action.
    pub fn conflicts(&self) -> impl Iterator<Item = (&Lookahead, &Vec<Action>)> {
        self.actions.iter().filter(|(_, actions)| actions.len() > 1)
    }
}

/// Returns a rule for a new start variable, and then the grammar's rules.
fn augmented_rules(grammar: &Grammar) -> Vec<Production> {
    let mut names = Names::besides(grammar.variables().iter().map(Symbol::as_str));
    let start = Symbol::from(names.like(grammar.start.as_str()).as_str());
    let mut rules = vec![Production::new(&start, vec![grammar.start_item()])];
    rules.extend_from_slice(&grammar.productions);
    rules
}
