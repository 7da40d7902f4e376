//! The panels of a step: pictures as large as they fit, writing beside them, and strips beneath.

mod arrange;

use deltastar_diagram::{Point, Rect};
use deltastar_editor::LessonPlayer;
use deltastar_lessons::{Panel, Style};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use self::arrange::arrange;
use super::parts::{PanelView, StepView};
use crate::platform::dom::{font_size, scroll_within, style_of, use_size};
use crate::platform::store::{Shared, use_watch};
use crate::state::lens::Lens;
use crate::widgets::{element, flag, prose};

/// The room around a picture, in its own pixels.
const MARGIN: f64 = 14.0;
/// The room that the pictures are taken to have until it is measured.
const ASSUMED_ROOM: Point = Point::new(600.0, 400.0);
/// The largest scale and the caption's height are for this font size, and grow with it.
const USUAL_FONT_SIZE: f64 = 14.0;
const MAX_SCALE: f64 = 1.15;
const CAPTION_HEIGHT: f64 = 30.0;
/// Pictures that would be smaller than this scroll instead, so that they stay readable.
const MIN_SCALE: f64 = 0.42;
/// On a phone the pictures share this height, as far as these scales allow.
const FLOWING_HEIGHT: f64 = 330.0;
const MIN_FLOWING_SCALE: f64 = 0.6;
const MAX_FLOWING_SCALE: f64 = 0.85;
/// A picture on a phone is this much narrower than the room, lest rounding make it scroll.
const FLOWING_SLACK: f64 = 2.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lesson_player: Lens<LessonPlayer>,
    /// Draws the controls beside a picture's title, given its panel and the step.
    #[prop_or_default]
    pub tools: Option<Callback<(Panel, usize), Html>>,
}

struct Picture<'a> {
    view: PanelView<'a>,
    bounds: Rect,
}

/// The space that the pictures go in.
struct Easel {
    room: Point,
    /// The font size, as a multiple of the usual one.
    zoom: f64,
    /// Whether the screen is so narrow that the page scrolls, and each picture has its own row.
    flows: bool,
}

#[component]
pub fn Panels(Props { lesson_player: store, tools }: &Props) -> Html {
    use_watch(&store.open);
    let root = use_node_ref();
    let easel_node = use_node_ref();
    let room = use_size(&easel_node).unwrap_or(ASSUMED_ROOM);
    let player = store.read();
    let on_show = player.as_ref().map(|player| {
        (player.lesson().cloned().map(Shared), player.step(), player.question().is_some())
    });
    use_effect_with((root.clone(), on_show, room), |(root, ..)| scroll_to_news(root));
    let Some(player) = player else { return Html::default() };

    let step = step_view(store, &player);
    let mut pictures = Vec::new();
    let mut writings = Vec::new();
    let mut strips = Vec::new();
    for view in shown_panels(&player, &step) {
        match view.panel.style {
            Style::Picture { bounds, .. } => {
                pictures.push(Picture { view, bounds: bounds.grown(MARGIN) });
            }
            Style::Strip => strips.push(written_figure(view)),
            _ => writings.push(written_figure(view)),
        }
    }
    let easel = Easel::measure(&root, room);
    let class = classes!("boards", pictures.is_empty().then_some("no-pictures"));
    html! {
        <div {class} ref={root} aria-busy={flag(!player.is_settled())}>
            <div class="easel" ref={easel_node}>{easel.draw(&pictures, tools.as_ref())}</div>
            {element("div", "writings", Html::from_iter(writings))}
            {element("div", "ribbons", Html::from_iter(strips))}
        </div>
    }
}

/// While a question is up, it takes the place of the step.
fn step_view<'a>(store: &Lens<LessonPlayer>, player: &'a LessonPlayer) -> StepView<'a> {
    let mut view = StepView {
        step: player.step(),
        early: &[],
        marks: Default::default(),
        offers: &[],
        take_offer: store.take_offer(),
    };
    if let Some(question) = player.question() {
        view.early = &question.early;
        view.marks.extend(question.marks.iter().copied());
    } else if let Some(step) = player.current() {
        view.marks.extend(step.marks.iter().copied());
        if player.is_settled() {
            view.offers = &step.offers;
        }
    }
    view
}

