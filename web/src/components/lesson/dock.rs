//! What is said at a step, what is asked, and the controls that move through a lesson.

use deltastar_core::describe::grouped;
use deltastar_editor::{Cue, Feedback, LessonPlayer, LessonStatus, Tally};
use deltastar_lessons::{Offer, Question, Step};
use yew::prelude::*;

use super::props::LessonPlayerProps;
use crate::components::run::{Place, liveness, transport, verdict_badge};
use crate::platform::dom::{
    find, focus, focus_in_place, is_typing_elsewhere, submitted_field, submitted_text,
};
use crate::platform::store::use_watch;
use crate::state::lens::Lens;
use crate::widgets::{Icon, button, element, prose};

/// A lesson offers only the first so many speeds. The faster are for runs of millions of steps.
const SPEEDS_OFFERED: usize = 5;

#[component]
pub fn LessonTransport(LessonPlayerProps { lesson_player: store }: &LessonPlayerProps) -> Html {
    use_watch(&store.open);
    let Some(player) = store.read() else { return Html::default() };
    let place = Place {
        step: player.step() as u64,
        last: player.last_step() as u64,
        is_provisional: !player.is_settled(),
        playback: *player.playback(),
        speeds: SPEEDS_OFFERED,
    };
    transport(&place, Html::default(), &store.on(LessonPlayer::cue))
}

#[component]
pub fn LessonNarration(LessonPlayerProps { lesson_player: store }: &LessonPlayerProps) -> Html {
    use_watch(&store.open);
    let root = use_node_ref();
    let player = store.read();
    let turn = player.as_ref().map(|player| {
        let is_right = player.feedback() == Some(&Feedback::Right);
        (player.step(), player.question().is_some(), is_right, player.is_settled())
    });
    use_effect_with((root.clone(), turn), |(root, _)| focus_next_control(root));
    let Some(player) = player else { return Html::default() };

    let question = player.question();
    // While a question is up, it takes the place of the step.
    let step = if question.is_some() { None } else { player.current() };
    let offers = match step {
        Some(step) if player.is_settled() => offer_controls(store, step),
        _ => Vec::new(),
    };
    html! {
        <div class="narration told" ref={root}>
            {sentence(&player, step)}
            if let Some(question) = question.filter(|_| player.is_practice()) {
                {answer_form(store, question, player.step())}
            }
            <div role="status" aria-label="Feedback">{feedback(store, &player)}</div>
            if let Some(class_question) = player.class_question() {
                {element("p", "question", class_question)}
            }
            <p role="status" aria-label="Verdict" class="verdict">
                if let Some(ending) = player.ending() {
                    {verdict_badge(ending.verdict, ending.title.clone().into())}
                    {" "}
                    {prose(&ending.grounds)}
                }
            </p>
            if !offers.is_empty() {
                <div class="options offers" role="group" aria-label="Choices">
                    {Html::from_iter(offers)}
                </div>
            }
            {work(store, player.status())}
        </div>
    }
}

/// Moves the keyboard from the answer to the button that asks the next question, and back.
fn focus_next_control(root: &NodeRef) {
    if let Some(control) = find(root, ".attempt input, .praise button")
        && !is_typing_elsewhere(&control)
    {
        focus_in_place(&control);
    }
}

/// Draws what `step` says, or else the question that is up.
fn sentence(player: &LessonPlayer, step: Option<&Step>) -> Html {
    let formulas = step.map_or(&[][..], |step| &step.formulas);
    let formulas = formulas.iter().map(|formula| element("span", "formula", prose(formula)));
    html! {
        <div class="sentence" aria-live={liveness(player.playback())}>
            if let Some(step) = step {
                {element("p", "", prose(&step.sentence))}
            }
            if let Some(question) = player.question() {
                {element("p", "question", prose(&question.prompt))}
            }
            {element("p", "formulas", formulas.collect::<Html>())}
        </div>
    }
}

fn step_on(store: &Lens<LessonPlayer>) -> Callback<MouseEvent> {
    store.on(|player, _| player.cue(Cue::By(1)))
}

