//! Parsing, importing and laying out a document that is to be opened.

use std::rc::Rc;

use deltastar_diagram::Point;
use deltastar_formats::{
    Deck, Document, MachineDocument, Problem, Slide, TypedText, decode, import, needs_importer,
};
use serde::{Deserialize, Serialize};

use super::protocol::{NoProgress, Reporter, Request, RequestKind};

/// A document that is ready for editing. A typed one is a draft.
pub struct Opened {
    pub document: Document,
    /// The doubts of the reader, and what an importer had to change.
    pub warnings: Vec<Problem>,
}

/// A text that cannot be opened.
#[derive(Serialize, Deserialize)]
pub struct Unreadable {
    pub errors: Vec<Problem>,
    /// The text, if it is meant as a machine in our notation and so can be mended in the editor.
    pub mendable_text: Option<String>,
}

impl Unreadable {
    fn new(text: String, errors: Vec<Problem>) -> Self {
        let is_mendable = !text.is_empty()
            && Document::read_drawn(&text).is_err_and(|found| say_the_same(&found, &errors));
        Self { errors, mendable_text: is_mendable.then_some(text) }
    }
}

fn say_the_same(first: &[Problem], second: &[Problem]) -> bool {
    first.iter().map(Problem::to_string).eq(second.iter().map(Problem::to_string))
}

/// Opens a text in our notation.
pub fn open_text(source: String) -> Result<Opened, Unreadable> {
    match Document::open(&source) {
        Ok((document, warnings)) => Ok(Opened { document, warnings }),
        Err(errors) => Err(Unreadable::new(source, errors)),
    }
}

/// Opens a file that is in our notation. Anything else, and any error, is for the importers.
pub fn open_plain_file(bytes: &[u8]) -> Option<Opened> {
    let text = decode(bytes).ok()?;
    if needs_importer(&text) {
        return None;
    }
    let (document, warnings) = Document::open(&text).ok()?;
    Some(Opened { document, warnings })
}

fn import_file(bytes: &[u8]) -> Result<Opened, Unreadable> {
    let imported = import(bytes);
    match imported.result {
        // Going through the saved text gives the very document that a reload will bring back.
        Ok((document, warnings)) => Ok(Opened { warnings, ..open_text(document.print())? }),
        Err(errors) => match Document::open(&imported.text) {
            // A typed document opens with its errors, since it is mended where it is typed.
            Ok((document @ Document::Draft(_), _)) => Ok(Opened { document, warnings: Vec::new() }),
            Ok(_) | Err(_) => Err(Unreadable::new(imported.text, errors)),
        },
    }
}

/// Opens a text in our notation, and lays it out.
#[derive(Serialize, Deserialize)]
pub struct OpenText {
    pub source: String,
}

impl Request for OpenText {
    const KIND: RequestKind = RequestKind::OpenText;

    type Progress = NoProgress;
    type Reply = PackedDocument;
    type Failure = Unreadable;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<PackedDocument, Unreadable> {
        open_text(self.source).map(PackedDocument::new)
    }
}

/// Opens a file in any format, and lays it out.
#[derive(Serialize, Deserialize)]
pub struct ImportFile {
    #[serde(serialize_with = "super::wire::bytes")]
    pub bytes: Vec<u8>,
}

impl Request for ImportFile {
    const KIND: RequestKind = RequestKind::ImportFile;

    type Progress = NoProgress;
    type Reply = PackedDocument;
    type Failure = Unreadable;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<PackedDocument, Unreadable> {
        let opened = match open_plain_file(&self.bytes) {
            Some(opened) => opened,
            None => import_file(&self.bytes)?,
        };
        Ok(PackedDocument::new(opened))
    }
}

/// An opened document on its way to the page, which then has nothing left to parse or lay out.
#[derive(Serialize, Deserialize)]
pub struct PackedDocument {
    content: PackedContent,
    warnings: Vec<Problem>,
}

#[derive(Serialize, Deserialize)]
enum PackedContent {
    Machine(PackedMachine),
    Deck { title: String, comments: Vec<String>, slides: Vec<PackedSlide> },
    Typed(TypedText),
}

#[derive(Serialize, Deserialize)]
struct PackedSlide {
    caption: String,
    machine: PackedMachine,
}

#[derive(Serialize, Deserialize)]
struct PackedMachine {
    document: Rc<MachineDocument>,
    /// A machine that is too large to draw is not laid out.
    positions: Option<Vec<Point>>,
}

impl PackedDocument {
    pub fn new(Opened { document, warnings }: Opened) -> Self {
        let content = match document {
            Document::Machine(document) => PackedContent::Machine(PackedMachine::new(document)),
            Document::Deck(Deck { title, comments, slides }) => {
                let slides = slides.into_iter().map(PackedSlide::new).collect();
                PackedContent::Deck { title, comments, slides }
            }
            typed => PackedContent::Typed(typed.text().expect("the rest are typed").clone()),
        };
        Self { content, warnings }
    }

    pub fn unpack(self) -> Opened {
        let document = match self.content {
            PackedContent::Machine(machine) => Document::Machine(machine.unpack()),
            PackedContent::Deck { title, comments, slides } => {
                let slides = slides.into_iter().map(PackedSlide::unpack).collect();
                Document::Deck(Deck { title, comments, slides })
            }
            PackedContent::Typed(text) => Document::Draft(text),
        };
        Opened { document, warnings: self.warnings }
    }
}

impl PackedSlide {
    fn new(slide: Slide) -> Self {
        Self { caption: slide.caption, machine: PackedMachine::new(slide.document) }
    }

    fn unpack(self) -> Slide {
        Slide { caption: self.caption, document: self.machine.unpack() }
    }
}

impl PackedMachine {
    fn new(document: Rc<MachineDocument>) -> Self {
        let positions = document.is_drawable().then(|| document.positions());
        Self { document, positions }
    }

    fn unpack(mut self) -> Rc<MachineDocument> {
        if let Some(positions) = self.positions {
            Rc::make_mut(&mut self.document).remember_positions(positions);
        }
        self.document
    }
}

/// A file as `.dstar` text, for the `<delta-star>` element. `web/embed/importing.js` reads it.
#[derive(Serialize)]
pub struct ImportedText {
    text: String,
    errors: Vec<String>,
}

pub fn import_as_text(bytes: &[u8]) -> ImportedText {
    match import(bytes).result {
        Ok((document, _)) => ImportedText { text: document.print(), errors: Vec::new() },
        Err(errors) => {
            let errors = errors.iter().map(Problem::to_string).collect();
            ImportedText { text: String::new(), errors }
        }
    }
}
