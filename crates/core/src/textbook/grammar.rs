//! Context-free grammars: membership, and Chomsky normal form.

use crate::grammar::{Grammar, Item, Production, Rewriter};
use crate::{Budget, LimitExceeded, SizeLimit, Symbol, Verdict};

/// A context-free grammar.
///
/// ```
/// use deltastar_core::GrammarSymbol::{Terminal, Variable};
/// use deltastar_core::{ContextFreeGrammar, SizeLimit, Symbol};
///
/// // S → aSb | ε
/// let mut grammar = ContextFreeGrammar::new('S');
/// grammar.add_rule('S', [Terminal('a'.into()), Variable('S'.into()), Terminal('b'.into())]);
/// grammar.add_rule('S', []);
///
/// let word = |text: &str| Vec::from_iter(text.chars().map(Symbol::from));
/// assert!(grammar.generates(&word("aabb")));
/// assert!(!grammar.generates(&word("aab")));
///
/// let chomsky = grammar.chomsky_normal_form(SizeLimit::default())?;
/// assert!(chomsky.rules().all(|rule| rule.right.len() <= 2));
/// assert!(chomsky.generates(&word("aabb")) && chomsky.generates(&[]));
/// # Ok::<(), deltastar_core::LimitExceeded>(())
/// ```
#[derive(Clone, Debug)]
pub struct ContextFreeGrammar(Grammar);

/// A symbol on the right side of a rule. A variable and a terminal may have the same name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GrammarSymbol {
    /// A symbol that rules replace.
    Variable(Symbol),
    /// A symbol of the words.
    Terminal(Symbol),
}

/// A rule of a [`ContextFreeGrammar`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GrammarRule {
    /// The variable that the rule replaces.
    pub left: Symbol,
    /// What takes its place. It is empty in an ε-rule.
    pub right: Vec<GrammarSymbol>,
}

impl ContextFreeGrammar {
    /// Makes a grammar with this start variable and no rules, which generates nothing.
    pub fn new(start: impl Into<Symbol>) -> Self {
        Self(Grammar { start: start.into(), productions: Vec::new() })
    }

    /// Adds the rule `left → right`.
    pub fn add_rule(
        &mut self,
        left: impl Into<Symbol>,
        right: impl IntoIterator<Item = GrammarSymbol>,
    ) {
        let items = right.into_iter().map(|symbol| match symbol {
            GrammarSymbol::Variable(name) => Item::Variable(name),
            GrammarSymbol::Terminal(name) => Item::Terminal(name),
        });
        self.0.productions.push(Production::new(&left.into(), items.collect()));
    }

    /// Returns the start variable.
    pub fn start(&self) -> &Symbol {
        &self.0.start
    }

    /// Returns the rules, in the order in which they were added.
    pub fn rules(&self) -> impl Iterator<Item = GrammarRule> {
        self.0.productions.iter().map(|rule| {
            let right = rule.right.iter().map(|item| match item {
                Item::Variable(name) => GrammarSymbol::Variable(name.clone()),
                Item::Terminal(name) => GrammarSymbol::Terminal(name.clone()),
            });
            GrammarRule { left: rule.head().clone(), right: right.collect() }
        })
    }

    /// Decides whether the word is in the grammar's language, by Earley's algorithm.
    ///
    /// Any grammar will do. The time is at worst cubic in the length of the word.
    pub fn generates(&self, word: &[Symbol]) -> bool {
        self.0.decide(word, Budget::default()) == Verdict::Accept
    }

    /// Makes a grammar in Chomsky normal form with the same language.
    ///
    /// Every right side is then one terminal or two variables. If the language holds the empty
    /// word, the start variable also has an ε-rule, and is on no right side. `limit` bounds the
    /// symbols in all the rules.
    pub fn chomsky_normal_form(&self, limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut rewriter = Rewriter::new(&self.0, limit);
        rewriter.make_chomsky()?;
        Ok(Self(rewriter.grammar()))
    }
}
