//! Plain polynomials in T over Z, F_p or F_p[z]/(m). They share no code with the engine's, so
//! that a fault there cannot confirm itself.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::algebra::sparse::Polynomial;

/// The coefficients of 1, z, z², .., as many as the degree of the modulus.
type ExactScalar = Vec<BigInt>;

/// The coefficients of 1, T, T², .., with no zero on top.
pub type ExactDense = Vec<ExactScalar>;

pub struct ExactRing {
    prime: Option<BigInt>,
    /// The monic modulus without its leading 1.
    tail: Vec<BigInt>,
}

impl ExactRing {
    /// Z[T], or F_p[T] with a prime.
    pub fn new(prime: Option<&BigUint>) -> Self {
        Self { prime: prime.map(|p| p.clone().into()), tail: vec![BigInt::zero()] }
    }

    /// The ring over the extension by a root z of `modulus`, if that is monic and irreducible.
    pub fn extended(&self, modulus: &ExactDense) -> Option<Self> {
        let tail = modulus.split_last()?.1.iter().map(|c| c[0].clone()).collect();
        (modulus.len() > 1 && is_monic(modulus) && self.is_irreducible(modulus)?)
            .then(|| Self { prime: self.prime.clone(), tail })
    }

    /// Ben-Or's test: no factor is shared with T^(p^i) - T for i up to half the degree.
    fn is_irreducible(&self, f: &ExactDense) -> Option<bool> {
        let p = self.prime.as_ref()?;
        let mut power = self.monomial(&BigInt::one(), 1, 0);
        let minus_t = self.monomial(&-BigInt::one(), 1, 0);
        Some((0..(f.len() - 1) / 2).all(|_| {
            let base = power.clone();
            for bit in (0..p.bits() - 1).rev() {
                power = self.remainder(self.product(&power, &power), f);
                if p.bit(bit) {
                    power = self.remainder(self.product(&power, &base), f);
                }
            }
            self.are_coprime(f.clone(), self.sum(power.clone(), &minus_t))
        }))
    }

    /// c·T^t·z^z.
    pub fn monomial(&self, c: &BigInt, t: usize, z: usize) -> ExactDense {
        let mut f = vec![Vec::new(); t + 1];
        f[t] = vec![BigInt::zero(); z + 1];
        f[t][z] = c.clone();
        self.reduced(f)
    }

    /// A polynomial whose variable 0 is T and whose variable 1 is z.
    pub fn dense(&self, f: &Polynomial) -> ExactDense {
        let mut dense = vec![Vec::new(); f.degree() + 1];
        for (monomial, c) in f.terms() {
            let scalar = &mut dense[monomial.exponent(0) as usize];
            let z = monomial.exponent(1) as usize;
            scalar.resize(scalar.len().max(z + 1), BigInt::zero());
            scalar[z] = c.clone();
        }
        self.reduced(dense)
    }

    fn reduced(&self, mut f: ExactDense) -> ExactDense {
        let degree = self.tail.len();
        let residue = |c: &mut BigInt| {
            if let Some(p) = &self.prime {
                *c = c.mod_floor(p);
            }
        };
        for scalar in &mut f {
            while scalar.len() > degree {
                let mut top = scalar.pop().unwrap_or_default();
                residue(&mut top);
                scalar
                    .iter_mut()
                    .rev()
                    .zip(self.tail.iter().rev())
                    .for_each(|(c, m)| *c -= &top * m);
            }
            scalar.resize(degree, BigInt::zero());
            scalar.iter_mut().for_each(residue);
        }
        while f.pop_if(|top| top.iter().all(Zero::is_zero)).is_some() {}
        f
    }

    pub fn sum(&self, mut f: ExactDense, g: &ExactDense) -> ExactDense {
        f.resize(f.len().max(g.len()), vec![BigInt::zero(); self.tail.len()]);
        f.iter_mut().flatten().zip(g.iter().flatten()).for_each(|(a, b)| *a += b);
        self.reduced(f)
    }

    pub fn product(&self, f: &[ExactScalar], g: &[ExactScalar]) -> ExactDense {
        let mut product = vec![vec![BigInt::zero(); 2 * self.tail.len() - 1]; f.len() + g.len()];
        for (i, a) in f.iter().enumerate() {
            for (k, a) in a.iter().enumerate().filter(|a| !a.1.is_zero()) {
                for (sum, b) in product[i..].iter_mut().zip(g) {
                    sum[k..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
                }
            }
        }
        self.reduced(product)
    }

    pub fn derivative(&self, f: &ExactDense) -> ExactDense {
        let terms = f.iter().enumerate().skip(1);
        self.reduced(terms.map(|(e, c)| c.iter().map(|c| c * e).collect()).collect())
    }

    /// The remainder by a non-zero g, times a power of the leading coefficient of g.
    pub fn remainder(&self, mut f: ExactDense, g: &ExactDense) -> ExactDense {
        let lead = &g[g.len() - 1..];
        while f.len() >= g.len() {
            let minus_top = [f[f.len() - 1].iter().map(|c| -c).collect()];
            if !is_monic(g) {
                f = self.product(&f, lead);
            }
            let high = f.split_off(f.len() - g.len());
            let high = self.sum(high, &self.product(&minus_top, g));
            if high.is_empty() {
                f = self.reduced(f);
            }
            f.extend(high);
        }
        f
    }

    /// By Euclid's algorithm, which over Z would make the coefficients explode.
    pub fn are_coprime(&self, mut f: ExactDense, mut g: ExactDense) -> bool {
        while !g.is_empty() {
            f = self.remainder(f, &g);
            (f, g) = (g, f);
        }
        f.len() == 1
    }
}

pub fn is_monic(f: &ExactDense) -> bool {
    f.last().is_some_and(|lead| lead[0].is_one() && lead[1..].iter().all(Zero::is_zero))
}
