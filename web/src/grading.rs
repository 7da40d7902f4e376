//! Grading inside a worker. It needs the importers, so it is part of the `converter` program.

use deltastar_formats::{is_archive, read_notation, unpack};
use deltastar_lessons::Exercise;

use crate::tutoring::{Ask, Told};
use crate::worker::send;

pub fn work(job: &[u8]) {
    if let Ok((Ask::Grade(file), exercise, _)) = postcard::from_bytes::<(Ask, &str, &str)>(job) {
        send(&match file.bytes {
            Ok(bytes) if is_archive(&bytes) => Told::Unpacked(unpack(&file.name, bytes)),
            _ => {
                let opened = read_notation(exercise).map_err(|problems| problems[0].to_string());
                Told::Graded(
                    opened
                        .and_then(|own| Exercise::of(&own.0).map_err(|refusal| refusal.0))
                        .map(|exercise| exercise.grade(&file)),
                )
            }
        });
    }
    send(&Told::Done);
}
