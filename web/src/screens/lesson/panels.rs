//! The boards of a step: pictures as large as they fit, writing beside them, and strips beneath.

use deltastar_diagram::{Point, Rect};
use deltastar_lessons::{Panel, Style};
use web_sys::Element;
use yew::prelude::*;

use super::parts::Sight;
use crate::platform::dom::{font_size, scroll_within, style_of, use_size};
use crate::platform::store::{Store, use_watch};
use crate::state::lesson_player::LessonPlayer;
use crate::widgets::{element, prose};

const MARGIN: f64 = 14.0;
/// For the usual font size of 14 pixels.
const SCALES: std::ops::RangeInclusive<f64> = 0.42..=1.15;
/// What a phone shows of the pictures at once.
const FLOWING_HEIGHT: f64 = 330.0;
const CAPTION: f64 = 30.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lesson_player: Store<LessonPlayer>,
    /// Gives the controls beside a picture's title.
    #[prop_or_default]
    pub tools: Option<Callback<(Panel, usize), Html>>,
}

/// Where to break the pictures into rows so that they can be largest, and the scale that they then have.
fn arrange(sizes: &[Point], room: Point, caption: f64) -> (Vec<usize>, f64) {
    let breaks = (0..1_usize << sizes.len().saturating_sub(1).min(5)).map(|breaks| {
        let rows = Vec::from_iter(
            (0..sizes.len())
                .map(|place| (breaks & ((1 << place.min(5)) - 1)).count_ones() as usize),
        );
        let mut extents = vec![Point::default(); breaks.count_ones() as usize + 1];
        for (&row, size) in rows.iter().zip(sizes) {
            extents[row] = Point::new(extents[row].x + size.x + 16.0, extents[row].y.max(size.y));
        }
        let (width, height) = extents
            .iter()
            .fold((1.0_f64, 1.0), |(width, height), row| (width.max(row.x), height + row.y));
        (rows, (room.x / width).min((room.y - caption * extents.len() as f64) / height))
    });
    breaks
        .reduce(|best, other| if other.1 > best.1 * 1.05 { other } else { best })
        .unwrap_or_default()
}

#[component]
pub fn Panels(Props { lesson_player: store, tools }: &Props) -> Html {
    use_watch(store);
    let (root, easel) = (use_node_ref(), use_node_ref());
    let room = use_size(&easel).unwrap_or(Point::new(600.0, 400.0));
    let lesson_player = store.read();
    use_effect_with(
        (
            root.clone(),
            lesson_player.step(),
            lesson_player.lesson.clone(),
            lesson_player.question().is_some(),
            room,
        ),
        |(root, ..)| show_lit(root),
    );
    let (question, step) = (lesson_player.question(), lesson_player.current());
    let (numbers, marks) = match (question, step) {
        (Some(question), _) => (&question.panels[..], &question.marks[..]),
        (None, Some(step)) => (&step.panels[..], &step.marks[..]),
        (None, None) => Default::default(),
    };
    let sight = Sight {
        step: lesson_player.step(),
        early: question.map_or(&[], |question| &question.early),
        marks: marks.iter().copied().collect(),
        offers: step
            .filter(|_| question.is_none() && lesson_player.is_settled())
            .map_or(&[], |step| &step.offers),
        take: LessonPlayer::taking(store),
    };
    let boards = Vec::from_iter(numbers.iter().filter_map(|&number| {
        Some((number, lesson_player.lesson.as_ref()?.panels.get(number as usize)?))
    }));
    let pictures: Vec<(u32, &Panel, Rect)> =
        Vec::from_iter(boards.iter().filter_map(|&(number, board)| match board.style {
            Style::Picture { bounds, .. } => Some((number, board, bounds.grown(MARGIN))),
            _ => None,
        }));
    let zoom = root.cast().and_then(|root| font_size(&root)).unwrap_or(14.0) / 14.0;
    // On a narrow screen the page scrolls, so each picture may take the whole width.
    let flows = root.cast().is_some_and(|root| style_of(&root, "--flows").as_deref() == Some("1"));
    let tallest = FLOWING_HEIGHT / pictures.len() as f64;
    let (rows, shared) =
        arrange(&Vec::from_iter(pictures.iter().map(|own| own.2.size())), room, CAPTION * zoom);
    let figure = |&(number, board, bounds): &(u32, &Panel, Rect)| {
        let scale = if flows {
            ((room.x - 2.0) / bounds.size().x).min((tallest / bounds.size().y).clamp(0.6, 0.85))
        } else {
            shared
        }
        .clamp(*SCALES.start(), SCALES.end() * zoom);
        let tools = tools.as_ref().map(|tools| tools.emit((board.clone(), lesson_player.step())));
        html! { <figure key={number}><figcaption>{prose(&board.title)}{tools.unwrap_or_default()}</figcaption>{sight.picture(number, board, bounds, scale)}</figure> }
    };
    let placed = Vec::from_iter(
        pictures
            .iter()
            .zip(rows)
            .enumerate()
            .map(|(place, (picture, row))| (if flows { place } else { row }, picture)),
    );
    let rows = placed
        .chunk_by(|a, b| a.0 == b.0)
        .map(|row| element("div", "row", Html::from_iter(row.iter().map(|own| figure(own.1)))));
    let written = |is_strip: bool| {
        let chosen = boards.iter().filter(|own| {
            !matches!(own.1.style, Style::Picture { .. })
                && (own.1.style == Style::Strip) == is_strip
        });
        Html::from_iter(chosen.map(|&(number, board)| html! {
            <figure key={number}>
                <figcaption>{prose(&board.title)}</figcaption>
                <div class="scrolling" role="group" aria-label={board.title.to_string()} tabindex="0">{sight.writing(number, board)}</div>
            </figure>
        }))
    };
    html! {
        <div class={classes!("boards", pictures.is_empty().then_some("no-pictures"))} ref={root} aria-busy={crate::widgets::flag(!lesson_player.is_settled())}>
            <div class="easel" ref={easel}><div class="scrolling" tabindex={(shared < *SCALES.start()).then_some("0")}>{rows.collect::<Html>()}</div></div>
            {element("div", "writings", written(false))}
            {element("div", "ribbons", written(true))}
        </div>
    }
}

/// Scrolls each pane to the last thing that is lit in it, or else to what was written last.
fn show_lit(root: &NodeRef) {
    let Some(panes) =
        root.cast::<Element>().and_then(|root| root.query_selector_all(".scrolling").ok())
    else {
        return;
    };
    for pane in (0..panes.length()).filter_map(|place| panes.item(place)) {
        let pane: Element = wasm_bindgen::JsCast::unchecked_into(pane);
        let lit = pane
            .query_selector_all(".lit, .bad")
            .ok()
            .and_then(|all| all.item(all.length().checked_sub(1)?));
        let lit = lit.or_else(|| pane.query_selector(".newest").ok()?.map(Into::into));
        lit.inspect(|lit| scroll_within(&pane, wasm_bindgen::JsCast::unchecked_ref(lit)));
    }
}
