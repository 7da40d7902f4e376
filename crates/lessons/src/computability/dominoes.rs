//! Post's correspondence problem, by hand and by search.

use deltastar_core::computability::post::{self, Domino, Finding, Overhang};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::{Verdict, Word, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Setting;

use crate::builder::{LessonBuilder, PanelId};
use crate::certificate::{is_own, listed, offer};
use crate::error::{LessonError, Result};
use crate::lesson::OfferTarget;
use crate::task::Task;

const ROWS: [&str; 2] = ["top", "bottom"];
const MOST_SHOWN: usize = 300;

pub fn chosen(all: &[Domino], input: &str) -> Result<Vec<usize>> {
    let place = |word: &str| {
        word.parse::<usize>().ok().and_then(|own| own.checked_sub(1)).filter(|&own| own < all.len())
    };
    listed(input)
        .into_iter()
        .map(|word| {
            place(word).ok_or_else(|| {
                LessonError::BadInput(format!(
                    "There is no domino “{word}”. Type numbers from 1 to {}, with spaces between.",
                    all.len()
                ))
            })
        })
        .collect()
}

fn typed(chosen: &[usize]) -> String {
    Vec::from_iter(chosen.iter().map(|place| (place + 1).to_string())).join(" ")
}

fn show_set(all: &[Domino], formatter: &MathFormatter, builder: &mut LessonBuilder) -> PanelId {
    let table = builder.table(
        "The dominoes",
        [Prose::default()].into_iter().chain((1..=all.len().min(MOST_SHOWN)).map(Prose::from)),
    );
    (0..2).for_each(|row| {
        _ = builder.fill(
            table,
            row + 1,
            [ROWS[row].into()]
                .into_iter()
                .chain(all.iter().take(MOST_SHOWN).map(|own| formatter.word(&own[row]))),
        )
    });
    table
}

fn column(builder: &LessonBuilder, table: PanelId, place: usize) -> Vec<crate::PartId> {
    (0..3).filter_map(|row| builder.cell(table, row, place + 1)).collect()
}

/// Lays the dominoes one by one. Returns the overhang, unless the rows disagree.
fn lay(
    all: &[Domino],
    chosen: &[usize],
    set: PanelId,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) -> Option<Overhang> {
    let (strip, mut rows, mut overhang) = (
        builder.strip(if chosen.is_empty() { "" } else { "The two rows" }, []),
        [Word::new(), Word::new()],
        Overhang::default(),
    );
    for (count, &place) in chosen.iter().enumerate() {
        for (row, symbol) in
            (0..2).flat_map(|row| all[place][row].iter().map(move |symbol| (row, symbol)))
        {
            if rows[row].len() < MOST_SHOWN {
                let cell = builder.put(
                    strip,
                    row,
                    rows[row].len(),
                    formatter.word(std::slice::from_ref(symbol)),
                );
                builder.tint(cell, Tone::HUES[place % Tone::HUES.len()]);
            }
            rows[row].push(symbol.clone());
        }
        let Some(next) = overhang.after(&all[place]) else {
            let clash =
                rows[0].iter().zip(&rows[1]).take_while(|(top, bottom)| top == bottom).count();
            builder.mark(
                Vec::from_iter((0..2).filter_map(|row| builder.cell(strip, row, clash))),
                Tone::Reject,
            );
            builder.answer(
                "No match",
                Verdict::Reject,
                prose!(
                    "With domino {} in place {}, the rows differ at symbol {}.",
                    place + 1,
                    count + 1,
                    clash + 1
                ),
            );
            return None;
        };
        overhang = next;
        if count + 1 < chosen.len() {
            builder.mark(column(builder, set, place), Tone::Lit);
            builder.say(prose!("After domino {}, {}.", place + 1, ahead(&overhang, formatter)));
        }
    }
    (!chosen.is_empty() && overhang.symbols.is_empty()).then(|| {
        builder.answer(
            "A match",
            Verdict::Accept,
            prose!(
                "With the dominoes {}, both rows spell {}.",
                typed(chosen),
                formatter.word(&rows[0])
            ),
        )
    });
    Some(overhang)
}

fn ahead(overhang: &Overhang, formatter: &MathFormatter) -> Prose {
    if overhang.symbols.is_empty() {
        "the rows are level".into()
    } else {
        prose!("the {} is ahead by {}", ROWS[overhang.row], formatter.word(&overhang.symbols))
    }
}

fn colour(all: &[Domino], set: PanelId, builder: &mut LessonBuilder) {
    (0..all.len()).for_each(|place| {
        column(builder, set, place)
            .into_iter()
            .skip(1)
            .for_each(|cell| builder.tint(cell, Tone::HUES[place % Tone::HUES.len()]))
    });
}

pub fn by_hand(all: &[Domino], input: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (chosen, set, opening) = (
        chosen(all, input)?,
        show_set(all, &task.formatter, builder),
        "Lay dominoes in a row, each as often as you like, so that the tops and the bottoms spell the same word.",
    );
    colour(all, set, builder);
    (!chosen.is_empty()).then(|| builder.say(opening));
    let overhang = lay(all, &chosen, set, &task.formatter, builder);
    for place in (0..all.len().min(MOST_SHOWN)).filter(|_| overhang.is_some()) {
        let longer = typed(&[&chosen[..], &[place]].concat());
        offer(
            builder,
            if all.len() <= 8 { format!("Add {}", place + 1) } else { String::new() },
            OfferTarget::Input,
            longer,
            builder.cell(set, 0, place + 1),
        );
    }
    chosen
        .split_last()
        .inspect(|own| offer(builder, "Take one back", OfferTarget::Input, typed(own.1), None));
    offer(builder, "Search for a match", Setting::Mode, "solve", None);
    builder.conclude(match overhang {
        _ if chosen.is_empty() => opening.into(),
        Some(overhang) => prose!("Now {}.", ahead(&overhang, &task.formatter)),
        None => "No later domino can mend that.".into(),
    });
    Ok(())
}

pub fn search(all: &[Domino], task: &Task, builder: &mut LessonBuilder) -> Result {
    let (search, formatter, set) = (
        post::search(all, task.size_limit),
        &task.formatter,
        show_set(all, &task.formatter, builder),
    );
    colour(all, set, builder);
    builder.say("All that matters of a row so far is its overhang. The search tries every overhang of one domino, then of two, and so on.");
    let mut useless = Vec::new();
    for imbalance in &search.imbalances {
        let (more, none) = (ROWS[imbalance.row], ROWS[1 - imbalance.row]);
        let claim =
            imbalance.symbol.as_ref().map_or(prose!("is longer in the {}", none), |symbol| {
                prose!("has more of {} in the {}", formatter.symbol(symbol), none)
            });
        let cells = Vec::from_iter(
            imbalance.dominoes.iter().flat_map(|&place| column(builder, set, place)),
        );
        builder.mark(useless.clone(), Tone::Faint);
        builder.mark(cells.clone(), Tone::Reject);
        useless.extend(cells);
        builder.say(prose!(
            "No domino {}{}, so the {} would stay ahead after {}. That rules {} out.",
            if useless.len() > 3 * imbalance.dominoes.len() { "that is left " } else { "" },
            claim,
            more,
            Prose::alternatives(imbalance.dominoes.iter().map(|place| Prose::from(place + 1))),
            deltastar_core::describe::formatter::agreeing(imbalance.dominoes.len(), "it", "them")
        ));
    }
    let table = (!search.levels.is_empty()).then(|| {
        builder.table("The search", ["Dominoes", "New overhangs", "For example"].map(Prose::from))
    });
    for (table, (row, (count, samples))) in
        table.into_iter().cycle().zip((1..=30).zip(&search.levels))
    {
        let sample = samples
            .as_ref()
            .map(|(way, overhang)| {
                prose!(
                    "{}: {}",
                    if way.len() > 8 { "…".to_owned() } else { typed(way) },
                    ahead(overhang, formatter)
                )
            })
            .unwrap_or_default();
        let cells = builder.fill(table, row, [row.into(), (*count).into(), sample]);
        builder.mark(cells, Tone::Lit);
        builder.say(prose!(
            "Rows of {} leave {}.",
            counted(row, "domino").replace("os", "oes"),
            counted(*count, "new overhang")
        ));
    }
    is_own(task).then(|| offer(builder, "Back to arranging by hand", Setting::Mode, "", None));
    let (grounds, sentence) = match search.finding {
        Finding::Match(chosen) => {
            builder.hide(table);
            lay(all, &chosen, set, formatter, builder);
            builder.conclude("No match has fewer dominoes.");
            return Ok(());
        }
        Finding::NotFound(length) => {
            builder.answer(
                "Not found",
                Verdict::Undecided,
                prose!("There is no match of up to {} dominoes. A longer one may exist.", length),
            );
            builder.conclude(
                "The budget is spent. The problem is undecidable, so no budget settles every set.",
            );
            return Ok(());
        }
        Finding::NoneLeft => (
            "Counting rules out every domino.",
            "A match has the same length and the same number of each symbol in both rows.",
        ),
        Finding::Exhausted { is_from_right: false } => (
            "Every overhang that can arise has been tried.",
            "One more domino gives no new overhang, and none levels the rows.",
        ),
        Finding::Exhausted { is_from_right: true } => (
            "Built from the right end, every overhang that can arise has been tried.",
            "From the left the overhangs go on, but from the right they run out.",
        ),
    };
    builder.mark(useless, Tone::Faint);
    builder.answer("There is no match", Verdict::Reject, grounds);
    builder.conclude(sentence);
    Ok(())
}
