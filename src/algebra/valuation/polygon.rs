//! Newton polygons.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Valuation;
use crate::algebra::integer::Prime;

/// The lower convex hull of the points (i, valuation of the coefficient of T^i).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewtonPolygon {
    /// One for each coefficient that is not 0, from the left.
    pub points: Vec<[i64; 2]>,
    pub corners: Vec<[i64; 2]>,
}

impl NewtonPolygon {
    /// Of a polynomial that is not 0, with its lowest coefficient first.
    pub fn new(f: &[BigInt], prime: &Prime) -> Self {
        let terms = f.iter().zip(0..).filter(|term| !term.0.is_zero());
        let points: Vec<_> = terms.map(|(c, i)| [i, prime.valuation(c) as i64]).collect();
        let mut corners: Vec<[i64; 2]> = Vec::new();
        for &next in &points {
            while let [.., before, last] = corners[..]
                && slope(before, last) >= slope(last, next)
            {
                corners.pop();
            }
            corners.push(next);
        }
        Self { points, corners }
    }

    /// How often 0 is a root.
    pub fn zeros(&self) -> usize {
        self.points[0][0] as usize
    }

    /// Those of the other roots, ascending, each with the number that have it. A side of slope s
    /// and width w stands for w roots of valuation -s.
    pub fn valuations(&self) -> Vec<(Valuation, usize)> {
        let roots =
            |side: &[[i64; 2]]| (-slope(side[0], side[1]), (side[1][0] - side[0][0]) as usize);
        self.corners.windows(2).rev().map(roots).collect()
    }
}

fn slope(left: [i64; 2], right: [i64; 2]) -> Valuation {
    Valuation::new(right[1] - left[1], right[0] - left[0])
}
