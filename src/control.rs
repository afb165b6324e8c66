//! Stopping long work, and hearing how it goes.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::memory::Alarm;

/// News from work under way. It may arrive from any thread.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Progress {
    /// A run finished call `step` of `steps`. A run that is drawn again starts over.
    Call {
        /// Whether the run is modulo the user's prime, and not over Q.
        modular: bool,
        step: usize,
        steps: usize,
    },
    /// What is being done now, in a few words.
    Stage(String),
    /// `done` of `total` units of the current stage are finished.
    Count { done: u64, total: u64 },
}

type Listener = dyn Fn(Progress) + Send + Sync;

/// How often work that is held looks whether it may go on.
const POLL: Duration = Duration::from_millis(20);

/// Holds work still, and keeps the time that it has lost by that.
#[derive(Default)]
struct Brake {
    is_on: AtomicBool,
    lost_nanoseconds: AtomicU64,
}

/// Work that is held until this is dropped. Its clocks stand still meanwhile.
pub struct Hold {
    brake: Arc<Brake>,
    since: Instant,
}

impl Drop for Hold {
    fn drop(&mut self) {
        let lost = self.since.elapsed().as_nanos() as u64;
        self.brake.lost_nanoseconds.fetch_add(lost, Ordering::SeqCst);
        self.brake.is_on.store(false, Ordering::SeqCst);
    }
}

/// A handle on work under way. Clones share the cancellation and the holds.
#[derive(Clone, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    /// The cancellations of the work that this is a part of.
    outer: Vec<Arc<AtomicBool>>,
    brake: Arc<Brake>,
    deadline: Option<Instant>,
    alarm: Option<Alarm>,
    /// How many times as fast as the real one its clock runs. Only tests set it.
    speed: Option<f64>,
    listener: Option<Arc<Listener>>,
}

impl Control {
    /// For work that stops when the process outgrows its memory limit.
    pub fn guarded() -> Self {
        Self { alarm: Some(Alarm::set()), ..Self::default() }
    }

    /// For lighter work, after some that has outgrown the memory and let it go.
    pub fn rearmed(&self) -> Self {
        Self { alarm: self.alarm.map(|_| Alarm::set()), ..self.clone() }
    }

    /// Stops the work after `time` from now, or at an earlier deadline that it already has.
    pub fn with_timeout(mut self, time: Duration) -> Self {
        let deadline = self.now().checked_add(self.real(time));
        self.deadline = self.deadline.into_iter().chain(deadline).min();
        self
    }

    #[cfg(test)]
    pub fn with_speed(self, speed: f64) -> Self {
        Self { speed: Some(speed), ..self }
    }

    /// How long it takes until so much time has passed on its clock.
    pub fn real(&self, time: Duration) -> Duration {
        let scaled = |speed| Duration::try_from_secs_f64(time.as_secs_f64() / speed);
        self.speed.map_or(time, |speed| scaled(speed).unwrap_or(Duration::MAX))
    }

    /// With a time limit, if there is one.
    pub fn limited(self, time: Option<Duration>) -> Self {
        match time {
            Some(time) => self.with_timeout(time),
            None => self,
        }
    }

    pub fn with_listener(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// The same cancellation and deadline, for inner work that should not report.
    pub fn silent(&self) -> Self {
        Self { listener: None, ..self.clone() }
    }

    /// For a part of the work that can be cancelled on its own too.
    pub fn child(mut self) -> Self {
        self.outer.push(std::mem::take(&mut self.cancelled));
        self
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Makes the work wait at its next check. There must be no other hold on it.
    pub fn hold(&self) -> Hold {
        self.brake.is_on.store(true, Ordering::SeqCst);
        Hold { brake: self.brake.clone(), since: Instant::now() }
    }

    /// The time, on a clock that does not count the holds that have ended.
    pub fn now(&self) -> Instant {
        let lost = Duration::from_nanos(self.brake.lost_nanoseconds.load(Ordering::SeqCst));
        let now = Instant::now();
        now.checked_sub(lost).unwrap_or(now)
    }

    /// The time from an earlier [`Control::now`].
    pub fn since(&self, start: Instant) -> Duration {
        self.now().saturating_duration_since(start)
    }

    fn is_cancelled(&self) -> bool {
        self.outer.iter().chain([&self.cancelled]).any(|flag| flag.load(Ordering::Relaxed))
    }

    /// Waits while the work is held, and fails once it is cancelled, or out of time or memory. Every
    /// long loop calls this.
    pub fn check(&self) -> Result<()> {
        while self.brake.is_on.load(Ordering::SeqCst) && !self.is_cancelled() {
            std::thread::sleep(POLL);
        }
        if self.is_cancelled() {
            return Err(Error::Cancelled);
        }
        self.alarm.map_or(Ok(()), Alarm::check)?;
        match self.deadline {
            Some(deadline) if self.now() >= deadline => Err(Error::Timeout),
            _ => Ok(()),
        }
    }

    pub fn report(&self, progress: impl FnOnce() -> Progress) {
        if let Some(listener) = &self.listener {
            listener(progress());
        }
    }

    pub fn stage(&self, stage: &str) {
        self.report(|| Progress::Stage(stage.to_owned()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn held_work_waits_loses_no_time_and_can_still_be_cancelled() {
        let control = Control::default();
        let start = control.now();
        let real_start = Instant::now();
        let hold = control.hold();
        let is_released = AtomicBool::new(false);
        std::thread::scope(|scope| {
            let work = scope.spawn(|| control.check().map(|()| is_released.load(Ordering::SeqCst)));
            std::thread::sleep(2 * POLL);
            is_released.store(true, Ordering::SeqCst);
            drop(hold);
            assert_eq!(work.join().unwrap(), Ok(true));
        });
        assert!(control.since(start) + POLL <= real_start.elapsed());

        let _hold = control.hold();
        control.cancel();
        assert_eq!(control.check(), Err(Error::Cancelled));
    }
}
