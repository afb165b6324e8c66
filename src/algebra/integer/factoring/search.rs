//! The search for factors, on all threads.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::cheap::{least_root, medium_primes, trial_division};
use super::method::{Method, Yield};
use super::queue::{Queue, Queued};
use super::word::word_factors;
use crate::algebra::integer::{Prime, coprime_base, is_prime};
use crate::control::Control;
use crate::error::Result;
use crate::parallel::lock;

/// Up to this length a primality test is too quick to be worth stopping.
const QUICK_TEST_BITS: u64 = 2048;

/// A full primality test takes at most about this many times as long as Fermat's.
const FULL_TEST_COST: u32 = 8;

/// The share of the budget, one in this many, that dividing long numbers may take.
const DIVISION_SHARE: u32 = 8;

/// How long factors are sought.
#[derive(Clone, Copy)]
pub struct FactorBudget {
    pub time: Duration,
    /// Whether the search for factors of up to 12 digits goes on past that time, in all numbers of
    /// up to [`CLEARED_BITS`](super::CLEARED_BITS).
    pub clears_short: bool,
}

impl From<Duration> for FactorBudget {
    fn from(time: Duration) -> Self {
        Self { time, clears_short: false }
    }
}

/// What was found of some numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factors {
    /// Ascending.
    pub primes: Vec<Prime>,
    /// What is left: ascending, and coprime to each other and to the primes. One of more than
    /// 600 digits may be a prime that there was no time to test.
    pub composites: Vec<BigUint>,
}

/// The prime factors of the non-zero `numbers`, as far as `budget` allows. Earlier numbers get
/// more of the time. `found` hears of each prime once, from any thread.
///
/// Fails only when `control` does.
pub fn factor(
    numbers: &[BigUint],
    budget: impl Into<FactorBudget>,
    seed: u64,
    found: &(dyn Fn(&Prime) + Sync),
    control: &Control,
) -> Result<Factors> {
    let FactorBudget { time: budget, clears_short } = budget.into();
    let search = FactorSearch { state: Mutex::default(), clears_short, found, control };
    let mut rough = Vec::new();
    for n in numbers.iter().filter(|n| !n.is_zero()) {
        control.check()?;
        let (small, rest) = trial_division(n.clone());
        search.report(small.into_iter().map(|(p, _)| p.into()));
        rough.push(rest);
    }
    let start = control.now();
    let stop = || control.since(start) >= budget / DIVISION_SHARE || control.check().is_err();
    let long = rough.iter().filter(|n| n.bits() > QUICK_TEST_BITS);
    let medium: Vec<_> = long.flat_map(|n| medium_primes(n, &stop)).collect();
    rough.extend(medium);
    let budget = budget.saturating_sub(control.since(start));

    for n in coprime_base(&rough) {
        control.check()?;
        let rank = rough.iter().position(|whole| whole.is_multiple_of(&n)).unwrap_or(0);
        let mut parts = FirstLook::default();
        parts.add(n, rank, 0);
        search.state().queue.extend(parts.entries);
        search.report(parts.primes);
    }

    // Threads of our own, so that `found` can use the pool without waiting behind a search.
    let start = control.now();
    let time_left = || budget.saturating_sub(control.since(start));
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let threads = if search.state().queue.is_empty() { 0 } else { rayon::current_num_threads() };
    std::thread::scope(|scope| {
        for _ in 0..threads {
            let search = &search;
            let random = ChaCha8Rng::from_rng(&mut random);
            scope.spawn(move || search.work(random, &time_left));
        }
    });
    control.check()?;

    let state = search.state();
    let mut composites: Vec<_> = state.queue.numbers().chain(state.untested.clone()).collect();
    composites.sort();
    Ok(Factors { primes: state.primes.iter().cloned().collect(), composites })
}

/// What some coprime numbers turn out to be at a first look.
#[derive(Default)]
struct FirstLook {
    primes: Vec<BigUint>,
    entries: Vec<Queued>,
}

impl FirstLook {
    fn add(&mut self, n: BigUint, rank: usize, next_attempt: u64) {
        let n = least_root(n);
        let quick = n.bits() <= QUICK_TEST_BITS;
        if let Some(word) = n.to_u64() {
            self.primes.extend(word_factors(word).into_iter().map(|factor| factor.0.into()));
        } else if quick && is_prime(&n) {
            self.primes.push(n);
        } else {
            self.entries.push(Queued::new(n, rank, quick, next_attempt));
        }
    }
}

#[derive(Default)]
struct Shelf {
    queue: Queue,
    primes: BTreeSet<Prime>,
    /// Likely primes whose full test would outlast the budget.
    untested: Vec<BigUint>,
}

struct FactorSearch<'a> {
    state: Mutex<Shelf>,
    clears_short: bool,
    found: &'a (dyn Fn(&Prime) + Sync),
    control: &'a Control,
}

impl FactorSearch<'_> {
    fn state(&self) -> MutexGuard<'_, Shelf> {
        lock(&self.state)
    }

    fn report(&self, primes: impl IntoIterator<Item = BigUint>) {
        for prime in primes.into_iter().map(Prime::proven) {
            let new = self.state().primes.insert(prime.clone());
            if new {
                (self.found)(&prime);
            }
        }
    }

    fn work(&self, mut random: ChaCha8Rng, time_left: &dyn Fn() -> Duration) {
        loop {
            let owed = self.state().queue.take_owed();
            let is_timed = !(self.clears_short && owed.is_some());
            let over = || (is_timed && time_left().is_zero()) || self.control.check().is_err();
            let next = owed.or_else(|| self.state().queue.take());
            let Some((target, attempt)) = next.filter(|_| !over()) else { return };
            let n = &target.n;
            let start = self.control.now();
            let mut parts = FirstLook::default();
            let mut untested = None;
            match attempt
                .run(n, &target.sieve, random.next_u64(), &|| over() || target.is_settled())
            {
                Yield::Nothing => continue,
                Yield::ProbablePrime
                    if is_timed && self.control.since(start) * FULL_TEST_COST > time_left() =>
                {
                    untested = Some(n.clone());
                }
                Yield::ProbablePrime if is_prime(n) => parts.primes.push(n.clone()),
                Yield::ProbablePrime => continue,
                Yield::Factor(divisor) => {
                    for part in coprime_base(&[n / &divisor, divisor.clone()]) {
                        // The cofactor has withstood the same attempts as the whole.
                        let next = match attempt {
                            Method::Split(index) if !divisor.is_multiple_of(&part) => index,
                            _ => 0,
                        };
                        parts.add(part, target.rank, next);
                    }
                }
            }
            let mut state = self.state();
            if state.queue.settle(&target) {
                state.queue.extend(parts.entries);
                state.untested.extend(untested);
                drop(state);
                self.report(parts.primes);
            }
        }
    }
}
