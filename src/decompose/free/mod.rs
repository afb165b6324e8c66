//! The final parts alone, by whichever way is quickest.
//!
//! Defined variables are set aside, and the rest is split wherever an equation or an element of a
//! Gröbner basis factors. A finite branch is read off its basis, and any other goes to the loop.
//! Splitting can also do harm, so the plain loop gets turns in between.

mod branch;
mod charts;
mod choices;
mod definitions;
mod race;
mod scouting;
mod solver;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use super::Problem;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::algebra::splitting::without_repeats;
use crate::control::Control;
use crate::error::Error;
use crate::geometry::{Attempt, Budget, Definition, LinearForm, Piece, Set, Setback, Space};
use crate::parallel::lock;
use crate::turns::{GROWTH, Way, in_turns};
pub use charts::finite_zeros;
use definitions::take_definitions;
use scouting::Scouting;
use solver::Solver;

/// The first turn of the favoured way, in a prime field.
const FIRST_TURN: Duration = Duration::from_millis(300);

/// From this Bézout number on, the plain loop wins only if its sets are far smaller, and so at once.
const HOPELESS_BEZOUT: usize = 20_000;

type Pieces<K> = Vec<Arc<Piece<K>>>;

/// What a time for a prime field comes to in this one.
fn in_field<K: Field>(k: &K, time: Duration) -> Duration {
    time * (1 + k.degree() as u32 / 4)
}

/// That of as many equations as the loop can cut with.
fn bezout(equations: &[Reduced<u64>], variables: usize) -> usize {
    let degrees = equations.iter().map(Reduced::degree).filter(|&degree| degree > 0);
    degrees.take(variables).fold(1, usize::saturating_mul)
}

/// The parts of dimension 0 to n, as geometry counts.
pub struct Parts<K: Field> {
    pub sets: Vec<Set<K>>,
    /// Whether no random choice can have lost a point.
    pub is_exact: bool,
}

/// What the runs without steps of one system share.
pub struct Shortcuts {
    /// They have the zeros of the user's, over any field.
    polynomials: Vec<Polynomial>,
    nonzero: Arc<[Polynomial]>,
    /// The primes at which the plain loop has won, and so will again. 0 stands for working primes.
    useless_at: Mutex<BTreeSet<u64>>,
    scouting: Scouting,
}

impl Shortcuts {
    pub fn new(problem: &Problem) -> Self {
        let simplified = |f| without_repeats(f, problem.ambient.variables);
        let polynomials = problem.polynomials.iter().map(simplified).collect();
        let nonzero = problem.nonzero.clone();
        Self { polynomials, nonzero, useless_at: Mutex::default(), scouting: Scouting::default() }
    }

    fn useless_at(&self) -> MutexGuard<'_, BTreeSet<u64>> {
        lock(&self.useless_at)
    }

    /// `base` is the prime field of the space.
    pub fn parts<K: Field>(
        &self,
        space: &Space<K>,
        base: &Word,
        frame: &[LinearForm<K>],
        is_scout: bool,
        mut dice: Dice,
    ) -> Attempt<Parts<K>> {
        let k = &space.field;
        let n = space.dimension;
        let mut equations: Vec<_> =
            self.polynomials.iter().map(|f| Reduced::new(base, f)).collect();
        let definitions = take_definitions(base, n, &mut equations);
        // An inequation in a defined variable has to wait until that is put back.
        let is_late = |g: &Reduced<u64>| {
            g.0.iter().any(|term| definitions.iter().any(|it| term.0.exponent(it.variable) > 0))
        };
        let (late, early): (Vec<_>, Vec<_>) =
            self.nonzero.iter().map(|g| Reduced::new(base, g)).partition(is_late);
        if early.iter().any(Reduced::is_zero) {
            return Ok(Parts { sets: Set::by_dimension(n, Vec::new()), is_exact: true });
        }
        if definitions.is_empty() {
            return self.solve(space, base, [&equations, &early], frame, is_scout, dice);
        }
        let late: Vec<_> = late.iter().map(|g| g.in_field(k.base())).collect();
        let own_frame = LinearForm::frame(k, n, &mut dice);
        let mut parts =
            self.solve(space, base, [&equations, &early], &own_frame, is_scout, dice)?;
        let convert = |Definition { variable, value }: &Definition<u64>| Definition {
            variable: *variable,
            value: value.in_field(k.base()),
        };
        let definitions: Vec<_> = definitions.iter().map(convert).collect();
        for set in &mut parts.sets {
            set.pieces = set.regular(space)?.map(&|_, it| it.graph(space, &definitions, frame))?;
            set.check_disjoint(k)?;
            [*set, _] = set.exclude(space, &late);
        }
        Ok(parts)
    }

    fn solve<K: Field>(
        &self,
        space: &Space<K>,
        base: &Word,
        [equations, inequations]: [&[Reduced<u64>]; 2],
        frame: &[LinearForm<K>],
        is_scout: bool,
        dice: Dice,
    ) -> Attempt<Parts<K>> {
        let budget = &space.budget;
        let prime = if base.packing().native.is_some() { 0 } else { base.modulus() };
        let mut solver =
            Solver::new(space, base, [equations, inequations], frame, &self.scouting, dice)?;
        solver.is_scout = is_scout;
        let plain = solver.by_loop(equations);
        let solver = RefCell::new(solver);
        let from_loop = |pieces: Pieces<K>| Parts {
            sets: Set::by_dimension(space.dimension, pieces),
            is_exact: false,
        };
        if self.useless_at().contains(&prime) {
            return plain(budget).map(from_loop);
        }
        // With few equations the loop seldom makes a set that is much larger than the result.
        let favours_loop = equations.len() + 1 < space.ambient().dimension();
        // Each way gives the pieces of the plain loop, or nothing once the solver has them.
        let by_loop = |turn: &Control| {
            // Until the system splits, the solver itself gives the loop its turns.
            if !favours_loop && !solver.borrow().has_split {
                return Err(Error::Timeout);
            }
            match plain(&Budget { control: turn.clone(), ..*budget }) {
                Err(Setback::Stop(stop)) => Err(stop),
                pieces => Ok(pieces.map(Some)),
            }
        };
        let by_branches = |turn: &Control| {
            let mut solver = solver.borrow_mut();
            match solver.work(turn) {
                Ok(false) => Err(Error::Timeout),
                Err(Setback::Stop(limit @ Error::Limit(_))) if solver.has_split => Err(limit),
                done => Ok(done.map(|_| None)),
            }
        };
        let turn = in_field(&space.field, FIRST_TURN);
        let (loop_turn, branch_turn) = match bezout(equations, space.dimension) {
            HOPELESS_BEZOUT.. => (turn / GROWTH.pow(2), turn),
            _ if favours_loop => (turn, turn / GROWTH),
            _ => (turn, turn),
        };
        let mut ways = vec![
            Way { turn: branch_turn, work: &by_branches },
            Way { turn: loop_turn, work: &by_loop },
        ];
        ways.rotate_left(favours_loop.into());
        if let Some(pieces) = in_turns(ways, &budget.control)?? {
            self.useless_at().insert(prime);
            return Ok(from_loop(pieces));
        }
        let solver = solver.into_inner();
        self.useless_at().extend(solver.was_plain(equations).then_some(prime));
        let sets = Set::parts_of_union(space, &solver.leaves)?;
        sets[space.ambient().cone(0)].check_disjoint(&space.field)?;
        Ok(Parts { sets, is_exact: solver.is_exact })
    }
}
