//! One panel at one step, as a table, as lines or as a picture.

use deltastar_core::describe::Prose;
use deltastar_diagram::{Rect, Shape, Tenths, Tone};
use deltastar_lessons::{Content, Offer, Panel, Part, PartId, Shown, Style};
use rustc_hash::FxHashMap;
use yew::prelude::*;

use crate::components::diagram::{shape, shapes};
use crate::widgets::{element, prose};

/// What a step shows, marks and offers.
pub struct StepView<'a> {
    pub step: usize,
    /// Parts of the next step that its question shows already.
    pub early: &'a [PartId],
    pub marks: FxHashMap<PartId, Tone>,
    pub offers: &'a [Offer],
    pub take_offer: Callback<Offer>,
}

/// A panel at a step. Its parts are named by their indices.
#[derive(Clone, Copy)]
pub struct PanelView<'a> {
    pub step: &'a StepView<'a>,
    /// The panel's index in the lesson.
    pub number: u32,
    pub panel: &'a Panel,
}

impl PanelView<'_> {
    fn part(&self, index: u32) -> &Part {
        &self.panel.parts[index as usize]
    }

    fn shows(&self, index: u32) -> bool {
        self.part(index).steps.contains(&(self.step.step as u32))
            || self.step.early.contains(&(self.number, index))
    }

    fn tone_class(&self, index: u32) -> Option<&'static str> {
        let mark = self.step.marks.get(&(self.number, index));
        match mark.unwrap_or(&self.part(index).tone) {
            Tone::Plain => None,
            Tone::Lit => Some("lit"),
            Tone::Accept => Some("good"),
            Tone::Reject => Some("bad"),
            Tone::Faint => Some("faint"),
            Tone::Violet => Some("violet"),
            Tone::Teal => Some("teal"),
            Tone::Amber => Some("amber"),
            Tone::Rose => Some("rose"),
            Tone::Olive => Some("olive"),
        }
    }

    /// Returns what a click on a part does, if the step has an offer on it.
    fn on_click(&self, index: u32) -> Option<Callback<MouseEvent>> {
        let part = Some((self.number, index));
        let offer = self.step.offers.iter().find(|offer| offer.part == part)?.clone();
        Some(self.step.take_offer.reform(move |_| offer.clone()))
    }

    /// Draws what is within `bounds` of a picture, enlarged by `scale`.
    pub fn picture(&self, bounds: Rect, scale: f64) -> Html {
        let indices = 0..self.panel.parts.len() as u32;
        let parts = indices.filter_map(|index| self.picture_part(index));
        let size = bounds.size() * scale;
        html! {
            <svg
                class="diagram"
                role="group"
                aria-label={self.panel.title.to_string()}
                viewBox={format!("{} {}", bounds.min, bounds.size())}
                width={Tenths(size.x).to_string()}
                height={Tenths(size.y).to_string()}
            >
                {parts.collect::<Html>()}
            </svg>
        }
    }

    fn picture_part(&self, index: u32) -> Option<Html> {
        let Content::Shapes { name, plate, shapes: strokes } = &self.part(index).content else {
            return None;
        };
        if !self.shows(index) {
            return None;
        }
        let onclick = self.on_click(index);
        let class = classes!(
            "part",
            self.tone_class(index),
            plate.is_some().then_some("plated"),
            onclick.is_some().then_some("offered"),
        );
        let has_name = !name.is_empty();
        Some(html! {
            <g
                key={index}
                {class}
                role={has_name.then_some("img")}
                aria-label={has_name.then(|| name.clone())}
                {onclick}
            >
                if let Some(plate) = *plate {
                    {shape("plate", Shape::Box(plate))}
                }
                {shapes(strokes.iter().cloned())}
            </g>
        })
    }

    /// Draws a panel of text.
    pub fn writing(&self) -> Html {
        let rows = self.panel.rows(&|index| self.shows(index));
        let writing = Writing { view: self, newest: self.newest_cell(&rows) };
        if self.panel.is_table() { writing.table(&rows) } else { writing.lines(&rows) }
    }

    /// Returns the cell that was written last, unless they all came at once.
    fn newest_cell(&self, rows: &[Vec<Shown>]) -> Option<u32> {
        let arrival = |&(index, ..): &Shown| (self.part(index).steps.start, index);
        let arrivals = rows.iter().flatten().map(arrival);
        let (first_step, _) = arrivals.clone().min()?;
        let (last_step, newest) = arrivals.max()?;
        (first_step < last_step).then_some(newest)
    }
}

