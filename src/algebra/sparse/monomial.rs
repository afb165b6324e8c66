//! Products of powers of variables.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// A monomial, as (variable, exponent) pairs by increasing variable, with no zero exponent.
/// The order is graded lexicographic, with variable 0 the greatest.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[(u32, u32); 3]>);

impl Monomial {
    pub const fn one() -> Self {
        Self(SmallVec::new_const())
    }

    pub fn variable(index: usize) -> Self {
        Self::from_powers([(index, 1)])
    }

    /// The product of these (variable, exponent) powers, in any order and with repeats.
    pub fn from_powers(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        let nonzero = powers.into_iter().filter(|power| power.1 > 0);
        Self::product(nonzero.map(|(v, e)| (v as u32, e)).collect())
    }

    fn product(mut powers: SmallVec<[(u32, u32); 3]>) -> Self {
        powers.sort_unstable();
        powers.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += next.1;
            }
            same
        });
        Self(powers)
    }

    pub fn powers(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + '_ {
        self.0.iter().map(|&(v, e)| (v as usize, e))
    }

    pub fn exponent(&self, variable: usize) -> u32 {
        self.powers().find(|power| power.0 == variable).map_or(0, |power| power.1)
    }

    /// One for each of so many variables.
    pub fn exponents(&self, variables: usize) -> Vec<u32> {
        let mut exponents = vec![0; variables];
        self.powers().for_each(|(j, exponent)| exponents[j] = exponent);
        exponents
    }

    pub fn degree(&self) -> usize {
        self.0.iter().map(|power| power.1 as usize).sum()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::from_powers(self.powers().chain(other.powers()))
    }

    pub fn lcm(&self, other: &Self) -> Self {
        let more = other.powers().map(|(v, e)| (v, e.saturating_sub(self.exponent(v))));
        Self::from_powers(self.powers().chain(more))
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.powers().all(|(v, e)| other.exponent(v) >= e)
    }

    /// The quotient by `divisor`, if it divides this monomial.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let quotient = self.powers().map(|(v, e)| (v, e - divisor.exponent(v)));
        divisor.divides(self).then(|| Self::from_powers(quotient))
    }

    /// As `x^2*y`. The monomial 1 is the empty string.
    pub fn text(&self, names: &[String]) -> String {
        let power = |(v, e): (usize, u32)| match e {
            1 => names[v].clone(),
            _ => format!("{}^{e}", names[v]),
        };
        self.powers().map(power).collect::<Vec<_>>().join("*")
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |&(v, e): &(u32, u32)| (std::cmp::Reverse(v), e);
        let lexicographic = || self.0.iter().map(key).cmp(other.0.iter().map(key));
        self.degree().cmp(&other.degree()).then_with(lexicographic)
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
