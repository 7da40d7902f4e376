//! Builds a document from the lines of a file. Settings may stand anywhere, so it makes several passes.

use deltastar_core::describe::counted;
use deltastar_core::{Kind, Label, Read, Rule, RuleId, StateId};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::inference::{infer_kind, kind_named};
use super::lines::{Statement, Line, split_lines};
use super::names::{in_numeric_order, leading_name, list_items, read_name, read_names};
use super::quotes::split;
use super::table::{Row, Table, read_table};
use super::{Anchor, Comment, Key, Lexicon, MOST_TAPES, printer, settings};
use crate::problem::{Fault, Parsed, cited, fault};
use crate::{MachineDocument, Problem};

pub(super) const MOST_PROBLEMS: usize = 50;
/// How many more moves than it has bytes a file may stand for, once ranges are spelled out.
const MOST_EXPANSION: usize = 1_000_000;

pub struct Reading {
    pub document: MachineDocument,
    pub warnings: Vec<Problem>,
}

pub(super) struct Reader<'a> {
    pub document: MachineDocument,
    pub lexicon: Lexicon,
    pub names: IndexSet<String, FxBuildHasher>,
    pub rules: IndexSet<Rule, FxBuildHasher>,
    pub arrows: FxHashSet<(StateId, StateId)>,
    pub warnings: Vec<Fault<'a>>,
    /// Names in braces that rules or rows give to one state, as the subset construction does.
    braced_names: FxHashSet<&'a str>,
    tapes: Option<usize>,
    moves_left: usize,
}

/// One machine's document, or every error in the order of the file.
pub fn read(source: &str) -> Result<Reading, Vec<Problem>> {
    let mut warnings = Vec::new();
    let mut document = read_within(source, &mut warnings, &mut allowance(source))
        .map_err(|faults| locate_all(faults, source))?;
    printer::settle_comments(&mut document);
    Ok(Reading { document, warnings: locate_all(warnings, source) })
}

/// How many moves a file may stand for.
pub(super) fn allowance(source: &str) -> usize {
    source.len() + MOST_EXPANSION
}

pub(crate) fn locate_all(faults: Vec<Fault>, source: &str) -> Vec<Problem> {
    let mut in_order = faults;
    in_order.sort_by_key(|fault| fault.at.as_ptr());
    in_order.into_iter().take(MOST_PROBLEMS).map(|fault| fault.locate(source)).collect()
}

/// Reads a document that may be part of a larger file.
pub(super) fn read_within<'a>(
    source: &'a str,
    all_warnings: &mut Vec<Fault<'a>>,
    allowance: &mut usize,
) -> Result<MachineDocument, Vec<Fault<'a>>> {
    let mut faults = Vec::new();
    let lines = split_lines(source, &mut faults);
    let table = read_table(&lines, &mut faults);
    // Under a wrong format or type, no other complaint would mean anything.
    values(&lines, Key::Format)
        .try_for_each(settings::check_format)
        .map_err(|fault| vec![fault])?;
    let stated = values(&lines, Key::Type)
        .next()
        .map(kind_named)
        .transpose()
        .map_err(|fault| vec![fault])?;
    let kind = match stated.map_or_else(|| infer_kind(&lines, &table), Ok) {
        Ok(kind) => kind,
        Err(fault) => return Err(if faults.is_empty() { vec![fault] } else { faults }),
    };
    let document = read_settings(kind, &lines, &mut faults);
    let mut reader = Reader::new(document, &lines, &table, *allowance);
    let first_rules = reader.read_machine(&lines, &table, &mut faults);
    let Reader { mut document, rules, tapes, warnings, moves_left, .. } = reader;
    *allowance = moves_left;
    if !faults.is_empty() {
        return Err(faults);
    }
    let machine = document.machine_mut();
    machine.rules = rules.into_iter().collect();
    machine.conventions.tapes = tapes.unwrap_or(1);
    if stated.is_none() && kind == Kind::Nfa && machine.is_deterministic() {
        machine.kind = Kind::Dfa;
    }
    document.comments = comments(&lines, &first_rules);
    all_warnings.extend(warnings);
    Ok(document)
}

