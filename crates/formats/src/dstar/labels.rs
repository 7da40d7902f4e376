//! The label of a rule, in each of the ways that textbooks punctuate it.

use deltastar_core::{Kind, Label};

use super::fields::{Care, Lexicon, direction_named};
use super::quotes::{ARROWS, cut, cuts, split, split_where};
use crate::problem::{Parsed, cited, fault};

impl Lexicon {
    pub(super) fn read_label<'a>(&self, text: &'a str) -> Parsed<'a, Vec<Label>> {
        match self.kind {
            _ if text.is_empty() => Err(fault(
                text,
                "The label is empty.",
                format!("Write one like “{}”.", self.sample_label()),
            )),
            Kind::Dfa | Kind::Nfa | Kind::Moore
                if cut(text, ARROWS).is_some_and(|(a, b)| !a.is_empty() && !b.is_empty()) =>
            {
                let fix = "For a stack or a tape, change the type to pda or tm. To read the arrow's symbols, quote them.";
                Err(fault(text, "The label of a finite automaton has no arrow.", fix))
            }
            Kind::Dfa | Kind::Nfa | Kind::Moore => self.labels(&[text]),
            Kind::Mealy => self.mealy_labels(text),
            Kind::Pda => self.labels(
                &stack_fields(text).ok_or_else(|| self.misshapen(text, "read, pop and push"))?,
            ),
            Kind::Tm | Kind::Lba => {
                // A bar that does not leave a whole action on each side is a symbol.
                let each: Option<Vec<_>> = split(text, '|').into_iter().map(tape_fields).collect();
                let fields =
                    each.map(|each| each.concat()).or_else(|| tape_fields(text).map(Vec::from));
                self.labels(
                    &fields
                        .ok_or_else(|| self.misshapen(text, "read, write and a move L, R or S"))?,
                )
            }
        }
    }

    fn sample_label(&self) -> &'static str {
        match self.kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => "a, b” or “ε",
            Kind::Mealy => "a / 0",
            Kind::Pda => "a, X -> YX",
            Kind::Tm | Kind::Lba => "a -> b, R",
        }
    }

    fn misshapen<'a>(&self, text: &'a str, parts: &str) -> crate::problem::Fault<'a> {
        fault(
            text,
            format!("{} does not give {parts}.", cited(text)),
            format!("Write it like “{}”.", self.sample_label()),
        )
    }

    /// `a / 0`, `a, b / 0` or `a/0, b/1`.
    fn mealy_labels<'a>(&self, text: &'a str) -> Parsed<'a, Vec<Label>> {
        let (mut labels, mut reads) = (Vec::new(), Vec::new());
        for piece in split(text, ',') {
            let parts = cut_after_first(piece, &["/"]).or_else(|| cut_after_first(piece, &[";"]));
            reads.push(parts.map_or(piece, |(read, _)| read));
            if let Some((_, output)) = parts {
                for read in reads.drain(..) {
                    labels.extend(self.labels(&[read, output])?);
                }
            }
        }
        if reads.is_empty() {
            Ok(labels)
        } else {
            Err(self.misshapen(text, "what is read and what is written"))
        }
    }

    /// Several labels share a line only in a finite automaton.
    pub(super) fn write_labels(&self, labels: &[Label]) -> String {
        let write = |care| {
            labels.iter().map(|label| self.label_text(label, care)).collect::<Vec<_>>().join(", ")
        };
        Care::least_that(write, |text| self.read_label(text).is_ok_and(|again| again == labels))
    }

    fn label_text(&self, label: &Label, care: Care) -> String {
        match (label, &self.field_texts(label, care)[..]) {
            (Label::Stack { .. }, [read, pop, push]) => format!("{read}, {pop} -> {push}"),
            (Label::Tape(actions), fields) => {
                let texts = actions.iter().zip(fields.as_chunks().0).map(
                    |(action, [read, write, direction])| match action.write {
                        Some(_) => format!("{read} -> {write}, {direction}"),
                        None => format!("{read} -> {direction}"),
                    },
                );
                texts.collect::<Vec<_>>().join(" | ")
            }
            (_, fields) => fields.join(" / "),
        }
    }
}

/// Like [`cut`], except that a sign at the very start is a symbol.
fn cut_after_first<'a>(text: &'a str, signs: &[&str]) -> Option<(&'a str, &'a str)> {
    cuts(text, signs)
        .find(|(before, _)| !before.is_empty())
        .map(|(before, after)| (before.trim(), after.trim()))
}

pub(super) fn stack_fields(text: &str) -> Option<[&str; 3]> {
    let with_push = |(before, push)| match split(before, ',')[..] {
        [read, pop] if cut(push, &[","]).is_none() && cut(push, ARROWS).is_none() => {
            Some([read, pop, push])
        }
        _ => None,
    };
    if let Some(sides) = cut(text, ARROWS) {
        return with_push(sides);
    }
    let three = |separator: char| {
        <[&str; 3]>::try_from(split_where(text, |character| character == separator)).ok()
    };
    let after_comma = |sign| {
        cuts(text, &[sign]).take(3).find_map(|(before, push)| with_push((before, push.trim())))
    };
    after_comma(";")
        .or_else(|| after_comma("/"))
        .or_else(|| three('/'))
        .or_else(|| three(';'))
        .or_else(|| three(','))
}

pub(super) fn tape_fields(text: &str) -> Option<[&str; 3]> {
    let letters = text.len() - text.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
    let length = if letters > 0 { letters } else { text.chars().next_back()?.len_utf8() };
    let (rest, direction) = text.split_at(text.len() - length);
    direction_named(direction)?;
    let rest = rest.trim_end();
    if let Some(read) = ARROWS.iter().find_map(|arrow| rest.strip_suffix(arrow)) {
        return Some([read.trim(), "~", direction]);
    }
    let punctuated = rest.strip_suffix([',', '/', ';']).map(str::trim_end);
    let rest = punctuated.unwrap_or(rest);
    let last_comma = || cuts(rest, &[","]).last().map(|(read, write)| (read.trim(), write.trim()));
    let sides = cut(rest, ARROWS)
        .or_else(|| cut_after_first(rest, &["/"]))
        .or_else(|| cut_after_first(rest, &[";"]));
    match sides.or_else(|| punctuated.and_then(|_| last_comma())) {
        Some((read, write)) => Some([read, write, direction]),
        None => punctuated.map(|read| [read, "~", direction]),
    }
}
