//! The coordinates of points, from nothing but the values of forms at them.
//!
//! If y is a function on the points and t their parameter, the values of t + λy and of t + μy have
//! members that belong to the same point for one value of y alone, provided that λ and μ are generic.
//!
//! So y is the common root of two polynomials over K[T]/(q), and Euclid's algorithm ends in one of
//! degree 1. A slope of 0 is `Miss::Vanishes`. Slopes that match a point with two values leave a
//! higher degree, which is `Miss::Coincides`.

use super::{Attempt, Miss, Points, Space};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;

/// A polynomial in y over the algebra of the points, lowest coefficient first.
type Relation<K> = Vec<Dense<K>>;

/// A slope λ, and a monic polynomial among whose roots are the values of t + λy.
pub type Sheared<K> = (<K as Field>::Element, Dense<K>);

/// The points at the roots of q, from two shears for each coordinate.
pub fn points_from_values<K: Field>(
    space: &Space<K>,
    q: &[K::Element],
    shears: &[[Sheared<K>; 2]],
) -> Attempt<Points<K>> {
    let k = &space.field;
    let algebra = Quotient::new(k, q.to_vec());
    let coordinate = |pair: &[Sheared<K>; 2]| {
        if pair.iter().any(|(slope, _)| k.is_zero(slope)) {
            return Err(Miss::Vanishes.into());
        }
        let relations = pair.each_ref().map(|(slope, values)| relation(&algebra, values, slope));
        common_root(space, q, relations)
    };
    Ok(Points {
        q: q.to_vec(),
        coordinates: shears.iter().map(coordinate).collect::<Attempt<_>>()?,
    })
}

/// `values` at t + slope·y, by Horner's scheme.
fn relation<K: Field>(
    algebra: &Quotient<K>,
    values: &[K::Element],
    slope: &K::Element,
) -> Relation<K> {
    let k = algebra.field();
    let offset = [k.zero(), k.one()];
    let mut relation = Relation::<K>::new();
    for c in values.iter().rev() {
        let mut carried = dense::constant(k, c.clone());
        for entry in &mut relation {
            let next = dense::scale(k, slope, entry);
            *entry = dense::add(k, algebra.mul(entry, &offset), &carried);
            carried = next;
        }
        relation.push(carried);
    }
    relation
}

/// The one common root of two polynomials over K[T]/(q), of which the first has a unit in the lead.
/// Euclid's algorithm runs on each factor of q apart where it meets a zero divisor.
fn common_root<K: Field>(
    space: &Space<K>,
    q: &[K::Element],
    [mut a, mut b]: [Relation<K>; 2],
) -> Attempt<Dense<K>> {
    let k = &space.field;
    let algebra = Quotient::new(&space.field, q.to_vec());
    a.iter_mut().chain(&mut b).for_each(|entry| *entry = algebra.reduce(std::mem::take(entry)));
    loop {
        space.check()?;
        while b.pop_if(|lead| lead.is_empty()).is_some() {}
        let Some((lead, tail)) = b.split_last() else { break };
        let inverse = match algebra.inverse(lead) {
            Ok(inverse) => inverse,
            Err(factor) => {
                // Solve on both factors, and join the roots by the Chinese remainder theorem.
                let other = Quotient::new(k, dense::quotient(k, q, &factor));
                let here = common_root(space, &factor, [a.clone(), b.clone()])?;
                let gap = dense::sub(k, common_root(space, other.modulus(), [a, b])?, &here);
                let scale =
                    other.inverse(&other.reduce(factor.clone())).or(Err(Miss::Coincides))?;
                return Ok(dense::add(k, dense::mul(k, &other.mul(&gap, &scale), &factor), &here));
            }
        };
        while let Some(top) = (a.len() > tail.len()).then(|| a.pop()).flatten() {
            let factor = algebra.mul(&top, &inverse);
            let start = a.len() - tail.len();
            for (entry, other) in a[start..].iter_mut().zip(tail) {
                *entry = dense::sub(k, std::mem::take(entry), &algebra.mul(&factor, other));
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    let [constant, lead] = &a[..] else { return Err(Miss::Coincides.into()) };
    let inverse = algebra.inverse(lead).or(Err(Miss::Coincides))?;
    Ok(dense::sub(k, Vec::new(), &algebra.mul(constant, &inverse)))
}
