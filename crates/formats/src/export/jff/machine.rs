//! Writes a machine for JFLAP, after reshaping it to JFLAP's conventions with the same language.

use deltastar_core::describe::Notation;
use deltastar_core::{Kind, Label, Pattern, Read, Rule, StateId, Symbol, TapeAction};
use deltastar_diagram::{Bend, Point, Scene, Tenths};

use super::conventions;
use super::xml::{element, escaped, file};
use crate::machine_document::MachineDocument;
use crate::words::spell;

/// JFLAP's states and lettering are smaller than ours by this factor.
const SCALE: f64 = 1.0 / 1.5;
/// The room above the drawing and to its left, in our units.
const MARGIN: f64 = 40.0;
/// JFLAP's sign for reading any symbol, and for writing what was read.
const WILDCARD: &str = "~";

/// Returns the file, or else why JFLAP cannot hold the machine. `remarks` gets what was reshaped.
pub(in crate::export) fn machine_file(
    original: &MachineDocument,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    // The states are laid out first, so that those which reshaping adds move none of them.
    let mut document = original.clone();
    document.drawing.positions =
        original.positions().into_iter().map(|point| Some(point.into())).collect();
    conventions::adopt(&mut document, remarks)?;

    let machine = &document.machine;
    let mut body = String::new();
    if machine.conventions.tapes > 1 {
        body += &format!("\t<tapes>{}</tapes>\n", machine.conventions.tapes);
    }
    body += &Writer::new(&document).automaton();
    let type_name = match machine.kind {
        Kind::Dfa | Kind::Nfa => "fa",
        Kind::Tm | Kind::Lba => "turing",
        other => other.key(),
    };
    Ok(file(type_name, &body))
}

struct Writer<'a> {
    document: &'a MachineDocument,
    positions: Vec<Point>,
    scene: Scene,
    /// The point of our drawing that is JFLAP's top left corner.
    origin: Point,
}

impl<'a> Writer<'a> {
    fn new(document: &'a MachineDocument) -> Self {
        let positions = document.positions();
        let scene = document.scene(&positions, Notation::default());
        let origin = scene.bounds().unwrap_or_default().grown(MARGIN).min;
        Self { document, positions, scene, origin }
    }

    fn automaton(&self) -> String {
        let machine = &self.document.machine;
        let mut xml = String::from("\t<automaton>\n");
        for id in machine.state_ids() {
            xml += &format!("\t\t{}\n", self.state(id));
        }
        for rule in &machine.rules {
            xml += &format!("\t\t<transition>{}</transition>\n", self.transition_fields(rule));
        }
        for note in &self.document.drawing.notes {
            let text = element("text", &note.text);
            xml += &format!("\t\t<note>{text}{}</note>\n", self.coordinates(note.at.into()));
        }
        xml + "\t</automaton>\n"
    }

    fn state(&self, id: StateId) -> String {
        let machine = &self.document.machine;
        let state = &machine[id];
        let mut fields = self.coordinates(self.positions[id.index()]);
        if state.start {
            fields += "<initial/>";
        }
        if state.accepting {
            fields += "<final/>";
        }
        if machine.kind == Kind::Moore {
            fields += &element("output", &spell(&state.output));
        }
        format!(r#"<state id="{}" name="{}">{fields}</state>"#, id.index(), escaped(&state.name))
    }

    fn transition_fields(&self, rule: &Rule) -> String {
        let machine = &self.document.machine;
        let mut fields = format!("<from>{}</from><to>{}</to>", rule.from.index(), rule.to.index());
        if let Some(control) = self.control_point(rule) {
            fields += &element("controlx", &(control.x as i32).to_string());
            fields += &element("controly", &(control.y as i32).to_string());
        }
        fields += &label_fields(&rule.label, &machine.conventions.blank);
        if machine.kind == Kind::Moore {
            fields += &element("transout", &spell(&machine[rule.to].output));
        }
        fields
    }

    /// For an arrow that was bent by hand, returns the control point of the quadratic curve that
    /// has the same middle.
    fn control_point(&self, rule: &Rule) -> Option<Point> {
        let ends = (rule.from, rule.to);
        let Bend::Curve { .. } = self.document.drawing.bends.get(&ends)? else { return None };
        let middle = self.scene.edge(ends)?.curve.at(0.5);
        let start = self.positions[rule.from.index()];
        let end = self.positions[rule.to.index()];
        Some(self.on_canvas(middle * 2.0 - start.lerp(end, 0.5)))
    }

    fn coordinates(&self, point: Point) -> String {
        let point = self.on_canvas(point);
        format!("<x>{}</x><y>{}</y>", Tenths(point.x), Tenths(point.y))
    }

    /// Returns where a point of our drawing lies on JFLAP's canvas.
    fn on_canvas(&self, point: Point) -> Point {
        (point - self.origin) * SCALE
    }
}

fn label_fields(label: &Label, blank: &Symbol) -> String {
    match label {
        Label::Finite(read) => read_field(read),
        Label::Mealy { read, output } => read_field(read) + &element("transout", &spell(output)),
        Label::Stack { read, pop, push } => {
            read_field(read) + &element("pop", &spell(pop)) + &element("push", &spell(push))
        }
        Label::Tape(actions) => tape_fields(actions, blank),
    }
}

fn read_field(read: &Read) -> String {
    match read {
        Read::Word(word) => element("read", &spell(word)),
        Read::Range(first, last) => element("read", &format!("[{first}-{last}]")),
    }
}

fn tape_fields(actions: &[TapeAction], blank: &Symbol) -> String {
    // JFLAP saves the blank as no text at all.
    let cell = |symbol: &Symbol| if symbol == blank { String::new() } else { symbol.to_string() };
    let mut fields = String::new();
    for (index, action) in actions.iter().enumerate() {
        let read = match &action.read {
            Pattern::Is(symbol) => cell(symbol),
            Pattern::Except(excluded) if excluded.is_empty() => WILDCARD.to_owned(),
            Pattern::Except(excluded) => format!("!{}", cell(&excluded[0])),
        };
        let write = match &action.write {
            Some(symbol) => cell(symbol),
            None if read.starts_with('!') => WILDCARD.to_owned(),
            None => read.clone(),
        };
        let tape =
            if actions.len() > 1 { format!(" tape=\"{}\"", index + 1) } else { String::new() };
        let direction = action.direction.letter();
        for (name, text) in [("read", &*read), ("write", &*write), ("move", direction)] {
            fields += &format!("<{name}{tape}>{}</{name}>", escaped(text));
        }
    }
    fields
}
