//! A system to decompose, with the randomness that goes with it.

use std::sync::Arc;

use super::begun::{Begun, Stream};
use super::free::Shortcuts;
use super::last_cut::LastCuts;
use super::purpose::Pursuit;
use super::{Op, Profile, Purpose, Role, Run, Shape, Slot};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result};
use crate::geometry::{Attempt, Budget, LinearForm, Miss, Set, Space};
use crate::system::{Ambient, System};

/// How often the hyperplanes of a run are held at once, in itself and in the run beside it.
const FRAME_COPIES: u64 = 8;

/// What a problem draws for. The numbers decide what a seed gives, so they must stay.
#[derive(Clone, Copy)]
pub enum ProblemDraw {
    Rational = 0,
    Modular = 1,
    Description = 2,
    Reductions = 3,
    Divergence = 4,
    Certificate = 5,
    Glance = 6,
    Minors = 7,
    LastCut = 8,
    Line = 9,
}

#[derive(Clone)]
pub struct Problem {
    pub ambient: Ambient,
    pub polynomials: Arc<[Polynomial]>,
    /// The inequations.
    pub nonzero: Arc<[Polynomial]>,
    /// Depends on the seed and on every coefficient, so that no system can be made of its draws.
    dice: Dice,
    /// Present where no steps are wanted.
    shortcuts: Option<Arc<Shortcuts>>,
    /// The number of equations of the system, of which a stage has the first few.
    all_equations: usize,
    /// All stages share these.
    begun: Arc<Begun>,
    pub(super) last_cuts: Arc<LastCuts>,
}

impl Problem {
    pub fn of(system: &System, seed: u64) -> Self {
        Self::new(system.ambient(), [&system.polynomials, &system.nonzero], seed)
    }

    /// The affine zero set of some equations.
    pub fn plain(variables: usize, polynomials: &[Polynomial], seed: u64) -> Self {
        Self::new(Ambient::affine(variables), [polynomials, &[]], seed)
    }

    pub fn new(ambient: Ambient, [polynomials, nonzero]: [&[Polynomial]; 2], seed: u64) -> Self {
        let words = polynomials.iter().chain(nonzero).flat_map(Polynomial::words);
        let dice = Dice::keyed(seed, words);
        Self {
            ambient,
            polynomials: polynomials.into(),
            nonzero: nonzero.into(),
            dice,
            shortcuts: None,
            all_equations: polynomials.len(),
            begun: Arc::default(),
            last_cuts: Arc::default(),
        }
    }

    /// That of the first so many equations. Each of its runs is the start of one of the whole,
    /// which goes on from there.
    pub fn stage(&self, equations: usize) -> Self {
        Self { polynomials: self.polynomials[..equations].into(), ..self.clone() }
    }

    pub fn is_whole(&self) -> bool {
        self.polynomials.len() == self.all_equations
    }

    pub fn has_steps(&self) -> bool {
        self.shortcuts.is_none()
    }

    /// For when the runs of the whole are made.
    pub fn forget_stages(&self) {
        self.begun.forget();
    }

    /// The same problem, for runs that have the final parts alone.
    pub fn without_steps(&self) -> Self {
        let shortcuts = Shortcuts::new(self);
        Self { shortcuts: Some(Arc::new(shortcuts)), begun: Arc::default(), ..self.clone() }
    }

    pub fn dice(&self, draw: ProblemDraw) -> Dice {
        self.dice.fork(draw as u64)
    }

    /// For attempt `number` at writing out a set.
    pub fn dice_to_describe(&self, number: u64) -> Dice {
        self.dice(ProblemDraw::Description).fork(number)
    }

    pub fn shape(&self) -> Shape {
        let dimension = self.ambient.dimension();
        let excludes = !self.nonzero.is_empty();
        Shape { dimension, equations: self.polynomials.len(), excludes }
    }

    /// Those of the whole system.
    pub(super) fn all_steps(&self) -> usize {
        Shape { equations: self.all_equations, ..self.shape() }.steps()
    }

    pub fn space<K: Field>(&self, field: &K, budget: &Budget) -> Space<K> {
        Space::of(field, self.ambient, budget)
    }

    pub fn reduced<K: Field>(&self, field: &K) -> Vec<Equation<K>> {
        self.polynomials.iter().map(|f| Reduced::new(field.base(), f)).collect()
    }

    pub fn inequations<K: Field>(&self, field: &K) -> Vec<Equation<K>> {
        self.nonzero.iter().map(|g| Reduced::new(field.base(), g)).collect()
    }

