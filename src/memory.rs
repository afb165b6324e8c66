//! The memory limit of the whole process.
//!
//! A step that can tell its size is refused before it begins. This catches all else, by looking at
//! the resident size: work is told to stop at 9/8 of the limit, and the process ends at 5/4.

use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::Duration;

use crate::error::{Error, Result};

/// The program itself takes half of this. A lower limit holds for single steps alone.
const LEAST_LIMIT: u64 = 32 << 20;

/// No thread fills its memory faster. The watch sleeps for as long as the room must last.
const BYTES_A_SECOND: f64 = 4e9;
const LEAST_PAUSE: Duration = Duration::from_millis(1);

static LIMIT: AtomicU64 = AtomicU64::new(0);
static ALARMS: AtomicU64 = AtomicU64::new(0);

/// Goes off for good once the process outgrows the limit. One that is set later is not affected.
#[derive(Clone, Copy)]
pub struct Alarm {
    earlier: u64,
}

impl Alarm {
    pub fn set() -> Self {
        Self { earlier: ALARMS.load(Ordering::Relaxed) }
    }

    pub fn check(self) -> Result<()> {
        if ALARMS.load(Ordering::Relaxed) == self.earlier { Ok(()) } else { Err(exhausted()) }
    }
}

fn exhausted() -> Error {
    Error::Memory(LIMIT.load(Ordering::Relaxed))
}

/// Keeps the process to so many bytes, where the system tells its size. `end` is for work that goes
/// on growing after the alarm.
pub fn watch(limit: u64, end: fn(&Error) -> !) {
    let limit = limit.max(LEAST_LIMIT);
    LIMIT.store(limit, Ordering::Relaxed);
    let first_alarm = limit.saturating_add(limit / 8);
    let last_resort = limit.saturating_add(limit / 4);
    let speed = BYTES_A_SECOND * rayon::current_num_threads() as f64;
    let look = move || {
        let mut next_alarm = first_alarm;
        while let Some(stats) = memory_stats::memory_stats() {
            let resident = stats.physical_mem as u64;
            if resident > last_resort {
                end(&exhausted());
            } else if resident > next_alarm {
                ALARMS.fetch_add(1, Ordering::Relaxed);
                // What stopped work frees may stay resident, and later work can use that.
                next_alarm = resident + limit / 64;
            } else if resident < first_alarm {
                next_alarm = first_alarm;
            }
            let room = next_alarm.min(last_resort).saturating_sub(resident);
            thread::sleep(Duration::from_secs_f64(room as f64 / speed).max(LEAST_PAUSE));
        }
    };
    // Without that thread the limit still holds for each step.
    thread::Builder::new().spawn(look).ok();
}
