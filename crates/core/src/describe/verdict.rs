//! Says why a run ended as it did.

use super::{Prose, Typesetter, counted, grouped};
use crate::run::{CompiledMachine, Configuration};
use crate::{
    Kind, Limit, LoopProof, Outcome, RuleId, Run, StackAcceptance, Symbol, TapeAcceptance, Trial,
    math, prose,
};

/// A sentence shows the top of a stack and this many symbols below it.
const STACK_RADIUS: usize = 8;

impl Typesetter<'_> {
    /// Returns the grounds of the run's verdict, in a sentence or two.
    pub fn verdict(&self, run: &Run) -> Prose {
        let may_branch = !run.trial.compiled.deterministic;
        let dead_end = || self.dead_end(&run.trial, &run.last_configuration());
        match run.outcome() {
            Outcome::Undecided(limit) => self.cut_off(run, *limit),
            Outcome::Loops(proof) if may_branch && !run.record.timeline.chosen.is_empty() => {
                prose!("No branch accepts, and this one never halts. {}", loop_reason(proof))
            }
            Outcome::Loops(proof) => loop_reason(proof),
            Outcome::BranchOpen => "This branch can go on: choose its next move.".into(),
            Outcome::BranchDied => {
                prose!("This branch dies, but another may accept. {}", dead_end())
            }
            Outcome::Accepted | Outcome::Rejected if run.record.branch_omitted => {
                "The branch that shows why has too many steps to display.".into()
            }
            Outcome::Accepted => self.acceptance(&run.last_configuration()),
            Outcome::Rejected if run.shows_sets() => self.set_rejection(run),
            Outcome::Rejected if may_branch => {
                prose!("No branch accepts, and none gets further than this one. {}", dead_end())
            }
            Outcome::Rejected => dead_end(),
        }
    }

    fn cut_off(&self, run: &Run, limit: Limit) -> Prose {
        if !self.machine.kind.has_tape() {
            return "The run was stopped before it reached a verdict.".into();
        }
        let template = match limit {
            Limit::Budget => "No verdict after {}. It may yet accept, reject or run for ever.",
            Limit::Memory => "No verdict after {}, and going on would take too much memory.",
        };
        prose!(template, counted(run.last_step(), "step"))
    }

    fn acceptance(&self, config: &Configuration) -> Prose {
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

    /// Says why a run that follows all its branches at once, as a set of states, rejects.
    fn set_rejection(&self, run: &Run) -> Prose {
        let frame = run.frame(run.last_step(), 1);
        let states = self.states(&frame.states);
        let Some(next) = frame.input.get(frame.read as i64) else {
            return match frame.states.len() {
                0 => "The word ends part-way through a label.".into(),
                1 => prose!("The whole word is read, but {} is not accepting.", states),
                _ => prose!("The whole word is read, but none of {} is accepting.", states),
            };
        };
        let next = self.mention(next);
        let reason = match frame.states.len() {
            0 => prose!("the label being read does not go on with {}", next),
            1 => prose!("{} has no move on {}", states, next),
            _ => prose!("none of {} has a move on {}", states, next),
        };
        prose!("{}: {}.", stuck_at(&run.trial, frame.read), reason)
    }

    /// Says why a configuration that does not accept leads nowhere.
    pub(crate) fn dead_end(&self, trial: &Trial, config: &Configuration) -> Prose {
        if self.machine.kind.has_tape() {
            return self.halt(trial, config);
        }
        let Some(&next) = trial.input.get(config.read) else {
            return self.rejection_at_end(trial, config);
        };
        let reason = self.reason_not_to_read(trial, config, trial.symbol(next));
        prose!("{}: {}.", stuck_at(trial, config.read), reason)
    }

    /// Says what a configuration that has read the whole word still lacks.
    fn rejection_at_end(&self, trial: &Trial, config: &Configuration) -> Prose {
        let machine = self.machine;
        let state = self.state(config.state);
        let mut faults = Vec::new();
        if machine.uses_accepting_states() && !machine[config.state].accepting {
            faults.push(prose!("{} is not accepting", &state));
        }
        let needs_empty_stack = machine.conventions.stack_acceptance != StackAcceptance::FinalState;
        if needs_empty_stack && !config.stack.is_empty() {
            let stack = trial.frame(config, 0, STACK_RADIUS).stack;
            faults.push(prose!("the stack still holds {}", self.stack(&stack)));
        }

        let mut text = prose!("The whole word is read, but {}.", Prose::list(faults));
        if trial.moves(config).next().is_some() {
            text.push(prose!(" No run of {}-moves mends that.", self.empty_word()));
        } else if machine.kind == Kind::Pda {
            let with_stack = self.with_stack_top(trial, config);
            text.push(prose!(" {} has no {}-move{}.", state, self.empty_word(), with_stack));
        }
        text
    }

    /// Says why a configuration never gets past `next`, the first symbol that it has not read.
    fn reason_not_to_read(&self, trial: &Trial, config: &Configuration, next: &Symbol) -> Prose {
        let state = self.state(config.state);
        let with_stack = self.with_stack_top(trial, config);
        if trial.moves(config).next().is_some() {
            return prose!(
                "the {}-moves from {}{} never lead to a move on {}",
                self.empty_word(),
                state,
                with_stack,
                self.mention(next)
            );
        }
        for &rule in &trial.compiled.leaving[config.state.index()] {
            let label = &self.machine[rule].label;
            let starts_right = label.read().is_some_and(|read| read.can_start_with(next));
            if starts_right && !trial.compiled.rule(rule).read.matches(&trial.input[config.read..])
            {
                let template = "{} has the move {}, but the word does not go on that way";
                return prose!(template, state, self.label(label));
            }
        }
        prose!("{} has no move on {}{}", state, self.mention(next), with_stack)
    }

    /// Returns a phrase on the top of the stack, or nothing if the machine has no stack.
    fn with_stack_top(&self, trial: &Trial, config: &Configuration) -> Prose {
        if self.machine.kind != Kind::Pda {
            return Prose::default();
        }
        match config.stack.last() {
            Some(&top) => prose!(" with {} on top of the stack", self.mention(trial.symbol(top))),
            None => " with an empty stack".into(),
        }
    }

    /// Says why a machine with tapes halted without accepting.
    fn halt(&self, trial: &Trial, config: &Configuration) -> Prose {
        let state = self.state(config.state);
        if self.machine[config.state].rejecting {
            return prose!("It entered the rejecting state {}.", state);
        }
        let symbols = config.tapes.iter().map(|tape| self.mention(trial.symbol(tape.scanned())));
        let mut scanned = Prose::commas(symbols);
        if config.tapes.len() > 1 {
            scanned = math!("({})", scanned);
        }
        let reads_scanned = |&rule: &RuleId| {
            let actions = trial.compiled.rule(rule).tapes.iter();
            actions
                .zip(&config.tapes)
                .all(|(action, tape)| CompiledMachine::reads(action, tape.scanned()))
        };
        // Only an end marker can keep a rule that reads the right symbols from applying.
        let template = if trial.compiled.leaving[config.state.index()].iter().any(reads_scanned) {
            "It halted in {}, which is not accepting: \
             its rule for {} would pass or overwrite that marker."
        } else {
            "It halted in {}, which is not accepting and has no move on {}."
        };
        prose!(template, state, scanned)
    }
}

