//! Lifting a factor from modulo p to modulo a power of p.

use num_bigint::BigInt;
use num_integer::Integer;

use super::integral::{derivative, divide_monic, product};
use crate::control::Control;
use crate::error::Result;

/// A polynomial and its derivative modulo one power of p.
pub struct Level {
    pub modulus: BigInt,
    f: Vec<BigInt>,
    slope: Vec<BigInt>,
}

/// A monic factor g of f modulo p.
pub struct LocalFactor {
    pub g: Vec<BigInt>,
    /// 1/f' modulo g.
    pub inverse: Vec<BigInt>,
}

impl LocalFactor {
    /// The factor at the last of the `levels`.
    ///
    /// This is Newton's step α ← α - f(α)/f'(α) on all roots of g at once, which adds
    /// g'·f/f' mod g to g. Factors are lifted apart, so a small one costs little.
    pub fn lift(self, levels: &[Level], control: &Control) -> Result<Vec<BigInt>> {
        let Self { mut g, mut inverse } = self;
        for (step, pair) in levels.windows(2).enumerate() {
            control.check()?;
            let Level { modulus: old, slope, .. } = &pair[0];
            let Level { modulus: new, f, .. } = &pair[1];
            let times = |a: &[BigInt], b: &[BigInt]| divide_monic(&product(a, b), &g, old).1;
            if step > 0 {
                let mut twice_less = times(&divide_monic(slope, &g, old).1, &inverse);
                twice_less[0] -= 2;
                inverse = times(&twice_less, &inverse).into_iter().map(|c| -c).collect();
            }
            let error: Vec<_> = divide_monic(f, &g, new).1.into_iter().map(|c| c / old).collect();
            let correction = times(&times(&error, &inverse), &derivative(&g));
            for (c, change) in g.iter_mut().zip(correction) {
                *c = (change * old + &*c).mod_floor(new);
            }
        }
        Ok(g)
    }
}

/// From p to a power of more than `bits` bits. Each modulus divides the square of the one before.
pub fn levels(f: &[BigInt], p: u64, bits: u64) -> Vec<Level> {
    let last = bits.div_ceil(p.ilog2().into()) as u32;
    let mut levels: Vec<Level> = Vec::new();
    for exponent in std::iter::successors(Some(last), |&e| (e > 1).then(|| e.div_ceil(2))) {
        let modulus = BigInt::from(p).pow(exponent);
        let above = levels.last().map_or(f, |level| &level.f);
        let f: Vec<_> = above.iter().map(|c| c % &modulus).collect();
        levels.push(Level { slope: derivative(&f), f, modulus });
    }
    levels.reverse();
    levels
}
