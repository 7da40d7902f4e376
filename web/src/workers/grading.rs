//! Grading inside a worker. It needs the importers, so it is part of the `converter` program.

use deltastar_formats::Document;
use deltastar_formats::{is_archive, unpack};
use deltastar_grading::Exercise;

use super::tutoring::{Ask, Told};
use crate::platform::worker::send;

pub fn work(job: &[u8]) {
    if let Ok((Ask::Grade(file), exercise, _)) = postcard::from_bytes::<(Ask, &str, &str)>(job) {
        send(&match file.bytes {
            Ok(bytes) if is_archive(&bytes) => Told::Unpacked(unpack(&file.name, bytes)),
            _ => {
                let opened = Document::read(exercise).map_err(|problems| problems[0].to_string());
                Told::Graded(opened.and_then(|(document, _)| {
                    Ok(Exercise::of(&document).map_err(|error| error.to_string())?.grade(&file))
                }))
            }
        });
    }
    send(&Told::Done);
}
