//! Whether the reduced Gröbner basis over Q reduces to that modulo p.
//!
//! It does unless p divides one of its denominators, or the leading monomials differ. This is
//! another question than that of the set of solutions, and shares no work with it.

mod account;
mod bases;
mod coordinates;
mod list;
mod reach;
mod search;
#[cfg(test)]
mod tests;
mod torsion;

pub use account::{BasisAccount, Detail, Extent};
pub use list::{BasisFinding, BasisList};

pub use bases::{Bases, Element, Flaw};
