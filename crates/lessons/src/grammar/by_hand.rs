//! A derivation that the student makes.
//!
//! The `moves` setting lists its steps as `place:rule`, and may end in a place that is chosen for
//! the next.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::{Grammar, Item, PartialDerivation, Rewriting};
use deltastar_core::{Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Setting;

use super::parse_tree::{DrawnTree, draw_tree};
use crate::builder::{LessonBuilder, Rules};
use crate::error::Result;
use crate::lesson::PartId;
use crate::task::Task;

/// Later steps are ignored. The lesson is worked out again on every click, and must stay quick.
const MAX_MOVES: usize = 300;

/// A step to a longer form is ignored too, since every item of the form gets a box.
const MAX_FORM_LENGTH: usize = 400;

pub fn teach(grammar: &Grammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let grammar = &grammar.without_repeats();
    let formatter = &task.formatter;
    let word = task.word(&grammar.terminals());
    let moves = &task.settings.moves;
    let derivation = replay(grammar, moves);

    let mut picture = None;
    if let Some(growing) = &derivation.growing {
        let drawn = draw_tree(builder, "Parse tree", formatter, &growing.tree);
        builder.conceal(drawn.below.concat());
        picture = Some(drawn);
    }
    let rules = builder.rules("Grammar", formatter, grammar);
    let view = View { grammar, formatter, derivation, picture, rules };

    let mut sentence = view.tell_steps(&word, builder);
    let open_places = view.open_places();
    view.offer_moves(&open_places, chosen_place(moves, &open_places), builder);
    if view.derivation.form().iter().map(Item::terminal).eq(word.iter().map(Some)) {
        builder.answer("Derived", Verdict::Accept, prose!("That is {}.", formatter.word(&word)));
    } else {
        sentence.push(view.advice(&word, &open_places));
    }
    builder.conclude(sentence);
    Ok(())
}

/// Takes the steps of the setting, up to the first that cannot be read or does not fit.
fn replay<'a>(grammar: &'a Grammar, moves: &str) -> PartialDerivation<'a> {
    let mut derivation = PartialDerivation::new(grammar);
    for step in moves.split_whitespace().map_while(read_step).take(MAX_MOVES) {
        if !derivation.take(step, MAX_FORM_LENGTH) {
            break;
        }
    }
    derivation
}

fn read_step(text: &str) -> Option<Rewriting> {
    let (place, rule) = text.split_once(':')?;
    Some(Rewriting { place: place.parse().ok()?, rule: rule.parse().ok()? })
}

/// Writes steps as the setting has them, each with a space after it.
fn write_steps(steps: &[Rewriting]) -> String {
    let written: Vec<_> =
        steps.iter().map(|step| format!("{}:{} ", step.place, step.rule)).collect();
    written.concat()
}

/// Returns the place that the setting ends in if that is open, and otherwise the first that is.
fn chosen_place(moves: &str, open_places: &[usize]) -> Option<usize> {
    if let Some(last) = moves.split_whitespace().last()
        && let Ok(place) = last.parse()
        && open_places.contains(&place)
    {
        return Some(place);
    }
    open_places.first().copied()
}

/// The derivation so far, and the panels that show it.
struct View<'a> {
    grammar: &'a Grammar,
    formatter: &'a MathFormatter,
    derivation: PartialDerivation<'a>,
    /// Only a context-free grammar has a tree.
    picture: Option<DrawnTree>,
    rules: Rules,
}

impl View<'_> {
    /// Tells the steps so far. The last is left open for the offers, and its sentence is returned.
    fn tell_steps(&self, word: &[Symbol], builder: &mut LessonBuilder) -> Prose {
        let formatter = self.formatter;
        let PartialDerivation { steps, forms, growing, .. } = &self.derivation;
        let lines = builder.lines("Derivation", [formatter.form(&forms[0])]);
        let mut sentence = prose!("Derive {} yourself.", formatter.word(word));
        for (index, step) in steps.iter().enumerate() {
            builder.say(sentence);
            let rule = &self.grammar.productions[step.rule];
            builder.write(lines, index + 1, 0, math!("⇒ {}", formatter.form(&forms[index + 1])));
            builder.mark(self.rules.part(rule), Tone::Lit);
            if let Some(picture) = &self.picture
                && let Some(growing) = growing
            {
                builder.reveal(picture.below[growing.replaced[index]].clone());
            }
            sentence = prose!("You used {}.", formatter.rule(rule));
        }
        sentence
    }

    /// Returns the places of the form at which some rule applies.
    fn open_places(&self) -> Vec<usize> {
        let places = 0..self.derivation.form().len();
        places.filter(|&place| !self.derivation.steps_at(place).is_empty()).collect()
    }

    /// Returns the label in the tree of the form's item at this place.
    fn leaf_at(&self, place: usize) -> Option<PartId> {
        let growing = self.derivation.growing.as_ref()?;
        self.picture.as_ref()?.label(growing.frontier[place])
    }

    /// Shows the form, and offers each open place, each rule for the chosen one, and a step back.
    fn offer_moves(
        &self,
        open_places: &[usize],
        chosen: Option<usize>,
        builder: &mut LessonBuilder,
    ) {
        let steps = &self.derivation.steps;
        let so_far = write_steps(steps);
        let mut cells: Vec<_> =
            self.derivation.form().iter().map(|item| self.formatter.item(item)).collect();
        if cells.is_empty() {
            cells.push(self.formatter.empty());
        }
        let strip = builder.strip("Now", cells);

        // Choosing a place takes no step, so the lesson stays where it is.
        let now = builder.now();
        for &place in open_places {
            for part in [builder.cell(strip, 0, place), self.leaf_at(place)].into_iter().flatten() {
                builder.offer("", Setting::Moves, format!("{so_far}{place}"), Some(part)).step =
                    now;
            }
        }

        if let Some(place) = chosen {
            for step in self.derivation.steps_at(place) {
                let rule = &self.grammar.productions[step.rule];
                for column in place..place + rule.left.len() {
                    builder.mark(builder.cell(strip, 0, column), Tone::Lit);
                }
                let moves = format!("{so_far}{place}:{}", step.rule);
                builder.offer(
                    self.formatter.rule(rule),
                    Setting::Moves,
                    moves,
                    self.rules.part(rule),
                );
            }
        }

        if let Some((_, earlier)) = steps.split_last() {
            let undo = builder.offer("Undo", Setting::Moves, write_steps(earlier), None);
            undo.step = earlier.len() as u32;
        }
    }

    /// Says how things stand with a form that is not the word. It starts with a space.
    fn advice(&self, word: &[Symbol], open_places: &[usize]) -> Prose {
        let formatter = self.formatter;
        let form = self.derivation.form();
        if !form.iter().any(Item::is_variable) {
            return prose!(
                " You have derived {}, which is in the language but is not {}.",
                formatter.form(form),
                formatter.word(word)
            );
        }
        if open_places.is_empty() {
            return " No rule applies any more.".into();
        }
        let mut advice = Prose::default();
        // Only in a context-free grammar can a dead end be told.
        if self.grammar.is_context_free() && !self.grammar.derives_from(form, word) {
            advice.push(prose!(" This cannot become {} any more.", formatter.word(word)));
        }
        let or_another = if open_places.len() > 1 { ", or click another" } else { "" };
        advice.push(prose!(" Choose a rule for the lit part{}.", or_another));
        advice
    }
}
