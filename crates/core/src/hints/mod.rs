//! Things about a machine that its author may not have meant.

mod slips;

use crate::describe::{Prose, Typesetter};
use crate::{
    Direction, Kind, Label, Machine, Pattern, Read, Rule, RuleId, StateId, Symbol, TapeAcceptance,
    prose,
};

const MOST_PAIRS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    /// A warning is probably a mistake; the rest are worth knowing.
    pub is_warning: bool,
    pub message: Prose,
    pub states: Vec<StateId>,
    pub rules: Vec<RuleId>,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fix {
    MakeStart(StateId),
    TreatAsNfa,
    /// Send these missing moves to a new trap state.
    AddTrap(Vec<(StateId, Symbol)>),
    RemoveStates(Vec<StateId>),
    ExtendAlphabet(Vec<Symbol>),
    UseAsBlank(Symbol),
    StartStackWith(Vec<Symbol>),
    /// Make one stack symbol of these two wherever they stand together.
    JoinSymbols([Symbol; 2]),
    /// Give these rules these labels instead. The text says what that means.
    Relabel(&'static str, Vec<(RuleId, Vec<Label>)>),
}

impl Hint {
    fn note(message: Prose) -> Self {
        Self { is_warning: false, message, states: Vec::new(), rules: Vec::new(), fix: None }
    }

    fn warning(message: Prose) -> Self {
        Self { is_warning: true, ..Self::note(message) }
    }
}

/// Warnings come first.
pub fn hints(text: &Typesetter) -> Vec<Hint> {
    let checks = [
        missing_start,
        slips::other_blank,
        slips::split_bottom,
        slips::never_pushed,
        slips::comma_labels,
        slips::typed_empty_words,
        slips::string_label,
        choices,
        alphabet,
        markers,
        missing_moves,
        unreachable,
        dead,
        unused_rules,
    ];
    let mut hints = Vec::from_iter(checks.iter().flat_map(|check| check(text)));
    hints.sort_by_key(|hint| !hint.is_warning);
    hints
}

fn one_or_many<T>(items: &[T], one: &'static str, many: &'static str) -> &'static str {
    if items.len() == 1 { one } else { many }
}

fn missing_start(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    if machine.starts().next().is_some() {
        return Vec::new();
    }
    let fix = machine.state_ids().next().map(Fix::MakeStart);
    vec![Hint {
        fix,
        ..Hint::warning("There is no start state, so the machine cannot run.".into())
    }]
}

fn choices(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let consequence = match machine.kind {
        Kind::Nfa => return Vec::new(),
        Kind::Dfa => "so this is not a DFA",
        Kind::Moore | Kind::Mealy => "so a word may have more than one output",
        Kind::Pda | Kind::Tm | Kind::Lba => "so the machine is nondeterministic",
    };
    let hint = |cause: Prose, states: Vec<StateId>, rules: Vec<RuleId>| Hint {
        is_warning: machine.kind == Kind::Dfa || machine.kind.is_transducer(),
        message: prose!("{}, {}.", cause, consequence),
        states,
        rules,
        fix: (machine.kind == Kind::Dfa).then_some(Fix::TreatAsNfa),
    };
    let mut hints = Vec::new();
    let starts: Vec<_> = machine.starts().collect();
    if starts.len() > 1 {
        hints.push(hint(
            prose!("{} are all start states", text.states(&starts)),
            starts,
            Vec::new(),
        ));
    }
    let silent: Vec<_> = machine.finite_epsilon_moves().collect();
    for &rule in silent.iter().take(MOST_PAIRS) {
        let from = machine[rule].from;
        hints.push(hint(
            prose!("{} has a move on {}", text.state(from), text.empty_word()),
            vec![from],
            vec![rule],
        ));
    }
    for (first, second) in machine.competing_rules(MOST_PAIRS) {
        let (Rule { from, label: a, .. }, b) = (&machine[first], &machine[second].label);
        let cause = match a.read() {
            _ if silent.contains(&first) || silent.contains(&second) => continue,
            Some(read) if machine.kind != Kind::Pda && b.read() == Some(read) => {
                prose!("{} has two moves on {}", text.state(*from), text.read(read))
            }
            _ => prose!(
                "In {}, the rules {} and {} compete",
                text.state(*from),
                text.label(a),
                text.label(b)
            ),
        };
        hints.push(hint(cause, vec![*from], vec![first, second]));
    }
    hints
}

fn alphabet(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let undeclared = machine.input_alphabet().split_off(machine.declared_alphabet.len());
    if machine.declared_alphabet.is_empty() || undeclared.is_empty() {
        return Vec::new();
    }
    let symbols = Prose::list(undeclared.iter().map(|symbol| text.listed(symbol)));
    let hint =
        Hint::warning(prose!("The rules read {}, which the alphabet does not list.", symbols));
    vec![Hint { fix: Some(Fix::ExtendAlphabet(undeclared)), ..hint }]
}

