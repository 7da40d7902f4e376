//! State elimination, arrow by arrow.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter};
use deltastar_core::regular::{Gnfa, Nfa, Simplifier, Term, witness};
use deltastar_core::{Kind, Label, Machine, Read, Rule, SizeLimit, StateId, math, prose};
use deltastar_diagram::{Point, Tone};
use deltastar_formats::{Heading, read_expression};
use deltastar_formats::{Setting, StartingAutomaton};

use super::answers::{read_groups, state_names};
use crate::builder::{Diagram, LessonBuilder};
use crate::error::{LessonError, Result};
use crate::input::Automaton;
use crate::task::Task;

const MOST_STATES: usize = 24;
const LONGEST_CAPTION: usize = 22;
/// No longer expression is written on the board.
const HEAVIEST: usize = 6000;

/// An automaton without useless states, the order in which they go, and what is left.
pub struct Plan {
    pub source: Automaton,
    pub order: Vec<u32>,
    pub term: Term,
}

impl Plan {
    fn new(task: &Task, source: Automaton, chosen: &str) -> Result<Self> {
        let wanted = read_groups(chosen, &state_names(&source.nfa))
            .map_err(|fault| LessonError::BadInput(format!("The order is not clear. {fault}")))?
            .concat();
        let useful = source.nfa.useful();
        let wanted = wanted
            .into_iter()
            .filter(|&state| useful[state as usize])
            .map(|state| useful[..state as usize].iter().filter(|is| **is).count() as u32);
        let useless = formatter::states(
            &source.nfa,
            source.nfa.ids().filter(|&state| !useful[state as usize]),
        );
        let origin = prose!(
            "{}No accepted word passes through {}, so leave that out. ",
            &source.origin,
            &useless
        );
        let source = if useless.is_empty() {
            source
        } else {
            Automaton::drawn(source.nfa.restricted(&useful), origin)
        };
        let (mut gnfa, mut order) = (Gnfa::from(&source.nfa), Vec::new());
        for state in wanted {
            if gnfa.remaining.contains(&state) {
                gnfa.eliminate(state, &mut Simplifier::default(), task.size_limit)?;
                order.push(state);
            }
        }
        let (rest, term) = gnfa.best_order(task.size_limit)?;
        Ok(Self { source, order: [order, rest].concat(), term })
    }

    pub fn of(source: Automaton, task: &Task) -> Result<Self> {
        let (source, chosen) = (source, task.settings.order.clone());
        if task.settings.from == StartingAutomaton::Given {
            return Self::new(task, source, &chosen);
        }
        let size_limit = task.size_limit.with_max(source.nfa.states.len() * 2 + 8);
        let minimal = |nfa: &Nfa| {
            Some(nfa.subsets(size_limit).ok()?.dfa.minimal().to_nfa(|state| format!("q{state}")))
        };
        let others = [
            minimal(&source.nfa).map(|nfa| {
                Automaton::drawn(
                    nfa,
                    "The minimal DFA gives a shorter expression, so start from that. ",
                )
            }),
            minimal(&source.nfa.reversed()).map(|nfa| {
                Automaton::drawn(
                    nfa.reversed(),
                    "This NFA for the same language gives a shorter expression. ",
                )
            }),
        ];
        let plans = [source]
            .into_iter()
            .chain(others.into_iter().flatten())
            .map(|source| Self::new(task, source, ""));
        let best = plans
            .min_by_key(|plan| plan.as_ref().map_or(usize::MAX, |plan| plan.term.weight()))
            .expect("the given automaton is among them")?;
        if chosen.is_empty() { Ok(best) } else { Self::new(task, best.source, &chosen) }
    }

    pub fn is_small(&self, builder: &mut LessonBuilder) -> bool {
        builder.has_room_for(if self.order.len() <= MOST_STATES && self.term.weight() <= HEAVIEST {
            1
        } else {
            usize::MAX
        })
    }

    /// Offers each state that is left as the next to go.
    pub fn offer_choices(
        &self,
        builder: &mut LessonBuilder,
        done: usize,
        verb: &str,
        part: impl Fn(u32) -> Option<crate::PartId>,
    ) {
        let mut left = self.order[done..].to_vec();
        left.sort_unstable();
        for &state in left.iter().filter(|_| left.len() > 1) {
            let names = self.order[..done]
                .iter()
                .chain([&state])
                .map(|&own| &*self.source.nfa.states[own as usize].name);
            builder.offer(
                prose!("{} {}", verb, formatter::state(&self.source.nfa, state)),
                Setting::Order,
                Vec::from_iter(names).join(" "),
                part(state),
            );
        }
    }
}

