//! Chow forms, as polynomials in brackets.

mod arithmetic;
mod closed;
mod grid;
mod straighten;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

pub use arithmetic::{product, quotient_modulo};
pub use closed::{of_hypersurface, of_hypersurface_in, of_linear_space};
pub use grid::Grid;
pub use straighten::straighten_modulo;

use super::integer::Prime;
use crate::algebra::integer::content;
use crate::control::Control;
use crate::error::Result;

/// A maximal minor of U, by its increasing columns. In affine space, column 0 is the constant term.
pub type Bracket = Vec<u16>;

/// The Chow form of a set of dimension r and degree D.
///
/// Over Q it is primitive with a positive first coefficient. Over F_p the first coefficient is 1
/// and all have least absolute value. The monomials come from one basis, so the form is canonical.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChowForm {
    /// Non-zero terms by increasing monomial. A monomial is D sorted brackets of r + 1 columns.
    pub terms: Vec<(Vec<Bracket>, BigInt)>,
}

impl ChowForm {
    /// That of the empty set.
    pub fn one() -> Self {
        Self { terms: vec![(Vec::new(), 1.into())] }
    }

    pub fn degree(&self) -> usize {
        self.terms.first().map_or(0, |term| term.0.len())
    }

    /// The normalised multiple of a sum of distinct monomials, over F_p or without a prime over Q.
    fn normalised(mut terms: Vec<(Vec<Bracket>, BigInt)>, prime: Option<&Prime>) -> Self {
        terms.retain(|term| !term.1.is_zero() && !prime.is_some_and(|p| p.divides(&term.1)));
        terms.iter_mut().for_each(|term| term.0.sort());
        terms.sort();
        let first = terms.first().map_or(BigInt::ZERO, |term| term.1.clone());
        if let Some(prime) = prime {
            let p = BigInt::from(prime.get().clone());
            let inverse = first.modinv(&p).unwrap_or_default();
            let below = (&p - 1) / 2;
            for (_, c) in &mut terms {
                *c = BigInt::mod_floor(&(&*c * &inverse + &below), &p) - &below;
            }
        } else {
            let divisor = first.signum() * content(terms.iter().map(|term| &term.1));
            terms.iter_mut().for_each(|term| term.1 /= &divisor);
        }
        Self { terms }
    }

    /// From the form of a cone, that of the projective set under it. Each bracket loses column 0.
    pub fn under_cone(mut self) -> Self {
        for bracket in self.terms.iter_mut().flat_map(|term| &mut term.0) {
            *bracket = bracket[1..].iter().map(|column| column - 1).collect();
        }
        self
    }

    /// The form of the set in n-space on which more variables are free. Its own columns move to those `kept`, and
    /// each bracket gains the `free` ones.
    pub fn cylinder(
        &self,
        n: usize,
        [kept, free]: [&[u16]; 2],
        prime: Option<&Prime>,
        control: &Control,
    ) -> Result<Self> {
        let term = |(monomial, c): &(Vec<Bracket>, BigInt)| {
            let columns = monomial.iter().flatten().map(|&column| kept[usize::from(column)]);
            let swaps: usize = columns.map(|own| free.partition_point(|&it| it < own)).sum();
            let widened = |bracket: &Bracket| {
                let own = bracket.iter().map(|&column| kept[usize::from(column)]);
                let mut columns: Vec<_> = own.chain(free.iter().copied()).collect();
                columns.sort_unstable();
                columns
            };
            (
                monomial.iter().map(widened).collect(),
                if swaps.is_multiple_of(2) { c.clone() } else { -c },
            )
        };
        let form = Self::normalised(self.terms.iter().map(term).collect(), prime);
        // Products of such brackets need not be among the monomials of the basis.
        let [first, _, ..] = &form.terms[0].0[..] else { return Ok(form) };
        let dimension = first.len() - 1;
        let chart = straighten::chart_of(n, dimension, &form, control)?;
        straighten_modulo(n, dimension, form.degree(), &chart, prime, control)
    }

    /// Whether the set is in normal position: the form has a power of [0,1,..,r] among its terms.
    pub fn is_normal(&self) -> bool {
        let first = |bracket: &Bracket| bracket.iter().copied().eq(0..bracket.len() as u16);
        self.terms.first().is_some_and(|term| term.0.iter().all(first))
    }
}

/// The number of independent bracket monomials of a set in n-space: that of plane partitions in a
/// (dimension + 1) × (n - dimension) × degree box, by MacMahon's formula.
pub fn box_count(n: usize, dimension: usize, degree: usize) -> BigUint {
    let hooks = || (0..=dimension).flat_map(|i| (0..n - dimension).map(move |j| i + j + 1));
    let above: BigUint = hooks().map(|hook| BigUint::from(hook) + degree).product();
    above / hooks().map(BigUint::from).product::<BigUint>()
}

/// As `[0,1]*[0,2]^2`. The empty product is the empty string.
pub fn bracket_monomial(monomial: &[Bracket]) -> String {
    let power = |run: &[Bracket]| {
        let columns: Vec<_> = run[0].iter().map(u16::to_string).collect();
        match run.len() {
            1 => format!("[{}]", columns.join(",")),
            e => format!("[{}]^{e}", columns.join(",")),
        }
    };
    monomial.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join("*")
}
