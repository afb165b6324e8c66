//! One run of the loop over one finite field.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::algorithm::later_stages;
use super::free::Parts;
use super::purpose::Overseer;
use super::sets::Witnesses;
use super::{Call, Profile, Purpose, Role, Shape, Slot};
use crate::algebra::chance::Chance;
use crate::algebra::dense::Dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::geometry::{Attempt, LinearForm, Miss, Piece, Set, Space};

#[derive(Clone)]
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
    /// Whether its equations generate the ideal of its set, as far as that is plain.
    is_radical: bool,
    /// For the cuts of further equations. A run without steps takes none.
    dice: Option<Dice>,
}

impl<K: Field> Run<K> {
    /// One that has had no equation yet.
    pub(super) fn start(
        space: &Space<K>,
        frame: Vec<LinearForm<K>>,
        excludes: bool,
        dice: Dice,
    ) -> Attempt<Self> {
        Ok(Self {
            field: space.field.clone(),
            profile: Profile { has_steps: true, ..Profile::default() },
            is_exact: false,
            accidents: 0.0,
            shape: Shape { dimension: space.ambient().dimension(), equations: 0, excludes },
            sets: FxHashMap::from_iter([(Slot::SPACE, Set::linear(space, &[], &frame)?)]),
            factors: FxHashMap::default(),
            frame,
            is_radical: true,
            dice: Some(dice),
        })
    }

    /// Fails if it is to match some degrees, and does not as far as it goes.
    pub(super) fn if_it_serves(self, purpose: Purpose) -> Attempt<Self> {
        match purpose {
            Purpose::Match(model) if !model.starts_with(&self.profile, self.shape.steps()) => {
                Err(Miss::Refuted.into())
            }
            _ => Ok(self),
        }
    }

    /// The run that all these equations would give, of which it has had the first few.
    pub(super) fn continued(
        mut self,
        space: &Space<K>,
        [equations, inequations]: [&[Equation<K>]; 2],
        overseer: &dyn Overseer<K>,
    ) -> Attempt<Self> {
        let done = self.shape.equations;
        let shape = Shape { equations: equations.len(), ..self.shape };
        let part = |slot: Option<Slot>| slot.map_or_else(Set::empty, |slot| self.set(slot));
        let parts = self.shape.results().into_iter().map(part).collect();
        let dice = self.dice.take().expect("only a run with steps is continued");
        let abandoned = AtomicBool::new(false);
        let mut witnesses = Witnesses::new(
            space,
            [equations, inequations],
            &self.frame,
            dice,
            overseer,
            &abandoned,
        );
        witnesses.is_radical = self.is_radical;
        later_stages(
            shape,
            done,
            parts,
            &mut witnesses,
            &mut |call: Call, outputs: &[&Set<K>]| {
                let step = shape.step(call);
                for (&role, &set) in call.op.outputs().iter().zip(outputs) {
                    self.sets
                        .extend((set.degree() > 0).then(|| (Slot { step, role }, set.clone())));
                }
                abandoned.fetch_or(!overseer.hears(call, outputs[0].degree()), Ordering::Relaxed);
            },
        )?;
        for (call, found) in witnesses.factors {
            let slot = |m| Slot { step: shape.step(call), role: Role::Factor(m) };
            self.factors.extend(found.into_iter().map(|(m, q)| (slot(m), q)));
        }
        self.is_radical = witnesses.is_radical;
        self.dice = Some(witnesses.dice);
        let sets = self.sets.iter().map(|(slot, set)| (*slot, set.degree()));
        let factors = self.factors.iter().map(|(slot, q)| (*slot, q.len() - 1));
        self.profile.degrees = sets.chain(factors).collect();
        self.accidents += space.accidents();
        Ok(Self { shape, ..self })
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
            is_radical: false,
            dice: None,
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
