//! From the chart c(A) = C([I | A]) of a Chow form to its brackets.
//!
//! With monomials in lexicographic order, row by row, a minor of A leads with its diagonal. So the
//! leading monomial of what is left is split into diagonals, and their product is taken away.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::{Bracket, ChowForm};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;

/// Entries (row, column) of A, increasing in both.
type Diagonal = Vec<(usize, usize)>;
type Exponents = Vec<u16>;
type Straightened = Rc<[(Exponents, BigInt)]>;

/// The form over F_p, or without a prime over Q, whose chart has A's entry (i, j) as variable
/// i·(n - dimension) + j.
pub fn straighten_modulo(
    n: usize,
    dimension: usize,
    degree: usize,
    chart: &Polynomial,
    prime: Option<&Prime>,
    control: &Control,
) -> Result<ChowForm> {
    let rows = dimension + 1;
    let columns = n - dimension;
    let mut minors = Minors { rows, columns, products: FxHashMap::default() };
    let dense = |(monomial, c): &(Monomial, BigInt)| {
        let mut exponents = vec![0; rows * columns];
        monomial.powers().for_each(|(entry, exponent)| exponents[entry] = exponent as u16);
        (exponents, c.clone())
    };
    let mut rest: BTreeMap<Exponents, BigInt> =
        BTreeMap::from_iter(chart.terms().iter().map(dense));
    let mut terms = Vec::new();
    while let Some((leading, mut c)) = rest.pop_last() {
        control.check()?;
        if let Some(prime) = prime {
            c %= BigInt::from(prime.get().clone());
        }
        if c.is_zero() {
            continue;
        }
        let mut diagonals = minors.diagonals(&leading);
        diagonals.sort_by(|a, b| (b.len(), a).cmp(&(a.len(), b)));
        let long = diagonals.partition_point(|diagonal| diagonal.len() > 1);
        let product = minors.product(&diagonals[..long]);
        for (exponents, factor) in &product[..product.len() - 1] {
            let mut exponents = exponents.clone();
            diagonals[long..].iter().flatten().for_each(|(i, j)| exponents[i * columns + j] += 1);
            *rest.entry(exponents).or_default() -= factor * &c;
        }
        diagonals.resize(degree, Vec::new());
        let (brackets, signs): (_, Vec<_>) = diagonals.iter().map(|d| minors.bracket(d)).unzip();
        terms.push((brackets, c * signs.iter().product::<i32>()));
    }
    Ok(ChowForm::normalised(terms, prime))
}

/// The other way: the chart of a form, with the same variables.
pub fn chart_of(
    n: usize,
    dimension: usize,
    form: &ChowForm,
    control: &Control,
) -> Result<Polynomial> {
    let rows = dimension + 1;
    let columns = n - dimension;
    let mut minors = Minors { rows, columns, products: FxHashMap::default() };
    let mut terms = Vec::new();
    for (brackets, c) in &form.terms {
        control.check()?;
        let diagonals: Vec<_> = brackets.iter().map(|bracket| minors.diagonal(bracket)).collect();
        let sign: i32 = diagonals.iter().map(|diagonal| minors.bracket(diagonal).1).product();
        for (exponents, factor) in minors.product(&diagonals).iter() {
            let powers = exponents.iter().map(|&exponent| exponent.into()).enumerate();
            terms.push((Monomial::from_powers(powers), factor * c * sign));
        }
    }
    Ok(Polynomial::from_terms(terms))
}

struct Minors {
    rows: usize,
    columns: usize,
    products: FxHashMap<Vec<Diagonal>, Straightened>,
}

impl Minors {
    /// As few diagonals as possible, by patience sorting.
    fn diagonals(&self, exponents: &[u16]) -> Vec<Diagonal> {
        let mut diagonals: Vec<Diagonal> = Vec::new();
        for (i, j) in (0..self.rows).flat_map(|i| (0..self.columns).rev().map(move |j| (i, j))) {
            for _ in 0..exponents[i * self.columns + j] {
                let end = |diagonal: &Diagonal| diagonal[diagonal.len() - 1].1;
                let open = diagonals.iter_mut().filter(|diagonal| i > 0 && end(diagonal) < j);
                match open.max_by_key(|diagonal| end(diagonal)) {
                    Some(diagonal) => diagonal.push((i, j)),
                    None => diagonals.push(vec![(i, j)]),
                }
            }
        }
        diagonals
    }

    /// That of the minor of A that a bracket is, up to its sign.
    fn diagonal(&self, bracket: &Bracket) -> Diagonal {
        let rows = (0..self.rows).filter(|&row| !bracket.contains(&(row as u16)));
        let columns =
            bracket.iter().filter_map(|&column| usize::from(column).checked_sub(self.rows));
        rows.zip(columns).collect()
    }

    /// The bracket that is the minor with this diagonal, and the sign between the two.
    fn bracket(&self, diagonal: &Diagonal) -> (Bracket, i32) {
        let kept = (0..self.rows).filter(|&row| diagonal.iter().all(|entry| entry.0 != row));
        let swaps: usize = kept.clone().enumerate().map(|(place, row)| row - place).sum();
        let columns = kept.chain(diagonal.iter().map(|entry| self.rows + entry.1));
        (columns.map(|column| column as u16).collect(), [1, -1][swaps % 2])
    }

    /// The product of the minors with these diagonals, leading term last.
    fn product(&mut self, diagonals: &[Diagonal]) -> Straightened {
        let Some((last, others)) = diagonals.split_last() else {
            return Rc::new([(vec![0; self.rows * self.columns], BigInt::from(1))]);
        };
        if let Some(known) = self.products.get(diagonals) {
            return known.clone();
        }
        // Each term carries the columns that the minor has not used yet.
        let unused: Vec<_> = last.iter().map(|entry| entry.1).collect();
        let start =
            |(exponents, c): &(Exponents, BigInt)| ((exponents.clone(), unused.clone()), c.clone());
        let mut terms = BTreeMap::from_iter(self.product(others).iter().map(start));
        for (row, _) in last {
            for ((exponents, unused), c) in std::mem::take(&mut terms) {
                for place in 0..unused.len() {
                    let mut exponents = exponents.clone();
                    let mut unused = unused.clone();
                    exponents[row * self.columns + unused.remove(place)] += 1;
                    *terms.entry((exponents, unused)).or_default() += [1, -1][place % 2] * &c;
                }
            }
        }
        let terms = terms.into_iter().filter(|term| !term.1.is_zero());
        let product: Straightened = terms.map(|((exponents, _), c)| (exponents, c)).collect();
        self.products.insert(diagonals.to_vec(), product.clone());
        product
    }
}
