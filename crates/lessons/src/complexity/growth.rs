//! The worst time and space of one or two machines, by the length of the input.

use deltastar_core::complexity::curves::Curve;
use deltastar_core::complexity::growth::{EndlessRun, Profile, WorstCase};
use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::{Program, Verdict, prose};
use deltastar_formats::MachineDocument;

use super::plot::{Measurement, Series, TONES, plot};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

/// A machine that has been measured.
struct Subject {
    title: String,
    profile: Profile,
}

pub fn teach(documents: &[&MachineDocument], task: &Task, builder: &mut LessonBuilder) -> Result {
    let mut subjects = Vec::new();
    for (number, document) in (1..).zip(documents) {
        let title = if document.title.is_empty() {
            format!("Machine {number}")
        } else {
            document.title.clone()
        };
        let profile = Profile::measure(&Program::new(document.machine.clone()), task.size_limit);
        subjects.push(Subject { title, profile });
    }
    let time = plot("Time, in steps", &measurements(&subjects, |worst| worst.steps), builder);
    let cells = measurements(&subjects, |worst| worst.cells);
    let space = plot("Space, in cells visited", &cells, builder);
    let all_series: Vec<_> = time.iter().chain(&space).collect();

    let legend = builder.strip("", []);
    for (column, (subject, tone)) in subjects.iter().zip(TONES).enumerate() {
        let cell = builder.put(legend, 0, column, &*subject.title);
        builder.tint(cell, tone);
    }
    let on_guessing = if documents.iter().all(|document| document.machine.is_deterministic()) {
        ""
    } else {
        " Where it guesses, a shortest accepting branch counts, or else the longest."
    };
    builder.say(prose!(
        "The cost of a length is that of its worst word. A full dot means that every word was run; \
         a hollow one, only samples, so the truth may be higher.{}",
        on_guessing
    ));

    reveal_length_by_length(&subjects, &all_series, &task.formatter, builder);

    builder.reveal(all_series.iter().flat_map(|series| series.line.iter().copied()));
    builder.unmark();
    let mut findings = Vec::new();
    for (index, subject) in subjects.iter().enumerate() {
        findings.push(finding(subject, time[index].curve.zip(space[index].curve), &task.formatter));
    }
    let all_halted = subjects.iter().all(|subject| subject.profile.endless.is_none());
    let verdict = if all_halted { Verdict::Accept } else { Verdict::Undecided };
    builder.answer("Measured", verdict, Prose::join(findings, &" ".into()));
    builder.conclude(
        "The curves are the best fits to these lengths, which is evidence and no proof. Hollow \
         dots are from samples.",
    );
    Ok(())
}

/// Returns one kind of cost, for each subject and each length.
fn measurements(subjects: &[Subject], cost: fn(&WorstCase) -> u64) -> Vec<Vec<Measurement>> {
    let measure =
        |worst: &WorstCase| Measurement { cost: cost(worst), is_exhaustive: worst.is_exhaustive };
    subjects.iter().map(|subject| subject.profile.lengths.iter().map(measure).collect()).collect()
}

fn reveal_length_by_length(
    subjects: &[Subject],
    all_series: &[&Series],
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let length_counts = subjects.iter().map(|subject| subject.profile.lengths.len());
    for length in 0..length_counts.max().unwrap_or(0) {
        builder.reveal(all_series.iter().filter_map(|series| series.dots.get(length).copied()));
        let cases = subjects.iter().filter_map(|subject| subject.profile.lengths.get(length));
        let descriptions = cases.map(|worst| describe(worst, formatter));
        builder.say(prose!("Length {}: {}.", length, Prose::join(descriptions, &"; ".into())));
    }
}

fn describe(worst: &WorstCase, formatter: &MathFormatter) -> Prose {
    let tried = if !worst.is_exhaustive {
        counted(worst.words_tried, "sample")
    } else if worst.words_tried == 1 {
        "the one word".to_owned()
    } else {
        format!("all {}", counted(worst.words_tried, "word"))
    };
    prose!(
        "of {}, {} takes longest, with {}, and the most space is {}",
        tried,
        formatter.word(&worst.word),
        counted(worst.steps as usize, "step"),
        counted(worst.cells as usize, "cell")
    )
}

/// Says how a machine's costs grow. The `curves` are those of its time and its space.
fn finding(subject: &Subject, curves: Option<(Curve, Curve)>, formatter: &MathFormatter) -> Prose {
    let title = subject.title.as_str();
    match (&subject.profile.endless, curves) {
        (Some(EndlessRun { word, verdict: Verdict::Loop }), _) => {
            prose!("{} runs for ever on {}, so it has no time bound.", title, formatter.word(word))
        }
        (Some(EndlessRun { word, .. }), None) => {
            prose!("{} had not halted on {} when the budget ran out.", title, formatter.word(word))
        }
        (None, None) => prose!("{} has too few lengths to fit a curve to.", title),
        (endless, Some((time, space))) => prose!(
            "{}: time fits {} and space {}{}.",
            title,
            Prose::math(time.name()),
            Prose::math(space.name()),
            if endless.is_some() { ", until a run outlasted the budget" } else { "" }
        ),
    }
}
