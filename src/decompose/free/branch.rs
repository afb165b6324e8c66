//! A system that splits into simpler ones wherever an equation factors.
//!
//! Every branch solves the system. A branch need not keep the zeros of the factors that its elder
//! siblings took, so the branches cover the zero set and overlap little.

use rustc_hash::FxHashSet;

use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::algebra::splitting::factors;
use crate::control::Control;
use crate::error::Result;

type WordEquation = Reduced<u64>;

#[derive(Clone)]
pub struct Branch {
    /// Each is a variable less a later one or a constant, and no other equation has that variable.
    solved: Vec<WordEquation>,
    /// Monic and distinct.
    open: Vec<WordEquation>,
    /// Monic. Other branches have their zeros, or an inequation rules these out.
    taken: Vec<WordEquation>,
}

/// What has become of a branch.
pub enum Growth {
    /// None if it has no zero of its own, and one if it has found simpler equations.
    Forks(Vec<Branch>),
    /// No equation factors.
    Stays(Branch),
}

impl Branch {
    /// No inequation is 0.
    pub fn new(
        k: &Word,
        [equations, inequations]: [&[WordEquation]; 2],
        control: &Control,
    ) -> Result<Self> {
        let mut taken = Vec::new();
        for g in inequations {
            taken.extend(factors(k, g, control)?);
        }
        Ok(Self { solved: Vec::new(), open: equations.to_vec(), taken })
    }

    /// Looks for factors among equations that follow from its own, and takes up the linear ones.
    pub fn learn(
        mut self,
        k: &Word,
        consequences: &[WordEquation],
        control: &Control,
    ) -> Result<Growth> {
        let known = self.open.len();
        let mut simplest: Option<Vec<WordEquation>> = None;
        for f in consequences {
            control.check()?;
            let mut found = factors(k, f, control)?;
            found.retain(|factor| !self.taken.contains(factor));
            match &found[..] {
                [] => return Ok(Growth::Forks(Vec::new())),
                [factor] => {
                    self.open.extend((factor.degree() < f.degree()).then(|| factor.clone()))
                }
                _ => simplest = simplest.into_iter().chain([found]).min_by_key(|it| cost(it)),
            }
        }
        let has_learnt = self.open.len() > known;
        let linear = consequences.iter().filter(|f| f.degree() == 1).map(|f| f.monic(k));
        let linear: Vec<_> =
            linear.filter(|f| !self.solved.contains(f) && !self.open.contains(f)).collect();
        let has_learnt = has_learnt || linear.iter().any(|f| f.0.len() <= 2);
        self.open.extend(linear);
        Ok(match simplest {
            _ if has_learnt => Growth::Forks(vec![self]),
            Some(found) => Growth::Forks(self.forks(k, &found, control)?),
            None => Growth::Stays(self),
        })
    }

    /// The linear ones first, and otherwise as they came.
    pub fn equations(&self) -> Vec<WordEquation> {
        let mut equations = [&self.solved[..], &self.open].concat();
        equations.sort_by_key(|f| f.degree() > 1);
        equations
    }

    /// Simplifies the equations until one of them has several factors, or none can be simplified.
    pub fn grow(mut self, k: &Word, control: &Control) -> Result<Growth> {
        let mut has_shrunk = false;
        loop {
            control.check()?;
            let mut simplest: Option<Vec<WordEquation>> = None;
            let mut open = Vec::new();
            let mut seen = FxHashSet::default();
            for f in self.open.iter().filter(|f| !f.is_zero()) {
                control.check()?;
                let mut found = factors(k, f, control)?;
                found.retain(|factor| !self.taken.contains(factor));
                let next = match found.len() {
                    0 => return Ok(Growth::Forks(Vec::new())),
                    1 => found.remove(0),
                    _ => {
                        simplest = simplest.into_iter().chain([found]).min_by_key(|it| cost(it));
                        f.monic(k)
                    }
                };
                has_shrunk |= next.degree() < f.degree();
                open.extend(seen.insert(next.clone()).then_some(next));
            }
            self.open = open;
            if let Some(place) = self.open.iter().position(|f| f.degree() == 1 && f.0.len() <= 2) {
                let equation = self.open.remove(place);
                self.solve(k, equation);
                if self.taken.iter().any(Reduced::is_zero) {
                    return Ok(Growth::Forks(Vec::new()));
                }
                continue;
            }
            return Ok(match simplest {
                Some(found) => Growth::Forks(self.forks(k, &found, control)?),
                None if has_shrunk => Growth::Forks(vec![self]),
                None => Growth::Stays(self),
            });
        }
    }

    /// Puts a variable's value, a term, into all else.
    fn solve(&mut self, k: &Word, equation: WordEquation) {
        let variable = equation.0[0].0.powers().next().map_or(0, |power| power.0);
        let (monomial, c) = equation.0.get(1).cloned().unwrap_or((Monomial::one(), 0));
        let value = (monomial, k.neg(&c));
        for f in self.solved.iter_mut().chain(&mut self.open).chain(&mut self.taken) {
            *f = f.substituted(k, variable, &value).monic(k);
        }
        self.solved.push(equation);
    }

    fn forks(&self, k: &Word, found: &[WordEquation], control: &Control) -> Result<Vec<Self>> {
        let mut forks = Vec::new();
        for (i, factor) in found.iter().enumerate() {
            let mut open = vec![factor.clone()];
            for f in &self.open {
                open.extend((!factors(k, f, control)?.contains(factor)).then(|| f.clone()));
            }
            let taken = [&self.taken[..], &found[..i]].concat();
            forks.push(Self { solved: self.solved.clone(), open, taken });
        }
        Ok(forks)
    }
}

/// Factors of low degree, and then few of them, leave the least work.
fn cost(factors: &[WordEquation]) -> (Option<usize>, usize) {
    (factors.iter().map(Reduced::degree).max(), factors.len())
}
