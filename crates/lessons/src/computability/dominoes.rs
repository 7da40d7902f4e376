//! Post's correspondence problem, by hand and by search.

use deltastar_core::computability::post::{
    self, Domino, End, Example, Finding, Imbalance, Level, Overhang, Row,
};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, agreeing, counted};
use deltastar_core::{Verdict, Word, prose};
use deltastar_diagram::Tone;
use deltastar_formats::LabMode;

use crate::builder::{LessonBuilder, PanelId};
use crate::certificate::{certificate_words, offer, offer_mode};
use crate::error::{LessonError, Result};
use crate::lesson::{OfferTarget, PartId};
use crate::task::Task;

/// More dominoes in the set, or symbols in a row, would be too many to scroll through.
const MAX_COLUMNS: usize = 300;
/// Up to so many dominoes each get a button. More are added only by a click on their number.
const MAX_BUTTONS: usize = 8;
/// The table of a search shows so many levels, which fit on a screen.
const MAX_LEVELS_SHOWN: usize = 30;
/// An example in that table lists up to so many dominoes, which fit in its cell.
const MAX_EXAMPLE_LENGTH: usize = 8;

const GOAL: &str = "Lay dominoes in a row, each as often as you like, so that the tops and the \
                    bottoms spell the same word.";

/// Reads the numbers of dominoes, and returns their indices.
pub fn read_chosen(dominoes: &[Domino], input: &str) -> Result<Vec<usize>> {
    let count = dominoes.len();
    let read = |word: &str| match word.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => Ok(number - 1),
        _ => Err(LessonError::BadInput(format!(
            "There is no domino “{word}”. Type numbers from 1 to {count}, with spaces between."
        ))),
    };
    certificate_words(input).into_iter().map(read).collect()
}

/// Writes the dominoes as [`read_chosen`] reads them.
fn as_input(chosen: &[usize]) -> String {
    let numbers: Vec<_> = chosen.iter().map(|index| (index + 1).to_string()).collect();
    numbers.join(" ")
}

fn row_name(row: Row) -> &'static str {
    match row {
        Row::Top => "top",
        Row::Bottom => "bottom",
    }
}

fn hue(domino: usize) -> Tone {
    Tone::HUES[domino % Tone::HUES.len()]
}

/// Shows a set of dominoes, and tells what is done with them.
struct Narrator<'a> {
    dominoes: &'a [Domino],
    formatter: &'a MathFormatter,
    builder: &'a mut LessonBuilder,
    /// The table with a column for each domino: its number, its top and its bottom.
    set: PanelId,
}

impl<'a> Narrator<'a> {
    fn new(dominoes: &'a [Domino], task: &'a Task, builder: &'a mut LessonBuilder) -> Self {
        let formatter = &task.formatter;
        let shown = &dominoes[..dominoes.len().min(MAX_COLUMNS)];
        let numbers = (1..=shown.len()).map(Prose::from);
        let set = builder.table("The dominoes", [Prose::default()].into_iter().chain(numbers));
        for (line, row) in (1..).zip(Row::BOTH) {
            builder.put(set, line, 0, row_name(row));
            for (index, domino) in shown.iter().enumerate() {
                let cell = builder.put(set, line, index + 1, formatter.word(&domino[row]));
                builder.tint(cell, hue(index));
            }
        }
        Self { dominoes, formatter, builder, set }
    }

    fn column(&self, domino: usize) -> Vec<PartId> {
        let lines = 0..=Row::BOTH.len();
        lines.filter_map(|line| self.builder.cell(self.set, line, domino + 1)).collect()
    }

    fn describe(&self, overhang: &Overhang) -> Prose {
        if overhang.symbols.is_empty() {
            return "the rows are level".into();
        }
        let symbols = self.formatter.word(&overhang.symbols);
        prose!("the {} is ahead by {}", row_name(overhang.row), symbols)
    }

