//! The document that a lesson is about, in the form that its method needs.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::grammar::{Grammar, Side};
use deltastar_core::regular::{Dfa, Nfa, Term};
use deltastar_core::{Kind, Names, SizeLimit, prose};
use deltastar_formats::{Content, Heading, Language, MachineDocument, Opened};

use crate::Class;
use crate::builder::LessonBuilder;
use crate::task::{LessonError, Result, Task};

pub fn class_of(subject: &Opened) -> Class {
    match subject {
        Opened::Language(document) => match &document.language {
            Language::Expression(_) => Class::EXPRESSION,
            Language::Grammar(grammar) if grammar.regular_side().is_some() => {
                Class::REGULAR_GRAMMAR
            }
            Language::Grammar(grammar) if grammar.is_context_free() => Class::FREE_GRAMMAR,
            Language::Grammar(_) => Class::OTHER_GRAMMAR,
        },
        Opened::Script(script) if script.kind == "graph" => {
            let named = deltastar_core::complexity::Question::NAMED
                .iter()
                .position(|own| own.1.eq_ignore_ascii_case(&script.value("problem")));
            named.map_or(Class::GRAPH, |place| {
                [Class::CLIQUE, Class::COVER, Class::CYCLE, Class::TOUR][place]
            })
        }
        _ => Class::of_key(subject.key()),
    }
}

pub fn machine_of(subject: &Opened) -> Option<&MachineDocument> {
    if let Opened::Content(Content::Machine(document)) = subject { Some(document) } else { None }
}

pub fn language_of(subject: &Opened) -> Option<&Language> {
    if let Opened::Language(document) = subject { Some(&document.language) } else { None }
}

/// The refusal of a subject of the wrong kind.
pub fn unfit(subject: &Opened, wanted: &str) -> LessonError {
    let what = match class_of(subject) {
        Class::FREE_GRAMMAR => "a grammar that is neither right-linear nor left-linear".to_owned(),
        Class::OTHER_GRAMMAR => "a grammar that is not context-free".to_owned(),
        _ => format!("of type “{}”", subject.key()),
    };
    LessonError(format!("This needs {wanted}, and the document is {what}."))
}

pub fn any_grammar(subject: &Opened) -> Result<&Grammar> {
    if let Some(Language::Grammar(grammar)) = language_of(subject) {
        Ok(grammar)
    } else {
        Err(unfit(subject, "a grammar"))
    }
}

/// A context-free grammar for the subject, and a sentence on where it came from if it is not the subject itself.
pub fn free_grammar(subject: &Opened, size_limit: SizeLimit) -> Result<(Grammar, &'static str)> {
    match (class_of(subject), machine_of(subject)) {
        (Class::REGULAR_GRAMMAR | Class::FREE_GRAMMAR, _) => {
            Ok((any_grammar(subject)?.clone(), ""))
        }
        (Class::PDA, Some(document)) => Ok((
            document.machine.to_grammar(size_limit)?,
            "The triple construction makes this grammar of the PDA. ",
        )),
        (class, _) if class.meets(Class::REGULAR) => Ok((
            Grammar::of_nfa(&Automaton::compact(subject, 0)?.nfa, Side::Right).0,
            "This right-linear grammar has the same language. ",
        )),
        _ => Err(unfit(subject, "a context-free language")),
    }
}

/// A finite automaton, and a drawing of it with the same states.
#[derive(Clone)]
pub struct Automaton {
    pub nfa: Nfa,
    pub document: MachineDocument,
    /// How it came from the subject, as sentences that end in a space. Empty if it is the subject itself.
    pub origin: Prose,
}

impl Automaton {
    pub fn drawn(nfa: Nfa, origin: impl Into<Prose>) -> Self {
        let kind = if nfa.is_deterministic() { Kind::Dfa } else { Kind::Nfa };
        Self {
            document: Heading::default().document(nfa.to_machine(kind)),
            nfa,
            origin: origin.into(),
        }
    }

