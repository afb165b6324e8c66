//! The small primes modulo which a multiple of the number is a square.

use num_bigint::BigUint;

use crate::algebra::field::{Field, Word};
use crate::algebra::integer::sieve::{SMALL_PRIMES, survivors};

/// The multipliers that are tried: the odd squarefree numbers up to 43.
const MULTIPLIERS: [u64; 19] =
    [1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43];

/// So many small primes judge a multiplier.
const JUDGES: usize = 200;

pub struct BasePrime {
    pub field: Word,
    /// Of the multiple.
    pub root: u64,
    /// Its binary logarithm, rounded.
    pub logarithm: u8,
}

pub struct FactorBase {
    pub n: BigUint,
    pub multiple: BigUint,
    /// Odd, and ascending.
    pub primes: Vec<BasePrime>,
    /// A polynomial is sieved from minus this up to this.
    pub radius: usize,
}

impl FactorBase {
    pub fn new(n: &BigUint) -> Self {
        let worth = |k: &&u64| (smoothness(&(n * **k), **k) * 1e6) as i64;
        let multiple = n * MULTIPLIERS.iter().max_by_key(worth).unwrap_or(&1);
        let digits = multiple.to_u64_digits();
        // Twice as many for each 21 bits.
        let count = ((n.bits() as f64 + 52.0) / 21.0).exp2() as usize;
        let candidates = survivors(&3u8.into(), 40 * count).map(|i| Word::new(3 + i as u64));
        let primes = candidates.filter_map(|field| {
            let root = square_root(&field, field.residue_of_digits(&digits))?;
            Some(BasePrime {
                logarithm: (field.modulus() as f64).log2().round() as u8,
                field,
                root,
            })
        });
        let radius = 1 << (11 + n.bits() / 40);
        Self { n: n.clone(), multiple, primes: primes.take(count).collect(), radius }
    }
}

/// The logarithm of what small primes take off a value, less what the multiplier adds to it (Knuth and
/// Schroeppel).
fn smoothness(multiple: &BigUint, multiplier: u64) -> f64 {
    let digits = multiple.to_u64_digits();
    let twos = match digits[0] % 8 {
        1 => 2.0,
        5 => 1.0,
        _ => 0.5,
    };
    let gain = |&p: &u32| {
        let field = Word::new(p.into());
        let share = match field.power(field.residue_of_digits(&digits), u64::from(p / 2)) {
            0 => 1.0 / f64::from(p),
            1 => 2.0 / f64::from(p - 1),
            _ => 0.0,
        };
        share * f64::from(p).log2()
    };
    twos + SMALL_PRIMES[1..JUDGES].iter().map(gain).sum::<f64>() - (multiplier as f64).log2() / 2.0
}

/// Modulo an odd prime, by the method of Tonelli and Shanks.
fn square_root(k: &Word, a: u64) -> Option<u64> {
    let p = k.modulus();
    let is_square = |x: u64| k.power(x, p / 2) <= 1;
    if !is_square(a) {
        return None;
    }
    let mut twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let mut generator = k.power((2..p).find(|&x| !is_square(x))?, odd);
    let mut root = k.power(a, odd.div_ceil(2));
    // The square of the root is a times this, whose order is a power of 2 that falls.
    let mut error = k.power(a, odd);
    while error > 1 {
        let order = (1..twos).find(|&i| k.power(error, 1 << i) == 1)?;
        let correction = k.power(generator, 1 << (twos - order - 1));
        root = k.mul(&root, &correction);
        generator = k.mul(&correction, &correction);
        error = k.mul(&error, &generator);
        twos = order;
    }
    Some(root)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_squares_have_roots() {
        for p in [3, 5, 7, 17, 41, 97, 257] {
            for a in 0..p {
                let root = square_root(&Word::new(p), a);
                assert_eq!(root.map(|x| x * x % p), (0..p).map(|x| x * x % p).find(|&it| it == a));
            }
        }
    }
}
