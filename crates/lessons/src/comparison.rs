//! Whether two documents have the same words: exactly where both are regular, and otherwise on all short words.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::regular::witness;
use deltastar_core::transducers::{Transducer, first_difference};
use deltastar_core::{SizeLimit, Verdict, Word, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Opened;

use crate::Class;
use crate::builder::LessonBuilder;
use crate::oracle::{Oracle, Survey};
use crate::subject::{Automaton, class_of, free_grammar, machine_of, show_language};
use crate::task::{Result, Task};

#[derive(Clone, Debug, PartialEq)]
pub enum Comparison {
    Equal,
    /// A shortest word that only one accepts, and whether that is the first.
    Different(Word, bool),
    /// A shortest word for which two transducers write different things.
    DifferentOutput(Word),
    /// They agree on all words up to this length, but for any on which one gave no verdict; this is the first of those.
    NoDifferenceFound {
        length: usize,
        undecided: Option<Word>,
    },
}

fn survey(
    first: &Opened,
    second: &Opened,
    size_limit: SizeLimit,
    is_enough: &dyn Fn(&Survey) -> bool,
) -> Result<Survey> {
    let (mut first, mut second) = (Oracle::of(first, size_limit)?, Oracle::of(second, size_limit)?);
    let alphabet = [&first.alphabet[..], &second.alphabet].concat();
    Ok(Survey::take([&mut first, &mut second], &alphabet, size_limit, is_enough))
}

pub fn compare(first: &Opened, second: &Opened, size_limit: SizeLimit) -> Result<Comparison> {
    if [first, second].iter().all(|own| class_of(own).meets(Class::REGULAR)) {
        let (first, second) = (Automaton::of(first)?.nfa, Automaton::of(second)?.nfa);
        let word = witness(&first, &second, |a, b| a != b, size_limit)?;
        return Ok(word.map_or(Comparison::Equal, |word| {
            Comparison::Different(word.clone(), first.accepts(&word))
        }));
    }
    if let [Some(first), Some(second)] =
        [first, second].map(|own| Transducer::of(&machine_of(own)?.machine))
    {
        return Ok(first_difference(&first, &second)
            .map_or(Comparison::Equal, Comparison::DifferentOutput));
    } else if [first, second].iter().any(|own| class_of(own).meets(Class::MOORE.or(Class::MEALY))) {
        return Err(
            "Outputs are compared only between deterministic Moore or Mealy machines that read one symbol a move."
                .into(),
        );
    }
    let survey = survey(first, second, size_limit, &|survey| survey.difference().is_some())?;
    Ok(match survey.difference() {
        Some((word, side)) => Comparison::Different(word.clone(), side == 0),
        None => Comparison::NoDifferenceFound {
            length: survey.counts.len().saturating_sub(1),
            undecided: survey.undecided.map(|own| own.0),
        },
    })
}

/// The lesson where one of the two is not regular.
pub fn teach(is_inclusion: bool, task: &Task, builder: &mut LessonBuilder) -> Result {
    let found = |survey: &Survey| {
        if is_inclusion {
            survey.only[0].clone().map(|word| (word, 0))
        } else {
            survey.difference().map(|(word, side)| (word.clone(), side))
        }
    };
    let (survey, formatter) = (
        survey(&task.subjects[0], &task.subjects[1], task.size_limit, &|survey| {
            found(survey).is_some()
        })?,
        &task.formatter,
    );
    for (place, title) in ["First", "Second"].into_iter().enumerate() {
        machine_of(&task.subjects[place]).map(|document| builder.diagram(title, document));
        show_language(task, place, title, builder);
    }
    let table = builder.table("Words", ["Length", "First", "Second", "Both"].map(Prose::from));
    builder.say("No algorithm decides this for all such languages. What can be done is to list the words of both, length by length.");
    for (length, &[first, second, both]) in
        survey.counts.iter().enumerate().filter(|own| own.1 != &[0; 3])
    {
        let row = builder.fill(table, length + 1, [length, first, second, both].map(Prose::from));
        builder.mark(row, Tone::Lit);
        builder.say(match first == both && second == both {
            true => prose!("Both have the same {} of length {}.", counted(both, "word"), length),
            false => prose!(
                "Of length {}, the first has {} and the second has {}. They share {}.",
                length,
                counted(first, "word"),
                second,
                both
            ),
        });
    }
    let Some((word, side)) = found(&survey) else {
        let open = survey.undecided.as_ref().map(|own| {
            prose!(
                " On some words, such as {}, one of them gave no verdict.",
                formatter.word(&own.0)
            )
        });
        let grounds = prose!(
            "None up to length {}. A longer word may still tell them apart.{}",
            survey.counts.len().saturating_sub(1),
            open.unwrap_or_default()
        );
        builder.answer("No difference found", Verdict::Undecided, grounds);
        builder.conclude("The search stops here.");
        return Ok(());
    };
    let tree = free_grammar(&task.subjects[side], task.size_limit)
        .ok()
        .filter(|_| task.subjects[side].key() == "grammar");
    if let Some(tree) =
        tree.and_then(|(grammar, _)| grammar.parse(&word, task.size_limit).ok()?.tree())
    {
        crate::grammar::draw_tree(
            builder,
            prose!("Tree of {}", formatter.word(&word)),
            formatter,
            &tree,
        );
    }
    let [yes, no] = if side == 0 { ["first", "second"] } else { ["second", "first"] };
    let grounds =
        prose!("{} is in the {} language and not in the {}.", formatter.word(&word), yes, no);
    builder.answer(
        if is_inclusion { "Not included" } else { "Different" },
        Verdict::Reject,
        grounds,
    );
    builder.conclude("That is a witness, and none is shorter.");
    Ok(())
}
