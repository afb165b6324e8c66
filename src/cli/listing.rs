//! A search for primes whose rows are printed in order, and all of them when it is stopped.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use super::{Exit, messages, output, watchdog};
use crate::control::Control;
use crate::diagnose::{Docket, KnownPrimes, Listed, PrimeList, Sought};
use crate::error::{Error, Result};
use crate::parallel::lock;
use crate::render::primes;

/// A search that ends sooner than this says nothing of how it goes.
const STATUS_INTERVAL: Duration = Duration::from_secs(2);

type Text<T> = Box<dyn Fn(&T) -> String + Send>;
type Status<F> = fn(&KnownPrimes<F>) -> String;

pub struct Listing<F: Listed> {
    pub control: Control,
    /// JSON and Markdown come whole at the end, and have no rows before that.
    pub is_document: bool,
    pub opening: Text<F::OverQ>,
    pub row: Text<F>,
    /// What a long search says on stderr. A scan has none, and names only the rows that wait.
    pub status: Option<Status<F>>,
}

/// How much of a listing has been printed.
struct Printer<F: Listed> {
    listing: Listing<F>,
    has_opened: bool,
    rows: usize,
}

impl<F: Listed> Printer<F> {
    /// What is not printed yet, up to so many rows in all.
    fn news(&mut self, list: &KnownPrimes<F>, rows: usize) -> String {
        debug_assert!(rows >= self.rows, "a row that was printed is no longer settled");
        let Listing { is_document: false, opening, row, .. } = &self.listing else {
            return String::new();
        };
        let mut text =
            list.over_q.as_ref().filter(|_| !self.has_opened).map(opening).unwrap_or_default();
        text.extend(list.findings.iter().take(rows).skip(self.rows).map(row));
        self.has_opened = list.over_q.is_some();
        self.rows = self.rows.max(rows);
        text
    }
}

impl<F: Listed> Listing<F> {
    /// `conclude` prints what follows the rows.
    pub fn run(
        self,
        search: impl FnOnce(&Docket<F>, &Control) -> Result<()> + Send + 'static,
        conclude: impl FnOnce(&KnownPrimes<F>) -> Result<Exit>,
    ) -> Result<Exit> {
        let control = self.control.clone();
        let status = self.status;
        let tells_status = status.is_some() || !self.is_document;
        let printer = Arc::new(Mutex::new(Printer { listing: self, has_opened: false, rows: 0 }));
        let early = printer.clone();
        let docket = Arc::new(Docket::read_by(move |list: &KnownPrimes<F>| {
            let mut printer = lock(&early);
            let news = printer.news(list, list.settled);
            // The summary meets the same failure to write, and reports it.
            if !news.is_empty() && output::early(&news, Exit::Done).is_err() {
                printer.listing.control.cancel();
            }
        }));

        let notes = tells_status.then(|| tell_status(docket.clone(), status));
        let shared = docket.clone();
        watchdog::protect_saves();
        let outcome = watchdog::attempt_until_interrupted(move || search(&shared, &control));
        drop(notes);
        if let Err(refusal @ Error::Input(_)) = outcome {
            return Err(refusal);
        }

        let list = docket.last_list();
        output::print(&lock(&printer).news(&list, list.findings.len()))?;
        let exit = conclude(&list)?;
        watchdog::end_if_interrupted();
        outcome.map(|()| exit)
    }
}

/// Notes what is known until the result is dropped: soon after a prime is found or the search turns
/// to something else, and otherwise at ever longer intervals.
fn tell_status<F: Listed>(
    docket: Arc<Docket<'static, F>>,
    status: Option<Status<F>>,
) -> Sender<()> {
    let (done, is_done) = mpsc::channel();
    thread::spawn(move || {
        let start = Instant::now();
        let mut told = (None, String::new());
        let mut due = Duration::ZERO;
        while is_done.recv_timeout(STATUS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            let list = docket.list();
            let note = match status {
                _ if list.sought == Sought::Nothing => return,
                Some(status) => status(&list),
                None if list.settled < list.findings.len() => primes::held_back(&list),
                None => continue,
            };
            let stage = Some((list.sought, list.findings.len()));
            if note != told.1 && (stage != told.0 || start.elapsed() >= due) {
                messages::note(&note);
                told = (stage, note);
                due = 3 * start.elapsed();
            }
        }
    });
    done
}

/// The exit status of a list of bad primes.
pub fn exit_of(list: &PrimeList) -> Exit {
    if list.has_met_a_limit() { Exit::Unfinished } else { Exit::Done }
}
