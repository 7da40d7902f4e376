//! One sentence on what a step did.

use super::{Prose, Typesetter};
use crate::{
    Direction, Frame, Kind, Label, Pattern, Read, RuleId, Run, StateId, Symbol, TapeAction,
    TapeView, prose,
};

impl Typesetter<'_> {
    /// `frame` must show at least one symbol each side of its heads.
    pub fn step(&self, run: &Run, frame: &Frame) -> Prose {
        match (run.shows_sets(), frame.rules.first()) {
            (true, _) => self.set_step(frame),
            (false, Some(&rule)) => self.rule_step(rule, frame),
            (false, None) => self.first_step(frame),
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

    fn set_step(&self, frame: &Frame) -> Prose {
        let direct: Vec<StateId> = frame
            .states
            .iter()
            .copied()
            .filter(|state| frame.by_epsilon.binary_search(state).is_err())
            .collect();
        let midway =
            Prose::list(frame.midway.iter().map(|&rule| self.label(&self.machine[rule].label)));
        let mut sentence =
            match frame.input.get(frame.read as i64 - 1).map(|symbol| self.mention(symbol)) {
                None => prose!("Start in {}", self.states(&direct)),
                Some(symbol) if direct.is_empty() => {
                    return prose!("Read {}, part of the label {}.", symbol, midway);
                }
                Some(symbol) => prose!("Read {} and reached {}", symbol, self.states(&direct)),
            };
        if !frame.by_epsilon.is_empty() {
            sentence.push(prose!(
                "; the {}-closure adds {}",
                self.empty_word(),
                self.states(&frame.by_epsilon)
            ));
        }
        if !midway.is_empty() {
            sentence.push(prose!("; another branch is part-way through {}", midway));
        }
        prose!("{}.", sentence)
    }

    fn rule_step(&self, id: RuleId, frame: &Frame) -> Prose {
        let rule = &self.machine[id];
        let arrival = prose!(
            if rule.from == rule.to { "stayed in {}" } else { "went to {}" },
            self.state(rule.to)
        );
        let mut deeds = match &rule.label {
            Label::Tape(actions) if actions.len() > 1 => {
                let tapes =
                    actions.iter().zip(&frame.tapes).enumerate().map(|(index, (action, tape))| {
                        prose!(
                            "on tape {} {}",
                            (index + 1).to_string(),
                            Prose::list(self.tape_deeds(action, tape))
                        )
                    });
                return prose!("{}; {}.", Prose::join(tapes, &"; ".into()), arrival).capitalized();
            }
            Label::Tape(actions) => self.tape_deeds(&actions[0], &frame.tapes[0]),
            label => vec![match label.read() {
                Some(Read::Word(word)) if word.is_empty() => "read nothing".into(),
                Some(Read::Word(word)) if word.len() > 1 => prose!("read {}", self.word(word)),
                _ => prose!(
                    "read {}",
                    frame
                        .input
                        .get(frame.read as i64 - 1)
                        .map(|s| self.mention(s))
                        .unwrap_or_default()
                ),
            }],
        };
        let written = if self.machine.kind == Kind::Moore {
            &self.machine[rule.to].output
        } else {
            rule.label.output()
        };
        for (verb, word) in [
            ("popped {}", rule.label.pop()),
            ("pushed {}", rule.label.push()),
            ("wrote {}", written),
        ] {
            if !word.is_empty() {
                deeds.push(prose!(verb, self.word(word)));
            }
        }
        deeds.push(arrival);
        prose!("{}.", Prose::list(deeds)).capitalized()
    }

    /// What a label says, so that its author can check it. A later choice of a finite automaton needs no verb.
    pub fn label_in_words(&self, label: &Label, is_later_choice: bool) -> Prose {
        let in_order = |word: &[Symbol]| {
            Prose::join(word.iter().take(12).map(|symbol| self.mention(symbol)), &" then ".into())
        };
        let mut deeds = Vec::from_iter(label.read().map(|read| {
            let what = match read {
                Read::Word(word) if word.is_empty() => prose!("nothing ({})", self.empty_word()),
                Read::Word(word) => in_order(word),
                Read::Range(first, last) => {
                    prose!("any of {} to {}", Prose::math(*first), Prose::math(*last))
                }
            };
            if is_later_choice && matches!(label, Label::Finite(_)) {
                what
            } else {
                prose!("reads {}", what)
            }
        }));
        match label {
            Label::Finite(_) => {}
            Label::Mealy { output, .. } => deeds.push(prose!("writes {}", self.word(output))),
            Label::Stack { pop, push, .. } => {
                deeds.push(if pop.is_empty() {
                    "pops nothing".into()
                } else {
                    prose!("pops {}", in_order(pop))
                });
                deeds.push(match &push[..] {
                    [] => "pushes nothing".into(),
                    [_] => prose!("pushes {}", self.word(push)),
                    [top, ..] => {
                        prose!("pushes {} with {} on top", self.word(push), self.mention(top))
                    }
                });
            }
            Label::Tape(actions) => {
                return Prose::join(
                    actions.iter().map(|action| self.action_in_words(action)),
                    &" | ".into(),
                );
            }
        }
        Prose::list(deeds)
    }

    fn action_in_words(&self, action: &TapeAction) -> Prose {
        let cell = |symbol: &Symbol| {
            if *symbol == self.machine.conventions.blank {
                "a blank".into()
            } else {
                self.mention(symbol)
            }
        };
        let read = match &action.read {
            Pattern::Is(symbol) => cell(symbol),
            Pattern::Except(others) if others.is_empty() => "anything".into(),
            Pattern::Except(others) => {
                prose!("anything but {}", Prose::list(others.iter().map(cell)))
            }
        };
        let write = action
            .write
            .as_ref()
            .map_or("leaves it".into(), |symbol| prose!("writes {}", cell(symbol)));
        let movement = match action.direction {
            Direction::Left => "moves left",
            Direction::Right => "moves right",
            Direction::Stay => "stays",
        };
        prose!("reads {}, {} and {}", read, write, movement)
    }

    fn tape_deeds(&self, action: &TapeAction, tape: &TapeView) -> Vec<Prose> {
        let Some((position, symbol)) = &tape.before else { return Vec::new() };
        let mut deeds = vec![prose!("read {}", self.mention(symbol))];
        let change = action.write.as_ref().filter(|&written| written != symbol);
        deeds.extend(change.map(|written| prose!("wrote {}", self.mention(written))));
        deeds.push(Prose::from(match action.direction {
            Direction::Left if *position == tape.head => "could not move left of the first cell",
            Direction::Left => "moved left",
            Direction::Right => "moved right",
            Direction::Stay => "kept the head still",
        }));
        deeds
    }
}
