//! The reduction of any set, without its Chow form.
//!
//! The Chow form over Q at hyperplanes over Z[ζ], with T less one more form as its last row, is a
//! polynomial in T. Made primitive and reduced, it is the *limit*: its roots are the values of that
//! form at the points which the slice falls onto. It is found modulo many primes l, at each root of
//! unity there. It must not be made monic before it is reduced, since an escape puts p in its lead.

use std::sync::Arc;

use num_bigint::BigInt;

use super::cycle::ConjugateSlice;
use super::integral::IntegralForm;
use super::{Reducer, Setting};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::{Field, PrimeField, Word};
use crate::algebra::integer::without_content;
use crate::diagnose::lineage::Member;
use crate::geometry::{Attempt, Miss, Points, Set, Space, characteristic_polynomial};

/// Where a set is sliced, and what is measured there.
pub(super) struct Gauge<'a> {
    pub hyperplanes: &'a [IntegralForm],
    /// Whether they are those of the run. The same slices are then often measured again.
    pub is_on_the_frame: bool,
    pub forms: &'a [IntegralForm],
    /// A form to divide the others by. Then the points that leave for infinity are seen too.
    pub chart: Option<&'a IntegralForm>,
}

impl<K: Field> Reducer<'_, K> {
    /// The monic limit for each form.
    pub(super) fn limits(&self, member: &Member, gauge: &Gauge) -> Attempt<Vec<Dense<K>>> {
        let k = self.field();
        let order = self.lifted.order;
        let Setting { lineage, budget, .. } = self.setting;
        let runs = lineage.with_roots(order);
        let exact =
            lineage.sliced(member, budget)?.reconstruct(&runs, budget, &|space, set, _| {
                let slice = || conjugate_slices(space, &set, order, gauge.hyperplanes);
                let slices = match gauge.is_on_the_frame && member.sketch.dimension > 0 {
                    true => {
                        self.lifted.slices.get_or_try((member.id, space.field.modulus()), slice)
                    }
                    false => slice(),
                };
                digits(space, &slices?, gauge)
            })?;
        let digits = without_content(&exact.numerators);
        let element = |digits: &[BigInt]| {
            let residues: Vec<_> = digits.iter().map(|c| k.embed(&k.base().residue(c))).collect();
            dense::evaluate(k, &residues, &k.generator())
        };
        let limit = |digits: &[BigInt]| {
            let limit = dense::trimmed(k, digits.chunks(order as usize - 1).map(element).collect());
            if limit.is_empty() { Err(Miss::Vanishes.into()) } else { Ok(dense::monic(k, &limit)) }
        };
        digits.chunks(digits.len() / gauge.forms.len()).map(limit).collect()
    }
}

/// One for each root of unity of this order but 1.
fn conjugate_slices(
    space: &Space<Word>,
    set: &Set<Word>,
    order: u64,
    hyperplanes: &[IntegralForm],
) -> Attempt<Arc<[ConjugateSlice]>> {
    let l = &space.field;
    let at = |root: &u64| Vec::from_iter(hyperplanes.iter().map(|h| h.at(l, root)));
    let lists: Vec<_> = roots_of_unity(l, order)[1..].iter().map(at).collect();
    let mut slices =
        Vec::from_iter(lists.iter().map(|_| ConjugateSlice { points: Vec::new(), scale: 1 }));
    for piece in &set.pieces {
        for (slice, (witness, scale)) in slices.iter_mut().zip(piece.moved_to_each(space, &lists)?)
        {
            slice.points.push(witness.points);
            slice.scale = l.mul(&slice.scale, &scale);
        }
    }
    Ok(slices.into())
}

/// For each form, each coefficient in T and each power of ζ, a residue. The scale is the run's own,
/// so the last that is not 0 is made 1, and its place comes first.
fn digits(
    space: &Space<Word>,
    slices: &[ConjugateSlice],
    gauge: &Gauge,
) -> Attempt<(usize, Vec<u64>)> {
    let l = &space.field;
    let width = slices.len();
    let roots = roots_of_unity(l, width as u64 + 1);
    let degree: usize = slices[0].points.iter().map(Points::degree).sum();
    // The inverse Fourier transform, with 0 for the value at 1.
    let mut sums = vec![vec![0; width + 1]; gauge.forms.len() * (degree + 1)];
    for j in 1..=width {
        let inverse = |i: usize| roots[i * (width + 1 - j) % (width + 1)];
        let inverses: Vec<_> = (0..=width).map(inverse).collect();
        let values = chow_polynomials(space, &slices[j - 1], gauge, roots[j])?.concat();
        for (sum, value) in sums.iter_mut().zip(&values) {
            l.add_scaled(sum, value, &inverses);
        }
    }
    let reduced = sums.iter().flat_map(|sum| sum[..width].iter().map(|c| l.sub(c, &sum[width])));
    let digits: Vec<_> = reduced.collect();
    let last = digits.iter().rposition(|&digit| digit != 0).ok_or(Miss::Vanishes)?;
    let scale = l.inverse(&digits[last]).ok_or(Miss::Vanishes)?;
    Ok((last, digits.iter().map(|digit| l.mul(digit, &scale)).collect()))
}

/// The Chow form for each form of the gauge, at one root of unity and up to a factor that depends
/// on neither.
fn chow_polynomials(
    space: &Space<Word>,
    slice: &ConjugateSlice,
    gauge: &Gauge,
    root: u64,
) -> Attempt<Vec<Dense<Word>>> {
    let l = &space.field;
    let mut forms: Vec<_> = gauge.forms.iter().map(|form| form.at(l, &root)).collect();
    let mut parts = slice.points.clone();
    let mut scale = slice.scale;
    if let Some(chart) = gauge.chart {
        forms.iter_mut().for_each(|form| form.0.insert(0, 0));
        for points in &mut parts {
            let divisor = points.value(l, &chart.at(l, &root));
            scale = l.mul(&scale, &dense::norm(l, &divisor, &points.q));
            *points = homogeneous_over(l, points, &divisor)?;
        }
    }
    let mut products = vec![vec![scale]; forms.len()];
    for points in &parts {
        for (product, form) in products.iter_mut().zip(&forms) {
            *product = dense::mul(l, product, &characteristic_polynomial(space, points, form)?);
        }
    }
    Ok(products)
}

/// The points (1, x_1, .., x_n) / divisor.
fn homogeneous_over(l: &Word, points: &Points<Word>, divisor: &[u64]) -> Attempt<Points<Word>> {
    let algebra = Quotient::new(l, points.q.clone());
    let inverse = algebra.inverse(divisor).or(Err(Miss::Vanishes))?;
    let mut coordinates = vec![inverse.clone()];
    coordinates.extend(points.coordinates.iter().map(|x| algebra.mul(x, &inverse)));
    Ok(Points { q: points.q.clone(), coordinates })
}

/// The powers of an element of prime order.
fn roots_of_unity(l: &Word, order: u64) -> Vec<u64> {
    let mut candidates = (2..).map(|a| l.power(a, (l.modulus() - 1) / order));
    let root = candidates.find(|&root| root != 1).unwrap_or(1);
    (0..order).map(|exponent| l.power(root, exponent)).collect()
}
