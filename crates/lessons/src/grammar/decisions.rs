//! Whether a context-free language is empty, and whether it is finite.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted, variable};
use deltastar_core::grammar::{Grammar, Rewriter, Words};
use deltastar_core::{Symbol, Verdict, prose};
use deltastar_diagram::Tone;

use super::narrator::{Narrator, Property};
use crate::builder::{Diagram, LessonBuilder, Rules};
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::task::Task;

/// So many words of an infinite language are shown, which is enough to suggest a pattern.
const SAMPLE_COUNT: usize = 4;

pub fn emptiness(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let FreeGrammar { grammar, origin } = input;
    let start = variable(&grammar.start);
    let mut narrator = Narrator::new(task, builder, &grammar, "Grammar");
    narrator.begin(prose!(
        "{}The language is empty exactly if the start variable is not productive: if it derives \
         no word.",
        origin
    ));
    if !narrator.find(Property::Productive).contains_key(&grammar.start) {
        let grounds = "No derivation ever gets rid of all its variables.";
        builder.answer("Empty", Verdict::Accept, grounds);
        builder.conclude(prose!("{} is not among them.", start));
        return Ok(());
    }

    // The answer stands even if the size limit leaves no room to find a word.
    let grounds = if let Ok(mut words) = Words::new(&grammar, task.size_limit)
        && let Some(word) = words.first(1).first()
    {
        prose!("A shortest word in it is {}.", task.formatter.word(word))
    } else {
        "Its shortest word is too long to show.".into()
    };
    builder.answer("Not empty", Verdict::Reject, grounds);
    builder.conclude(prose!("{} is among them.", start));
    Ok(())
}

pub fn finiteness(input: FreeGrammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let FreeGrammar { grammar: original, origin } = input;
    let mut words = Words::new(&original, task.size_limit)?;
    let mut rewriter = Rewriter::new(&original, task.size_limit);
    rewriter.simplify()?;
    let grammar = rewriter.grammar();

    let rules = builder.rules("Simplified grammar", &task.formatter, &grammar);
    builder.say(prose!(
        "{}Simplify the grammar. Then every rule leads to a word, and none leaves a sentential \
         form as it was.",
        origin
    ));
    let diagram = builder.graph("Who uses whom", &grammar.uses());
    builder.say(
        "Draw an arrow from each variable to those in its rules. The language is infinite exactly \
         if the arrows make a cycle.",
    );
    match words.longest() {
        Some(longest) => conclude_finite(&mut words, longest, builder),
        None => {
            light_cycles(&grammar, &diagram, &rules, builder);
            conclude_infinite(&mut words, &task.formatter, builder);
        }
    }
    Ok(())
}

/// Lights the arrows that lie on a cycle, and the rules that they stand for.
fn light_cycles(grammar: &Grammar, diagram: &Diagram, rules: &Rules, builder: &mut LessonBuilder) {
    let recursive = grammar.recursive_uses();
    let is_on_cycle = |user: &Symbol, used: &Symbol| recursive.contains(&(user, used));
    builder.mark(diagram.named_rules(|from, to| is_on_cycle(&from.into(), &to.into())), Tone::Lit);
    for rule in &grammar.productions {
        if rule.right_variables().any(|used| is_on_cycle(rule.head(), used)) {
            builder.mark(rules.part(rule), Tone::Lit);
        }
    }
}

fn conclude_infinite(words: &mut Words, formatter: &MathFormatter, builder: &mut LessonBuilder) {
    let samples = Prose::commas(words.first(SAMPLE_COUNT).iter().map(|word| formatter.word(word)));
    let grounds =
        if samples.is_empty() { Prose::default() } else { prose!("It starts {}, …", samples) };
    builder.answer("Infinite", Verdict::Reject, grounds);
    builder.conclude(
        "A variable on the lit cycle derives itself with more around it, as often as one likes.",
    );
}

fn conclude_finite(words: &mut Words, longest: usize, builder: &mut LessonBuilder) {
    let grounds = match words.count_up_to(longest) {
        Some(0) => prose!("It is empty."),
        Some(count) => {
            prose!("It has {}, the longest of length {}.", counted(count, "word"), longest)
        }
        None => prose!("Its words are too many to count here."),
    };
    builder.answer("Finite", Verdict::Accept, grounds);
    builder.conclude("There is no cycle, so no tree is higher than there are variables.");
}
