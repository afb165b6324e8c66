//! Polynomials over Z, multiplied term by term.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::format::TermList;
use super::meter::{Meter, words};
use super::{Judged, Refusal, require};

/// The machine words that a term takes besides its digits and exponents.
const TERM_WORDS: u64 = 12;

/// The coefficient of each list of exponents. None is 0.
#[derive(Clone, Default)]
pub struct Poly(pub HashMap<Vec<u32>, BigInt>);

impl Poly {
    pub fn constant(c: BigInt, variables: usize) -> Self {
        Self::sum([(vec![0; variables], c)])
    }

    pub fn read(terms: &TermList, variables: usize, meter: &Meter) -> Judged<Self> {
        let fits = terms.iter().all(|term| term.1.len() == variables);
        require(fits, "a monomial does not have one exponent for each variable")?;
        let terms = terms.iter().map(|(c, exponents)| Ok((exponents.clone(), meter.integer(c)?)));
        Ok(Self::sum(terms.collect::<Judged<Vec<_>>>()?))
    }

    fn sum(terms: impl IntoIterator<Item = (Vec<u32>, BigInt)>) -> Self {
        let mut sum = Self::default();
        for (exponents, c) in terms {
            *sum.0.entry(exponents).or_default() += c;
        }
        sum.0.retain(|_, c| !c.is_zero());
        sum
    }

    /// The machine words that it fills, or nearly.
    fn size(&self) -> u64 {
        self.0.iter().map(|(exponents, c)| exponents.len() as u64 + words(c)).sum()
    }

    pub fn is_form(&self, weights: &[u32]) -> bool {
        let degree = |exponents: &Vec<u32>| -> u128 {
            exponents.iter().zip(weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum()
        };
        let first = self.0.keys().next().map(degree);
        self.0.keys().all(|exponents| Some(degree(exponents)) == first)
    }

    pub fn derivative(&self, j: usize, meter: &Meter) -> Judged<Self> {
        meter.pay(self.0.len() + 1, &[])?;
        meter.pay(1, &[self.size()])?;
        Ok(Self::sum(self.0.iter().filter(|term| term.0[j] > 0).map(|(exponents, c)| {
            let mut lowered = exponents.clone();
            lowered[j] -= 1;
            (lowered, c * exponents[j])
        })))
    }

    /// With 1 for the variable of a chart, and 0 for those before it.
    pub fn on_chart(&self, chart: Option<usize>, meter: &Meter) -> Judged<Self> {
        meter.pay(self.0.len() + 1, &[])?;
        meter.pay(1, &[self.size()])?;
        let Some(j) = chart else { return Ok(self.clone()) };
        let kept = self.0.iter().filter(|term| term.0[..j].iter().all(|&e| e == 0));
        Ok(Self::sum(kept.map(|(exponents, c)| {
            let mut rest = exponents.clone();
            rest[j] = 0;
            (rest, c.clone())
        })))
    }

    /// The sum of the products of the pairs.
    pub fn products<P: AsRef<Self>>(
        pairs: impl IntoIterator<Item = Judged<(Self, P)>>,
        meter: &Meter,
    ) -> Judged<Self> {
        let mut sum = Self::default();
        let mut filled = 0;
        for pair in pairs {
            let (f, g) = pair?;
            let g = g.as_ref();
            let mut exponents = Vec::new();
            for ((d, a), (e, b)) in f.0.iter().flat_map(|s| g.0.iter().map(move |t| (s, t))) {
                meter.pay(1, &[2 * d.len() as u64 + words(a) * words(b)])?;
                exponents.clear();
                for (i, j) in d.iter().zip(e) {
                    exponents.push(i.checked_add(*j).ok_or(Refusal::TooCostly)?);
                }
                if let Some(c) = sum.0.get_mut(&exponents) {
                    meter.pay(1, &[words(c)])?;
                    filled += (words(a) + words(b)).saturating_sub(words(c) + 1);
                    *c += a * b;
                } else {
                    filled += TERM_WORDS + d.len() as u64 + words(a) + words(b);
                    sum.0.insert(exponents.clone(), a * b);
                }
                meter.hold(filled)?;
            }
        }
        sum.0.retain(|_, c| !c.is_zero());
        Ok(sum)
    }

    pub fn times(self, other: &Self, meter: &Meter) -> Judged<Self> {
        meter.pay(1, &[])?;
        Self::products([Ok((self, other))], meter)
    }

    pub fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|c| *c = -&*c);
        self
    }

    /// Modulo 0 that is equality.
    pub fn is_congruent(&self, other: &Self, modulus: &BigInt, meter: &Meter) -> Judged<bool> {
        meter.pay(1, &[self.size() + other.size(), words(modulus)])?;
        let opposite = other.0.iter().map(|(exponents, c)| (exponents.clone(), -c));
        let difference = Self::sum(self.0.clone().into_iter().chain(opposite));
        Ok(difference.0.values().all(|c| !modulus.is_zero() && (c % modulus).is_zero()))
    }
}

impl AsRef<Self> for Poly {
    fn as_ref(&self) -> &Self {
        self
    }
}