fn answer_form(store: &Lens<LessonPlayer>, question: &Question, step: usize) -> Html {
    let onsubmit = store.on(|player, event: SubmitEvent| {
        player.submit_answer(submitted_text(&event));
        focus(submitted_field(&event).map(Into::into));
    });
    // The key gives each question an empty field.
    html! {
        <form key={step} class="attempt" {onsubmit}>
            <input
                type="text"
                class="math"
                aria-label="Your answer"
                placeholder={question.sample.clone()}
                required=true
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
            />
            <button type="submit" class="primary">{"Check"}</button>
            {button("", "Show me", step_on(store))}
        </form>
    }
}

fn feedback(store: &Lens<LessonPlayer>, player: &LessonPlayer) -> Html {
    let go_on = button("primary", "Go on", step_on(store));
    let is_between_questions =
        player.is_practice() && player.question().is_none() && !player.is_at_end();
    match player.feedback() {
        Some(Feedback::Right) => html! {
            <p class="praise">{Icon::CHECK.view()}{"Right."}{go_on}</p>
        },
        Some(Feedback::Wrong(fault)) => html! {
            <p class="fault">{Icon::CROSS.view()}{element("span", "", prose(fault))}</p>
        },
        None if is_between_questions => element("p", "praise", go_on),
        None => Html::default(),
    }
}

/// Draws a control for each offer with a label. The others are taken by a click on a panel.
fn offer_controls(store: &Lens<LessonPlayer>, step: &Step) -> Vec<Html> {
    let labelled = step.offers.iter().filter(|offer| !offer.label.is_empty());
    labelled
        .map(|offer| match &offer.typed {
            Some(field) => offer_form(store, offer.clone(), field),
            None => offer_button(store, offer.clone()),
        })
        .collect()
}

fn offer_button(store: &Lens<LessonPlayer>, offer: Offer) -> Html {
    let label = element("span", "", prose(&offer.label));
    button("", label, store.take_offer().reform(move |_| offer.clone()))
}

/// Draws an offer whose value ends in what the user types.
fn offer_form(store: &Lens<LessonPlayer>, offer: Offer, [start, sample]: &[String; 2]) -> Html {
    let label = offer.label.to_string();
    let key = format!("{} {start}", offer.value);
    let onsubmit = store.take_offer().reform(move |event: SubmitEvent| Offer {
        value: offer.value.clone() + &submitted_text(&event),
        ..offer.clone()
    });
    html! {
        <form {key} class="attempt" {onsubmit}>
            {label.clone()}
            <input
                type="text"
                class="math"
                aria-label={label}
                ~defaultValue={start.clone()}
                placeholder={sample.clone()}
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
            />
            <button type="submit" class="primary">{"Go"}</button>
        </form>
    }
}

/// Draws how the working out of the lesson stands, unless it is done.
fn work(store: &Lens<LessonPlayer>, status: &LessonStatus) -> Html {
    let try_again = || button("", "Try again", store.on(|player, _| player.work_out()));
    match status {
        LessonStatus::Done => Html::default(),
        LessonStatus::Outdated => element("div", "working late", "Reading…"),
        LessonStatus::Working(progress) => {
            let text = match progress {
                Some(Tally { count, unit }) => {
                    format!("Working it out: {} {unit} so far", grouped(*count as u64))
                }
                None => "Working it out…".to_owned(),
            };
            html! {
                <div class="working late">
                    <progress aria-label="Progress of the construction"/>
                    <span>{text}</span>
                    {button("", "Cancel", store.on(|player, _| player.cancel()))}
                </div>
            }
        }
        LessonStatus::Cancelled => {
            element("div", "working", Html::from_iter(["Cancelled.".into(), try_again()]))
        }
        LessonStatus::Failed(failure) => html! {
            <p class="caution" role="alert">
                {Icon::WARNING.view()}
                <span>{failure.message.clone()}</span>
                if failure.is_passing {
                    {try_again()}
                }
            </p>
        },
    }
}
