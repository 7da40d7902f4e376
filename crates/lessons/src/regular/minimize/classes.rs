//! The Myhill–Nerode classes of a language, as the states of its minimal DFA.

use std::cmp::Reverse;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, agreeing};
use deltastar_core::regular::{Dfa, Letter, Mark, Nfa};
use deltastar_core::{StateId, math, prose};
use deltastar_diagram::Tone;

use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::regular::merging::MAX_NARRATED_STATES;
use crate::regular::results::{MAX_NAMED_STATES, produce_dfa};
use crate::task::Task;

/// So many words of each class are listed.
const MAX_LISTED_WORDS: usize = 4;

/// A class is told from so many earlier ones: those that need the longest endings.
const MAX_CONTRASTS: usize = 3;

pub fn classes(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let minimal = source.nfa.determinize(task.size_limit)?.minimize();
    // One word more than is listed shows whether there are others.
    let sample_size = if minimal.size() <= MAX_NAMED_STATES { MAX_LISTED_WORDS + 1 } else { 0 };
    let classes = Classes {
        formatter: &task.formatter,
        source: &source.nfa,
        minimal: &minimal,
        first_words: minimal.sample_words(sample_size),
    };
    let heading = task.same_language("minimal DFA");
    let name = |class: StateId| classes.name(class);
    let produced = produce_dfa(task, builder, &minimal, &name, &heading, "minimal DFA");
    if let Some(result) = &produced.automaton
        && builder.has_room_if(minimal.size() <= MAX_NARRATED_STATES)
    {
        classes.narrate(result, builder);
    }
    builder.conclude(prose!(
        "The language has {} {}, so every complete DFA for it needs that many states.",
        minimal.size(),
        agreeing(minimal.size(), "class", "classes")
    ));
    Ok(())
}

struct Classes<'a> {
    formatter: &'a MathFormatter,
    source: &'a Nfa,
    minimal: &'a Dfa,
    /// The first few words of each class.
    first_words: Vec<Vec<Vec<Letter>>>,
}

impl Classes<'_> {
    fn narrate(&self, result: &Automaton, builder: &mut LessonBuilder) {
        let diagram = builder.diagram("Minimal DFA", &result.document);
        let headings = ["Class", "Its first words", "In the language"].map(Prose::from);
        let table = builder.table("Classes", headings);
        builder.say(
            "Two words are in one class if no ending puts one of them in the language and leaves \
             the other out. Each class is a state of the minimal DFA.",
        );
        let marks = self.minimal.marks();
        for class in self.minimal.state_ids() {
            let membership = if self.minimal.is_accepting(class) { "yes" } else { "no" };
            let cells = [Prose::name(self.name(class)), self.word_list(class), membership.into()];
            let row = builder.fill(table, class.index() + 1, cells);
            builder.mark(row, Tone::Lit);
            builder.mark(diagram.state(class), Tone::Lit);

            let mut contrasts: Vec<_> =
                marks.iter().filter(|mark| mark.pair.later == class).collect();
            contrasts.sort_by_key(|mark| Reverse(mark.word.len()));
            for Mark { pair, word } in contrasts.iter().take(MAX_CONTRASTS) {
                let this = self.membership(pair.later, word);
                builder.formula(prose!("{}, but {}", this, self.membership(pair.earlier, word)));
            }
            builder.say(prose!(
                "The class of {} holds the words that lead to this state.{}",
                self.representative(class),
                if contrasts.is_empty() {
                    ""
                } else {
                    " An ending tells it from each earlier class."
                }
            ));
        }
    }

    fn word(&self, letters: &[Letter]) -> Prose {
        self.formatter.word(&self.source.spell(letters.iter().copied()))
    }

    fn representative(&self, class: StateId) -> Prose {
        self.word(&self.first_words[class][0])
    }

    fn name(&self, class: StateId) -> String {
        format!("[{}]", self.representative(class))
    }

    fn word_list(&self, class: StateId) -> Prose {
        let words = &self.first_words[class];
        let listed = words.iter().take(MAX_LISTED_WORDS).map(|word| self.word(word));
        let more = if words.len() > MAX_LISTED_WORDS { ", …" } else { "" };
        math!("{}{}", Prose::commas(listed), Prose::math(more))
    }

    /// Says whether the first word of `class`, with `ending` after it, is in the language.
    fn membership(&self, class: StateId, ending: &[Letter]) -> Prose {
        let sign = if self.minimal.accepts_from(class, ending) { "∈" } else { "∉" };
        math!("{}·{} {} L", self.representative(class), self.word(ending), Prose::math(sign))
    }
}
