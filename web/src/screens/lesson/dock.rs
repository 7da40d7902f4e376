//! What is said at a step, what is asked, and the controls that move through a lesson.

use deltastar_core::describe::grouped;
use deltastar_lessons::{Offer, Question};
use yew::prelude::*;

use super::LessonPlayerProps;
use crate::platform::dom::{find, focus, focus_in_place, submitted_field, submitted_text};
use crate::platform::store::{Store, use_watch};
use crate::screens::machine::run::{Cue, Place, transport, verdict_icon};
use crate::state::lesson_player::{LessonPlayer, State};
use crate::widgets::{Icon, button, element, prose};

/// The faster speeds are for runs of millions of steps.
const SPEEDS: usize = 5;

#[component]
pub fn LessonTransport(LessonPlayerProps { lesson_player: store }: &LessonPlayerProps) -> Html {
    use_watch(store);
    let lesson_player = store.read();
    let place = Place {
        step: lesson_player.step() as u64,
        last: lesson_player.last_step() as u64,
        is_provisional: !lesson_player.is_settled(),
        is_playing: lesson_player.is_playing(),
        speed: lesson_player.speed,
        speeds: SPEEDS,
    };
    transport(&place, Html::default(), &store.on(LessonPlayer::cue))
}

#[component]
pub fn LessonNarration(LessonPlayerProps { lesson_player: store }: &LessonPlayerProps) -> Html {
    use_watch(store);
    let (lesson_player, root) = (store.read(), use_node_ref());
    let question = lesson_player.question();
    // The keyboard goes from the answer to the button that asks the next question, and back.
    use_effect_with(
        (
            root.clone(),
            lesson_player.step(),
            question.is_some(),
            lesson_player.feedback == Some(Ok(())),
            lesson_player.is_settled(),
        ),
        |(root, ..)| {
            find(root, ".attempt input, .praise button")
                .filter(|field| !crate::platform::dom::is_typing_elsewhere(field))
                .inspect(focus_in_place);
        },
    );
    let step = lesson_player.current().filter(|_| question.is_none());
    let formulas = step
        .iter()
        .flat_map(|step| &step.formulas)
        .map(|formula| element("span", "formula", prose(formula)));
    let offers = step
        .iter()
        .flat_map(|step| &step.offers)
        .filter(|offer| !offer.label.is_empty() && lesson_player.is_settled())
        .map(|offer| {
            let own = offer.clone();
            match &offer.typed {
                Some(field) => typed_offer(store, own, field),
                None => button(
                    "",
                    element("span", "", prose(&offer.label)),
                    LessonPlayer::taking(store).reform(move |_| own.clone()),
                ),
            }
        });
    let offers = Vec::from_iter(offers);
    let go_on =
        || button("primary", "Go on", store.on(|lesson_player, _| lesson_player.cue(Cue::By(1))));
    let verdict = lesson_player.ending().map(|ending| html! {
        <><strong class={classes!("badge", ending.verdict.key())}>{verdict_icon(ending.verdict)}{ending.title.clone()}</strong>{" "}{prose(&ending.grounds)}</>
    });
    html! {
        <div class="narration told" ref={root}>
            <div class="sentence" aria-live={if lesson_player.is_playing() && lesson_player.speed > 1 { "off" } else { "polite" }}>
                {Html::from_iter(step.map(|step| element("p", "", prose(&step.sentence))))}
                {Html::from_iter(question.map(|question| element("p", "question", prose(&question.prompt))))}
                {element("p", "formulas", formulas.collect::<Html>())}
            </div>
            {Html::from_iter(question.filter(|_| lesson_player.is_practice).map(|question| attempt(store, question, lesson_player.step())))}
            <div role="status" aria-label="Feedback">
                {match &lesson_player.feedback {
                    Some(Ok(())) => html! { <p class="praise">{Icon::CHECK.view()}{"Right."}{go_on()}</p> },
                    Some(Err(fault)) => html! { <p class="fault">{Icon::CROSS.view()}{element("span", "", prose(fault))}</p> },
                    None if lesson_player.is_practice && question.is_none() && lesson_player.step() < lesson_player.last_step() => element("p", "praise", go_on()),
                    None => Html::default(),
                }}
            </div>
            if lesson_player.is_holding_back() { {element("p", "question", if lesson_player.step() == lesson_player.last_step() { "What is the answer?" } else { "What is the next step?" })} }
            <p role="status" aria-label="Verdict" class="verdict">{verdict.unwrap_or_default()}</p>
            if !offers.is_empty() { <div class="options offers" role="group" aria-label="Choices">{Html::from_iter(offers)}</div> }
            {work(store, &lesson_player.state)}
        </div>
    }
}

fn attempt(store: &Store<LessonPlayer>, question: &Question, step: usize) -> Html {
    let onsubmit = store.on(move |lesson_player, event: SubmitEvent| {
        lesson_player.answer(submitted_text(&event));
        focus(submitted_field(&event).map(Into::into));
    });
    html! {
        <form key={step} class="attempt" {onsubmit}>
            <input type="text" class="math" aria-label="Your answer" placeholder={question.sample.clone()} required=true spellcheck="false" autocomplete="off" autocapitalize="off"/>
            <button type="submit" class="primary">{"Check"}</button>
            {button("", "Show me", store.on(|lesson_player, _| lesson_player.cue(Cue::By(1))))}
        </form>
    }
}

fn typed_offer(store: &Store<LessonPlayer>, offer: Offer, [start, sample]: &[String; 2]) -> Html {
    let (label, key) = (offer.label.to_string(), format!("{} {start}", offer.value));
    let onsubmit = LessonPlayer::taking(store).reform(move |event: SubmitEvent| Offer {
        value: offer.value.clone() + &submitted_text(&event),
        ..offer.clone()
    });
    html! {
        <form {key} class="attempt" {onsubmit}>
            {label.clone()}
            <input type="text" class="math" aria-label={label} ~defaultValue={start.clone()} placeholder={sample.clone()} spellcheck="false" autocomplete="off" autocapitalize="off"/>
            <button type="submit" class="primary">{"Go"}</button>
        </form>
    }
}

fn work(store: &Store<LessonPlayer>, state: &State) -> Html {
    let again = || button("", "Try again", store.on(|lesson_player, _| lesson_player.work_out()));
    match state {
        State::Done => Html::default(),
        State::Outdated => element("div", "working late", "Reading…"),
        State::Working { progress, .. } => html! {
            <div class="working late">
                <progress aria-label="Progress of the construction"/>
                <span>{progress.as_ref().map_or("Working it out…".to_owned(), |(count, unit)| format!("Working it out: {} {unit} so far", grouped(*count as u64)))}</span>
                {button("", "Cancel", store.on(|lesson_player, _| lesson_player.cancel()))}
            </div>
        },
        State::Cancelled => {
            element("div", "working", Html::from_iter(["Cancelled.".into(), again()]))
        }
        State::Refused(cause) => html! {
            <p class="caution" role="alert">{Icon::WARNING.view()}<span>{cause.clone()}</span> if cause.contains("fetched") { {again()} }</p>
        },
    }
}
