//! Equations over Z modulo one prime, by their Gröbner basis.

use crate::algebra::basis::{HilbertSeries, Modulo, MonomialOrder, dimension_and_degree, modulo};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::error::{Error, Result};
use crate::geometry::Budget;

pub struct ModularIdeal {
    pub variables: usize,
    /// The reduced basis, with the residues of least absolute value.
    pub elements: Vec<Polynomial>,
    leading: Vec<Monomial>,
}

impl ModularIdeal {
    pub fn new(
        variables: usize,
        equations: &[Polynomial],
        prime: &Prime,
        seed: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let Budget { control, memory, .. } = budget;
        let order = MonomialOrder::Grevlex;
        match modulo(prime.get(), variables, equations, order, seed, control, *memory)? {
            Modulo::Divisor(_) => Err(Error::input(format!("{prime} is not prime"))),
            Modulo::Basis(elements) => Ok(Self {
                variables,
                leading: elements.iter().map(|terms| terms[0].0.clone()).collect(),
                elements: elements.into_iter().map(Polynomial::from_terms).collect(),
            }),
        }
    }

    /// The dimension of its zeros, and their degree with multiplicities. Nothing if it has none.
    pub fn size(&self, budget: &Budget) -> Result<Option<(usize, usize)>> {
        let size = dimension_and_degree(self.variables, self.leading.clone(), &budget.control)?;
        Ok(size.map(|(dimension, degree)| (dimension, degree.try_into().unwrap_or(usize::MAX))))
    }

    pub fn is_unit(&self) -> bool {
        self.leading.iter().any(Monomial::is_one)
    }

    /// The last variable of which no power leads. The ideal has no polynomial in that alone.
    pub fn free_variable(&self) -> Option<usize> {
        let leads = |j: usize| self.leading.iter().any(|it| it.powers().all(|power| power.0 == j));
        (0..self.variables).rfind(|&j| !leads(j))
    }

    pub fn hilbert_series(&self, budget: &Budget) -> Result<HilbertSeries> {
        HilbertSeries::new(self.variables, self.leading.clone(), &budget.control)
    }
}
