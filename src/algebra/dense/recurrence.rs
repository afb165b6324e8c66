//! The algorithm of Berlekamp and Massey.

use super::Dense;
use crate::algebra::field::Field;

/// The monic polynomial of the shortest linear recurrence that a sequence satisfies.
pub fn minimal_polynomial<K: Field>(k: &K, sequence: &[K::Element]) -> Dense<K> {
    let mut current = vec![k.one()];
    let mut previous = vec![k.one()];
    let mut order = 0;
    let mut gap = 1;
    let mut scale = k.integer(-1);
    for i in 0..sequence.len() {
        let error = k.dot(current.iter().zip(sequence[..=i].iter().rev()));
        if !k.is_zero(&error) {
            let before = (2 * order <= i).then(|| current.clone());
            current.resize(current.len().max(previous.len() + gap), k.zero());
            k.add_scaled(&mut current[gap..], &k.mul(&error, &scale), &previous);
            if let Some((before, inverse)) = before.and_then(|b| Some((b, k.inverse(&error)?))) {
                previous = before;
                order = i + 1 - order;
                gap = 0;
                scale = k.neg(&inverse);
            }
        }
        gap += 1;
    }
    current.resize(order + 1, k.zero());
    current.reverse();
    current
}
