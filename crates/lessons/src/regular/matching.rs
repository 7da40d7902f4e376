//! A word matched against an expression's tree: which leaves each symbol can be.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::language::LanguageError;
use deltastar_core::regular::{Expression, Nfa};
use deltastar_core::{Machine, Read, StateId, Symbol, Verdict, prose};
use deltastar_diagram::Tone;

use super::syntax_tree::SyntaxTree;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::lesson::PartId;
use crate::task::Task;

pub fn teach(expression: &Expression, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let thompson = expression.thompson().ok_or(LanguageError::ExpressionTooLarge)?;
    let nfa = Nfa::from(&thompson.machine);
    let word = task.word(&nfa.alphabet);
    let tree = SyntaxTree::draw("Tree", expression, formatter, builder);
    let rule_origins = thompson.rule_origins(expression);
    let leaves = Leaves { machine: &thompson.machine, rule_origins, tree: &tree };

    let is_narrated = builder.has_room_for(word.len() + 1);
    let cells = if is_narrated { formatter.cells(&word) } else { vec![formatter.word(&word)] };
    let strip = builder.strip("Word", cells);
    builder.say(
        "Each symbol of the word must be one of the leaves, in an order that the tree allows.",
    );
    // Read as far as some leaf fits.
    let mut sets = nfa.sets_along(&word);
    let mut set = sets.next().unwrap_or_default();
    let mut matched = 0;
    for (symbol, next_set) in word.iter().zip(sets.take_while(|set| !set.is_empty())) {
        if is_narrated {
            let lit = leaves.readable_in(&set, |read| read.can_start_with(symbol));
            let which = if lit.len() > 1 { "any of the lit leaves" } else { "the lit leaf" };
            builder.point_at(strip, matched);
            builder.mark(lit, Tone::Lit);
            builder.say(prose!("This {} can be {}.", formatter.symbol(symbol), which));
        }
        set = next_set;
        matched += 1;
    }

    if matched == word.len() && nfa.accepts_in(&set) {
        builder.mark(tree.root(), Tone::Accept);
        builder.answer(Verdict::Accept.title(), Verdict::Accept, "The expression matches it.");
        builder.conclude("The word ends where the expression may end.");
        return Ok(());
    }
    builder.mark(leaves.readable_in(&set, |read| !read.is_empty()), Tone::Lit);
    if matched < word.len() {
        builder.mark(builder.cell(strip, 0, matched), Tone::Reject);
    }
    let grounds = explain_mismatch(&nfa, &set, &word, matched, formatter);
    builder.answer(Verdict::Reject.title(), Verdict::Reject, grounds);
    builder.conclude("The leaves that could come next are lit.");
    Ok(())
}

/// Ties the rules of Thompson's automaton to the leaves of the tree.
struct Leaves<'a> {
    machine: &'a Machine,
    rule_origins: Vec<usize>,
    tree: &'a SyntaxTree,
}

impl Leaves<'_> {
    /// Returns the leaves of the rules that leave the sorted `set` and read something that `fits`.
    fn readable_in(&self, set: &[StateId], fits: impl Fn(&Read) -> bool) -> Vec<PartId> {
        let mut leaves = Vec::new();
        for (rule, &origin) in self.machine.rules.iter().zip(&self.rule_origins) {
            if set.binary_search(&rule.from).is_ok() && rule.label.read().is_some_and(&fits) {
                leaves.extend(self.tree.label(origin));
            }
        }
        leaves
    }
}

/// Says why `word` does not match, when its first `matched` symbols lead to `set`.
fn explain_mismatch(
    nfa: &Nfa,
    set: &[StateId],
    word: &[Symbol],
    matched: usize,
    formatter: &MathFormatter,
) -> Prose {
    let Some(way_on) = nfa.shortest_accepting_path(set) else {
        return prose!("No word that starts like this matches.");
    };
    let Some(symbol) = word.get(matched) else {
        let ending = formatter.word(&nfa.word_along(&way_on));
        return prose!("The word ends too soon. It would match with {} added.", ending);
    };
    let symbol = formatter.symbol(symbol);
    let readable = nfa.letters().filter(|&letter| !nfa.step(set, letter).is_empty());
    let expected = Prose::alternatives(readable.map(|letter| formatter.letter(nfa, letter)));
    if expected.is_empty() {
        prose!("The expression is used up before symbol {}, which is {}.", matched + 1, symbol)
    } else {
        prose!("Symbol {} is {}, and only {} can come there.", matched + 1, symbol, expected)
    }
}
