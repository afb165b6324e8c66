//! Ending on time, even in the middle of a step that does not look at the clock.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, OnceLock};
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
static ON_INTERRUPT: Mutex<Option<Sender<Result<()>>>> = Mutex::new(None);

type Callback = Box<dyn FnOnce() + Send>;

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
    if lock(&ON_INTERRUPT).take().is_some_and(|waker| waker.send(Err(error.clone())).is_ok()) {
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
    result_of(work, |job| wait(Some(allowance), mpsc::channel(), job))
}

/// The same, and Ctrl-C or the memory limit abandons the work too. Call [`end_if_interrupted`] after printing.
pub fn attempt_until_interrupted<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let (sender, receiver) = mpsc::channel();
    *lock(&ON_INTERRUPT) = Some(sender.clone());
    let outcome = result_of(work, |job| wait(None, (sender, receiver), job));
    lock(&ON_INTERRUPT).take();
    outcome
}

/// Hands `run` a job of one type for any work, so that threads and channels are compiled once.
fn result_of<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
    run: impl FnOnce(Callback) -> Result<()>,
) -> Result<T> {
    let result = Arc::new(Mutex::new(None));
    let filled = result.clone();
    run(Box::new(move || {
        let outcome = work();
        *lock(&filled) = Some(outcome);
    }))?;
    lock(&result).take().unwrap_or_else(|| Err(internal_error()))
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

/// The channel tells that the job has ended, or why not to wait for that.
fn wait(
    allowance: Option<Duration>,
    (sender, receiver): (Sender<Result<()>>, Receiver<Result<()>>),
    job: Callback,
) -> Result<()> {
    disarm();
    let left = DEADLINE.get().map(|deadline| deadline.saturating_duration_since(Instant::now()));
    let time = left.into_iter().chain(allowance).min().unwrap_or(Duration::MAX);
    if time.is_zero() {
        return Err(Error::Timeout);
    }
    let worker = parallel::engine_thread().spawn(move || {
        let ended = panic::catch_unwind(AssertUnwindSafe(job));
        sender.send(ended.map_err(|_| internal_error())).ok();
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
                    waker.send(Err(Error::Cancelled)).ok();
                    continue;
                }
                let _no_save_under_way = atomic::hold();
                super::progress::finish();
                emulate_default_handler(signal).ok();
            }
        });
    }
}
