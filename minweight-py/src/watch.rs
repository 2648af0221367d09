//! Work without the GIL, which reports its progress to a function `show` of `_progress.py`.
//!
//! Invariant: when `show` raises, the call that is at work on that thread raises the same exception,
//! whatever the library made of being cancelled.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use minweight_gen::Progress;
use minweight_gen::workbench::{Effort, Refusal};
use pyo3::prelude::*;

use crate::refusal::refused;

/// The least time between two reports. Each takes the GIL, which may mean a wait of 5 ms.
const INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    static LAST_REPORT: Cell<Option<Instant>> = const { Cell::new(None) };
    static INTERRUPTION: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// Runs `work` while other Python threads go on.
pub fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    LAST_REPORT.set(None);
    let outcome = py.detach(work);
    INTERRUPTION.take().map_or(Ok(outcome), Err)
}

/// [`detached`], for a question to the library.
pub fn asked<T: Send>(
    py: Python<'_>,
    question: impl FnOnce() -> Result<T, Refusal> + Send,
) -> PyResult<T> {
    detached(py, question)?.map_err(refused)
}

/// The effort whose reports go to `show`.
pub fn effort(budget: u32, show: Py<PyAny>) -> Effort {
    let mut effort = Effort::default();
    effort.budget = budget;
    effort.on_progress(move |done: Progress| {
        let limits = [
            (done.steps, done.budget.steps()),
            (done.states, done.budget.states()),
            (done.bytes, done.budget.bytes()),
        ];
        report(&show, done.stage, limits)
    });
    effort
}

/// Tells `show` the steps, states and bytes that a stage has used, each given with its limit.
pub fn report(show: &Py<PyAny>, stage: &str, limits: [(u64, u64); 3]) -> ControlFlow<()> {
    if let Some(earlier) = INTERRUPTION.take() {
        INTERRUPTION.set(Some(earlier));
        return ControlFlow::Break(());
    }
    if (LAST_REPORT.get()).is_some_and(|last| last.elapsed() < INTERVAL) {
        return ControlFlow::Continue(());
    }
    let shares = limits.map(|(used, limit)| used as f64 / limit as f64);
    let spent = shares.into_iter().fold(0.0, f64::max);
    let [steps, states, bytes] = limits.map(|(used, _)| used);
    let outcome = Python::try_attach(|py| {
        let shown = show.call1(py, (stage, steps, states, bytes, spent));
        shown.map(drop)
    });
    LAST_REPORT.set(Some(Instant::now()));
    match outcome {
        Some(Ok(())) => ControlFlow::Continue(()),
        // Without an outcome, the interpreter is shutting down.
        ended => {
            INTERRUPTION.set(ended.and_then(Result::err));
            ControlFlow::Break(())
        }
    }
}
