//! Squarefree decomposition in any characteristic.

use super::{Dense, derivative, gcd, monic, quotient, sub};
use crate::algebra::field::Field;

/// The pairs (m, q_m) with a = c·∏ q_m^m, by increasing m. Each q_m is monic and not constant.
pub fn squarefree<K: Field>(k: &K, a: &[K::Element]) -> Vec<(usize, Dense<K>)> {
    if a.len() <= 1 {
        return Vec::new();
    }
    let a = monic(k, a);
    let slope = derivative(k, &a);
    let mut rest = gcd(k, &a, &slope);
    let mut factors = Vec::new();
    // Yun's algorithm sorts the roots by their multiplicity modulo p.
    let mut b = quotient(k, &a, &rest);
    let mut c = quotient(k, &slope, &rest);
    let p = k.small_characteristic();
    let mut multiplicity = 1;
    while b.len() > 1 {
        let d = sub(k, c, &derivative(k, &b));
        let factor = gcd(k, &b, &d);
        b = quotient(k, &b, &factor);
        c = quotient(k, &d, &factor);
        if factor.len() > 1 {
            if p < a.len() {
                (1..multiplicity).for_each(|_| rest = quotient(k, &rest, &factor));
            }
            factors.push((multiplicity, factor));
        }
        multiplicity += 1;
    }
    if p >= a.len() {
        return factors;
    }
    let root: Vec<_> = rest.iter().step_by(p).map(|c| k.pth_root(c)).collect();
    let mut merged = Vec::new();
    for (high, mut power) in squarefree(k, &root) {
        for (low, factor) in &mut factors {
            let common = gcd(k, &power, factor);
            power = quotient(k, &power, &common);
            *factor = quotient(k, factor, &common);
            merged.push((p * high + *low, common));
        }
        merged.push((p * high, power));
    }
    for factor in merged {
        factors.insert(factors.partition_point(|known| known.0 < factor.0), factor);
    }
    factors.retain(|factor| factor.1.len() > 1);
    factors
}