pub fn conclude(
    task: &Task,
    builder: &mut LessonBuilder,
    alphabet: &[deltastar_core::Symbol],
    term: &Term,
    sentence: &str,
) {
    builder.produce(
        "expression",
        task.same_language("expression").expression(term, alphabet).as_str(),
    );
    if term.weight() <= HEAVIEST {
        builder.formula(task.formatter.term(term));
    }
    builder.conclude(sentence);
}

/// Draws the generalised automaton, with each state always in the same place.
struct Easel<'a> {
    formatter: &'a MathFormatter,
    names: Vec<String>,
    places: Vec<Point>,
    /// Labels that are too long for an arrow, which go by R1, R2 and so on.
    long: Vec<Term>,
    list: Option<crate::builder::PanelId>,
}

/// A diagram, and the states that it has in their order.
struct Drawn(Diagram, Vec<u32>);

impl Drawn {
    fn state(&self, state: u32) -> Vec<crate::PartId> {
        self.0.states(self.1.iter().position(|&own| own == state).map(|place| place as u32))
    }

    fn arrows(&self, test: impl Fn(u32, u32) -> bool) -> Vec<crate::PartId> {
        self.0.rules(|_, rule| test(self.1[rule.from.index()], self.1[rule.to.index()]))
    }
}

impl Easel<'_> {
    fn draw(&mut self, builder: &mut LessonBuilder, title: Prose, gnfa: &Gnfa) -> Drawn {
        let states = Vec::from_iter(
            [gnfa.start].into_iter().chain(gnfa.remaining.iter().copied()).chain([gnfa.end]),
        );
        let (mut machine, mut captions) = (Machine::new(Kind::Nfa), Vec::new());
        let number =
            |state: u32| StateId(states.iter().position(|&own| own == state).unwrap_or(0) as u32);
        for &state in &states {
            let id = machine.add_state(&*self.names[state as usize]);
            (machine[id].start, machine[id].accepting) = (state == gnfa.start, state == gnfa.end);
            for (to, label) in gnfa.leaving(state) {
                machine.rules.push(Rule {
                    from: id,
                    to: number(to),
                    label: Label::Finite(Read::EMPTY),
                });
                captions.push(self.caption(
                    builder,
                    label,
                    if states.len() > 3 { LONGEST_CAPTION } else { 2 * LONGEST_CAPTION },
                ));
            }
        }
        let mut document = Heading::default().document(machine);
        if self.places.is_empty() && builder.can_draw(&document.machine) {
            self.places = vec![Point::default(); states.len()];
            states.iter().zip(document.positions()).for_each(|(&state, at)| {
                self.places[state as usize] = Point::new(at.x * 1.2, at.y * 1.15)
            });
        }
        // With few states left, a fresh layout has room for their long labels.
        if states.len() > 4 {
            document.drawing.positions = states
                .iter()
                .map(|&state| self.places.get(state as usize).map(|&at| at.into()))
                .collect();
        }
        Drawn(builder.captioned_diagram(title, &document, &captions), states)
    }

    fn caption(&mut self, builder: &mut LessonBuilder, label: &Term, longest: usize) -> Prose {
        let text = self.formatter.term(label);
        if text.to_string().chars().count() <= longest {
            return text;
        }
        let place = self.long.iter().position(|own| own == label).unwrap_or(self.long.len());
        let name = Prose::name(format!("R{}", place + 1));
        if place == self.long.len() {
            self.long.push(label.clone());
            let list = *self.list.get_or_insert_with(|| builder.lines("Long labels", []));
            builder.put(list, place, 0, math!("{} = {}", &name, text));
        }
        name
    }
}

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let plan = Plan::of(source, task)?;
    if plan.is_small(builder) {
        narrate(task, builder, &plan)?;
    }
    conclude(
        task,
        builder,
        &plan.source.nfa.alphabet,
        &plan.term,
        "Only the new start and the new accepting state are left. The way between them is the expression.",
    );
    Ok(())
}

