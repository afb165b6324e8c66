//! What all lists of primes share: what is known at any moment, and the turns that the primes get.

mod docket;
mod entries;
mod ranges;
mod scan;
#[cfg(test)]
mod tests;

use std::fmt::Debug;
use std::time::Duration;

use num_bigint::BigUint;

pub use docket::Docket;
pub use entries::Wait;
pub use ranges::Ranges;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::Result;

/// How long a list of primes spends on factoring, unless it is told.
pub const FACTOR_TIME: Duration = Duration::from_secs(15);

/// What a list says of one prime.
pub trait Listed: Clone + Send + Sync + 'static {
    /// What the list opens with.
    type OverQ: Clone + Debug + Eq + Send + Sync;

    /// For a prime at which a limit was hit.
    fn undecided(prime: &Prime) -> Self;
    fn is_undecided(&self) -> bool;
    fn prime(&self) -> &Prime;
}

/// What a prime waits for, the most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lack {
    /// Whether it fails: whether it is bad, or the basis does not reduce.
    Answer,
    /// Whether it is unlucky.
    Verdict,
    /// The rest of what its row says.
    Row,
    /// What only the JSON has.
    Details,
}

/// What one turn has found of a prime.
pub enum Ruling<F> {
    /// It has no place in the list.
    Clear,
    /// It does not fail, and may be unlucky.
    NotBad,
    Partial(F, Lack),
    Final(F),
}

/// One prime's turn.
pub struct Hearing<'a, F> {
    pub prime: &'a Prime,
    pub lack: Lack,
    /// From an earlier [`Ruling::Partial`].
    pub known: Option<F>,
    /// Gives the time for one piece of work.
    pub turn: &'a dyn Fn() -> Control,
}

/// The question that a list puts to each prime.
pub trait Judge<F>: Sync {
    /// A prime that runs out of time gets a longer turn later. At a limit it is undecided.
    fn rule(&self, hearing: Hearing<F>) -> Result<Ruling<F>>;

    /// How many primes one thread of a scan should sift at once.
    fn batch(&self) -> usize {
        1
    }

    /// Drops primes that are cleared more cheaply together than one by one.
    fn sift(&self, primes: Vec<Prime>, _: &Control) -> Result<Vec<Prime>> {
        Ok(primes)
    }
}

/// What a search is looking for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sought {
    /// The primes that fail.
    Failures,
    /// The balance and the first divergence of each bad prime.
    Reasons,
    Unlucky,
    Nothing,
}

/// A list, as far as it is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KnownPrimes<F: Listed> {
    /// Known before any prime is judged.
    pub over_q: Option<F::OverQ>,
    /// Ascending, with the undecided.
    pub findings: Vec<F>,
    /// So many findings at the start keep their place and their row.
    pub settled: usize,
    /// No prime that fails below this is missing. Nothing if none at all is.
    pub complete_below: Option<BigUint>,
    /// Whether no prime is open but those that are listed as undecided.
    pub is_all_judged: bool,
    /// Whether there is a certificate, and no prime that it has given waits for its answer.
    pub is_certified: bool,
    pub unlucky_complete: bool,
    /// Composites that may hold more: primes that fail, and once nothing is sought unlucky ones too.
    pub unfactored: Vec<BigUint>,
    pub sought: Sought,
}
