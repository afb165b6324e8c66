//! One try at one number.

use num_bigint::BigUint;

use super::ecm::{self, ecm};
use super::montgomery::{Residues, Words, width};
use super::rho::{self, rho};
use super::watch::Watch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    /// Fermat's test to base 2, which unlike a full test can be stopped.
    Fermat,
    /// Rho for index 0, and after it elliptic curves with growing bounds.
    Split(u64),
}

pub enum Outcome {
    Nothing,
    ProbablePrime,
    Factor(BigUint),
}

impl Attempt {
    /// About how many products modulo `n` it takes.
    pub fn cost(self, n: &BigUint) -> u64 {
        match self {
            Attempt::Fermat => n.bits(),
            Attempt::Split(0) => 4 * rho::LONGEST as u64,
            Attempt::Split(index) => ecm::cost(index - 1),
        }
    }

    /// Works on an odd `n` until done or told to stop.
    pub fn run(self, n: &BigUint, random: u64, stop: &dyn Fn() -> bool) -> Outcome {
        let run = match width(n) {
            ..=2 => Self::run_in::<[u64; 2]>,
            3 => Self::run_in::<[u64; 3]>,
            4 => Self::run_in::<[u64; 4]>,
            5 => Self::run_in::<[u64; 5]>,
            6 => Self::run_in::<[u64; 6]>,
            7 | 8 => Self::run_in::<[u64; 8]>,
            _ => Self::run_in::<Vec<u64>>,
        };
        run(self, n, random, &mut Watch::new(width(n), stop)).unwrap_or(Outcome::Nothing)
    }

    fn run_in<W: Words>(self, n: &BigUint, random: u64, watch: &mut Watch) -> Option<Outcome> {
        let ring = Residues::<W>::new(n);
        match self {
            Attempt::Split(0) => rho(&ring, random, watch).map(Outcome::Factor),
            Attempt::Split(index) => ecm(&ring, index - 1, random, watch).map(Outcome::Factor),
            Attempt::Fermat => {
                let mut power = ring.residue(1u8);
                for bit in (0..n.bits()).rev() {
                    watch.tick()?;
                    power = ring.square(&power);
                    if n.bit(bit) {
                        power = ring.add(&power, &power);
                    }
                }
                (power == ring.residue(2u8)).then_some(Outcome::ProbablePrime)
            }
        }
    }
}
