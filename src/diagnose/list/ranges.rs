//! The numbers that a scan is asked about.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::algebra::integer::{Prime, primes_between};
use crate::control::Progress;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranges {
    /// At least one, ascending, and no two share a number.
    parts: Vec<RangeInclusive<BigUint>>,
    is_list: bool,
}

impl Ranges {
    pub fn one(range: RangeInclusive<BigUint>) -> Self {
        Self { parts: vec![range], is_list: false }
    }

    /// The union of at least one range, none of them empty.
    pub fn list(mut ranges: Vec<RangeInclusive<BigUint>>) -> Self {
        ranges.sort_by(|a, b| a.start().cmp(b.start()));
        let mut parts: Vec<RangeInclusive<BigUint>> = Vec::new();
        for range in ranges {
            match parts.last_mut().filter(|last| last.end() >= range.start()) {
                Some(last) => *last = last.start().clone()..=last.end().max(range.end()).clone(),
                None => parts.push(range),
            }
        }
        Self { parts, is_list: true }
    }

    /// Nothing for a list, even of one part: the form of an answer follows that of the question.
    pub fn as_one(&self) -> Option<&RangeInclusive<BigUint>> {
        self.parts.first().filter(|_| !self.is_list)
    }

    pub fn parts(&self) -> &[RangeInclusive<BigUint>] {
        &self.parts
    }

    pub fn first(&self) -> &BigUint {
        self.parts[0].start()
    }

    /// Ascending, each once.
    pub fn primes(&self) -> impl Iterator<Item = Prime> {
        self.parts.iter().flat_map(|part| primes_between(part.start(), part.end()))
    }

    /// That of a scan which has dealt with the numbers below `end`.
    pub fn progress(&self, end: &BigUint) -> Progress {
        let mut done = BigUint::ZERO;
        let mut total = BigUint::ZERO;
        for part in &self.parts {
            let after = part.end() + 1u8;
            done += end.clamp(part.start(), &after) - part.start();
            total += after - part.start();
        }
        let count = |n: BigUint| n.to_u64().unwrap_or(u64::MAX);
        Progress::Count { done: count(done), total: count(total) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dice::Dice;

    #[test]
    fn a_list_has_the_numbers_of_its_ranges_and_no_others() {
        let dice = &mut Dice::new(1);
        for count in (1..6).cycle().take(200) {
            let mut range = |_| {
                let first = dice.below(60);
                BigUint::from(first)..=BigUint::from(first + dice.below(12))
            };
            let given: Vec<_> = (0..count).map(&mut range).collect();
            let is_given = |n: &BigUint| given.iter().any(|range| range.contains(n));
            let numbers: Vec<_> = (0..80u8).map(BigUint::from).filter(is_given).collect();
            let ranges = Ranges::list(given.clone());
            let primes = numbers.iter().filter_map(|n| Prime::new(n.clone()).ok());
            assert!(ranges.primes().eq(primes), "{given:?}");

            let end = BigUint::from(30u8);
            let done = numbers.iter().filter(|n| **n < end).count() as u64;
            let total = numbers.len() as u64;
            assert_eq!(ranges.progress(&end), Progress::Count { done, total }, "{given:?}");
        }
    }
}
