//! That there is a solution in each characteristic that is listed.
//!
//! A point lies in the ring F_p\[t\]/(q), and q need not be irreducible: at any root of q, what is 0
//! in the ring vanishes, and a unit does not.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::format::Point;
use super::meter::{Meter, words};
use super::polynomial::Poly;
use super::primality::is_prime;
use super::{Judged, ReadClaim, Refusal, require, within};

/// A polynomial in t modulo p, from the lowest coefficient up, with no 0 at the end.
type RingElement = Vec<BigInt>;

pub fn check(claim: &ReadClaim, points: &[Point], meter: &Meter) -> Judged {
    let primes = points.iter().map(|point| meter.integer(&point.prime));
    let primes = primes.collect::<Judged<Vec<_>>>()?;
    let mut sorted = primes.clone();
    sorted.sort();
    require(sorted == claim.primes, "the points are not one for each prime that is claimed")?;
    for (index, (point, p)) in points.iter().zip(primes).enumerate() {
        within(&format!("point {index}"), check_point(claim, point, p, meter))?;
    }
    Ok(())
}

fn check_point(claim: &ReadClaim, point: &Point, p: BigInt, meter: &Meter) -> Judged {
    meter.pay(8 * p.bits() as usize, &[words(&p); 2])?;
    require(p.is_positive() && is_prime(p.magnitude()), "its characteristic is not prime")?;
    let q = meter.integers(&point.field)?;
    require(
        q.len() > 1 && q[q.len() - 1].is_one(),
        "its field polynomial is constant or not monic",
    )?;
    require(point.coordinates.len() == claim.variables, "it has the wrong number of coordinates")?;
    let mut ring = PointRing { p, q: Vec::new(), coordinates: Vec::new(), meter };
    ring.q = ring.residues(q)?;
    for x in &point.coordinates {
        ring.coordinates.push(ring.remainder(meter.integers(x)?, &ring.q)?);
    }

    for f in &claim.equations {
        require(ring.value(f)?.is_empty(), "an equation does not vanish")?;
    }
    for g in &claim.nonzero {
        require(ring.is_unit(&ring.value(g)?)?, "an inequation vanishes")?;
    }
    if claim.weights.is_some() {
        let units = ring.coordinates.iter().map(|x| ring.is_unit(x));
        require(units.collect::<Judged<Vec<_>>>()?.contains(&true), "all coordinates vanish")?;
    }
    if let Some(codimension) = claim.codimension {
        let row = |f: &Poly| -> Judged<Vec<_>> {
            (0..claim.variables).map(|j| ring.value(&f.derivative(j, meter)?)).collect()
        };
        meter.hold(
            (claim.equations.len() * claim.variables * ring.q.len()) as u64 * words(&ring.p),
        )?;
        let jacobian = claim.equations.iter().map(row).collect::<Judged<_>>()?;
        require(ring.rank(jacobian)? < codimension, "the Jacobian has its full rank")?;
    }
    Ok(())
}

struct PointRing<'a> {
    p: BigInt,
    q: RingElement,
    coordinates: Vec<RingElement>,
    meter: &'a Meter<'a>,
}

impl PointRing<'_> {
    fn residues(&self, mut a: Vec<BigInt>) -> Judged<RingElement> {
        for c in &mut a {
            self.meter.pay(1, &[words(c), words(&self.p)])?;
            *c = c.mod_floor(&self.p);
        }
        a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        Ok(a)
    }

    /// For a divisor that is not 0.
    fn remainder(&self, a: Vec<BigInt>, divisor: &[BigInt]) -> Judged<RingElement> {
        let mut a = self.residues(a)?;
        let (lead, tail) = divisor.split_last().ok_or(Refusal::TooCostly)?;
        self.meter.pay(lead.bits() as usize, &[words(&self.p); 2])?;
        let no_prime = || Refusal::Wrong("its characteristic is not prime".to_owned());
        let inverse = lead.modinv(&self.p).ok_or_else(no_prime)?;
        while a.len() > tail.len() {
            self.meter.pay(divisor.len() + 2, &[words(&self.p); 2])?;
            let factor = a.pop().unwrap_or_default() * &inverse % &self.p;
            a.iter_mut().rev().zip(tail.iter().rev()).for_each(|(c, d)| *c -= &factor * d);
        }
        self.residues(a)
    }

    /// The sum of the products of the pairs.
    fn products(&self, pairs: &[(&[BigInt], &[BigInt])]) -> Judged<RingElement> {
        let mut sum = Vec::new();
        for (a, b) in pairs {
            self.meter.pay((a.len() + 1) * (b.len() + 1), &[words(&self.p); 2])?;
            sum.resize(sum.len().max(a.len() + b.len()), BigInt::ZERO);
            for (i, c) in a.iter().enumerate() {
                sum[i..].iter_mut().zip(*b).for_each(|(entry, d)| *entry += c * d);
            }
        }
        self.remainder(sum, &self.q)
    }

    fn value(&self, f: &Poly) -> Judged<RingElement> {
        let one = [BigInt::one()];
        let mut sum = Vec::new();
        for (exponents, c) in &f.0 {
            self.meter.pay(1, &[exponents.len() as u64])?;
            let mut term = self.residues(vec![c.clone()])?;
            for (x, &exponent) in self.coordinates.iter().zip(exponents).filter(|it| *it.1 > 0) {
                let mut power = x.clone();
                for bit in (0..exponent.ilog2()).rev() {
                    power = self.products(&[(&power, &power)])?;
                    if exponent >> bit & 1 == 1 {
                        power = self.products(&[(&power, x)])?;
                    }
                }
                term = self.products(&[(&term, &power)])?;
            }
            sum = self.products(&[(&sum, &one), (&term, &one)])?;
        }
        Ok(sum)
    }

    /// By Euclid's algorithm.
    fn is_unit(&self, a: &RingElement) -> Judged<bool> {
        let mut pair = (self.q.clone(), a.clone());
        while !pair.1.is_empty() {
            let remainder = self.remainder(pair.0, &pair.1)?;
            pair = (pair.1, remainder);
        }
        Ok(pair.0.len() == 1)
    }

    /// Every pivot must be a unit, so that the rank is the same at each root of q.
    fn rank(&self, mut rows: Vec<Vec<RingElement>>) -> Judged<usize> {
        let mut rank = 0;
        while let Some(i) = rows.iter().position(|row| row.iter().any(|a| !a.is_empty())) {
            let top = rows.remove(i);
            let j = top.iter().position(|a| !a.is_empty()).unwrap_or_default();
            require(self.is_unit(&top[j])?, "its field polynomial is reducible")?;
            for row in &mut rows {
                let opposite: Vec<_> = row[j].iter().map(|c| -c).collect();
                for (a, b) in row.iter_mut().zip(&top) {
                    *a = self.products(&[(a, &top[j]), (b, &opposite)])?;
                }
            }
            rank += 1;
        }
        Ok(rank)
    }
}
