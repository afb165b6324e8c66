//! Judging primes on one more thread, while the certificate is computed and factored.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::ledger::{Depth, Ledger};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::Result;
use crate::parallel::spare_pool;

/// Work that ends sooner than this needs no such thread.
const DELAY: Duration = Duration::from_millis(400);

/// How often the thread looks for a prime when none waits.
const POLL: Duration = Duration::from_millis(50);

/// Until there is a certificate, the next small primes get one part in so many of the time.
const SCAN_SHARE: u32 = 5;

/// For the least prime that is not covered yet.
pub fn add_next(ledger: &Ledger, prime: &Prime) {
    let mut entries = ledger.entries();
    if entries.covered_below.as_ref() == Some(prime.get()) {
        entries.suspect(prime, Depth::IsBad);
        entries.covered_below = Some(prime.next().get().clone());
    }
}

/// Does some work, and meanwhile judges the primes that wait, or else the next small ones.
pub fn while_judging<T>(
    ledger: &Ledger,
    control: &Control,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let control = &control.silent().child();
    let (done, is_done) = mpsc::channel::<()>();
    let judge = move || {
        let start = control.now();
        let mut pool = None;
        let mut pause = DELAY;
        while is_done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
            let begun = control.now();
            let is_scan = top_up(ledger, control.since(start));
            pool = pool.or_else(spare_pool);
            pause = match pool
                .as_ref()?
                .install(|| ledger.judge_next(1, Depth::IsBad, control))
                .ok()?
            {
                true if is_scan => control.since(begun) * (SCAN_SHARE - 1),
                true => Duration::ZERO,
                false => POLL,
            };
        }
        Some(())
    };
    thread::scope(|scope| {
        // Without that thread the primes are judged afterwards.
        thread::Builder::new().spawn_scoped(scope, judge).ok();
        let outcome = work();
        control.cancel();
        drop(done);
        outcome
    })
}

/// Says whether there is no certificate yet. Then the next prime is added, unless one that waits is
/// due for another turn.
fn top_up(ledger: &Ledger, elapsed: Duration) -> bool {
    let entries = ledger.entries();
    let next = entries.covered_below.clone().filter(|_| !entries.has_certificate);
    let is_due = entries.waiting.values().any(|spent| *spent * SCAN_SHARE <= elapsed);
    drop(entries);
    if let Some(Ok(prime)) = next.clone().filter(|_| !is_due).map(Prime::new) {
        add_next(ledger, &prime);
    }
    next.is_some()
}
