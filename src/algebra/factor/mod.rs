//! Factoring polynomials in one variable over Z.

use num_bigint::BigInt;

use crate::control::Control;
use crate::error::Result;

/// The irreducible primitive factors of a squarefree primitive polynomial, coefficients lowest
/// first, or nothing when their search passes a fixed amount of work.
pub fn factor_squarefree(_f: &[BigInt], _control: &Control) -> Result<Option<Vec<Vec<BigInt>>>> {
    Ok(None)
}
