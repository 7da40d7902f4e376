//! A derivation that the student makes. The `moves` setting lists it as `place:rule`, and may end in a chosen place.

use deltastar_core::describe::Prose;
use deltastar_core::grammar::{Grammar, Item, ParseTree, Rewriting};
use deltastar_core::{Names, Symbol, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::Setting;

use super::draw_tree;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

const MOST_MOVES: usize = 300;
const LONGEST_FORM: usize = 400;

/// Whether the form can still become the word. Only for a context-free grammar is that known.
fn can_become(grammar: &Grammar, form: &[Item], word: &[Symbol]) -> bool {
    let mut rest = grammar.clone();
    rest.start =
        Names::besides(grammar.variables().iter().map(Symbol::as_str)).like("S").as_str().into();
    rest.productions.push(deltastar_core::grammar::Production::new(&rest.start, form.to_vec()));
    !grammar.is_context_free() || rest.recognises(word)
}

pub fn teach(grammar: &Grammar, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (grammar, formatter, text) =
        (&grammar.without_repeats(), &task.formatter, task.settings.moves.clone());
    let (word, mut forms, mut steps) = (
        task.word(&grammar.terminals()),
        vec![vec![Item::Variable(grammar.start.clone())]],
        Vec::new(),
    );
    let (mut tree, mut frontier, mut nodes) =
        (ParseTree::new(forms[0][0].clone()), vec![0], Vec::new());
    for (place, rule) in
        text.split_whitespace().map_while(|own| own.split_once(':')).take(MOST_MOVES)
    {
        let (mut form, step) = (
            forms[steps.len()].clone(),
            place
                .parse()
                .ok()
                .zip(rule.parse().ok())
                .map(|(place, rule)| Rewriting { rule, place }),
        );
        let Some(step) =
            step.filter(|step| step.apply(grammar, &mut form) && form.len() <= LONGEST_FORM)
        else {
            break;
        };
        if grammar.is_context_free() {
            nodes.push(frontier[step.place]);
            frontier.splice(
                step.place..=step.place,
                tree.expand(nodes[steps.len()], step.rule, &grammar.productions[step.rule].right),
            );
        }
        forms.push(form);
        steps.push(step);
    }
    let drawn =
        grammar.is_context_free().then(|| draw_tree(builder, "Parse tree", formatter, &tree));
    drawn.iter().for_each(|drawn| builder.conceal(drawn.below.concat()));
    let (rules, lines) = (
        builder.rules("Grammar", formatter, grammar),
        builder.lines("Derivation", [formatter.form(&forms[0])]),
    );
    let written = |count: usize| {
        Vec::from_iter(steps[..count].iter().map(|step| format!("{}:{} ", step.place, step.rule)))
            .concat()
    };
    let mut sentence = prose!("Derive {} yourself.", formatter.word(&word));
    for (count, step) in steps.iter().enumerate() {
        builder.say(sentence);
        builder.write(lines, count + 1, 0, math!("⇒ {}", formatter.form(&forms[count + 1])));
        builder.mark(rules.part(&grammar.productions[step.rule]), Tone::Lit);
        drawn.iter().for_each(|drawn| builder.reveal(drawn.below[nodes[count]].clone()));
        sentence = prose!("You used {}.", formatter.rule(&grammar.productions[step.rule]));
    }

    let (form, done, now) = (&forms[steps.len()], written(steps.len()), builder.now());
    let fitting = |place: usize| {
        grammar
            .productions
            .iter()
            .enumerate()
            .filter(move |(_, rule)| form[place..].starts_with(&rule.left))
    };
    let open = Vec::from_iter((0..form.len()).filter(|&place| fitting(place).next().is_some()));
    let chosen = text
        .split_whitespace()
        .last()
        .and_then(|last| last.parse().ok())
        .filter(|place| open.contains(place))
        .or(open.first().copied());
    let strip = builder.strip(
        "Now",
        if form.is_empty() {
            vec![formatter.empty()]
        } else {
            form.iter().map(|item| formatter.item(item)).collect()
        },
    );
    for &place in &open {
        for part in builder
            .cell(strip, 0, place)
            .into_iter()
            .chain(drawn.as_ref().and_then(|drawn| drawn.label(frontier[place])))
        {
            builder.offer("", Setting::Moves, format!("{done}{place}"), Some(part)).step = now;
        }
    }
    for (place, (number, rule)) in
        chosen.into_iter().flat_map(|place| fitting(place).map(move |own| (place, own)))
    {
        builder.mark(
            Vec::from_iter(
                (place..place + rule.left.len()).filter_map(|own| builder.cell(strip, 0, own)),
            ),
            Tone::Lit,
        );
        builder.offer(
            formatter.rule(rule),
            Setting::Moves,
            format!("{done}{place}:{number}"),
            rules.part(rule),
        );
    }
    if let Some(before) = steps.len().checked_sub(1) {
        builder.offer("Undo", Setting::Moves, written(before), None).step = before as u32;
    }
    let is_word = !form.iter().any(Item::is_variable);
    if is_word && form.iter().map(Item::symbol).eq(&word) {
        builder.answer("Derived", Verdict::Accept, prose!("That is {}.", formatter.word(&word)));
    } else if is_word {
        sentence.push(prose!(
            " You have derived {}, which is in the language but is not {}.",
            formatter.form(form),
            formatter.word(&word)
        ));
    } else if open.is_empty() {
        sentence.push(" No rule applies any more.".into());
    } else {
        let warning = if can_become(grammar, form, &word) {
            Prose::default()
        } else {
            prose!(" This cannot become {} any more.", formatter.word(&word))
        };
        sentence.push(prose!(
            "{} Choose a rule for the lit part{}.",
            warning,
            if open.len() > 1 { ", or click another" } else { "" }
        ));
    }
    builder.conclude(sentence);
    Ok(())
}
