//! Some zero of an ideal of any dimension, over as small a field as is quick to find.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::closed::{ClosedPoint, closed_points};
use super::ideal::ModularIdeal;
use super::residue::ResidueRing;
use crate::algebra::dice::Dice;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result};
use crate::geometry::Budget;

/// So many polynomials of each degree are tried in a variable.
const TRIES_A_DEGREE: u64 = 6;

/// Of more zeros than this, counted with multiplicities, those with a coordinate 0 or 1 are preferred.
const MANY_ZEROS: usize = 100;

/// For equations that have a zero. A variable that none of them has is 0.
pub fn some_point(
    variables: usize,
    equations: &[Polynomial],
    prime: &Prime,
    seed: u64,
    budget: &Budget,
) -> Result<ClosedPoint> {
    let powers = equations.iter().flat_map(Polynomial::terms).flat_map(|term| term.0.powers());
    let used = Vec::from_iter(BTreeSet::from_iter(powers.map(|power| power.0)));
    let mut field = ResidueRing::new(prime, vec![0u8.into(), 1u8.into()]);
    let mut coordinates = vec![Vec::new(); variables];
    if !used.is_empty() {
        let place = |j: usize| used.partition_point(|&other| other < j);
        let equations: Vec<_> = equations.iter().map(|f| f.renamed(place)).collect();
        let ideal = ModularIdeal::new(used.len(), &equations, prime, seed, budget)?;
        let few = small_part(finite_part(ideal, prime, seed, budget)?, prime, seed, budget)?;
        let points = closed_points(&few, prime, seed, budget)?;
        let least = points.into_iter().min_by_key(|it| (it.field.degree(), it.position()));
        let point = least.ok_or_else(no_zero)?;
        used.iter().zip(point.coordinates).for_each(|(&j, x)| coordinates[j] = x);
        if point.field.degree() > 1 {
            field = point.field;
        }
    }
    Ok(ClosedPoint { field, coordinates })
}

fn no_zero() -> Error {
    Error::Undecided("two Gröbner bases disagree on whether there is a solution".into())
}

/// A larger ideal with finitely many zeros, and at least one.
///
/// A free variable takes almost every value. So almost every polynomial in it leaves a zero, if its
/// degree is high enough.
fn finite_part(
    mut ideal: ModularIdeal,
    prime: &Prime,
    seed: u64,
    budget: &Budget,
) -> Result<ModularIdeal> {
    let mut dice = Dice::new(seed);
    let mut attempt = 0;
    while !ideal.is_unit() {
        let Some(j) = ideal.free_variable() else { return Ok(ideal) };
        let lower: Vec<BigInt> = match attempt {
            0 => vec![0.into()],
            1 => vec![(-1).into()],
            _ => (0..=attempt / TRIES_A_DEGREE).map(|_| dice.signed(attempt).into()).collect(),
        };
        attempt += 1;
        if let Some(part) = cut(&ideal, j, lower, prime, seed, budget)? {
            ideal = part;
            attempt = 0;
        }
    }
    Err(no_zero())
}

fn small_part(
    mut ideal: ModularIdeal,
    prime: &Prime,
    seed: u64,
    budget: &Budget,
) -> Result<ModularIdeal> {
    for (j, value) in (0..ideal.variables).flat_map(|j| [(j, 0), (j, 1)]) {
        if ideal.size(budget)?.is_none_or(|(_, zeros)| zeros <= MANY_ZEROS) {
            break;
        }
        ideal = cut(&ideal, j, vec![(-value).into()], prime, seed, budget)?.unwrap_or(ideal);
    }
    Ok(ideal)
}

/// With the monic polynomial in variable j that has these lower coefficients, if a zero is left.
fn cut(
    ideal: &ModularIdeal,
    j: usize,
    lower: Vec<BigInt>,
    prime: &Prime,
    seed: u64,
    budget: &Budget,
) -> Result<Option<ModularIdeal>> {
    let polynomial = Polynomial::univariate(j, &[lower, vec![1.into()]].concat());
    let equations = [&ideal.elements[..], &[polynomial]].concat();
    let part = ModularIdeal::new(ideal.variables, &equations, prime, seed, budget)?;
    Ok(Some(part).filter(|part| !part.is_unit()))
}
