//! The operations on sets that are held as witnesses.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::algorithm::later_stages;
use super::purpose::Overseer;
use super::{Call, Operations, Shape};
use crate::algebra::dense::SquarefreeParts;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::geometry::{
    Attempt, Intersection, LinearForm, Miss, Piece, Points, Set, Setback, Space, singular_factor,
};

/// The pieces of a zero set, with no record of the steps. The loop begins where the linear
/// equations vanish, which saves a cut for each.
pub fn zero_set<K: Field>(
    space: &Space<K>,
    [equations, inequations]: [&[Equation<K>]; 2],
    frame: &[LinearForm<K>],
    dice: Dice,
) -> Attempt<Vec<Arc<Piece<K>>>> {
    let mut equations = equations.to_vec();
    equations.sort_by_key(|f| f.degree() > 1);
    let linear = equations.partition_point(|f| f.degree() <= 1);
    let [start, _] = Set::linear(space, &equations[..linear], frame)?.exclude(space, inequations);
    let ambient = space.ambient();
    let parts = Set::by_dimension(space.dimension, start.pieces).split_off(ambient.cone(0));
    let excludes = !inequations.is_empty();
    let shape = Shape { dimension: ambient.dimension(), equations: equations.len(), excludes };
    let abandoned = AtomicBool::new(false);
    let mut sets = Witnesses::new(space, [&equations, inequations], frame, dice, &(), &abandoned);
    let parts = later_stages(shape, linear, parts, &mut sets, &mut |_: Call, _: &[&Set<K>]| ())?;
    Ok(parts.into_iter().flat_map(|part| part.pieces).collect())
}

pub struct Witnesses<'a, K: Field> {
    space: &'a Space<K>,
    equations: &'a [Equation<K>],
    inequations: &'a [Equation<K>],
    /// A set of dimension r lies on the first r forms, and the next is its parameter.
    frame: &'a [LinearForm<K>],
    pub dice: Dice,
    /// The last J. The zero part cannot lie in a higher set, so only J's points are tested.
    fresh: Set<K>,
    /// Those of its points where the equations lack rank, once they are asked for.
    suspects: Option<Vec<Points<K>>>,
    /// For each dimension, what has been kept of W. What was dropped lies in a still higher set.
    kept: Vec<Set<K>>,
    /// For each dimension, the zero part. It has been held against the inequations before.
    inherited: Vec<Set<K>>,
    /// For each intersection that is not empty, the factors of its q by multiplicity.
    pub factors: Vec<(Call, SquarefreeParts<K>)>,
    /// Whether each equation so far has vanished on all, or cut all with no multiple component.
    pub is_radical: bool,
    overseer: &'a dyn Overseer<K>,
    /// Set from outside to end the run before its next cut.
    abandoned: &'a AtomicBool,
}

impl<'a, K: Field> Witnesses<'a, K> {
    pub fn new(
        space: &'a Space<K>,
        [equations, inequations]: [&'a [Equation<K>]; 2],
        frame: &'a [LinearForm<K>],
        dice: Dice,
        overseer: &'a dyn Overseer<K>,
        abandoned: &'a AtomicBool,
    ) -> Self {
        let fresh = Set::empty();
        let kept = vec![Set::empty(); space.dimension + 1];
        Self {
            space,
            equations,
            inequations,
            frame,
            dice,
            fresh,
            suspects: None,
            inherited: kept.clone(),
            kept,
            factors: Vec::new(),
            is_radical: true,
            overseer,
            abandoned,
        }
    }

    fn cut(&mut self, call: Call, proper: &Set<K>) -> Attempt<Intersection<K>> {
        let dice = self.dice.split();
        if self.is_radical
            && proper.dimension() == 1
            && !self.space.ambient().is_projective
            && let Some(cut) = self.overseer.last_cut(call, proper.degree(), self.frame)?
        {
            return Ok(cut);
        }
        proper.cut(
            self.space,
            &self.equations[..=call.i].into(),
            self.overseer.ceiling(call),
            &dice,
        )
    }

    fn suspects(&mut self, call: Call) -> Attempt<Vec<Points<K>>> {
        if let Some(known) = self.suspects.take() {
            return Ok(known);
        }
        self.fresh.map(&|_, piece| {
            let factor = singular_factor(self.space, &piece.witness, &self.equations[..=call.i])?;
            Ok(piece.points().restrict(&self.space.field, &factor))
        })
    }
}

impl<K: Field> Operations for Witnesses<'_, K> {
    type Set = Set<K>;
    type Error = Setback;

    fn whole_space(&mut self) -> Attempt<Set<K>> {
        Set::linear(self.space, &[], self.frame)
    }

    fn empty(&mut self, _: usize) -> Set<K> {
        Set::empty()
    }

    fn separate_hypersurface(&mut self, call: Call, set: &Set<K>) -> Attempt<[Set<K>; 2]> {
        self.space.check()?;
        let value = |points: &Points<K>| points.evaluate(self.space, &self.equations[call.i]);
        let [zero, proper] = set.split(&self.space.field, value);
        self.is_radical &= zero.degree() == 0 || proper.degree() == 0;
        Ok([zero, proper])
    }

    fn intersection(&mut self, call: Call, proper: &Set<K>) -> Attempt<Set<K>> {
        if self.abandoned.load(Ordering::Relaxed) {
            return Err(Miss::Refuted.into());
        }
        self.fresh = Set::empty();
        self.suspects = None;
        if proper.degree() > 0 {
            let cut = self.cut(call, proper)?;
            self.is_radical &= cut.factors.iter().all(|factor| factor.0 == 1);
            self.factors.push((call, cut.factors));
            self.fresh = cut.set;
        }
        Ok(self.fresh.clone())
    }

    fn union(&mut self, call: Call, a: &Set<K>, b: &Set<K>) -> Attempt<Set<K>> {
        if call.i > 0 {
            self.inherited[call.k] = a.clone();
        }
        self.kept[call.k] = Set { pieces: [&a.pieces[..], &b.pieces].concat() };
        Ok(self.kept[call.k].clone())
    }

    fn separate(&mut self, call: Call, set: &Set<K>, _: &Set<K>) -> Attempt<[Set<K>; 2]> {
        let space = self.space;
        let k = &self.space.field;
        let l = call.l.unwrap_or(call.k);
        if self.fresh.degree() == 0 || self.kept[l].degree() == 0 {
            return Ok([set.clone(), Set::empty()]);
        }
        let mut suspects = self.suspects(call)?;
        let inside =
            self.kept[l].claim(space, &mut suspects, &self.frame[space.ambient().cone(l)])?;
        let [dropped, kept] = set.split(k, |_| inside.clone());
        self.suspects = Some(suspects);
        self.kept[call.k] = kept.clone();
        Ok([kept, dropped])
    }

    fn exclude(&mut self, call: Call, set: &Set<K>) -> Attempt<[Set<K>; 2]> {
        self.space.check()?;
        let pairs = set.pieces.iter().zip(&self.inherited[call.k].pieces);
        let (old, new) = set.pieces.split_at(pairs.take_while(|(a, b)| Arc::ptr_eq(a, b)).count());
        let [kept, dropped] = Set { pieces: new.to_vec() }.exclude(self.space, self.inequations);
        self.is_radical &= dropped.degree() == 0;
        Ok([Set { pieces: [old, &kept.pieces].concat() }, dropped])
    }
}
