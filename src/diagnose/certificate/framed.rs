//! The numbers that certificates for the bad primes are made of, on one frame of small integers.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::frame;
use super::multiple::MultiplePart;
use super::numerators::numerators;
use super::slices::FrameSlice;
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{ProblemDraw, Rational, Role, Slot};
use crate::error::Result;
use crate::geometry::{
    Attempt, Budget, Miss, Points, Space, Witness, jacobian_norm, persist, singular_factor,
};

/// The size of the coefficients of the first frame that is tried, and of mixtures of equations.
const FIRST_BOUND: u64 = 6;

pub fn on_some_frame(
    runs: &Rational,
    choice: u64,
    budget: &Budget,
    find: impl Fn(&mut Framed) -> Attempt<Vec<BigUint>>,
) -> Result<Vec<BigUint>> {
    persist(|number| {
        let mut dice = runs.problem.dice(ProblemDraw::Certificate).fork(choice).fork(number);
        let bound = FIRST_BOUND << (number * (number + 3) / 4).min(24);
        let frame = frame(runs.problem.ambient.variables, bound, &mut dice);
        let runs = runs.with_frame(frame.clone());
        runs.run(0, budget)?;
        let mut factors = find(&mut Framed { runs: &runs, frame, bound, dice, budget })?;
        factors.retain(|factor| !factor.is_one());
        if factors.iter().any(Zero::is_zero) { Err(Miss::Vanishes.into()) } else { Ok(factors) }
    })
}

pub struct Framed<'a> {
    runs: &'a Rational,
    frame: Vec<Vec<i64>>,
    bound: u64,
    dice: Dice,
    budget: &'a Budget,
}

impl<'a> Framed<'a> {
    fn slice(&self, slot: Slot, dimension: usize) -> Attempt<FrameSlice<'a>> {
        FrameSlice::new(self.runs, &self.frame, (slot, dimension), self.budget)
    }

    /// An equation plus random multiples of others. Primes that divide its value at a point on two
    /// frames divide the values of all.
    fn mixture(&mut self, first: &Polynomial, others: &[Polynomial]) -> Polynomial {
        let add = |sum, f: &Polynomial| &sum + &f.scaled(&self.dice.signed(self.bound).into());
        others.iter().fold(first.clone(), add)
    }

    /// `count` mixtures that have full rank wherever the equations do.
    fn mixtures(&mut self, polynomials: &[Polynomial], count: usize) -> Vec<Polynomial> {
        let mut sorted = polynomials.to_vec();
        sorted.sort_by_key(|f| std::cmp::Reverse(f.degree()));
        let (first, others) = sorted.split_at(count.min(sorted.len()));
        first.iter().map(|f| self.mixture(f, others)).collect()
    }

    pub fn against_births(&mut self) -> Attempt<Vec<BigUint>> {
        let problem = &self.runs.problem;
        let mut factors = Vec::new();
        for (i, f) in problem.polynomials.iter().enumerate() {
            for dimension in 0..=problem.ambient.dimension() {
                let slot = problem.shape().split(i, dimension, Role::Proper);
                if self.runs.profile.degree(slot) == 0 {
                    continue;
                }
                // A point is gone for good once any later equation removes it.
                let later = if dimension == 0 { &problem.polynomials[i + 1..] } else { &[] };
                let equation = self.mixture(f, later);
                let slice = self.slice(slot, dimension)?;
                let norm = |space: &Space<Word>, witness: &Witness<Word>| {
                    Ok(vec![norm_of(space, &witness.points, &equation)])
                };
                factors.extend(slice.numerators(equation.degree(), &norm, self.budget)?);
                factors.push(slice.denominator());
            }
        }
        Ok(factors)
    }

    /// Without `is_final`, against escapes alone.
    pub fn against_losses(&mut self, is_final: bool) -> Attempt<Vec<BigUint>> {
        let problem = &self.runs.problem;
        let mut factors = Vec::new();
        for (slot, dimension) in final_parts(self.runs) {
            let slice = self.slice(slot, dimension)?;
            factors.push(slice.denominator());
            if is_final {
                let mixtures =
                    self.mixtures(&problem.polynomials, problem.ambient.dimension() - dimension);
                let numbers = |space: &Space<Word>, witness: &Witness<Word>| {
                    against_merges(space, witness, &problem.polynomials, &mixtures)
                };
                let degree = mixtures.iter().map(|f| f.degree().saturating_sub(1)).sum();
                factors.extend(slice.numerators(degree, &numbers, self.budget)?);
                factors.extend(self.projections(slot, dimension)?);
            }
        }
        Ok(factors)
    }

    /// The same for one final part, with no help from the steps. `multiple` has the components of
    /// positive dimension on which the equations lack rank.
    pub fn against_losses_of(
        &mut self,
        (slot, dimension): (Slot, usize),
        multiple: &MultiplePart,
    ) -> Attempt<Vec<BigUint>> {
        let problem = &self.runs.problem;
        let codimension = problem.ambient.dimension() - dimension;
        let slice = self.slice(slot, dimension)?;
        let mut factors = vec![slice.denominator(), slice.coordinate_denominator(self.budget)?];
        let mixtures = self.mixtures(&problem.polynomials, codimension);
        let further = self.mixtures(&multiple.equations, codimension);
        let numbers = |space: &Space<Word>, witness: &Witness<Word>| {
            if dimension == 0 {
                return against_merges(space, witness, &problem.polynomials, &mixtures);
            }
            let k = &space.field;
            let points = &witness.points;
            let held = match multiple.degree {
                0 => vec![1],
                _ => points.zeros(space, &reduced(k, &multiple.equations)),
            };
            let singular = singular_factor(space, witness, &reduced(k, &problem.polynomials))?;
            if singular.len() != multiple.degree + 1 || dense::gcd(k, &held, &singular) != singular
            {
                return Err(Miss::Singular.into());
            }
            let norm = |points, mixtures| {
                let norm = jacobian_norm(space, &witness.with(points), &reduced(k, mixtures))?;
                Attempt::Ok(norm.ok_or(Miss::Singular)?)
            };
            let regular = norm(points.remove(k, &singular), &mixtures)?;
            Ok(vec![regular, norm(points.restrict(k, &singular), &further)?])
        };
        let degree = mixtures.iter().map(|f| f.degree().saturating_sub(1)).sum();
        factors.extend(slice.numerators(degree, &numbers, self.budget)?);
        factors.extend(self.projections(slot, dimension)?);
        Ok(factors)
    }

    pub fn against_exclusions(&self) -> Attempt<Vec<BigUint>> {
        let nonzero = &self.runs.problem.nonzero;
        let Some(first) = nonzero.first() else { return Ok(Vec::new()) };
        let norms = |space: &Space<Word>, witness: &Witness<Word>| {
            Ok(nonzero.iter().map(|g| norm_of(space, &witness.points, g)).collect())
        };
        let mut factors = Vec::new();
        for (slot, dimension) in final_parts(self.runs) {
            let slice = self.slice(slot, dimension)?;
            factors.push(slice.denominator());
            factors.extend(slice.numerators(first.degree(), &norms, self.budget)?);
        }
        Ok(factors)
    }

    /// For the points of a final part that lack rank, the norms of the higher pieces' projections.
    fn projections(&self, slot: Slot, dimension: usize) -> Attempt<Vec<BigUint>> {
        let higher: Vec<_> =
            final_parts(self.runs).into_iter().filter(|it| it.1 > dimension).collect();
        if higher.is_empty() {
            return Ok(Vec::new());
        }
        numerators(&|number| {
            let run = self.runs.run(number, self.budget)?;
            let k = &run.field;
            let problem = &self.runs.problem;
            let space = problem.space(k, self.budget);
            let equations = problem.reduced(k);
            let mut norms = Vec::new();
            for piece in run.set(slot).pieces {
                let singular = singular_factor(&space, &piece.witness, &equations)?;
                let points = piece.points().restrict(k, &singular);
                for &(part, l) in higher.iter().filter(|_| points.degree() > 0) {
                    for host in run.set(part).regular(&space)?.pieces {
                        let projection =
                            host.projection(&space, &points, &run.frame[problem.ambient.cone(l)])?;
                        norms.push(dense::norm(k, &projection, &points.q));
                    }
                }
            }
            // Without steps the pieces depend on the working prime, and only the product is rational.
            if !problem.has_steps() {
                norms = vec![norms.iter().fold(1, |product, norm| k.mul(&product, norm))];
            }
            Ok((k.modulus(), norms))
        })
    }

    /// For finitely many points, known to be integral and to be all modulo p, and more equations.
    pub fn of_links(&mut self, links: &[Polynomial]) -> Attempt<Vec<BigUint>> {
        let problem = &self.runs.problem;
        let all = [&problem.polynomials[..], links].concat();
        let mixture = self.mixture(&links[0], &links[1..]);
        let mixtures = self.mixtures(&all, problem.ambient.variables);
        let numbers = |space: &Space<Word>, witness: &Witness<Word>| {
            let k = &space.field;
            let points = &witness.points;
            let solved = points.zeros(space, &reduced(k, links));
            let mut numbers = vec![norm_of(space, &points.remove(k, &solved), &mixture)];
            if solved.len() > 1 {
                let witness = witness.with(points.restrict(k, &solved));
                numbers.extend(against_merges(space, &witness, &all, &mixtures)?);
            }
            Ok(numbers)
        };
        self.slice(final_parts(self.runs)[0].0, 0)?.numerators(
            mixture.degree(),
            &numbers,
            self.budget,
        )
    }
}

