//! Hands over the automata that the methods make.

use deltastar_core::regular::Dfa;
use deltastar_core::{Kind, Names};
use deltastar_formats::{Heading, MachineDocument, print, print_table};
use deltastar_formats::{StateNames, TrapState};

use crate::builder::LessonBuilder;
use crate::input::Automaton;
use crate::task::Task;

/// Beyond this, names that say where a state came from would only make the file huge.
pub const MOST_NAMED: usize = 2000;
const LONGEST_NAME: usize = 200;

/// A DFA as it is handed over.
pub struct Finished {
    /// `None` for one that is too large for names.
    pub automaton: Option<Automaton>,
    /// The states that the lesson's settings dropped.
    pub dropped: Vec<bool>,
    pub size: usize,
}

impl Finished {
    /// Its number in the automaton, for a state that was kept.
    pub fn number(&self, state: u32) -> Option<u32> {
        (!self.dropped[state as usize]).then(|| {
            self.dropped[..state as usize].iter().filter(|is_dropped| !**is_dropped).count() as u32
        })
    }
}

pub fn produce_dfa(
    task: &Task,
    builder: &mut LessonBuilder,
    dfa: &Dfa,
    name: &dyn Fn(u32) -> String,
    heading: &Heading,
    form: &str,
) -> Finished {
    let drops = task.settings.trap == TrapState::Drop;
    let dropped = Vec::from_iter(
        dfa.ids().zip(dfa.traps()).map(|(state, is_trap)| drops && is_trap && state != dfa.start),
    );
    let size = dropped.iter().filter(|is_dropped| !**is_dropped).count();
    if dfa.size() > MOST_NAMED {
        builder.produce(form, print_table(dfa, &dropped, heading));
        return Finished { automaton: None, dropped, size };
    }
    let (mut names, wanted) = (Names::default(), Vec::from_iter(dfa.ids().map(name)));
    let has_letters = task.settings.names == StateNames::Letters
        || wanted.iter().any(|name| name.len() > LONGEST_NAME);
    let nfa = dfa.to_nfa(|state| {
        if has_letters {
            Names::letter(state as usize)
        } else {
            names.like(&wanted[state as usize])
        }
    });
    let automaton = Automaton::drawn(
        nfa.restricted(&Vec::from_iter(dropped.iter().map(|is_dropped| !is_dropped))),
        "",
    );
    produce(builder, &automaton.document, heading, form);
    Finished { automaton: Some(automaton), dropped, size }
}

pub fn produce(
    builder: &mut LessonBuilder,
    drawn: &MachineDocument,
    heading: &Heading,
    form: &str,
) {
    let mut document = heading.document((*drawn.machine).clone());
    (document.drawing.positions, document.drawing.bends) =
        (drawn.drawing.positions.clone(), drawn.drawing.bends.clone());
    if form == "NFA" {
        document.machine_mut().kind = Kind::Nfa;
    }
    builder.produce(form, print(&document));
}

/// `{p,q}`.
pub fn set_name<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    let members = Vec::from_iter(members);
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}
