//! Grammars to pushdown automata and back, the two ways to accept, and determinism.

use deltastar_core::describe::formatter::{counted, variable};
use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::grammar::{Form, Grammar, Rewriter};
use deltastar_core::{Machine, RuleId, StackAcceptance, StateId, Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, MachineDocument};

use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::FreeGrammar;
use crate::regular::results::produce;
use crate::task::Task;

/// The ways to make a PDA of a grammar.
#[derive(Clone, Copy, PartialEq)]
pub enum PdaMethod {
    TopDown,
    BottomUp,
    Greibach,
}

pub fn from_grammar(
    method: PdaMethod,
    input: FreeGrammar,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let ((mut grammar, origin), formatter) = ((input.grammar, input.origin), &task.formatter);
    let mut preface = origin.to_owned();
    if method == PdaMethod::Greibach && !grammar.is_in(Form::Greibach) {
        let mut rewriter = Rewriter::new(&grammar, task.size_limit);
        rewriter.make_greibach()?;
        (grammar, preface) =
            (rewriter.grammar(), preface + "This is the grammar in Greibach normal form. ");
    }
    let (grammar, start) = (grammar.without_repeats(), variable(&grammar.start));
    let (machine, idea, each, ending) = match method {
        PdaMethod::TopDown => (
            grammar.top_down_pda(),
            "The stack holds what is still to be derived, starting with {}.",
            "replaces its left side on top of the stack by its right side",
            "The stack is empty just when a leftmost derivation of the input is complete.",
        ),
        PdaMethod::BottomUp => (
            grammar.bottom_up_pda(),
            "The stack holds what has been recognised, last on top, until that is just {}.",
            "finds its right side, backwards, on top of the stack and puts its left side there",
            "A run is a rightmost derivation, read backwards.",
        ),
        PdaMethod::Greibach => (
            grammar.greibach_pda(),
            "The stack holds the variables that are still to be derived, starting with {}.",
            "reads its terminal and puts its variables on the stack",
            "Each move reads a symbol, so a run is as long as its word.",
        ),
    };
    let document = Heading::default().document(machine);
    produce(builder, &document, &task.same_language("PDA"), "PDA");
    let (machine, text) =
        (&document.machine, Typesetter::new(&document.machine, formatter.notation));
    if builder.has_room_for(machine.rules.len() + 1) {
        let (rules, diagram) =
            (builder.rules("Grammar", formatter, &grammar), builder.diagram("PDA", &document));
        builder.conceal(diagram.rules(|_, _| true));
        builder.say(prose!("{}{}", preface, prose!(idea, start)));
        for (number, rule) in machine.rules.iter().enumerate() {
            builder.reveal(diagram.rules(|own, _| own == number));
            builder.formula(text.label(&rule.label));
            let production = grammar.productions.get(number);
            builder.mark(production.and_then(|own| rules.part(own)), Tone::Lit);
            builder.say(match (production, rule.label.pop()) {
                (Some(production), _) => {
                    prose!("The move for {} {}.", formatter.rule(production), each)
                }
                (None, []) => {
                    prose!(
                        "The next {} of the input may be shifted onto the stack.",
                        formatter.word(rule.label.push())
                    )
                }
                (None, [terminal]) => prose!(
                    "{} on top of the stack must be next in the input.",
                    formatter.symbol(terminal)
                ),
                (None, _) => {
                    prose!("When only the start variable is left above the bottom, accept.")
                }
            });
        }
    }
    builder.conclude(ending);
    Ok(())
}

pub fn to_grammar(source: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let normal = source.machine.popping_singly(task.size_limit)?;
    let (grammar, origins) = normal.triples(task.size_limit)?;
    builder.produce(
        "grammar",
        task.same_language("grammar").grammar(&grammar.without_repeats()).as_str(),
    );
    let is_same = normal.rules == source.machine.rules;
    let possible = normal.states.len().pow(2).saturating_mul(normal.work_alphabet().len());
    if builder.has_room_for(if grammar.productions.len() <= 600 {
        normal.rules.len() + 3
    } else {
        usize::MAX
    }) {
        let document = if is_same { source.clone() } else { Heading::default().document(normal) };
        let (text, mut diagram) = (
            Typesetter::new(&document.machine, formatter.notation),
            builder.diagram("PDA", source),
        );
        if !is_same {
            builder.say("The construction needs a PDA that starts with one symbol on its stack, pops exactly one with each move, and accepts by empty stack.");
            builder.hide(diagram.panel);
            diagram = builder.diagram("PDA in that form", &document);
            builder.say(
                "This one accepts the same words. A move that popped nothing now pops any symbol and puts it back.",
            );
        }
        let mut rules = builder.rules(
            "Grammar",
            formatter,
            &Grammar { start: grammar.start.clone(), productions: Vec::new() },
        );
        let mut add = |builder: &mut LessonBuilder, origin: Option<usize>| {
            let own = grammar.productions.iter().zip(&origins).filter(|own| *own.1 == origin);
            let parts = Vec::from_iter(
                own.filter_map(|own| builder.add_rule(&mut rules, formatter, own.0)),
            );
            builder.mark(parts.clone(), Tone::Lit);
            parts.len()
        };
        add(builder, None);
        builder.say(prose!("{} derives what is read from state {} until {} is off the stack, in state {}. The start empties the whole stack.", math!("[p,A,q]"), math!("p"), math!("A"), math!("q")));
        let unused = Vec::from_iter(
            (0..document.machine.rules.len()).filter(|&number| !origins.contains(&Some(number))),
        );
        for id in document.machine.rule_ids().filter(|id| !unused.contains(&id.index())) {
            let count = counted(add(builder, Some(id.index())), "rule");
            builder.mark(diagram.rules(|own, _| own == id.index()), Tone::Lit);
            builder.say(match document.machine[id].label.push() {
                [] => prose!("{} takes its symbol off at once: {}.", text.rule(id), count),
                _ => prose!(
                    "After {}, each pushed symbol must come off in turn, in some state: {}.",
                    text.rule(id),
                    count
                ),
            });
        }
        if !unused.is_empty() {
            builder.mark(diagram.rules(|own, _| unused.contains(&own)), Tone::Reject);
            builder.say(prose!(
                "No accepting run takes the other {}, so only useless variables would come of that.",
                counted(unused.len(), "move")
            ));
        }
    }
    let count = grammar.variables().len() - 1;
    builder.conclude(prose!(
        "Of {} triples, {} derive a word and can be reached. The useless rest are pruned.",
        possible,
        count
    ));
    Ok(())
}

