//! Simulates several tapes on one.
//!
//! **Idea.** The tapes lie side by side, as `$<first><second>$`, and the symbol under each head has
//! a dot. For each simulated step, the head sweeps right and gathers the dotted symbols in its
//! state. That settles the move, which it carries out tape by tape on the way back. A dot that has
//! moved onto a bracket is met on the next sweep, and all to its right is shifted to make room.
//!
//! Each state of the result is a [`Job`], and only the jobs that can be reached are made.
//!
//! **Source.** Sipser, *Introduction to the Theory of Computation*, section 3.2.
//!
//! **Cost.** A simulated step takes a number of steps in proportion to the length of the tape, so
//! the time is at most squared. The result has a few states for each move and tape of the source,
//! and one for each state and symbol to shift with.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::table::{Action, Table, tape_rule};
use crate::Direction::{self, Left, Right, Stay};
use crate::{LimitExceeded, Machine, Names, Rule, RuleId, SizeLimit, TapeAction};

/// A machine with one tape that simulates a table with any number.
pub struct SingleTape {
    pub machine: Machine,
    /// The job of each state.
    jobs: Vec<Job>,
}

/// A moment at which the one tape shows a configuration of the source.
pub struct Checkpoint {
    /// How many steps the simulation has made by then.
    pub step: u64,
    /// The move of the source that has just been carried out. The first checkpoint has none.
    pub simulated: Option<RuleId>,
}

impl SingleTape {
    pub fn of(source: &Table, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut table = Table { tapes: 1, one_way: false, moves: Vec::new(), ..source.clone() };
        let signs = Signs::add_to(&mut table);
        let mut builder = Builder {
            source,
            table: &table,
            signs: &signs,
            // These take the indices of a table's start and accepting state.
            jobs: IndexSet::from_iter([Job::SetUp(Stage::DotFirstCell), Job::Accept]),
            current: 0,
            rules: Vec::new(),
        };
        while let Some(job) = builder.jobs.get_index(builder.current).cloned() {
            builder.add_rules_of(job);
            builder.current += 1;
            size_limit.allow(builder.rules.len(), "rules")?;
        }

        let Builder { jobs, rules, .. } = builder;
        let mut names = Names::default();
        table.states = jobs.iter().map(|job| job.name(&mut names)).collect();
        let machine = Machine { rules, ..table.to_machine() };
        Ok(Self { machine, jobs: jobs.into_iter().collect() })
    }

    /// Returns the checkpoints on a branch of the machine, which is given by its rules.
    pub fn checkpoints(&self, branch: &[RuleId]) -> Vec<Checkpoint> {
        let mut checkpoints = Vec::new();
        for (step, &rule) in (1..).zip(branch) {
            let Rule { from, to, .. } = &self.machine[rule];
            let simulated = match (&self.jobs[from.index()], &self.jobs[to.index()]) {
                (Job::SetUp(_), Job::Rewind { .. }) => None,
                (&Job::Dot { rule, tape: 0 }, Job::Rewind { .. } | Job::Accept) => {
                    Some(RuleId(rule as u32))
                }
                _ => continue,
            };
            checkpoints.push(Checkpoint { step, simulated });
        }
        checkpoints
    }
}

/// What a state of the result is busy with. `state` and `rule` are indices in the source.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Job {
    SetUp(Stage),
    Accept,
    /// It goes to the left end, to start a sweep.
    Rewind {
        state: usize,
    },
    /// It sweeps right, and has passed the heads on the `seen` symbols.
    Read {
        state: usize,
        seen: Vec<usize>,
    },
    /// It carries a symbol one cell to the right.
    Shift {
        state: usize,
        carried: usize,
    },
    /// It finds the head of a tape, writes there and moves as that head does.
    Write {
        rule: usize,
        tape: usize,
    },
    /// It puts the dot on the cell that the head has moved to.
    Dot {
        rule: usize,
        tape: usize,
    },
}

/// How far the machine has got in laying out its tape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    DotFirstCell,
    OpenFirstTape,
    WriteLeftEnd,
    /// It has written this many symbols after the input.
    Append(usize),
}

impl Job {
    fn name(&self, names: &mut Names) -> String {
        let stem = match self {
            Self::Accept => return "accept".to_owned(),
            Self::SetUp(_) => "set",
            Self::Rewind { .. } => "back",
            Self::Read { .. } => "read",
            Self::Shift { .. } => "shift",
            Self::Write { .. } => "write",
            Self::Dot { .. } => "mark",
        };
        names.numbered(stem)
    }
}

/// The symbols that the result has besides those of the source.
struct Signs {
    open: usize,
    close: usize,
    /// The dotted form of each symbol of the source, and of the two brackets.
    dotted: Vec<usize>,
    /// The symbol at both ends of the tape.
    end: usize,
}

impl Signs {
    fn add_to(table: &mut Table) -> Self {
        let open = table.add_symbol("<");
        let close = table.add_symbol(">");
        let mut dotted = Vec::new();
        for symbol in 0..=close {
            dotted.push(table.add_symbol(&format!("{}•", table.symbols[symbol])));
        }
        let end = table.add_symbol("$");
        Self { open, close, dotted, end }
    }

    /// Returns what stands after the input at first: its bracket, the other tapes, and the end.
    fn after_input(&self, tapes: usize) -> Vec<usize> {
        let mut symbols = vec![self.close];
        for _ in 1..tapes {
            symbols.extend([self.open, self.dotted[Table::BLANK], self.close]);
        }
        symbols.push(self.end);
        symbols
    }
}

struct Builder<'a> {
    source: &'a Table,
    /// This holds the symbols of the result.
    table: &'a Table,
    signs: &'a Signs,
    /// The jobs that have been reached. The index of each is its state.
    jobs: IndexSet<Job, FxBuildHasher>,
    /// The state whose rules are being added.
    current: usize,
    rules: Vec<Rule>,
}

