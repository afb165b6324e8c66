//! Euclid's algorithm: GCDs, inverses and norms.

use super::arithmetic::short;
use super::{Dense, add, monic, mul, scale, trimmed};
use crate::algebra::field::Field;

/// The columns of a matrix that takes two polynomials to two later remainders.
type Steps<K> = [[Dense<K>; 2]; 2];

/// Replaces `a` by its remainder. `follow` hears of each step a ← a + factor·T^shift·b.
fn cancel<K: Field>(
    k: &K,
    a: &mut Dense<K>,
    b: &[K::Element],
    mut follow: impl FnMut(&K::Element, usize),
) {
    let Some(inverse) = b.last().and_then(|lead| k.inverse(lead)) else { return };
    let opposite = k.neg(&inverse);
    while a.len() >= b.len() {
        let shift = a.len() - b.len();
        let factor = k.mul(&a[a.len() - 1], &opposite);
        a.pop();
        k.add_scaled(&mut a[shift..], &factor, &b[..b.len() - 1]);
        follow(&factor, shift);
    }
    *a = trimmed(k, std::mem::take(a));
}

/// One division, with the same done to the cofactors that are kept.
fn step<K: Field>(k: &K, pair: &mut [Dense<K>; 2], cofactors: &mut [[Dense<K>; 2]]) {
    let [a, b] = pair;
    cancel(k, a, b, |factor, shift| {
        for [u, v] in cofactors.iter_mut() {
            u.resize(u.len().max(v.len() + shift), k.zero());
            k.add_scaled(&mut u[shift..], factor, v);
        }
    });
    pair.swap(0, 1);
    for [u, v] in cofactors {
        *u = trimmed(k, std::mem::take(u));
        std::mem::swap(u, v);
    }
}

fn apply<K: Field>(k: &K, steps: &Steps<K>, [a, b]: &[Dense<K>; 2]) -> [Dense<K>; 2] {
    [0, 1].map(|row| add(k, mul(k, &steps[0][row], a), &mul(k, &steps[1][row], b)))
}

/// The steps that bring the second of the pair down to half the degree of the first.
fn half_gcd<K: Field>(k: &K, mut pair: [Dense<K>; 2]) -> Steps<K> {
    let half = pair[0].len() / 2;
    let mut steps = [[vec![k.one()], Vec::new()], [Vec::new(), vec![k.one()]]];
    if pair[0].len() <= 4 * short(k) {
        while pair[1].len() > half {
            step(k, &mut pair, &mut steps);
        }
        return steps;
    }
    let above = |pair: &[Dense<K>; 2], cut: usize| {
        [0, 1].map(|i| pair[i].get(cut..).unwrap_or_default().to_vec())
    };
    if pair[1].len() > half {
        steps = half_gcd(k, above(&pair, half));
        pair = apply(k, &steps, &pair);
    }
    if pair[1].len() > half {
        step(k, &mut pair, &mut steps);
    }
    if pair[1].len() > half {
        let rest = half_gcd(k, above(&pair, 2 * half + 1 - pair[0].len()));
        steps = [0, 1].map(|column| apply(k, &rest, &steps[column]));
    }
    steps
}

/// Runs the algorithm to its end, where the pair is a GCD and zero.
fn run<K: Field>(k: &K, pair: &mut [Dense<K>; 2], cofactors: &mut [[Dense<K>; 2]]) {
    while !pair[1].is_empty() {
        step(k, pair, cofactors);
        if pair[1].len() > 24 * short(k) {
            let steps = half_gcd(k, pair.clone());
            for pair in cofactors.iter_mut().chain([&mut *pair]) {
                *pair = apply(k, &steps, pair);
            }
        }
    }
}

/// Monic, unless both are zero.
pub fn gcd<K: Field>(k: &K, a: &[K::Element], b: &[K::Element]) -> Dense<K> {
    if a.len() == 1 || b.len() == 1 {
        return vec![k.one()];
    }
    let mut pair = [a.to_vec(), b.to_vec()];
    run(k, &mut pair, &mut []);
    monic(k, &pair[0])
}

/// The inverse of `a` modulo `q`, or else their monic common factor.
pub fn inverse_modulo<K: Field>(
    k: &K,
    a: &[K::Element],
    q: &[K::Element],
) -> Result<Dense<K>, Dense<K>> {
    let mut pair = [q.to_vec(), a.to_vec()];
    let mut cofactors = [[Vec::new(), vec![k.one()]]];
    run(k, &mut pair, &mut cofactors);
    let unit = (pair[0].len() == 1).then(|| k.inverse(&pair[0][0])).flatten();
    unit.map(|unit| scale(k, &unit, &cofactors[0][0])).ok_or_else(|| monic(k, &pair[0]))
}

/// The product of the values of `a` at the roots of the monic `q`.
pub fn norm<K: Field>(k: &K, a: &[K::Element], q: &[K::Element]) -> K::Element {
    let power = |c: &K::Element, exponent: usize| (0..exponent).fold(k.one(), |p, _| k.mul(&p, c));
    let mut f = q.to_vec();
    let mut g = a.to_vec();
    let mut result = k.one();
    // Res(f, g) = ±lc(g)^(deg f - deg r)·Res(g, r), where r is the remainder of f by g.
    while let Some(lead) = g.last() {
        let degree = f.len() - 1;
        if g.len() == 1 {
            return k.mul(&result, &power(lead, degree));
        }
        cancel(k, &mut f, &g, |_, _| ());
        result = k.mul(&result, &power(lead, degree - f.len().saturating_sub(1)));
        if degree % 2 == 1 && g.len() % 2 == 0 {
            result = k.neg(&result);
        }
        std::mem::swap(&mut f, &mut g);
    }
    if q.len() == 1 { k.one() } else { k.zero() }
}
