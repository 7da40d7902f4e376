//! Lays a lesson out as one sequence of sentences and panels.

use deltastar_core::describe::Prose;
use deltastar_core::{math, prose};

use crate::lesson::{Lesson, NEVER, Panel, Step, Style};

pub enum Block<'a> {
    Step {
        number: usize,
        step: &'a Step,
    },
    /// A panel as it stands at a step.
    Panel {
        panel: &'a Panel,
        step: usize,
    },
    Ending(Prose),
}

pub fn blocks(lesson: &Lesson) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    for (number, step) in lesson.steps.iter().enumerate() {
        blocks.push(Block::Step { number, step });
        for &id in &step.panels {
            if is_written_at(lesson, id, number) {
                blocks.push(Block::Panel { panel: &lesson.panels[id as usize], step: number });
            }
        }
    }
    if let Some(ending) = &lesson.ending {
        blocks.push(Block::Ending(prose!("{}. {}", ending.title.as_str(), &ending.grounds)));
    }
    blocks
}

/// A panel that never changes is written where it first shows, and any other where it last does.
fn is_written_at(lesson: &Lesson, id: u32, number: usize) -> bool {
    let shows_it = |step: &Step| step.panels.contains(&id);
    let first = lesson.steps.iter().position(shows_it).unwrap_or(0);
    let parts = &lesson.panels[id as usize].parts;
    let is_still =
        parts.iter().all(|part| part.steps.start as usize <= first && part.steps.end == NEVER);
    if is_still { number == first } else { !lesson.steps.get(number + 1).is_some_and(shows_it) }
}

/// Returns a panel's text at a step: several columns for a table, and otherwise one.
pub fn grid(panel: &Panel, step: usize) -> Vec<Vec<Prose>> {
    let columns = panel.columns() as usize;
    let mut grid = Vec::new();
    for row in panel.rows(&|place| panel.parts[place as usize].steps.contains(&(step as u32))) {
        let mut texts = row.iter().map(|&(_, _, text)| text.clone());
        grid.push(match panel.style {
            Style::Lines => vec![Prose::join(texts, &Prose::default())],
            Style::Strip => vec![Prose::join(texts, &Prose::math(" "))],
            Style::Rules => {
                let left = texts.next().unwrap_or_default();
                vec![math!("{} → {}", left, Prose::join(texts, &Prose::math(" | ")))]
            }
            Style::Table | Style::Triangle | Style::Picture { .. } => {
                let mut cells = vec![Prose::default(); columns];
                for &(_, column, text) in row.iter().rev() {
                    cells[column as usize] = text.clone();
                }
                cells
            }
        });
    }
    grid
}
