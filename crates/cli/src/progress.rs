//! A count on standard error while long work goes on.

use std::cell::OnceCell;

use indicatif::{ProgressBar, ProgressStyle};

/// It appears with its first count, and is cleared when it is dropped.
#[derive(Default)]
pub struct Progress(OnceCell<ProgressBar>);

impl Progress {
    pub fn show(&self, count: u64, unit: &'static str) {
        let bar = self.0.get_or_init(|| {
            let style = ProgressStyle::with_template("{human_pos} {msg}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner());
            ProgressBar::no_length().with_style(style).with_message(unit)
        });
        bar.set_position(count);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = self.0.get() {
            bar.finish_and_clear();
        }
    }
}
