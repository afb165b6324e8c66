//! One try at one number.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::ecm::{self, ecm};
use super::metronome::Metronome;
use super::montgomery::{Montgomery, Words, width};
use super::quadratic::QuadraticSieve;
use super::rho::{self, rho};

/// What one family of polynomials counts as, in products.
const FAMILY_COST: u64 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Fermat's test to base 2, which unlike a full test can be stopped.
    Fermat,
    /// Rho for index 0, and after it elliptic curves with growing bounds.
    Split(u64),
    /// One more family of polynomials in the quadratic sieve.
    Sieve,
}

pub enum Yield {
    Nothing,
    ProbablePrime,
    Factor(BigUint),
}

impl Method {
    /// About how many products modulo `n` it takes.
    pub fn cost(self, n: &BigUint) -> u64 {
        match self {
            Method::Fermat => n.bits(),
            Method::Split(0) => 4 * rho::LONGEST as u64,
            Method::Split(index) => ecm::cost(index - 1),
            Method::Sieve => FAMILY_COST,
        }
    }

    /// Works on an odd `n` until done or told to stop. `sieve` keeps what earlier tries have gathered.
    pub fn run(
        self,
        n: &BigUint,
        sieve: &OnceLock<QuadraticSieve>,
        random: u64,
        stop: &dyn Fn() -> bool,
    ) -> Yield {
        let run = match width(n) {
            ..=2 => Self::run_in::<[u64; 2]>,
            3 => Self::run_in::<[u64; 3]>,
            4 => Self::run_in::<[u64; 4]>,
            5 => Self::run_in::<[u64; 5]>,
            6 => Self::run_in::<[u64; 6]>,
            7 | 8 => Self::run_in::<[u64; 8]>,
            _ => Self::run_in::<Vec<u64>>,
        };
        run(self, n, sieve, random, stop).unwrap_or(Yield::Nothing)
    }

    fn run_in<W: Words>(
        self,
        n: &BigUint,
        sieve: &OnceLock<QuadraticSieve>,
        random: u64,
        stop: &dyn Fn() -> bool,
    ) -> Option<Yield> {
        let metronome = &mut Metronome::new(width(n), stop);
        let ring = Montgomery::<W>::new(n);
        match self {
            Method::Split(0) => rho(&ring, random, metronome).map(Yield::Factor),
            Method::Split(index) => ecm(&ring, index - 1, random, metronome).map(Yield::Factor),
            Method::Sieve => sieve
                .get_or_init(|| QuadraticSieve::new(n))
                .advance(random, stop)
                .map(Yield::Factor),
            Method::Fermat => {
                let mut power = ring.residue(1u8);
                for bit in (0..n.bits()).rev() {
                    metronome.tick()?;
                    power = ring.square(&power);
                    if n.bit(bit) {
                        power = ring.add(&power, &power);
                    }
                }
                (power == ring.residue(2u8)).then_some(Yield::ProbablePrime)
            }
        }
    }
}