    /// Lays the dominoes one by one, and gives the verdict if they match or clash. Returns the
    /// overhang, unless they clash.
    fn lay(&mut self, chosen: &[usize]) -> Option<Overhang> {
        let strip = self.builder.strip(if chosen.is_empty() { "" } else { "The two rows" }, []);
        let mut spelled = Domino { top: Word::new(), bottom: Word::new() };
        let mut overhang = Overhang::default();
        for (count, &domino) in (1..).zip(chosen) {
            self.append(domino, &mut spelled, strip);
            let Some(next) = overhang.after(&self.dominoes[domino]) else {
                self.report_clash(domino, count, &spelled, strip);
                return None;
            };
            overhang = next;
            if count < chosen.len() {
                self.builder.mark(self.column(domino), Tone::Lit);
                let state = self.describe(&overhang);
                self.builder.say(prose!("After domino {}, {}.", domino + 1, state));
            }
        }
        if !chosen.is_empty() && overhang.symbols.is_empty() {
            let word = self.formatter.word(&spelled.top);
            let grounds =
                prose!("With the dominoes {}, both rows spell {}.", as_input(chosen), word);
            self.builder.answer("A match", Verdict::Accept, grounds);
        }
        Some(overhang)
    }

    /// Adds a domino to the rows that are `spelled` so far, and to their strip.
    fn append(&mut self, domino: usize, spelled: &mut Domino, strip: PanelId) {
        let added = &self.dominoes[domino];
        for (line, row) in Row::BOTH.into_iter().enumerate() {
            for (column, symbol) in (spelled[row].len()..MAX_COLUMNS).zip(&added[row]) {
                let text = self.formatter.word(std::slice::from_ref(symbol));
                let cell = self.builder.put(strip, line, column, text);
                self.builder.tint(cell, hue(domino));
            }
        }
        spelled.top.extend_from_slice(&added.top);
        spelled.bottom.extend_from_slice(&added.bottom);
    }

    fn report_clash(&mut self, domino: usize, count: usize, spelled: &Domino, strip: PanelId) {
        let columns = spelled.top.iter().zip(&spelled.bottom);
        let clash = columns.take_while(|(top, bottom)| top == bottom).count();
        for line in 0..Row::BOTH.len() {
            self.builder.mark(self.builder.cell(strip, line, clash), Tone::Reject);
        }
        let grounds = prose!(
            "With domino {} in place {}, the rows differ at symbol {}.",
            domino + 1,
            count,
            clash + 1
        );
        self.builder.answer("No match", Verdict::Reject, grounds);
    }

    /// Offers to put each domino after the chosen ones.
    fn offer_additions(&mut self, chosen: &[usize]) {
        let count = self.dominoes.len();
        for domino in 0..count.min(MAX_COLUMNS) {
            let label =
                if count <= MAX_BUTTONS { format!("Add {}", domino + 1) } else { String::new() };
            let longer = as_input(&[chosen, &[domino]].concat());
            let number = self.builder.cell(self.set, 0, domino + 1);
            offer(self.builder, label, OfferTarget::Input, longer, number);
        }
    }

    /// Explains each imbalance, and returns the cells of the dominoes that they rule out.
    fn rule_out(&mut self, imbalances: &[Imbalance]) -> Vec<PartId> {
        let mut ruled_out = Vec::new();
        for (index, Imbalance { symbol, row, dominoes }) in imbalances.iter().enumerate() {
            self.builder.mark(ruled_out.clone(), Tone::Faint);
            for &domino in dominoes {
                let cells = self.column(domino);
                ruled_out.extend_from_slice(&cells);
                self.builder.mark(cells, Tone::Reject);
            }
            let behind = row_name(row.other());
            let remedy = match symbol {
                Some(symbol) => {
                    prose!("has more of {} in the {}", self.formatter.symbol(symbol), behind)
                }
                None => prose!("is longer in the {}", behind),
            };
            self.builder.say(prose!(
                "No domino {}{}, so the {} would stay ahead after {}. That rules {} out.",
                if index > 0 { "that is left " } else { "" },
                remedy,
                row_name(*row),
                Prose::alternatives(dominoes.iter().map(|domino| Prose::from(domino + 1))),
                agreeing(dominoes.len(), "it", "them")
            ));
        }
        ruled_out
    }

