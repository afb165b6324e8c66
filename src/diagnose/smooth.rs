//! Posing the question of where a set is singular.
//!
//! Where the minors are too many to list, a few are chosen for each field: while the Jacobian has
//! its rank on some component, a minor that shows it is added. In the end all minors vanish on all
//! that is left, so that is the singular locus, however small the field. Chance affects the time alone.

use std::sync::Arc;

use super::{Analysis, Options};
use crate::algebra::field::Field;
use crate::algebra::integer::Prime;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::{Minor, Polynomial};
use crate::control::Control;
use crate::decompose::{Draws, Modular, Problem, ProblemDraw, Rational, Run, with_run};
use crate::describe::words::enumeration;
use crate::error::{Error, Result};
use crate::geometry::Budget;
use crate::parallel::on_workers;
use crate::system::{FullRank, Question, Smooth, System};

/// So many more minors are chosen over Q than it takes, or each prime that divides the resultant
/// of the others would have to be judged.
const SPARE: usize = 3;

/// What the Jacobian does on the result of a run.
#[derive(Default)]
struct JacobianRank {
    /// Minors that do not vanish on some of it.
    minors: Vec<Minor>,
    /// The degree of the components on which all do.
    lacking: usize,
}

/// The system that a question asks about. A singular locus takes a run over Q.
pub fn pose(
    system: System,
    question: &Question,
    options: Options,
    control: &Control,
) -> Result<System> {
    let system = system.without_minors().in_space_of(question)?;
    match question.is_smooth {
        true => Analysis::new(system, options).singular_locus(control),
        false => Ok(system),
    }
}

impl Analysis {
    /// The system whose zero set is the singular locus of this one's.
    pub fn singular_locus(&self, control: &Control) -> Result<System> {
        let system = self.system();
        if system.smooth.is_some() {
            return Ok(system.clone());
        }
        control.stage("finding the codimension over Q");
        let budget = self.budget(&control.silent());
        // The engine knows no weights, but the affine cone has the same codimension and rank.
        let cone = system.has_charts().then(|| Analysis::new(system.cone(), self.options()));
        let set = cone.as_ref().unwrap_or(self);
        let runs = on_workers(|| set.free_lineage(false, &budget))?.runs.clone();
        let degrees = runs.profile.results(runs.problem.shape());
        let (dimension, degree) = only_part(&degrees[usize::from(cone.is_some())..])?;
        let codimension = system.dimension() - dimension - usize::from(system.field.is_some());
        let jacobian = system.jacobian();
        let JacobianRank { lacking, .. } = on_workers(|| {
            let run = runs.any_run(&budget)?;
            rank(&runs.problem, &run, &jacobian, codimension, 0, &budget)
        })?;
        let full_rank = match lacking {
            0 => FullRank::Everywhere,
            _ if lacking < degree => FullRank::Partly,
            _ => FullRank::Nowhere,
        };
        let smooth = Smooth { equations: system.polynomials.len(), codimension, full_rank };
        system.clone().with_all_minors(smooth, &jacobian, control)
    }

    /// Where the minors are not listed, the analysis with enough of them for Q and for a prime.
    pub(super) fn with_enough_minors(
        &self,
        prime: Option<&Prime>,
        control: &Control,
    ) -> Result<Option<Arc<Analysis>>> {
        if !self.system().lacks_minors() {
            return Ok(None);
        }
        let choose = || {
            let over_q =
                prime.map(|_| self.with_enough_minors(None, control)).transpose()?.flatten();
            let start = over_q.as_deref().unwrap_or(self).system();
            control.stage("choosing minors");
            let system = on_workers(|| self.add_minors(start.clone(), prime, &control.silent()))?;
            Ok(match over_q.filter(|known| *known.system() == system) {
                Some(known) => known,
                None => Arc::new(Analysis::new(system, self.options())),
            })
        };
        self.selections.get_or_try(prime.cloned(), choose).map(Some)
    }

    fn add_minors(
        &self,
        mut system: System,
        prime: Option<&Prime>,
        control: &Control,
    ) -> Result<System> {
        let budget = self.budget(control);
        let jacobian = system.jacobian();
        let Some(smooth @ Smooth { codimension: size, .. }) = system.smooth else {
            return Ok(system);
        };
        loop {
            let problem = Problem::of(&system, self.options().seed).without_steps();
            let spare = if system.lacks_minors() { SPARE } else { 0 };
            let JacobianRank { minors, .. } = match prime {
                None => {
                    let run = Rational::new(&problem, false, &budget)?.any_run(&budget)?;
                    rank(&problem, &run, &jacobian, size, spare, &budget)?
                }
                Some(prime) => {
                    let run = Draws::new(&problem, prime).accept(None, None, &budget)?;
                    with_run!(&run, run => rank(&problem, run, &jacobian, size, 0, &budget))?
                }
            };
            let mut chosen = system.polynomials[system.own_equations().len()..].to_vec();
            for minor in &minors {
                chosen.push(minor.expanded(&jacobian, control)?);
            }
            // An empty list would stand for one that is still to be chosen.
            chosen.extend(chosen.is_empty().then(Polynomial::default));
            system = system.with_minors(smooth, chosen);
            if minors.is_empty() {
                return Ok(system);
            }
        }
    }
}

/// Its dimension and degree.
fn only_part(degrees: &[usize]) -> Result<(usize, usize)> {
    let parts: Vec<_> = degrees.iter().copied().enumerate().filter(|part| part.1 > 0).collect();
    let (fault, advice) = match parts[..] {
        [part] => return Ok(part),
        [] => (
            "is empty".to_owned(),
            "`chowder primes` without --smooth lists the primes where it is not",
        ),
        _ => {
            let dimensions = Vec::from_iter(parts.iter().rev().map(|part| part.0.to_string()));
            let fault = format!("has parts of dimension {}", enumeration(&dimensions));
            (fault, "`chowder decompose` gives the equations of each")
        }
    };
    let cause =
        format!("a singular locus needs a set of one dimension, and over Q this one {fault}");
    Err(Error::input(cause).advise(advice))
}

/// A set of dimension r takes r + 1 minors to be cut away, so there are that many tries.
fn rank<K: Field>(
    problem: &Problem,
    run: &Run<K>,
    jacobian: &[Vec<Polynomial>],
    size: usize,
    spare: usize,
    budget: &Budget,
) -> Result<JacobianRank> {
    let space = problem.space(&run.field, budget);
    let reduced = |row: &Vec<_>| row.iter().map(|f| Reduced::new(run.field.base(), f)).collect();
    let jacobian: Vec<_> = jacobian.iter().map(reduced).collect();
    let mut dice = problem.dice(ProblemDraw::Minors);
    let mut rank = JacobianRank::default();
    for piece in run.pieces() {
        for round in 0..=problem.ambient.under(piece.dimension()) + spare {
            let (minors, lacking) =
                piece.points().telling_minors(&space, &jacobian, size, &mut dice)?;
            rank.lacking += if round == 0 { lacking } else { 0 };
            for minor in minors {
                rank.minors.extend((!rank.minors.contains(&minor)).then_some(minor));
            }
        }
    }
    rank.minors.truncate(problem.ambient.variables + spare);
    Ok(rank)
}
