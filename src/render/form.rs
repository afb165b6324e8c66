//! Chow forms in brackets, in the entries of U, and side by side.

mod diff;
mod expand;

pub use diff::Diff;
pub use expand::{Expansion, expand};

use num_bigint::BigInt;
use num_integer::Integer;

use crate::algebra::chow::{ChowForm, bracket_monomial};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::sum_text;

/// The representative of least absolute value, which modulo 2 is 0 or 1.
fn least_residue(n: &BigInt, prime: &Prime) -> BigInt {
    let p = BigInt::from(prime.get().clone());
    let residue = n.mod_floor(&p);
    if &residue * 2 > p { residue - p } else { residue }
}

/// As `5*[0,1]*[1,2] - [0,2]^2`.
pub fn brackets(form: &ChowForm) -> String {
    sum_text(form.terms.iter().map(|(monomial, c)| (c, bracket_monomial(monomial))))
}
