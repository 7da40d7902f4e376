//! A context-free grammar that is being changed into another for the same language.
//!
//! Every construction goes through [`Rewriter::change`], which keeps to the size limit, and records
//! what changed and why if someone watches.

use super::{Grammar, Item, Map, Production, Set};
use crate::{LimitExceeded, Names, SizeLimit, Symbol};

/// Why rules were removed or added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A new start variable keeps the empty word apart.
    NewStart,
    /// A rule is cut into pairs, since it has too many nullable variables to leave out every way.
    ManyNullable,
    /// The variable's rules get their variants without nullable variables.
    Nullable { variable: Symbol },
    /// The variable gets the rules of the others that its unit rules reach.
    Units { variable: Symbol, reached: Vec<Symbol> },
    /// The rules use a variable that derives no word.
    Unproductive,
    /// No derivation from the start uses the rules.
    Unreachable,
    /// The variable now stands for the terminal inside longer rules.
    Terminal { variable: Symbol, terminal: Symbol },
    /// A long rule is cut into pairs.
    Long,
    /// In the rules of `outer`, `inner` is replaced by its right sides.
    Substitution { outer: Symbol, inner: Symbol },
    /// The variable loses its direct left recursion, and the new `rest` derives what repeats.
    LeftRecursion { variable: Symbol, rest: Symbol },
    /// Right sides with a common prefix become one, and the new `rest` derives what follows it.
    CommonPrefix { prefix: Vec<Item>, rest: Symbol },
    /// The variable is built up from its left corners.
    LeftCorner { variable: Symbol },
}

#[derive(Clone, Debug)]
pub struct Change {
    pub cause: Cause,
    pub removed: Vec<Production>,
    pub added: Vec<Production>,
}

#[derive(Clone)]
pub struct Rewriter<'a> {
    pub(super) start: Symbol,
    /// The right sides of each variable. A variable keeps its place when it loses its last rule.
    pub(super) rules: Map<Symbol, Set<Vec<Item>>>,
    pub(super) size_limit: SizeLimit<'a>,
    names: Names,
    size: usize,
    /// The changes since they were last taken, or `None` if nobody watches.
    log: Option<Vec<Change>>,
}

impl<'a> Rewriter<'a> {
    /// Starts from a context-free grammar. The size limit counts as [`Self::size`] does.
    pub fn new(grammar: &Grammar, size_limit: SizeLimit<'a>) -> Self {
        let variables = grammar.variables();
        let terminals = grammar.terminals();
        let names = Names::besides(variables.iter().chain(&terminals).map(Symbol::as_str));
        let rules = variables.into_iter().map(|variable| (variable, Set::default())).collect();
        let start = grammar.start.clone();
        let mut rewriter = Self { start, rules, size_limit, names, size: 0, log: None };
        for rule in &grammar.productions {
            rewriter.insert(rule);
        }
        rewriter
    }

    /// Returns the grammar as it is now, with each variable's rules together and the start's first.
    pub fn grammar(&self) -> Grammar {
        let mut productions = self.rules_of(&self.start);
        for variable in self.rules.keys().filter(|&variable| *variable != self.start) {
            productions.extend(self.rules_of(variable));
        }
        Grammar { start: self.start.clone(), productions }
    }

    /// Returns how many symbols the rules have, on both sides.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn start_logging(&mut self) {
        self.log = Some(Vec::new());
    }

    pub fn stop_logging(&mut self) {
        self.log = None;
    }

    pub fn is_logging(&self) -> bool {
        self.log.is_some()
    }

    /// Returns the changes that have been logged since the last call.
    pub fn take_changes(&mut self) -> Vec<Change> {
        self.log.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(super) fn variables(&self) -> Vec<Symbol> {
        self.rules.keys().cloned().collect()
    }

    pub(super) fn right_sides(&self, variable: &Symbol) -> impl Iterator<Item = &Vec<Item>> {
        self.rules.get(variable).into_iter().flatten()
    }

    pub(super) fn rules_of(&self, variable: &Symbol) -> Vec<Production> {
        self.right_sides(variable).map(|right| Production::new(variable, right.clone())).collect()
    }

    /// Fails unless there is room for so many more symbols.
    pub(super) fn check_room(&self, more: usize) -> Result<(), LimitExceeded> {
        self.size_limit.allow(self.size.saturating_add(more), "symbols in its rules")
    }

    /// Removes some rules and adds others. A rule that is in both lists stays where it is.
    pub(super) fn change(
        &mut self,
        cause: Cause,
        mut removed: Vec<Production>,
        added: Vec<Production>,
    ) -> Result<(), LimitExceeded> {
        let kept = Set::from_iter(&added);
        removed.retain(|rule| !kept.contains(rule));
        self.remove(&removed);

        let mut new = Vec::new();
        for rule in added {
            if self.insert(&rule) {
                new.push(rule);
            }
        }
        if let Some(log) = &mut self.log
            && !(removed.is_empty() && new.is_empty())
        {
            log.push(Change { cause, removed, added: new });
        }
        self.check_room(0)
    }

    /// Gives the variable these right sides in place of those that it has.
    pub(super) fn replace(
        &mut self,
        cause: Cause,
        variable: &Symbol,
        right_sides: Vec<Vec<Item>>,
    ) -> Result<(), LimitExceeded> {
        let added = right_sides.into_iter().map(|right| Production::new(variable, right)).collect();
        self.change(cause, self.rules_of(variable), added)
    }

    /// Adds the rule, and returns whether it is new.
    fn insert(&mut self, rule: &Production) -> bool {
        let is_new = self.rules.entry(rule.head().clone()).or_default().insert(rule.right.clone());
        if is_new {
            self.size += 1 + rule.right.len();
        }
        is_new
    }

    /// Removes rules that the grammar has, in one pass over the rules of each of their variables.
    fn remove(&mut self, rules: &[Production]) {
        let mut by_variable = Map::<_, Set<_>>::default();
        for rule in rules {
            if by_variable.entry(rule.head()).or_default().insert(&rule.right) {
                self.size -= 1 + rule.right.len();
            }
        }
        for (variable, removed) in by_variable {
            self.rules[variable].retain(|right| !removed.contains(right));
        }
    }

    /// Returns a new variable with this name, or one like it if that is taken.
    pub(super) fn variable_like(&mut self, name: &str) -> Symbol {
        self.names.like(name).as_str().into()
    }

    /// Returns a new variable whose name is `stem` and a number.
    pub(super) fn numbered_variable(&mut self, stem: &str) -> Symbol {
        self.names.numbered(stem).as_str().into()
    }
}
