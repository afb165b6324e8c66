//! Sparse polynomials over a prime field.

use super::field::{Field, PrimeField, Scalar, Word};
use super::sparse::{Monomial, Polynomial};

/// A polynomial over the prime field of `K`.
pub type Equation<K> = Reduced<Scalar<K>>;

/// Non-zero terms, greatest monomial first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reduced<E>(pub Vec<(Monomial, E)>);

impl<E: Clone> Reduced<E> {
    pub fn new<B: PrimeField<Element = E>>(base: &B, polynomial: &Polynomial) -> Self {
        let terms = polynomial.terms().iter().map(|(m, c)| (m.clone(), base.residue(c)));
        Self(terms.filter(|term| !base.is_zero(&term.1)).collect())
    }

    /// The sum of any terms.
    pub fn from_terms<B: Field<Element = E>>(
        base: &B,
        terms: impl IntoIterator<Item = (Monomial, E)>,
    ) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|next, kept| {
            let is_alike = next.0 == kept.0;
            if is_alike {
                kept.1 = base.add(&kept.1, &next.1);
            }
            is_alike
        });
        terms.retain(|term| !base.is_zero(&term.1));
        Self(terms)
    }

    pub fn monomial<B: Field<Element = E>>(base: &B, monomial: Monomial) -> Self {
        Self(vec![(monomial, base.one())])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The total degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.first().map_or(0, |term| term.0.degree())
    }

    /// The degree when each variable has a degree of its own.
    pub fn weighted_degree(&self, degrees: &[usize]) -> usize {
        let add = |sum: usize, (j, e): (usize, u32)| {
            sum.saturating_add(degrees[j].saturating_mul(e as usize))
        };
        self.0.iter().map(|term| term.0.powers().fold(0, add)).max().unwrap_or(0)
    }

    /// With the marked variables set to zero.
    pub fn without(&self, vanishing: &[bool]) -> Self {
        let survives = |term: &&(Monomial, E)| term.0.powers().all(|(j, _)| !vanishing[j]);
        Self(self.0.iter().filter(survives).cloned().collect())
    }

    /// The terms that a monomial divides, divided by it.
    pub fn over(&self, divisor: &Monomial) -> Self {
        Self(self.0.iter().filter_map(|(m, c)| Some((m.over(divisor)?, c.clone()))).collect())
    }

    /// The greatest monomial that divides every term.
    pub fn common_monomial(&self) -> Monomial {
        let least = |j| self.0.iter().map(|term| term.0.exponent(j)).min().unwrap_or(0);
        let powers = self.0.last().into_iter().flat_map(|term| term.0.powers());
        Monomial::from_powers(powers.map(|(j, _)| (j, least(j))))
    }

    /// The multiple whose first coefficient is 1.
    pub fn monic<B: Field<Element = E>>(&self, base: &B) -> Self {
        let scale = self.0.first().and_then(|term| base.inverse(&term.1)).unwrap_or(base.one());
        Self(self.0.iter().map(|(m, c)| (m.clone(), base.mul(c, &scale))).collect())
    }

    /// With coefficients of least absolute value.
    pub fn lift<B: PrimeField<Element = E>>(&self, base: &B) -> Polynomial {
        Polynomial::from_terms(self.0.iter().map(|(m, c)| (m.clone(), base.signed(c))))
    }
}

impl Reduced<u64> {
    /// The same over another representation of its prime field.
    pub fn in_field<B: Field>(&self, base: &B) -> Reduced<B::Element> {
        Reduced(self.0.iter().map(|(m, c)| (m.clone(), base.integer(*c as i64))).collect())
    }

    /// With a term in the place of a variable.
    pub fn substituted(&self, k: &Word, variable: usize, value: &(Monomial, u64)) -> Self {
        let term = |(monomial, c): &(Monomial, u64)| {
            let exponent = monomial.exponent(variable);
            let others = monomial.powers().filter(|power| power.0 != variable);
            let new = value.0.powers().map(|(j, e)| (j, e * exponent));
            (Monomial::from_powers(others.chain(new)), k.mul(c, &k.power(value.1, exponent.into())))
        };
        Self::from_terms(k, self.0.iter().map(term))
    }
}
