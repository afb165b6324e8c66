//! The type of an isolated singular point of a hypersurface, from its series and its Tjurina number.
//!
//! The normal forms in every characteristic are those of Greuel and Kröning (1990).

use super::SingularityType::{self, A, D, E};
use super::jet::{Jet, Jets};
use super::residue::Residue;
use crate::error::Result;

/// A series with no constant and no linear term.
pub struct LocalEquation<'a> {
    pub jets: Jets<'a>,
    pub series: Jet,
    pub variables: Vec<usize>,
}

impl<'a> LocalEquation<'a> {
    /// Solves equations for the variables in which they are linear. Where they cut out a hypersurface
    /// in what is left, the one of least multiplicity generates the rest.
    pub fn new(jets: Jets<'a>, mut all: Vec<Jet>, mut variables: Vec<usize>) -> Result<Self> {
        loop {
            let linear = |f: &Jet| variables.iter().position(|&j| !f.coefficient(&[j]).is_empty());
            let found = all.iter().enumerate().find_map(|(i, f)| Some((i, linear(f)?)));
            let Some((i, place)) = found else { break };
            let variable = variables.remove(place);
            let root = jets.root(&all.remove(i), variable)?;
            all =
                all.iter().map(|f| jets.substituted(f, variable, &root)).collect::<Result<_>>()?;
        }
        let least = all.into_iter().min_by_key(|f| f.multiplicity().unwrap_or(usize::MAX));
        Ok(Self { jets, series: least.unwrap_or_default(), variables })
    }

    /// Nothing if it is no simple singularity, or if that is not sure.
    pub fn kind(self, length: usize) -> Result<Option<SingularityType>> {
        match (&self.variables[..], self.series.multiplicity()) {
            (&[x, y], Some(2)) => self.double_point([x, y]),
            (&[x, y], Some(3)) => Ok(self.triple_point([x, y], length)),
            (&[x, y, z], Some(2)) if self.is_cone_over_conic([x, y, z]) => Ok(Some(A(1))),
            (&[x, y, z], Some(2)) if !self.jets.field.is_binary() => {
                self.without_a_square([x, y, z])?.kind(length)
            }
            ([_, _, _, _, ..], _) => Ok((length == 1).then_some(A(1))),
            _ => Ok(None),
        }
    }

    /// For a node of a curve.
    pub fn is_split(&self) -> Option<bool> {
        let &[x, y] = &self.variables[..] else { return None };
        let [a, b, c] = self.coefficients([&[x, x], &[x, y], &[y, y]]);
        Some(self.jets.field.splits([&a, &b, &c]))
    }

    fn coefficients<const N: usize>(&self, monomials: [&[usize]; N]) -> [Residue; N] {
        monomials.map(|variables| self.series.coefficient(variables))
    }

    /// Each blow-up takes 1 from δ, and 2 from the order to which the series is known.
    fn double_point(mut self, [mut x, mut y]: [usize; 2]) -> Result<Option<SingularityType>> {
        let field = self.jets.field;
        let mut delta = 0;
        while self.jets.order >= 2 && self.series.multiplicity() == Some(2) {
            if self.series.coefficient(&[y, y]).is_empty() {
                (x, y) = (y, x);
            }
            let [a, b, c] = self.coefficients([&[x, x], &[x, y], &[y, y]]);
            delta += 1;
            if !field.combination(&[(1, &[&b, &b]), (-4, &[&a, &c])]).is_empty() {
                return Ok(Some(A(2 * delta - 1)));
            }
            let slope = match field.is_binary() {
                true => field.binary_root(&field.over(&a, &c)),
                false => field.over(&b, &field.combination(&[(-2, &[&c])])),
            };
            let along = self.jets.shifted(y, slope, Some(x));
            let sheared = self.jets.substituted(&self.series, y, &along)?;
            self.jets.order -= 2;
            self.series = self.jets.blown_up(&sheared, [x, y]);
        }
        Ok((self.series.multiplicity() == Some(1)).then_some(A(2 * delta)))
    }

    /// By the number of tangents. The Tjurina number of D(n) is n at an odd prime, and from 5 on one
    /// of at most 8 belongs to E(6), E(7) or E(8) alone.
    fn triple_point(&self, [x, y]: [usize; 2], length: usize) -> Option<SingularityType> {
        let field = self.jets.field;
        let [a, b, c, d] = &self.coefficients([&[x, x, x], &[x, x, y], &[x, y, y], &[y, y, y]]);
        let discriminant = field.combination(&[
            (1, &[b, b, c, c]),
            (-4, &[a, c, c, c]),
            (-4, &[b, b, b, d]),
            (-27, &[a, a, d, d]),
            (18, &[a, b, c, d]),
        ]);
        let hessian = [
            field.combination(&[(1, &[b, b]), (-3, &[a, c])]),
            field.combination(&[(1, &[b, c]), (-9, &[a, d])]),
            field.combination(&[(1, &[c, c]), (-3, &[b, d])]),
        ];
        let is_cube = hessian.iter().all(Vec::is_empty);
        match field.prime.get() {
            _ if !discriminant.is_empty() => Some(D(4)),
            p if !is_cube => (*p > 2u8.into()).then_some(D(length)),
            p => (*p > 3u8.into() && length <= 8).then_some(E(length)),
        }
    }

    /// Whether the quadratic terms give a smooth conic. Half its discriminant tells, at 2 too.
    fn is_cone_over_conic(&self, [x, y, z]: [usize; 3]) -> bool {
        let [a, b, c] = &self.coefficients([&[x, x], &[y, y], &[z, z]]);
        let [d, e, f] = &self.coefficients([&[y, z], &[x, z], &[x, y]]);
        let half = self.jets.field.combination(&[
            (4, &[a, b, c]),
            (1, &[d, e, f]),
            (-1, &[a, d, d]),
            (-1, &[b, e, e]),
            (-1, &[c, f, f]),
        ]);
        !half.is_empty()
    }

    /// The g of z² + g(x, y), which has the same type. It is the series where its derivative by z
    /// vanishes.
    fn without_a_square(mut self, [x, y, z]: [usize; 3]) -> Result<Self> {
        let jets = self.jets;
        let has = |series: &Jet, i, j| !series.coefficient(&[i, j]).is_empty();
        let pairs = [(x, x), (y, y), (z, z), (x, y), (x, z), (y, z)];
        let pair = pairs.into_iter().find(|&(i, j)| has(&self.series, i, j));
        let (variable, other) = pair.expect("the multiplicity is 2");
        if other != variable {
            let sum = jets.shifted(other, jets.field.integer(1), Some(variable));
            self.series = jets.substituted(&self.series, other, &sum)?;
        }
        let critical = jets.root(&jets.derivative(&self.series, variable), variable)?;
        self.series = jets.substituted(&self.series, variable, &critical)?;
        self.variables.retain(|&j| j != variable);
        Ok(self)
    }
}