    pub fn of(subject: &Opened) -> Result<Self> {
        let unfit = || unfit(subject, "a finite automaton, an expression or a regular grammar");
        let (document, origin) = match (machine_of(subject), language_of(subject)) {
            (Some(document), _) if document.machine.kind.is_finite_acceptor() => {
                (document.clone(), "")
            }
            (_, Some(Language::Expression(expression))) => (
                crate::regular::thompson::drawn(expression).ok_or_else(unfit)?.0,
                "Thompson’s construction makes this NFA of the expression. ",
            ),
            (_, Some(Language::Grammar(grammar))) => (
                Heading::default().document(grammar.to_nfa().ok_or_else(unfit)?),
                "The grammar gives this NFA, with a state for each variable. ",
            ),
            _ => return Err(unfit()),
        };
        if document.machine.starts().next().is_none() {
            return Err("The automaton has no start state. Choose one first.".into());
        }
        let nfa = Nfa::from(&*document.machine);
        Ok(if nfa.states.len() == document.machine.states.len() {
            Self { nfa, document, origin: origin.into() }
        } else {
            Self::drawn(
                nfa,
                prose!("{}New states split the labels that read several symbols. ", origin),
            )
        })
    }

    /// Like [`Self::of`], but an expression gives its minimal DFA where that is small. Its `place` among the subjects names the states.
    pub fn compact(subject: &Opened, place: usize) -> Result<Self> {
        let automaton = Self::of(subject)?;
        let is_expression = class_of(subject) == Class::EXPRESSION;
        let size_limit = SizeLimit::new(200);
        let minimal = automaton
            .nfa
            .subsets(size_limit)
            .ok()
            .filter(|_| is_expression)
            .map(|subsets| subsets.dfa.minimal());
        let Some(dfa) = minimal.filter(|dfa| dfa.size() <= automaton.nfa.states.len()) else {
            return Ok(automaton);
        };
        let kept = Vec::from_iter(
            dfa.ids().zip(dfa.traps()).map(|(state, is_trap)| state == dfa.start || !is_trap),
        );
        let mut nfa = dfa.to_nfa(|_| String::new()).restricted(&kept);
        nfa.states
            .iter_mut()
            .zip(0..)
            .for_each(|(state, number)| state.name = format!("{}{number}", ["q", "r"][place]));
        Ok(Self::drawn(nfa, "The expression is drawn as its minimal DFA. "))
    }

    pub fn title(&self) -> &'static str {
        if self.nfa.is_deterministic() { "DFA" } else { "NFA" }
    }

    /// Whether it is small enough to be worth laying out.
    pub fn is_small(&self) -> bool {
        crate::builder::is_readable(&self.document.machine)
    }

    /// A changed automaton whose first states are this one's, and stay where they are.
    pub fn changed(&self, nfa: Nfa, keeps_places: bool) -> Self {
        let mut changed = Self::drawn(nfa, "");
        if keeps_places {
            let places = self.document.positions().into_iter().map(|place| Some(place.into()));
            changed
                .document
                .drawing
                .positions
                .iter_mut()
                .zip(places)
                .for_each(|(own, place)| *own = place);
            // A new start goes in front of them all.
            let positions = &mut changed.document.drawing.positions;
            let (left, level) = (
                positions.iter().flatten().map(|at| at.x).min(),
                positions[self.nfa.starts()[0] as usize],
            );
            positions.iter_mut().for_each(|own| {
                *own = own.or(left
                    .zip(level)
                    .map(|(left, at)| deltastar_diagram::Position { x: left - 150, ..at }))
            });
            let rules = &changed.document.machine.rules;
            let bends = self
                .document
                .drawing
                .bends
                .iter()
                .filter(|(ends, _)| rules.iter().any(|rule| (rule.from, rule.to) == **ends));
            changed.document.drawing.bends = bends.map(|(ends, bend)| (*ends, *bend)).collect();
        }
        changed
    }

    /// The complete DFA of its reachable part. A DFA keeps its names, its order and its drawing.
    pub fn completed(&self, task: &Task, can_draw: bool) -> Result<Complete> {
        let subsets = self.nfa.subsets(task.size_limit)?;
        if !self.nfa.is_deterministic() {
            let made = format!(
                "The subset construction makes a DFA of {}. ",
                counted(subsets.dfa.size(), "state")
            );
            let origin = if self.origin.is_empty() {
                prose!("The automaton is not deterministic. {}", made)
            } else {
                made.into()
            };
            return Ok(Complete { dfa: subsets.dfa, originals: None, origin, drawing: None });
        }
        let mut order = Vec::from_iter(subsets.dfa.ids());
        order.sort_by_key(|&state| {
            subsets.sets[state as usize].first().copied().unwrap_or(u32::MAX)
        });
        let originals = Vec::from_iter(
            order.iter().map(|&state| subsets.sets[state as usize].first().copied()),
        );
        let is_unchanged = originals.iter().copied().eq(self.nfa.ids().map(Some));
        let drawing = (is_unchanged && can_draw).then(|| self.document.clone());
        Ok(Complete {
            dfa: subsets.dfa.reordered(&order),
            originals: Some(originals),
            origin: self.origin.clone(),
            drawing,
        })
    }
}

