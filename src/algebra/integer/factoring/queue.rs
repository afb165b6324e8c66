//! The numbers that are still to be split, and whose turn it is.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::method::Method;
use super::montgomery::width;
use super::quadratic::{self, QuadraticSieve};

/// How much more time the earliest numbers get than all later ones together.
const PRECEDENCE: f64 = 4.0;

/// Elliptic curves get one part in so many of what the quadratic sieve would take, and then it begins.
const CURVES_SHARE: u64 = 4;

/// The attempts that a number gets before any other has more: rho, and the curves of the two lowest
/// bounds. They miss a factor of 12 digits about once in a thousand times, and a shorter one far less often.
const FIRST_ATTEMPTS: u64 = 41;

/// A longer number does not get those first, since they would take many seconds.
pub const CLEARED_BITS: u64 = 4_200;

/// A number that several threads may work on at once.
pub struct Cofactor {
    pub n: BigUint,
    /// The index of the first input that it divides.
    pub rank: usize,
    pub sieve: OnceLock<QuadraticSieve>,
    settled: AtomicBool,
}

impl Cofactor {
    pub fn is_settled(&self) -> bool {
        self.settled.load(Ordering::Relaxed)
    }
}

pub struct Queued {
    target: Arc<Cofactor>,
    /// Whether it is known to be composite, or its test is under way.
    tested: bool,
    /// The index of the next attempt to split it.
    next: u64,
    /// The products that were spent on it.
    spent: u64,
}

impl Queued {
    pub fn new(n: BigUint, rank: usize, tested: bool, next: u64) -> Self {
        let target =
            Arc::new(Cofactor { n, rank, sieve: OnceLock::new(), settled: AtomicBool::new(false) });
        Self { target, tested, next, spent: 0 }
    }

    /// Whether it has still to be cleared of short factors.
    fn is_owed(&self) -> bool {
        self.next < FIRST_ATTEMPTS && self.target.n.bits() <= CLEARED_BITS
    }

    /// Rho comes before the test, which every factor that it finds would make us repeat.
    fn attempt(&self) -> Method {
        match quadratic::cost(&self.target.n) {
            Some(cost) if !self.is_owed() && self.spent > cost / CURVES_SHARE => Method::Sieve,
            _ if self.tested || self.next == 0 => Method::Split(self.next),
            _ => Method::Fermat,
        }
    }

    /// The work after the next attempt, with a further factor of the width against large numbers.
    fn burden(&self) -> f64 {
        let n = &self.target.n;
        (self.spent + self.attempt().cost(n)) as f64 * (width(n) as f64).powi(3)
    }
}

#[derive(Default)]
pub struct Queue {
    entries: Vec<Queued>,
}

impl Queue {
    pub fn extend(&mut self, entries: Vec<Queued>) {
        self.entries.extend(entries);
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The next attempt that a number is owed, the cheapest first.
    pub fn take_owed(&mut self) -> Option<(Arc<Cofactor>, Method)> {
        let owed = self.entries.iter_mut().filter(|entry| entry.is_owed());
        owed.min_by(|a, b| a.burden().total_cmp(&b.burden())).map(Self::begin)
    }

    /// The next piece of further work, unless no number is left.
    pub fn take(&mut self) -> Option<(Arc<Cofactor>, Method)> {
        let first = self.entries.iter().map(|entry| entry.target.rank).min()?;
        let later = self.entries.iter().filter(|entry| entry.target.rank > first).count();
        let weight = |entry: &Queued| match entry.target.rank == first {
            true => entry.burden(),
            false => entry.burden() * PRECEDENCE * later as f64,
        };
        self.entries.iter_mut().min_by(|a, b| weight(a).total_cmp(&weight(b))).map(Self::begin)
    }

    fn begin(entry: &mut Queued) -> (Arc<Cofactor>, Method) {
        let attempt = entry.attempt();
        entry.spent += attempt.cost(&entry.target.n);
        match attempt {
            Method::Fermat => entry.tested = true,
            Method::Split(_) => entry.next += 1,
            Method::Sieve => {}
        }
        (entry.target.clone(), attempt)
    }

    /// Takes a number out, and says whether no other thread had done so.
    pub fn settle(&mut self, target: &Cofactor) -> bool {
        self.entries.retain(|entry| !std::ptr::eq(&*entry.target, target));
        !target.settled.swap(true, Ordering::Relaxed)
    }

    pub fn numbers(&self) -> impl Iterator<Item = BigUint> {
        self.entries.iter().map(|entry| entry.target.n.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many of 60 turns go to the second of two numbers, each given as (bits, rank).
    fn turns_of_second(numbers: [(u32, usize); 2]) -> usize {
        let entry = |(bits, rank)| Queued::new(BigUint::from(1u8) << bits, rank, true, 0);
        let mut queue = Queue { entries: numbers.map(entry).into() };
        (0..60).filter(|_| queue.take().unwrap().0.n.bits() == u64::from(numbers[1].0) + 1).count()
    }

    #[test]
    fn early_and_small_numbers_come_first_but_not_alone() {
        assert!((5..25).contains(&turns_of_second([(200, 0), (201, 1)])));
        assert!((35..60).contains(&turns_of_second([(400, 0), (200, 0)])));
        assert_eq!(turns_of_second([(33_000, 0), (200, 1)]), 60);
    }
}
