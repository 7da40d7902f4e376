//! The screen of a lesson that is open.

use deltastar_editor::LessonPlayer;
use deltastar_formats::Link;
use gloo::utils::window;
use yew::prelude::*;

use crate::components::file_problems::file_problems;
use crate::components::lesson::{
    LessonNarration, LessonSettings, LessonTransport, Panels, picture_menu,
};
use crate::platform::dom::focus_in_place;
use crate::platform::store::use_watch;
use crate::state::files;
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, button, element, flag};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    /// The address at which the lesson's result opens, if that is not here.
    #[prop_or_default]
    pub app_url: Option<AttrValue>,
}

#[component]
pub fn LessonScreen(Props { workspace, app_url }: &Props) -> Html {
    use_watch(&workspace.open);
    let root = use_node_ref();
    // The button that opened the lesson is gone, and the keyboard with it.
    use_effect_with((root.clone(), workspace.is_embedded), |(root, is_embedded)| {
        if let Some(root) = root.cast().filter(|_| !is_embedded) {
            focus_in_place(&root);
        }
    });
    let lens = &workspace.lesson_player;
    let Some(player) = lens.read() else { return Html::default() };
    let tools = (!workspace.is_embedded).then(|| picture_menu(workspace));
    html! {
        <div class="lesson-screen" ref={root} tabindex="-1">
            <div class="lesson-bar">
                if !workspace.is_embedded {
                    {back_button(workspace)}
                }
                {element("h2", "", title(&player).to_owned())}
                <LessonSettings lesson_player={lens.clone()}/>
                <div class="options push-right">
                    if player.has_questions() {
                        {practice_button(workspace, &player)}
                    }
                    {result_button(workspace, &player, app_url.clone())}
                </div>
            </div>
            {file_problems(player.problems())}
            <Panels lesson_player={lens.clone()} {tools}/>
            <div class="dock">
                <LessonNarration lesson_player={lens.clone()}/>
                <div class="dock-bar"><LessonTransport lesson_player={lens.clone()}/></div>
            </div>
        </div>
    }
}

fn title(player: &LessonPlayer) -> &str {
    match player.lesson() {
        Some(lesson) => &lesson.title,
        None => player.entry().map_or("Lesson", |entry| entry.title),
    }
}

fn back_button(workspace: &Workspace) -> Html {
    let label = Html::from_iter([Icon::LEFT.view(), "Back".into()]);
    button("quiet back", label, workspace.open.on(|open, _| open.close_lesson()))
}

fn practice_button(workspace: &Workspace, player: &LessonPlayer) -> Html {
    let onclick = workspace.lesson_player.on(|player, _| player.toggle_practice());
    html! {
        <button type="button" aria-pressed={flag(player.is_practice())} {onclick}>
            {"Try it yourself"}
        </button>
    }
}

/// Offers to open what the lesson makes, if it makes anything.
fn result_button(workspace: &Workspace, player: &LessonPlayer, app_url: Option<AttrValue>) -> Html {
    let Some(lesson) = player.lesson().filter(|_| player.is_settled()).cloned() else {
        return Html::default();
    };
    let Some(product) = &lesson.product else { return Html::default() };
    let label = format!("Open the {}", product.name);
    // The source may be large, so it is copied only on a click.
    let open = workspace.on(move |workspace, _| {
        if let Some(product) = &lesson.product {
            open_result(workspace, product.source.clone(), app_url.as_deref());
        }
    });
    button(if player.is_at_end() { "primary" } else { "" }, label, open)
}

fn open_result(workspace: &Workspace, source: String, app_url: Option<&str>) {
    let Some(app_url) = app_url else { return files::open_lesson_result(workspace, source) };
    let link = Link { source, ..Link::default() };
    _ = window().open_with_url_and_target(&format!("{app_url}#{}", link.fragment()), "_blank");
}