fn shown_panels<'a>(player: &'a LessonPlayer, step: &'a StepView) -> Vec<PanelView<'a>> {
    let numbers: &[u32] = match (player.question(), player.current()) {
        (Some(question), _) => &question.panels,
        (None, Some(step)) => &step.panels,
        (None, None) => &[],
    };
    let view = |&number: &u32| {
        let panel = player.lesson()?.panels.get(number as usize)?;
        Some(PanelView { step, number, panel })
    };
    numbers.iter().filter_map(view).collect()
}

fn written_figure(view: PanelView) -> Html {
    let title = &view.panel.title;
    html! {
        <figure key={view.number}>
            <figcaption>{prose(title)}</figcaption>
            <div class="scrolling" role="group" aria-label={title.to_string()} tabindex="0">
                {view.writing()}
            </div>
        </figure>
    }
}

impl Easel {
    fn measure(root: &NodeRef, room: Point) -> Self {
        let Some(root) = root.cast() else { return Self { room, zoom: 1.0, flows: false } };
        let zoom = font_size(&root).map_or(1.0, |size| size / USUAL_FONT_SIZE);
        let flows = style_of(&root, "--flows").as_deref() == Some("1");
        Self { room, zoom, flows }
    }

    fn draw(&self, pictures: &[Picture], tools: Option<&Callback<(Panel, usize), Html>>) -> Html {
        let sizes: Vec<_> = pictures.iter().map(|picture| picture.bounds.size()).collect();
        let arrangement = arrange(&sizes, self.room, CAPTION_HEIGHT * self.zoom);

        let mut rows: Vec<Vec<Html>> = Vec::new();
        for (index, picture) in pictures.iter().enumerate() {
            let (row, scale) = if self.flows {
                (index, self.flowing_scale(sizes[index], pictures.len()))
            } else {
                (arrangement.rows[index], arrangement.scale)
            };
            if row == rows.len() {
                rows.push(Vec::new());
            }
            rows[row].push(picture.figure(scale.clamp(MIN_SCALE, MAX_SCALE * self.zoom), tools));
        }
        let rows = rows.into_iter().map(|row| element("div", "row", Html::from_iter(row)));
        let scrolls = arrangement.scale < MIN_SCALE;
        html! {
            <div class="scrolling" tabindex={scrolls.then_some("0")}>{rows.collect::<Html>()}</div>
        }
    }

    /// Returns the scale on a phone of a picture of `size`, which is one of `count`.
    fn flowing_scale(&self, size: Point, count: usize) -> f64 {
        let by_width = (self.room.x - FLOWING_SLACK) / size.x;
        let by_height = FLOWING_HEIGHT / count as f64 / size.y;
        by_width.min(by_height.clamp(MIN_FLOWING_SCALE, MAX_FLOWING_SCALE))
    }
}

impl Picture<'_> {
    fn figure(&self, scale: f64, tools: Option<&Callback<(Panel, usize), Html>>) -> Html {
        let PanelView { step, number, panel } = self.view;
        let tools = tools.map(|tools| tools.emit((panel.clone(), step.step)));
        html! {
            <figure key={number}>
                <figcaption>
                    {prose(&panel.title)}
                    {tools.unwrap_or_default()}
                </figcaption>
                {self.view.picture(self.bounds, scale)}
            </figure>
        }
    }
}

/// Scrolls each pane to the last thing that is lit in it, or else to what was written last.
fn scroll_to_news(root: &NodeRef) {
    let Some(root) = root.cast::<Element>() else { return };
    let Ok(panes) = root.query_selector_all(".scrolling") else { return };
    for pane in (0..panes.length()).filter_map(|index| panes.item(index)) {
        let pane: Element = pane.unchecked_into();
        let news = last_match(&pane, ".lit, .bad").or_else(|| last_match(&pane, ".newest"));
        if let Some(news) = news {
            scroll_within(&pane, &news);
        }
    }
}

fn last_match(pane: &Element, selector: &str) -> Option<Element> {
    let matches = pane.query_selector_all(selector).ok()?;
    Some(matches.item(matches.length().checked_sub(1)?)?.unchecked_into())
}
