//! The norm of a series over the algebra, from the trace of its logarithmic derivative.
//!
//! The norm is the product of the series over all witness points. Comparing coefficients in t·N' =
//! N·Trace(t·U'/U) gives Newton's identities, so each coefficient of N costs one division step and
//! one dot product.
//!
//! Only `Norm::is_whole` assumes anything of the draw: that t = 0 is a random point of the curve. A
//! norm that is cut short there has roots that are no zeros, which the cut finds when it puts them
//! back.

use super::lift::out_of_reach;
use crate::algebra::dense::{self, Dense, Quotient, Weights};
use crate::algebra::field::Field;
use crate::algebra::transform::{Product, Relaxed};
use crate::geometry::{Attempt, Space};

/// The algebra, and the products of two series over it.
fn relaxed<K: Field>(k: &K, q: &[K::Element], precision: usize) -> (Quotient<K>, Relaxed) {
    let algebra = Quotient::for_series(k, q.to_vec(), Weights::units(1), precision);
    let sums = vec![vec![Product { weight: 1, left: 0, right: 1 }]];
    let products = Relaxed::new(algebra.layout(), 2, sums, precision);
    (algebra, products)
}

/// Of two series of one length over K[T]/(q).
pub fn series_product<K: Field>(
    space: &Space<K>,
    q: &[K::Element],
    a: &[Dense<K>],
    b: &[Dense<K>],
) -> Attempt<Vec<Dense<K>>> {
    let (algebra, mut products) = relaxed(&space.field, q, a.len());
    let coefficient = |(a, b): (&Dense<K>, &Dense<K>)| {
        space.check()?;
        let sum = products.push(&[&algebra.spectrum(a), &algebra.spectrum(b)]).remove(0);
        Ok(algebra.element(sum))
    };
    a.iter().zip(b).map(coefficient).collect()
}

/// Divides by a series U that starts with 1, one coefficient at a time.
pub struct Division<K: Field> {
    algebra: Quotient<K>,
    products: Relaxed,
    /// The last coefficients of U and of the quotient, whose products are not summed yet.
    last: Option<[Dense<K>; 2]>,
}

impl<K: Field> Division<K> {
    pub fn new(k: &K, q: &[K::Element], precision: usize) -> Self {
        let (algebra, products) = relaxed(k, q, precision);
        Self { algebra, products, last: None }
    }

    /// Takes the next coefficient of U. The dividend has `weight` times it, and no constant term.
    pub fn next(&mut self, unit: Dense<K>, weight: i64) -> Dense<K> {
        let algebra = &self.algebra;
        let k = self.algebra.field();
        let mut quotient = dense::scale(k, &k.integer(weight), &unit);
        if let Some(last) = &self.last {
            let [a, b] = last.each_ref().map(|coefficient| algebra.spectrum(coefficient));
            let inner = self.products.push(&[&a, &b]).pop().unwrap_or_default();
            quotient = dense::sub(k, quotient, &algebra.element(inner));
        }
        self.last = Some([unit, quotient.clone()]);
        quotient
    }
}

/// The norm N of a series U that starts with 1, by N'/N = Trace(U'/U).
///
/// That takes a division by each index, so in small characteristic it is done in a cover.
pub struct Norm<K: Field> {
    field: K,
    division: Division<K>,
    traces: Vec<K::Element>,
    covered: Vec<K::Element>,
    /// The index of the last coefficient that is not zero.
    degree: usize,
}

impl<K: Field> Norm<K> {
    pub fn new(k: &K, q: &[K::Element], precision: usize) -> Attempt<Self> {
        let cover = k.cover(precision).ok_or_else(|| out_of_reach(precision))?;
        let division = Division::new(&cover, q, precision);
        Ok(Self { field: k.clone(), division, traces: vec![], covered: vec![k.one()], degree: 0 })
    }

    /// Takes the next coefficient of U, and gives that of tU'/U.
    pub fn next(&mut self, unit: Dense<K>) -> Dense<K> {
        let index = self.covered.len();
        let logarithmic = self.division.next(unit, index as i64);
        let algebra = &self.division.algebra;
        let k = &self.field;
        self.traces.push(algebra.trace(&logarithmic));
        let cover = algebra.field();
        let multiple = cover.dot(self.traces.iter().zip(self.covered.iter().rev()));
        self.covered.push(cover.divide_by_index(&multiple, index));
        if !k.is_zero(&k.project(&self.covered[index])) {
            self.degree = index;
        }
        dense::trimmed(k, logarithmic.iter().map(|c| k.project(c)).collect())
    }

    pub fn polynomial(&self) -> Dense<K> {
        self.covered[..=self.degree].iter().map(|c| self.field.project(c)).collect()
    }

    /// Whether a norm of degree at most `bound`, expanded at a random point, has been seen whole.
    ///
    /// If its coefficient of t^m is not zero, then by Lucas's theorem neither is that of any index
    /// whose digits in base p are at most m's. So the next one would be at the next multiple of a
    /// power of p. One more is awaited, against an accidental zero.
    pub fn is_whole(&self, bound: usize) -> bool {
        let p = self.field.small_characteristic();
        let powers = std::iter::successors(Some(1usize), |power| power.checked_mul(p));
        let next = powers.map(|power| (self.degree / power + 1).saturating_mul(power));
        let last = next.take_while(|&index| index <= bound).last().unwrap_or(0);
        self.traces.len() >= last.max(self.degree + 2).min(bound)
    }
}