    /// Fills a table with the levels of a search, if it has any.
    fn show_levels(&mut self, levels: &[Level]) -> Option<PanelId> {
        if levels.is_empty() {
            return None;
        }
        let headings = ["Dominoes", "New overhangs", "For example"].map(Prose::from);
        let table = self.builder.table("The search", headings);
        for (length, level) in (1..=MAX_LEVELS_SHOWN).zip(levels) {
            let example = level.example.as_ref().map(|example| self.describe_example(example));
            let texts = [length.into(), level.overhang_count.into(), example.unwrap_or_default()];
            let cells = self.builder.fill(table, length, texts);
            self.builder.mark(cells, Tone::Lit);
            self.builder.say(prose!(
                "Rows of {} {} leave {}.",
                length,
                agreeing(length, "domino", "dominoes"),
                counted(level.overhang_count, "new overhang")
            ));
        }
        Some(table)
    }

    fn describe_example(&self, Example { dominoes, overhang }: &Example) -> Prose {
        let row =
            if dominoes.len() > MAX_EXAMPLE_LENGTH { "…".into() } else { as_input(dominoes) };
        prose!("{}: {}", row, self.describe(overhang))
    }
}

/// Lays the dominoes that the input lists.
pub fn teach_by_hand(
    dominoes: &[Domino],
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let chosen = read_chosen(dominoes, input)?;
    let mut narrator = Narrator::new(dominoes, task, builder);
    if !chosen.is_empty() {
        narrator.builder.say(GOAL);
    }
    let conclusion = match narrator.lay(&chosen) {
        Some(overhang) => {
            narrator.offer_additions(&chosen);
            prose!("Now {}.", narrator.describe(&overhang))
        }
        None => "No later domino can mend that.".into(),
    };
    if let Some((_, all_but_last)) = chosen.split_last() {
        offer(builder, "Take one back", OfferTarget::Input, as_input(all_but_last), None);
    }
    offer_mode(builder, "Search for a match", LabMode::Solve, task);
    builder.conclude(if chosen.is_empty() { GOAL.into() } else { conclusion });
    Ok(())
}

pub fn teach_search(dominoes: &[Domino], task: &Task, builder: &mut LessonBuilder) -> Result {
    let search = post::search(dominoes, task.size_limit);
    let mut narrator = Narrator::new(dominoes, task, builder);
    narrator.builder.say(
        "All that matters of a row so far is its overhang. The search tries every overhang of one \
         domino, then of two, and so on.",
    );
    let ruled_out = narrator.rule_out(&search.imbalances);
    let levels = narrator.show_levels(&search.levels);
    offer_mode(narrator.builder, "Back to arranging by hand", LabMode::Check, task);

    let refute = |builder: &mut LessonBuilder, grounds: &str| {
        builder.mark(ruled_out.clone(), Tone::Faint);
        builder.answer("There is no match", Verdict::Reject, grounds);
    };
    let conclusion = match search.finding {
        Finding::Match(chosen) => {
            narrator.builder.hide(levels);
            narrator.lay(&chosen);
            "No match has fewer dominoes."
        }
        Finding::NotFound { max_length } => {
            let grounds = prose!(
                "There is no match of up to {} dominoes. A longer one may exist.",
                max_length
            );
            builder.answer("Not found", Verdict::Undecided, grounds);
            "The budget is spent. The problem is undecidable, so no budget settles every set."
        }
        Finding::NoneLeft => {
            refute(builder, "Counting rules out every domino.");
            "A match has the same length and the same number of each symbol in both rows."
        }
        Finding::Exhausted(End::Left) => {
            refute(builder, "Every overhang that can arise has been tried.");
            "One more domino gives no new overhang, and none levels the rows."
        }
        Finding::Exhausted(End::Right) => {
            let grounds = "Built from the right end, every overhang that can arise has been tried.";
            refute(builder, grounds);
            "From the left the overhangs go on, but from the right they run out."
        }
    };
    builder.conclude(conclusion);
    Ok(())
}
