//! Splitting numbers by their common factors alone.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::gcd;

/// Pairwise coprime numbers above 1, ascending, such that each non-zero input is a product of
/// their powers.
pub fn coprime_base(numbers: &[BigUint]) -> Vec<BigUint> {
    let mut base: Vec<BigUint> = Vec::new();
    let mut pending = numbers.to_vec();
    while let Some(n) = pending.pop() {
        if n.bits() <= 1 {
            continue;
        }
        match base.iter().map(|old| gcd(old, &n)).enumerate().find(|(_, g)| !g.is_one()) {
            None => base.push(n),
            Some((index, common)) => {
                let old = base.swap_remove(index);
                pending.extend([divide_out(old, &common).0, divide_out(n, &common).0, common]);
            }
        }
    }
    base.sort();
    base
}

/// Numbers whose primes are those that divide both products.
pub fn common(a: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
    let other = product(b);
    let shared = a.iter().map(|factor| gcd(factor, &(&other % factor)));
    shared.filter(|factor| !factor.is_one()).collect()
}

pub fn product(factors: &[BigUint]) -> BigUint {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.iter().product(),
        (left, right) => product(left) * product(right),
    }
}

/// A non-zero `n` without the primes of `other`.
pub fn coprime_part(n: &BigUint, other: &BigUint) -> BigUint {
    let mut rest = n.clone();
    let mut shared = gcd(n, &(other % n));
    while !shared.is_one() {
        rest = divide_out(rest, &shared).0;
        shared = gcd(&shared, &(&rest % &shared));
    }
    rest
}

/// A non-zero `n` without the highest power of `divisor` > 1 in it, and the exponent of that power.
pub(super) fn divide_out(n: BigUint, divisor: &BigUint) -> (BigUint, u64) {
    let (quotient, remainder) = n.div_rem(divisor);
    if !remainder.is_zero() {
        return (n, 0);
    }
    let (rest, squares) = divide_out(quotient, &(divisor * divisor));
    match rest.div_rem(divisor) {
        (quotient, remainder) if remainder.is_zero() => (quotient, 2 * squares + 2),
        _ => (rest, 2 * squares + 1),
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::Numbers;
    use super::*;

    #[test]
    fn the_base_is_coprime_and_generates_the_numbers() {
        let mut numbers = Numbers::new(6);
        for _ in 0..100 {
            let atoms = [(); 5].map(|()| numbers.up_to(70) + 1u8);
            let mut draw = || atoms.iter().map(|atom| atom.pow(numbers.below(4) as u32)).product();
            let inputs: [BigUint; 4] = [draw(), draw(), draw(), BigUint::ZERO];
            let base = coprime_base(&inputs);
            for (i, a) in base.iter().enumerate() {
                assert!(base[..i].iter().all(|b| b < a && a.gcd(b).is_one()));
                assert!(inputs[..3].iter().any(|n| n.is_multiple_of(a)));
            }
            for n in &inputs[..3] {
                assert!(base.iter().fold(n.clone(), |n, b| divide_out(n, b).0).is_one());
            }
        }
    }

    #[test]
    fn exponents_are_counted() {
        let six = BigUint::from(6u8);
        for exponent in 0..40 {
            assert_eq!(divide_out(six.pow(exponent) * 4u8, &six), (4u8.into(), exponent.into()));
        }
    }
}
