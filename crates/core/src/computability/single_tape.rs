//! Several tapes on one, side by side with their heads marked; and a two-way tape folded onto a one-way tape.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Table;
use crate::Direction::{self, Left, Right, Stay};
use crate::{
    Label, LimitExceeded, Machine, Names, Pattern, Rule, SizeLimit, StateId, Symbol, TapeAction,
};

/// What a state of the one-tape machine is busy with. A number alone is a state of the simulated one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Job {
    /// With how far it has got.
    Prepare(usize),
    Accept,
    Rewind(usize),
    /// With the symbols under the heads that it has passed.
    Read(usize, Vec<usize>),
    /// With the symbol that it carries one cell to the right.
    Shift(usize, usize),
    /// A move and a tape.
    Write(usize, usize),
    Mark(usize, usize),
}

pub struct SingleTape {
    pub machine: Machine,
    /// For each state.
    pub jobs: Vec<Job>,
}

/// The tape is `$<first><second>$`.
pub fn single_tape(source: &Table, size_limit: SizeLimit) -> Result<SingleTape, LimitExceeded> {
    let mut table = Table { tapes: 1, one_way: false, moves: Vec::new(), ..source.clone() };
    let [open, close] = ["<", ">"].map(|sign| table.add_symbol(sign));
    let marked = Vec::from_iter(
        (0..=close).map(|symbol| table.add_symbol(&format!("{}•", table.symbols[symbol]))),
    );
    let (end, own) = (table.add_symbol("$"), 0..open);
    let rest = [vec![close], [open, marked[0], close].repeat(source.tapes - 1), vec![end]].concat();
    let (mut jobs, mut rules) =
        (IndexSet::<Job, FxBuildHasher>::from_iter([Job::Prepare(0), Job::Accept]), Vec::new());
    let go_on = |state| if state == Table::ACCEPT { Job::Accept } else { Job::Rewind(state) };
    let mut place = 0;
    while let Some(job) = jobs.get_index(place).cloned() {
        let mut add = |action: TapeAction, to: Job| {
            rules.push(Rule {
                from: StateId(place as u32),
                to: StateId(jobs.insert_full(to).0 as u32),
                label: Label::Tape(vec![action]),
            })
        };
        let on = |read, write, direction| table.action((read, write, direction));
        let skip = |stops: &[usize], direction| TapeAction {
            read: Pattern::Except(stops.iter().map(|&stop| table.symbols[stop].clone()).collect()),
            write: None,
            direction,
        };
        match &job {
            Job::Accept => {}
            Job::Prepare(0) => own
                .clone()
                .for_each(|symbol| add(on(symbol, marked[symbol], Left), Job::Prepare(1))),
            Job::Prepare(1) => add(on(0, open, Left), Job::Prepare(2)),
            Job::Prepare(2) => add(on(0, end, Right), Job::Prepare(3)),
            &Job::Prepare(stage) => {
                (stage == 3).then(|| add(skip(&[0], Right), job.clone()));
                let is_last = rest[stage - 3] == end;
                add(
                    on(0, rest[stage - 3], if is_last { Left } else { Right }),
                    if is_last { Job::Rewind(0) } else { Job::Prepare(stage + 1) },
                );
            }
            &Job::Rewind(state) => {
                add(skip(&[end], Left), job.clone());
                add(on(end, end, Right), Job::Read(state, Vec::new()));
            }
            &Job::Read(state, ref seen) => {
                add(skip(&marked, Right), job.clone());
                if !source.one_way {
                    add(on(marked[open], open, Right), Job::Shift(state, marked[0]));
                }
                add(on(marked[close], marked[0], Right), Job::Shift(state, close));
                let fitting = source.moves.iter().enumerate().filter(|(_, own)| {
                    own.from == state
                        && own.actions.iter().zip(seen).all(|(action, seen)| action.0 == *seen)
                });
                let mut passed = Vec::new();
                for (number, own) in fitting {
                    let (tape, symbol) = (seen.len(), own.actions[seen.len()].0);
                    if tape + 1 == source.tapes {
                        add(on(marked[symbol], marked[symbol], Stay), Job::Write(number, tape));
                    } else if !passed.contains(&symbol) {
                        passed.push(symbol);
                        add(
                            on(marked[symbol], marked[symbol], Right),
                            Job::Read(state, [&seen[..], &[symbol]].concat()),
                        );
                    }
                }
            }
            &Job::Shift(state, carried) if carried == end => {
                add(on(0, end, Left), Job::Rewind(state))
            }
            &Job::Shift(state, carried) => (0..=end)
                .for_each(|symbol| add(on(symbol, carried, Right), Job::Shift(state, symbol))),
            &Job::Write(number, tape) => {
                let (read, write, direction) = source.moves[number].actions[tape];
                (tape + 1 < source.tapes).then(|| add(skip(&marked, Left), job.clone()));
                add(on(marked[read], write, direction), Job::Mark(number, tape));
            }
            &Job::Mark(number, tape) => {
                let next = tape.checked_sub(1).map_or_else(
                    || go_on(source.moves[number].to),
                    |tape| Job::Write(number, tape),
                );
                let border = match source.moves[number].actions[tape].2 {
                    Left if source.one_way => {
                        add(on(open, open, Right), job.clone());
                        None
                    }
                    Left => Some(open),
                    Right => Some(close),
                    Stay => None,
                };
                own.clone()
                    .chain(border)
                    .for_each(|symbol| add(on(symbol, marked[symbol], Left), next.clone()));
            }
        }
        place += 1;
        size_limit.allow(rules.len(), "rules")?;
    }
    let mut names = Names::default();
    table.states = Vec::from_iter(jobs.iter().map(|job| match job {
        Job::Prepare(_) => names.numbered("set"),
        Job::Accept => "accept".to_owned(),
        Job::Rewind(_) => names.numbered("back"),
        Job::Read(..) => names.numbered("read"),
        Job::Shift(..) => names.numbered("shift"),
        Job::Write(..) => names.numbered("write"),
        Job::Mark(..) => names.numbered("mark"),
    }));
    let mut machine = table.to_machine();
    machine.rules = rules;
    Ok(SingleTape { machine, jobs: jobs.into_iter().collect() })
}

