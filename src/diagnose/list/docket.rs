//! The one keeper of a list. It gives the primes turns, so that no slow one holds up the rest.

use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use super::entries::{Entries, Wait};
use super::{Hearing, Judge, KnownPrimes, Lack, Listed, Ruling, Sought};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::Result;
use crate::parallel::{self, lock};
use crate::turns::GROWTH;

/// A prime's first turn.
const FIRST_TURN: Duration = Duration::from_secs(1);

/// The same for a row, and for a verdict once there is a certificate. The list cannot do without
/// those, and a short turn would only waste work.
const CANDIDATE_TURN: Duration = Duration::from_secs(5);

/// How often to look whether another thread has judged the last primes.
const POLL: Duration = Duration::from_millis(5);

/// Hears of the list each time that it changes, from any thread.
type Reader<'a, F> = Box<dyn Fn(&KnownPrimes<F>) + Send + 'a>;

/// It belongs to whoever asks for a list, so the list outlives a search that is stopped.
pub struct Docket<'a, F: Listed> {
    entries: Mutex<Entries<F>>,
    reader: Mutex<Option<Reader<'a, F>>>,
    /// How long the last verdict took. Where all are slow, a short first turn is of no use.
    pace: Mutex<Duration>,
}

impl<F: Listed> Default for Docket<'_, F> {
    fn default() -> Self {
        Self {
            entries: Mutex::new(Entries::new()),
            reader: Mutex::new(None),
            pace: Mutex::default(),
        }
    }
}

impl<'a, F: Listed> Docket<'a, F> {
    pub fn read_by(reader: impl Fn(&KnownPrimes<F>) + Send + 'a) -> Self {
        Self { reader: Mutex::new(Some(Box::new(reader))), ..Self::default() }
    }

    pub fn list(&self) -> KnownPrimes<F> {
        self.entries().list()
    }

    /// All that is known. The reader hears no more, even of work that has been abandoned.
    pub fn last_list(&self) -> KnownPrimes<F> {
        let mut entries = self.entries();
        lock(&self.reader).take();
        entries.forgo_certificate();
        entries.list()
    }

    /// The reader hears of a change made here only with the next [`Docket::update`].
    pub(in crate::diagnose) fn entries(&self) -> MutexGuard<'_, Entries<F>> {
        lock(&self.entries)
    }

    pub(in crate::diagnose) fn update(&self, change: impl FnOnce(&mut Entries<F>)) {
        let mut entries = self.entries();
        change(&mut entries);
        self.tell(&mut entries);
    }

    fn tell(&self, entries: &mut Entries<F>) {
        entries.pass_known_verdicts();
        if let Some(reader) = &*lock(&self.reader) {
            reader(&entries.list());
        }
    }

    /// Gives a turn to so many of the primes that wait and are `chosen`, those that have had the
    /// least time first. Says whether any was free for one.
    pub(in crate::diagnose) fn judge_next(
        &self,
        judge: &dyn Judge<F>,
        count: usize,
        chosen: &dyn Fn(&Prime, &Wait) -> bool,
        control: &Control,
    ) -> Result<bool> {
        let mut entries = self.entries();
        let is_last = entries.is_closed && entries.waiting.len() == 1;
        let first = if entries.has_certificate { CANDIDATE_TURN } else { FIRST_TURN };
        let first_for_a_verdict = first.max(2 * *lock(&self.pace));
        let free = entries.waiting.iter_mut().filter(|(p, it)| !it.is_under_way && chosen(p, it));
        let mut free: Vec<_> = free.collect();
        free.sort_by_key(|(_, wait)| (wait.spent, wait.lack));
        let mut next = Vec::new();
        for (prime, wait) in free.into_iter().take(count) {
            wait.is_under_way = true;
            let first = match wait.lack {
                Lack::Answer | Lack::Verdict => first_for_a_verdict,
                Lack::Row => CANDIDATE_TURN,
                Lack::Details => FIRST_TURN,
            };
            // The reasons of the last prime hold up no other, and need not start over again.
            let has_no_end = is_last && wait.lack > Lack::Verdict && !wait.spent.is_zero();
            let time = (!has_no_end).then(|| first.max(wait.spent.saturating_mul(GROWTH)));
            next.push((prime.clone(), wait.lack, time));
        }
        drop(entries);
        let is_any = !next.is_empty();
        parallel::map(next, |(prime, lack, time)| self.hear(judge, &prime, lack, time, control));
        if is_any {
            self.update(|_| ());
        }
        control.check().map(|()| is_any)
    }

    fn hear(
        &self,
        judge: &dyn Judge<F>,
        prime: &Prime,
        lack: Lack,
        time: Option<Duration>,
        control: &Control,
    ) {
        let known = self.entries().findings.get(prime).cloned();
        let start = control.now();
        let turn = &|| control.silent().limited(time);
        let outcome = judge.rule(Hearing { prime, lack, known: known.clone(), turn });
        // A turn that was broken off from outside has not proved too short.
        let spent = control.check().map_or(Duration::ZERO, |()| control.since(start));

        let mut entries = self.entries();
        // A certificate may have acquitted it meanwhile.
        let Some(wait) = entries.waiting.get_mut(prime) else { return };
        wait.is_under_way = false;
        wait.spent = wait.spent.max(spent);
        let ruling = match outcome {
            Ok(ruling) => ruling,
            Err(why) if why.is_stop() => return,
            Err(_) => Ruling::Final(known.unwrap_or_else(|| F::undecided(prime))),
        };
        if lack <= Lack::Verdict {
            *lock(&self.pace) = spent;
        }
        let is_news = matches!(ruling, Ruling::Partial(..) | Ruling::Final(_));
        entries.record(prime, ruling);
        if is_news {
            self.tell(&mut entries);
        }
    }

    /// Gives turns until each prime that waits has proved slow.
    pub(in crate::diagnose) fn judge_quick(
        &self,
        judge: &dyn Judge<F>,
        control: &Control,
    ) -> Result<()> {
        let is_new = |_: &Prime, wait: &Wait| wait.spent.is_zero();
        while self.judge_next(judge, rayon::current_num_threads(), &is_new, control)? {}
        Ok(())
    }

    /// Goes on until no prime lacks this or something more urgent, on any thread.
    pub(in crate::diagnose) fn settle(
        &self,
        judge: &dyn Judge<F>,
        lack: Lack,
        control: &Control,
    ) -> Result<()> {
        let count = rayon::current_num_threads();
        while self.entries().first_lacking(lack).is_some() {
            if !self.judge_next(judge, count, &|_, wait| wait.lack <= lack, control)? {
                thread::sleep(POLL);
            }
        }
        Ok(())
    }

    /// Once no further prime can be suspected, does all that is left, however long that takes.
    pub(in crate::diagnose) fn close(&self, judge: &dyn Judge<F>, control: &Control) -> Result<()> {
        self.update(|entries| {
            entries.forgo_certificate();
            entries.is_closed = true;
        });
        let most_urgent = self.entries().waiting.values().map(|wait| wait.lack).min();
        if most_urgent > Some(Lack::Verdict) {
            self.update(|entries| entries.sought = Sought::Reasons);
            control.stage("finding what changes at the bad primes");
        }
        self.settle(judge, Lack::Details, control)
    }
}