pub fn acceptance(
    wanted: StackAcceptance,
    source: &MachineDocument,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let formatter = &task.formatter;
    let way = if wanted == StackAcceptance::EmptyStack { "empty stack" } else { "final state" };
    let (before, old) =
        (builder.diagram("PDA", source), source.machine.conventions.stack_acceptance);
    if old == wanted {
        produce(builder, source, &task.heading, "PDA");
        builder.conclude(prose!("It accepts by {} already.", way));
        return Ok(());
    }
    let result = Heading::default().document(source.machine.accepting_by(wanted));
    produce(builder, &result, &task.same_language(&format!("by {way}")), "PDA");
    let (after, count) =
        (builder.diagram(format!("By {way}"), &result), source.machine.states.len() as u32);
    let (start, end, bottom) = (
        StateId(count),
        StateId(count + 1),
        formatter.word(&result.machine.conventions.initial_stack),
    );
    builder.conceal(
        [
            after.states([start.0, end.0]),
            after.rules(|number, _| number >= source.machine.rules.len()),
        ]
        .concat(),
    );
    builder.say("Copy the states and the moves.");
    builder.reveal([after.states([start.0]), after.rules(|_, rule| rule.from == start)].concat());
    builder.say(prose!("A new start puts the old stack on a new bottom {}. No old move pops that, so it shows just when the old stack is empty.", &bottom));
    builder.reveal(
        [after.states([end.0]), after.rules(|_, rule| rule.to == end && rule.from != end)].concat(),
    );
    builder.mark(
        before.states(
            source
                .machine
                .state_ids()
                .filter(|&id| old == StackAcceptance::EmptyStack || source.machine[id].accepting)
                .map(|id| id.0),
        ),
        Tone::Lit,
    );
    builder.say(match old {
        StackAcceptance::FinalState => prose!("From each accepting state, a move may go to a new state."),
        StackAcceptance::EmptyStack => prose!(
            "From any state, seeing {} means that the old PDA would accept. Pop it, and go to a new state.",
            bottom
        ),
        StackAcceptance::Both => prose!("From each accepting state, pop {} and go to a new state.", bottom),
    });
    if old == StackAcceptance::FinalState {
        builder.reveal(after.rules(|_, rule| rule.from == end));
        builder.say("That state empties the stack, without reading.");
    }
    builder.conclude(prose!("This PDA accepts the same words by {}.", way));
    Ok(())
}

fn rivalry(machine: &Machine, text: &Typesetter, pair: [RuleId; 2]) -> Prose {
    let [first, second] = pair.map(|id| &machine[id].label);
    let reading =
        if [first, second].iter().any(|label| label.read().is_some_and(|read| read.is_empty())) {
            "one of them reads nothing"
        } else {
            "they can read the same"
        };
    let popping = if first.pop().is_empty() || second.pop().is_empty() {
        "one of them pops nothing"
    } else {
        "they can pop the same"
    };
    prose!(
        "In {}, {} competes with {}: {}, and {}.",
        text.state(machine[pair[0]].from),
        text.label(first),
        text.label(second),
        reading,
        popping
    )
}

pub fn determinism(document: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (machine, diagram) = (&document.machine, builder.diagram("PDA", document));
    let (text, pairs) =
        (Typesetter::new(machine, task.formatter.notation), machine.competing_rules(40));
    builder.say("A PDA is deterministic if no two moves of a state can apply at once: they must differ in what they read or in what they pop.");
    for state in machine
        .state_ids()
        .filter(|&state| machine.rules.iter().any(|rule| rule.from == state))
        .take(200)
    {
        let own = Vec::from_iter(pairs.iter().filter(|pair| machine[pair.0].from == state));
        if own.is_empty() && pairs.len() < 40 {
            builder.mark(
                [diagram.states([state.0]), diagram.rules(|_, rule| rule.from == state)].concat(),
                Tone::Accept,
            );
            builder.say(prose!("No two moves of {} compete.", text.state(state)));
        }
        for &(first, second) in own {
            builder.mark(
                [
                    diagram.states([state.0]),
                    diagram.rules(|own, _| own == first.index() || own == second.index()),
                ]
                .concat(),
                Tone::Reject,
            );
            builder.say(rivalry(machine, &text, [first, second]));
        }
    }
    builder.mark(
        diagram.rules(|own, _| {
            pairs.iter().any(|pair| own == pair.0.index() || own == pair.1.index())
        }),
        Tone::Reject,
    );
    match pairs.first() {
        Some(&(first, second)) => builder.answer(
            "Nondeterministic",
            Verdict::Reject,
            rivalry(machine, &text, [first, second]),
        ),
        None => builder.answer("Deterministic", Verdict::Accept, "A run never has a choice."),
    }
    builder.conclude(
        "This is about the automaton. Whether another, deterministic one has its language is a different question.",
    );
    Ok(())
}
