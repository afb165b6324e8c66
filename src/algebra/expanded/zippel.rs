//! Zippel's sparse interpolation (1979) of a GCD, over a field large enough for random points.

use super::{Expanded, ExpandedRing};
use crate::algebra::dense::{self, Dense};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::sparse::Monomial;
use crate::error::Result;

type FieldTerms<K> = Vec<(Monomial, <K as Field>::Element)>;

/// Two polynomials in x and other variables. What is interpolated is their GCD, scaled to have the
/// same leading coefficient in x as the first.
pub struct GcdProblem<'a, K: Field> {
    k: &'a K,
    ring: &'a ExpandedRing<'a>,
    x: usize,
    polynomials: [FieldTerms<K>; 2],
    /// The degrees in x.
    degrees: [usize; 2],
    /// The value of each variable until its turn comes.
    anchor: Vec<K::Element>,
}

impl<'a, K: Field> GcdProblem<'a, K> {
    pub fn new(
        k: &'a K,
        ring: &'a ExpandedRing,
        pair: [&Expanded; 2],
        x: usize,
        dice: &mut Dice,
    ) -> Self {
        let embed = |(m, c): &(Monomial, _)| (m.clone(), k.embed(&k.base().residue(c)));
        let last = pair.iter().flat_map(|f| f.degrees().into_keys()).fold(x, usize::max);
        let anchor = (0..=last).map(|v| if v == x { k.one() } else { k.random(dice) }).collect();
        let polynomials = pair.map(|f| f.terms().iter().map(embed).collect());
        Self { k, ring, x, polynomials, degrees: pair.map(|f| f.degree_in(x)), anchor }
    }

    fn spend(&self, products: usize) -> Result<()> {
        let cost = 1 + self.k.degree() / 4 + (self.k.bits() / 62) as usize * 8;
        self.ring.spend((products * cost / 2) as u64)
    }

    fn value(&self, monomial: &Monomial, point: &[K::Element]) -> K::Element {
        let k = self.k;
        let one = self.k.one();
        let powers = monomial.powers().filter(|power| point[power.0] != one);
        let factors = powers.flat_map(|(v, e)| std::iter::repeat_n(&point[v], e as usize));
        factors.fold(k.one(), |product, factor| k.mul(&product, factor))
    }

    /// The GCDs in x at start·ratio^s, for s = 1..=count, or nothing if the first polynomial loses
    /// its degree at one of these points.
    fn images(
        &self,
        start: &[K::Element],
        ratio: &[K::Element],
        count: usize,
    ) -> Result<Option<Vec<Dense<K>>>> {
        let k = self.k;
        let mut sums = self.degrees.map(|degree| vec![vec![k.zero(); degree + 1]; count]);
        for (terms, sums) in self.polynomials.iter().zip(&mut sums) {
            self.spend(terms.iter().map(|term| count + 4 + term.0.degree()).sum())?;
            for (monomial, c) in terms {
                let power = monomial.exponent(self.x) as usize;
                let step = self.value(monomial, ratio);
                let mut value = k.mul(c, &self.value(monomial, start));
                for sum in sums.iter_mut() {
                    value = k.mul(&value, &step);
                    sum[power] = k.add(&sum[power], &value);
                }
            }
        }
        let image = |(f, g): (Dense<K>, Dense<K>)| {
            let leading = f.last().filter(|c| !k.is_zero(c))?;
            Some(dense::scale(k, leading, &dense::gcd(k, &f, &dense::trimmed(k, g))))
        };
        let [first, second] = sums;
        Ok(first.into_iter().zip(second).map(image).collect())
    }

    /// The image at the anchor. Its degree is at least that of the true GCD.
    pub fn anchored(&self) -> Result<Option<Dense<K>>> {
        let ones = vec![self.k.one(); self.anchor.len()];
        Ok(self.images(&self.anchor, &ones, 1)?.and_then(|mut images| images.pop()))
    }

    /// From the image at the anchor, frees each of these (variable, degree bound) in turn. With
    /// bad luck the result is nothing, or wrong.
    pub fn interpolate(
        &self,
        image: Dense<K>,
        variables: &[(usize, u32)],
        dice: &mut Dice,
    ) -> Result<Option<FieldTerms<K>>> {
        let k = self.k;
        let constant = |c| Vec::from_iter((!k.is_zero(&c)).then(|| (Monomial::one(), c)));
        let mut known: Vec<FieldTerms<K>> = image.into_iter().map(constant).collect();
        let mut start = self.anchor.clone();
        let mut ratio = vec![k.one(); self.anchor.len()];
        for &(y, bound) in variables {
            let Some(freed) = self.free(&known, (y, bound), &mut start, &ratio, dice)? else {
                return Ok(None);
            };
            known = freed;
            start[y] = k.one();
            ratio[y] = k.random(dice);
        }
        let powers = known.into_iter().enumerate();
        Ok(Some(powers.flat_map(|(e, terms)| times_power::<K>(terms, self.x, e)).collect()))
    }

