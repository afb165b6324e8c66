//! The factors of a number that fits a word.

use num_integer::Integer;

use crate::algebra::integer::is_word_prime;

/// Below this, factors are found by trial, since the rho method may find none in a tiny number.
const TRIED_BELOW: u64 = 64;

/// The steps of the rho method that share one GCD.
const BATCH: usize = 32;

/// The primes of an n above 0, ascending, with their exponents.
pub fn word_factors(n: u64) -> Vec<(u64, u64)> {
    let mut primes = Vec::new();
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if is_word_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let factor = proper_factor(n);
            pending.extend([factor, n / factor]);
        }
    }
    primes.sort();
    primes.chunk_by(u64::eq).map(|equal| (equal[0], equal.len() as u64)).collect()
}

/// Pollard's rho method with Floyd's cycle finding. A batch that meets all factors at once is of
/// no use, so later walks take a GCD at each step.
fn proper_factor(n: u64) -> u64 {
    if let Some(small) = (2..TRIED_BELOW).find(|&d| n.is_multiple_of(d)) {
        return small;
    }
    let mul_add = |a: u64, b: u64, c: u64| {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(n)) as u64
    };
    let mut c = 1;
    loop {
        let step = |x| mul_add(x, x, c);
        let mut slow = 2;
        let mut fast = 2;
        let mut common = 1;
        while common == 1 {
            let mut product = 1;
            for _ in 0..if c == 1 { BATCH } else { 1 } {
                slow = step(slow);
                fast = step(step(fast));
                product = mul_add(product, slow.abs_diff(fast), 0);
            }
            common = product.gcd(&n);
        }
        if common != n {
            return common;
        }
        c += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dice::Dice;

    #[test]
    fn the_factors_are_ascending_primes_that_multiply_to_the_number() {
        let mut dice = Dice::new(1);
        let large = 4_294_967_291u64;
        let hard =
            [large * large, large * 4_294_967_279, 2_097_143u64.pow(3), 67u64.pow(10), u64::MAX];
        for n in (1..20_000).chain(hard).chain((0..200).map(|_| dice.word())) {
            let factors = word_factors(n);
            assert!(factors.is_sorted_by(|a, b| a.0 < b.0), "{n}");
            assert!(factors.iter().all(|factor| is_word_prime(factor.0)), "{n}");
            assert_eq!(factors.iter().map(|&(p, e)| p.pow(e as u32)).product::<u64>(), n);
        }
    }
}
