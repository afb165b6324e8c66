//! The algebra K[T]/(q): functions on the roots of q.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::arithmetic::short;
use super::{
    Dense, add_scaled, derivative, divide, inverse_modulo, mul, series_inverse, sub, trimmed,
};
use crate::algebra::field::Field;
use crate::algebra::transform::{Layout, Load, Relaxed, Spectrum};

/// Bounds on the weights of the products in one sum.
#[derive(Clone, Copy)]
pub struct Weights {
    /// On the sum of their sizes.
    pub total: usize,
    /// On the sum of their squares. The square of a series counts twice, as it has each term twice.
    pub squares: usize,
}

impl Weights {
    /// For so many products with weight 1.
    pub fn units(count: usize) -> Self {
        Self { total: count, squares: count }
    }

    pub fn max(self, other: Self) -> Self {
        Self { total: self.total.max(other.total), squares: self.squares.max(other.squares) }
    }
}

/// An element is a polynomial of lower degree than the monic q.
pub struct Quotient<K: Field> {
    field: K,
    q: Dense<K>,
    /// The weights of the products in one sum, and the precision of the series in it.
    load: (Weights, usize),
    layout: OnceLock<Layout>,
    /// T^(2D - 2) divided by q, and q without its leading term.
    barrett: OnceLock<[Spectrum; 2]>,
    /// The traces of 1, T, …, T^(2D - 2).
    power_sums: OnceLock<Dense<K>>,
    power_sum_halves: OnceLock<[Spectrum; 2]>,
}

impl<K: Field> Quotient<K> {
    pub fn new(field: &K, q: Dense<K>) -> Self {
        Self::for_series(field, q, Weights::units(1), 1)
    }

    /// With spectra that hold sums with these weights of products of series over the algebra.
    pub fn for_series(field: &K, q: Dense<K>, weights: Weights, precision: usize) -> Self {
        Self {
            field: field.clone(),
            q,
            load: (weights.max(Weights::units(2)), precision),
            layout: OnceLock::new(),
            barrett: OnceLock::new(),
            power_sums: OnceLock::new(),
            power_sum_halves: OnceLock::new(),
        }
    }

    pub fn field(&self) -> &K {
        &self.field
    }

    pub fn modulus(&self) -> &[K::Element] {
        &self.q
    }

    pub fn degree(&self) -> usize {
        self.q.len() - 1
    }

    /// Whether one product is worth a task of its own.
    pub fn is_large(&self) -> bool {
        self.degree() * self.field.packing().digits >= 100
    }

    /// The class of T.
    pub fn variable(&self) -> Dense<K> {
        self.reduce(vec![self.field.zero(), self.field.one()])
    }

