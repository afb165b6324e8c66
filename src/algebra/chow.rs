//! Chow forms, as polynomials in brackets.

use num_bigint::{BigInt, BigUint};

/// A maximal minor of U, by its increasing columns. Column 0 is the constant term.
pub type Bracket = Vec<u16>;

/// The Chow form of a set of dimension r and degree D.
///
/// Over Q it is primitive with a positive first coefficient. Over F_p the first coefficient is 1
/// and all have least absolute value. The monomials are standard, so the form is canonical.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChowForm {
    /// Non-zero terms by increasing monomial. A monomial is D sorted brackets of r + 1 columns.
    pub terms: Vec<(Vec<Bracket>, BigInt)>,
}

/// The number of standard bracket monomials of a set in n-space: that of plane partitions in a
/// (dimension + 1) × (n - dimension) × degree box, by MacMahon's formula.
pub fn box_count(n: usize, dimension: usize, degree: usize) -> BigUint {
    let hooks = || (0..=dimension).flat_map(|i| (0..n - dimension).map(move |j| i + j + 1));
    let above: BigUint = hooks().map(|hook| BigUint::from(hook + degree)).product();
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
