//! Pollard's rho method with Brent's cycle finding (Brent, 1980).

use num_bigint::BigUint;
use num_traits::One;

use super::metronome::Metronome;
use super::montgomery::{Montgomery, Words};

/// The longest cycle that is looked for. Elliptic curves are quicker beyond it.
pub const LONGEST: usize = 1 << 13;

/// The steps that share one GCD.
const BATCH: usize = 128;

/// A proper factor, from iterating y ↦ y² + c.
pub fn rho<W: Words>(ring: &Montgomery<W>, c: u64, metronome: &mut Metronome) -> Option<BigUint> {
    let c = ring.residue(c);
    let mut step = |y: &W| metronome.tick().map(|()| ring.add(&ring.square(y), &c));
    let mut y = c.clone();
    for length in (BATCH.ilog2()..=LONGEST.ilog2()).map(|bits| 1usize << bits) {
        let x = y.clone();
        for _ in 0..length / BATCH {
            let mut differences = Vec::with_capacity(BATCH);
            let mut product = c.clone();
            for _ in 0..BATCH {
                y = step(&y)?;
                let difference = ring.sub(&x, &y);
                product = ring.mul(&product, &difference);
                differences.push(difference);
            }
            let common = ring.gcd(&product);
            if common == *ring.n {
                let mut singly = differences.iter().map(|difference| ring.gcd(difference));
                return singly.find(|common| !common.is_one() && common != ring.n);
            } else if !common.is_one() {
                return Some(common);
            }
        }
    }
    None
}
