//! The witness of a merge or an escape that one substitution modulo p checks.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::narrator::Narrator;
use crate::algebra::echelon::Echelon;
use crate::algebra::field::{Big, Field, PrimeField};
use crate::algebra::sparse::Polynomial;
use crate::describe::words::if_short;
use crate::diagnose::changes::Incident;
use crate::trace::Cause;

impl Narrator<'_> {
    /// For points of the result: a tangent at the rational place where they merge, or the one place
    /// at infinity that they escape to. Its last entry that is not 0 is 1.
    pub fn direction(&self, incident: &Incident) -> Option<Vec<String>> {
        let k = Big::new(self.pair.prime.get().clone());
        let direction = match (incident.cause, &incident.members[..]) {
            (Cause::Collision, _) => {
                let point = incident.place.as_ref()?.point.as_ref()?;
                tangent(&k, self.equations(), point, self.system.is_projective)?
            }
            (Cause::Escape, [(member, _)]) => match &member.sketch.point {
                Some(point) => at_infinity(&k, point)?,
                None => incident.at_infinity.clone()?,
            },
            _ => return None,
        };
        Some(direction.iter().map(|x| self.pair.prime.least_residue(x).to_string()).collect())
    }

    /// As `, with the tangent (1, 0)`, to follow a story. On a line it would say nothing.
    pub fn bearing(&self, incident: &Incident) -> String {
        let direction = self.direction(incident).filter(|_| self.system.dimension() > 1);
        let words = direction.and_then(|direction| match incident.cause {
            Cause::Collision => if_short(format!(", with the tangent ({})", direction.join(", "))),
            _ => if_short(format!(", in the direction ({})", direction.join(", "))),
        });
        words.unwrap_or_default()
    }
}

/// The first vector that the Jacobian kills at a point. Of a projective point, one that leaves its
/// last coordinate that is not 0 as it is.
fn tangent(
    k: &Big,
    equations: &[Polynomial],
    point: &[BigRational],
    is_projective: bool,
) -> Option<Vec<BigInt>> {
    let n = point.len();
    let mut echelon = Echelon::new(k);
    for f in equations {
        echelon.insert((0..n).map(|j| k.residue(f.derivative(j).at(point).numer())).collect());
    }
    if let Some(last) = point.iter().rposition(|x| !x.is_zero()).filter(|_| is_projective) {
        echelon.insert((0..n).map(|j| k.integer((j == last).into())).collect());
    }
    let rows = echelon.reduced();
    let free = (0..n).find(|&j| rows.iter().all(|row| row.0 != j))?;
    let mut vector = vec![BigInt::ZERO; n];
    vector[free] = BigInt::one();
    rows.iter().for_each(|(pivot, row)| vector[*pivot] = -k.signed(&row[free]));
    Some(vector)
}

/// Where a rational point goes that has p in a denominator.
fn at_infinity(k: &Big, point: &[BigRational]) -> Option<Vec<BigInt>> {
    let common = point.iter().fold(BigInt::one(), |lcm, x| lcm.lcm(x.denom()));
    let residues: Vec<_> = point.iter().map(|x| k.residue((x * &common).numer())).collect();
    let scale = residues.iter().rev().find_map(|x| k.inverse(x))?;
    Some(residues.iter().map(|x| k.signed(&k.mul(x, &scale))).collect())
}
