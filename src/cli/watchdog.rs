//! Ending on time, even in the middle of a step that does not look at the clock.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};
use std::{process, thread};

use super::{Exit, messages};
use crate::error::{Error, Result};
use crate::parallel::{self, lock};
use crate::{atomic, tui};

/// How long work has to notice that its time is up.
const GRACE: Duration = Duration::from_millis(250);

static DEADLINE: OnceLock<Instant> = OnceLock::new();
static ARMED: Mutex<bool> = Mutex::new(true);
static INTERRUPTED: AtomicBool = AtomicBool::new(false);
static ON_INTERRUPT: Mutex<Option<Waker>> = Mutex::new(None);

/// Tells whoever waits for some work why not to. Says whether anyone heard.
type Waker = Box<dyn FnOnce(Error) -> bool + Send>;

/// Ends the process soon after `time`, unless it has begun to answer by then.
pub fn start(time: Duration) {
    let Some(deadline) = Instant::now().checked_add(time) else { return };
    DEADLINE.get_or_init(|| deadline);
    thread::spawn(move || {
        thread::sleep(time.saturating_add(GRACE));
        let armed = lock(&ARMED);
        if *armed {
            end(&Error::Timeout);
        }
    });
}

/// Ends the process for a limit, from any thread.
pub fn end(error: &Error) -> ! {
    // Whoever waits for a list has a moment to print it, and then ends the process itself.
    if lock(&ON_INTERRUPT).take().is_some_and(|waker| waker(error.clone())) {
        thread::sleep(GRACE);
    }
    let _no_save_under_way = atomic::hold();
    tui::give_back();
    messages::error(error);
    process::exit(Exit::Unfinished as i32)
}

/// Lets the process live: its answer is ready, and a slow reader must not cut it short.
pub fn disarm() {
    *lock(&ARMED) = false;
}

/// Runs `work`, and abandons it soon after `--timeout` or `allowance`, whichever ends first.
/// From here on the caller answers for ending on time, and can print what it has.
pub fn attempt<T: Send + 'static>(
    allowance: Duration,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    wait(Some(allowance), mpsc::channel(), work)
}

/// The same, and Ctrl-C or the memory limit abandons the work too. Call [`end_if_interrupted`] after printing.
pub fn attempt_until_interrupted<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let (sender, receiver) = mpsc::channel();
    let interrupter = sender.clone();
    *lock(&ON_INTERRUPT) = Some(Box::new(move |why| interrupter.send(Err(why)).is_ok()));
    let outcome = wait(None, (sender, receiver), work);
    lock(&ON_INTERRUPT).take();
    outcome
}

/// Ends the process as Ctrl-C would have, so that a shell script stops too.
pub fn end_if_interrupted() {
    #[cfg(unix)]
    if INTERRUPTED.load(Ordering::Relaxed) {
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT).ok();
    }
}

fn internal_error() -> Error {
    Error::Undecided("an internal error".to_owned())
}

/// The channel gives the outcome of the work, or why not to wait for it.
fn wait<T: Send + 'static>(
    allowance: Option<Duration>,
    (sender, receiver): (Sender<Result<T>>, Receiver<Result<T>>),
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    disarm();
    let left = DEADLINE.get().map(|deadline| deadline.saturating_duration_since(Instant::now()));
    let time = left.into_iter().chain(allowance).min().unwrap_or(Duration::MAX);
    if time.is_zero() {
        return Err(Error::Timeout);
    }
    let worker = parallel::engine_thread().spawn(move || {
        let ended = panic::catch_unwind(AssertUnwindSafe(work));
        sender.send(ended.unwrap_or_else(|_| Err(internal_error()))).ok();
    });
    worker.map_err(|cause| Error::limit(format!("cannot start a thread: {cause}")))?;
    receiver.recv_timeout(time.saturating_add(GRACE)).map_err(|failure| match failure {
        RecvTimeoutError::Timeout => Error::Timeout,
        RecvTimeoutError::Disconnected => internal_error(),
    })?
}

/// Makes a signal wait for a save under way, so that no temporary file is left. A file over the
/// size that the system allows becomes an error like a full disk.
pub fn protect_saves() {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
        use signal_hook::{iterator::Signals, low_level::emulate_default_handler};

        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGXFSZ]) else { return };
        thread::spawn(move || {
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
                if let Some(waker) = lock(&ON_INTERRUPT).take_if(|_| signal == SIGINT) {
                    INTERRUPTED.store(true, Ordering::Relaxed);
                    waker(Error::Cancelled);
                    continue;
                }
                let _no_save_under_way = atomic::hold();
                super::progress::finish();
                emulate_default_handler(signal).ok();
            }
        });
    }
}
