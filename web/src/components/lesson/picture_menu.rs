//! The menu that exports one of a lesson's pictures.

use std::rc::Rc;

use deltastar_lessons::{Panel, Style};
use yew::prelude::*;

use crate::state::exports::{LessonPicture, export_lesson_picture};
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, Menu, item};

/// Returns what draws the menu for a panel at a step.
pub fn picture_menu(workspace: &Workspace) -> Callback<(Panel, usize), Html> {
    let workspace = workspace.clone();
    Callback::from(move |(panel, step): (Panel, usize)| {
        let panel = Rc::new(panel);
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
