//! One run of the loop over one finite field.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::free::Parts;
use super::sets::Witnesses;
use super::{Call, Operations, Profile, Role, Shape, Slot, decomposition};
use crate::algebra::chance::Chance;
use crate::algebra::dense::Dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::geometry::{Attempt, LinearForm, Piece, Set, Space};

pub struct Run<K: Field> {
    pub field: K,
    /// A set of dimension r lies on the first r forms, and the next is its parameter.
    pub frame: Vec<LinearForm<K>>,
    pub profile: Profile,
    /// Whether no random choice can have lost a point.
    pub is_exact: bool,
    /// The ways in which its draws may have misled unseen.
    pub accidents: f64,
    pub shape: Shape,
    /// The outputs that are not empty.
    sets: FxHashMap<Slot, Set<K>>,
    /// The factors of the q of an intersection.
    factors: FxHashMap<Slot, Dense<K>>,
}

impl<K: Field> Run<K> {
    /// `report` hears of each call, with the degrees of the outputs that count, and says whether the
    /// run is still of use.
    pub fn new(
        space: &Space<K>,
        [equations, inequations]: [&[Equation<K>]; 2],
        frame: Vec<LinearForm<K>>,
        dice: Dice,
        report: &dyn Fn(Call, &[usize]) -> bool,
    ) -> Attempt<Self> {
        let dimension = space.ambient().dimension();
        let excludes = !inequations.is_empty();
        let shape = Shape { dimension, equations: equations.len(), excludes };
        let abandoned = AtomicBool::new(false);
        let mut witnesses =
            Witnesses::new(space, [equations, inequations], &frame, dice, &abandoned);
        let mut sets = FxHashMap::from_iter([(Slot::SPACE, witnesses.whole_space()?)]);
        decomposition(shape, &mut witnesses, &mut |call: Call, outputs: &[&Set<K>]| {
            let step = shape.step(call);
            let mut degrees = [0; 2];
            for ((&role, &set), degree) in call.op.outputs().iter().zip(outputs).zip(&mut degrees) {
                *degree = set.degree();
                sets.extend((*degree > 0).then(|| (Slot { step, role }, set.clone())));
            }
            abandoned
                .fetch_or(!report(call, &degrees[..call.op.compared().len()]), Ordering::Relaxed);
        })?;
        let mut factors = FxHashMap::default();
        for (call, found) in witnesses.factors {
            let slot = |m| Slot { step: shape.step(call), role: Role::Factor(m) };
            factors.extend(found.into_iter().map(|(m, q)| (slot(m), q)));
        }
        let degrees = sets.iter().map(|(slot, set)| (*slot, set.degree()));
        let degrees = degrees.chain(factors.iter().map(|(slot, q)| (*slot, q.len() - 1))).collect();
        let profile = Profile { degrees, has_steps: true };
        Ok(Self {
            field: space.field.clone(),
            frame,
            profile,
            is_exact: false,
            accidents: space.accidents(),
            shape,
            sets,
            factors,
        })
    }

    /// One that has the final parts, and no other value.
    pub(super) fn of_parts(
        space: &Space<K>,
        shape: Shape,
        frame: Vec<LinearForm<K>>,
        parts: Parts<K>,
    ) -> Self {
        // From the top, since cones have one dimension more.
        let placed = shape.results().into_iter().rev().zip(parts.sets.into_iter().rev());
        let filled = placed.filter(|part| part.1.degree() > 0);
        let sets: FxHashMap<_, _> = filled.filter_map(|(slot, set)| Some((slot?, set))).collect();
        let degrees = sets.iter().map(|(slot, set)| (*slot, set.degree())).collect();
        Self {
            field: space.field.clone(),
            frame,
            profile: Profile { degrees, has_steps: false },
            is_exact: parts.is_exact,
            accidents: if parts.is_exact { 0.0 } else { space.accidents() },
            shape,
            sets,
            factors: FxHashMap::default(),
        }
    }

    /// That special hyperplanes have given it wrong degrees.
    pub fn chance(&self) -> Chance {
        Chance::of(self.accidents, self.field.bits())
    }

    /// Those of all final parts.
    pub fn pieces(&self) -> Vec<Arc<Piece<K>>> {
        self.shape.results().into_iter().flatten().flat_map(|slot| self.set(slot).pieces).collect()
    }

    pub fn set(&self, slot: Slot) -> Set<K> {
        if let Some(factor) = self.factors.get(&slot) {
            return self.set(Slot { role: Role::J, ..slot }).within(&self.field, factor);
        }
        self.sets.get(&slot).cloned().unwrap_or_else(Set::empty)
    }
}
