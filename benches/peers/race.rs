//! Times several jobs in turns and keeps the best round of each.
//!
//! The speed of a shared machine drifts by more than the differences of interest. Taking turns puts
//! every job through the same drift, which harnesses that time one job after another do not.

use std::time::{Duration, Instant};

const DURATION: Duration = Duration::from_millis(1500);
const MIN_ROUNDS: usize = 10;

struct Job<'a> {
    name: String,
    items: usize,
    run: Box<dyn FnMut() + 'a>,
    best: f64,
}

/// A comparison whose first job is the peer.
pub struct Race<'a> {
    title: String,
    jobs: Vec<Job<'a>>,
}

impl<'a> Race<'a> {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            jobs: Vec::new(),
        }
    }

    /// Adds a job that handles `items` digits or integers per call.
    pub fn add(&mut self, name: impl Into<String>, items: usize, run: impl FnMut() + 'a) {
        self.jobs.push(Job {
            name: name.into(),
            items,
            run: Box::new(run),
            best: f64::MAX,
        });
    }

    /// Prints the time per item of each job, and how it compares with the peer's.
    pub fn finish(mut self) {
        let (start, mut rounds) = (Instant::now(), 0);
        while rounds < MIN_ROUNDS || start.elapsed() < DURATION {
            for job in &mut self.jobs {
                let clock = Instant::now();
                (job.run)();
                let nanoseconds = clock.elapsed().as_secs_f64() * 1e9;
                job.best = job.best.min(nanoseconds / job.items as f64);
            }
            rounds += 1;
        }
        println!("\n{}", self.title);
        for job in &self.jobs {
            let comparison = match self.jobs[0].best / job.best {
                _ if std::ptr::eq(job, &self.jobs[0]) => String::new(),
                speed if speed >= 1.0 => format!("{speed:6.2} times as fast"),
                speed => format!("{:6.2} times as long", 1.0 / speed),
            };
            println!("  {:<58} {:>9.2} ns {comparison}", job.name, job.best);
        }
    }
}
