//! Why a run ended as it did.

use super::{Prose, Typesetter, counted, grouped};
use crate::run::Config;
use crate::{
    Kind, Limit, LoopProof, Machine, Numbers, Outcome, Run, StackAcceptance, Symbol,
    TapeAcceptance, Trial, prose,
};

impl Typesetter<'_> {
    /// The grounds of the run's verdict, in a sentence or two.
    pub fn verdict(&self, run: &Run) -> Prose {
        let several_branches = !run.trial.code.deterministic;
        match run.outcome() {
            Outcome::Undecided(limit) => self.cut_off(run, *limit),
            Outcome::Loops(proof) if several_branches && !run.record.timeline.chosen.is_empty() => {
                prose!("No branch accepts, and this one never halts. {}", loop_reason(proof))
            }
            Outcome::Loops(proof) => loop_reason(proof),
            Outcome::BranchOpen => "This branch can go on: choose its next move.".into(),
            Outcome::BranchDied => {
                prose!(
                    "This branch dies, but another may accept. {}",
                    self.dead_end(&run.trial, &run.last_config())
                )
            }
            _ if run.record.branch_omitted => {
                "The branch that shows why has too many steps to display.".into()
            }
            Outcome::Accepted => self.acceptance(&run.last_config()),
            Outcome::Rejected if run.shows_sets() => self.set_rejection(run),
            Outcome::Rejected if several_branches => {
                let reason = self.dead_end(&run.trial, &run.last_config());
                prose!("No branch accepts, and none gets further than this one. {}", reason)
            }
            Outcome::Rejected => self.dead_end(&run.trial, &run.last_config()),
        }
    }

    fn cut_off(&self, run: &Run, limit: Limit) -> Prose {
        let steps = counted(run.last_step(), "step");
        match limit {
            _ if !self.machine.kind.has_tape() => {
                "The run was stopped before it reached a verdict.".into()
            }
            Limit::Budget => {
                prose!("No verdict after {}. It may yet accept, reject or run for ever.", steps)
            }
            Limit::Memory => {
                prose!("No verdict after {}, and going on would take too much memory.", steps)
            }
        }
    }

    fn acceptance(&self, config: &Config) -> Prose {
        let conventions = &self.machine.conventions;
        let template = match self.machine.kind {
            Kind::Moore | Kind::Mealy => "The whole word is read, ending in {}.",
            Kind::Pda if conventions.stack_acceptance == StackAcceptance::EmptyStack => {
                "The whole word is read and the stack is empty, in {}."
            }
            Kind::Pda if conventions.stack_acceptance == StackAcceptance::Both => {
                "The whole word is read, {} is accepting and the stack is empty."
            }
            Kind::Dfa | Kind::Nfa | Kind::Pda => "The whole word is read and {} is accepting.",
            Kind::Tm | Kind::Lba => match conventions.tape_acceptance {
                TapeAcceptance::FinalState => "It reached the accepting state {}.",
                TapeAcceptance::HaltingInFinalState => "It halted in the accepting state {}.",
                TapeAcceptance::Halting => "It halted in {}, and halting means accepting.",
            },
        };
        prose!(template, self.state(config.state))
    }

    fn set_rejection(&self, run: &Run) -> Prose {
        let frame = run.frame(run.last_step(), 1);
        let states = self.states(&frame.states);
        match (frame.input.get(frame.read as i64), frame.states.len()) {
            (None, 0) => "The word ends part-way through a label.".into(),
            (None, 1) => prose!("The whole word is read, but {} is not accepting.", states),
            (None, _) => prose!("The whole word is read, but none of {} is accepting.", states),
            (Some(next), active) => {
                let template = match active {
                    0 => "{}: {}the label being read does not go on with {}.",
                    1 => "{}: {} has no move on {}.",
                    _ => "{}: none of {} has a move on {}.",
                };
                prose!(template, stuck_at(&run.trial, frame.read), states, self.mention(next))
            }
        }
    }

    /// Why a configuration that does not accept leads nowhere.
    pub(crate) fn dead_end(&self, trial: &Trial, config: &Config) -> Prose {
        let state = self.state(config.state);
        if self.machine.kind.has_tape() {
            return self.halt(trial, config);
        }
        let stack = match config.stack.last() {
            _ if self.machine.kind != Kind::Pda => Prose::default(),
            Some(&top) => prose!(" with {} on top of the stack", self.mention(trial.symbol(top))),
            None => " with an empty stack".into(),
        };
        let can_move = trial.moves(config).next().is_some();
        let Some(&next) = trial.input.get(config.read) else {
            let mut lacks = Vec::new();
            if self.machine.uses_accepting_states() && !self.machine[config.state].accepting {
                lacks.push(prose!("{} is not accepting", state.clone()));
            }
            let needs_empty_stack =
                self.machine.conventions.stack_acceptance != StackAcceptance::FinalState;
            if needs_empty_stack && !config.stack.is_empty() {
                lacks.push(prose!(
                    "the stack still holds {}",
                    self.stack(&trial.frame(config, 0, 8).stack)
                ));
            }
            let onward = match (can_move, self.machine.kind) {
                (true, _) => prose!(" No run of {}-moves mends that.", self.empty_word()),
                (false, Kind::Pda) => {
                    prose!(" {} has no {}-move{}.", state, self.empty_word(), stack)
                }
                (false, _) => Prose::default(),
            };
            return prose!("The whole word is read, but {}.{}", Prose::list(lacks), onward);
        };
        let (place, symbol) = (stuck_at(trial, config.read), self.mention(trial.symbol(next)));
        let starts_right = |&rule: &crate::RuleId| {
            let label = &self.machine[rule].label;
            label.read().is_some_and(|read| read.can_start_with(trial.symbol(next)))
                && !trial.code.op(rule).read.matches(&trial.input[config.read..])
        };
        match trial.code.leaving[config.state.index()].iter().copied().find(starts_right) {
            _ if can_move => {
                prose!(
                    "{}: the {}-moves from {}{} never lead to a move on {}.",
                    place,
                    self.empty_word(),
                    state,
                    stack,
                    symbol
                )
            }
            Some(rule) => {
                let label = self.label(&self.machine[rule].label);
                prose!(
                    "{}: {} has the move {}, but the word does not go on that way.",
                    place,
                    state,
                    label
                )
            }
            None => prose!("{}: {} has no move on {}{}.", place, state, symbol, stack),
        }
    }

    fn halt(&self, trial: &Trial, config: &Config) -> Prose {
        let state = self.state(config.state);
        if self.machine[config.state].rejecting {
            return prose!("It entered the rejecting state {}.", state);
        }
        let scanned = Prose::commas(
            config.tapes.iter().map(|tape| self.mention(trial.symbol(tape.scanned()))),
        );
        let scanned =
            if config.tapes.len() > 1 { Prose::formula("({})", vec![scanned]) } else { scanned };
        let reads_scanned = |&rule: &crate::RuleId| {
            let actions = trial.code.op(rule).tapes.iter();
            actions
                .zip(&config.tapes)
                .all(|(action, tape)| crate::run::Code::reads(action, tape.scanned()))
        };
        let template = if trial.code.leaving[config.state.index()].iter().any(reads_scanned) {
            "It halted in {}, which is not accepting: its rule for {} would pass or overwrite that marker."
        } else {
            "It halted in {}, which is not accepting and has no move on {}."
        };
        prose!(template, state, scanned)
    }
}

