//! The builder that a lesson is written with, as on a blackboard. Whatever is written, lit or wiped
//! belongs to the next thing that is said.

mod diagram;
mod network;
mod rules;
mod sketch;

use deltastar_core::Verdict;
use deltastar_core::describe::{Notation, Prose};
use deltastar_diagram::Tone;
pub use diagram::{Diagram, is_readable};
pub use network::{Network, NetworkSketch};
pub use rules::Rules;
use rustc_hash::FxHashMap;
pub use sketch::{Sketch, Tree};

use crate::lesson::{
    Content, Ending, Lesson, NEVER, Offer, OfferTarget, Panel, Part, PartId, Product, Question,
    Step, Style,
};

/// Nobody steps through more, so a longer lesson goes on to its result.
pub const MAX_STEPS: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    /// Only the result is wanted.
    Nobody,
    /// The words are wanted, but no pictures.
    Reader,
    Viewer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PanelId(u32);

#[derive(PartialEq, Eq, Hash)]
struct CellPlace {
    panel: PanelId,
    row: usize,
    column: usize,
}

/// A student's answer to the question of a step.
pub struct Attempt {
    pub step: usize,
    pub answer: String,
}

pub struct LessonBuilder {
    lesson: Lesson,
    audience: Audience,
    notation: Notation,
    /// The step that is being written.
    next: Step,
    /// The part that stands in each cell now.
    cells: FxHashMap<CellPlace, PartId>,
    is_cut_short: bool,
    pub(crate) attempt: Option<Attempt>,
    pub(crate) feedback: Option<Result<(), Prose>>,
}

impl LessonBuilder {
    pub fn new(title: String, audience: Audience, notation: Notation) -> Self {
        Self {
            lesson: Lesson { title, ..Lesson::default() },
            audience,
            notation,
            next: Step::default(),
            cells: FxHashMap::default(),
            is_cut_short: false,
            attempt: None,
            feedback: None,
        }
    }

    pub fn finish(self) -> Lesson {
        self.lesson
    }

    /// Tells whether anybody wants the steps, and not only the result.
    pub fn is_watched(&self) -> bool {
        self.audience != Audience::Nobody
    }

    /// Tells whether to work through about so many steps. If they are too many, the conclusion
    /// says so.
    pub fn has_room_for(&mut self, steps: usize) -> bool {
        let fits = self.lesson.steps.len().saturating_add(steps) < MAX_STEPS;
        self.is_cut_short |= !fits;
        fits && self.is_watched()
    }

    /// Like [`Self::has_room_for`], for a lesson that has its own measure of what is small.
    pub fn has_room_if(&mut self, is_small: bool) -> bool {
        if !is_small {
            self.leave_out_steps();
        }
        is_small && self.has_room_for(1)
    }

    /// Has the conclusion say that steps were left out.
    pub fn leave_out_steps(&mut self) {
        self.is_cut_short = true;
    }

    /// Returns the number of the step that is being written.
    pub fn now(&self) -> u32 {
        self.lesson.steps.len() as u32
    }

    /// Adds an empty panel, which shows from the next step on until it is hidden.
    pub fn panel(&mut self, title: impl Into<Prose>, style: Style) -> PanelId {
        self.next.panels.push(self.lesson.panels.len() as u32);
        self.lesson.panels.push(Panel { title: title.into(), style, parts: Vec::new() });
        PanelId(self.lesson.panels.len() as u32 - 1)
    }

    pub fn table(
        &mut self,
        title: impl Into<Prose>,
        headings: impl IntoIterator<Item = Prose>,
    ) -> PanelId {
        let table = self.panel(title, Style::Table);
        self.fill(table, 0, headings);
        table
    }

    pub fn triangle(&mut self, title: &str, headings: impl IntoIterator<Item = Prose>) -> PanelId {
        let table = self.panel(title, Style::Triangle);
        self.fill(table, 0, headings);
        table
    }

    pub fn lines(
        &mut self,
        title: impl Into<Prose>,
        lines: impl IntoIterator<Item = Prose>,
    ) -> PanelId {
        let panel = self.panel(title, Style::Lines);
        for (row, line) in lines.into_iter().enumerate() {
            self.put(panel, row, 0, line);
        }
        panel
    }

    pub fn strip(
        &mut self,
        title: impl Into<Prose>,
        cells: impl IntoIterator<Item = Prose>,
    ) -> PanelId {
        let strip = self.panel(title, Style::Strip);
        self.fill(strip, 0, cells);
        strip
    }

    pub fn hide(&mut self, panel: impl Into<Option<PanelId>>) {
        let panel = panel.into();
        self.next.panels.retain(|&shown| Some(PanelId(shown)) != panel);
    }

    pub fn show(&mut self, panel: Option<PanelId>) {
        self.next.panels.extend(panel.map(|PanelId(number)| number));
    }

    pub fn hide_all(&mut self) {
        self.next.panels.clear();
    }

    fn add(&mut self, PanelId(panel): PanelId, content: Content) -> PartId {
        let part = Part { steps: self.now()..NEVER, tone: Tone::Plain, content };
        let parts = &mut self.lesson.panels[panel as usize].parts;
        parts.push(part);
        (panel, parts.len() as u32 - 1)
    }

    fn part(&mut self, (panel, place): PartId) -> &mut Part {
        &mut self.lesson.panels[panel as usize].parts[place as usize]
    }