fn markers(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let [left, right] = &machine.conventions.markers;
    let fault = |rule: &Rule| {
        let action = rule.label.tapes().first().filter(|_| machine.kind == Kind::Lba)?;
        [(left, Direction::Left), (right, Direction::Right)].into_iter().find_map(
            |(marker, outward)| {
                let writes_other = action.write.as_ref().is_some_and(|written| written != marker);
                let template = match action.read.matches(marker) {
                    true if action.direction == outward => {
                        "would pass the marker {}, so it is never used there"
                    }
                    true if writes_other => {
                        "would overwrite the marker {}, so it is never used there"
                    }
                    _ if action.write.as_ref() == Some(marker)
                        && action.read != Pattern::Is(marker.clone()) =>
                    {
                        "writes a second marker {}"
                    }
                    _ => return None,
                };
                Some(prose!(template, text.symbol(marker)))
            },
        )
    };
    let hints = machine.rule_ids().filter_map(|id| {
        let message = prose!("The rule {} {}.", text.rule(id), fault(&machine[id])?);
        Some(Hint { rules: vec![id], ..Hint::warning(message) })
    });
    hints.take(2 * MOST_PAIRS).collect()
}

fn missing_moves(text: &Typesetter) -> Vec<Hint> {
    const MOST_CELLS: usize = 200_000;
    let machine = text.machine;
    if machine.kind != Kind::Dfa && !machine.kind.is_transducer() {
        return Vec::new();
    }
    let alphabet = machine.input_alphabet();
    if alphabet.len().saturating_mul(machine.states.len().max(machine.rules.len())) > MOST_CELLS {
        return Vec::new();
    }
    let mut missing = Vec::new();
    for (state, leaving) in machine.state_ids().zip(machine.rules_by_state()) {
        let reads: Vec<&Read> =
            leaving.iter().filter_map(|&rule| machine[rule].label.read()).collect();
        let unread =
            alphabet.iter().filter(|symbol| !reads.iter().any(|read| read.can_start_with(symbol)));
        missing.extend(unread.map(|symbol| (state, symbol.clone())));
    }
    let Some((state, symbol)) = missing.first() else { return Vec::new() };
    let others = match missing.len() - 1 {
        0 => String::new(),
        1 => ", and one more move is missing".to_owned(),
        more => format!(", and {more} more moves are missing"),
    };
    let message = prose!(
        "Not complete: {} has no move on {}{}.",
        text.state(*state),
        text.listed(symbol),
        others
    );
    let mut states: Vec<_> = missing.iter().map(|(state, _)| *state).collect();
    states.dedup();
    vec![Hint {
        states,
        fix: (machine.kind == Kind::Dfa).then_some(Fix::AddTrap(missing)),
        ..Hint::note(message)
    }]
}

/// Which states the arrows lead to from `sources`, or lead from if `backwards`.
fn connected(
    machine: &Machine,
    sources: impl Iterator<Item = StateId>,
    backwards: bool,
) -> Vec<bool> {
    let mut neighbours = vec![Vec::new(); machine.states.len()];
    for rule in machine.rules.iter().filter(|rule| !machine.halts_in(rule.from)) {
        let (from, to) = if backwards { (rule.to, rule.from) } else { (rule.from, rule.to) };
        neighbours[from.index()].push(to);
    }
    let mut reached = vec![false; machine.states.len()];
    let mut pending: Vec<_> = sources.collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            pending.extend(&neighbours[state.index()]);
        }
    }
    reached
}

fn unreachable(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let reached = connected(machine, machine.starts(), false);
    let states: Vec<_> = machine.state_ids().filter(|state| !reached[state.index()]).collect();
    if states.is_empty() || machine.rules.is_empty() || machine.starts().next().is_none() {
        return Vec::new();
    }
    let message = prose!("{} cannot be reached from the start.", text.states(&states));
    vec![Hint { fix: Some(Fix::RemoveStates(states.clone())), states, ..Hint::note(message) }]
}

fn dead(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let mut accepting = machine.state_ids().filter(|&state| machine[state].accepting).peekable();
    if !machine.uses_accepting_states() || machine.states.is_empty() {
        return Vec::new();
    }
    if accepting.peek().is_none() {
        return vec![Hint::note("No state is accepting, so no word is accepted.".into())];
    }
    let (alive, reached) =
        (connected(machine, accepting, true), connected(machine, machine.starts(), false));
    let is_dead = |&state: &StateId| {
        reached[state.index()] && !alive[state.index()] && !machine[state].rejecting
    };
    let states: Vec<_> = machine.state_ids().filter(is_dead).collect();
    if states.is_empty() {
        return Vec::new();
    }
    let template = one_or_many(
        &states,
        "{} is a dead state: no path leads from it to an accepting one.",
        "{} are dead states: no path leads from them to an accepting one.",
    );
    let message = prose!(template, text.states(&states));
    vec![Hint { states, ..Hint::note(message) }]
}

fn unused_rules(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let is_unused = |&id: &RuleId| {
        matches!(machine[id].label, Label::Tape(_)) && machine.halts_in(machine[id].from)
    };
    let rules: Vec<_> = machine.rule_ids().filter(is_unused).collect();
    let Some(&first) = rules.first() else { return Vec::new() };
    let state = machine[first].from;
    let advice = if machine[state].accepting
        && machine.conventions.tape_acceptance == TapeAcceptance::FinalState
    {
        " To use them, accept by halting in a final state."
    } else {
        ""
    };
    let message = prose!(
        "The machine halts on entering {}, so the rules from it are never used.{}",
        text.state(state),
        advice
    );
    vec![Hint { rules, ..Hint::note(message) }]
}
