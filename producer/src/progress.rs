//! What the process is busy with, for the progress bar. Nothing that is computed depends on it.

use std::sync::{Mutex, PoisonError};

#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub stage: &'static str,
    /// Work done and work in all, where that is known.
    pub count: Option<(usize, usize)>,
}

static CURRENT: Mutex<Progress> = Mutex::new(Progress { stage: "", count: None });

/// Starts a stage of unknown length.
pub(crate) fn stage(stage: &'static str) {
    *CURRENT.lock().unwrap_or_else(PoisonError::into_inner) = Progress { stage, count: None };
}

/// Reports how far the current stage has come.
pub(crate) fn count(done: usize, total: usize) {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner).count = Some((done, total));
}

pub(crate) fn current() -> Progress {
    *CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}
