//! Changes to states, arrows and notes.

use std::collections::{BTreeSet, HashSet};

use deltastar_core::{Machine, RuleId, StateId};
use deltastar_diagram::{Bend, Hit, Point, Position, Rect};
use deltastar_formats::MachineDocument;

use crate::{Editor, Selection};

/// The usual distance between states.
pub(crate) const SPACING: f64 = 170.0;

/// `stem` if no state has that name, otherwise `stem` with the lowest free number.
pub(crate) fn free_name(machine: &Machine, stem: &str, bare: bool) -> String {
    let taken: HashSet<&str> = machine.states.iter().map(|state| state.name.as_str()).collect();
    let numbered = (u32::from(bare)..).map(|number| format!("{stem}{number}"));
    bare.then(|| stem.to_owned())
        .into_iter()
        .chain(numbered)
        .find(|name| !taken.contains(name.as_str()))
        .unwrap_or_default()
}

/// Adds the next of q0, q1, … It is the start state if there is none.
pub(crate) fn add_state(document: &mut MachineDocument, at: Option<Point>) -> StateId {
    let is_first = document.machine.starts().next().is_none();
    let id = document.add_state(&free_name(&document.machine, "q", false));
    document.machine_mut()[id].start = is_first;
    document.drawing.positions[id.index()] = at.map(Position::from);
    id
}

pub(crate) fn make_start(machine: &mut Machine, chosen: &BTreeSet<StateId>) {
    let max = if machine.kind.is_finite_acceptor() { usize::MAX } else { 1 };
    machine.states.iter_mut().for_each(|state| state.start = false);
    chosen.iter().take(max).for_each(|&id| machine[id].start = true);
}

impl Editor {
    pub(crate) fn add_state_at(&mut self, at: Point) {
        let mut id = StateId(0);
        self.draw(|document| id = add_state(document, Some(at)));
        self.select(Hit::State(id).into());
    }

    /// A free spot near the selection or the latest state, in view if there is one.
    pub(crate) fn free_spot(&self) -> Point {
        let visible = self.viewport.visible().grown(-36.0);
        let latest = self
            .selection
            .states
            .last()
            .map(|id| self.positions[id.index()])
            .or(self.positions.last().copied());
        let Some(anchor) = latest.filter(|&point| visible.grown(36.0).contains(point)) else {
            let room = visible.size().x / 2.0 - 50.0;
            let start = visible.center()
                - Point::new(
                    if self.positions.is_empty() { room.clamp(0.0, SPACING) } else { 0.0 },
                    0.0,
                );
            return self.spots_around(start, 0).next().unwrap_or(start);
        };
        let mut spots = self.spots_around(anchor, 1);
        spots
            .clone()
            .take(16)
            .find(|&spot| visible.contains(spot))
            .or_else(|| spots.next())
            .unwrap_or(anchor)
    }

    fn spots_around(&self, anchor: Point, first_ring: i32) -> impl Iterator<Item = Point> + Clone {
        let ways = [(1, 0), (0, 1), (1, 1), (-1, 1), (0, -1), (1, -1), (-1, 0), (-1, -1)];
        let spot =
            move |x: i32, y: i32| anchor + Point::new(f64::from(x), f64::from(y) * 0.85) * SPACING;
        let is_free = |spot: &Point| {
            self.positions.iter().all(|taken| taken.distance(*spot) > SPACING * 0.65)
                && self.scene().notes.iter().all(|note| !note.bounds.grown(40.0).contains(*spot))
        };
        (first_ring..)
            .flat_map(move |ring| ways.map(|(x, y)| spot(x * ring, y * ring)))
            .filter(is_free)
    }

    /// Adds a state for the Table view, which places nothing.
    pub fn add_row(&mut self) {
        self.edit(|document| _ = add_state(document, None));
    }

    pub fn toggle_start(&mut self, states: &BTreeSet<StateId>) {
        let is_already = self.document().machine.starts().eq(states.iter().copied());
        self.edit(|document| {
            make_start(
                document.machine_mut(),
                if is_already { const { &BTreeSet::new() } } else { states },
            )
        });
    }

    /// Marks all the states as accepting (or as rejecting), or unmarks them if they all are.
    pub fn toggle_final(&mut self, states: &BTreeSet<StateId>, accepting: bool) {
        self.edit(|document| {
            let machine = document.machine_mut();
            let marked = !states
                .iter()
                .all(|&id| if accepting { machine[id].accepting } else { machine[id].rejecting });
            for &id in states {
                (machine[id].accepting, machine[id].rejecting) =
                    (marked && accepting, marked && !accepting);
            }
        });
    }

