//! The worst time and space of one or two machines, plotted by the length of the input.

use deltastar_core::complexity::growth::{Profile, Worst, fit, profile};
use deltastar_core::describe::formatter::counted;
use deltastar_core::describe::{Prose, grouped};
use deltastar_core::{Program, Verdict, math, prose};
use deltastar_diagram::{Point, Tone};
use deltastar_formats::MachineDocument;

use crate::PartId;
use crate::builder::{LessonBuilder, Sketch};
use crate::error::Result;
use crate::task::Task;

const SIZE: Point = Point::new(340.0, 270.0);
const TONES: [Tone; 2] = [Tone::Violet, Tone::Teal];
type Measure = fn(&Worst) -> u64;
const MEASURES: [(&str, Measure); 2] =
    [("Time, in steps", |own| own.steps), ("Space, in cells visited", |own| own.cells)];

/// One machine on one plot.
struct Series {
    dots: Vec<PartId>,
    curve: Vec<PartId>,
    growth: Option<&'static str>,
}

/// 1, 2 or 5 times a power of ten, for at most five intervals.
fn tick(max: u64) -> u64 {
    (0..19)
        .flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)))
        .find(|step| step * 5 >= max)
        .unwrap_or(1)
}

fn plot(title: &str, all: &[Vec<(u64, bool)>], builder: &mut LessonBuilder) -> Vec<Series> {
    let (longest, max) = (
        all.iter().map(|own| own.len() as u64).max().unwrap_or(0).max(2) - 1,
        all.iter().flatten().map(|own| own.0).max().unwrap_or(0).max(1),
    );
    let (top, mut sketch) = (max.next_multiple_of(tick(max)), Sketch::default());
    let at = |length: usize, value: f64| {
        Point::new(
            SIZE.x * length as f64 / longest as f64,
            -SIZE.y * (value / top as f64).clamp(0.0, 1.04),
        )
    };
    let grid = Vec::from_iter((0..=top).step_by(tick(max) as usize).map(|value| {
        let (left, label) = (at(0, value as f64), Prose::math(grouped(value)));
        sketch.text(left - Point::new(12.0 + 4.0 * grouped(value).len() as f64, 0.0), &label, 15.0);
        sketch.line(&[left, left + Point::new(SIZE.x, 0.0)])
    }));
    (0..=longest as usize).step_by(tick(longest).min(10) as usize).for_each(|length| {
        _ = sketch.text(
            at(length, 0.0) + Point::new(0.0, 18.0),
            &Prose::math(length.to_string()),
            15.0,
        )
    });
    sketch.text(Point::new(SIZE.x + 24.0, 18.0), &math!("n"), 19.0);
    let mut label_height = None::<f64>;
    let drawn = Vec::from_iter(all.iter().map(|values| {
        let fitted = fit(&Vec::from_iter(values.iter().map(|own| own.0)));
        let curve = Vec::from_iter(fitted.iter().flat_map(|(name, fitted)| {
            let points =
                Vec::from_iter(fitted.iter().enumerate().map(|(length, &value)| at(length, value)));
            let end = points[points.len() - 1];
            let height = label_height
                .replace(end.y)
                .filter(|other| (other - end.y).abs() < 24.0)
                .map_or(end.y, |other| other - 24.0);
            [
                sketch.line(&points),
                sketch.text(
                    Point::new(end.x + 20.0 + 4.0 * name.chars().count() as f64, height.min(-12.0)),
                    &Prose::math(*name),
                    21.0,
                ),
            ]
        }));
        let dots =
            Vec::from_iter(values.iter().enumerate().map(|(length, &(value, is_exhaustive))| {
                sketch.dot(at(length, value as f64), is_exhaustive)
            }));
        sketch
            .outline
            .push((0, Prose::commas(values.iter().map(|own| Prose::math(own.0.to_string())))));
        (dots, curve, fitted.map(|own| own.0))
    }));
    let parts = builder.sketch(title, sketch).1;
    grid.into_iter().skip(1).for_each(|place| builder.tint(parts[place], Tone::Faint));
    let series = drawn.into_iter().zip(TONES).map(|((dots, curve, growth), tone)| {
        let [dots, curve] = [dots, curve]
            .map(|places| Vec::from_iter(places.into_iter().map(|place| parts[place])));
        dots.iter().chain(&curve).for_each(|&part| builder.tint(part, tone));
        builder.conceal([&dots[..], &curve].concat());
        Series { dots, curve, growth }
    });
    series.collect()
}

