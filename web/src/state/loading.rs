//! The one document that is on its way in.
//!
//! A small text is read on the spot. A large one, and any import, is parsed and laid out in a
//! worker, while the page says so and offers to cancel. A newer request replaces an older one.

use deltastar_core::budgets::page::ON_THE_SPOT_BYTES;
use deltastar_formats::Problem;
use futures_channel::oneshot;

use super::autosave::Origin;
use super::examples;
use super::loading_state::Loading;
use super::shell::{Notice, View};
use super::workspace::Workspace;
use crate::platform::worker_client::{JobError, WorkerClient};
use crate::workers::opening::{OpenText, Opened, PackedDocument, Unreadable, open_text};
use crate::workers::protocol::Request;

/// A notice with more lines than this would cover the document.
const MAX_DETAILS_SHOWN: usize = 3;

pub type LoadError = JobError<Unreadable>;
pub type LoadResult = Result<Opened, LoadError>;

/// Tells whether input of this many bytes is read on the page's own thread.
pub fn is_small(bytes: usize) -> bool {
    bytes <= ON_THE_SPOT_BYTES
}

/// Reads a text that is not going to be opened, so that nothing else is cancelled for it.
pub async fn read_aside(source: String) -> LoadResult {
    if is_small(source.len()) {
        open_text(source).map_err(JobError::Failed)
    } else {
        WorkerClient::ask(OpenText { source }).await.map(PackedDocument::unpack)
    }
}

impl Workspace {
    /// Reads a text in our notation, and hands it to `then`: at once if it is small, and never if
    /// the loading is cancelled.
    pub fn load_text(
        &self,
        name: &str,
        source: String,
        then: impl FnOnce(&Self, LoadResult) + 'static,
    ) {
        if is_small(source.len()) {
            self.stop_loading();
            then(self, open_text(source).map_err(JobError::Failed));
        } else {
            self.load_in_worker(name, OpenText { source }, then);
        }
    }

    /// Like [`Self::load_text`], as a future. It gives `None` if the loading is cancelled.
    pub fn loaded_text(
        &self,
        name: &str,
        source: String,
    ) -> impl Future<Output = Option<LoadResult>> + use<> {
        let (sender, receiver) = oneshot::channel();
        self.load_text(name, source, move |_, result| _ = sender.send(result));
        async move { receiver.await.ok() }
    }

    pub(super) fn load_in_worker(
        &self,
        name: &str,
        request: impl Request<Reply = PackedDocument, Failure = Unreadable>,
        then: impl FnOnce(&Self, LoadResult) + 'static,
    ) {
        let workspace = self.clone();
        let job = WorkerClient::start(request, move |result| {
            workspace.stop_loading();
            then(&workspace, result.map(PackedDocument::unpack));
        });
        let name = name.to_owned();
        self.loading.update(|loading| *loading = Loading::InWorker { name, _job: job });
        // Either would cover the Cancel button.
        self.shell.update(|shell| {
            shell.sheet = None;
            shell.notice = None;
        });
    }

    pub fn is_loading(&self) -> bool {
        !matches!(*self.loading.read(), Loading::Nothing)
    }

    /// Cancels whatever is being loaded.
    pub fn stop_loading(&self) {
        if self.is_loading() {
            self.loading.update(|loading| *loading = Loading::Nothing);
        }
    }

    /// Says what is wrong with a text, and offers to mend it if it is meant as our notation.
    pub fn report_unopened(&self, name: &str, error: LoadError) {
        let headline = format!("{name} could not be opened.");
        let mut notice = Notice::error(headline, describe_failure(&error));
        if let JobError::Failed(Unreadable { mendable_text: Some(text), .. }) = error {
            let mend = self.on(move |workspace, ()| workspace.open_for_mending(text.clone()));
            notice.offer = Some(("Mend it in a new document", mend));
        }
        self.set_sheet(None);
        self.tell(notice);
    }

    fn open_for_mending(&self, text: String) {
        self.open(examples::empty_machine().into(), Origin::Template);
        self.editor.update(|editor| editor.type_source(text));
        self.show(View::Text);
    }
}

/// Returns the lines of a notice that say why a document did not load.
pub fn describe_failure(error: &LoadError) -> Vec<String> {
    match error {
        JobError::Failed(unreadable) => describe_problems(&unreadable.errors),
        JobError::Worker(error) => vec![error.to_string()],
    }
}

/// Returns the lines of a notice for some errors or warnings.
pub fn describe_problems(problems: &[Problem]) -> Vec<String> {
    first_few(problems.iter().map(Problem::to_string).collect())
}

/// Cuts lines down to what fits in a notice, and says how many are left out.
pub fn first_few(mut lines: Vec<String>) -> Vec<String> {
    if lines.len() > MAX_DETAILS_SHOWN {
        let left_out = lines.len() - MAX_DETAILS_SHOWN;
        lines.truncate(MAX_DETAILS_SHOWN);
        lines.push(format!("There are {left_out} more."));
    }
    lines
}
