//! Finding the loci of a reduction, and which lie in which.

use super::locus::{Carrier, Locus, Stray, Unanswered};
use super::{Reducer, ReductionDraw};
use crate::algebra::chow::ChowForm;
use crate::algebra::dense;
use crate::algebra::dense::Dense;
use crate::algebra::field::Field;
use crate::algebra::sparse::Polynomial;
use crate::decompose::Slot;
use crate::describe::{Coverage, Defining, Sketch, Subject, chow_form};
use crate::diagnose::lineage::Member;
use crate::geometry::{Attempt, Points, Set};
use crate::trace::StoredForm;

impl<K: Field> Reducer<'_, K> {
    /// The finite part of a member's reduction, with the multiplicities. Each locus lies in the
    /// modular value at `home`, or shares no component with it.
    pub fn finite_loci(&self, member: &Member, home: Slot) -> Attempt<Vec<(usize, Locus<K>)>> {
        self.lifted.loci.get_or_try((member.id, Some(home)), || {
            let k = self.field();
            let limit = self.finite_part(member)?;
            let own = self.modular(home).within(k, &limit);
            let carried = self.carried(member.id.0)?.map_or_else(Set::empty, |cycle| cycle.held);
            let held = own.joined(k, &carried.within(k, &limit));
            let mut loci = Vec::new();
            for (multiplicity, q) in dense::squarefree(k, &limit) {
                let class = held.within(k, &q);
                let rest = dense::quotient(k, &q, &class.q(k));
                let own_q = own.q(k);
                let mut parts = class
                    .split(k, |_| own_q.clone())
                    .map(|set| Locus::of_set(&self.space, set))
                    .to_vec();
                parts.push(Locus::of_stray(Stray::finite(member, multiplicity, rest, class)));
                parts.retain(|locus| locus.degree() > 0);
                loci.extend(parts.into_iter().map(|locus| (multiplicity, locus)));
            }
            Ok(loci)
        })
    }

    /// The witness points. At infinity they are those of the cone over the locus.
    pub fn points(&self, locus: &Locus<K>) -> Attempt<Vec<Points<K>>> {
        let k = self.field();
        Ok(match &locus.carrier {
            Carrier::Held(set) => {
                set.within(k, &locus.q).pieces.iter().map(|piece| piece.points().clone()).collect()
            }
            Carrier::Stray(stray) => vec![self.stray_points(stray)?.restrict(k, &locus.q)],
        })
    }

    /// The locus in regular pieces.
    fn set(&self, locus: &Locus<K>) -> Attempt<Set<K>> {
        match &locus.carrier {
            Carrier::Held(set) => set.within(self.field(), &locus.q).regular(&self.space),
            Carrier::Stray(stray) => Ok(self.stray_set(stray)?.within(self.field(), &locus.q)),
        }
    }

    /// A polynomial that has each point of `locus` as a root as often as `host` passes through it.
    /// Both are finite, or both at infinity.
    fn passages(&self, host: &Locus<K>, locus: &Locus<K>) -> Attempt<Dense<K>> {
        let k = self.field();
        if host.dimension < locus.dimension || host.degree() == 0 || locus.degree() == 0 {
            return Ok(vec![k.one()]);
        }
        if host.dimension == locus.dimension {
            return Ok(dense::gcd(k, &host.q, &locus.q));
        }
        let mut last = self.lifted.run.frame[self.hyperplanes(host.dimension)].clone();
        if host.is_at_infinity() {
            last = last.through_origin(k);
        }
        let mut product = vec![k.one()];
        let set = self.set(host)?;
        for points in self.points(locus)? {
            for piece in &set.pieces {
                product = dense::mul(k, &product, &piece.passages(&self.space, &points, &last)?);
            }
        }
        Ok(product)
    }

    /// The components of `locus` that lie in `host`, and the others.
    pub fn inside(&self, host: &Locus<K>, locus: &Locus<K>) -> Attempt<[Locus<K>; 2]> {
        Ok(locus.split(self.field(), &self.passages(host, locus)?))
    }

    /// How often `host` passes through `locus`.
    pub fn order(&self, host: &Locus<K>, locus: &Locus<K>) -> Result<usize, Unanswered<K>> {
        match &dense::squarefree(self.field(), &self.passages(host, locus)?)[..] {
            [] => Ok(0),
            [(order, q)] if *q == locus.q => Ok(*order),
            [(_, q), ..] => Err(Unanswered::Uneven(q.clone())),
        }
    }

    /// Whether it takes no samples of a large set to see all of a locus.
    pub fn is_within_reach(&self, locus: &Locus<K>) -> bool {
        let lineage = self.setting.lineage;
        match &locus.carrier {
            Carrier::Held(_) => true,
            Carrier::Stray(stray) => {
                locus.dimension == 0 || stray.member.sketch.degree <= lineage.max_degree
            }
        }
    }

    /// The components of a finite locus that are irreducible over F_p, or else the locus whole.
    pub fn components(&self, locus: &Locus<K>) -> Attempt<Vec<Locus<K>>> {
        if locus.degree() <= 1 || !self.is_within_reach(locus) {
            return Ok(Vec::from_iter((locus.degree() > 0).then(|| locus.clone())));
        }
        let parts = self
            .set(locus)?
            .components(&self.space, &self.lifted.dice(ReductionDraw::Components))?;
        Ok(parts.into_iter().map(|set| Locus::of_set(&self.space, set)).collect())
    }

    /// For a finite locus that is within reach.
    pub fn subject(&self, locus: &Locus<K>) -> Attempt<Subject<'_, K>> {
        let dice = self.lifted.dice(ReductionDraw::Description);
        Subject::modular(self.space.clone(), &self.set(locus)?, self.setting.prime, dice)
    }

    /// The Chow form of a finite locus with this sketch, if it has equations and is small.
    pub fn form(
        &self,
        locus: &Locus<K>,
        sketch: &Sketch,
        max_terms: u64,
    ) -> Attempt<Option<ChowForm>> {
        if !sketch.equations.complete || max_terms == 0 {
            return Ok(None);
        }
        Ok(match chow_form(&self.subject(locus)?, &sketch.equations, max_terms)? {
            StoredForm::Expanded(form) => Some(form),
            StoredForm::TooLarge { .. } => None,
        })
    }

    /// A finite locus with its equations, where it is small.
    pub fn sketch(&self, locus: &Locus<K>) -> Attempt<Sketch> {
        let is_point = (locus.dimension, locus.degree()) == (0, 1);
        let is_small = locus.degree() <= self.setting.lineage.max_degree;
        if !(is_point || is_small && self.is_within_reach(locus)) {
            return Ok(Sketch::bare(locus.dimension, locus.degree()));
        }
        if is_point {
            return Ok(Sketch::modular(&self.space, &self.set(locus)?));
        }
        let context = Defining { solved: &[], coverage: Coverage::Part };
        let mut sketch = Sketch::full(&self.subject(locus)?, &context)?;
        // Modulo 2, x + 1 would be read out as x = -1.
        if self.field().small_characteristic() == 2 {
            for f in &mut sketch.equations.polynomials {
                if f.terms().last().is_some_and(|term| term.0.is_one()) {
                    *f = &*f - &Polynomial::constant(2);
                }
            }
        }
        Ok(sketch)
    }
}
