//! The input of a typed document, and the controls that step through its own lesson.

use deltastar_editor::{Playback, TextEditor};
use yew::prelude::*;

use crate::components::guides::{Input, guide};
use crate::components::lesson::{LessonNarration, LessonTransport};
use crate::components::run::word_field;
use crate::platform::store::use_watch;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::element;

#[component]
pub fn TextDock(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.open);
    let Some(editor) = workspace.text_editor.read() else { return Html::default() };
    html! {
        <div class="dock">
            <div class="dock-bar">
                if let Some(input) = guide(editor.text().kind()).input {
                    {input_field(workspace, &editor, input)}
                }
                <LessonTransport lesson_player={workspace.lesson_player.clone()}/>
            </div>
            if editor.errors().is_empty() {
                <LessonNarration lesson_player={workspace.lesson_player.clone()}/>
            } else {
                <div class="narration told">
                    {element("p", "aside", "Mend the error, and this will be worked out again.")}
                </div>
            }
        </div>
    }
}

fn input_field(workspace: &Workspace, editor: &TextEditor, input: Input) -> Html {
    let placeholder = if input == Input::Word { editor.notation().empty_word } else { ' ' };
    let onchange = workspace.on(|workspace, word: String| workspace.set_input(&word));
    let onsubmit = workspace.lesson_player.on(|player, ()| player.seek(Playback::END));
    word_field(input.label(), editor.input(), placeholder, &onchange, &onsubmit)
}