fn values<'a>(lines: &[Line<'a>], wanted: Key) -> impl Iterator<Item = &'a str> {
    lines.iter().filter_map(move |line| match line.statement {
        Statement::Setting(key, value) if key == wanted => Some(value),
        _ => None,
    })
}

fn read_settings<'a>(
    kind: Kind,
    lines: &[Line<'a>],
    faults: &mut Vec<Fault<'a>>,
) -> MachineDocument {
    let mut document = MachineDocument::new(kind);
    let mut seen = FxHashSet::default();
    for line in lines {
        let Statement::Setting(key, value) = line.statement else { continue };
        if !key.suits(kind) {
            let cause =
                format!("A machine of type {} has no “{}” setting.", kind.key(), key.name());
            faults.push(fault(line.text, cause, "Remove the line, or change the type."));
        } else if !seen.insert(key) && !key.repeats() {
            faults.push(fault(
                line.text,
                format!("“{}” is set twice.", key.name()),
                "Remove one of the two lines.",
            ));
        } else {
            faults.extend(settings::apply(&mut document, key, value).err());
        }
    }
    let conventions = &document.machine.conventions;
    if kind == Kind::Lba && conventions.markers.contains(&conventions.blank) {
        let line =
            values(lines, Key::Markers).chain(values(lines, Key::Blank)).next().unwrap_or_default();
        faults.push(fault(
            line,
            "The blank cannot be a marker too.",
            "Choose another symbol for one of them.",
        ));
    }
    document
}