    /// Makes each known coefficient a polynomial in y, by Newton's interpolation. At every new
    /// value of y the same monomials are taken to occur, so a linear system gives them all.
    fn free(
        &self,
        known: &[FieldTerms<K>],
        (y, bound): (usize, u32),
        start: &mut [K::Element],
        ratio: &[K::Element],
        dice: &mut Dice,
    ) -> Result<Option<Vec<FieldTerms<K>>>> {
        let k = self.k;
        let nodes =
            |terms: &FieldTerms<K>| terms.iter().map(|term| self.value(&term.0, ratio)).collect();
        let nodes: Vec<Vec<_>> = known.iter().map(nodes).collect();
        let count = known.iter().map(Vec::len).max().unwrap_or(0);
        let constants =
            |terms: &FieldTerms<K>| terms.iter().map(|term| vec![term.1.clone()]).collect();
        let mut in_y: Vec<Vec<Dense<K>>> = known.iter().map(constants).collect();
        let mut basis = vec![k.one()];
        for _ in 0..bound {
            basis = dense::mul(k, &basis, &[k.neg(&start[y]), k.one()]);
            start[y] = k.random(dice);
            let images = self.images(start, ratio, count)?;
            let images = images.filter(|all| all.iter().all(|image| image.len() == known.len()));
            let weight = k.inverse(&dense::evaluate(k, &basis, &start[y]));
            let Some((images, weight)) = images.zip(weight) else { return Ok(None) };
            let mut settled = true;
            for (power, (nodes, in_y)) in nodes.iter().zip(&mut in_y).enumerate() {
                self.spend(nodes.len() * (4 * nodes.len() + 64))?;
                let sums: Vec<_> = images.iter().map(|image| image[power].clone()).collect();
                let Some(values) = solve_vandermonde(k, nodes, &sums) else { return Ok(None) };
                for (value, f) in values.iter().zip(in_y) {
                    let error = k.sub(value, &dense::evaluate(k, f, &start[y]));
                    settled &= k.is_zero(&error);
                    *f = dense::add_scaled(k, std::mem::take(f), &k.mul(&error, &weight), &basis);
                }
            }
            if settled {
                break;
            }
        }
        let expand = |((monomial, _), f): (&(Monomial, _), Dense<K>)| {
            let nonzero = f.into_iter().enumerate().filter(|(_, c)| !k.is_zero(c));
            nonzero.flat_map(|(e, c)| times_power::<K>(vec![(monomial.clone(), c)], y, e)).collect()
        };
        let group = |(terms, in_y): (&FieldTerms<K>, Vec<Dense<K>>)| {
            terms.iter().zip(in_y).map(expand).collect::<Vec<FieldTerms<K>>>().concat()
        };
        Ok(Some(known.iter().zip(in_y).map(group).collect()))
    }
}

fn times_power<K: Field>(terms: FieldTerms<K>, variable: usize, exponent: usize) -> FieldTerms<K> {
    let power = Monomial::from_powers([(variable, exponent as u32)]);
    terms.into_iter().map(|(monomial, c)| (monomial.times(&power), c)).collect()
}

/// The c_i with Σ c_i·z_i^(s+1) = `sums[s]`, unless the nodes z_i repeat or vanish.
fn solve_vandermonde<K: Field>(
    k: &K,
    nodes: &[K::Element],
    sums: &[K::Element],
) -> Option<Dense<K>> {
    let linear = |z| [k.neg(z), k.one()];
    let master = nodes.iter().fold(vec![k.one()], |all, z| dense::mul(k, &all, &linear(z)));
    let solve = |z| {
        // This polynomial vanishes at all the other nodes.
        let others = dense::quotient(k, &master, &linear(z));
        let scale = k.inverse(&k.mul(z, &dense::evaluate(k, &others, z)))?;
        Some(k.mul(&scale, &k.dot(others.iter().zip(sums))))
    };
    nodes.iter().map(solve).collect()
}
