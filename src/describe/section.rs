//! Hyperplanes and a parameter with small integer coefficients.

use num_bigint::BigInt;

use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField, Word};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::geometry::{Attempt, LinearForm, Set, Space, unless_missed};

/// The coefficients grow up to 2 to this power.
const MAX_BITS: u64 = 24;

/// The most variables that are tried as the parameter on their own.
const PLAIN_PARAMETERS: usize = 4;

pub type Accept<'a, K, T> = dyn FnMut(&Section, &Set<K>) -> Attempt<Option<T>> + 'a;

/// Each form is its constant term, then the coefficient of each variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Section {
    pub hyperplanes: Vec<Vec<i64>>,
    pub parameter: Vec<i64>,
}

impl Section {
    pub fn forms<K: Field>(&self, k: &K) -> (Vec<LinearForm<K>>, LinearForm<K>) {
        let hyperplanes = self.hyperplanes.iter().map(|h| LinearForm::of_integers(k, h)).collect();
        (hyperplanes, LinearForm::of_integers(k, &self.parameter))
    }

    /// Of a set on these hyperplanes, the points where a polynomial in the parameter vanishes.
    pub fn restrict(&self, k: &Word, set: &Set<Word>, factor: &[BigInt]) -> Set<Word> {
        let factor: Vec<_> = factor.iter().map(|c| k.residue(c)).collect();
        let [part, _] = set.split(k, |points| points.compose(k, &factor, &self.forms(k).1));
        part
    }

    pub fn polynomial(form: &[i64]) -> Polynomial {
        let monomials = [Monomial::one()].into_iter().chain((0..).map(Monomial::variable));
        Polynomial::from_terms(monomials.zip(form.iter().map(|&c| c.into())))
    }

    /// Tries ever less simple sections that meet a set in as many points as its degree, until
    /// `accept` takes one. It gets the set on those hyperplanes too.
    pub fn search<K: Field, T>(
        space: &Space<K>,
        set: &Set<K>,
        mut dice: Dice,
        accept: &mut Accept<K, T>,
    ) -> Attempt<Option<T>> {
        let k = &space.field;
        let n = space.dimension;
        let dimension = set.dimension();
        // Coefficients beyond p bring nothing new.
        let bits = MAX_BITS.min(k.characteristic().bits());
        for round in 0..if dimension == 0 { 1 } else { 2 * bits + 2 } {
            let hyperplanes = hyperplanes(n, dimension, round, set.degree(), &mut dice.fork(round));
            let forms: Vec<_> = hyperplanes.iter().map(|h| LinearForm::of_integers(k, h)).collect();
            if space.ambient().is_projective && forms.iter().all(|h| k.is_zero(h.constant())) {
                continue;
            }
            let moved =
                set.moved(space, &forms).and_then(|moved| moved.check_rank(space).map(|()| moved));
            let Some(moved) = unless_missed(moved)? else { continue };
            let free = if round == 1 { dimension..n } else { 0..n - dimension };
            let unit = |j| (0..=n).map(|i| i64::from(i == j + 1)).collect();
            let plain =
                free.clone().chain(free.is_empty().then_some(0)).take(PLAIN_PARAMETERS).map(unit);
            let mixed = (0..2 * bits).map(|tries| {
                let bound = 1 << (tries / 2);
                (0..=n)
                    .map(|i| if i > 0 && free.contains(&(i - 1)) { dice.signed(bound) } else { 0 })
                    .collect()
            });
            for parameter in plain.chain(mixed) {
                let section = Self { hyperplanes: hyperplanes.clone(), parameter };
                let separates = section.parameter.iter().any(|&c| !k.is_zero(&k.integer(c)))
                    && unless_missed(moved.polynomial(space, &section.forms(k).1))?.is_some();
                if separates && let Some(found) = unless_missed(accept(&section, &moved))?.flatten()
                {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }
}

/// First values for the last variables, then for the first, and then the last in terms of the rest.
fn hyperplanes(
    n: usize,
    dimension: usize,
    round: u64,
    degree: usize,
    dice: &mut Dice,
) -> Vec<Vec<i64>> {
    let hyperplane = |i: usize| {
        let mut form = vec![0; n + 1];
        form[0] = -1 - i as i64;
        form[1 + i + if round == 1 { 0 } else { n - dimension }] = 1;
        if round > 1 {
            form[..=n - dimension]
                .fill_with(|| dice.signed((1 + degree as u64 / 32) << (round / 2)));
        }
        form
    };
    (0..dimension).map(hyperplane).collect()
}
