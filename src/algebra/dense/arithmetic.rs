//! Sums, products and division.

use super::Dense;
use crate::algebra::field::Field;
use crate::algebra::transform::Layout;

/// Up to this length a factor or a quotient is handled term by term.
pub(super) fn short<K: Field>(k: &K) -> usize {
    if k.packing().digits == 1 { 16 } else { 4 }
}

pub fn trimmed<K: Field>(k: &K, mut a: Dense<K>) -> Dense<K> {
    while a.last().is_some_and(|c| k.is_zero(c)) {
        a.pop();
    }
    a
}

/// `a` modulo T^length.
pub fn truncated<K: Field>(k: &K, mut a: Dense<K>, length: usize) -> Dense<K> {
    a.truncate(length);
    trimmed(k, a)
}

pub fn constant<K: Field>(k: &K, c: K::Element) -> Dense<K> {
    if k.is_zero(&c) { Vec::new() } else { vec![c] }
}

fn termwise<K: Field>(
    k: &K,
    mut a: Dense<K>,
    b: &[K::Element],
    operation: impl Fn(&K::Element, &K::Element) -> K::Element,
) -> Dense<K> {
    a.resize(a.len().max(b.len()), k.zero());
    a.iter_mut().zip(b).for_each(|(a, b)| *a = operation(a, b));
    trimmed(k, a)
}

pub fn add<K: Field>(k: &K, a: Dense<K>, b: &[K::Element]) -> Dense<K> {
    termwise(k, a, b, |a, b| k.add(a, b))
}

pub fn sub<K: Field>(k: &K, a: Dense<K>, b: &[K::Element]) -> Dense<K> {
    termwise(k, a, b, |a, b| k.sub(a, b))
}

/// a + factor·b.
pub fn add_scaled<K: Field>(
    k: &K,
    mut a: Dense<K>,
    factor: &K::Element,
    b: &[K::Element],
) -> Dense<K> {
    if k.is_zero(factor) {
        return a;
    }
    a.resize(a.len().max(b.len()), k.zero());
    k.add_scaled(&mut a, factor, b);
    trimmed(k, a)
}

pub fn scale<K: Field>(k: &K, factor: &K::Element, a: &[K::Element]) -> Dense<K> {
    add_scaled(k, Vec::new(), factor, a)
}

/// Zero stays zero.
pub fn monic<K: Field>(k: &K, a: &[K::Element]) -> Dense<K> {
    a.last().and_then(|c| k.inverse(c)).map_or_else(Vec::new, |inverse| scale(k, &inverse, a))
}

pub fn derivative<K: Field>(k: &K, a: &[K::Element]) -> Dense<K> {
    trimmed(k, a.iter().zip(0..).skip(1).map(|(c, i)| k.mul(c, &k.integer(i))).collect())
}

pub fn evaluate<K: Field>(k: &K, a: &[K::Element], at: &K::Element) -> K::Element {
    a.iter().rev().fold(k.zero(), |value, c| k.add(&k.mul(&value, at), c))
}

pub fn mul<K: Field>(k: &K, a: &[K::Element], b: &[K::Element]) -> Dense<K> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() {
        return Vec::new();
    }
    let length = a.len() + b.len() - 1;
    if a.len() <= short(k) {
        let coefficient = |i: usize| {
            let first = (i + 1).saturating_sub(b.len());
            k.dot(a[first..].iter().zip(b[..=i - first].iter().rev()))
        };
        return trimmed(k, (0..length).map(coefficient).collect());
    }
    if length > Layout::max_length(k) {
        let (low, high) = b.split_at(b.len() / 2);
        return add(k, [vec![k.zero(); low.len()], mul(k, a, high)].concat(), &mul(k, a, low));
    }
    let layout = Layout::new(k, length, a.len() as f64);
    let product = layout.product(&layout.forward(k, a), &layout.forward(k, b));
    trimmed(k, layout.inverse(k, product, 0..length))
}

/// The inverse modulo T^length of a series that starts with 1, by Newton's iteration.
pub fn series_inverse<K: Field>(k: &K, a: &[K::Element], length: usize) -> Dense<K> {
    if length <= 1 {
        return vec![k.one(); length];
    }
    let half = length.div_ceil(2);
    let mut inverse = series_inverse(k, a, half);
    let product = truncated(k, mul(k, &a[..a.len().min(length)], &inverse), length);
    let correction = mul(k, &inverse, product.get(half..).unwrap_or_default());
    inverse.resize(half, k.zero());
    inverse.extend(correction.iter().take(length - half).map(|c| k.neg(c)));
    trimmed(k, inverse)
}

/// The quotient and the remainder by a monic polynomial.
pub fn divide<K: Field>(k: &K, mut a: Dense<K>, b: &[K::Element]) -> (Dense<K>, Dense<K>) {
    let degree = b.len() - 1;
    let length = a.len().saturating_sub(degree);
    if length.min(degree) <= 4 * short(k) {
        for i in (degree..a.len()).rev() {
            let factor = k.neg(&a[i]);
            k.add_scaled(&mut a[i - degree..i], &factor, &b[..degree]);
        }
        let quotient = a.split_off(degree.min(a.len()));
        return (trimmed(k, quotient), trimmed(k, a));
    }
    let reversed = |a: &[K::Element]| a.iter().rev().take(length).cloned().collect::<Vec<_>>();
    let mut quotient = mul(k, &reversed(&a), &series_inverse(k, &reversed(b), length));
    quotient.resize(length, k.zero());
    quotient.reverse();
    let remainder = sub(k, a, &mul(k, &quotient, b));
    (trimmed(k, quotient), remainder)
}

/// By a monic polynomial.
pub fn quotient<K: Field>(k: &K, a: &[K::Element], b: &[K::Element]) -> Dense<K> {
    divide(k, a.to_vec(), b).0
}

pub fn power<K: Field>(k: &K, a: &[K::Element], exponent: usize) -> Dense<K> {
    (0..exponent).fold(vec![k.one()], |power, _| mul(k, &power, a))
}

/// By a monic polynomial.
pub fn remainder<K: Field>(k: &K, a: &[K::Element], b: &[K::Element]) -> Dense<K> {
    divide(k, a.to_vec(), b).1
}