fn narrate(task: &Task, builder: &mut LessonBuilder, plan: &Plan) -> Result {
    let (nfa, formatter, mut taken) = (&plan.source.nfa, &task.formatter, plan.source.nfa.names());
    let names = Vec::from_iter(
        nfa.states
            .iter()
            .map(|state| state.name.clone())
            .chain(["s", "f"].map(|name| taken.like(name))),
    );
    let name = |state: u32| Prose::name(&*names[state as usize]);
    let (mut gnfa, mut easel) = (
        Gnfa::from(nfa),
        Easel { formatter, names: names.clone(), places: Vec::new(), long: Vec::new(), list: None },
    );
    let mut before = easel.draw(builder, "Arrows with expressions".into(), &gnfa);
    builder.mark(
        [
            before.state(gnfa.start),
            before.state(gnfa.end),
            before.arrows(|from, to| from == gnfa.start || to == gnfa.end),
        ]
        .concat(),
        Tone::Lit,
    );
    plan.offer_choices(builder, 0, "Eliminate", |state| before.state(state).pop());
    builder.say(prose!(
        "{}Add a new start {} and one accepting state {}. Then take the other states out one by one, in any order.",
        &plan.source.origin,
        name(gnfa.start),
        name(gnfa.end)
    ));
    for (done, &state) in (1..).zip(&plan.order) {
        let (pairs, mut next) = (gnfa.pairs_through(state), gnfa.clone());
        next.eliminate(state, &mut Simplifier::default(), task.size_limit.with_max(HEAVIEST * 20))?;
        builder.mark(
            [before.state(state), before.arrows(|from, to| from == state || to == state)].concat(),
            Tone::Lit,
        );
        builder.say(prose!(
            "Eliminate {}. Each way through it needs an arrow of its own, and there {} {}.",
            name(state),
            formatter::agreeing(pairs.len(), "is", "are"),
            pairs.len()
        ));
        let after = easel.draw(builder, prose!("Without {}", name(state)), &next);
        builder.conceal(after.arrows(|from, to| pairs.contains(&(from, to))));
        for &(from, to) in &pairs {
            let (raw, label) = (
                gnfa.bypass(from, state, to),
                next.label(from, to).cloned().unwrap_or_else(|| next.expression()),
            );
            let is_used = |a: u32, b: u32| {
                [(from, state), (state, state), (state, to), (from, to)].contains(&(a, b))
            };
            builder.mark([before.state(state), before.arrows(is_used)].concat(), Tone::Lit);
            let question = prose!("What is the new label from {} to {}?", name(from), name(to));
            builder.ask(question, "an expression, like a | ba*b; eps is empty", |answer| {
                judge(formatter, nfa, &gnfa, [from, state, to], answer)
            });
            builder.reveal(after.arrows(|a, b| (a, b) == (from, to)));
            builder.formula(if raw == label {
                formatter.term(&raw)
            } else {
                math!("{} = {}", formatter.term(&raw), formatter.term(&label))
            });
            let round = if gnfa.label(state, state).is_some() {
                ", round its loop any number of times,"
            } else {
                ""
            };
            let old = if gnfa.label(from, to).is_some() { "the old label, or else " } else { "" };
            builder.say(prose!(
                "From {} to {}: {}into {}{} and out.",
                name(from),
                name(to),
                old,
                name(state),
                round
            ));
        }
        builder.hide(before.0.panel);
        if done < plan.order.len() {
            plan.offer_choices(builder, done, "Eliminate", |state| after.state(state).pop());
            builder.say(prose!("{} is gone, and the language is the same.", name(state)));
        }
        (gnfa, before) = (next, after);
    }
    Ok(())
}

fn judge(
    formatter: &MathFormatter,
    nfa: &Nfa,
    gnfa: &Gnfa,
    [from, state, to]: [u32; 3],
    answer: &str,
) -> Result<(), Prose> {
    let automaton = |expression: deltastar_core::regular::Expression| {
        expression.to_nfa().map(|machine| Nfa::from(&machine)).unwrap_or_default()
    };
    let of_term = |term: &Term| automaton(term.to_expression(&nfa.alphabet));
    let given = automaton(
        read_expression(&answer.replace("eps", "ε"), &nfa.alphabet)
            .map_err(|problem| problem.advice())?,
    );
    let find = |other: &Nfa, test| {
        witness(&given, other, test, SizeLimit::new(100_000))
            .map_err(|limit| Prose::from(limit.to_string()))
    };
    let right = of_term(&gnfa.bypass(from, state, to));
    if let Some(word) = find(&right, |given, right| given && !right)? {
        return Err(prose!(
            "Your expression matches {}, and none of the lit ways reads that.",
            formatter.word(&word)
        ));
    }
    let Some(word) = find(&right, |given, right| right && !given)? else { return Ok(()) };
    let lacks = |term: &Term| {
        find(&of_term(term), |given, part| part && !given).is_ok_and(|found| found.is_some())
    };
    let straight = Term::concatenation(
        [gnfa.label(from, state), gnfa.label(state, to)].into_iter().flatten().cloned(),
    );
    let hint = match () {
        () if gnfa.label(from, to).is_some_and(lacks) => {
            "Keep the label that the arrow had, joined by union."
        }
        () if lacks(&straight) => "Put the label going in before the label going out.",
        () => "The loop can be taken any number of times, so it needs a star.",
    };
    Err(prose!("Your expression misses {}. {}", formatter.word(&word), hint))
}