impl<'a> Reader<'a> {
    fn new(
        document: MachineDocument,
        lines: &[Line<'a>],
        table: &Table<'a>,
        moves_left: usize,
    ) -> Self {
        let named = lines.iter().flat_map(|line| match line.statement {
            Statement::Rule { from, to, .. } => [from, to],
            Statement::Equation { arguments, .. } => [leading_name(arguments).0, ""],
            _ => ["", ""],
        });
        let named = named.chain(table.rows.iter().map(|row| row.name));
        let has_tape_count =
            values(lines, Key::Tapes).next().is_some() || document.machine.kind == Kind::Lba;
        Self {
            lexicon: Lexicon::new(&document.machine),
            names: IndexSet::default(),
            rules: IndexSet::default(),
            arrows: FxHashSet::default(),
            warnings: Vec::new(),
            braced_names: named.filter(|name| name.starts_with(['{', '∅'])).collect(),
            tapes: has_tape_count.then_some(document.machine.conventions.tapes),
            moves_left,
            document,
        }
    }

    /// Returns the first rule of each line.
    ///
    /// States are ordered by `states`, table rows, the numbers in their names, `start`, rules, then the rest.
    fn read_machine(
        &mut self,
        lines: &[Line<'a>],
        table: &Table<'a>,
        faults: &mut Vec<Fault<'a>>,
    ) -> Vec<Option<RuleId>> {
        let mut first_rules = vec![None; lines.len()];
        let mut check = |result: Parsed<'a, ()>| faults.extend(result.err());
        values(lines, Key::States).for_each(|value| check(self.mark(Key::States, value)));
        table.rows.iter().for_each(|row| check(self.declare_row(row)));
        let ends = lines.iter().filter_map(|line| match line.statement {
            Statement::Rule { from, to, .. } => Some([from, to]),
            _ => None,
        });
        in_numeric_order(ends.flatten())
            .into_iter()
            .flatten()
            .for_each(|name| _ = self.state(name.to_owned()));
        values(lines, Key::Start).for_each(|value| check(self.mark(Key::Start, value)));
        let mut rows = table.rows.iter().peekable();
        for (index, line) in lines.iter().enumerate() {
            let first = match (line.statement, rows.next_if(|row| row.line == index)) {
                (Statement::Rule { from, to, label }, _) => self.rule(from, to, label),
                (Statement::Equation { arguments, value: result }, _) => {
                    self.equation(line.text, arguments, result)
                }
                (_, Some(row)) => self.row(row, &table.headings),
                _ => continue,
            };
            check(first.map(|first| first_rules[index] = first));
            if self.moves_left == 0 {
                break;
            }
        }
        for key in [Key::Accept, Key::Reject] {
            values(lines, key).for_each(|value| check(self.mark(key, value)));
        }
        values(lines, Key::Output).for_each(|value| check(self.outputs(value)));
        if let Some(stack) = values(lines, Key::Stack).next() {
            let symbols =
                split(stack, ',').into_iter().flat_map(|part| self.lexicon.read_word(part));
            self.document.machine_mut().conventions.initial_stack = symbols.collect();
        }
        for line in lines {
            if let Statement::Setting(key, value) = line.statement {
                check(self.annotate(key, value));
            }
        }
        first_rules
    }

    fn state(&mut self, name: String) -> StateId {
        if !self.names.contains(&name) {
            self.document.add_state(&name);
        }
        StateId(self.names.insert_full(name).0 as u32)
    }

    fn mark(&mut self, key: Key, list: &'a str) -> Parsed<'a, ()> {
        for name in read_names(list, &|name| self.braced_names.contains(name))? {
            let id = self.state(name);
            self.mark_state(id, key, list)?;
        }
        Ok(())
    }

    fn mark_state(&mut self, id: StateId, key: Key, place: &'a str) -> Parsed<'a, ()> {
        let machine = self.document.machine_mut();
        match key {
            Key::Start
                if !machine.kind.is_finite_acceptor()
                    && machine.starts().any(|other| other != id) =>
            {
                return Err(fault(
                    place,
                    "Only a finite automaton may have several start states.",
                    "Keep one.",
                ));
            }
            Key::Reject if machine[id].accepting => {
                let cause = format!("{} cannot both accept and reject.", cited(&machine[id].name));
                return Err(fault(place, cause, "Take it out of one of the two lists."));
            }
            Key::Accept if machine.kind.is_transducer() => {
                return Err(fault(
                    place,
                    "Moore and Mealy machines have no accepting states.",
                    "Remove the mark.",
                ));
            }
            Key::Start => machine[id].start = true,
            Key::Accept => machine[id].accepting = true,
            Key::Reject => machine[id].rejecting = true,
            _ => {}
        }
        Ok(())
    }

    /// `A = 0, B = 1`. Each piece between two equals signs ends with the next state's name.
    fn outputs(&mut self, list: &'a str) -> Parsed<'a, ()> {
        let pieces = split(list, '=');
        let misshapen = || {
            fault(
                list,
                "This does not pair states with outputs.",
                "Write it like “output: A = 0, B = 1”.",
            )
        };
        if pieces.len() < 2 && !list.is_empty() {
            return Err(misshapen());
        }
        let mut name = pieces[0];
        for (index, piece) in pieces.iter().enumerate().skip(1) {
            let is_last = index + 1 == pieces.len();
            let next = if is_last {
                ""
            } else {
                list_items(piece)
                    .pop()
                    .filter(|next| piece.ends_with(next))
                    .ok_or_else(misshapen)?
            };
            let output = piece[..piece.len() - next.len()].trim_end().trim_end_matches(',');
            let id = self.state(read_name(name)?);
            self.document.machine_mut()[id].output = self.lexicon.read_word(output);
            name = next;
        }
        Ok(())
    }

    fn declare_row(&mut self, row: &Row<'a>) -> Parsed<'a, ()> {
        let id = self.state(read_name(row.name)?);
        let marks = [(row.start, Key::Start), (row.accepting, Key::Accept)];
        marks
            .into_iter()
            .filter(|mark| mark.0)
            .try_for_each(|(_, key)| self.mark_state(id, key, row.name))
    }

    fn rule(&mut self, from: &'a str, to: &'a str, label: &'a str) -> Parsed<'a, Option<RuleId>> {
        let (from, to) = (self.state(read_name(from)?), read_name(to)?);
        let moves = self.lexicon.read_label(label)?.into_iter().map(|label| (to.clone(), label));
        self.add_moves(from, moves.collect(), label)
    }

    fn equation(
        &mut self,
        text: &'a str,
        arguments: &'a str,
        value: &'a str,
    ) -> Parsed<'a, Option<RuleId>> {
        let (from, Some(arguments)) = leading_name(arguments) else {
            return Err(fault(
                text,
                "δ needs a state and what is read.",
                "Write it like “δ(q0, a) = q1”.",
            ));
        };
        let from = self.state(read_name(from)?);
        self.add_value(from, arguments, value)
    }

    fn row(&mut self, row: &Row<'a>, headings: &[&'a str]) -> Parsed<'a, Option<RuleId>> {
        // A bad name was reported when the row was declared.
        let Ok(from) = read_name(row.name).map(|name| self.state(name)) else { return Ok(None) };
        let mut first = None;
        for (&heading, &cell) in headings.iter().zip(&row.cells) {
            if self.document.machine.kind == Kind::Moore && heading.eq_ignore_ascii_case("output") {
                self.document.machine_mut()[from].output = self.lexicon.read_word(cell);
            } else {
                let bare = heading
                    .strip_prefix('(')
                    .and_then(|rest| rest.strip_suffix(')'))
                    .filter(|bare| bare.contains(','));
                first = first.or(self.add_value(from, bare.unwrap_or(heading), cell)?);
            }
        }
        Ok(first)
    }

    fn add_value(
        &mut self,
        from: StateId,
        arguments: &'a str,
        value: &'a str,
    ) -> Parsed<'a, Option<RuleId>> {
        let arguments = self.lexicon.split_arguments(arguments)?;
        let moves =
            self.lexicon.read_moves(&arguments, value, &|name| self.braced_names.contains(name))?;
        self.add_moves(from, moves, value)
    }

    fn add_moves(
        &mut self,
        from: StateId,
        moves: Vec<(String, Label)>,
        place: &'a str,
    ) -> Parsed<'a, Option<RuleId>> {
        let mut first = None;
        for (to, label) in moves {
            let size = if let Some(Read::Range(first, last)) = label.read() {
                (*first..=*last).size_hint().0
            } else {
                1
            };
            self.moves_left = self.moves_left.saturating_sub(size);
            if self.moves_left == 0 {
                return Err(fault(
                    place,
                    "The ranges up to here stand for over a million moves.",
                    "Use fewer or smaller ones.",
                ));
            }
            if let Label::Tape(actions) = &label {
                let tapes = *self.tapes.get_or_insert(actions.len().min(MOST_TAPES));
                if actions.len() != tapes {
                    let cause = format!(
                        "This rule uses {}, and the machine has {tapes}.",
                        counted(actions.len() as u64, "tape")
                    );
                    return Err(fault(
                        place,
                        cause,
                        "Give one action for each tape, with | between them.",
                    ));
                }
            }
            let to = self.state(to);
            self.arrows.insert((from, to));
            first =
                first.or(Some(RuleId(self.rules.insert_full(Rule { from, to, label }).0 as u32)));
        }
        Ok(first)
    }
}

fn comments(lines: &[Line], first_rules: &[Option<RuleId>]) -> Vec<Comment> {
    let mut counts = FxHashMap::<Key, usize>::default();
    let (mut comments, mut waiting) = (Vec::new(), Vec::new());
    for (line, first_rule) in lines.iter().zip(first_rules) {
        waiting.extend(&line.comments);
        let anchor = match (line.statement, first_rule) {
            (Statement::Setting(key, _), _) => {
                let count = counts.entry(key).or_default();
                Anchor::Setting(key, std::mem::replace(count, *count + 1))
            }
            (Statement::End, _) => Anchor::End,
            (_, Some(rule)) => Anchor::Rule(*rule),
            (_, None) => continue,
        };
        let last = waiting.len().wrapping_sub(1);
        comments.extend(waiting.drain(..).enumerate().map(|(index, text): (usize, &str)| {
            Comment {
                anchor,
                trailing: index == last && line.has_trailing_comment,
                text: text.to_owned(),
            }
        }));
    }
    comments
}
