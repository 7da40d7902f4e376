//! The files in a ZIP from a learning platform, with limits on how many and how large.

use std::io::{Cursor, Read};

use serde::{Deserialize, Serialize};
use zip::ZipArchive;
use zip::result::ZipResult;

use crate::MAX_FILE_BYTES;

/// The most bytes in an archive, and in all that is unpacked from it. They are all held in memory.
pub const MAX_ARCHIVE_BYTES: usize = 256 << 20;
/// The most files that are unpacked, since empty ones would never reach the limit in bytes.
const MAX_FILES: usize = 10_000;
/// The most archives around a file. Platforms put each student's ZIP inside theirs.
const MAX_DEPTH: usize = 2;

type Archive = ZipArchive<Cursor<Vec<u8>>>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    pub name: String,
    /// The error says why the file could not be had.
    pub bytes: Result<Vec<u8>, String>,
}

pub fn is_archive(start: &[u8]) -> bool {
    // A ZIP starts with its first file or, if it is empty, with the end of its directory.
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

/// Returns the files in an archive, or the file itself if it is no archive.
pub fn unpack(name: &str, bytes: Vec<u8>) -> Vec<Submission> {
    let mut unpacker = Unpacker { files: Vec::new(), bytes_left: MAX_ARCHIVE_BYTES };
    unpacker.add(name.to_owned(), bytes, 0);
    unpacker.files
}

struct Unpacker {
    files: Vec<Submission>,
    bytes_left: usize,
}

impl Unpacker {
    /// Adds a file that lies inside `depth` archives.
    fn add(&mut self, name: String, bytes: Vec<u8>, depth: usize) {
        if !is_archive(&bytes) {
            self.files.push(Submission { name, bytes: Ok(bytes) });
            return;
        }
        match open(bytes, depth) {
            Ok(archive) => self.add_entries(&name, archive, depth + 1),
            Err(cause) => self.add_failure(name, &cause),
        }
    }

    fn add_entries(&mut self, archive_name: &str, mut archive: Archive, depth: usize) {
        for index in 0..archive.len() {
            let path = match archive.name_for_index(index) {
                Some(Ok(path)) => String::from(path),
                _ => String::new(),
            };
            if is_folder_or_system_file(&path) {
                continue;
            }
            if self.files.len() >= MAX_FILES || self.bytes_left == 0 {
                let cause = "The rest is not unpacked: the limit is 10,000 files and 256 MB.";
                self.add_failure(format!("{archive_name}/…"), cause);
                return;
            }

            let name = format!("{archive_name}/{path}");
            let mut bytes = Vec::new();
            let result = read_entry(&mut archive, index, &mut bytes);
            // What a damaged entry yields before it fails counts too.
            self.bytes_left = self.bytes_left.saturating_sub(bytes.len());
            if let Err(error) = result {
                self.add_failure(name, &format!("It could not be unpacked: {error}."));
            } else if bytes.len() > MAX_FILE_BYTES {
                self.add_failure(name, "The file is larger than the limit of 16 MB.");
            } else {
                self.add(name, bytes, depth);
            }
        }
    }

    fn add_failure(&mut self, name: String, cause: &str) {
        self.files.push(Submission { name, bytes: Err(cause.to_owned()) });
    }
}

fn open(bytes: Vec<u8>, depth: usize) -> Result<Archive, String> {
    if bytes.len() > MAX_ARCHIVE_BYTES {
        return Err("The archive is larger than 256 MB.".to_owned());
    }
    if depth == MAX_DEPTH {
        return Err("Archives are opened only two deep.".to_owned());
    }
    let archive = ZipArchive::new(Cursor::new(bytes))
        .map_err(|error| format!("The archive is damaged: {error}."))?;
    if archive.index_for_name("[Content_Types].xml").is_some() {
        return Err("This is an office document, not a machine.".to_owned());
    }
    Ok(archive)
}

/// Reads at most one byte past the limit on a file, which is enough to know that it is too large.
fn read_entry(archive: &mut Archive, index: usize, bytes: &mut Vec<u8>) -> ZipResult<()> {
    archive.by_index(index)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(bytes)?;
    Ok(())
}

fn is_folder_or_system_file(path: &str) -> bool {
    let is_system_name =
        |name: &str| name.starts_with('.') || name == "__MACOSX" || name == "Thumbs.db";
    path.ends_with('/') || path.split('/').any(is_system_name)
}
