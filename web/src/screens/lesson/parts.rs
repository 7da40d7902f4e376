//! One board at one step, as a table, as lines or as a picture.

use deltastar_core::describe::Prose;
use deltastar_diagram::{Rect, Shape, Tenths, Tone};
use deltastar_lessons::{Content, Offer, Panel, PartId, Shown, Style};
use rustc_hash::FxHashMap;
use yew::prelude::*;

use crate::screens::machine::diagram::{shape, shapes};
use crate::widgets::{element, prose};

/// What a step shows.
pub struct Sight<'a> {
    pub step: usize,
    /// Parts of the next step that its question shows already.
    pub early: &'a [PartId],
    pub marks: FxHashMap<PartId, Tone>,
    pub offers: &'a [Offer],
    pub take: Callback<Offer>,
}

impl Sight<'_> {
    fn shows(&self, id: PartId, board: &Panel) -> bool {
        board.parts[id.1 as usize].steps.contains(&(self.step as u32)) || self.early.contains(&id)
    }

    fn class(&self, id: PartId, board: &Panel) -> Option<&'static str> {
        let tone = self.marks.get(&id).copied().unwrap_or(board.parts[id.1 as usize].tone);
        [
            None,
            Some("lit"),
            Some("good"),
            Some("bad"),
            Some("faint"),
            Some("violet"),
            Some("teal"),
            Some("amber"),
            Some("rose"),
            Some("olive"),
        ][tone as usize]
    }

    fn click<E>(&self, id: PartId) -> Option<Callback<E>> {
        let offer = self.offers.iter().find(|offer| offer.part == Some(id))?.clone();
        Some(self.take.reform(move |_| offer.clone()))
    }

    pub fn picture(&self, number: u32, board: &Panel, bounds: Rect, scale: f64) -> Html {
        let parts = board.parts.iter().zip(0..).filter_map(|(part, place)| {
            let (id, Content::Shapes { name, plate, shapes: own }) = ((number, place), &part.content) else {
                return None;
            };
            let (tone, onclick) = (self.class(id, board), self.click(id));
            let class = classes!("part", tone, plate.map(|_| "plated"), onclick.as_ref().map(|_| "offered"));
            let name = Some(name.clone()).filter(|name| !name.is_empty());
            self.shows(id, board).then(|| html! {
                <g key={place} {class} role={name.as_ref().map(|_| "img")} aria-label={name} {onclick}>
                    {Html::from_iter(plate.map(|plate| shape("plate", Shape::Box(plate))))}{shapes(own.iter().cloned())}
                </g>
            })
        });
        let size = bounds.size() * scale;
        html! {
            <svg class="diagram" role="group" aria-label={board.title.to_string()} viewBox={format!("{} {}", bounds.min, bounds.size())}
                width={Tenths(size.x).to_string()} height={Tenths(size.y).to_string()}>{parts.collect::<Html>()}</svg>
        }
    }

    pub fn writing(&self, number: u32, board: &Panel) -> Html {
        let rows = board.rows(&|place| self.shows((number, place), board));
        let arrivals =
            || rows.iter().flatten().map(|own| (board.parts[own.0 as usize].steps.start, own.0));
        let newest = arrivals()
            .max()
            .filter(|newest| arrivals().any(|own| own.0 < newest.0))
            .map(|own| own.1);
        let cell = |tag: &'static str, &(place, _, text): &Shown| {
            let class = classes!(
                self.class((number, place), board),
                (newest == Some(place)).then_some("newest")
            );
            let content = match self.click((number, place)) {
                Some(onclick) => {
                    html! { <button type="button" class="offered" {onclick}>{prose(text)}</button> }
                }
                None => prose(text),
            };
            html! { <@{tag} {class}>{content}</@> }
        };
        if !board.is_table() {
            let line = |row: &Vec<Shown>| {
                let sign = |place: usize| match place {
                    1.. if board.style == Style::Rules => {
                        element("span", "math sign", if place == 1 { " → " } else { " | " })
                    }
                    _ => Html::default(),
                };
                element(
                    "div",
                    "",
                    Html::from_iter(
                        row.iter()
                            .enumerate()
                            .flat_map(|(place, own)| [sign(place), cell("span", own)]),
                    ),
                )
            };
            let class = match board.style {
                Style::Strip => "boxes",
                Style::Rules => "lines productions",
                _ => "lines",
            };
            return element("div", class, Html::from_iter(rows.iter().map(line)));
        }
        // A hidden row of the longest texts keeps the columns still while the table grows.
        let mut widest = vec![(0, Prose::default()); board.columns() as usize];
        for part in &board.parts {
            if let Content::Cell { column, text, .. } = &part.content {
                let length = text.to_string().chars().count();
                if length > widest[*column as usize].0 {
                    widest[*column as usize] = (length, text.clone());
                }
            }
        }
        let line = |(number, row): (usize, &Vec<Shown>)| {
            let cells = (0..widest.len() as u32).map(|column| {
                match row.iter().find(|own| own.1 == column) {
                    Some(own) => cell(
                        if (number == 0 || column == 0) && !own.2.is_empty() { "th" } else { "td" },
                        own,
                    ),
                    None => element(
                        "td",
                        if row.last().is_some_and(|last| last.1 < column)
                            && board.style == Style::Triangle
                        {
                            "void"
                        } else {
                            ""
                        },
                        "",
                    ),
                }
            });
            element("tr", "", Html::from_iter(cells))
        };
        html! {
            <table class="work" aria-label={board.title.to_string()}>
                <tbody>{Html::from_iter(rows.iter().enumerate().map(line))}</tbody>
                <tfoot aria-hidden="true"><tr>{Html::from_iter(widest.iter().map(|own| element("td", "", prose(&own.1))))}</tr></tfoot>
            </table>
        }
    }
}
