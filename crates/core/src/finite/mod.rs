//! Finite automata and transducers, decided by tracking the set of active states.
//!
//! **Idea.** All branches are followed at once, as a bit set of the states that they are in. For a
//! machine of at most 64 nodes, a table gives the next set for each byte of the current one, so a
//! step is at most eight look-ups. A larger machine follows its edges. A set is kept only every
//! thousand symbols or so. The others are worked out again to show a step, or to recover one branch
//! by walking back from the end.
//!
//! **Source.** The simulation is from Thompson, "Regular Expression Search Algorithm" (1968). The
//! split table is as in Navarro and Raffinot, *Flexible Pattern Matching in Strings* (2002).
//!
//! **Cost.** Time is linear in the word, times the size of the machine where there is no table.
//! Memory is linear in the word, and mostly holds the recovered branch.

mod bit_set;
mod graph;
mod history;
mod path;

pub(crate) use self::graph::BitSetNfa;
use self::history::CHECKPOINT_INTERVAL;
pub(crate) use self::history::SetHistory;
use crate::run::Meter;
use crate::{Kind, Limit, Outcome, Record, Trial};

/// This many symbols are read between looks at the budget. Checkpoints fall on the ends of chunks.
const CHUNK_LENGTH: usize = CHECKPOINT_INTERVAL / 8;

pub(crate) fn decide(trial: &Trial, meter: &mut Meter) -> Record {
    let nfa = trial.compiled.bit_set_nfa();
    let mut active = nfa.closed_start();
    let mut history = SetHistory::new(&active);
    let mut outcome = Outcome::Rejected;
    for chunk in trial.input.chunks(CHUNK_LENGTH) {
        if !meter.is_within_budget() {
            outcome = Outcome::Undecided(Limit::Budget);
            break;
        }
        let work = nfa.read(&mut active, chunk);
        meter.spend(work, history.read as u64);

        // Reading has appended a set for each symbol read. Only the last is needed.
        let read = active.len() / nfa.width - 1;
        active.drain(..read * nfa.width);
        history.advance(read, &active);
        if read < chunk.len() {
            break;
        }
    }

    let has_read_all = history.read == trial.input.len();
    let accepting = if has_read_all { nfa.first_accepting(&active) } else { None };
    if accepting.is_some() {
        outcome = Outcome::Accepted;
    }
    let branch = path::trace_back(trial, &history, accepting);
    let mut record = Record::along(outcome, trial, branch);
    let kind = trial.machine().kind;
    if kind == Kind::Nfa || (kind == Kind::Dfa && !trial.compiled.deterministic) {
        record.sets = Some(history);
    }
    record
}
