//! Which witness points lie on one component, by the trace test (Sasaki, 1993).
//!
//! Move a hyperplane parallel to itself, by t. Summed over all points of a component, the a-th power
//! of a linear form is a polynomial in t of degree at most a. So the components are among the
//! combinations of points for which the later coefficients cancel. In characteristic p others may
//! cancel too, so the answer can be too fine, and the caller checks it.
//!
//! That is also all that a special form can do: every true component passes for any form.

use super::lift::{Lift, Probe};
use super::norm::series_product;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::echelon::Echelon;
use crate::algebra::field::Field;
use crate::geometry::{Attempt, LinearForm};

impl<K: Field> Germ<'_, K> {
    /// The products of those `factors` of q that pass the test together, for a form's powers up to
    /// `powers`. Nothing if the combinations that pass are no partition.
    pub fn groups(
        &self,
        factors: &[Dense<K>],
        form: &LinearForm<K>,
        powers: usize,
    ) -> Attempt<Option<Vec<Dense<K>>>> {
        let k = &self.space.field;
        // Each coefficient gives as many conditions as the field's degree, and there is one unknown
        // for each factor. Three more are for conditions that turn out dependent.
        let precision = powers * (factors.len().div_ceil(k.degree()) + 3);
        let series = self.along_parallels(form, precision)?;
        let algebras: Vec<_> = factors.iter().map(|q| Quotient::new(k, q.clone())).collect();
        let mut conditions = Echelon::new(k.base());
        let mut power = series.clone();
        for exponent in 1..=powers {
            if exponent > 1 {
                power = series_product(self.space, &self.witness.points.q, &power, &series)?;
            }
            for coefficient in &power[exponent + 1..] {
                let trace =
                    |algebra: &Quotient<K>| algebra.trace(&algebra.reduce(coefficient.clone()));
                let traces: Vec<_> = algebras.iter().map(trace).collect();
                for digit in 0..k.degree() {
                    conditions.insert(traces.iter().map(|t| k.coordinate(t, digit)).collect());
                }
            }
        }

        // In a partition, each row says that its pivot goes with exactly one free column.
        let base = k.base();
        let mut groups = factors.to_vec();
        for (pivot, row) in conditions.reduced() {
            let others: Vec<_> =
                (pivot + 1..row.len()).filter(|&j| !base.is_zero(&row[j])).collect();
            let [leader] = others[..] else { return Ok(None) };
            if row[leader] != base.integer(-1) {
                return Ok(None);
            }
            let member = std::mem::take(&mut groups[pivot]);
            groups[leader] = dense::mul(k, &groups[leader], &member);
        }
        groups.retain(|group| !group.is_empty());
        Ok(Some(groups))
    }

    /// The coefficients of a form up to t^precision, as the last hyperplane takes the value t.
    fn along_parallels(&self, form: &LinearForm<K>, precision: usize) -> Attempt<Vec<Dense<K>>> {
        let pencil = Pencil::releasing(&self.space.field, self.dimension(), self.dimension() - 1);
        let mut lift = Lift::new(self, Probe::Form(form), precision, precision)?;
        let mut series = vec![lift.start(), lift.advance(&pencil.speeds)?.1];
        while series.len() <= precision {
            series.push(lift.advance(&[])?.1);
        }
        Ok(series)
    }
}