pub fn teach(documents: &[&MachineDocument], task: &Task, builder: &mut LessonBuilder) -> Result {
    let profiles = Vec::from_iter(
        documents.iter().map(|own| profile(&Program::new(own.machine.clone()), task.size_limit)),
    );
    let title = |place: usize| {
        Some(documents[place].title.clone())
            .filter(|own| !own.is_empty())
            .unwrap_or(format!("Machine {}", place + 1))
    };
    let plots = MEASURES.map(|(name, measure)| {
        plot(
            name,
            &Vec::from_iter(profiles.iter().map(|own| {
                own.lengths.iter().map(|own| (measure(own), own.is_exhaustive)).collect()
            })),
            builder,
        )
    });
    let legend = builder.strip("", (0..documents.len()).map(|place| title(place).into()));
    (0..documents.len()).zip(TONES).for_each(|(place, tone)| {
        builder.cell(legend, 0, place).into_iter().for_each(|cell| builder.tint(cell, tone))
    });
    let guesses = if documents.iter().all(|own| own.machine.is_deterministic()) {
        ""
    } else {
        " Where it guesses, a shortest accepting branch counts, or else the longest."
    };
    builder.say(prose!("The cost of a length is that of its worst word. A full dot means that every word was run; a hollow one, only samples, so the truth may be higher.{}", guesses));
    for length in 0..profiles.iter().map(|own| own.lengths.len()).max().unwrap_or(0) {
        builder.reveal(Vec::from_iter(
            plots.iter().flatten().filter_map(|series| series.dots.get(length).copied()),
        ));
        let told = profiles.iter().filter_map(|own| own.lengths.get(length)).map(
            |Worst { steps, cells, word, words_tried, is_exhaustive }| {
                let among = if *is_exhaustive {
                    format!("all {}", counted(*words_tried, "word"))
                        .replace("all 1 word", "the one word")
                } else {
                    counted(*words_tried, "sample")
                };
                prose!(
                    "of {}, {} takes longest, with {}, and the most space is {}",
                    among,
                    task.formatter.word(word),
                    counted(*steps as usize, "step"),
                    counted(*cells as usize, "cell")
                )
            },
        );
        builder.say(prose!("Length {}: {}.", length, Prose::join(told, &"; ".into())));
    }
    builder.reveal(Vec::from_iter(plots.iter().flatten().flat_map(|series| series.curve.clone())));
    builder.unmark();
    let findings = profiles.iter().enumerate().map(|(place, Profile { endless, .. })| {
        match (endless, plots[0][place].growth.zip(plots[1][place].growth)) {
            (Some((word, Verdict::Loop)), _) => {
                prose!(
                    "{} runs for ever on {}, so it has no time bound.",
                    title(place),
                    task.formatter.word(word)
                )
            }
            (Some((word, _)), None) => {
                prose!(
                    "{} had not halted on {} when the budget ran out.",
                    title(place),
                    task.formatter.word(word)
                )
            }
            (_, None) => prose!("{} has too few lengths to fit a curve to.", title(place)),
            (_, Some((time, space))) => prose!(
                "{}: time fits {} and space {}{}.",
                title(place),
                Prose::math(time),
                Prose::math(space),
                if endless.is_some() { ", until a run outlasted the budget" } else { "" }
            ),
        }
    });
    builder.answer(
        "Measured",
        if profiles.iter().all(|own| own.endless.is_none()) {
            Verdict::Accept
        } else {
            Verdict::Undecided
        },
        Prose::join(findings, &" ".into()),
    );
    builder.conclude(
        "The curves are the best fits to these lengths, which is evidence and no proof. Hollow dots are from samples.",
    );
    Ok(())
}
