//! Regular grammars to and from automata, rule by rule.

use deltastar_core::describe::Prose;
use deltastar_core::grammar::{Grammar, Side};
use deltastar_core::regular::EPSILON;
use deltastar_core::{math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, Language};

use super::results::produce;
use crate::board::Blackboard;
use crate::pen::{self, counted};
use crate::subject::{Automaton, language_of, unfit};
use crate::task::{Task, Taught};

pub fn to_nfa(task: &Task, board: &mut Blackboard) -> Taught {
    let (subject, pen) = (&task.subjects[0], &task.pen);
    let Some(Language::Grammar(grammar)) = language_of(subject) else {
        produce(board, &Automaton::of(subject)?.document, &Heading::of(subject), "NFA");
        board.conclude("It is an NFA already.");
        return Ok(());
    };
    let (side, machine) = grammar
        .regular_side()
        .zip(grammar.to_nfa())
        .ok_or_else(|| unfit(subject, "a regular grammar"))?;
    let document = Heading::default().document(machine);
    produce(board, &document, &task.same_language("NFA"), "NFA");
    let (machine, name) = (&document.machine, |state: deltastar_core::StateId| {
        Prose::name(&*document.machine[state].name)
    });
    if board.has_room_for(machine.rules.len() + 1) {
        let (rules, diagram) =
            (board.rules("Grammar", pen, grammar), board.diagram("NFA", &document));
        board.conceal(diagram.rules(|_, _| true));
        let extra = name(deltastar_core::StateId(machine.states.len() as u32 - 1));
        board.say(match side {
            Side::Right => prose!("Each variable is a state, from which its words are accepted. A new state {} accepts.", extra),
            Side::Left => prose!("Each variable is a state, which its words lead to. So the start variable accepts, and a new state {} is the start.", extra),
        });
        for (place, (production, rule)) in
            grammar.productions.iter().zip(&machine.rules).enumerate()
        {
            board.mark(rules.part(production), Tone::Lit);
            board.reveal(diagram.rules(|own, _| own == place));
            board.say(prose!(
                "{} is a move from {} to {} that reads {}.",
                pen.rule(production),
                name(rule.from),
                name(rule.to),
                pen.form(production.split_at(side).1)
            ));
        }
    }
    board.conclude(prose!(
        "A derivation is now a path through the {}.",
        counted(machine.states.len(), "state")
    ));
    Ok(())
}

pub fn from_nfa(side: Side, task: &Task, board: &mut Blackboard) -> Taught {
    let (source, pen) = (Automaton::compact(&task.subjects[0], 0)?, &task.pen);
    let (nfa, (grammar, variables)) = (&source.nfa, Grammar::of_nfa(&source.nfa, side));
    let form = if side == Side::Right { "right-linear grammar" } else { "left-linear grammar" };
    board.produce("grammar", task.same_language(form).grammar(&grammar).text());
    if board.has_room_for(grammar.productions.len() + 1) {
        let diagram = board.diagram(source.title(), &source.document);
        let mut rules = board.rules(
            "Grammar",
            pen,
            &Grammar { start: grammar.start.clone(), productions: Vec::new() },
        );
        let renamed = nfa
            .ids()
            .filter(|&state| variables[state as usize].as_str() != nfa.states[state as usize].name);
        let names = Prose::join(
            renamed.map(|state| {
                math!(
                    "{}: {}",
                    pen::state(nfa, state),
                    Prose::name(variables[state as usize].as_str())
                )
            }),
            &Prose::math(",  "),
        );
        if !names.is_empty() {
            board.lines("Variables", [names]);
        }
        let meaning = if side == Side::Right { "are accepted from it" } else { "lead to it" };
        board.say(prose!(
            "{}Each state gets a variable, which derives the words that {}.",
            &source.origin,
            meaning
        ));
        let (roots, ends) = if side == Side::Right {
            (nfa.starts(), nfa.accepting())
        } else {
            (nfa.accepting(), nfa.starts())
        };
        let mut productions = grammar.productions.iter();
        let mut explain = |board: &mut Blackboard, lit: Vec<crate::PartId>, cause: Prose| {
            let Some(production) = productions.next() else { return };
            let written = board.add_rule(&mut rules, pen, production);
            board.mark(lit.into_iter().chain(written), Tone::Lit);
            board.say(prose!("{}: {}.", cause, pen.rule(production)));
        };
        let [root_role, end_role] = if side == Side::Right {
            ["is a start", "accepts"]
        } else {
            ["accepts", "is the start"]
        };
        for &root in roots.iter().filter(|_| roots.len() > 1) {
            explain(
                board,
                diagram.states([root]),
                prose!(
                    "{} {}, so the start variable leads to it",
                    pen::state(nfa, root),
                    root_role
                ),
            );
        }
        for (from, letter, to) in nfa.all_moves() {
            let reading =
                if letter == EPSILON { prose!("nothing") } else { pen.letter(nfa, letter) };
            let cause = prose!(
                "The move from {} to {} reads {}",
                pen::state(nfa, from),
                pen::state(nfa, to),
                reading
            );
            explain(board, diagram.moves(nfa, letter, |a, b| (a, b) == (from, to)), cause);
        }
        for end in ends {
            explain(
                board,
                diagram.states([end]),
                prose!("{} {}, so a derivation may end there", pen::state(nfa, end), end_role),
            );
        }
    }
    board.conclude(prose!("The {} has {}.", form, counted(grammar.productions.len(), "rule")));
    Ok(())
}
