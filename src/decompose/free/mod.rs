//! The final parts alone, by whichever way is quickest.
//!
//! Defined variables are set aside, and the rest is split wherever an equation or an element of a
//! Gröbner basis factors. A finite branch is read off its basis, and any other goes to the loop.

mod branch;
mod definitions;
mod race;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use branch::{Branch, Growth};
use definitions::take_definitions;
use race::{Winner, race};

use super::{Run, Shape};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::error::Error;
use crate::geometry::{
    Attempt, Budget, Definition, Form, Miss, Parametrisation, Piece, Points, Pool, Set, Space,
    Witness, zeros_of_basis,
};

type Pieces<K> = Vec<Arc<Piece<K>>>;

/// The parts of dimension 0 to n.
pub struct Parts<K: Field> {
    pub sets: Vec<Set<K>>,
    /// Whether no random choice can have lost a point.
    pub is_exact: bool,
}

/// `base` is the prime field of the space.
pub fn parts<K: Field>(
    space: &Space<K>,
    base: &Word,
    polynomials: &[Polynomial],
    frame: &[Form<K>],
    mut dice: Dice,
) -> Attempt<Parts<K>> {
    let (k, n) = (&space.field, space.dimension);
    let mut equations: Vec<_> = polynomials.iter().map(|f| Reduced::new(base, f)).collect();
    let definitions = take_definitions(base, n, &mut equations);
    let own_frame =
        if definitions.is_empty() { frame.to_vec() } else { Form::frame(k, n, &mut dice) };
    let mut solver =
        Solver { space, base, frame: own_frame.into(), dice, pieces: Vec::new(), is_exact: true };
    let mut pending = vec![Branch::new(equations)];
    while let Some(branch) = pending.pop() {
        pending.extend(solver.solve(branch)?);
    }
    let mut sets = Set::parts_of_union(space, &solver.frame, &solver.pieces)?;
    if !definitions.is_empty() {
        let convert = |Definition { variable, value }: &Definition<u64>| Definition {
            variable: *variable,
            value: value.in_field(k.base()),
        };
        let definitions: Vec<_> = definitions.iter().map(convert).collect();
        for set in &mut sets {
            set.pieces = set.regular(space)?.map(&|_, it| it.graph(space, &definitions, frame))?;
            set.check_disjoint(k)?;
        }
    }
    Ok(Parts { sets, is_exact: solver.is_exact })
}

struct Solver<'a, K: Field> {
    space: &'a Space<K>,
    base: &'a Word,
    frame: Arc<[Form<K>]>,
    dice: Dice,
    /// Those of the branches that are done.
    pieces: Pieces<K>,
    is_exact: bool,
}

impl<K: Field> Solver<'_, K> {
    /// Takes the pieces of a branch, or gives the branches that it splits into.
    fn solve(&mut self, branch: Branch) -> Attempt<Vec<Branch>> {
        let Space { budget, dimension: n, .. } = self.space;
        let branch = match branch.grow(self.base, &budget.control)? {
            Growth::Forks(forks) => return Ok(forks),
            Growth::Stays(branch) => branch,
        };
        let equations = branch.equations();
        let by_loop = self.by_loop(&equations);
        let basis = match race(self.base, *n, &equations, budget, by_loop.clone())? {
            Winner::Basis(basis) => basis,
            Winner::Rival(pieces) => return self.take_from_loop(pieces),
        };
        if basis.is_unit() {
            return Ok(Vec::new());
        }
        if basis.is_finite() && *n > 0 {
            return match zeros_of_basis(&basis, &equations, self.dice.split(), budget) {
                Ok(parts) => self.take_points(&parts, &equations),
                Err(Error::Limit(_)) => self.take_from_loop(by_loop(budget)),
                Err(stop) => Err(stop.into()),
            };
        }
        let mut elements = basis.polynomials();
        elements.sort_by_key(|f| (f.degree(), f.0.len()));
        match branch.learn(self.base, &elements, &budget.control)? {
            Growth::Forks(forks) => Ok(forks),
            Growth::Stays(branch) => {
                let by_loop = self.by_loop(&cheapest(branch.equations(), elements));
                self.take_from_loop(by_loop(budget))
            }
        }
    }

    /// The loop on some equations, as a job that owns all it needs.
    fn by_loop(
        &mut self,
        equations: &[Reduced<u64>],
    ) -> impl Fn(&Budget) -> Attempt<Pieces<K>> + Clone + Send + use<K> {
        let (space, frame, dice) = (self.space.clone(), self.frame.clone(), self.dice.split());
        let equations: Vec<_> = equations.iter().map(|f| f.in_field(space.field.base())).collect();
        move |budget| {
            let mut space = space.clone();
            space.budget = budget.clone();
            let run = Run::new(&space, &equations, frame.to_vec(), dice.clone(), &|_, _| true)?;
            let shape = Shape { variables: space.dimension, equations: equations.len() };
            Ok(shape
                .results()
                .into_iter()
                .flatten()
                .flat_map(|slot| run.set(slot).pieces)
                .collect())
        }
    }

    fn take_from_loop(&mut self, pieces: Attempt<Pieces<K>>) -> Attempt<Vec<Branch>> {
        self.pieces.extend(pieces?);
        self.is_exact = false;
        Ok(Vec::new())
    }

    fn take_points(
        &mut self,
        parts: &[Points<Word>],
        equations: &[Reduced<u64>],
    ) -> Attempt<Vec<Branch>> {
        let (space, k) = (self.space, &self.space.field);
        let pool = Pool::new(equations.iter().map(|f| f.in_field(k.base())));
        let over_base = Space::new(self.base, space.dimension, &space.budget);
        for points in parts {
            if points.zeros(&over_base, equations) != points.q {
                return Err(Miss::Refuted.into());
            }
            let embed = |a: &Vec<u64>| a.iter().map(|&c| k.integer(c as i64)).collect();
            let coordinates = points.coordinates.iter().map(embed).collect();
            let points = Points { q: embed(&points.q), coordinates };
            let points = Parametrisation::new(space, &points, &self.frame[0])?.points(k)?;
            self.pieces
                .push(Piece::regular(Witness { hyperplanes: [].into(), points }, pool.clone()));
        }
        Ok(Vec::new())
    }
}

/// Equations for the loop, from some that cut out a set and the elements of their basis, both by
/// increasing degree. Cuts of low degree come first, but each further equation costs an evaluation.
fn cheapest(mut own: Vec<Reduced<u64>>, elements: Vec<Reduced<u64>>) -> Vec<Reduced<u64>> {
    let highest = |equations: &[Reduced<u64>]| equations.last().map_or(0, Reduced::degree);
    let (degree, count) = (highest(&own), own.len());
    if highest(&elements) <= degree && elements.len() <= count {
        return elements;
    }
    let low = elements.into_iter().filter(|f| (2..degree).contains(&f.degree()));
    own.splice(..0, low.take(2 * count));
    own.sort_by_key(Reduced::degree);
    own
}
