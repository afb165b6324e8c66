//! The components of the values over Q, and which lie in which.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::dense::{self, Quotient};
use crate::algebra::field::{Field, Word};
use crate::decompose::{Op, Rational, Role, Run, Slot};
use crate::describe::{
    Defining, ExactSlice, Selection, Sketch, Subject, irreducible, is_irreducible_modulo_l,
    simplest, with_equations,
};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, Set, Space, persist};
use crate::memo::Memo;
use crate::parallel;
use crate::trace::Limits;

/// Above so many points, one exact slice costs less than a run for each prime.
const SLICED_ABOVE: usize = 8;

/// The value that first has a member, and its place among the components unless it is all of them.
pub type MemberId = (Slot, Option<usize>);

/// A component of a value over Q, or all of a value that is not split.
#[derive(Clone)]
pub struct Member {
    pub id: MemberId,
    pub selection: Selection,
    pub sketch: Sketch,
    /// Whether it is known to be.
    pub is_irreducible: bool,
}

pub struct Lineage {
    pub runs: Arc<Rational>,
    /// Sets up to this degree get equations, and those up to a few times that are split.
    pub max_degree: usize,
    point_factor: usize,
    /// By the order of the roots.
    with_roots: Memo<u64, Arc<Rational>>,
    members: Memo<Slot, Vec<Member>>,
    sketches: Memo<MemberId, Sketch>,
    sets: Memo<(MemberId, u64), Set<Word>>,
    slices: Memo<Slot, Option<Arc<ExactSlice>>>,
    inclusions: Memo<[MemberId; 2], bool>,
}

impl Lineage {
    pub fn new(runs: Arc<Rational>, limits: Limits) -> Self {
        Self {
            runs,
            max_degree: limits.max_degree,
            point_factor: limits.point_factor,
            with_roots: Memo::default(),
            members: Memo::default(),
            sketches: Memo::default(),
            sets: Memo::default(),
            slices: Memo::default(),
            inclusions: Memo::default(),
        }
    }

    /// Runs whose fields have the roots of unity of this prime order.
    pub fn with_roots(&self, order: u64) -> Arc<Rational> {
        let known = if order == 2 { Some(self.runs.clone()) } else { self.with_roots.get(&order) };
        known.unwrap_or_else(|| self.with_roots.keep(order, Arc::new(self.runs.with_roots(order))))
    }

    /// The slot from which a set that is not empty comes down unchanged.
    pub fn source(&self, mut slot: Slot) -> Slot {
        let shape = self.runs.problem.shape();
        let profile = &self.runs.profile;
        while let Some(call) = shape.call(slot.step).filter(|call| call.op != Op::Intersection) {
            let inputs = shape.inputs(call);
            let holding = &inputs[..if slot.role == Role::W { 2 } else { 1 }];
            match holding
                .iter()
                .flatten()
                .find(|&&input| profile.degree(input) == profile.degree(slot))
            {
                Some(&input) => slot = input,
                None => break,
            }
        }
        slot
    }

    /// All of a value that is not empty.
    pub fn whole(&self, slot: Slot) -> Member {
        let slot = self.source(slot);
        let shape = self.runs.problem.shape();
        let dimension = shape.call(slot.step).map_or(shape.dimension, |call| call.k);
        let degree = self.runs.profile.degree(slot);
        Member {
            id: (slot, None),
            selection: Selection::whole(slot),
            sketch: Sketch::bare(dimension, degree),
            is_irreducible: degree == 1,
        }
    }

    /// Whether a member is small enough to be factored. Points need no move to a slice.
    pub fn splits(&self, member: &Member) -> bool {
        let Sketch { dimension, degree, .. } = member.sketch;
        degree <= self.max_degree.saturating_mul(if dimension == 0 { self.point_factor } else { 2 })
    }

    /// The components of a value, the simplest first, or all of it as one member if it is large.
    pub fn members(&self, slot: impl Into<Option<Slot>>, budget: &Budget) -> Result<Vec<Member>> {
        let Some(slot) = slot.into().filter(|&slot| self.runs.profile.degree(slot) > 0) else {
            return Ok(Vec::new());
        };
        let whole = self.whole(slot);
        let slot = whole.id.0;
        let split = |number| {
            let subject = Subject::attempt(&self.runs, whole.selection.clone(), number, budget)?;
            if !self.splits(&whole) {
                let is_irreducible = is_irreducible_modulo_l(&subject)?;
                return Ok(vec![Member { is_irreducible, ..whole.clone() }]);
            }
            let known = self.slices.get(&slot).flatten();
            let parts = irreducible(slot, &subject, known.as_deref())?;
            let parts = self.in_order(slot, &subject, parts)?;
            let several = parts.len() > 1;
            let member = |(index, (selection, sketch))| Member {
                id: (slot, several.then_some(index)),
                selection,
                sketch,
                is_irreducible: true,
            };
            let members: Vec<_> = parts.into_iter().enumerate().map(member).collect();
            Ok(if members.is_empty() { vec![whole.clone()] } else { members })
        };
        self.members.get_or_try(slot, || persist(split))
    }

