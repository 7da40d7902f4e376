//! A Turing machine with its conventions spelled out as moves, which is what every construction starts from.

use crate::{
    Direction, Kind, Label, LimitExceeded, Machine, Names, Pattern, Rule, SizeLimit, StateId,
    Symbol, TapeAcceptance, TapeAction,
};

/// It starts in state 0, accepts on entering state 1, and rejects by having no move. Symbol 0 is the blank.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub states: Vec<String>,
    pub symbols: Vec<Symbol>,
    pub inputs: Vec<Symbol>,
    pub tapes: usize,
    pub one_way: bool,
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    pub from: usize,
    pub to: usize,
    /// For each tape, what is read and written, and where the head goes.
    pub actions: Vec<(usize, usize, Direction)>,
}

impl Table {
    pub const ACCEPT: usize = 1;

    /// The machine must have a tape.
    pub fn of(machine: &Machine, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let (conventions, inputs) = (&machine.conventions, machine.input_alphabet());
        let all = [conventions.blank.clone()]
            .into_iter()
            .chain(inputs.clone())
            .chain(machine.work_alphabet());
        let symbols =
            Vec::from_iter(indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter(all));
        let number = |symbol: &Symbol| symbols.iter().position(|own| own == symbol).unwrap_or(0);
        let markers =
            (machine.kind == Kind::Lba).then(|| conventions.markers.each_ref().map(number));
        let is_final = |id: StateId| machine.halts_in(id) && !machine[id].rejecting;
        let first = machine.starts().next().filter(|&id| !is_final(id) && markers.is_none());
        let mut names = Names::besides(machine.states.iter().map(|state| &*state.name));
        let accept = machine.state_ids().find(|&id| is_final(id));
        let mut states =
            Vec::from([(first, "start"), (accept, "accept")].map(|(id, name)| {
                id.map_or_else(|| names.like(name), |id| machine[id].name.clone())
            }));
        let places = Vec::from_iter(machine.state_ids().map(|id| match id {
            _ if Some(id) == first => 0,
            _ if is_final(id) => Self::ACCEPT,
            _ => {
                states.push(machine[id].name.clone());
                states.len() - 1
            }
        }));
        let tapes = conventions.tapes.max(1);
        let mut table = Self {
            states,
            symbols: symbols.clone(),
            inputs,
            tapes,
            one_way: conventions.one_way && markers.is_none(),
            moves: Vec::new(),
        };
        let combinations = symbols.len().saturating_pow(tapes as u32);
        size_limit.times(20).allow(
            combinations.saturating_mul(machine.rules.len() + machine.states.len()),
            "moves",
        )?;
        let count = symbols.len();
        let scanned =
            |code: usize| (0..tapes as u32).map(move |tape| code / count.pow(tape) % count);
        let stay = |code| scanned(code).map(|symbol| (symbol, symbol, Direction::Stay)).collect();
        let leaving = machine.rules_by_state();
        for id in machine.state_ids().filter(|&id| !machine.halts_in(id)) {
            let accepts_by_halting =
                conventions.tape_acceptance == TapeAcceptance::Halting || machine[id].accepting;
            for code in 0..combinations {
                let act = |(action, read): (&TapeAction, usize)| {
                    let write = action.write.as_ref().map_or(read, number);
                    let breaks = |(marker, way)| {
                        read == marker && (write != read || action.direction == way)
                    };
                    let is_barred = markers.is_some_and(|[left, right]| {
                        breaks((left, Direction::Left)) || breaks((right, Direction::Right))
                    });
                    (action.read.matches(&symbols[read]) && !is_barred).then_some((
                        read,
                        write,
                        action.direction,
                    ))
                };
                let (from, before) = (places[id.index()], table.moves.len());
                table.moves.extend(leaving[id.index()].iter().filter_map(|&rule| {
                    let actions = machine[rule]
                        .label
                        .tapes()
                        .iter()
                        .zip(scanned(code))
                        .map(act)
                        .collect::<Option<_>>()?;
                    Some(Move { from, to: places[machine[rule].to.index()], actions })
                }));
                table.moves.extend(
                    (accepts_by_halting && table.moves.len() == before).then(|| Move {
                        from,
                        to: Self::ACCEPT,
                        actions: stay(code),
                    }),
                );
            }
            size_limit.allow(table.moves.len(), "moves")?;
        }
        match (machine.starts().next().map(|id| places[id.index()]), markers) {
            (Some(start), Some(markers)) => table.write_markers(markers, start),
            (Some(start @ 1..), None) => table.moves.extend((0..combinations).map(|code| Move {
                from: 0,
                to: start,
                actions: stay(code),
            })),
            _ => {}
        }
        Ok(table)
    }