    pub fn rename(&mut self, id: StateId, name: &str) -> Result<(), String> {
        let name = checked_name(&self.document().machine, id, name)?;
        self.edit(|document| document.machine_mut()[id].name = name);
        Ok(())
    }

    pub fn delete(&mut self, Selection { states, edges, notes }: &Selection) {
        let change = |document: &mut MachineDocument| {
            document.replace_rules(|_, rule| {
                Vec::from_iter((!edges.contains(&(rule.from, rule.to))).then(|| rule.clone()))
            });
            document.remove_states(states);
            notes.iter().rev().for_each(|&note| _ = document.drawing.notes.remove(note));
        };
        self.draw(change);
        self.selection = Selection::default();
    }

    pub(crate) fn selected_rules(&self) -> BTreeSet<RuleId> {
        let machine = &self.shown().machine;
        BTreeSet::from_iter(
            machine
                .rule_ids()
                .filter(|&id| self.selection.edges.contains(&(machine[id].from, machine[id].to))),
        )
    }

    pub(crate) fn selection_has_breakpoints(&self) -> bool {
        let breakpoints = &self.shown().breakpoints;
        self.selection.states.iter().any(|state| breakpoints.states.contains(state))
            || self.selected_rules().iter().any(|rule| breakpoints.rules.contains(rule))
    }

    pub(crate) fn toggle_breakpoints(&mut self) {
        let (states, rules, clear) = (
            self.selection.states.clone(),
            self.selected_rules(),
            self.selection_has_breakpoints(),
        );
        self.edit(|MachineDocument { breakpoints, .. }| {
            if clear {
                breakpoints.states.retain(|state| !states.contains(state));
                breakpoints.rules = BTreeSet::from_iter(
                    breakpoints.rules.iter().copied().filter(|rule| !rules.contains(rule)),
                );
            } else {
                breakpoints.states.extend(states);
                breakpoints.rules.extend(rules);
            }
        });
    }

    /// Moves the selected states and notes, or bends the one selected arrow.
    pub(crate) fn nudge(&mut self, by: Point) {
        let mut document = self.pinned();
        match self.selection.only() {
            Some(Hit::Edge(ends)) => {
                let middle =
                    self.scene().edge(ends).map_or(Point::default(), |edge| edge.curve.at(0.5));
                let (from, to) = (self.positions[ends.0.index()], self.positions[ends.1.index()]);
                let is_loop = ends.0 == ends.1;
                let bend =
                    Bend::through(middle + by * if is_loop { 3.0 } else { 1.5 }, from, to, is_loop);
                document.drawing.bends.insert(ends, bend);
            }
            _ => shift(&mut document, &self.selection, by),
        }
        self.preview(document);
        self.commit(Some((
            "nudge",
            self.selection.states.first().map_or(usize::MAX, |id| id.index()),
        )));
        self.reveal_selection();
    }

    pub(crate) fn straighten(&mut self) {
        let edges = self.selection.edges.clone();
        self.edit(|document| document.drawing.bends.retain(|ends, _| !edges.contains(ends)));
    }

    /// Lays the states out afresh, and lines the notes up beneath them.
    pub(crate) fn tidy(&mut self) {
        let notation = self.notation();
        self.edit(|document| {
            document.drawing.positions.fill(None);
            document.drawing.bends.clear();
            if document.drawing.notes.is_empty() {
                return;
            }
            let mut scene = document.scene(&document.positions(), notation);
            let figures = std::mem::take(&mut scene.notes);
            let bounds: Rect = scene.bounds().unwrap_or_default();
            let mut corner = Point::new(bounds.min.x, bounds.max.y + 30.0);
            for (note, figure) in document.drawing.notes.iter_mut().zip(figures) {
                note.at = corner.into();
                corner.x += figure.bounds.size().x + 20.0;
            }
        });
        self.fit();
    }
}

pub(crate) fn checked_name(machine: &Machine, id: StateId, name: &str) -> Result<String, String> {
    match name.trim() {
        "" => Err("A state needs a name.".to_owned()),
        name if machine.state_named(name).is_some_and(|other| other != id) => {
            Err(format!("Another state is called {name}."))
        }
        name => Ok(name.to_owned()),
    }
}

/// Moves the selected states and notes of a pinned document.
pub(crate) fn shift(document: &mut MachineDocument, selection: &Selection, by: Point) {
    let moved = |position: Position| Position::from(Point::from(position) + by);
    for state in &selection.states {
        document.drawing.positions[state.index()] =
            document.drawing.positions[state.index()].map(moved);
    }
    for &note in &selection.notes {
        document.drawing.notes[note].at = moved(document.drawing.notes[note].at);
    }
}