impl Builder<'_> {
    fn add_rules_of(&mut self, job: Job) {
        match job {
            Job::Accept => {}
            Job::SetUp(stage) => self.set_up(stage),
            Job::Rewind { state } => self.rewind(state),
            Job::Read { state, seen } => self.read(state, &seen),
            Job::Shift { state, carried } => self.shift(state, carried),
            Job::Write { rule, tape } => self.write(rule, tape),
            Job::Dot { rule, tape } => self.dot(rule, tape),
        }
    }

    fn add(&mut self, action: Action, next: Job) {
        let (to, _) = self.jobs.insert_full(next);
        self.add_rule(self.table.tape_action(action), to);
    }

    /// Adds a loop that moves on until it meets one of the `stops`.
    fn skip_to(&mut self, stops: &[usize], direction: Direction) {
        self.add_rule(self.table.skipping(stops, direction), self.current);
    }

    fn add_rule(&mut self, action: TapeAction, to: usize) {
        self.rules.push(tape_rule(self.current, vec![action], to));
    }

    /// Adds a rule that puts a dot on `symbol` and steps left.
    fn add_dotting(&mut self, symbol: usize, next: Job) {
        self.add(Action::new(symbol, self.signs.dotted[symbol], Left), next);
    }

    fn set_up(&mut self, stage: Stage) {
        let signs = self.signs;
        let fill_blank = |symbol, direction| Action::new(Table::BLANK, symbol, direction);
        match stage {
            Stage::DotFirstCell => {
                for symbol in 0..self.source.symbols.len() {
                    self.add_dotting(symbol, Job::SetUp(Stage::OpenFirstTape));
                }
            }
            Stage::OpenFirstTape => {
                self.add(fill_blank(signs.open, Left), Job::SetUp(Stage::WriteLeftEnd));
            }
            Stage::WriteLeftEnd => {
                self.add(fill_blank(signs.end, Right), Job::SetUp(Stage::Append(0)));
            }
            Stage::Append(written) => {
                if written == 0 {
                    self.skip_to(&[Table::BLANK], Right);
                }
                let symbol = signs.after_input(self.source.tapes)[written];
                if symbol == signs.end {
                    self.add(fill_blank(symbol, Left), Job::Rewind { state: Table::START });
                } else {
                    self.add(fill_blank(symbol, Right), Job::SetUp(Stage::Append(written + 1)));
                }
            }
        }
    }

    fn rewind(&mut self, state: usize) {
        let end = self.signs.end;
        self.skip_to(&[end], Left);
        self.add(Action::keeping(end, Right), Job::Read { state, seen: Vec::new() });
    }

    fn read(&mut self, state: usize, seen: &[usize]) {
        let source = self.source;
        let Signs { open, close, ref dotted, .. } = *self.signs;
        self.skip_to(dotted, Right);

        // A dot on a bracket asks for a new blank cell inside it.
        let new_cell = dotted[Table::BLANK];
        if !source.one_way {
            let action = Action::new(dotted[open], open, Right);
            self.add(action, Job::Shift { state, carried: new_cell });
        }
        self.add(Action::new(dotted[close], new_cell, Right), Job::Shift { state, carried: close });

        // Only symbols on which some move may still apply lead on.
        let tape = seen.len();
        let mut symbols_done = Vec::new();
        for (rule, candidate) in source.moves.iter().enumerate() {
            let reads = candidate.actions.iter().map(|action| action.read);
            if candidate.from != state || !reads.take(tape).eq(seen.iter().copied()) {
                continue;
            }
            let symbol = candidate.actions[tape].read;
            if tape + 1 == source.tapes {
                self.add(Action::keeping(dotted[symbol], Stay), Job::Write { rule, tape });
            } else if !symbols_done.contains(&symbol) {
                symbols_done.push(symbol);
                let seen = [seen, &[symbol]].concat();
                self.add(Action::keeping(dotted[symbol], Right), Job::Read { state, seen });
            }
        }
    }

    fn shift(&mut self, state: usize, carried: usize) {
        if carried == self.signs.end {
            self.add(Action::new(Table::BLANK, carried, Left), Job::Rewind { state });
            return;
        }
        for symbol in 0..self.table.symbols.len() {
            self.add(Action::new(symbol, carried, Right), Job::Shift { state, carried: symbol });
        }
    }

    fn write(&mut self, rule: usize, tape: usize) {
        let dotted = &self.signs.dotted;
        // The sweep to the right has ended on the head of the last tape.
        if tape + 1 < self.source.tapes {
            self.skip_to(dotted, Left);
        }
        let action = self.source.moves[rule].actions[tape];
        self.add(Action { read: dotted[action.read], ..action }, Job::Dot { rule, tape });
    }

    fn dot(&mut self, rule: usize, tape: usize) {
        let source = self.source;
        let Signs { open, close, .. } = *self.signs;
        let simulated = &source.moves[rule];
        let next = if tape > 0 {
            Job::Write { rule, tape: tape - 1 }
        } else if simulated.to == Table::ACCEPT {
            Job::Accept
        } else {
            Job::Rewind { state: simulated.to }
        };

        let direction = simulated.actions[tape].direction;
        // The head of a one-way tape stays on its first cell.
        if direction == Left && source.one_way {
            self.add(Action::keeping(open, Right), Job::Dot { rule, tape });
        }
        for symbol in 0..source.symbols.len() {
            self.add_dotting(symbol, next.clone());
        }
        match direction {
            Left if !source.one_way => self.add_dotting(open, next),
            Right => self.add_dotting(close, next),
            Left | Stay => {}
        }
    }
}
