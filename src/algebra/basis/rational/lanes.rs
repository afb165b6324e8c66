//! Arithmetic modulo eight odd primes below 2^31 at once, in Montgomery's form: a residue a is held
//! as a·2^32.

use num_bigint::BigInt;

use crate::algebra::field::{Field, PrimeField, Word};

pub const WIDTH: usize = 8;

/// A prime is below this.
pub const LIMIT: u64 = 1 << 31;

pub type Lanes = [u32; WIDTH];

/// Sums of products of residues, each below 2^32 times its prime.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Sums(pub [u64; WIDTH]);

pub struct PrimeLanes {
    pub fields: [Word; WIDTH],
    moduli: Lanes,
    /// Of each prime, modulo 2^32.
    inverses: Lanes,
    /// 2^64 modulo each prime.
    squares: Lanes,
}

impl PrimeLanes {
    pub fn new(primes: [u64; WIDTH]) -> Self {
        debug_assert!(primes.iter().all(|&p| p % 2 == 1 && p < LIMIT));
        let moduli = primes.map(|p| p as u32);
        // Each of Newton's steps doubles the bits that are right, from 3.
        let inverse =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        Self {
            fields: primes.map(Word::new),
            moduli,
            inverses: moduli.map(inverse),
            squares: primes.map(|p| ((u64::MAX % p + 1) % p) as u32),
        }
    }

    pub fn integer(&self, n: &BigInt) -> Lanes {
        self.mul(std::array::from_fn(|l| self.fields[l].residue(n) as u32), self.squares)
    }

    pub fn small(&self, n: u32) -> Lanes {
        self.mul([n; WIDTH], self.squares)
    }

    /// The least residues.
    pub fn plain(&self, a: Lanes) -> Lanes {
        self.mul(a, [1; WIDTH])
    }

    /// 0 stays 0.
    pub fn inverse(&self, a: Lanes) -> Lanes {
        let plain = self.plain(a);
        let inverses =
            std::array::from_fn(|l| self.fields[l].inverse(&plain[l].into()).unwrap_or(0) as u32);
        self.mul(inverses, self.squares)
    }

    #[inline(always)]
    pub fn mul(&self, a: Lanes, b: Lanes) -> Lanes {
        self.reduce(Sums(std::array::from_fn(|l| u64::from(a[l]) * u64::from(b[l]))))
    }

    /// The result may be the prime itself, which does as well as 0 for a factor.
    #[inline(always)]
    pub fn neg(&self, a: Lanes) -> Lanes {
        std::array::from_fn(|l| self.moduli[l] - a[l])
    }

    /// Subtracts the multiple of the prime that has the same lower half, and takes the upper.
    #[inline(always)]
    pub fn reduce(&self, sums: Sums) -> Lanes {
        std::array::from_fn(|l| {
            let quotient = (sums.0[l] as u32).wrapping_mul(self.inverses[l]);
            let multiple = u64::from(quotient) * u64::from(self.moduli[l]);
            let rest = ((sums.0[l] >> 32) as u32).wrapping_sub((multiple >> 32) as u32);
            rest.min(rest.wrapping_add(self.moduli[l]))
        })
    }

    #[inline(always)]
    pub fn add_product(&self, sums: &mut Sums, a: Lanes, b: Lanes) {
        sums.0 = std::array::from_fn(|l| {
            let sum = sums.0[l] + u64::from(a[l]) * u64::from(b[l]);
            let less = sum.wrapping_sub(u64::from(self.moduli[l]) << 32);
            // The sign is one instruction to test, and an unsigned minimum three.
            if (less as i64) < 0 { sum } else { less }
        });
    }
}

impl Sums {
    /// The sum that reduces to this residue.
    #[inline(always)]
    pub fn of(a: Lanes) -> Self {
        Self(std::array::from_fn(|l| u64::from(a[l]) << 32))
    }
}
