//! Work that runs beside the screen, and the news that it sends back.

pub mod basis;
pub mod edit;
pub mod files;
pub mod forms;
pub mod jobs;
pub mod locus;
pub mod print;
mod roots;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

use super::Start;
use super::model::figure::Figure;
use super::model::store::Place;
use crate::algebra::integer::Prime;
use crate::control::{Control, Progress};
use crate::decompose::Slot;
use crate::diagnose::{Analysis, Fate, History, PrimeList};
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::{Details, Trace};

pub enum News {
    Progress(Progress),
    /// The analysis that the run for a new prime is made on.
    Chart(Arc<Analysis>),
    /// All that is known of that run so far.
    Grown(Arc<Analysis>, Arc<Trace>),
    Details(Place, Arc<Details>),
    /// A figure that a better one will follow.
    Draft(Figure),
    Figure(Figure),
    /// Nothing if the value is too large to be paired unasked.
    Fates(Prime, Slot, Option<Vec<Fate>>),
    History(History),
    Printed(String),
    /// The new system, and a sentence on what was done.
    Edited(Box<System>, String),
    SystemWritten(PathBuf, Box<System>),
    Findings(PrimeList),
    Primes(PrimeList),
    Opened(Box<Start>),
    Written(String),
    Clipboard(String),
    /// The last news of every job.
    Ended(Result<()>),
}

pub type Reporter = dyn Fn(News) + Send + Sync;
pub type JobBody = Box<dyn FnOnce(&Control, &Reporter) -> Result<()> + Send>;

/// Work that is ready to run on any thread.
pub struct Job {
    pub id: u64,
    pub control: Control,
    /// Work that the user asked for gets threads of its own, so that it never queues behind other work.
    pub is_asked: bool,
    pub work: JobBody,
}

impl Job {
    /// Does the work. A panic ends it like any other failure, so that the trace on screen survives.
    pub fn run(self, report: Arc<Reporter>) {
        let listener = report.clone();
        let control =
            self.control.with_listener(move |progress| listener(News::Progress(progress)));
        let outcome = catch_unwind(AssertUnwindSafe(|| (self.work)(&control, &*report)));
        report(News::Ended(outcome.unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
            Err(Error::Undecided(format!("a fault in chowder stopped the work: {text}")))
        })));
    }
}
