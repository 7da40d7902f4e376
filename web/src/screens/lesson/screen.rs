//! Lessons in the workbench: choosing one, the screen around it, and opening what it makes.

use deltastar_formats::{DocumentKind, LessonId, Role, Setting, TypedText};
use deltastar_formats::{Keyword, Link};
use deltastar_lessons::{CATALOGUE, Profile};
use deltastar_lessons::{Entry, Panel, Style};
use yew::prelude::*;

use super::{LessonNarration, LessonSettings, LessonTransport, Panels};
use crate::platform::store::{Store, use_watch};
use crate::screens::share::exports::{LessonPicture, export_lesson_picture};
use crate::state::autosave::Origin;
use crate::state::files;
use crate::state::lesson_player::LessonPlayer;
use crate::state::shell::{Pick, Sheet};
use crate::state::work::Work;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, Icon, Menu, button, element, flag, item};

fn takes_word(method: &Entry) -> bool {
    method.has_field(Setting::Word)
}

impl Workspace {
    /// The open document or slide, as a lesson or an exporter takes it.
    pub fn subject(&self) -> String {
        self.text_editor
            .read()
            .script
            .as_ref()
            .map_or_else(|| deltastar_formats::print(&self.document()), TypedText::saved)
    }

    fn class(&self) -> Option<Profile> {
        let text_editor = self.text_editor.read();
        match (&text_editor.script, &text_editor.sound) {
            (Some(_), sound) => sound.as_ref().map(|sound| sound.1.profile),
            (None, _) => Some(DocumentKind::from(self.document().machine.kind).into()),
        }
    }

    pub fn methods(&self) -> impl Iterator<Item = &'static Entry> + use<> {
        let class = self.class();
        CATALOGUE
            .iter()
            .filter(move |method| class.is_some_and(|class| method.offered_for.admits(class)))
    }

    /// Asks for the second document first, if the method needs one.
    pub fn teach(&self, method: &'static Entry, second: Option<&Work>) {
        if method.second.is_some() && second.is_none() {
            return self.shell.update(|shell| {
                (shell.sheet, shell.picking) = (Some(Sheet::Library), Some(Pick::Second(method)))
            });
        }
        self.show(self.view());
        let mut script =
            TypedText::new(DocumentKind::Lesson, &format!("method: {}\n", method.id.key()));
        script.set(Setting::Title, &self.title());
        if takes_word(method) {
            script.set(Setting::Word, &self.input());
        }
        script.set_document(Role::First, Some(&self.subject()));
        script.set_document(Role::Second, second.map(Work::print).as_deref());
        self.open_lesson(script, self.class());
    }

    /// In the app it opens over its subject, so that Back leads somewhere.
    pub fn open_saved_lesson(&self, mut script: TypedText) {
        let first = script.documents().first().and_then(|first| Work::read(first.source).ok());
        let subject = first.map(|own| own.0).filter(|own| own.kind() != DocumentKind::Lesson);
        let class = subject.as_ref().map(|own| own.kind().into());
        // Its field should show the word that it takes from its subject.
        if script.get(Setting::Word).is_none()
            && LessonId::named(&script.value(Setting::Method))
                .is_some_and(|id| takes_word(Entry::find(id, class)))
        {
            subject.as_ref().and_then(Work::input).inspect(|word| script.set(Setting::Word, word));
        }
        subject
            .into_iter()
            .filter(|_| !self.is_embedded)
            .for_each(|subject| self.open(subject, Origin::Template));
        self.open_lesson(script, class);
    }

    /// Over the open document, which stays as it is.
    pub fn open_lesson(&self, script: TypedText, class: Option<Profile>) {
        let (lesson_player, notation) = (LessonPlayer::new(self.notation()), self.notation());
        lesson_player.update(|lesson_player| {
            lesson_player.class = class;
            lesson_player.load(script, notation);
        });
        self.run_player.update(|run_player| run_player.step_by(0));
        self.shell.update(|shell| {
            (shell.lesson, shell.sheet, shell.picking, shell.notice) =
                (Some(lesson_player), None, None, None)
        });
    }

    fn close_lesson(&self) {
        self.shell.update(|shell| shell.lesson = None);
    }

    /// The lesson that is open, or else that of the open script.
    pub fn lesson_player(&self) -> Option<Store<LessonPlayer>> {
        let text_editor = self.text_editor.read();
        self.shell
            .read()
            .lesson
            .clone()
            .or_else(|| text_editor.script.as_ref().map(|_| text_editor.lesson_player.clone()))
    }
}