    pub fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| {
            let (weights, precision) = self.load;
            // The digits of a long series at random points have random signs. By Hoeffding's
            // inequality their products then add up to far less than the worst case.
            let count = (self.degree() * precision) as f64;
            let terms = count.min(16.0 * count.sqrt()).max(2.0 * self.degree() as f64);
            let length = 2 * self.degree().max(1) - 1;
            let rows = Relaxed::rows(precision);
            let energy = (precision > 1).then_some(count * weights.squares as f64);
            Layout::with_rows(
                &self.field,
                length,
                Load { terms: terms * weights.total as f64, energy },
                rows,
            )
        })
    }

    fn is_quick(&self, a: &[K::Element]) -> bool {
        self.degree() > short(&self.field)
            && (self.degree() + 3..2 * self.degree()).contains(&a.len())
    }

    fn barrett(&self) -> &[Spectrum; 2] {
        self.barrett.get_or_init(|| {
            let k = &self.field;
            let degree = self.degree();
            let reversed: Vec<_> = self.q.iter().rev().cloned().collect();
            let mut reciprocal = series_inverse(k, &reversed, degree - 1);
            reciprocal.resize(degree - 1, k.zero());
            reciprocal.reverse();
            [self.spectrum(&reciprocal), self.spectrum(&self.q[..degree])]
        })
    }

    /// The quotient by q.
    pub fn quotient(&self, a: &[K::Element]) -> Dense<K> {
        if !self.is_quick(a) {
            return divide(&self.field, a.to_vec(), &self.q).0;
        }
        let layout = self.layout();
        let degree = self.degree();
        let scaled = layout.product(&self.spectrum(&a[degree..]), &self.barrett()[0]);
        layout.inverse(&self.field, scaled, degree - 2..2 * degree - 3)
    }

    pub fn reduce(&self, mut a: Dense<K>) -> Dense<K> {
        let k = &self.field;
        let degree = self.degree();
        if !self.is_quick(&a) {
            return divide(k, a, &self.q).1;
        }
        let taken = self.layout().product(&self.spectrum(&self.quotient(&a)), &self.barrett()[1]);
        a.truncate(degree);
        sub(k, a, &self.layout().inverse(k, taken, 0..degree))
    }

    pub fn spectrum(&self, a: &[K::Element]) -> Spectrum {
        self.layout().forward(&self.field, a)
    }

    /// The element that a sum of products of spectra stands for.
    pub fn element(&self, sum: Spectrum) -> Dense<K> {
        if sum.is_zero() {
            return Vec::new();
        }
        let product = self.layout().inverse(&self.field, sum, 0..2 * self.degree() - 1);
        self.reduce(trimmed(&self.field, product))
    }

    pub fn mul(&self, a: &[K::Element], b: &[K::Element]) -> Dense<K> {
        self.reduce(mul(&self.field, a, b))
    }

    /// The product with an element that is used often enough to keep its spectrum.
    pub fn times(&self, a: &[K::Element], b: &Spectrum) -> Dense<K> {
        self.element(self.layout().product(&self.spectrum(a), b))
    }

    pub fn pow(&self, a: &[K::Element], exponent: &BigUint) -> Dense<K> {
        (0..exponent.bits()).rev().fold(self.reduce(vec![self.field.one()]), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// The inverse, or else the factor of q on whose roots `a` vanishes.
    pub fn inverse(&self, a: &[K::Element]) -> Result<Dense<K>, Dense<K>> {
        inverse_modulo(&self.field, a, &self.q)
    }

    /// In characteristic p, for a squarefree q.
    ///
    /// The p-th power of the root is the one polynomial modulo q^p that is `a` modulo q and has the
    /// derivative 0. Each step clears that derivative modulo one more power of q.
    pub fn pth_root(&self, a: &[K::Element]) -> Dense<K> {
        let k = &self.field;
        let p = k.small_characteristic();
        let inverse = self.inverse(&derivative(k, &self.q)).unwrap_or_default();
        let mut power = a.to_vec();
        let mut modulus = vec![k.one()];
        for j in 1..p {
            let error = self.reduce(divide(k, derivative(k, &power), &modulus).0);
            modulus = mul(k, &modulus, &self.q);
            let step = mul(k, &self.mul(&error, &inverse), &modulus);
            power = add_scaled(k, power, &k.divide_by_index(&k.integer(-1), j), &step);
        }
        power.iter().step_by(p).map(|c| k.pth_root(c)).collect()
    }

    fn power_sums(&self) -> &[K::Element] {
        self.power_sums.get_or_init(|| {
            let k = &self.field;
            let length = 2 * self.degree();
            let mut slope = derivative(k, &self.q);
            slope.resize(self.degree(), k.zero());
            slope.reverse();
            let reversed: Vec<_> = self.q.iter().rev().cloned().collect();
            let mut sums = mul(k, &slope, &series_inverse(k, &reversed, length));
            sums.resize(length, k.zero());
            sums
        })
    }

    /// The sum of the values of `a`.
    pub fn trace(&self, a: &[K::Element]) -> K::Element {
        self.field.dot(a.iter().zip(self.power_sums()))
    }

    /// The traces of a, aT, …, aT^(D - 1). Their dot product with b is the trace of ab.
    pub fn dual(&self, a: &[K::Element]) -> Vec<K::Element> {
        let k = &self.field;
        let degree = self.degree();
        let sums = self.power_sums();
        if degree <= 2 * short(k) {
            return (0..degree).map(|i| k.dot(a.iter().zip(&sums[i..]))).collect();
        }
        let halves = || [self.spectrum(&sums[..degree]), self.spectrum(&sums[degree..])];
        let [low, high] = self.power_sum_halves.get_or_init(halves);
        let mut reversed = a.to_vec();
        reversed.resize(degree, k.zero());
        reversed.reverse();
        let layout = self.layout();
        let reversed = self.spectrum(&reversed);
        let mut dual =
            layout.inverse(k, layout.product(&reversed, low), degree - 1..2 * degree - 1);
        let rest = layout.inverse(k, layout.product(&reversed, high), 0..degree - 1);
        dual[1..].iter_mut().zip(&rest).for_each(|(sum, term)| *sum = k.add(sum, term));
        dual
    }
}
