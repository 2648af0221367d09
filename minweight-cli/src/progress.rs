//! A progress line on standard error, for long constructions and only on a terminal.
//!
//! Invariant: the line is cleared before anything else is printed.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use minweight_gen::Progress;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(300);

enum Line {
    Idle,
    WorkingSince(Instant),
    Shown(ProgressBar),
}

fn line() -> MutexGuard<'static, Line> {
    static LINE: Mutex<Line> = Mutex::new(Line::Idle);
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn show(progress: Progress) {
    show_message(|| message(progress));
}

pub fn show_message(message: impl FnOnce() -> String) {
    let mut line = line();
    match &*line {
        Line::Idle => *line = Line::WorkingSince(Instant::now()),
        Line::WorkingSince(start) if start.elapsed() < DELAY => {}
        Line::WorkingSince(_) => {
            let style = ProgressStyle::with_template("{spinner} {elapsed:>3} {wide_msg}");
            // It draws nothing unless standard error is a terminal.
            let bar = ProgressBar::new_spinner().with_style(style.expect("a fixed template"));
            bar.set_message(message());
            *line = Line::Shown(bar);
        }
        Line::Shown(bar) => {
            bar.set_message(message());
            bar.tick();
        }
    }
}

pub fn clear() {
    if let Line::Shown(bar) = std::mem::replace(&mut *line(), Line::Idle) {
        bar.finish_and_clear();
    }
}

fn message(progress: Progress) -> String {
    let percent = |used: u64, limit: u64| used.saturating_mul(100) / limit.max(1);
    let spent = percent(progress.steps, progress.budget.steps())
        .max(percent(progress.states, progress.budget.states()));
    let (stage, states) = (progress.stage, HumanCount(progress.states));
    format!("{spent}% of budget, {states} states: {stage}")
}
