//! The primes of an interval, by a segmented sieve of Eratosthenes.

use std::sync::LazyLock;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Prime, is_prime};

/// A number below the square of this limit is prime if no small prime divides it.
pub const SMALL_LIMIT: u32 = 1 << 16;

/// The primes below [`SMALL_LIMIT`].
pub(super) static SMALL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let mut composite = vec![false; SMALL_LIMIT as usize];
    let mut primes = Vec::new();
    for n in 2..composite.len() {
        if !composite[n] {
            primes.push(n as u32);
            composite.iter_mut().step_by(n).for_each(|flag| *flag = true);
        }
    }
    primes
});

/// The i below `length` such that `start + i` has no small prime factor other than itself.
/// `start` is at least 2.
pub(super) fn survivors(start: &BigUint, length: usize) -> impl Iterator<Item = usize> + use<> {
    let mut struck = vec![false; length];
    let word = start.to_u32().map(u64::from);
    for p in SMALL_PRIMES.iter().map(|&p| u64::from(p)) {
        let first = match word {
            Some(start) if p * p >= start + length as u64 => break,
            Some(start) => (p * p).max(start.next_multiple_of(p)) - start,
            None => (p - (start % p).to_u64().unwrap_or(0)) % p,
        };
        struck.iter_mut().skip(first as usize).step_by(p as usize).for_each(|flag| *flag = true);
    }
    (0..length).filter(move |&i| !struck[i])
}

/// The primes from `first` to `last`, both included, ascending.
pub fn primes_between(first: &BigUint, last: &BigUint) -> impl Iterator<Item = Prime> + use<> {
    const SEGMENT: usize = 1 << 15;
    let end = last + 1u8;
    let first = first.clone().max(2u8.into());
    let starts = std::iter::successors(Some(first), |start| Some(start + SEGMENT));
    let segments = starts.map_while(move |start| {
        let rest = (start < end).then(|| &end - &start)?;
        Some((start, rest.to_usize().map_or(SEGMENT, |rest| rest.min(SEGMENT))))
    });
    segments
        .flat_map(|(start, length)| survivors(&start, length).map(move |i| &start + i))
        .filter(|n| n.bits() <= 2 * u64::from(SMALL_LIMIT.ilog2()) || is_prime(n))
        .map(Prime::proven)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_agrees_with_testing_each_number() {
        let power = |bits: u32| BigUint::from(1u8) << bits;
        let mut intervals = vec![(BigUint::ZERO, 70_000u32), (2u8.into(), 0), (24u8.into(), 4)];
        intervals.extend([32, 64, 100].map(|bits| (power(bits) - 300u32, 600)));
        intervals.push((BigUint::from(65_537u64 * 65_537 - 5), 10));
        for (first, length) in intervals {
            let plain: Vec<_> = (0..=length).filter_map(|i| Prime::new(&first + i).ok()).collect();
            assert_eq!(primes_between(&first, &(&first + length)).collect::<Vec<_>>(), plain);
        }
        assert_eq!(primes_between(&9u8.into(), &3u8.into()).count(), 0);
        assert_eq!(primes_between(&0u8.into(), &power(20)).count(), 82_025);
    }
}
