//! The subset construction, cell by cell.

use std::ops::RangeInclusive;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{self, MathFormatter, agreeing, counted, state_set};
use deltastar_core::regular::{Letter, Nfa, Subsets};
use deltastar_core::{Names, StateId, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::StateNames;

use super::answers::{read_state_set, sample_set};
use super::results::{ProducedDfa, produce_dfa, set_name};
use crate::builder::{Diagram, LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Automaton;
use crate::task::Task;

/// With more states, the number of all their sets is too large to be worth saying.
const MAX_STATES_TO_COUNT_SETS: usize = 23;

/// The move of a set of this size is written as a union over its members.
const SPELLED_OUT_SET_SIZES: RangeInclusive<usize> = 2..=5;

pub fn teach(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let nfa = &source.nfa;
    let subsets = nfa.subsets(task.size_limit)?;
    let dfa = &subsets.dfa;
    let name = |state: StateId| set_name(nfa, &subsets.members(state));
    let produced = produce_dfa(task, builder, dfa, &name, &task.same_language("DFA"), "DFA");

    if builder.has_room_for(dfa.table.len() + 3)
        && let Some(result) = &produced.automaton
    {
        let mut headings = vec![prose!("Set")];
        headings.extend(task.formatter.letters(nfa));
        let narrator = Narrator {
            formatter: &task.formatter,
            nfa,
            subsets: &subsets,
            produced: &produced,
            has_letters: task.settings.names == StateNames::Letters,
            before: builder.diagram(source.title(), &source.document),
            after: builder.growing_diagram("DFA", &result.document),
            table: builder.table("Subset table", headings),
        };
        narrator.narrate(&source.origin, builder);
    }

    let size = counted(produced.size, "state");
    let mut conclusion = prose!("Every row is filled, and the DFA has {}.", size);
    if nfa.states.len() <= MAX_STATES_TO_COUNT_SETS {
        let set_count = 1_usize << nfa.states.len();
        if set_count > dfa.size() {
            let remark = prose!(" Of the {} sets of states, only these can be reached.", set_count);
            conclusion.push(remark);
        }
    }
    if produced.size < dfa.size() {
        conclusion.push(prose!(" The trap is left out, so some moves are missing."));
    }
    builder.conclude(conclusion);
    Ok(())
}

struct Narrator<'a> {
    formatter: &'a MathFormatter,
    nfa: &'a Nfa,
    subsets: &'a Subsets,
    produced: &'a ProducedDfa,
    /// Whether the sets go by letters.
    has_letters: bool,
    before: Diagram,
    after: Diagram,
    table: PanelId,
}

/// A cell of the table: where a set goes on a letter.
struct Cell {
    from: StateId,
    letter: Letter,
    to: StateId,
    /// The members of `from`.
    members: Vec<StateId>,
    /// The states that the moves on the letter lead to.
    direct: Vec<StateId>,
    /// The members of `to`, which are the ε-closure of `direct`.
    reached: Vec<StateId>,
}

fn row(state: StateId) -> usize {
    state.index() + 1
}

fn column(letter: Letter) -> usize {
    letter.index() + 1
}

impl Narrator<'_> {
    fn narrate(&self, origin: &Prose, builder: &mut LessonBuilder) {
        builder.say(prose!(
            "{}Each state of the DFA will be a set: all the states that the automaton could be in \
             after some word.",
            origin
        ));
        self.explain_start(builder);

        // The sets are numbered as they turn up.
        let dfa = &self.subsets.dfa;
        let mut newest = dfa.start;
        for state in dfa.state_ids() {
            for letter in dfa.letters() {
                let cell = self.cell(state, letter);
                self.ask_about(&cell, builder);
                self.fill(&cell, builder);
                let mut sentence = self.describe(&cell);
                if cell.to > newest {
                    newest = cell.to;
                    self.add_row(cell.to, builder);
                    sentence.push(prose!(
                        " {} is new, so it gets a row.{}",
                        if cell.reached.is_empty() { "The empty set" } else { "This set" },
                        self.acceptance(&cell.reached)
                    ));
                } else if !cell.members.is_empty() {
                    sentence.push(prose!(" That set has a row already."));
                }
                builder.say(sentence);
            }
        }
    }

    fn explain_start(&self, builder: &mut LessonBuilder) {
        let starts = self.nfa.starts();
        let start = self.subsets.dfa.start;
        let members = self.subsets.members(start);
        builder.mark(self.before.states(starts.iter().copied()), Tone::Lit);
        builder.ask(prose!("Which set does the DFA start in?"), self.sample(), |answer| {
            self.judge_start(&members, answer)
        });

        builder.mark(self.before.states(members.iter().copied()), Tone::Lit);
        builder.mark(self.before.moves_from(self.nfa, &members, Letter::EPSILON), Tone::Lit);
        self.add_row(start, builder);
        let closure = if starts.len() < members.len() {
            prose!(", with all that {}-moves lead to", self.formatter.empty())
        } else {
            Prose::default()
        };
        builder.say(prose!(
            "Start in {}: the start {}{}.{}",
            self.set(&members),
            agreeing(starts.len(), "state", "states"),
            closure,
            self.acceptance(&members)
        ));
    }

    fn cell(&self, from: StateId, letter: Letter) -> Cell {
        let to = self.subsets.dfa.target(from, letter);
        let members = self.subsets.members(from);
        let direct = self.nfa.step(&members, letter);
        Cell { from, letter, to, members, direct, reached: self.subsets.members(to) }
    }

    fn add_row(&self, state: StateId, builder: &mut LessonBuilder) {
        let dfa = &self.subsets.dfa;
        let arrow = if state == dfa.start { "→" } else { "" };
        let star = if dfa.is_accepting(state) { "∗" } else { "" };
        let mut name = self.name(state);
        if self.has_letters {
            name = math!("{} = {}", name, self.set(&self.subsets.members(state)));
        }
        let heading = math!("{}{}{}", Prose::math(arrow), Prose::math(star), name);
        builder.write(self.table, row(state), 0, heading);
        builder.reveal(self.after.states(self.produced.id_of(state)));
    }

    fn ask_about(&self, cell: &Cell, builder: &mut LessonBuilder) {
        builder.mark(self.before.states(cell.members.iter().copied()), Tone::Lit);
        builder.mark(self.after.states(self.produced.id_of(cell.from)), Tone::Lit);
        builder.mark(builder.cell(self.table, row(cell.from), 0), Tone::Lit);
        builder.mark(builder.cell(self.table, 0, column(cell.letter)), Tone::Lit);
        let question =
            prose!("Where does {} go on {}?", self.set(&cell.members), self.symbol(cell));
        builder.ask(question, self.sample(), |answer| self.judge_cell(cell, answer));
    }

    fn fill(&self, cell: &Cell, builder: &mut LessonBuilder) {
        let nfa = self.nfa;
        builder.mark(self.before.moves_from(nfa, &cell.members, cell.letter), Tone::Lit);
        builder.mark(self.before.moves_from(nfa, &cell.reached, Letter::EPSILON), Tone::Lit);
        builder.write(self.table, row(cell.from), column(cell.letter), self.name(cell.to));
        if let Some(from) = self.produced.id_of(cell.from) {
            builder.reveal(self.after.moves_from(nfa, &[from], cell.letter));
        }

        let mut sides = vec![math!("δ({}, {})", self.set(&cell.members), self.symbol(cell))];
        if cell.direct.len() < cell.reached.len() {
            sides.push(math!("E({})", self.set(&cell.direct)));
        } else if SPELLED_OUT_SET_SIZES.contains(&cell.members.len()) {
            let targets = |&member: &StateId| self.set(&nfa.step(&[member], cell.letter));
            sides.push(Prose::join(cell.members.iter().map(targets), &Prose::math(" ∪ ")));
        }
        sides.push(self.set(&cell.reached));
        builder.formula(Prose::join(sides, &Prose::math(" = ")));
    }

    fn describe(&self, cell: &Cell) -> Prose {
        let symbol = self.symbol(cell);
        let set = self.set(&cell.members);
        if cell.members.is_empty() {
            return prose!("The empty set is a trap: it has no state to move on {}.", symbol);
        }
        if cell.direct.is_empty() {
            return prose!("No state of {} has a move on {}.", set, symbol);
        }
        if cell.direct == cell.reached {
            return prose!("On {}, the set {} leads to {}.", symbol, set, self.set(&cell.reached));
        }
        let added = cell.reached.iter().copied().filter(|state| !cell.direct.contains(state));
        prose!(
            "On {}, the set leads to {}, and {}-moves add {}.",
            symbol,
            formatter::states(self.nfa, cell.direct.iter().copied()),
            self.formatter.empty(),
            formatter::states(self.nfa, added)
        )
    }

    /// Says why a set accepts, or nothing if it does not.
    fn acceptance(&self, members: &[StateId]) -> Prose {
        match members.iter().find(|&&member| self.nfa[member].accepting) {
            Some(&member) => prose!(" It accepts, since it holds {}.", self.member(member)),
            None => Prose::default(),
        }
    }

    fn judge_start(&self, members: &[StateId], answer: &str) -> Result<(), Prose> {
        let given = read_state_set(answer, self.nfa)?;
        if let Some(extra) = first_outside(&given, members) {
            return Err(prose!(
                "{} does not belong: it cannot be reached without reading a symbol.",
                self.member(extra)
            ));
        }
        if let Some(missing) = first_outside(&self.nfa.starts(), &given) {
            return Err(prose!("The start state {} is missing.", self.member(missing)));
        }
        self.check_is_closed(&given)
    }

    fn judge_cell(&self, cell: &Cell, answer: &str) -> Result<(), Prose> {
        let nfa = self.nfa;
        let given = read_state_set(answer, nfa)?;
        if let Some(extra) = first_outside(&given, &cell.reached) {
            let epsilon_moves = if nfa.has_epsilon_moves() {
                prose!(", even with {}-moves afterwards", self.formatter.empty())
            } else {
                Prose::default()
            };
            return Err(prose!(
                "{} does not belong: no move on {} leads there from {}{}.",
                self.member(extra),
                self.symbol(cell),
                self.set(&cell.members),
                epsilon_moves
            ));
        }
        if let Some(missing) = first_outside(&cell.direct, &given) {
            let leads_there =
                |&member: &StateId| nfa.step(&[member], cell.letter).contains(&missing);
            if let Some(source) = cell.members.iter().copied().find(leads_there) {
                return Err(prose!(
                    "A state is missing. Look at the moves of {} on {}.",
                    self.member(source),
                    self.symbol(cell)
                ));
            }
        }
        self.check_is_closed(&given)
    }

    /// Fails if an ε-move leads out of the set that a student gave.
    fn check_is_closed(&self, given: &[StateId]) -> Result<(), Prose> {
        for &state in given {
            if self.nfa.targets(state, Letter::EPSILON).any(|to| !given.contains(&to)) {
                return Err(prose!(
                    "A state is missing: follow the {}-moves from {} too.",
                    self.formatter.empty(),
                    self.member(state)
                ));
            }
        }
        Ok(())
    }

    fn sample(&self) -> String {
        format!("like {}, or {{}} for none", sample_set(self.nfa))
    }

    /// Sets a state of the DFA, as its letter or as its set.
    fn name(&self, state: StateId) -> Prose {
        if self.has_letters {
            Prose::name(Names::letter(state.index()))
        } else {
            self.set(&self.subsets.members(state))
        }
    }

    fn member(&self, state: StateId) -> Prose {
        formatter::state(self.nfa, state)
    }

    fn set(&self, members: &[StateId]) -> Prose {
        state_set(self.nfa, members)
    }

    fn symbol(&self, cell: &Cell) -> Prose {
        self.formatter.letter(self.nfa, cell.letter)
    }
}

/// Returns the first of `states` that is not in `set`.
fn first_outside(states: &[StateId], set: &[StateId]) -> Option<StateId> {
    states.iter().copied().find(|state| !set.contains(state))
}
