//! The input of msolve, which has no comments, and room for one affine system of equations.

use num_bigint::BigInt;

use super::handout::Handout;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result};

pub fn write(handout: &Handout) -> Result<String> {
    let lacks = |what: &str| {
        Err(Error::input(format!("msolve has no {what}; singular, macaulay2 and sage have")))
    };
    if !handout.nonzero.is_empty() {
        return lacks("inequations");
    }
    if handout.is_projective {
        let message = "msolve has no projective space, and would solve the affine cone";
        return Err(Error::input(format!("{message}; macaulay2 and sage have one")));
    }
    let [set] = &handout.sets[..] else {
        let message = "an msolve file holds one system, and there are several parts";
        return Err(Error::input(format!("{message}; choose one with --dimension")));
    };
    let generators: Vec<_> = set.generators.iter().map(|f| reduced(f, handout.prime)).collect();
    let names = &handout.names.variables;
    let lines: Vec<_> = generators.iter().map(|f| f.text(names).replace(' ', "")).collect();
    let characteristic = handout.prime.map_or_else(|| "0".to_owned(), Prime::to_string);
    Ok(format!("{}\n{characteristic}\n{}\n", names.join(","), lines.join(",\n")))
}

/// Modulo p, msolve misreads a coefficient that overflows a word, and stops at a multiple of p.
fn reduced(f: &Polynomial, prime: Option<&Prime>) -> Polynomial {
    let Some(p) = prime.map(|p| BigInt::from(p.get().clone())) else { return f.clone() };
    Polynomial::from_terms(f.terms().iter().map(|(monomial, c)| (monomial.clone(), c % &p)))
}
