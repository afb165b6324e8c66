//! A search for primes whose list is printed as it grows, and kept when the search is stopped.

use std::sync::{Arc, Mutex, Weak};
use std::thread;
use std::time::{Duration, Instant};

use super::{Exit, messages, watchdog};
use crate::control::Control;
use crate::diagnose::{PrimeList, PrimeListener, Sought};
use crate::error::{Error, Result};
use crate::parallel::lock;
use crate::render::primes;

/// A search that ends sooner than this says nothing of how it goes.
const STATUS_INTERVAL: Duration = Duration::from_secs(2);

pub struct Listing {
    pub control: Control,
    /// Whether a long search says on stderr what it still seeks.
    pub tells_status: bool,
}

impl Listing {
    /// `print_news` gets the list before and after each change, and `print_all` the last one.
    pub fn run(
        self,
        search: impl FnOnce(&PrimeListener, &Control) -> Result<PrimeList> + Send + 'static,
        print_news: impl Fn(&PrimeList, &PrimeList) -> Result<()> + Send + Sync + 'static,
        print_all: impl FnOnce(&PrimeList) -> Result<()>,
    ) -> Result<Exit> {
        let latest = Arc::new(Mutex::new(PrimeList::unknown()));
        let shared = latest.clone();
        if self.tells_status {
            tell_status(Arc::downgrade(&latest));
        }
        watchdog::protect_saves();
        let outcome = watchdog::attempt_until_interrupted(move || {
            let listener = |list: &PrimeList| {
                let mut known = lock(&shared);
                // The summary meets the same failure to write, and reports it.
                if print_news(&known, list).is_err() {
                    self.control.cancel();
                }
                *known = list.clone();
            };
            search(&listener, &self.control)
        });
        if let Err(refusal @ Error::Input(_)) = outcome {
            return Err(refusal);
        }

        // Work that has been abandoned must print no more rows.
        let list = lock(&latest);
        print_all(&list)?;
        let exit = if list.has_met_a_limit() { Exit::Unfinished } else { Exit::Done };
        std::mem::forget(list);
        watchdog::end_if_interrupted();
        outcome.map(|_| exit)
    }
}

/// Notes what is known and what is still sought, at ever longer intervals or when that changes.
fn tell_status(latest: Weak<Mutex<PrimeList>>) {
    thread::spawn(move || {
        let start = Instant::now();
        let mut told = (None, String::new());
        let mut due = Duration::ZERO;
        loop {
            thread::sleep(STATUS_INTERVAL);
            let Some(list) = latest.upgrade() else { return };
            let list = lock(&list);
            let status = (Some(list.sought), primes::status(&list));
            if list.sought != Sought::Nothing
                && (status.0 != told.0 || (status.1 != told.1 && start.elapsed() >= due))
            {
                messages::note(&status.1);
                told = status;
                due = 3 * start.elapsed();
            }
        }
    });
}
