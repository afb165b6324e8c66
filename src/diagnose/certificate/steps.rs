//! Integers whose product every bad prime divides, from the steps. They need no intermediate discriminant.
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
use num_traits::Zero;

use super::Certifier;
use super::blocks::{blocks, linked};
use super::framed::on_some_frame;
use crate::algebra::sparse::Polynomial;
use crate::algebra::splitting::without_repeats;
use crate::decompose::{Problem, Rational};
use crate::error::Result;
use crate::geometry::Budget;

/// The runs that the certificates of one system are taken from.
pub struct StepCertifier {
    /// Each block, by the loop.
    blocks: Vec<Rational>,
    /// Where the blocks are finite and further equations link them, their product and the links.
    product: Option<(Rational, Vec<Polynomial>)>,
    /// Where the blocks know nothing of the inequations, the result with them. If the zero set
    /// reduces well, all that can go wrong with that is an exclusion.
    result: Option<Rational>,
}

impl StepCertifier {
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
}

impl Certifier for StepCertifier {
    fn factors(&self, choice: u64, budget: &Budget) -> Result<Vec<BigUint>> {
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
