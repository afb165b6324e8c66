//! Trial division and perfect powers.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::field::Word;
use crate::algebra::integer::coprime::divide_out;
use crate::algebra::integer::sieve::{SMALL_LIMIT, SMALL_PRIMES, survivors};
use crate::algebra::integer::{Prime, is_word_prime};
use crate::control::Control;
use crate::error::Result;

/// The small primes of a non-zero `n` with their exponents, ascending, and the rest of `n`.
pub fn trial_division(mut n: BigUint) -> (Vec<(u64, u64)>, BigUint) {
    let mut powers = Vec::new();
    for group in SMALL_PRIMES.chunks((u64::BITS / SMALL_LIMIT.ilog2()) as usize) {
        if n.is_one() {
            break;
        }
        let group = group.iter().map(|&p| u64::from(p));
        let residue = (&n % group.clone().product::<u64>()).to_u64().unwrap_or(0);
        for p in group.filter(|&p| residue.is_multiple_of(p)) {
            let exponent;
            (n, exponent) = divide_out(n, &p.into());
            powers.push((p, exponent));
        }
    }
    (powers, n)
}

/// A non-zero `n` without its small primes.
pub fn rough_part(n: &BigUint) -> BigUint {
    trial_division(n.clone()).1
}

/// The primes past the small ones that divide `n`, up to 2^24 or until told to stop. In a number
/// of thousands of digits, dividing finds these sooner than rho does.
pub fn medium_primes(n: &BigUint, stop: &dyn Fn() -> bool) -> Vec<BigUint> {
    let segments = (SMALL_LIMIT..1 << 24).step_by(SMALL_LIMIT as usize);
    let primes = segments.flat_map(|start| {
        survivors(&start.into(), SMALL_LIMIT as usize).map(move |i| start + i as u32)
    });
    primes.take_while(|_| !stop()).filter(|&p| (n % p).is_zero()).map(BigUint::from).collect()
}

/// The primes below `bound`, a multiple of 2^16, that divide a non-zero `n`.
pub fn prime_divisors_below(n: &BigUint, bound: u32, control: &Control) -> Result<Vec<Prime>> {
    let (small, rest) = trial_division(n.clone());
    let mut found: Vec<_> = small.into_iter().map(|(p, _)| p).collect();
    let digits = rest.to_u64_digits();
    for start in (SMALL_LIMIT..bound).step_by(SMALL_LIMIT as usize).take_while(|_| !rest.is_one()) {
        control.check()?;
        let offsets = survivors(&start.into(), SMALL_LIMIT as usize);
        let primes: Vec<_> = offsets.map(|i| u64::from(start) + i as u64).collect();
        for pair in primes.chunks(2) {
            let residue = Word::new(pair.iter().product()).residue_of_digits(&digits);
            found.extend(pair.iter().filter(|&&p| residue.is_multiple_of(p)));
        }
    }
    Ok(found.into_iter().map(|p| Prime::proven(p.into())).collect())
}

/// The least number of which `n`, which has no small prime factor, is a power.
pub fn least_root(mut n: BigUint) -> BigUint {
    for &k in SMALL_PRIMES.iter() {
        if u64::from(k * SMALL_LIMIT.ilog2()) > n.bits() {
            break;
        }
        while may_be_power(&n, k.into()) {
            let root = n.nth_root(k);
            if root.pow(k) != n {
                break;
            }
            n = root;
        }
    }
    n
}

/// Whether `n` is a k-th power modulo a few primes, which costs far less than a root.
fn may_be_power(n: &BigUint, k: u64) -> bool {
    (1..).map(|i| 2 * i * k + 1).filter(|&l| is_word_prime(l)).take(8).all(|l| {
        let character = (n % l).modpow(&((l - 1) / k).into(), &l.into());
        character.is_zero() || character.is_one()
    })
}