/// A panel of text that is being drawn.
struct Writing<'a> {
    view: &'a PanelView<'a>,
    newest: Option<u32>,
}

impl Writing<'_> {
    fn cell(&self, tag: &'static str, &(index, _, text): &Shown) -> Html {
        let newest = (self.newest == Some(index)).then_some("newest");
        let class = classes!(self.view.tone_class(index), newest);
        let content = match self.view.on_click(index) {
            Some(onclick) => html! {
                <button type="button" class="offered" {onclick}>{prose(text)}</button>
            },
            None => prose(text),
        };
        html! { <@{tag} {class}>{content}</@> }
    }

    fn lines(&self, rows: &[Vec<Shown>]) -> Html {
        let class = match self.view.panel.style {
            Style::Strip => "boxes",
            Style::Rules => "lines productions",
            _ => "lines",
        };
        element("div", class, rows.iter().map(|row| self.line(row)).collect::<Html>())
    }

    fn line(&self, row: &[Shown]) -> Html {
        let mut parts = Vec::new();
        for (position, cell) in row.iter().enumerate() {
            if position > 0 && self.view.panel.style == Style::Rules {
                parts.push(element("span", "math sign", if position == 1 { " → " } else { " | " }));
            }
            parts.push(self.cell("span", cell));
        }
        element("div", "", Html::from_iter(parts))
    }

    fn table(&self, rows: &[Vec<Shown>]) -> Html {
        let panel = self.view.panel;
        let longest = longest_texts(panel);
        let columns = longest.len() as u32;
        let rows = rows.iter().enumerate().map(|(number, row)| {
            let cells = (0..columns).map(|column| self.table_cell(number, row, column));
            element("tr", "", cells.collect::<Html>())
        });
        // A hidden row of the longest texts keeps the columns still while the table grows.
        let spacers = longest.iter().map(|text| element("td", "", prose(text)));
        html! {
            <table class="work" aria-label={panel.title.to_string()}>
                <tbody>{rows.collect::<Html>()}</tbody>
                <tfoot aria-hidden="true">
                    <tr>{spacers.collect::<Html>()}</tr>
                </tfoot>
            </table>
        }
    }

    fn table_cell(&self, row_number: usize, row: &[Shown], column: u32) -> Html {
        let column_of = |&(_, column, _): &Shown| column;
        if let Some(cell @ (_, _, text)) = row.iter().find(|cell| column_of(cell) == column) {
            let is_heading = (row_number == 0 || column == 0) && !text.is_empty();
            return self.cell(if is_heading { "th" } else { "td" }, cell);
        }
        let is_past_end = row.last().is_some_and(|last| column_of(last) < column);
        let is_outside = is_past_end && self.view.panel.style == Style::Triangle;
        element("td", if is_outside { "void" } else { "" }, "")
    }
}

/// Returns the longest text that each column of a table ever has.
fn longest_texts(panel: &Panel) -> Vec<Prose> {
    let columns = panel.columns() as usize;
    let mut texts = vec![Prose::default(); columns];
    let mut lengths = vec![0; columns];
    for part in &panel.parts {
        let Content::Cell { column, text, .. } = &part.content else { continue };
        let column = *column as usize;
        let length = text.to_string().chars().count();
        if length > lengths[column] {
            lengths[column] = length;
            texts[column] = text.clone();
        }
    }
    texts
}
