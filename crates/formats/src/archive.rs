//! The files in a ZIP from a learning platform, with caps on how many and how large.

use std::io::{Cursor, Read};

use serde::{Deserialize, Serialize};

use crate::LARGEST_FILE;

/// Of the archive, and of all that is unpacked from it.
pub const LARGEST_ARCHIVE: usize = 256 << 20;
const MOST_FILES: usize = 10_000;
/// Platforms put each student's own ZIP inside theirs.
const DEEPEST: usize = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    pub name: String,
    /// Or why they could not be had.
    pub bytes: Result<Vec<u8>, String>,
}

pub fn is_archive(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

/// The file itself, unless it is an archive.
pub fn unpack(name: &str, bytes: Vec<u8>) -> Vec<Submission> {
    let mut files = Vec::new();
    add(name.to_owned(), bytes, 0, &mut files, &mut { LARGEST_ARCHIVE });
    files
}

fn add(name: String, bytes: Vec<u8>, depth: usize, files: &mut Vec<Submission>, room: &mut usize) {
    let fail = |name: String, cause: &str| Submission { name, bytes: Err(cause.to_owned()) };
    if !is_archive(&bytes) {
        return files.push(Submission { name, bytes: Ok(bytes) });
    }
    let mut archive = match zip::ZipArchive::new(Cursor::new(&bytes)) {
        _ if bytes.len() > LARGEST_ARCHIVE => {
            return files.push(fail(name, "The archive is larger than 256 MB."));
        }
        _ if depth == DEEPEST => {
            return files.push(fail(name, "Archives are opened only two deep."));
        }
        Ok(archive) if archive.index_for_name("[Content_Types].xml").is_some() => {
            return files.push(fail(name, "This is an office document, not a machine."));
        }
        Ok(archive) => archive,
        Err(error) => return files.push(fail(name, &format!("The archive is damaged: {error}."))),
    };
    for place in 0..archive.len() {
        let path = archive
            .name_for_index(place)
            .and_then(Result::ok)
            .map(String::from)
            .unwrap_or_default();
        if path.ends_with('/')
            || path
                .split('/')
                .any(|part| part == "__MACOSX" || part.starts_with('.') || part == "Thumbs.db")
        {
            continue;
        } else if files.len() >= MOST_FILES || *room == 0 {
            return files.push(fail(
                format!("{name}/…"),
                "The rest is not unpacked: the limit is 10,000 files and 256 MB.",
            ));
        }
        let (inner, mut content) = (format!("{name}/{path}"), Vec::new());
        let read = archive
            .by_index(place)
            .and_then(|file| Ok(file.take(LARGEST_FILE as u64 + 1).read_to_end(&mut content)?));
        *room = room.saturating_sub(content.len());
        match read {
            Ok(length) if length > LARGEST_FILE => {
                files.push(fail(inner, "The file is larger than the limit of 16 MB."))
            }
            Ok(_) => add(inner, content, depth + 1, files, room),
            Err(error) => files.push(fail(inner, &format!("It could not be unpacked: {error}."))),
        }
    }
}