#[component]
pub fn Convert(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.text_editor);
    let methods = Vec::from_iter(workspace.methods());
    let mut groups = Vec::from_iter(methods.iter().map(|method| method.group));
    groups.dedup();
    let sections = groups.into_iter().map(|group| {
        let buttons = methods.iter().filter(|method| method.group == group).map(|&method| {
            let label = format!(
                "{}{}",
                method.title,
                if method.second.is_none() || method.title.ends_with('?') { "" } else { "…" }
            );
            button("quiet", label, workspace.on(move |workspace, _| workspace.teach(method, None)))
        });
        element(
            "section",
            "",
            Html::from_iter([element("h3", "", group.title())].into_iter().chain(buttons)),
        )
    });
    let advice = match () {
        () if !workspace.text_editor.read().problems.is_empty() => {
            "The text has an error. Mend it first."
        }
        () if workspace.text_editor.read().is_reading() && methods.is_empty() => {
            "Reading the document…"
        }
        () if methods.is_empty() => "There are no lessons for this kind of document.",
        () => "Each is worked out step by step on your own document, which stays as it is.",
    };
    html! {
        <Dialog title="Convert" class="convert" onclose={workspace.open_sheet(None)}>
            {element("p", "aside", advice)}
            if workspace.text_editor.read().problems.is_empty() { {element("div", "methods", sections.collect::<Html>())} }
        </Dialog>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    pub lesson_player: Store<LessonPlayer>,
    /// Where a result opens, if not here.
    #[prop_or_default]
    pub app_url: Option<AttrValue>,
}

#[component]
pub fn LessonScreen(Props { workspace, lesson_player: store, app_url }: &Props) -> Html {
    use_watch(store);
    let lesson_player = store.read();
    let root = use_node_ref();
    // The button that opened it is gone.
    use_effect_with((root.clone(), workspace.is_embedded), |(root, is_embedded)| {
        root.cast().filter(|_| !is_embedded).inspect(crate::platform::dom::focus_in_place);
    });
    let title = lesson_player
        .lesson
        .as_ref()
        .map(|lesson| &*lesson.title)
        .or(lesson_player.method().map(|method| method.title))
        .unwrap_or("Lesson");
    let lesson = lesson_player
        .lesson
        .clone()
        .filter(|lesson| lesson.product.is_some() && lesson_player.is_settled());
    let result = lesson.map(|lesson| {
        let label =
            format!("Open the {}", lesson.product.as_ref().map_or("", |product| &product.name));
        let class = if lesson_player.step() == lesson_player.last_step() { "primary" } else { "" };
        let app_url = app_url.clone();
        let open = workspace.on(move |workspace, _| match (&lesson.product, &app_url) {
            (Some(product), Some(app_url)) => {
                let link = Link { source: product.source.clone(), ..Link::default() };
                _ = gloo::utils::window()
                    .open_with_url_and_target(&format!("{app_url}#{}", link.fragment()), "_blank");
            }
            (product, _) => product
                .iter()
                .for_each(|product| files::open_lesson_result(workspace, product.source.clone())),
        });
        button(class, label, open)
    });
    let tools = (!workspace.is_embedded).then(|| picture_tools(workspace));
    html! {
        <div class="lesson-screen" ref={root} tabindex="-1">
            <div class="lesson-bar">
                if !workspace.is_embedded {
                    {button("quiet back", Html::from_iter([Icon::LEFT.view(), "Back".into()]), workspace.on(|workspace, _| workspace.close_lesson()))}
                }
                {element("h2", "", title.to_owned())}
                <LessonSettings lesson_player={store.clone()}/>
                <div class="options push-right">
                    if lesson_player.has_questions() {
                        <button type="button" aria-pressed={flag(lesson_player.is_practice)} onclick={store.on(|lesson_player, _| lesson_player.toggle_practice())}>{"Try it yourself"}</button>
                    }
                    {result.unwrap_or_default()}
                </div>
            </div>
            <Panels lesson_player={store.clone()} {tools}/>
            <div class="dock"><LessonNarration lesson_player={store.clone()}/>{element("div", "dock-bar", html! { <LessonTransport lesson_player={store.clone()}/> })}</div>
        </div>
    }
}

/// A menu that exports a lesson's picture.
pub fn picture_tools(workspace: &Workspace) -> Callback<(Panel, usize), Html> {
    let workspace = workspace.clone();
    Callback::from(move |(panel, step): (Panel, usize)| {
        let panel = std::rc::Rc::new(panel);
        let export = |label: &'static str, ending, picture_of: PictureOf| {
            let panel = panel.clone();
            let download = workspace.on(move |workspace, _| {
                if let Some(picture) = picture_of(&panel, step) {
                    export_lesson_picture(workspace, picture);
                }
            });
            item(label, ending, true, download)
        };
        html! {
            <Menu label={Icon::DOWNLOAD.view()} name="Export this picture" class="quiet square">
                {export("Picture as SVG", ".svg", svg_of)}
                {export("Picture as PNG", ".png", png_of)}
                {export("Picture as TikZ", ".tex", tikz_of)}
            </Menu>
        }
    })
}

/// Makes a panel's picture at a step, in one format.
type PictureOf = fn(&Panel, usize) -> Option<LessonPicture<'_>>;

fn svg_of(panel: &Panel, step: usize) -> Option<LessonPicture<'_>> {
    Some(LessonPicture::Svg(panel.artwork(step)?.svg(&panel.title.to_string())))
}

fn png_of(panel: &Panel, step: usize) -> Option<LessonPicture<'_>> {
    Some(LessonPicture::Png(panel.artwork(step)?.svg(&panel.title.to_string())))
}

fn tikz_of(panel: &Panel, _step: usize) -> Option<LessonPicture<'_>> {
    let Style::Picture { tikz, .. } = &panel.style else { return None };
    Some(LessonPicture::Tikz(tikz))
}
