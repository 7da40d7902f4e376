//! Reads the states and rules of a machine whose kind and alphabets are known.

use deltastar_core::describe::counted;
use deltastar_core::{Kind, Label, Read, Rule, RuleId, StateId};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::MachineDocument;
use crate::dstar::MAX_TAPES;
use crate::dstar::annotations::Annotator;
use crate::dstar::fields::{Lexicon, range_size};
use crate::dstar::keys::Key;
use crate::dstar::lines::{Line, Statement, values};
use crate::dstar::names::{in_numeric_order, leading_name, list_items, read_name, read_names};
use crate::dstar::quotes::{enclosed, split};
use crate::dstar::table::{Row, Table, is_output_heading};
use crate::problem::{Fault, Parsed, cited, fault};

/// Reading a line gives the first rule that it stands for, which is where its comments go.
type FirstRule<'a> = Parsed<'a, Option<RuleId>>;

pub(super) struct MachineReader<'a, 'r> {
    lines: &'r [Line<'a>],
    table: &'r Table<'a>,
    document: MachineDocument,
    lexicon: Lexicon,
    /// A name's index is its state's id.
    names: IndexSet<String, FxBuildHasher>,
    /// A rule's index is its id. The machine gets the rules at the end.
    rules: IndexSet<Rule, FxBuildHasher>,
    arrows: FxHashSet<(StateId, StateId)>,
    /// The names that look like sets but belong to one state, as the subset construction's do.
    set_names: FxHashSet<&'a str>,
    /// Unless a setting gives the number of tapes, the first rule does.
    tapes: Option<usize>,
    moves_left: &'r mut usize,
}

