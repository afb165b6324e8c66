//! Lifting a factor from modulo p to modulo a power of p.

use num_bigint::BigInt;
use num_integer::Integer;

use super::integral::{derivative, divide_monic, product};
use crate::control::Control;
use crate::error::Result;

/// A monic factor g of f modulo p.
pub struct LocalFactor {
    pub g: Vec<BigInt>,
    /// 1/f' modulo g.
    pub inverse: Vec<BigInt>,
}

impl LocalFactor {
    /// The factor modulo the last of `moduli`. They start at p, and each divides the square of
    /// the one before.
    ///
    /// This is Newton's step α ← α - f(α)/f'(α) on all roots of g at once, which adds
    /// g'·f/f' mod g to g. Factors are lifted apart, so a small one costs little.
    pub fn lift(self, f: &[BigInt], moduli: &[BigInt], control: &Control) -> Result<Vec<BigInt>> {
        let Self { mut g, mut inverse } = self;
        let slope = derivative(f);
        for (step, pair) in moduli.windows(2).enumerate() {
            control.check()?;
            let old = &pair[0];
            let new = &pair[1];
            let times = |a: &[BigInt], b: &[BigInt]| divide_monic(&product(a, b), &g, old).1;
            if step > 0 {
                let mut twice_less = times(&divide_monic(&slope, &g, old).1, &inverse);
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

/// Powers of p for [`LocalFactor::lift`], the last of more than `bits` bits.
pub fn moduli(p: u64, bits: u64) -> Vec<BigInt> {
    let last = bits.div_ceil(p.ilog2().into()) as u32;
    let exponents = std::iter::successors(Some(last), |&e| (e > 1).then(|| e.div_ceil(2)));
    let mut moduli: Vec<_> = exponents.map(|e| BigInt::from(p).pow(e)).collect();
    moduli.reverse();
    moduli
}
