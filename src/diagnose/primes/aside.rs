//! Judging primes on one more thread, while a certificate is computed and factored.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::Finding;
use super::judge::SetJudge;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::list::{Docket, Lack, Wait};
use crate::error::Result;
use crate::parallel::spare_pool;

/// Work that ends sooner than this needs no such thread.
const DELAY: Duration = Duration::from_millis(400);

/// How often the thread looks for a prime when none waits.
const POLL: Duration = Duration::from_millis(50);

/// Until there is a certificate, the next small primes get one part in so many of the time.
const SCAN_SHARE: u32 = 5;

/// Does some work, and meanwhile judges the primes that have this lack, or else the next small
/// ones. It also goes on with the row that holds up the list, and beside the search for the unlucky
/// primes with all slow reasons.
pub fn while_judging<T>(
    docket: &Docket<Finding>,
    judge: &SetJudge,
    lack: Lack,
    control: &Control,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let control = &control.silent().child();
    let start = control.now();
    // Gives the pause that is to follow.
    let one_turn = || -> Result<Duration> {
        let begun = control.now();
        let elapsed = control.since(start);
        let head = docket.entries().first_lacking(Lack::Row).cloned();
        let is_reason = |prime: &Prime, wait: &Wait| {
            let is_wanted = lack == Lack::Verdict || Some(prime.get()) == head.as_ref();
            is_wanted && wait.lack > Lack::Verdict && wait.is_due(elapsed)
        };
        if docket.judge_next(judge, 1, &is_reason, control)? {
            return Ok(Duration::ZERO);
        }
        let is_scan = top_up(docket, lack, elapsed);
        Ok(match docket.judge_next(judge, 1, &|_, wait| wait.lack == lack, control)? {
            true if is_scan => control.since(begun) * (SCAN_SHARE - 1),
            true => Duration::ZERO,
            false => POLL,
        })
    };
    let (done, is_done) = mpsc::channel::<()>();
    let take_turns = move || {
        let mut pool = None;
        let mut pause = DELAY;
        while is_done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
            pool = pool.or_else(spare_pool);
            pause = pool.as_ref()?.install(one_turn).ok()?;
        }
        Some(())
    };
    thread::scope(|scope| {
        // Without that thread the primes are judged afterwards.
        thread::Builder::new().spawn_scoped(scope, take_turns).ok();
        let outcome = work();
        control.cancel();
        drop(done);
        outcome
    })
}

/// Says whether there is no certificate yet. Then the next prime is added, unless one that waits is
/// due for another turn.
fn top_up(docket: &Docket<Finding>, lack: Lack, elapsed: Duration) -> bool {
    let mut entries = docket.entries();
    if entries.has_certificate {
        return false;
    }
    let is_due = entries.waiting.values().any(|wait| wait.lack == lack && wait.is_due(elapsed));
    let next = if lack == Lack::Answer { &entries.covered_below } else { &entries.unlucky_below };
    if let Some(Ok(prime)) = next.clone().filter(|_| !is_due).map(Prime::new) {
        entries.suspect(&prime, lack);
        if lack == Lack::Answer {
            entries.covered_below = Some(prime.next().get().clone());
        }
    }
    true
}