/// A complete DFA with no unreachable states.
pub struct Complete {
    pub dfa: Dfa,
    /// If it was a DFA already: each state's number there, or `None` for an added trap.
    pub originals: Option<Vec<Option<u32>>>,
    pub origin: Prose,
    drawing: Option<MachineDocument>,
}

impl Complete {
    pub fn has_new_trap(&self) -> bool {
        self.originals.iter().flatten().any(Option::is_none)
    }

    /// With names, for showing. `source` is what it was made from.
    pub fn named(&self, source: &Automaton) -> Automaton {
        let mut names = source.nfa.names();
        let nfa = self.dfa.to_nfa(|state| {
            match self.originals.as_ref().map(|originals| originals[state as usize]) {
                Some(Some(original)) => source.nfa.states[original as usize].name.clone(),
                Some(None) => names.like("trap"),
                None => Names::letter(state as usize),
            }
        });
        let origin = prose!(
            "{}{}",
            &self.origin,
            if self.has_new_trap() { "A trap state takes the missing moves. " } else { "" }
        );
        match &self.drawing {
            Some(document) => Automaton { nfa, document: document.clone(), origin },
            None => Automaton::drawn(nfa, origin),
        }
    }
}

/// A subject that is typed rather than drawn, typeset line by line.
pub fn typed_lines(formatter: &MathFormatter, subject: &Opened) -> Vec<Prose> {
    match (language_of(subject), subject) {
        (Some(Language::Expression(expression)), _) => {
            Term::of(expression).iter().map(|term| formatter.term(term)).collect()
        }
        (Some(Language::Grammar(grammar)), _) => formatter.grammar(grammar),
        (_, Opened::Script(script)) => {
            let lines = script
                .typed_body()
                .0
                .lines()
                .map(str::trim)
                .filter(|line| !line.is_empty() && !line.starts_with("//"));
            lines
                .take(200)
                .map(|line| {
                    if script.kind == "language" {
                        formatter.set_builder(line)
                    } else {
                        Prose::math(line)
                    }
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Writes out a subject that is typed rather than drawn.
pub fn show_language(task: &Task, place: usize, title: &str, builder: &mut LessonBuilder) {
    let (subject, lines) =
        (&task.subjects[place], typed_lines(&task.formatter, &task.subjects[place]));
    if !lines.is_empty() {
        builder.lines(
            format!(
                "{title} {}",
                if subject.key() == "regex" { "expression" } else { subject.key() }
            ),
            lines.into_iter().take(200),
        );
    }
}
