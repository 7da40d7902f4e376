//! JFLAP 7's file. A machine is first reshaped to JFLAP's conventions, keeping its language, and then written out.

mod conventions;
mod languages;

use deltastar_core::{Kind, Label, Pattern, Read, Symbol, TapeAction};
use deltastar_diagram::{Bend, Point, Tenths};
pub(super) use languages::{expression_file, grammar_file};

use crate::{MachineDocument, spell};

/// JFLAP's states and lettering are smaller than ours.
const SCALE: f64 = 1.0 / 1.5;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(|c: char| c.is_control() && !"\n\t".contains(c), " ")
}

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escaped(text))
}

fn file(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
    )
}

/// The symbol as JFLAP holds one: a single UTF-16 unit.
fn letter(symbol: &Symbol) -> Option<char> {
    let mut characters = symbol.as_str().chars();
    characters.next().filter(|first| {
        characters.next().is_none() && first.len_utf16() == 1 && !first.is_control()
    })
}

fn unfit(symbol: &Symbol, role: &str) -> String {
    format!(
        "JFLAP cannot have “{symbol}” as {role}: its symbols are single characters, and some have meanings of their own. Rename it first."
    )
}

pub(super) fn machine(
    original: &MachineDocument,
    remarks: &mut Vec<String>,
) -> Result<String, String> {
    let mut document = original.clone();
    document.drawing.positions =
        original.positions().into_iter().map(|point| Some(point.into())).collect();
    conventions::adopt(&mut document, remarks)?;
    let (machine, positions) = (&document.machine, document.positions());
    let scene = document.scene(&positions, Default::default());
    let corner = scene.bounds().unwrap_or_default().grown(40.0).min;
    let placed = |point: Point| (point - corner) * SCALE;
    let coordinates = |point: Point| {
        element("x", &Tenths(placed(point).x).to_string())
            + &element("y", &Tenths(placed(point).y).to_string())
    };
    let mut body = String::new();
    for ((state, &at), id) in machine.states.iter().zip(&positions).zip(0..) {
        let marks = [(state.start, "<initial/>"), (state.accepting, "<final/>")]
            .map(|(is_set, mark)| if is_set { mark } else { "" })
            .concat();
        let output = if machine.kind == Kind::Moore {
            element("output", &spell(&state.output))
        } else {
            String::new()
        };
        body += &format!(
            "\t\t<state id=\"{id}\" name=\"{}\">{}{marks}{output}</state>\n",
            escaped(&state.name),
            coordinates(at)
        );
    }
    for rule in &machine.rules {
        let ends = (rule.from, rule.to);
        let bent = scene
            .edge(ends)
            .filter(|_| matches!(document.drawing.bends.get(&ends), Some(Bend::Curve { .. })));
        let control = bent.map(|edge| {
            placed(
                edge.curve.at(0.5) * 2.0
                    - positions[ends.0.index()].lerp(positions[ends.1.index()], 0.5),
            )
        });
        let control = control.map_or(String::new(), |at| {
            format!("<controlx>{}</controlx><controly>{}</controly>", at.x as i32, at.y as i32)
        });
        let mut fields = fields(&rule.label, &machine.conventions.blank);
        if machine.kind == Kind::Moore {
            fields += &element("transout", &spell(&machine[rule.to].output));
        }
        body += &format!(
            "\t\t<transition><from>{}</from><to>{}</to>{control}{fields}</transition>\n",
            ends.0.0, ends.1.0
        );
    }
    body.extend(document.drawing.notes.iter().map(|note| {
        format!("\t\t<note>{}{}</note>\n", element("text", &note.text), coordinates(note.at.into()))
    }));
    let tapes = if machine.conventions.tapes > 1 {
        format!("\t<tapes>{}</tapes>\n", machine.conventions.tapes)
    } else {
        String::new()
    };
    let kind = match machine.kind {
        Kind::Dfa | Kind::Nfa => "fa",
        Kind::Tm | Kind::Lba => "turing",
        other => other.key(),
    };
    Ok(file(kind, &format!("{tapes}\t<automaton>\n{body}\t</automaton>\n")))
}

fn fields(label: &Label, blank: &Symbol) -> String {
    let read = label.read().map(|read| match read {
        Read::Word(word) => element("read", &spell(word)),
        Read::Range(first, last) => element("read", &format!("[{first}-{last}]")),
    });
    let cell = |symbol: &Symbol| if symbol == blank { String::new() } else { symbol.to_string() };
    let action = |(TapeAction { read, write, direction }, number): (&TapeAction, usize)| {
        let read = match read {
            Pattern::Is(symbol) => cell(symbol),
            Pattern::Except(others) => {
                others.first().map_or("~".to_owned(), |other| format!("!{}", cell(other)))
            }
        };
        let write = write.as_ref().map_or_else(
            || if read.starts_with('!') { "~".to_owned() } else { read.clone() },
            cell,
        );
        let tape =
            if label.tapes().len() > 1 { format!(" tape=\"{number}\"") } else { String::new() };
        [("read", &*read), ("write", &write), ("move", direction.letter())]
            .map(|(name, text)| format!("<{name}{tape}>{}</{name}>", escaped(text)))
            .concat()
    };
    read.unwrap_or_default()
        + &match label {
            Label::Finite(_) => String::new(),
            Label::Mealy { output, .. } => element("transout", &spell(output)),
            Label::Stack { pop, push, .. } => {
                element("pop", &spell(pop)) + &element("push", &spell(push))
            }
            Label::Tape(actions) => actions.iter().zip(1..).map(action).collect(),
        }
}