fn stuck_at(trial: &Trial, read: usize) -> String {
    match read {
        0 => "Stuck at the first symbol".to_owned(),
        _ => format!(
            "Stuck after {} of {}",
            grouped(read as u64),
            counted(trial.input.len() as u64, "symbol")
        ),
    }
}

fn loop_reason(proof: &LoopProof) -> Prose {
    let (from, to) = (grouped(proof.from), grouped(proof.from + proof.period));
    let period = if proof.period == 1 {
        "step repeats".into()
    } else {
        counted(proof.period, "step") + " repeat"
    };
    let drift =
        proof.drift.iter().enumerate().filter(|(_, cells)| **cells != 0).map(|(tape, &cells)| {
            let side = if cells > 0 { "right" } else { "left" };
            let head = if proof.drift.len() > 1 {
                format!("head {}", tape + 1)
            } else {
                "the head".to_owned()
            };
            format!("{head} {} to the {side}", counted(cells.unsigned_abs(), "cell")).into()
        });
    if proof.is_exact() {
        prose!(
            "Step {} has the same state, head and tape as step {}, so the same {} for ever.",
            to,
            from,
            period
        )
    } else {
        let template = "Step {} is like step {} with {}, and the tape ahead looks the same, so the same {} for ever.";
        prose!(template, to, from, Prose::list(drift), period)
    }
}

/// The numbers on a result tape, read as the machine's conventions say. Other symbols separate them.
///
/// A unary digit is `1`, or `0` on a tape without ones. A binary number beyond 128 bits is given by its length.
pub fn numbers_in(machine: &Machine, tape: &[Symbol]) -> Option<Vec<String>> {
    let base = machine.conventions.numbers?;
    let stroke = if tape.iter().any(|symbol| symbol.as_str() == "1") { "1" } else { "0" };
    let is_digit = |symbol: &Symbol| match base {
        Numbers::Unary => symbol.as_str() == stroke,
        Numbers::Binary => matches!(symbol.as_str(), "0" | "1"),
    };
    let value = |digits: &[Symbol]| match base {
        Numbers::Unary => digits.len().to_string(),
        Numbers::Binary => {
            let bits: String = digits.iter().map(Symbol::as_str).collect();
            u128::from_str_radix(&bits, 2)
                .map_or_else(|_| format!("a number of {} bits", bits.len()), |n| n.to_string())
        }
    };
    let mut numbers: Vec<_> =
        tape.split(|symbol| !is_digit(symbol)).filter(|run| !run.is_empty()).map(value).collect();
    if tape.is_empty() && base == Numbers::Unary {
        numbers.push("0".to_owned());
    }
    Some(numbers)
}
