//! The image of a regular language when each symbol stands for a word, or for any of several.

use std::ops::Range;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter};
use deltastar_core::regular::{Letter, Nfa, Transition, states_in};
use deltastar_core::{Read, Rule, StateId, Word, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{WordReader, cited};

use super::new_nfa::{conclude, introduce_result};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};
use crate::input::Automaton;
use crate::task::Task;

/// One of these stands between a symbol and its image.
const MAPS_TO_SIGNS: [&str; 4] = ["=", "->", "→", "↦"];

/// The image of ε is always ε.
const IMAGE_OF_EPSILON: &[Word] = &[Word::new()];

pub fn substitution(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let nfa = &source.nfa;
    let images = Images::read(&task.settings.images, nfa)?;
    task.size_limit.allow(images.estimated_moves(nfa), "moves")?;
    let result = Automaton::drawn(nfa.substituted(&images.by_letter), "");

    let before = builder.diagram(source.title(), &source.document);
    let after = introduce_result("Image", &result, task, builder);
    let definitions = nfa.letters().map(|letter| {
        math!("h({}) = {}", formatter.letter(nfa, letter), images.typeset(letter, formatter))
    });
    let lines = builder.lines("Images", definitions);
    builder.conceal(after.states(states_in(nfa.next_id()..result.nfa.next_id())));
    let advice = if task.settings.images.is_empty() {
        " So far each stands for itself: type the images above."
    } else {
        ""
    };
    builder.say(prose!(
        "{}Each symbol stands for a word, or for any of several.{}",
        &source.origin,
        advice
    ));

    if builder.has_room_for(nfa.transitions().count()) {
        // The new states were made in the order of the moves.
        let mut first_new = nfa.next_id();
        for transition in nfa.transitions() {
            let letter = transition.letter;
            let paths = Paths::new(transition, images.of(letter), first_new);
            builder.reveal(after.states(states_in(paths.new_states.clone())));
            builder.reveal(after.rules(|_, rule| paths.have(rule)));
            builder.mark(before.transition(nfa, transition), Tone::Lit);
            builder.mark(builder.cell(lines, letter.index(), 0), Tone::Lit);
            builder.say(prose!(
                "The move from {} to {} on {} becomes a path that reads {}.",
                formatter::state(nfa, transition.from),
                formatter::state(nfa, transition.to),
                formatter.letter(nfa, letter),
                images.typeset(letter, formatter)
            ));
            first_new = paths.new_states.end;
        }
    }
    conclude(&result, "the images of the language’s words", builder);
    Ok(())
}

/// The words that each letter stands for.
struct Images {
    by_letter: Vec<Vec<Word>>,
}

impl Images {
    /// Reads a text like `a = 01, b = 1 | ε`. A symbol that is not named stands for itself.
    fn read(text: &str, nfa: &Nfa) -> Result<Self> {
        let mut by_letter: Vec<_> =
            nfa.alphabet.iter().map(|symbol| vec![vec![symbol.clone()]]).collect();
        for entry in text.split([',', ';']).filter(|entry| !entry.trim().is_empty()) {
            let sides = MAPS_TO_SIGNS.into_iter().find_map(|sign| entry.split_once(sign));
            let Some((symbol, words)) = sides else {
                return Err(LessonError::BadInput(format!(
                    "{} is not clear. Write images like “a = 01, b = 1 | ε”.",
                    cited(entry.trim())
                )));
            };
            by_letter[read_letter(symbol.trim(), nfa)?] =
                words.split('|').map(|word| WordReader::over(&[]).read(word)).collect();
        }
        Ok(Self { by_letter })
    }

    fn of(&self, letter: Letter) -> &[Word] {
        if letter == Letter::EPSILON { IMAGE_OF_EPSILON } else { &self.by_letter[letter] }
    }

    fn typeset(&self, letter: Letter, formatter: &MathFormatter) -> Prose {
        formatter.union_of(self.of(letter).iter().map(|word| formatter.word(word)))
    }

    /// Returns a bound on the moves of the result.
    fn estimated_moves(&self, nfa: &Nfa) -> usize {
        let words = nfa.transitions().flat_map(|transition| self.of(transition.letter));
        words.map(|word| word.len() + 1).sum()
    }
}

/// Reads a symbol of the alphabet, which may be in quotes or written as `h(a)`.
fn read_letter(text: &str, nfa: &Nfa) -> Result<Letter> {
    let symbol = text.strip_prefix("h(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    nfa.letter(&symbol.trim_matches('"').into())
        .ok_or_else(|| LessonError::BadInput(format!("{} is not in the alphabet.", cited(symbol))))
}

/// The paths that take the place of one move.
struct Paths<'a> {
    replaced: Transition,
    words: &'a [Word],
    new_states: Range<StateId>,
}

impl<'a> Paths<'a> {
    fn new(replaced: Transition, words: &'a [Word], first_new: StateId) -> Self {
        let new_count = words.iter().map(|word| word.len().saturating_sub(1)).sum();
        Self { replaced, words, new_states: first_new..first_new.shifted(new_count) }
    }

    /// Returns whether a rule of the result lies on one of them.
    fn have(&self, rule: &Rule) -> bool {
        if self.new_states.contains(&rule.from) || self.new_states.contains(&rule.to) {
            return true;
        }
        rule.from == self.replaced.from
            && rule.to == self.replaced.to
            && rule.label.read().is_some_and(|read| self.is_whole_word(read))
    }

    fn is_whole_word(&self, read: &Read) -> bool {
        self.words.iter().any(|word| match &word[..] {
            [] => read.is_empty(),
            [only] => read.can_start_with(only),
            _ => false,
        })
    }
}
