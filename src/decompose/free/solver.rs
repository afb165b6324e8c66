//! Working through the branches of a system, a turn at a time.

use std::sync::Arc;
use std::time::Duration;

use super::branch::{Branch, BranchStep};
use super::charts::finite_zeros;
use super::choices::choices;
use super::race::{Winner, first_of, race};
use super::scouting::Scouting;
use super::{Pieces, in_field};
use crate::algebra::basis::Basis;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::splitting::Splitter;
use crate::control::Control;
use crate::decompose::zero_set;
use crate::error::{Error, unless_beyond_reach};
use crate::geometry::{
    Attempt, Budget, LinearForm, Miss, Piece, Points, Set, Setback, Solved, Space, singular_factor,
};
use crate::system::Ambient;

/// The time that the loop first has for one of several lists of equations.
const FIRST_TRY: Duration = Duration::from_millis(40);

/// The tries that two lists get in turns, before they run at once and nothing is begun again.
const SHORT_TRIES: u32 = 2;

type WordEquations = Vec<Reduced<u64>>;

enum Subproblem {
    Branch(Branch),
    /// One or two lists of equations with the same zeros, of which the loop takes the first next.
    Loop(Vec<WordEquations>, Tries),
}

#[derive(Default)]
struct Tries {
    /// Each that is taken in turns is twice as long as the last.
    count: u32,
    /// Whether the threads or the memory do not allow two at once.
    must_take_turns: bool,
}

pub struct Solver<'a, K: Field> {
    space: &'a Space<K>,
    /// The prime field of the space.
    base: &'a Word,
    splitter: Splitter<'a>,
    scouting: &'a Scouting,
    /// Whether it gives up at a branch that is not finite.
    pub is_scout: bool,
    inequations: Arc<[Equation<K>]>,
    frame: Arc<[LinearForm<K>]>,
    dice: Dice,
    tasks: Vec<Subproblem>,
    pub has_split: bool,
    /// The branches that are done.
    pub leaves: Vec<Solved<K>>,
    /// Whether no random choice can have lost a point.
    pub is_exact: bool,
    /// Those of the equations on which the loop last gave pieces.
    looped_degrees: Option<Vec<usize>>,
}

impl<'a, K: Field> Solver<'a, K> {
    pub fn new(
        space: &'a Space<K>,
        base: &'a Word,
        [equations, inequations]: [&[Reduced<u64>]; 2],
        frame: &[LinearForm<K>],
        scouting: &'a Scouting,
        dice: Dice,
    ) -> Attempt<Self> {
        let splitter = Splitter::new(base, &space.budget.control);
        let root = Branch::new(&splitter, [equations, inequations])?;
        let tasks = vec![Subproblem::Branch(root)];
        Ok(Self {
            space,
            base,
            splitter,
            scouting,
            is_scout: false,
            inequations: inequations.iter().map(|g| g.in_field(space.field.base())).collect(),
            frame: frame.into(),
            dice,
            tasks,
            has_split: false,
            leaves: Vec::new(),
            is_exact: true,
            looped_degrees: None,
        })
    }

