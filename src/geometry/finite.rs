//! The zeros of a Gröbner basis that has finitely many, over the prime field itself.
//!
//! If the powers of one element span the algebra, each coordinate is a polynomial in it, which
//! Wiedemann's sequences give (Faugère and Mou, 2017). Otherwise the ideal is made radical, or split
//! by the factors of a minimal polynomial. Chance affects the time alone, however small the field.

use std::cmp::Reverse;

use super::{Budget, Points};
use crate::algebra::basis::{Basis, FiniteAlgebra, Operator};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::error::Result;

/// Above this many zeros a second basis costs less than the matrix of a random element.
const SECOND_BASIS_ABOVE: usize = 150;

const FORMS_TRIED: usize = 3;

/// A recurrence is tried once it has predicted this many terms.
const PREDICTED: usize = 24;

/// Two orbits of zeros seldom share a factor of a minimal polynomial that has this degree.
const RARE_DEGREE: usize = 6;

pub type FiniteCycle = Vec<(usize, Points<Word>)>;

/// Disjoint parts, each with a parameter of its own. `equations` are any that the basis came from.
pub fn zeros_of_basis(
    basis: &Basis,
    equations: &[Reduced<u64>],
    dice: Dice,
    budget: &Budget,
) -> Result<Vec<Points<Word>>> {
    let mut search = FiniteSearch { field: &basis.field, dice, budget };
    let mut algebra = search.algebra(basis)?;
    let last = algebra.times_variable(basis.variables - 1)?;
    if let Some(points) = search.parametrised(&mut algebra, &last)? {
        return Ok(vec![points.distinct(&basis.field)]);
    }
    if algebra.dimension() > SECOND_BASIS_ABOVE
        && basis.field.modulus() > algebra.dimension() as u64
        && search.is_reduced(&algebra, &last)?
    {
        for _ in 0..FORMS_TRIED {
            if let Some(points) = search.by_new_variable(basis.variables, equations)? {
                return Ok(vec![points.distinct(&basis.field)]);
            }
        }
    }
    let parts = match search.radical(basis, &mut algebra)? {
        None => search.parts(basis, algebra),
        Some(radical) => search.parts(&radical, search.algebra(&radical)?),
    };
    Ok(parts?.into_iter().map(|part| part.1).collect())
}

/// The same, each part with the multiplicity that all its points have.
pub fn cycle_of_basis(basis: &Basis, dice: Dice, budget: &Budget) -> Result<FiniteCycle> {
    if basis.is_unit() {
        return Ok(Vec::new());
    }
    let mut search = FiniteSearch { field: &basis.field, dice, budget };
    search.parts(basis, search.algebra(basis)?)
}

/// The number of distinct zeros.
pub fn count_zeros(basis: &Basis, dice: Dice, budget: &Budget) -> Result<usize> {
    if basis.is_unit() {
        return Ok(0);
    }
    let mut search = FiniteSearch { field: &basis.field, dice, budget };
    let mut algebra = search.algebra(basis)?;
    let last = algebra.times_variable(basis.variables - 1)?;
    if let Some(points) = search.parametrised(&mut algebra, &last)? {
        return Ok(points.distinct(&basis.field).degree());
    }
    match search.radical(basis, &mut algebra)? {
        None => Ok(algebra.dimension()),
        Some(radical) => Ok(search.algebra(&radical)?.dimension()),
    }
}

/// An algebra that one element generates: its minimal polynomial, and each coordinate in it.
struct CyclicAlgebra(Points<Word>);

impl CyclicAlgebra {
    fn distinct(&self, k: &Word) -> Points<Word> {
        self.0.restrict(k, &squarefree_part(k, &self.0.q))
    }

    fn cycle(&self, k: &Word) -> FiniteCycle {
        let factors = dense::squarefree(k, &self.0.q);
        factors.iter().map(|(m, q)| (*m, self.0.restrict(k, q))).collect()
    }
}

struct FiniteSearch<'a> {
    field: &'a Word,
    dice: Dice,
    budget: &'a Budget,
}