/// Those that are not empty, with their dimensions.
pub fn final_parts(runs: &Rational) -> Vec<(Slot, usize)> {
    let slots = runs.problem.shape().results().into_iter().zip(0..);
    let filled = slots.filter(|&(slot, _)| runs.profile.degree(slot) > 0);
    filled.filter_map(|(slot, dimension)| Some((slot?, dimension))).collect()
}

fn reduced(k: &Word, polynomials: &[Polynomial]) -> Vec<Reduced<u64>> {
    polynomials.iter().map(|f| Reduced::new(k, f)).collect()
}

fn norm_of(space: &Space<Word>, points: &Points<Word>, f: &Polynomial) -> u64 {
    let k = &space.field;
    if points.degree() == 0 {
        return 1;
    }
    dense::norm(k, &points.evaluate(space, &Reduced::new(k, f)), &points.q)
}

/// The norm of the Jacobian of the mixtures where the equations have full rank, and the
/// discriminant of the other points.
fn against_merges(
    space: &Space<Word>,
    witness: &Witness<Word>,
    polynomials: &[Polynomial],
    mixtures: &[Polynomial],
) -> Attempt<Vec<u64>> {
    let k = &space.field;
    let mixtures = reduced(&space.field, mixtures);
    if let Some(norm) = jacobian_norm(space, witness, &mixtures)? {
        return Ok(vec![norm, 1]);
    }
    let singular = singular_factor(space, witness, &reduced(k, polynomials))?;
    let regular = witness.with(witness.points.remove(k, &singular));
    let norm = jacobian_norm(space, &regular, &mixtures)?.ok_or(Miss::Singular)?;
    Ok(vec![norm, dense::norm(k, &dense::derivative(k, &singular), &singular)])
}
