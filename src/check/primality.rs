//! Whether a number is prime.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

/// Small primes are tried as divisors up to this before a modular power is taken.
const TRIED_BELOW: u32 = 542;

pub fn is_word_prime(n: u64) -> bool {
    machine_prime::is_prime(n)
}

/// Exact below 2^64; above, the Baillie-PSW test, which has no known exception.
pub fn is_prime(n: &BigUint) -> bool {
    if let Some(word) = n.to_u64() {
        return is_word_prime(word);
    }
    let mut small_primes = (2..TRIED_BELOW).filter(|&p| is_word_prime(p.into()));
    !small_primes.any(|p| (n % p).is_zero()) && passes_fermat(n) && passes_lucas(n)
}

/// For an even m above 0, the d and s of m = d·2^s with d odd.
fn odd_part(m: &BigUint) -> (BigUint, u64) {
    let twos = m.trailing_zeros().unwrap_or(0);
    (m >> twos, twos)
}

/// The strong test to base 2, for an odd n: modulo a prime, 1 has no square roots but ±1.
fn passes_fermat(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let (odd, twos) = odd_part(&minus_one);
    let mut power = BigUint::from(2u8).modpow(&odd, n);
    if power.is_one() {
        return true;
    }
    for _ in 0..twos {
        if power == minus_one {
            return true;
        }
        power = &power * &power % n;
    }
    false
}

/// The extra strong Lucas test, for an odd n above 1.
///
/// It is the strong test on a root α of x² - Px + 1, for the least P from 3 on that leaves this
/// irreducible. Modulo a prime α then has an order that divides n + 1. Only the traces
/// V_k = α^k + α^-k are computed.
fn passes_lucas(n: &BigUint) -> bool {
    // Modulo a square no number has the symbol -1, and the search for P would not end.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut p = 3u64;
    loop {
        match jacobi(p * p - 4, n) {
            -1 => break,
            // The factor that n shares with (P - 2)(P + 2) is P + 2, or it would have been met.
            0 => return *n == BigUint::from(p + 2),
            _ => p += 1,
        }
    }
    let product_less = |a: &BigUint, b: &BigUint, c: u64| (a * b + n * c - c) % n;
    let (odd, twos) = odd_part(&(n + 1u8));
    // V_k and V_(k+1), for ever more leading bits k of the odd part.
    let mut traces = [BigUint::from(2u8), BigUint::from(p)];
    for bit in (0..odd.bits()).rev() {
        let is_set = usize::from(odd.bit(bit));
        let middle = product_less(&traces[0], &traces[1], p);
        traces[is_set] = product_less(&traces[is_set], &traces[is_set], 2);
        traces[1 - is_set] = middle;
    }
    let [mut trace, next] = traces;
    let is_plus_or_minus_two = trace == BigUint::from(2u8) || trace == n - 2u8;
    if is_plus_or_minus_two && &trace * p % n == next * 2u8 % n {
        return true;
    }
    for _ in 1..twos {
        if trace.is_zero() {
            return true;
        }
        trace = product_less(&trace, &trace, 2);
    }
    false
}

/// The Jacobi symbol of a positive word over an odd n, by quadratic reciprocity.
fn jacobi(mut a: u64, n: &BigUint) -> i8 {
    // Only the residue of n modulo 8a matters.
    let mut n = (n % (8 * a)).to_u64().unwrap_or(1);
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial(n: u64) -> bool {
        n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
    }

    /// The liars are the starts of the sequences A001262 and A217719 of the OEIS.
    #[test]
    fn each_half_of_the_test_passes_the_primes_and_its_known_liars_alone() {
        let liars = |test: fn(&BigUint) -> bool| -> Vec<u64> {
            (3..30_000).step_by(2).filter(|&n| test(&n.into()) != by_trial(n)).collect()
        };
        assert_eq!(liars(passes_fermat), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
        assert_eq!(liars(passes_lucas), [989, 3239, 5777, 10877, 27971, 29681]);
        assert!((0..30_000).all(|n| is_word_prime(n) == by_trial(n)));
    }

    #[test]
    fn the_test_for_long_numbers_agrees_with_that_for_words() {
        for n in (u64::MAX - 4000..=u64::MAX).step_by(2) {
            assert_eq!(passes_fermat(&n.into()), is_word_prime(n), "{n}");
            assert_eq!(passes_lucas(&n.into()), is_word_prime(n), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_refused() {
        let wieferich_square = (1093u32 * 1093).to_string();
        let liars = ["2047", "3215031751", "3825123056546413051", "318665857834031151167461"];
        for text in liars.into_iter().chain(["3317044064679887385961981", &wieferich_square]) {
            assert!(!is_prime(&text.parse().unwrap()), "{text}");
        }
        // A composite Mersenne number of prime exponent passes the strong test to base 2.
        let mersenne = |exponent: &u32| is_prime(&((BigUint::from(1u8) << exponent) - 1u8));
        let exponents: Vec<u32> = (0..200).filter(mersenne).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    }
}
