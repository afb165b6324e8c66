//! A system that splits into simpler ones wherever an equation factors.
//!
//! Every branch solves the system. A branch need not keep the zeros of the factors that its elder
//! siblings took, so the branches cover the zero set and overlap little.

use rustc_hash::FxHashSet;

use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::algebra::splitting::{Splitter, WordEquation};
use crate::error::Result;

/// So many products are taken from one basis. Each saves a basis, and more would multiply the branches.
const PRODUCTS_TAKEN: usize = 2;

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
pub enum BranchStep {
    /// None if it has no zero of its own, and one if it has found simpler equations.
    Forks(Vec<Branch>),
    /// No equation factors.
    Stays(Branch),
}

impl Branch {
    /// No inequation is 0.
    pub fn new(
        splitter: &Splitter,
        [equations, inequations]: [&[WordEquation]; 2],
    ) -> Result<Self> {
        let mut taken = Vec::new();
        for g in inequations {
            taken.extend(splitter.factors(g)?);
        }
        Ok(Self { solved: Vec::new(), open: equations.to_vec(), taken })
    }

    /// Looks for factors among equations that follow from its own, by increasing degree and up to one
    /// degree past the first that has any. It takes up the simplest of those, and the linear ones.
    pub fn learn(
        mut self,
        splitter: &Splitter,
        consequences: &[WordEquation],
    ) -> Result<BranchStep> {
        let k = splitter.field;
        let known = self.open.len();
        let mut products = Vec::new();
        let mut last_degree = usize::MAX;
        for f in consequences {
            if f.degree() > last_degree {
                break;
            }
            let mut found = splitter.factors(f)?;
            found.retain(|factor| !self.taken.contains(factor));
            match &found[..] {
                [] => return Ok(BranchStep::Forks(Vec::new())),
                [factor] if factor.degree() == f.degree() => continue,
                [factor] => self.open.push(factor.clone()),
                _ => products.push((cost(&found), f)),
            }
            last_degree = last_degree.min(f.degree() + 1);
        }
        products.sort_by_key(|product| product.0);
        let kept = products.into_iter().take(PRODUCTS_TAKEN);
        self.open.extend(kept.map(|product| product.1.clone()));
        let has_learnt = self.open.len() > known;
        let linear = consequences.iter().filter(|f| f.degree() == 1).map(|f| f.monic(k));
        let linear: Vec<_> =
            linear.filter(|f| !self.solved.contains(f) && !self.open.contains(f)).collect();
        let has_learnt = has_learnt || linear.iter().any(|f| f.0.len() <= 2);
        self.open.extend(linear);
        Ok(if has_learnt { BranchStep::Forks(vec![self]) } else { BranchStep::Stays(self) })
    }

    /// The linear ones first, and otherwise as they came.
    pub fn equations(&self) -> Vec<WordEquation> {
        let mut equations = [&self.solved[..], &self.open].concat();
        equations.sort_by_key(|f| f.degree() > 1);
        equations
    }

    /// Simplifies the equations until one of them has several factors, or none can be simplified.
    pub fn grow(mut self, splitter: &Splitter) -> Result<BranchStep> {
        let k = splitter.field;
        let mut has_shrunk = false;
        loop {
            let mut simplest: Option<Vec<WordEquation>> = None;
            let mut open = Vec::new();
            let mut seen = FxHashSet::default();
            for f in self.open.iter().filter(|f| !f.is_zero()) {
                let mut found = splitter.factors(f)?;
                found.retain(|factor| !self.taken.contains(factor));
                let next = match found.len() {
                    0 => return Ok(BranchStep::Forks(Vec::new())),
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
                    return Ok(BranchStep::Forks(Vec::new()));
                }
                continue;
            }
            return Ok(match simplest {
                Some(found) => BranchStep::Forks(self.forks(splitter, &found)?),
                None if has_shrunk => BranchStep::Forks(vec![self]),
                None => BranchStep::Stays(self),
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

    fn forks(&self, splitter: &Splitter, found: &[WordEquation]) -> Result<Vec<Self>> {
        let mut forks = Vec::new();
        for (i, factor) in found.iter().enumerate() {
            let mut open = vec![factor.clone()];
            for f in &self.open {
                open.extend((!splitter.factors(f)?.contains(factor)).then(|| f.clone()));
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
