//! What Gröbner bases over F_p itself say of a prime. They need no extension field.
//!
//! A prime is bad if the basis has another dimension than the result over Q, or too low a degree.
//! To show that it is not, first show that nothing appears. That holds by Krull's theorem if there
//! are only as many equations as the codimension, and otherwise where they have no p-torsion.
//!
//! Then degrees can only fall. So if the result has one dimension, any section over F_p with as
//! many points as its degree settles it, and an unfit section costs nothing but another try.
//!
//! A projective set is judged by its cone. A basis knows nothing of inequations, so with them it
//! settles only that there is no solution.

use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering};
use std::time::Duration;

use num_traits::ToPrimitive;

use super::Options;
use super::basis::Bases;
use crate::algebra::basis::{Basis, MonomialOrder};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::integer::Prime;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::decompose::{Problem, ProblemDraw, Rational, finite_zeros};
use crate::error::{Error, Result};
use crate::geometry::{Budget, Points, count_zeros};
use crate::turns::for_one_turn;

/// The basis over Q is not waited for longer than this, nor is a prime.
const MOST_TIME: Duration = Duration::from_millis(400);

/// The same for a prime that can at best be shown bad.
const MOST_WITHOUT_A_STANDARD: Duration = Duration::from_millis(100);

/// No more primes are looked at once this many more have run out of time than have been settled.
const MOST_WASTED: isize = 2;

/// One part in so many.
const MEMORY_SHARE: u64 = 4;

const SECTIONS_TRIED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glance {
    /// With the number of solutions modulo p, if that is finite.
    Bad(Option<usize>),
    NotBad,
    Unsure,
}

/// What shows that nothing appears, at a prime where the dimension is right.
#[derive(Clone, Copy)]
enum Standard<'a> {
    Dimension,
    Torsion(&'a Bases),
}

/// Keeps what all primes are held against.
pub struct Glances {
    /// In grevlex, with a share of the memory, since they are often sought beside other work.
    pub bases: Bases,
    has_tried_bases: AtomicBool,
    wasted: AtomicIsize,
}

impl Glances {
    pub fn new(problem: &Problem, options: Options) -> Self {
        let options = Options { max_memory: options.max_memory / MEMORY_SHARE, ..options };
        let variables = problem.ambient.variables;
        let bases = Bases::new(variables, &problem.polynomials, MonomialOrder::Grevlex, options);
        Self { bases, has_tried_bases: false.into(), wasted: 0.into() }
    }

    /// `runs` are those over Q.
    pub fn at(&self, runs: &Rational, prime: &Prime, budget: &Budget) -> Result<Glance> {
        let word =
            prime.get().to_u64().filter(|&p| p < Word::LIMIT && runs.problem.ambient.variables > 0);
        let is_worth_it = self.wasted.load(Ordering::Relaxed) < MOST_WASTED;
        let Some(k) = word.filter(|_| is_worth_it).map(Word::new) else {
            return Ok(Glance::Unsure);
        };
        let degrees = runs.profile.results(runs.problem.shape());
        let cones = runs.problem.ambient.cone(0)..;
        let parts: Vec<_> = cones.zip(degrees).filter(|part| part.1 > 0).collect();
        if !runs.problem.nonzero.is_empty() && !parts.is_empty() {
            return Ok(Glance::Unsure);
        }
        let standard = match parts[..] {
            [(dimension, _)] => self.standard(&runs.problem, dimension, budget)?,
            _ => None,
        };
        let time = if standard.is_some() || parts.is_empty() {
            MOST_TIME
        } else {
            MOST_WITHOUT_A_STANDARD
        };
        let glance =
            within(time, budget, |budget| glance(runs, (prime, &k), &parts, standard, budget))?;
        let waste = glance.map_or(1, |glance| -isize::from(glance != Glance::Unsure));
        self.wasted.fetch_add(waste, Ordering::Relaxed);
        Ok(glance.unwrap_or(Glance::Unsure))
    }

