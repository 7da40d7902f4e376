//! Builds a document from the lines of a file.
//!
//! Settings may stand anywhere, so there are several passes: the kind, the settings that name no
//! state, the states and rules, the annotations, and last the comments. Each is linear in the file.

mod machine;

use deltastar_core::{Kind, RuleId};
use rustc_hash::{FxHashMap, FxHashSet};

use self::machine::MachineReader;
use super::inference::{infer_kind, kind_named};
use super::keys::Key;
use super::lines::{Line, Statement, split_lines, values};
use super::printer::settle_comments;
use super::table::read_table;
use super::{Anchor, Comment, settings};
use crate::problem::{Fault, MAX_PROBLEMS, Parsed, fault};
use crate::{MachineDocument, Problem};

/// How many more moves than it has bytes a file may stand for, once ranges are spelled out. It
/// keeps a small file from filling the memory.
const MAX_EXTRA_MOVES: usize = 1_000_000;

pub struct Reading {
    pub document: MachineDocument,
    pub warnings: Vec<Problem>,
}

/// Returns one machine's document, or every error in the order of the file.
pub fn read(source: &str) -> Result<Reading, Vec<Problem>> {
    let mut warnings = Vec::new();
    let mut moves_left = allowance(source);
    let mut document = read_within(source, &mut warnings, &mut moves_left)
        .map_err(|faults| locate_all(faults, source))?;
    settle_comments(&mut document);
    Ok(Reading { document, warnings: locate_all(warnings, source) })
}

/// Returns how many moves a file may stand for.
pub(super) fn allowance(source: &str) -> usize {
    source.len() + MAX_EXTRA_MOVES
}

/// Returns the first faults in the order of the file, each with its line and column.
pub(crate) fn locate_all(mut faults: Vec<Fault>, source: &str) -> Vec<Problem> {
    faults.sort_by_key(|fault| fault.at.as_ptr());
    faults.into_iter().take(MAX_PROBLEMS).map(|fault| fault.locate(source)).collect()
}

/// Reads a document that may be part of a larger file, and takes its moves from `moves_left`.
pub(super) fn read_within<'a>(
    source: &'a str,
    warnings: &mut Vec<Fault<'a>>,
    moves_left: &mut usize,
) -> Result<MachineDocument, Vec<Fault<'a>>> {
    let mut faults = Vec::new();
    let lines = split_lines(source, &mut faults);
    let table = read_table(&lines, &mut faults);

    // Under a wrong format or type, no other complaint would mean anything.
    let stated_kind = read_format_and_type(&lines).map_err(|fault| vec![fault])?;
    let kind = match stated_kind {
        Some(kind) => kind,
        None => match infer_kind(&lines, &table) {
            Ok(kind) => kind,
            Err(fault) if faults.is_empty() => return Err(vec![fault]),
            // A line that could not be read may be why the kind is in doubt.
            Err(_) => return Err(faults),
        },
    };

    let document = read_settings(kind, &lines, &mut faults);
    let mut reader = MachineReader::new(document, &lines, &table, moves_left);
    let first_rules = reader.read_states_and_rules(&mut faults);
    let ignored_lines = reader.read_annotations(&mut faults);
    if !faults.is_empty() {
        return Err(faults);
    }
    warnings.extend(ignored_lines);

    let mut document = reader.finish();
    if stated_kind.is_none() && kind == Kind::Nfa && document.machine.is_deterministic() {
        document.machine_mut().kind = Kind::Dfa;
    }
    document.comments = anchor_comments(&lines, &first_rules);
    Ok(document)
}

/// Checks the format, and returns the kind if the file states one.
fn read_format_and_type<'a>(lines: &[Line<'a>]) -> Parsed<'a, Option<Kind>> {
    for format in values(lines, Key::Format) {
        settings::check_format(format)?;
    }
    match values(lines, Key::Type).next() {
        Some(name) => Ok(Some(kind_named(name)?)),
        None => Ok(None),
    }
}

/// Returns a document without states, which has the settings that name none.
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
            let message =
                format!("A machine of type {} has no “{}” setting.", kind.key(), key.name());
            faults.push(fault(line.text, message, "Remove the line, or change the type."));
        } else if !seen.insert(key) && !key.repeats() {
            let message = format!("“{}” is set twice.", key.name());
            faults.push(fault(line.text, message, "Remove one of the two lines."));
        } else if let Err(fault) = settings::apply(&mut document, key, value) {
            faults.push(fault);
        }
    }

    let conventions = &document.machine.conventions;
    if kind == Kind::Lba && conventions.markers.contains(&conventions.blank) {
        let place = values(lines, Key::Markers).chain(values(lines, Key::Blank)).next();
        let message = "The blank cannot be a marker too.";
        let fix = "Choose another symbol for one of them.";
        faults.push(fault(place.unwrap_or_default(), message, fix));
    }
    document
}

/// Ties each comment to its line. Those of a line that made no rule go to the next line.
fn anchor_comments(lines: &[Line], first_rules: &[Option<RuleId>]) -> Vec<Comment> {
    let mut lines_by_key = FxHashMap::<Key, usize>::default();
    let mut comments = Vec::new();
    let mut waiting: Vec<&str> = Vec::new();
    for (line, &first_rule) in lines.iter().zip(first_rules) {
        waiting.extend(&line.comments);
        let anchor = match (line.statement, first_rule) {
            (Statement::Setting(key, _), _) => {
                let count = lines_by_key.entry(key).or_default();
                let anchor = Anchor::Setting(key, *count);
                *count += 1;
                anchor
            }
            (Statement::End, _) => Anchor::End,
            (_, Some(rule)) => Anchor::Rule(rule),
            (_, None) => continue,
        };
        for (index, &text) in waiting.iter().enumerate() {
            let trailing = line.has_trailing_comment && index + 1 == waiting.len();
            comments.push(Comment { anchor, trailing, text: text.to_owned() });
        }
        waiting.clear();
    }
    comments
}
