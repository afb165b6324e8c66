//! The components of a fibre, over F_p and over its closure.
//!
//! The engine finds those over F_p. One that falls into s conjugates has gcd(s, m) components over
//! the field of degree m, and so has its product with a closed point of that degree.

use num_integer::{gcd, lcm};

use super::FibreComponent;
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::expanded::ExpandedRing;
use crate::algebra::field::{Big, Field, PrimeField};
use crate::algebra::integer::Prime;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Draws, Problem};
use crate::describe::{Sketch, modular_components};
use crate::error::{Error, Result};
use crate::geometry::Budget;
use crate::system::System;

pub struct Factoring<'a> {
    pub system: &'a System,
    pub prime: &'a Prime,
    pub seed: u64,
    pub budget: &'a Budget,
}

impl Factoring<'_> {
    /// Monic, with the least residues.
    pub fn reduced(&self, f: &Polynomial) -> Polynomial {
        let k = Big::new(self.prime.get().clone());
        Reduced::new(&k, f).monic(&k).lift(&k)
    }

    /// As a component that occurs once, and has no conjugates.
    pub fn plain(&self, f: &Polynomial) -> FibreComponent {
        let equation = self.reduced(f);
        FibreComponent { degree: self.system.degree(f), multiplicity: 1, conjugates: 1, equation }
    }

    /// The factors of a form that is not 0 modulo p.
    pub fn factors(&self, form: &Polynomial) -> Result<Vec<FibreComponent>> {
        let system = self.system;
        let mut f = self.reduced(form);
        let mut variables = system.variables.len();
        let mut factors = Vec::new();
        // On a chart there is one variable less to interpolate in.
        let unit = system.units().first().copied().filter(|&j| system.weight(j) == 1);
        if let Some(j) = unit {
            let multiplicity = f.terms().iter().map(|it| it.0.exponent(j) as usize).min();
            factors.extend(multiplicity.filter(|&it| it > 0).map(|multiplicity| FibreComponent {
                multiplicity,
                ..self.plain(&Polynomial::variable(j))
            }));
            f = f.dehomogenised(j).renamed(|i| i - usize::from(i > j));
            variables -= 1;
        }
        for (factor, bound) in self.affine_factors(&f, variables)? {
            let form = unit.map_or_else(
                || factor.clone(),
                |j| system.form(&factor.renamed(|i| i + usize::from(i >= j)), j),
            );
            // Conjugates have the same degree in each variable.
            let degree = |j| form.terms().iter().map(|it| it.0.exponent(j) as usize).max();
            let bound = (0..system.variables.len()).filter_map(degree).fold(bound, gcd);
            factors.push(FibreComponent {
                multiplicity: self.multiplicity(&factor, &f)?,
                conjugates: match bound {
                    1 => 1,
                    _ => self.count_over(bound, std::slice::from_ref(&factor), variables, 1)?,
                },
                ..self.plain(&form)
            });
        }
        factors.sort_by_cached_key(|it| (it.degree, it.multiplicity, it.equation.terms().to_vec()));
        Ok(factors)
    }

    /// Each with a multiple of the number of its conjugates.
    fn affine_factors(&self, f: &Polynomial, variables: usize) -> Result<Vec<(Polynomial, usize)>> {
        if f.degree() == 0 {
            return Ok(Vec::new());
        }
        let equations = std::slice::from_ref(f);
        if let [(only, bound)] = &self.components(equations, variables, 1, false)?[..]
            && only.degree == f.degree()
        {
            return Ok(vec![(f.clone(), *bound)]);
        }
        let factor = |(sketch, bound): (Sketch, usize)| match &sketch.equations.polynomials[..] {
            [factor] if factor.degree() == sketch.degree => Ok((factor.clone(), bound)),
            _ => Err(Error::limit("a factor of the fibre is too large to be written out".into())),
        };
        self.components(equations, variables, 1, true)?.into_iter().map(factor).collect()
    }

    fn multiplicity(&self, factor: &Polynomial, f: &Polynomial) -> Result<usize> {
        let ring = ExpandedRing::new(Some(self.prime), &self.budget.control);
        let [factor, mut rest] =
            [factor, f].map(|it| ring.fraction(it.terms().to_vec(), &1.into()));
        let mut multiplicity = 0;
        while let Some(quotient) = ring.divide(&rest, &factor)? {
            rest = quotient;
            multiplicity += 1;
        }
        Ok(multiplicity)
    }

    /// The number of components over the closure, of a projective set of one codimension.
    pub fn count(&self, equations: &[Polynomial], codimension: usize) -> Result<usize> {
        let variables = self.system.variables.len();
        let components = self.components(equations, variables, codimension, false)?;
        match components.iter().fold(1, |degree, component| lcm(degree, component.1)) {
            1 => Ok(components.len()),
            degree => self.count_over(degree, equations, variables, codimension),
        }
    }

    /// The number of components of an affine set over the field of this degree.
    fn count_over(
        &self,
        degree: usize,
        equations: &[Polynomial],
        variables: usize,
        codimension: usize,
    ) -> Result<usize> {
        let k = Big::new(self.prime.get().clone());
        let mut dice = Dice::new(self.seed);
        let modulus = loop {
            self.budget.control.check()?;
            let q: Vec<_> = (0..degree).map(|_| k.random(&mut dice)).chain([k.one()]).collect();
            if dense::is_irreducible(&k, &q) {
                break q;
            }
        };
        let signed: Vec<_> = modulus.iter().map(|c| k.signed(c)).collect();
        let modulus = Polynomial::univariate(variables, &signed);
        let product = [equations, &[modulus]].concat();
        Ok(self.components(&product, variables + 1, codimension + 1, false)?.len())
    }

    fn components(
        &self,
        equations: &[Polynomial],
        variables: usize,
        codimension: usize,
        with_equations: bool,
    ) -> Result<Vec<(Sketch, usize)>> {
        let problem = Problem::plain(variables, equations, self.seed);
        let run = Draws::new(&problem, self.prime).accept(None, None, self.budget)?;
        let slot = problem.shape().results()[variables - codimension];
        let Some(slot) = slot.filter(|&slot| run.profile().degree(slot) > 0) else {
            return Ok(Vec::new());
        };
        modular_components((&problem, self.prime, &run), slot, with_equations, self.budget)
    }
}
