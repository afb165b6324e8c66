//! The closed points of a finite scheme over F_p.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::Coordinates;
use super::ideal::ModularIdeal;
use super::residue::{Residue, ResidueRing};
use crate::algebra::basis::Basis;
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Big, PrimeField, Word};
use crate::algebra::integer::Prime;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Draws, Modular, Problem};
use crate::error::Result;
use crate::geometry::{Budget, Points, zeros_of_basis};

pub struct ClosedPoint {
    pub field: ResidueRing,
    pub coordinates: Vec<Residue>,
}

/// For an ideal with finitely many zeros, and at least one.
pub fn closed_points(
    ideal: &ModularIdeal,
    prime: &Prime,
    seed: u64,
    budget: &Budget,
) -> Result<Vec<ClosedPoint>> {
    let k = Big::new(prime.get().clone());
    let mut closed = Vec::new();
    for points in zeros(ideal, prime, seed, budget)? {
        for factor in dense::factor(&k, &points.q, &budget.control)? {
            let Points { q, coordinates } = points.restrict(&k, &factor);
            closed
                .push(ClosedPoint { field: ResidueRing::new(prime, q), coordinates }.simplified());
        }
    }
    Ok(closed)
}

/// The engine works in an extension of a small field, and the search in a basis needs words.
fn zeros(
    ideal: &ModularIdeal,
    prime: &Prime,
    seed: u64,
    budget: &Budget,
) -> Result<Vec<Points<Big>>> {
    let Some(p) = prime.get().to_u64().filter(|&p| p < Word::LIMIT) else {
        let problem = Problem::plain(ideal.variables, &ideal.elements, seed);
        let Modular::Big(run) = Draws::new(&problem, prime).accept(None, None, budget)? else {
            unreachable!("a prime above a word is its own field")
        };
        return Ok(run.pieces().iter().map(|piece| piece.points().clone()).collect());
    };
    let k = Word::new(p);
    let equations: Vec<_> = ideal.elements.iter().map(|f| Reduced::new(&k, f)).collect();
    let dice = Dice::keyed(seed, ideal.elements.iter().flat_map(Polynomial::words));
    let basis = Basis::new(&k, ideal.variables, &equations, &dice, &budget.control, budget.memory)?;
    let wide = |f: &Vec<u64>| f.iter().map(|&c| BigUint::from(c)).collect();
    let widened = |points: &Points<Word>| Points {
        q: wide(&points.q),
        coordinates: points.coordinates.iter().map(wide).collect(),
    };
    Ok(zeros_of_basis(&basis, &equations, dice, budget)?.iter().map(widened).collect())
}

impl ClosedPoint {
    pub fn at(position: &Coordinates, prime: &Prime) -> Self {
        let k = Big::new(prime.get().clone());
        let residues = |f: &Vec<BigInt>| f.iter().map(|c| k.residue(c)).collect();
        let field = ResidueRing::new(prime, residues(&position.modulus));
        Self { field, coordinates: position.values.iter().map(residues).collect() }
    }

    pub fn position(&self) -> Coordinates {
        Coordinates {
            modulus: self.field.signed(self.field.modulus()),
            values: self.coordinates.iter().map(|x| self.field.signed(x)).collect(),
        }
    }

    pub fn value(&self, f: &Polynomial) -> Residue {
        self.field.evaluate(f, &self.coordinates)
    }

    /// With a coordinate as the generator of its field, if one will do. It then depends on no draw.
    fn simplified(self) -> Self {
        self.coordinates.iter().find_map(|x| self.generated_by(x)).unwrap_or(self)
    }

    fn generated_by(&self, element: &Residue) -> Option<Self> {
        let field = &self.field;
        let k = field.base();
        let prime_field = ResidueRing::new(&field.prime, vec![0u8.into(), 1u8.into()]);
        let degree = field.degree();
        // One elimination writes the last power and all coordinates in the lower powers.
        let powers = (0..=degree).map(|e| field.pow(element, e));
        let columns: Vec<_> =
            powers.chain(self.coordinates.clone()).map(|it| field.padded(it)).collect();
        let row = |i: usize| columns.iter().map(|it| dense::constant(k, it[i].clone())).collect();
        let mut rows: Vec<Vec<_>> = (0..degree).map(row).collect();
        let pivots = prime_field.pivots(&mut rows);
        if !pivots.iter().map(|pivot| pivot.1).eq(0..degree) {
            return None;
        }
        let written = |column: usize| {
            let entries = pivots.iter().map(|&(i, _)| rows[i][column].first().cloned());
            dense::trimmed(k, entries.map(Option::unwrap_or_default).collect())
        };
        let mut last_power = vec![BigUint::ZERO; degree];
        last_power.push(1u8.into());
        Some(Self {
            field: ResidueRing::new(&field.prime, dense::sub(k, last_power, &written(degree))),
            coordinates: (degree + 1..columns.len()).map(written).collect(),
        })
    }
}