impl<'a, 'r> MachineReader<'a, 'r> {
    pub fn new(
        document: MachineDocument,
        lines: &'r [Line<'a>],
        table: &'r Table<'a>,
        moves_left: &'r mut usize,
    ) -> Self {
        let machine = &document.machine;
        let knows_tapes = machine.kind == Kind::Lba || values(lines, Key::Tapes).next().is_some();
        Self {
            lines,
            table,
            lexicon: Lexicon::new(machine),
            names: IndexSet::default(),
            rules: IndexSet::default(),
            arrows: FxHashSet::default(),
            set_names: names_like_sets(lines, table),
            tapes: knows_tapes.then_some(machine.conventions.tapes),
            moves_left,
            document,
        }
    }

    /// Returns the first rule of each line.
    ///
    /// A state gets its id when it is first met. So states are ordered by `states`, table rows, the
    /// numbers in their names, `start`, the rules, and then the rest.
    pub fn read_states_and_rules(&mut self, faults: &mut Vec<Fault<'a>>) -> Vec<Option<RuleId>> {
        self.read_state_lists(Key::States, faults);
        for row in &self.table.rows {
            faults.extend(self.declare_row(row).err());
        }
        self.declare_numbered_states();
        self.read_state_lists(Key::Start, faults);
        let first_rules = self.read_rules(faults);
        self.read_state_lists(Key::Accept, faults);
        self.read_state_lists(Key::Reject, faults);
        for list in values(self.lines, Key::Output) {
            faults.extend(self.read_outputs(list).err());
        }
        self.read_initial_stack();
        first_rules
    }

    /// Returns a warning for each annotation of something that the machine does not have.
    pub fn read_annotations(&mut self, faults: &mut Vec<Fault<'a>>) -> Vec<Fault<'a>> {
        let mut annotator = Annotator {
            document: &mut self.document,
            lexicon: &self.lexicon,
            names: &self.names,
            rules: &self.rules,
            arrows: &self.arrows,
            warnings: Vec::new(),
        };
        for line in self.lines {
            if let Statement::Setting(key, value) = line.statement {
                faults.extend(annotator.annotate(key, value).err());
            }
        }
        annotator.warnings
    }

    pub fn finish(mut self) -> MachineDocument {
        let machine = self.document.machine_mut();
        machine.rules = self.rules.into_iter().collect();
        machine.conventions.tapes = self.tapes.unwrap_or(1);
        self.document
    }

    /// Returns the state with this name, and adds it if it is new.
    fn state(&mut self, name: &str) -> StateId {
        if let Some(index) = self.names.get_index_of(name) {
            return StateId(index as u32);
        }
        self.names.insert(name.to_owned());
        self.document.add_state(name)
    }

    fn declare_row(&mut self, row: &Row<'a>) -> Parsed<'a, ()> {
        let state = self.state(&read_name(row.name)?);
        if row.start {
            self.mark_state(state, Key::Start, row.name)?;
        }
        if row.accepting {
            self.mark_state(state, Key::Accept, row.name)?;
        }
        Ok(())
    }

    fn declare_numbered_states(&mut self) {
        let ends = self.lines.iter().filter_map(|line| match line.statement {
            Statement::Rule { from, to, .. } => Some([from, to]),
            _ => None,
        });
        for name in in_numeric_order(ends.flatten()).unwrap_or_default() {
            self.state(name);
        }
    }

    /// Reads the lines of one of the keys that list states.
    fn read_state_lists(&mut self, key: Key, faults: &mut Vec<Fault<'a>>) {
        for list in values(self.lines, key) {
            faults.extend(self.read_state_list(key, list).err());
        }
    }

    fn read_state_list(&mut self, key: Key, list: &'a str) -> Parsed<'a, ()> {
        for name in read_names(list, &|name| self.set_names.contains(name))? {
            let state = self.state(&name);
            self.mark_state(state, key, list)?;
        }
        Ok(())
    }

    /// Makes a state what the list with this key says it is.
    fn mark_state(&mut self, state: StateId, key: Key, place: &'a str) -> Parsed<'a, ()> {
        let machine = self.document.machine_mut();
        match key {
            Key::Start => {
                if !machine.kind.is_finite_acceptor() && machine.starts().any(|id| id != state) {
                    let message = "Only a finite automaton may have several start states.";
                    return Err(fault(place, message, "Keep one."));
                }
                machine[state].start = true;
            }
            Key::Accept => {
                if machine.kind.is_transducer() {
                    let message = "Moore and Mealy machines have no accepting states.";
                    return Err(fault(place, message, "Remove the mark."));
                }
                machine[state].accepting = true;
            }
            Key::Reject => {
                if machine[state].accepting {
                    let name = cited(&machine[state].name);
                    let message = format!("{name} cannot both accept and reject.");
                    return Err(fault(place, message, "Take it out of one of the two lists."));
                }
                machine[state].rejecting = true;
            }
            _ => {}
        }
        Ok(())
    }

    /// Reads `A = 0, B = 1`.
    fn read_outputs(&mut self, list: &'a str) -> Parsed<'a, ()> {
        if list.is_empty() {
            return Ok(());
        }
        let malformed = || {
            let fix = "Write it like “output: A = 0, B = 1”.";
            fault(list, "This does not pair states with outputs.", fix)
        };
        let pieces = split(list, '=');
        let [first_name, ref middle @ .., last_output] = pieces[..] else {
            return Err(malformed());
        };
        // Each piece between two equals signs is an output and then the next state's name.
        let mut name = first_name;
        for piece in middle {
            let next_name = list_items(piece).pop().ok_or_else(malformed)?;
            let output = piece.strip_suffix(next_name).ok_or_else(malformed)?;
            self.set_output(name, output)?;
            name = next_name;
        }
        self.set_output(name, last_output)
    }

    fn set_output(&mut self, name: &'a str, output: &str) -> Parsed<'a, ()> {
        let state = self.state(&read_name(name)?);
        let output = self.lexicon.read_word(output.trim_end().trim_end_matches(','));
        self.document.machine_mut()[state].output = output;
        Ok(())
    }

    fn read_initial_stack(&mut self) {
        let Some(text) = values(self.lines, Key::Stack).next() else { return };
        let mut stack = Vec::new();
        for part in split(text, ',') {
            stack.extend(self.lexicon.read_word(part));
        }
        self.document.machine_mut().conventions.initial_stack = stack;
    }

    /// Returns the first rule of each line.
    fn read_rules(&mut self, faults: &mut Vec<Fault<'a>>) -> Vec<Option<RuleId>> {
        let mut first_rules = vec![None; self.lines.len()];
        let mut rows = self.table.rows.iter().peekable();
        for (index, line) in self.lines.iter().enumerate() {
            let result = match line.statement {
                Statement::Rule { from, to, label } => self.read_rule(from, to, label),
                Statement::Equation { arguments, value } => {
                    self.read_equation(line.text, arguments, value)
                }
                Statement::TableRow(_) => match rows.next_if(|row| row.line == index) {
                    Some(row) => self.read_row(row),
                    // This is the header, or a ruler.
                    None => continue,
                },
                Statement::Setting(..) | Statement::End => continue,
            };
            match result {
                Ok(first_rule) => first_rules[index] = first_rule,
                Err(fault) => faults.push(fault),
            }
            if *self.moves_left == 0 {
                break;
            }
        }
        first_rules
    }

    fn read_rule(&mut self, from: &'a str, to: &'a str, label: &'a str) -> FirstRule<'a> {
        let from = self.state(&read_name(from)?);
        let to = read_name(to)?;
        let mut first_rule = None;
        for alternative in self.lexicon.read_label(label)? {
            let rule = self.add_rule(from, &to, alternative, label)?;
            first_rule.get_or_insert(rule);
        }
        Ok(first_rule)
    }

    fn read_equation(
        &mut self,
        text: &'a str,
        arguments: &'a str,
        value: &'a str,
    ) -> FirstRule<'a> {
        let (from, Some(arguments)) = leading_name(arguments) else {
            let message = "δ needs a state and what is read.";
            return Err(fault(text, message, "Write it like “δ(q0, a) = q1”."));
        };
        let from = self.state(&read_name(from)?);
        self.read_value(from, arguments, value)
    }

    fn read_row(&mut self, row: &Row<'a>) -> FirstRule<'a> {
        // A bad name was reported when the row was declared.
        let Ok(name) = read_name(row.name) else { return Ok(None) };
        let from = self.state(&name);
        let mut first_rule = None;
        for (&heading, &cell) in self.table.headings.iter().zip(&row.cells) {
            if self.document.machine.kind == Kind::Moore && is_output_heading(heading) {
                self.document.machine_mut()[from].output = self.lexicon.read_word(cell);
                continue;
            }
            // A heading with several arguments may have them in parentheses.
            let arguments = match enclosed(heading, '(', ')') {
                Some(inside) if inside.contains(',') => inside,
                _ => heading,
            };
            let first_of_cell = self.read_value(from, arguments, cell)?;
            first_rule = first_rule.or(first_of_cell);
        }
        Ok(first_rule)
    }

    /// Reads what δ gives for a state and the other arguments.
    fn read_value(&mut self, from: StateId, arguments: &'a str, value: &'a str) -> FirstRule<'a> {
        let arguments = self.lexicon.split_arguments(arguments)?;
        let is_state = |name: &str| self.set_names.contains(name);
        let moves = self.lexicon.read_moves(&arguments, value, &is_state)?;
        let mut first_rule = None;
        for (to, label) in moves {
            let rule = self.add_rule(from, &to, label, value)?;
            first_rule.get_or_insert(rule);
        }
        Ok(first_rule)
    }

    /// Adds a rule unless the machine has it, and returns its id.
    fn add_rule(
        &mut self,
        from: StateId,
        to: &str,
        label: Label,
        place: &'a str,
    ) -> Parsed<'a, RuleId> {
        self.count_moves(&label, place)?;
        if let Label::Tape(actions) = &label {
            self.check_tape_count(actions.len(), place)?;
        }
        let to = self.state(to);
        self.arrows.insert((from, to));
        let (index, _) = self.rules.insert_full(Rule { from, to, label });
        Ok(RuleId(index as u32))
    }

    fn count_moves(&mut self, label: &Label, place: &'a str) -> Parsed<'a, ()> {
        let count = match label.read() {
            Some(&Read::Range(first, last)) => range_size(first, last),
            _ => 1,
        };
        *self.moves_left = self.moves_left.saturating_sub(count);
        if *self.moves_left == 0 {
            let message = "The ranges up to here stand for over a million moves.";
            return Err(fault(place, message, "Use fewer or smaller ones."));
        }
        Ok(())
    }

    fn check_tape_count(&mut self, used: usize, place: &'a str) -> Parsed<'a, ()> {
        let tapes = *self.tapes.get_or_insert(used.min(MAX_TAPES));
        if used != tapes {
            let used = counted(used as u64, "tape");
            let message = format!("This rule uses {used}, and the machine has {tapes}.");
            let fix = "Give one action for each tape, with | between them.";
            return Err(fault(place, message, fix));
        }
        Ok(())
    }
}

/// Returns the names like `{p, q}` and `∅` that stand where only one state can.
fn names_like_sets<'a>(lines: &[Line<'a>], table: &Table<'a>) -> FxHashSet<&'a str> {
    let mut names = FxHashSet::default();
    let mut consider = |name: &'a str| {
        if name.starts_with(['{', '∅']) {
            names.insert(name);
        }
    };
    for line in lines {
        match line.statement {
            Statement::Rule { from, to, .. } => {
                consider(from);
                consider(to);
            }
            Statement::Equation { arguments, .. } => {
                let (from, _) = leading_name(arguments);
                consider(from);
            }
            _ => {}
        }
    }
    for row in &table.rows {
        consider(row.name);
    }
    names
}