    /// Works until `turn` runs out, and says whether all is done. A Gröbner basis is not broken off.
    pub fn work(&mut self, turn: &Control) -> Attempt<bool> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Subproblem::Branch(branch) => self.solve(branch)?,
                Subproblem::Loop(lists, tries) => self.try_loop(lists, tries, turn)?,
            }
            self.space.check()?;
            if turn.check().is_err() {
                break;
            }
        }
        Ok(self.tasks.is_empty())
    }

    /// Whether all that it did in the end was to run the loop on equations like these.
    pub fn was_plain(&self, equations: &[Reduced<u64>]) -> bool {
        !self.has_split && self.looped_degrees == Some(degrees(equations))
    }

    fn add_loop(&mut self, lists: Vec<WordEquations>) {
        self.tasks.push(Subproblem::Loop(lists, Tries::default()));
    }

    fn try_loop(
        &mut self,
        mut lists: Vec<WordEquations>,
        mut tries: Tries,
        turn: &Control,
    ) -> Attempt<()> {
        let mut budget = self.space.budget.clone();
        // Without a split this is the plain loop, and nothing else needs a turn.
        if self.has_split {
            budget.control = turn.clone();
        }
        let mut outcome = None;
        if let [first, second] = &lists[..]
            && tries.count >= SHORT_TRIES
            && !tries.must_take_turns
        {
            let ways = [self.by_loop(first), self.by_loop(second)];
            outcome = first_of(&|i, share| Ok((i, ways[i](share)?)), &budget);
            tries.must_take_turns = outcome.is_none();
        }
        let outcome = outcome.unwrap_or_else(|| {
            if lists.len() > 1 {
                let first = in_field(&self.space.field, FIRST_TRY);
                let time = first.saturating_mul(2u32.saturating_pow(tries.count));
                budget.control = self.space.budget.control.clone().with_timeout(time);
            }
            Ok((0, self.by_loop(&lists[0])(&budget)?))
        });
        match outcome {
            Err(Setback::Stop(Error::Timeout)) => lists.rotate_left(1),
            Err(Setback::Stop(Error::Limit(_))) if lists.len() > 1 => _ = lists.remove(0),
            won => return won.map(|(i, pieces)| self.take_from_loop(pieces, &lists[i])),
        }
        tries.count += 1;
        self.tasks.push(Subproblem::Loop(lists, tries));
        Ok(())
    }

    fn fork(&mut self, forks: Vec<Branch>) {
        self.has_split |= forks.len() > 1;
        self.tasks.extend(forks.into_iter().map(Subproblem::Branch));
    }

    fn solve(&mut self, branch: Branch) -> Attempt<()> {
        let Space { budget, dimension: n, .. } = self.space;
        let branch = match branch.grow(&self.splitter)? {
            BranchStep::Forks(forks) => {
                self.fork(forks);
                return Ok(());
            }
            BranchStep::Stays(branch) => branch,
        };
        let equations = branch.equations();
        let by_loop = self.by_loop(&equations);
        let winner = match self.scouting.basis_of(self.base, &equations) {
            Some(known) => Winner::Basis(known),
            None => race(self.base, *n, &equations, &self.dice, budget, by_loop)?,
        };
        match winner {
            Winner::Rival(pieces) => self.take_from_loop(pieces?, &equations),
            Winner::Basis(basis) if basis.is_unit() => {}
            Winner::Basis(basis) => {
                match finite_zeros(&basis, self.space.ambient(), &equations, &mut self.dice, budget)
                {
                    Err(Error::Limit(_)) => self.add_loop(vec![equations]),
                    Err(stop) => return Err(stop.into()),
                    Ok(Some(parts)) => self.take_points(&parts, &equations)?,
                    Ok(None) => match self.lines(&basis, &equations)? {
                        Some(lines) => self.take(lines, &equations),
                        None if self.is_scout => {
                            self.scouting.keep(equations, basis);
                            return Err(Miss::Infinite.into());
                        }
                        None => self.learn(branch, basis.polynomials())?,
                    },
                }
            }
        }
        Ok(())
    }

    /// For a branch that is not finite, with the elements of its basis.
    fn learn(&mut self, branch: Branch, mut elements: WordEquations) -> Attempt<()> {
        elements.sort_by_key(|f| (f.degree(), f.0.len()));
        if elements.iter().all(|f| f.degree() == 1) {
            self.add_loop(vec![elements]);
            return Ok(());
        }
        match branch.learn(&self.splitter, &elements)? {
            BranchStep::Forks(forks) => self.fork(forks),
            BranchStep::Stays(branch) => self.add_loop(choices(branch.equations(), elements)),
        }
        Ok(())
    }

    /// The loop on some equations, as a job that owns all it needs.
    pub fn by_loop(
        &mut self,
        equations: &[Reduced<u64>],
    ) -> impl Fn(&Budget) -> Attempt<Pieces<K>> + Clone + Send + Sync + use<K> {
        let space = self.space.clone();
        let frame = self.frame.clone();
        let dice = self.dice.split();
        let equations: Vec<_> = equations.iter().map(|f| f.in_field(space.field.base())).collect();
        let inequations = self.inequations.clone();
        move |budget| {
            let mut space = space.clone();
            space.budget = budget.clone();
            zero_set(&space, [&equations, &inequations], &frame, dice.clone())
        }
    }

    fn take_from_loop(&mut self, pieces: Pieces<K>, equations: &[Reduced<u64>]) {
        self.looped_degrees = Some(degrees(equations));
        self.is_exact = false;
        self.add_leaf(pieces, equations);
    }

    fn take_points(&mut self, parts: &[Points<Word>], equations: &[Reduced<u64>]) -> Attempt<()> {
        let piece = |points| Piece::of_zeros(self.space, self.base, points, equations, &self.frame);
        parts.iter().map(piece).collect::<Attempt<_>>().map(|pieces| self.take(pieces, equations))
    }

    fn take(&mut self, pieces: Pieces<K>, equations: &[Reduced<u64>]) {
        let [kept, _] = Set { pieces }.exclude(self.space, &self.inequations);
        self.add_leaf(kept.pieces, equations);
    }

    fn add_leaf(&mut self, pieces: Pieces<K>, equations: &[Reduced<u64>]) {
        let equations = equations.iter().map(|f| f.in_field(self.space.field.base())).collect();
        self.leaves.push(Solved { equations, pieces });
    }

    /// In affine space, the zeros of forms if they are finitely many reduced lines. Those are read off
    /// as projective points, where the loop would meet the origin with a huge multiplicity.
    fn lines(&mut self, basis: &Basis, equations: &[Reduced<u64>]) -> Attempt<Option<Pieces<K>>> {
        let Space { field, budget, .. } = self.space;
        let ambient = self.space.ambient();
        let is_form = |f: &Reduced<u64>| f.0.iter().all(|term| term.0.degree() == f.degree());
        if ambient.is_projective || ambient.variables < 2 || !equations.iter().all(is_form) {
            return Ok(None);
        }
        let ambient = Ambient { is_projective: true, ..ambient };
        let zeros = finite_zeros(basis, ambient, equations, &mut self.dice, budget);
        let Some(parts) = unless_beyond_reach(zeros)?.flatten() else { return Ok(None) };
        let projective = Space::of(field, ambient, budget);
        let pool: Vec<_> = equations.iter().map(|f| f.in_field(field.base())).collect();
        let mut pieces = Vec::new();
        for points in &parts {
            let piece = Piece::of_zeros(&projective, self.base, points, equations, &self.frame)?;
            // An affine line is moved by lifting it, which takes equations of full rank.
            if singular_factor(self.space, &piece.witness, &pool)?.len() > 1 {
                return Ok(None);
            }
            pieces.push(piece);
        }
        Ok(Some(pieces))
    }
}

fn degrees(equations: &[Reduced<u64>]) -> Vec<usize> {
    equations.iter().map(Reduced::degree).collect()
}
