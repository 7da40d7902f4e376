//! Sharing: the link, its QR code, and the snippets that embed the document.

use deltastar_core::describe::{Notation, grouped};
use deltastar_formats::Link;
use deltastar_formats::Role;
use gloo::utils::window;
use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::{HtmlInputElement, Url};
use yew::prelude::*;

use crate::platform::clipboard;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{Dialog, button, element, select, tabs};

/// Beyond this, some mail and chat programs cut links short.
const LONGEST_SAFE_LINK: usize = 8000;
const MODES: [(&str, &str, u32); 3] =
    [("player", "Player", 520), ("figure", "Still figure", 300), ("editor", "Editor", 720)];
const CONTENTS: [&str; 3] =
    ["The exercise", "The exercise with this answer", "A student copy, without the solution"];
const THEMES: [(&str, &str); 3] =
    [("light", "Light"), ("dark", "Dark"), ("auto", "Reader’s theme")];

/// The address of a file of this site.
fn site_url(file: &str) -> String {
    Url::new_with_base(file, &window().location().href().unwrap_or_default())
        .map(|url| url.href())
        .unwrap_or_default()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

fn script_snippet(link: &Link, mode: &str, theme: &str) -> String {
    let preset = Notation::PRESETS
        .iter()
        .find(|preset| Some(preset.2) == link.notation)
        .map(|preset| preset.0.to_owned());
    let attributes = [
        ("mode", Some(mode.to_owned()).filter(|_| mode != "player")),
        ("theme", Some(theme.to_owned()).filter(|_| theme != "light")),
        ("notation", preset.or(link.notation.map(Notation::code))),
        ("slide", (link.slide > 0).then(|| (link.slide + 1).to_string())),
        ("step", (link.step > 0).then(|| link.step.to_string())),
    ];
    let attributes = String::from_iter(
        attributes.into_iter().filter_map(|(name, value)| Some(format!(" {name}=\"{}\"", value?))),
    );
    format!(
        "<script type=\"module\" src=\"{}\"></script>\n<delta-star{attributes}>\n{}</delta-star>",
        site_url("embed.js"),
        escaped(&link.source)
    )
}

fn qr_code(text: &str) -> Option<Html> {
    const MARGIN: i32 = 4;
    let code = QrCode::encode_text(text, QrCodeEcc::Low).ok()?;
    let cells = (0..code.size())
        .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
        .filter(|&(x, y)| code.get_module(x, y));
    let d = String::from_iter(cells.map(|(x, y)| format!("M{x} {y}h1v1h-1z")));
    let side = code.size() + 2 * MARGIN;
    Some(
        html! { <svg role="img" aria-label="QR code of the link" viewBox={format!("-{MARGIN} -{MARGIN} {side} {side}")}><path {d}/></svg> },
    )
}

#[component]
pub fn Share(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let is_from_start = use_state(|| false);
    let has_moved = *use_memo((), |()| workspace.slide() > 0 || workspace.link().step > 0);
    let exercise = workspace.exercise().filter(|_| workspace.shell.read().lesson.is_none());
    let has_solution =
        exercise.as_ref().is_some_and(|script| script.document(Role::Solution).is_some());
    let (content, student_copy) = (use_state(|| 0), use_state(|| None::<Result<String, String>>));
    use_effect_with(
        (workspace.clone(), student_copy.setter(), has_solution),
        |(workspace, copy, has_solution)| {
            let (workspace, copy) = (workspace.clone(), copy.clone());
            has_solution.then(|| {
                wasm_bindgen_futures::spawn_local(async move {
                    copy.set(Some(
                        super::making::student_copy(&workspace)
                            .await
                            .map_err(|error| error.to_string()),
                    ))
                })
            });
        },
    );
    let source = exercise.as_ref().and_then(|script| match *content {
        0 => Some(crate::state::open_exercise::untouched(script).saved()),
        1 => None,
        // Until the copy is there, the link must not give the solution away.
        _ => Some((*student_copy).clone().and_then(Result::ok).unwrap_or_default()),
    });
    let has_moved = has_moved && source.is_none();
    let made = use_memo((*is_from_start, source), |(is_from_start, source)| {
        let link = match source.clone() {
            Some(source) => Link { source, notation: workspace.link().notation, ..Link::default() },
            None if *is_from_start => Link { slide: 0, step: 0, ..workspace.link() },
            None => workspace.link(),
        };
        let fragment = link.fragment();
        let url = format!("{}#{fragment}", site_url("./"));
        (link, fragment, qr_code(&url), url)
    });
    let (link, fragment, qr, url) = &*made;
    let (is_frame, mode, theme) = (use_state(|| false), use_state(|| 0), use_state(|| 0));
    let (is_enlarged, copied) = (use_state(|| false), use_state(|| ("", true)));
    let ((mode_key, _, height), (theme_key, _)) = (MODES[*mode], THEMES[*theme]);
    let height = if exercise.is_some() {
        820
    } else if workspace.is_drawing() {
        height
    } else {
        height + 160
    };
    let frame_url =
        format!("{}?mode={mode_key}&theme={theme_key}#{fragment}", site_url("embed.html"));
    let snippet = if *is_frame {
        let title = escaped(
            &Some(workspace.front().title())
                .filter(|title| !title.is_empty())
                .unwrap_or("Machine".into()),
        )
        .replace('"', "&quot;");
        format!(
            "<iframe src=\"{}\" title=\"{title}\" width=\"100%\" height=\"{height}\" style=\"border:0\" allowfullscreen></iframe>",
            escaped(&frame_url)
        )
    } else {
        script_snippet(link, mode_key, theme_key)
    };
    let copy = |label: &'static str, text: String| {
        let shown = match *copied {
            (done, true) if done == label => "Copied",
            (done, false) if done == label => "Select it and press Ctrl+C",
            _ => label,
        };
        let copied = copied.setter();
        button(
            "primary",
            shown,
            Callback::from(move |_| {
                clipboard::write(&text, {
                    let copied = copied.clone();
                    move |worked| copied.set((label, worked))
                })
            }),
        )
    };
    let select_all = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let enlarge = Callback::from({
        let is_enlarged = is_enlarged.clone();
        move |_| is_enlarged.set(!*is_enlarged)
    });
    let caution = (url.len() > LONGEST_SAFE_LINK).then(|| {
        format!(
            " At {} characters it is too long for some mail and chat programs; a file is safer.",
            grouped(url.len() as u64)
        )
    });
    let forms = vec![(false, "Script tag".into()), (true, "Iframe".into())];
    let choose = |state: &UseStateHandle<usize>| {
        let state = state.setter();
        Callback::from(move |place| state.set(place))
    };
    html! {
        <Dialog title="Share" class={if *is_enlarged { "share enlarged" } else { "share" }} onclose={workspace.open_sheet(None)}>
            <section class="link-section">
                <div>
                    {element("h3", "", "Link")}
                    if exercise.is_some() {
                        {select("What to share", CONTENTS[..2 + usize::from(has_solution)].iter().map(|&own| own.to_owned()).collect(), *content, choose(&content))}
                        if has_solution { {element("p", "aside", match (*content, &*student_copy) {
                            (2, None) => "Making the student copy…".to_owned(),
                            (2, Some(Err(cause))) => cause.clone(),
                            (2, _) => "The student copy checks only test words drawn from the solution. Grade for marks with your own copy.".to_owned(),
                            _ => "The solution is inside this link and its snippet, and anyone who has the link can extract it.".to_owned(),
                        })} }
                    }
                    <div class="copyable">
                        <input type="text" readonly=true aria-label="Link" value={url.clone()} onfocus={select_all}/>{copy("Copy link", url.clone())}
                    </div>
                    if has_moved {
                        <label><input type="checkbox" checked={*is_from_start} onchange={move |_| is_from_start.set(!*is_from_start)}/>{" Open at the start, not at this step"}</label>
                    }
                    <p class="aside">{"The link holds the whole document and its word. Nothing is uploaded, and later changes need a new link."}{caution.unwrap_or_default()}</p>
                </div>
                if let Some(qr) = qr {
                    <div class="qr">{qr.clone()}{button("link", if *is_enlarged { "Make it small again" } else { "Show it large" }, enlarge)}</div>
                } else {
                    {element("p", "aside qr", "This document is too large for a QR code.")}
                }
            </section>
            <section class="embed-section">
                <div>
                    {element("h3", "", "In a course page")}
                    <div class="options">
                        {tabs("Form of embedding", forms, *is_frame, &Callback::from({ let is_frame = is_frame.setter(); move |form| is_frame.set(form) }))}
                        if exercise.is_none() { {select("Mode", MODES.map(|mode| mode.1.to_owned()).into(), *mode, choose(&mode))} }
                        {select("Theme", THEMES.map(|theme| theme.1.to_owned()).into(), *theme, choose(&theme))}
                    </div>
                    <textarea readonly=true aria-label="Snippet" value={snippet.clone()} wrap={if *is_frame { "soft" } else { "off" }} spellcheck="false"/>
                    <div class="options">{copy("Copy snippet", snippet)}<a href="course.html" target="_blank">{"See a sample page"}</a></div>
                    {element("p", "aside", if *is_frame { "For learning platforms that strip scripts." } else { "One script tag serves every machine on a page." })}
                </div>
                <div>{element("h3", "", "Preview")}{Html::from_iter([html! { <iframe key={frame_url.clone()} title="Preview" src={frame_url.clone()} allowfullscreen=true/> }])}</div>
            </section>
        </Dialog>
    }
}
