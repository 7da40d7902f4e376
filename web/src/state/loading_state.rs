//! How the document that is on its way in stands.

use crate::platform::task::Task;
use crate::platform::worker_client::Job;

/// What is being loaded. To replace it is to cancel it.
#[derive(Default)]
pub enum Loading {
    #[default]
    Nothing,
    /// The browser is handing over a file's bytes.
    FromDisk { _task: Task },
    InWorker {
        /// What notices call the document, such as "The pasted text".
        name: String,
        _job: Job,
    },
}