    /// With one tape that has no end.
    pub fn plain(machine: &Machine, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut table = Self::of(machine, size_limit)?;
        if table.tapes > 1 {
            return Self::of(&super::tapes::single_tape(&table, size_limit)?.machine, size_limit);
        } else if std::mem::take(&mut table.one_way) {
            let (name, marker) = (table.states[0].clone(), table.add_symbol("<"));
            let (start, back) = (table.add_state(&name), table.add_state("mark"));
            table.states.swap(0, start);
            table
                .moves
                .iter_mut()
                .flat_map(|own| [&mut own.from, &mut own.to])
                .filter(|state| **state == 0)
                .for_each(|state| *state = start);
            (2..=start).for_each(|state| table.add(state, marker, marker, Direction::Right, state));
            (0..marker).for_each(|symbol| table.add(0, symbol, symbol, Direction::Left, back));
            table.add(back, 0, marker, Direction::Right, start);
        }
        Ok(table)
    }

    /// Has state 0 put the end markers around the input, and go on at the left one.
    fn write_markers(&mut self, [left, right]: [usize; 2], start: usize) {
        let back = self.add_state("back");
        for symbol in 1..self.symbols.len() {
            self.add(0, symbol, symbol, Direction::Right, 0);
            self.add(back, symbol, symbol, Direction::Left, back);
        }
        self.add(0, 0, right, Direction::Left, back);
        self.add(back, 0, left, Direction::Stay, start);
    }

    pub fn add_state(&mut self, like: &str) -> usize {
        self.states.push(Names::besides(self.states.iter().map(String::as_str)).like(like));
        self.states.len() - 1
    }

    pub fn add_symbol(&mut self, like: &str) -> usize {
        self.symbols.push(
            Names::besides(self.symbols.iter().map(Symbol::as_str)).like(like).as_str().into(),
        );
        self.symbols.len() - 1
    }

    /// A move that leaves all tapes but the first blank.
    pub fn add(&mut self, from: usize, read: usize, write: usize, direction: Direction, to: usize) {
        let mut actions = vec![(0, 0, Direction::Stay); self.tapes];
        actions[0] = (read, write, direction);
        self.moves.push(Move { from, to, actions });
    }

    pub fn action(&self, (read, write, direction): (usize, usize, Direction)) -> TapeAction {
        TapeAction {
            read: Pattern::Is(self.symbols[read].clone()),
            write: (write != read).then(|| self.symbols[write].clone()),
            direction,
        }
    }

    /// Its states and rules have the same places.
    pub fn to_machine(&self) -> Machine {
        let mut machine = Machine::new(Kind::Tm);
        self.states.iter().for_each(|name| _ = machine.add_state(name));
        (machine.states[0].start, machine.states[Self::ACCEPT].accepting) = (true, true);
        (machine.conventions.blank, machine.conventions.tapes, machine.conventions.one_way) =
            (self.symbols[0].clone(), self.tapes, self.one_way);
        machine.declared_alphabet.clone_from(&self.inputs);
        machine.declared_work_alphabet = self
            .symbols
            .iter()
            .filter(|symbol| symbol.as_char().is_none() && !self.inputs.contains(symbol))
            .cloned()
            .collect();
        let rule = |own: &Move| Rule {
            from: StateId(own.from as u32),
            to: StateId(own.to as u32),
            label: Label::Tape(own.actions.iter().map(|&action| self.action(action)).collect()),
        };
        machine.rules = self.moves.iter().map(rule).collect();
        machine
    }
}
