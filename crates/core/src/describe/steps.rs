//! Says in one sentence what a step did.

use super::{Prose, Typesetter};
use crate::{
    Direction, Frame, Kind, Label, Read, Rule, RuleId, Run, Symbol, TapeAction, TapeView, prose,
};

impl Typesetter<'_> {
    /// Describes the step into `frame`, which must show a symbol on each side of its heads.
    pub fn step(&self, run: &Run, frame: &Frame) -> Prose {
        if run.shows_sets() {
            return self.set_step(frame);
        }
        match frame.rules.first() {
            Some(&rule) => self.rule_step(rule, frame),
            None => self.first_step(frame),
        }
    }

    fn first_step(&self, frame: &Frame) -> Prose {
        let setting = match self.machine.kind {
            Kind::Pda if frame.stack.extent.is_empty() => " with an empty stack".into(),
            Kind::Pda => prose!(" with {} on the stack", self.stack(&frame.stack)),
            Kind::Moore if !frame.output.symbols.is_empty() => {
                prose!(" and write {}", self.word(&frame.output.symbols))
            }
            Kind::Tm if frame.input.extent.is_empty() => " on a blank tape".into(),
            Kind::Tm => " with the head on the first symbol".into(),
            Kind::Lba => " with the head on the left marker".into(),
            _ => Prose::default(),
        };
        prose!("Start in {}{}.", self.states(&frame.states), setting)
    }

    /// Describes a step of a run that follows all its branches at once, as a set of states.
    fn set_step(&self, frame: &Frame) -> Prose {
        let mut direct = frame.states.clone();
        direct.retain(|state| frame.by_epsilon.binary_search(state).is_err());
        let midway =
            Prose::list(frame.midway.iter().map(|&rule| self.label(&self.machine[rule].label)));

        let mut sentence = match last_read(frame) {
            None => prose!("Start in {}", self.states(&direct)),
            Some(symbol) if direct.is_empty() => {
                return prose!("Read {}, part of the label {}.", self.mention(symbol), midway);
            }
            Some(symbol) => {
                prose!("Read {} and reached {}", self.mention(symbol), self.states(&direct))
            }
        };
        if !frame.by_epsilon.is_empty() {
            let added = self.states(&frame.by_epsilon);
            sentence.push(prose!("; the {}-closure adds {}", self.empty_word(), added));
        }
        if !midway.is_empty() {
            sentence.push(prose!("; another branch is part-way through {}", midway));
        }
        prose!("{}.", sentence)
    }

    fn rule_step(&self, id: RuleId, frame: &Frame) -> Prose {
        let rule = &self.machine[id];
        let template = if rule.from == rule.to { "stayed in {}" } else { "went to {}" };
        let arrival = prose!(template, self.state(rule.to));
        let mut clauses = match &rule.label {
            Label::Tape(actions) if actions.len() > 1 => {
                return self.multitape_step(actions, frame, arrival);
            }
            Label::Tape(actions) => self.tape_clauses(&actions[0], &frame.tapes[0]),
            _ => self.reading_clauses(rule, frame),
        };
        clauses.push(arrival);
        prose!("{}.", Prose::list(clauses)).capitalized()
    }

    fn multitape_step(&self, actions: &[TapeAction], frame: &Frame, arrival: Prose) -> Prose {
        let mut sentence = Prose::default();
        for (index, (action, tape)) in actions.iter().zip(&frame.tapes).enumerate() {
            let clauses = Prose::list(self.tape_clauses(action, tape));
            sentence.push(prose!("on tape {} {}; ", (index + 1).to_string(), clauses));
        }
        prose!("{}{}.", sentence, arrival).capitalized()
    }

    /// Returns what a rule did to the input, the stack and the output.
    fn reading_clauses(&self, rule: &Rule, frame: &Frame) -> Vec<Prose> {
        let label = &rule.label;
        let read = match label.read() {
            Some(Read::Word(word)) if word.is_empty() => "nothing".into(),
            Some(Read::Word(word)) if word.len() > 1 => self.word(word),
            // The label may be a range, so the symbol is taken from the input.
            _ => last_read(frame).map(|symbol| self.mention(symbol)).unwrap_or_default(),
        };
        let output = match self.machine.kind {
            Kind::Moore => &self.machine[rule.to].output,
            _ => label.output(),
        };
        let mut clauses = vec![prose!("read {}", read)];
        for (verb, word) in [("popped", label.pop()), ("pushed", label.push()), ("wrote", output)] {
            if !word.is_empty() {
                clauses.push(prose!("{} {}", verb, self.word(word)));
            }
        }
        clauses
    }

    /// Returns what an action did to its tape.
    fn tape_clauses(&self, action: &TapeAction, tape: &TapeView) -> Vec<Prose> {
        let Some((old_head, scanned)) = &tape.before else { return Vec::new() };
        let mut clauses = vec![prose!("read {}", self.mention(scanned))];
        if let Some(written) = &action.write
            && written != scanned
        {
            clauses.push(prose!("wrote {}", self.mention(written)));
        }
        let movement = match action.direction {
            Direction::Left if *old_head == tape.head => "could not move left of the first cell",
            Direction::Left => "moved left",
            Direction::Right => "moved right",
            Direction::Stay => "kept the head still",
        };
        clauses.push(movement.into());
        clauses
    }
}

fn last_read(frame: &Frame) -> Option<&Symbol> {
    frame.input.get(frame.read as i64 - 1)
}