    /// The order of factors depends on the slice, and so on the seed. That of equations does not.
    fn in_order(
        &self,
        slot: Slot,
        whole: &Subject<Word>,
        parts: Vec<(Selection, Sketch)>,
    ) -> Attempt<Vec<(Selection, Sketch)>> {
        let defining = Defining::new(&self.runs.problem, &self.runs.profile, slot);
        let degrees: Vec<_> = parts.iter().map(|part| part.1.degree).collect();
        let settle = |(selection, sketch): (Selection, Sketch)| {
            let is_tied = degrees.iter().filter(|&&degree| degree == sketch.degree).count() > 1;
            if !is_tied || sketch.degree > self.max_degree {
                return Ok((selection, sketch));
            }
            Ok((
                selection.clone(),
                with_equations(&self.runs, whole, (selection, sketch), &defining)?,
            ))
        };
        let mut parts: Vec<_> = parallel::map(parts, settle).into_iter().collect::<Attempt<_>>()?;
        parts.sort_by_cached_key(|part| part.1.rank());
        Ok(parts)
    }

    /// A member with its equations, unless it is too large for them.
    pub fn sketch(&self, member: &Member, budget: &Budget) -> Result<Sketch> {
        if member.sketch.degree > self.max_degree || member.sketch.equations.complete {
            return Ok(member.sketch.clone());
        }
        let runs = &*self.runs;
        let slot = member.id.0;
        let find = |number| {
            let whole = Subject::attempt(runs, Selection::whole(slot), number, budget)?;
            let part = (member.selection.clone(), member.sketch.clone());
            with_equations(runs, &whole, part, &Defining::new(&runs.problem, &runs.profile, slot))
        };
        self.sketches.get_or_try(member.id, || persist(find))
    }

    /// An exact slice of a value that is not empty.
    pub fn slice(&self, slot: Slot, budget: &Budget) -> Result<Option<Arc<ExactSlice>>> {
        let find = |number| {
            let subject = Subject::attempt(&self.runs, Selection::whole(slot), number, budget)?;
            Ok(simplest(&subject)?.map(Arc::new))
        };
        self.slices.get_or_try(slot, || persist(find))
    }

    /// The member as one that needs no runs, if it is finite and that is worth a slice.
    pub fn sliced(&self, member: &Member, budget: &Budget) -> Result<Selection> {
        let selection = member.selection.clone();
        let is_many = self.runs.profile.degree(selection.slot) > SLICED_ABOVE;
        if member.sketch.dimension > 0 || selection.is_exact() || !is_many {
            return Ok(selection);
        }
        let slice = self.slice(selection.slot, budget)?;
        Ok(slice.map_or(selection.clone(), |slice| selection.of_points(slice)))
    }

    /// The sum of the points of a finite affine member, times an integer.
    pub fn sum_of_points(&self, member: &Member, budget: &Budget) -> Attempt<Vec<BigInt>> {
        let sum = |space: &Space<Word>, set: Set<Word>, _| {
            let k = &space.field;
            let mut sum = vec![0; space.dimension];
            for points in set.pieces.iter().map(|piece| piece.points()) {
                let algebra = Quotient::new(k, points.q.clone());
                let traces: Vec<_> = points.coordinates.iter().map(|x| algebra.trace(x)).collect();
                k.add_scaled(&mut sum, &1, &traces);
            }
            Ok(((), sum))
        };
        Ok(self.sliced(member, budget)?.reconstruct(&self.runs, budget, &sum)?.numerators)
    }

    /// The members of a value that contain a component of one of `descendants`.
    pub fn ancestors(
        &self,
        slot: Slot,
        descendants: &[Member],
        budget: &Budget,
    ) -> Result<Vec<Member>> {
        let mut ancestors = Vec::new();
        for member in self.members(slot, budget)? {
            for descendant in descendants {
                if self.holds(&member, descendant, budget)? {
                    ancestors.push(member);
                    break;
                }
            }
        }
        Ok(ancestors)
    }

    /// Whether some component of `lower` lies in `higher`, whose dimension is at least as high.
    pub fn holds(&self, higher: &Member, lower: &Member, budget: &Budget) -> Result<bool> {
        if higher.id == lower.id || higher.id.0 == Slot::SPACE {
            return Ok(true);
        }
        let test = |number| {
            let run = self.runs.run_to(higher.id.0.max(lower.id.0), number, budget)?;
            let space = self.runs.problem.space(&run.field, budget);
            let set = |member: &Member| {
                self.sets.get_or_try((member.id, number), || member.selection.set(&space, &run))
            };
            share_a_component(&space, &run, &set(higher)?, &set(lower)?)
        };
        self.inclusions.get_or_try([higher.id, lower.id], || persist(test))
    }
}

fn share_a_component(
    space: &Space<Word>,
    run: &Run<Word>,
    higher: &Set<Word>,
    lower: &Set<Word>,
) -> Attempt<bool> {
    let last = &run.frame[higher.dimension()];
    if higher.dimension() == lower.dimension() {
        let a = higher.polynomial(space, last)?;
        let b = lower.polynomial(space, last)?;
        return Ok(dense::gcd(&space.field, &a, &b).len() > 1);
    }
    for host in &higher.pieces {
        for piece in &lower.pieces {
            if host.holds(space, piece.points(), last)?.len() > 1 {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
