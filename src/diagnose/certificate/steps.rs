//! Integers whose product every bad prime divides. They need no intermediate discriminant.
//!
//! Say the slice of a proper part is finite modulo p and its points are integral, and the norm of
//! the equation on it is a unit. Then the equation vanishes on no component of the reduction, and
//! by Krull's theorem nothing appears. The slices of the cut are finite too, and their coordinates
//! are integral over the parameter. So by induction it is enough that p divides no such norm, and
//! no denominator of a parameter. That also rules out an escape.
//!
//! What is left is a merge or a swallowing in the result. Neither happens at a point where the
//! Jacobian is a unit. Points that lack rank over Q take a discriminant and projections. Nothing
//! is excluded where the norm of each inequation on the result is a unit.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::blocks::{blocks, linked};
use super::frame;
use super::numerators::numerators;
use super::slices::FrameSlice;
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::algebra::splitting::without_repeats;
use crate::decompose::{Problem, ProblemDraw, Rational, Role, Slot};
use crate::error::Result;
use crate::geometry::{
    Attempt, Budget, Miss, Points, Space, Witness, jacobian_norm, persist, singular_factor,
};

/// The size of the coefficients of the first frame that is tried, and of mixtures of equations.
const FIRST_BOUND: u64 = 6;

/// The runs that the certificates of one system are taken from.
pub struct Certifier {
    /// Each block, by the loop.
    blocks: Vec<Rational>,
    /// Where the blocks are finite and further equations link them, their product and the links.
    product: Option<(Rational, Vec<Polynomial>)>,
    /// Where the blocks know nothing of the inequations, the result with them. If the zero set
    /// reduces well, all that can go wrong with that is an exclusion.
    result: Option<Rational>,
}

impl Certifier {
    /// For the question of a problem, on these generators of its ideal.
    pub fn new(
        whole: &Problem,
        polynomials: &[Polynomial],
        seed: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let variables = whole.ambient.variables;
        let mut polynomials: Vec<_> =
            polynomials.iter().map(|f| without_repeats(f, variables)).collect();
        let asked = Problem::new(whole.ambient, [&polynomials, &whole.nonzero], seed);
        let mut product = None;
        if let Some([others, links]) =
            linked(variables, &polynomials).filter(|_| !asked.ambient.is_projective)
        {
            let problem = Problem::plain(variables, &others, seed).without_steps();
            let runs = Rational::new(&problem, false, budget)?;
            let degrees = runs.profile.results(problem.shape());
            if degrees[0] > 0 && degrees[1..].iter().all(Zero::is_zero) {
                polynomials = others;
                product = Some((runs, links));
            }
        }
        let blocks = blocks(variables, &polynomials);
        let is_one_block = blocks.len() == 1 && !asked.nonzero.is_empty();
        if is_one_block || asked.ambient.is_projective {
            let blocks = vec![Rational::new(&asked, false, budget)?];
            return Ok(Self { blocks, product: None, result: None });
        }
        let runs = blocks.into_iter().map(|block| {
            Rational::new(&Problem::plain(block.variables, &block.polynomials, seed), false, budget)
        });
        let result = (!asked.nonzero.is_empty())
            .then(|| Rational::new(&asked.without_steps(), false, budget));
        Ok(Self { blocks: runs.collect::<Result<_>>()?, product, result: result.transpose()? })
    }

    /// The factors for the choice of forms with this number.
    pub fn factors(&self, choice: u64, budget: &Budget) -> Result<Vec<BigUint>> {
        let mut factors = Vec::new();
        for runs in &self.blocks {
            factors.extend(on_some_frame(runs, choice, budget, |framed| {
                let mut factors = framed.against_births()?;
                factors.extend(framed.against_losses(self.product.is_none())?);
                factors.extend(framed.against_exclusions()?);
                Ok(factors)
            })?);
        }
        if let Some((runs, links)) = &self.product {
            factors.extend(on_some_frame(runs, choice, budget, |framed| framed.of_links(links))?);
        }
        if let Some(runs) = &self.result {
            factors.extend(on_some_frame(runs, choice, budget, |it| it.against_exclusions())?);
        }
        Ok(factors)
    }
}

fn on_some_frame(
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

struct Framed<'a> {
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

    fn against_births(&mut self) -> Attempt<Vec<BigUint>> {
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
    fn against_losses(&mut self, is_final: bool) -> Attempt<Vec<BigUint>> {
        let problem = &self.runs.problem;
        let mut factors = Vec::new();
        for (slot, dimension) in self.results() {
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

    fn against_exclusions(&self) -> Attempt<Vec<BigUint>> {
        let nonzero = &self.runs.problem.nonzero;
        let Some(first) = nonzero.first() else { return Ok(Vec::new()) };
        let norms = |space: &Space<Word>, witness: &Witness<Word>| {
            Ok(nonzero.iter().map(|g| norm_of(space, &witness.points, g)).collect())
        };
        let mut factors = Vec::new();
        for (slot, dimension) in self.results() {
            let slice = self.slice(slot, dimension)?;
            factors.push(slice.denominator());
            factors.extend(slice.numerators(first.degree(), &norms, self.budget)?);
        }
        Ok(factors)
    }

    /// The final parts that are not empty, with their dimensions.
    fn results(&self) -> Vec<(Slot, usize)> {
        let slots = self.runs.problem.shape().results().into_iter().zip(0..);
        let filled = slots.filter(|&(slot, _)| self.runs.profile.degree(slot) > 0);
        filled.filter_map(|(slot, dimension)| Some((slot?, dimension))).collect()
    }

    /// For the points of a final part that lack rank, the norms of the higher pieces' projections.
    fn projections(&self, slot: Slot, dimension: usize) -> Attempt<Vec<BigUint>> {
        let higher: Vec<_> = self.results().into_iter().filter(|it| it.1 > dimension).collect();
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
            Ok((k.modulus(), norms))
        })
    }

    /// For finitely many points, known to be integral and to be all modulo p, and more equations.
    fn of_links(&mut self, links: &[Polynomial]) -> Attempt<Vec<BigUint>> {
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
        self.slice(self.results()[0].0, 0)?.numerators(mixture.degree(), &numbers, self.budget)
    }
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
