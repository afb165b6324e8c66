//! Components of a reduction that no modular run holds: those at infinity, and most that are
//! swallowed.
//!
//! Their points come from the limits for 2n further forms, and their equations from such points on
//! further hyperplanes. A set at infinity is held as the cone over it, which has one dimension more
//! and lies on one more hyperplane, where the chart's form is 1.

use std::sync::Arc;

use super::integral::IntegralForm;
use super::limit::Gauge;
use super::locus::{Locus, Stray};
use super::{Reducer, ReductionDraw};
use crate::algebra::dense::{self, Dense};
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::describe::Defining;
use crate::diagnose::lineage::Member;
use crate::geometry::{
    Attempt, Ideal, LinearForm, Miss, Piece, Points, Pool, Set, Witness, points_from_values,
    singular_factor, unless_missed,
};

/// The hyperplanes of one round of samples, and the forms that are measured on them.
struct SampleRound {
    hyperplanes: Vec<IntegralForm>,
    /// The parameter, then twice with each coefficient drawn anew, the constant first.
    forms: Vec<IntegralForm>,
}

impl<K: Field> Reducer<'_, K> {
    /// The part of a member's reduction at infinity, with the multiplicities.
    pub fn infinite_loci(&self, member: &Member) -> Attempt<Vec<(usize, Locus<K>)>> {
        self.lifted.loci.get_or_try((member.id, None), || {
            let k = self.field();
            let limit = self.own_limit(member, true, 0)?;
            if limit.len() + self.finite_part(member)?.len() != member.sketch.degree + 2 {
                return Err(Miss::Coincides.into());
            }
            let locus = |(multiplicity, q)| {
                let finite = Stray::finite(member, multiplicity, q, Set::empty());
                (multiplicity, Locus::of_stray(Stray { at_infinity: true, ..finite }))
            };
            Ok(dense::squarefree(k, &limit).into_iter().map(locus).collect())
        })
    }

    /// Round 0 is on the hyperplanes of the run.
    fn round(&self, dimension: usize, number: usize) -> SampleRound {
        let k = self.field();
        let n = self.space.dimension;
        let count = self.hyperplanes(dimension);
        let mut dice = self.lifted.dice(ReductionDraw::Samples).fork(number as u64);
        let mut hyperplanes = self.lifted.frame[..count].to_vec();
        if number > 0 {
            hyperplanes = IntegralForm::frame(k, self.lifted.order, n, count, &mut dice);
        }
        let parameter = &self.lifted.frame[count];
        let mut forms = vec![parameter.clone()];
        forms.extend((0..2 * n + 2).map(|index| parameter.redrawn(k, index / 2, &mut dice)));
        SampleRound { hyperplanes, forms }
    }

    fn sample(
        &self,
        member: &Member,
        at_infinity: bool,
        number: usize,
    ) -> Attempt<Arc<[Dense<K>]>> {
        self.lifted.samples.get_or_try((member.id, at_infinity, number), || {
            let SampleRound { hyperplanes, forms } = &self.round(member.sketch.dimension, number);
            let chart = at_infinity.then_some(&self.lifted.chart);
            let gauge = Gauge { hyperplanes, is_on_the_frame: number == 0, forms, chart };
            Ok(self.limits(member, &gauge)?.into())
        })
    }

    /// The limit for the parameter, of the finite part or of that at infinity.
    fn own_limit(&self, member: &Member, at_infinity: bool, number: usize) -> Attempt<Dense<K>> {
        let limits = self.sample(member, at_infinity, number)?;
        // At infinity alone, the constant term of a form makes no difference.
        Ok(if at_infinity {
            dense::gcd(self.field(), &limits[0], &limits[1])
        } else {
            limits[0].clone()
        })
    }

    /// Polynomials that are known to vanish on it.
    fn known_equations(&self, stray: &Stray<K>) -> Attempt<Vec<Equation<K>>> {
        let runs = &self.setting.lineage.runs;
        let solved = Defining::new(&runs.problem, &runs.profile, stray.member.id.0).solved.len();
        let mut equations = self.divided(solved)?;
        if stray.at_infinity {
            equations = equations.iter().map(|g| g.top_form()).collect();
        }
        Ok(equations.iter().map(|g| Reduced::new(self.field().base(), g)).collect())
    }

    fn points_of_round(&self, stray: &Stray<K>, number: usize) -> Attempt<Points<K>> {
        let k = self.field();
        let round = self.round(stray.member.sketch.dimension, number);
        let forms: Vec<_> = round.forms.iter().map(|form| form.reduced(k)).collect();
        let class = |limit: &Dense<K>| {
            let found = dense::squarefree(k, limit).into_iter().find(|f| f.0 == stray.multiplicity);
            found.map(|factor| factor.1).ok_or(Miss::Coincides)
        };
        let mut q = stray.q.clone();
        if number > 0 {
            let hyperplanes: Vec<_> = round.hyperplanes.iter().map(|h| h.reduced(k)).collect();
            let held = stray.held.moved(&self.space, &hyperplanes)?;
            let all = class(&self.own_limit(&stray.member, stray.at_infinity, number)?)?;
            q = dense::quotient(k, &all, &held.polynomial(&self.space, &forms[0])?);
        }
        let limits = self.sample(&stray.member, stray.at_infinity, number)?;
        let shear = |j: usize, index: usize| -> Attempt<_> {
            Ok((k.sub(&forms[index].0[j], &forms[0].0[j]), class(&limits[index])?))
        };
        let pairs =
            (1..=self.space.dimension).map(|j| Ok([shear(j, 2 * j + 1)?, shear(j, 2 * j + 2)?]));
        let shears: Vec<_> = pairs.collect::<Attempt<_>>()?;
        if q.len() != stray.q.len() {
            return Err(Miss::Coincides.into());
        }
        let points = points_from_values(&self.space, &q, &shears)?;
        let is_sound = points.zeros(&self.space, &self.known_equations(stray)?) == q;
        if is_sound { Ok(points) } else { Err(Miss::Refuted.into()) }
    }

    pub(super) fn stray_points(&self, stray: &Stray<K>) -> Attempt<Points<K>> {
        if let Some(known) = stray.points.get() {
            return Ok(known.clone());
        }
        let points = self.points_of_round(stray, 0)?;
        Ok(stray.points.get_or_init(|| points).clone())
    }

    /// As one regular piece.
    pub(super) fn stray_set(&self, stray: &Stray<K>) -> Attempt<Set<K>> {
        if let Some(known) = stray.set.get() {
            return Ok(known.clone());
        }
        let k = self.field();
        let count = self.hyperplanes(stray.member.sketch.dimension);
        let mut hyperplanes = self.lifted.run.frame[..count].to_vec();
        if stray.at_infinity {
            hyperplanes.iter_mut().for_each(|h| *h = h.through_origin(k));
            let LinearForm(chart) = self.lifted.chart.reduced(k);
            hyperplanes.insert(0, LinearForm([&[k.integer(-1)], &chart[1..]].concat()));
        }
        let witness =
            Witness { hyperplanes: hyperplanes.into(), points: self.stray_points(stray)? };
        let set = self.set_from_one_round(stray, &witness)?;
        let set = set.map_or_else(|| self.set_from_rounds(stray, &witness, usize::MAX), Ok)?;
        Ok(stray.set.get_or_init(|| set).clone())
    }

    /// Each further round takes a limit. In an extension the points of one mostly give enough
    /// conditions, and too few give polynomials on which the points do not move as a whole.
    fn set_from_one_round(
        &self,
        stray: &Stray<K>,
        witness: &Witness<K>,
    ) -> Attempt<Option<Set<K>>> {
        if self.field().degree() == 1 {
            return Ok(None);
        }
        let dice = self.lifted.dice(ReductionDraw::Wholeness);
        let whole = |set: Set<K>| set.check_whole(&self.space, dice).map(|()| set);
        Ok(unless_missed(self.set_from_rounds(stray, witness, 1).and_then(whole))?)
    }

    /// With a pool of full rank, from the points of at most so many rounds.
    fn set_from_rounds(
        &self,
        stray: &Stray<K>,
        witness: &Witness<K>,
        rounds: usize,
    ) -> Attempt<Set<K>> {
        let k = self.field();
        let space = &self.space;
        let mut pool = Pool::new(self.known_equations(stray)?);
        let mut dice = self.lifted.dice(ReductionDraw::Ideal);
        let mut ideal = Ideal::new(space, |number| {
            let mut points = match number {
                0 => witness.points.clone(),
                _ if number < rounds => self.points_of_round(stray, number)?,
                _ => return Ok(Vec::new()),
            };
            if stray.at_infinity {
                let factor = k.random(&mut dice);
                points.coordinates.iter_mut().for_each(|x| *x = dense::scale(k, &factor, x));
            }
            Ok(vec![points])
        });
        // A finite set is never lifted.
        while !space.is_finite(witness.hyperplanes.len())
            && singular_factor(space, witness, pool.iter())?.len() > 1
        {
            // A set is cut out, with full rank, by polynomials of at most its own degree.
            if ideal.degree > witness.points.degree() {
                return Err(Miss::Singular.into());
            }
            ideal.afford()?;
            ideal.advance()?;
            pool = pool.with(&ideal.basis);
        }
        Ok(Set { pieces: vec![Piece::regular(witness.clone(), pool)] })
    }
}