/// Cell i holds the cells i and −i of a plain table, and the first has `$` in place of the second.
/// The moves of the result are those that set it up, and then the same number for each of the source's.
pub fn one_way(source: &Table, size_limit: SizeLimit) -> Result<Table, LimitExceeded> {
    let (count, mut table) =
        (source.symbols.len(), Table { one_way: true, moves: Vec::new(), ..source.clone() });
    size_limit.allow(count * count + (2 * count + 2) * source.moves.len(), "rules")?;
    let mut names = Names::besides(source.symbols.iter().map(Symbol::as_str));
    // A symbol over a blank stays as it is, so that the input needs no rewriting.
    for lower in source.symbols[1..].iter().map(Symbol::as_str).chain(["$"]) {
        table.symbols.extend(
            source
                .symbols
                .iter()
                .map(|upper| Symbol::from(&*names.like(&format!("{upper}·{lower}")))),
        );
    }
    let (pair, mut names) = (|upper: usize, lower: usize| lower * count + upper, Names::default());
    table.states = vec![names.like("start"), names.like("accept")];
    let halves = Vec::from_iter(source.states.iter().enumerate().map(|(state, name)| {
        ["_up", "_down"].map(|half| {
            table
                .states
                .extend((state != Table::ACCEPT).then(|| names.like(&format!("{name}{half}"))));
            if state == Table::ACCEPT { state } else { table.states.len() - 1 }
        })
    }));
    (0..count).for_each(|symbol| table.add(0, symbol, pair(symbol, count), Stay, halves[0][0]));
    for own in &source.moves {
        let ((read, write, direction), from, to) =
            (own.actions[0], halves[own.from], halves[own.to]);
        let mirrored: Direction = [Right, Left, Stay][direction as usize];
        for other in 0..count {
            table.add(from[0], pair(read, other), pair(write, other), direction, to[0]);
            table.add(from[1], pair(other, read), pair(other, write), mirrored, to[1]);
        }
        for half in from {
            table.add(
                half,
                pair(read, count),
                pair(write, count),
                if direction == Stay { Stay } else { Right },
                to[usize::from(direction == Left)],
            );
        }
    }
    Ok(table)
}