fn stuck_at(trial: &Trial, read: usize) -> String {
    if read == 0 {
        return "Stuck at the first symbol".to_owned();
    }
    let length = counted(trial.input.len() as u64, "symbol");
    format!("Stuck after {} of {length}", grouped(read as u64))
}

fn loop_reason(proof: &LoopProof) -> Prose {
    let earlier = grouped(proof.from);
    let later = grouped(proof.from + proof.period);
    let repetition = match proof.period {
        1 => "step repeats".to_owned(),
        period => counted(period, "step") + " repeat",
    };
    let likeness = if proof.is_exact() {
        prose!("has the same state, head and tape as step {}", earlier)
    } else {
        let template = "is like step {} with {}, and the tape ahead looks the same";
        prose!(template, earlier, head_drifts(proof))
    };
    prose!("Step {} {}, so the same {} for ever.", later, likeness, repetition)
}

/// Lists how far each head moves in one period of a loop.
fn head_drifts(proof: &LoopProof) -> Prose {
    let mut drifts = Vec::new();
    for (tape, &cells) in proof.drift.iter().enumerate() {
        if cells == 0 {
            continue;
        }
        let head = match proof.drift.len() {
            1 => "the head".to_owned(),
            _ => format!("head {}", tape + 1),
        };
        let side = if cells > 0 { "right" } else { "left" };
        drifts.push(prose!("{} {} to the {}", head, counted(cells.unsigned_abs(), "cell"), side));
    }
    Prose::list(drifts)
}