    /// For a result over Q that has this dimension alone.
    fn standard(
        &self,
        problem: &Problem,
        dimension: usize,
        budget: &Budget,
    ) -> Result<Option<Standard<'_>>> {
        if dimension + problem.polynomials.len() == problem.ambient.variables {
            return Ok(Some(Standard::Dimension));
        }
        if !self.has_tried_bases.load(Ordering::Relaxed) {
            within(MOST_TIME, budget, |budget| self.bases.prepare(&budget.control))?;
            self.has_tried_bases.store(true, Ordering::Relaxed);
        }
        Ok(self.bases.is_prepared().then_some(Standard::Torsion(&self.bases)))
    }
}

/// `parts` are the dimensions and degrees over Q, ascending.
fn glance(
    runs: &Rational,
    (prime, k): (&Prime, &Word),
    parts: &[(usize, usize)],
    standard: Option<Standard>,
    budget: &Budget,
) -> Result<Glance> {
    let mut dice = runs.problem.dice(ProblemDraw::Glance);
    let whole = basis(runs, k, Vec::new(), budget)?;
    let series = whole.hilbert_series(&budget.control)?;
    let count = match runs.problem.ambient.is_projective {
        true => finite_zeros(&whole, runs.problem.ambient, &[], &mut dice.split(), budget)?
            .map(|parts| parts.iter().map(Points::degree).sum()),
        false => {
            whole.is_finite().then(|| count_zeros(&whole, dice.split(), budget)).transpose()?
        }
    };
    let Some(&(dimension, degree)) = parts.last() else {
        return Ok(match count {
            Some(0) => Glance::NotBad,
            _ if runs.problem.nonzero.is_empty() => Glance::Bad(count),
            _ => Glance::Unsure,
        });
    };
    let is_short = |(top, length): (usize, u128)| top != dimension || length < degree as u128;
    if series.dimension_and_degree().is_none_or(is_short) || count.is_some_and(|it| it != degree) {
        return Ok(Glance::Bad(count));
    }
    let nothing_appears = match standard {
        None => false,
        Some(Standard::Dimension) => true,
        Some(Standard::Torsion(bases)) => {
            bases.lacks_torsion(prime, runs.problem.ambient.is_projective, &budget.control)?
        }
    };
    if !nothing_appears || count.is_some() {
        return Ok(if nothing_appears { Glance::NotBad } else { Glance::Unsure });
    }
    for _ in 0..SECTIONS_TRIED {
        let hyperplanes =
            (0..dimension).map(|_| hyperplane(k, runs.problem.ambient.variables, &mut dice));
        let section = basis(runs, k, hyperplanes.collect(), budget)?;
        if section.is_finite() && count_zeros(&section, dice.split(), budget)? == degree {
            return Ok(Glance::NotBad);
        }
    }
    Ok(Glance::Unsure)
}

/// Of the user's equations and some more. It is put back into them, as points would be.
fn basis(
    runs: &Rational,
    k: &Word,
    mut equations: Vec<Reduced<u64>>,
    budget: &Budget,
) -> Result<Basis> {
    equations.extend(runs.problem.reduced(k));
    let Budget { control, memory, .. } = budget;
    let dice = runs.problem.dice(ProblemDraw::Glance);
    let basis = Basis::new(k, runs.problem.ambient.variables, &equations, &dice, control, *memory)?;
    match basis.reduces(&equations, control, *memory)? {
        true => Ok(basis),
        false => Err(Error::Undecided("a Gröbner basis has lost an equation".into())),
    }
}

fn hyperplane(k: &Word, variables: usize, dice: &mut Dice) -> Reduced<u64> {
    let monomials = (0..variables).map(Monomial::variable).chain([Monomial::one()]);
    Reduced::from_terms(k, monomials.map(|monomial| (monomial, k.random(dice))))
}

/// Nothing if the work meets a limit, or takes longer than this.
fn within<T>(
    time: Duration,
    budget: &Budget,
    work: impl FnOnce(&Budget) -> Result<T>,
) -> Result<Option<T>> {
    for_one_turn(time, &budget.control, |turn| work(&Budget { control: turn.silent(), ..*budget }))
}