impl FiniteSearch<'_> {
    fn algebra(&self, basis: &Basis) -> Result<FiniteAlgebra> {
        FiniteAlgebra::new(basis, &self.budget.control, self.budget.memory)
    }

    fn basis(&self, variables: usize, equations: &[Reduced<u64>]) -> Result<Basis> {
        let Budget { control, memory, .. } = self.budget;
        Basis::new(self.field, variables, equations, &self.dice, control, *memory)
    }

    fn random(&mut self, length: usize) -> Vec<u64> {
        (0..length).map(|_| self.field.random(&mut self.dice)).collect()
    }

    /// With a random linear form as one more variable, whose matrix the basis gives for free.
    fn by_new_variable(
        &mut self,
        n: usize,
        equations: &[Reduced<u64>],
    ) -> Result<Option<CyclicAlgebra>> {
        let coefficients = self.random(n).into_iter().chain([1]);
        let form = Reduced::from_terms(self.field, (0..).map(Monomial::variable).zip(coefficients));
        let mut algebra = self.algebra(&self.basis(n + 1, &[equations, &[form]].concat())?)?;
        let last = algebra.times_variable(n)?;
        let mut found = self.parametrised(&mut algebra, &last)?;
        if let Some(CyclicAlgebra(points)) = &mut found {
            points.coordinates.truncate(n);
        }
        Ok(found)
    }

    fn extended(&self, basis: &Basis, mut more: Vec<Reduced<u64>>) -> Result<Basis> {
        more.extend(basis.polynomials());
        self.basis(basis.variables, &more)
    }

    /// Nothing if the ideal is its own. One with a squarefree polynomial in each variable is radical
    /// (Seidenberg, 1974).
    fn radical(&mut self, basis: &Basis, algebra: &mut FiniteAlgebra) -> Result<Option<Basis>> {
        let mut nilpotents = Vec::new();
        for variable in 0..basis.variables {
            let operator = algebra.times_variable(variable)?;
            nilpotents.push(algebra.polynomial(&self.nilpotent(algebra, &operator)?));
        }
        nilpotents.retain(|f| !f.is_zero());
        (!nilpotents.is_empty()).then(|| self.extended(basis, nilpotents)).transpose()
    }

    /// The algebra is the product of those that coprime factors of an annihilator leave.
    fn parts(&mut self, basis: &Basis, mut algebra: FiniteAlgebra) -> Result<FiniteCycle> {
        let k = self.field;
        let mut may_be_local = true;
        loop {
            let operator = algebra.times(self.random(algebra.dimension()))?;
            if let Some(cyclic) = self.parametrised(&mut algebra, &operator)? {
                return Ok(cyclic.cycle(k));
            }
            let annihilator = self.annihilator(&algebra, &operator)?;
            let halves = self.halves(&annihilator)?;
            let values = halves.map(|half| self.substitute(&half, &operator, &one(&algebra)));
            let equations = values.into_iter().map(|value| Ok(algebra.polynomial(&value?)));
            let equations: Vec<_> = equations.collect::<Result<_>>()?;
            // Neither half may hold all, or the recursion would not end.
            if equations.iter().all(|f| !f.is_zero()) {
                let mut parts = Vec::new();
                for equation in equations {
                    let half = self.extended(basis, vec![equation])?;
                    if !half.is_unit() {
                        parts.extend(self.parts(&half, self.algebra(&half)?)?);
                    }
                }
                return Ok(parts);
            }
            if std::mem::take(&mut may_be_local)
                && let Some(radical) = self.radical(basis, &mut algebra)?
                && let [(_, points)] = &self.parts(&radical, self.algebra(&radical)?)?[..]
                && dense::is_irreducible(k, &points.q)
            {
                return Ok(vec![(algebra.dimension() / points.degree(), points.clone())]);
            }
        }
    }

    /// Two coprime factors. If there are long simple ones, those make the first, since one element
    /// is likely to generate their part.
    fn halves(&self, polynomial: &[u64]) -> Result<[Dense<Word>; 2]> {
        let k = self.field;
        let mut powers = Vec::new();
        for (m, q) in dense::squarefree(k, polynomial) {
            let factors = dense::factor(k, &q, &self.budget.control)?;
            powers.extend(
                factors.iter().map(|q| (m == 1 && q.len() > RARE_DEGREE, dense::power(k, q, m))),
            );
        }
        powers.sort_by_key(|(_, power)| Reverse(power.len()));
        let is_mixed = powers.iter().any(|(is_long, _)| *is_long != powers[0].0);
        let mut halves = [vec![1], vec![1]];
        for (is_long, power) in powers {
            let half =
                usize::from(if is_mixed { !is_long } else { halves[1].len() < halves[0].len() });
            halves[half] = dense::mul(k, &halves[half], &power);
        }
        Ok(halves)
    }

    /// All zeros, if the element of an operator turns out to generate the algebra.
    fn parametrised(
        &mut self,
        algebra: &mut FiniteAlgebra,
        operator: &Operator,
    ) -> Result<Option<CyclicAlgebra>> {
        let k = self.field;
        let dimension = algebra.dimension();
        let coordinates = algebra.coordinates()?;
        let (rows, minimal) = self.sequence(operator, dimension, |it| coordinates.pull_back(it))?;
        // The recurrence divides the minimal polynomial of the element. If it has the full degree,
        // the powers of the element are a basis, whatever the functional was.
        if minimal.len() <= dimension {
            return Ok(None);
        }
        let whole = Quotient::new(k, minimal.clone());
        // The series Σ f(x·t^i)/T^(i+1) is a fraction over the minimal polynomial. At each root,
        // the numerator for x is that for 1 times the value of x.
        let numerator = |column: usize| {
            let reversed = rows[..dimension].iter().rev().map(|row| row[column]).collect();
            let product = dense::mul(k, &minimal, &dense::trimmed(k, reversed));
            product.get(dimension..).unwrap_or_default().to_vec()
        };
        let Ok(inverse) = whole.inverse(&numerator(0)) else { return Ok(None) };
        let coordinates = (1..rows[0].len()).map(|j| whole.mul(&numerator(j), &inverse)).collect();
        Ok(Some(CyclicAlgebra(Points { q: minimal, coordinates })))
    }

    /// What `measure` reads off a random functional times each power of an element, and the
    /// shortest recurrence of the first readings. It is certain only if it has the degree `most`.
    fn sequence(
        &mut self,
        operator: &Operator,
        most: usize,
        measure: impl Fn(&[u64]) -> Vec<u64>,
    ) -> Result<(Vec<Vec<u64>>, Dense<Word>)> {
        let mut functional = self.random(most);
        let mut rows = Vec::new();
        let mut length = (2 * PREDICTED).min(2 * most);
        loop {
            while rows.len() < length {
                self.budget.control.check()?;
                rows.push(measure(&functional));
                functional = operator.pull_back(&functional);
            }
            let first: Vec<_> = rows.iter().map(|row| row[0]).collect();
            let recurrence = dense::minimal_polynomial(self.field, &first);
            if length == 2 * most || 2 * recurrence.len() + PREDICTED <= length {
                return Ok((rows, recurrence));
            }
            length = (2 * length).min(2 * most);
        }
    }

    /// A multiple of the minimal polynomial of an element, and nearly always that itself.
    ///
    /// Each round takes a factor that one functional sees, and goes on with what that leaves of 1.
    /// It ends only once the product annihilates 1, and so the whole algebra.
    fn annihilator(&mut self, algebra: &FiniteAlgebra, operator: &Operator) -> Result<Dense<Word>> {
        let k = self.field;
        let mut product = vec![1];
        let mut rest = one(algebra);
        while rest.iter().any(|&c| c != 0) {
            let measure = |functional: &[u64]| vec![k.dot_of_slices(functional, &rest)];
            let (_, factor) = self.sequence(operator, algebra.dimension(), measure)?;
            rest = self.substitute(&factor, operator, &rest)?;
            product = dense::mul(k, &product, &factor);
        }
        Ok(product)
    }

    /// The squarefree part of an element's minimal polynomial, at that element.
    fn nilpotent(&mut self, algebra: &FiniteAlgebra, operator: &Operator) -> Result<Vec<u64>> {
        let annihilator = self.annihilator(algebra, operator)?;
        match squarefree_part(self.field, &annihilator) {
            same if same == annihilator => Ok(Vec::new()),
            squarefree => self.substitute(&squarefree, operator, &one(algebra)),
        }
    }

    /// A guess whether an element's minimal polynomial is squarefree.
    fn is_reduced(&mut self, algebra: &FiniteAlgebra, operator: &Operator) -> Result<bool> {
        let (_, minimal) = self.sequence(operator, algebra.dimension(), |it| vec![it[0]])?;
        Ok(squarefree_part(self.field, &minimal) == minimal)
    }

    /// A polynomial in an operator, applied to a vector.
    fn substitute(&self, outer: &[u64], operator: &Operator, vector: &[u64]) -> Result<Vec<u64>> {
        let mut value = vec![0; vector.len()];
        for c in outer.iter().rev() {
            self.budget.control.check()?;
            value = operator.apply(&value);
            self.field.add_scaled(&mut value, c, vector);
        }
        Ok(value)
    }
}

fn one(algebra: &FiniteAlgebra) -> Vec<u64> {
    (0..algebra.dimension()).map(|place| u64::from(place == 0)).collect()
}

fn squarefree_part(k: &Word, a: &[u64]) -> Dense<Word> {
    dense::squarefree(k, a).iter().fold(vec![1], |product, (_, q)| dense::mul(k, &product, q))
}