    /// Whether the inequations are known to take nothing from the zeros of the first equations.
    pub fn excludes_nothing(&self, profile: &Profile, equations: usize) -> bool {
        let shape = self.shape();
        let mut parts = (0..equations).flat_map(|i| (0..=shape.dimension).map(move |k| (i, k)));
        let is_kept =
            |(i, k)| profile.degree(shape.separated(i, k)) == profile.degree(shape.part(i + 1, k));
        !shape.excludes || self.is_full(profile) || (profile.has_steps && parts.all(is_kept))
    }

    /// Whether a run lost nothing anywhere. Then no other draw, and no other prime, can do better.
    pub fn is_full(&self, profile: &Profile) -> bool {
        let shape = self.shape();
        if !profile.has_steps {
            // Only a proper intersection with no loss has the Bézout number in the least dimension.
            let bezout = self.polynomials.iter().try_fold(1usize, |b, f| b.checked_mul(f.degree()));
            let least = shape.dimension.checked_sub(shape.equations);
            let degree = least.map(|dimension| profile.results(shape)[dimension]);
            return degree.is_some_and(|degree| degree > 0) && degree == bezout;
        }
        shape.calls().zip(1..).all(|(call, step)| {
            let degree = |role| profile.degree(Slot { step, role });
            match call.op {
                Op::Intersection => {
                    degree(Role::J)
                        == self.polynomials[call.i].degree() * profile.degree(shape.inputs(call)[0])
                }
                _ => degree(Role::Zero) + degree(Role::Dropped) == 0,
            }
        })
    }

    /// Fails if the forms of a run, with their copies, would outgrow the memory limit.
    fn afford_frame<K: Field>(&self, field: &K, budget: &Budget) -> Result<()> {
        let n = self.ambient.variables as u64;
        let element = (size_of::<K::Element>() as u64).max(field.bits() / 8);
        if n * n * element * FRAME_COPIES <= budget.memory {
            return Ok(());
        }
        Err(Error::over_memory(&format!("hyperplanes in {n} variables need"), budget.memory))
    }

    /// Fails unless the sets solve the equations. A shortcut finds them from other ones.
    fn put_back<K: Field>(&self, space: &Space<K>, sets: &[Set<K>]) -> Attempt<()> {
        let equations = self.reduced(&space.field);
        for piece in sets.iter().flat_map(|set| &set.pieces) {
            space.check()?;
            if piece.points().values(space, &equations).iter().any(|value| !value.is_empty()) {
                return Err(Miss::Refuted.into());
            }
        }
        Ok(())
    }

    /// One run, on a random frame unless one is given.
    pub fn run<K: Field>(
        &self,
        field: &K,
        frame: Option<Vec<LinearForm<K>>>,
        mut dice: Dice,
        budget: &Budget,
        purpose: Purpose,
    ) -> Attempt<Run<K>> {
        self.afford_frame(field, budget)?;
        // Runs over Q that only have to match come by the hundred, and no later stage needs them.
        let may_go_on =
            !self.is_whole() && (frame.is_some() || !matches!(purpose, Purpose::Match(_)));
        let frame =
            frame.unwrap_or_else(|| LinearForm::frame(field, self.ambient.variables, &mut dice));
        let space = self.space(field, budget);
        if let (Some(shortcuts), Some(base)) = (&self.shortcuts, field.base().as_word()) {
            let parts =
                shortcuts.parts(&space, base, &frame, matches!(purpose, Purpose::Scout), dice)?;
            self.put_back(&space, &parts.sets)?;
            return Run::of_parts(&space, self.shape(), frame, parts).if_it_serves(purpose);
        }
        let stream = Stream::of(&dice);
        let start = match self.begun.start_of(stream, field, &frame, self.polynomials.len()) {
            Some(start) => start,
            None => Run::start(&space, frame, self.shape().excludes, dice)?,
        };
        let run = self.run_on(start, budget, purpose)?;
        if may_go_on {
            self.begun.keep(stream, &run);
        }
        Ok(run)
    }

    /// Takes a run with steps of fewer equations through the rest of these.
    pub(super) fn run_on<K: Field>(
        &self,
        start: Run<K>,
        budget: &Budget,
        purpose: Purpose,
    ) -> Attempt<Run<K>> {
        let space = self.space(&start.field, budget);
        let pursuit = Pursuit::new(purpose, self, &space);
        if start.shape.equations > 0 {
            pursuit.resume(&start.profile, start.shape.steps());
        }
        let equations = self.reduced(&space.field);
        let inequations = self.inequations(&space.field);
        start.continued(&space, [&equations, &inequations], &pursuit)?.if_it_serves(purpose)
    }
}