    /// Writes a cell in place of what was there.
    pub fn put(
        &mut self,
        panel: PanelId,
        row: usize,
        column: usize,
        text: impl Into<Prose>,
    ) -> PartId {
        let content = Content::Cell { row: row as u32, column: column as u32, text: text.into() };
        let part = self.add(panel, content);
        if let Some(old) = self.cells.insert(CellPlace { panel, row, column }, part) {
            self.wipe(old);
        }
        part
    }

    /// Like [`Self::put`], and lights the cell.
    pub fn write(
        &mut self,
        panel: PanelId,
        row: usize,
        column: usize,
        text: impl Into<Prose>,
    ) -> PartId {
        let part = self.put(panel, row, column, text);
        self.mark([part], Tone::Lit);
        part
    }

    pub fn fill(
        &mut self,
        panel: PanelId,
        row: usize,
        cells: impl IntoIterator<Item = Prose>,
    ) -> Vec<PartId> {
        cells
            .into_iter()
            .enumerate()
            .map(|(column, text)| self.put(panel, row, column, text))
            .collect()
    }

    pub fn cell(&self, panel: PanelId, row: usize, column: usize) -> Option<PartId> {
        self.cells.get(&CellPlace { panel, row, column }).copied()
    }

    /// Lights a cell of a strip's first row, and greys those before it.
    pub fn point_at(&mut self, strip: PanelId, place: usize) {
        self.mark(
            Vec::from_iter((0..place).filter_map(|column| self.cell(strip, 0, column))),
            Tone::Faint,
        );
        self.mark(self.cell(strip, 0, place), Tone::Lit);
    }

    /// Colours parts for the next step only.
    pub fn mark(&mut self, parts: impl IntoIterator<Item = PartId>, tone: Tone) {
        self.next.marks.extend(parts.into_iter().map(|part| (part, tone)));
    }

    pub fn unmark(&mut self) {
        self.next.marks.clear();
    }

    /// Gives a part its tone for good, and not only for the next step.
    pub fn tint(&mut self, part: PartId, tone: Tone) {
        self.part(part).tone = tone;
    }

    /// Takes a part off its panel from the next step on.
    pub fn wipe(&mut self, part: PartId) {
        self.part(part).steps.end = self.now().min(self.part(part).steps.end);
    }

    /// Keeps parts off their panel until they are revealed.
    pub fn conceal(&mut self, parts: impl IntoIterator<Item = PartId>) {
        for part in parts {
            self.part(part).steps.start = NEVER;
        }
    }

    /// Shows parts that were concealed, and lights them.
    pub fn reveal(&mut self, parts: impl IntoIterator<Item = PartId>) {
        for part in parts {
            self.part(part).steps.start = self.now().min(self.part(part).steps.start);
            self.mark([part], Tone::Lit);
        }
    }

    /// Sets a formula under the next sentence.
    pub fn formula(&mut self, formula: Prose) {
        self.next.formulas.push(formula);
    }

    /// Has a student supply the next step. What is marked so far is the hint, and `judge` says
    /// what is wrong with an answer.
    pub fn ask(
        &mut self,
        prompt: Prose,
        sample: impl Into<String>,
        judge: impl FnOnce(&str) -> Result<(), Prose>,
    ) {
        let Step { panels, marks, .. } = self.next.clone();
        let mut early = Vec::new();
        for &panel in &panels {
            for (place, part) in (0..).zip(&self.lesson.panels[panel as usize].parts) {
                if part.steps.start == self.now() {
                    early.push((panel, place));
                }
            }
        }
        self.next.question = Some(Question { prompt, sample: sample.into(), panels, early, marks });
        if let Some(Attempt { answer, .. }) =
            self.attempt.as_ref().filter(|attempt| attempt.step == self.lesson.steps.len())
        {
            self.feedback = Some(judge(answer.trim()));
        }
    }

    /// Offers a choice that sets `target` and goes on at the step after this one.
    pub fn offer(
        &mut self,
        label: impl Into<Prose>,
        target: impl Into<OfferTarget>,
        value: String,
        part: Option<PartId>,
    ) -> &mut Offer {
        let step = self.now() + 1;
        self.next.offers.push(Offer {
            label: label.into(),
            target: target.into(),
            value,
            part,
            typed: None,
            step,
        });
        let last = self.next.offers.len() - 1;
        &mut self.next.offers[last]
    }

    /// Ends the step.
    pub fn say(&mut self, sentence: impl Into<Prose>) {
        let panels = self.next.panels.clone();
        let step = std::mem::replace(&mut self.next, Step { panels, ..Step::default() });
        if self.has_room_for(1) {
            self.lesson.steps.push(Step { sentence: sentence.into(), ..step });
        }
    }

    /// Ends the last step, for which there is always room.
    pub fn conclude(&mut self, sentence: impl Into<Prose>) {
        let mut whole = Prose::from(if self.is_cut_short {
            "There are too many steps to show them all. "
        } else {
            ""
        });
        whole.push(sentence.into());
        self.lesson.steps.push(Step { sentence: whole, ..std::mem::take(&mut self.next) });
    }

    /// Gives the answer that the last step shows.
    pub fn answer(&mut self, title: &str, verdict: Verdict, grounds: impl Into<Prose>) {
        self.lesson.ending =
            Some(Ending { title: title.to_owned(), verdict, grounds: grounds.into() });
    }

    /// Hands over the document that the lesson makes, as `.dstar` text. `name` is what the page's
    /// button calls it.
    pub fn produce(&mut self, name: &str, source: impl Into<String>) {
        self.lesson.product = Some(Product { name: name.to_owned(), source: source.into() });
    }
}
