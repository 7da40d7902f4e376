//! A PDF file that numbers its objects and compresses its streams.

use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use pdf_writer::{Filter, Pdf, Ref};

pub(super) struct File {
    pub pdf: Pdf,
    next_id: Ref,
}

impl File {
    pub fn new() -> Self {
        Self { pdf: Pdf::new(), next_id: Ref::new(1) }
    }

    pub fn new_id(&mut self) -> Ref {
        self.next_id.bump()
    }

    pub fn write_stream(&mut self, id: Ref, bytes: &[u8]) {
        self.pdf.stream(id, &compressed(bytes)).filter(Filter::FlateDecode);
    }
}

/// Compresses a stream as [`Filter::FlateDecode`] expects.
pub(super) fn compressed(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec_zlib(bytes, CompressionLevel::DefaultLevel as u8)
}
