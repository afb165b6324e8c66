//! Which products of the factors modulo m are factors over Z.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::integral::{
    at_two, centred, derivative, divide_monic, exact_quotient, primitive, product,
};
use crate::control::Control;
use crate::error::Result;

/// The most subsets that are looked at.
const MOST_WORK: u64 = 1 << 28;

/// What a subset counts for once it passes the test of traces and costs long arithmetic.
const TRIAL_WORK: u64 = 1 << 14;

/// The bits that m needs. For a factor g of f over Z, Mignotte's bound puts (f·g'/g)(2) below
/// n·4^n·‖f‖, and that must be less than m/2^64. This covers the coefficients of g too.
pub fn precision(f: &[BigInt]) -> u64 {
    let length = f.len() as u64;
    f.iter().map(BigInt::bits).max().unwrap_or(0) + 2 * (length + u64::from(length.ilog2())) + 68
}

struct LiftedFactor {
    g: Vec<BigInt>,
    /// (f·g'/g)(2)/m modulo 1, in units of 2^-64: the trace of f(2)/(2 - α) over the roots of g.
    /// It adds up over a product, to nearly 0 for a true factor. The trace of α itself would
    /// tell nothing about an even f.
    trace: u64,
}

/// A search through the subsets, by size.
struct SubsetSearch<'a> {
    /// What is not yet split off, and its factors modulo m.
    rest: Vec<BigInt>,
    lifted: Vec<LiftedFactor>,
    m: &'a BigInt,
    possible_degrees: &'a [bool],
    work: u64,
    control: &'a Control,
}

/// The irreducible factors of f from its monic factors modulo m, unless that is too much work.
/// From only some of those, it gives the ones that they make up, and last what is left of f.
pub fn recombine(
    f: &[BigInt],
    factors: Vec<Vec<BigInt>>,
    m: &BigInt,
    possible_degrees: &[bool],
    control: &Control,
) -> Result<Option<Vec<Vec<BigInt>>>> {
    let is_all = factors.iter().map(|g| g.len() - 1).sum::<usize>() + 1 == f.len();
    let with_trace = |g: Vec<BigInt>| {
        control.check()?;
        let value = (at_two(&divide_monic(f, &g, m).0) * at_two(&derivative(&g))).mod_floor(m);
        Ok(LiftedFactor { g, trace: ((value << 64u8) / m).to_u64().unwrap_or(0) })
    };
    let lifted = factors.into_iter().map(with_trace).collect::<Result<_>>()?;
    let mut search =
        SubsetSearch { rest: f.to_vec(), lifted, m, possible_degrees, work: 0, control };
    let mut found = Vec::new();
    let mut size = 1;
    let mut start = 0;
    // Of a factor and its cofactor, one has at most half of all.
    while size * if is_all { 2 } else { 1 } <= search.lifted.len() {
        let mut subset = Vec::new();
        if let Some(factor) = search.extend(&mut subset, start, size, 0)? {
            found.push(factor);
            // The subsets that begin earlier have been ruled out.
            start = subset[0];
            for &index in subset.iter().rev() {
                search.lifted.remove(index);
            }
        } else if search.work > MOST_WORK {
            return Ok(None);
        } else {
            size += 1;
            start = 0;
        }
    }
    found.push(search.rest);
    Ok(Some(found))
}

impl SubsetSearch<'_> {
    /// Adds `missing` indices from `start` on to a subset with this trace, until it gives a factor.
    fn extend(
        &mut self,
        subset: &mut Vec<usize>,
        start: usize,
        missing: usize,
        trace: u64,
    ) -> Result<Option<Vec<BigInt>>> {
        if missing > 2 {
            self.control.check()?;
        }
        // Each term was rounded down by less than one unit.
        let slack = subset.len() as u64 + 2;
        for index in start..=self.lifted.len() - missing {
            self.work += 1;
            let trace = trace.wrapping_add(self.lifted[index].trace);
            if self.work > MOST_WORK {
                break;
            } else if missing == 1 && trace.wrapping_add(slack) > 2 * slack {
                continue;
            }
            subset.push(index);
            let factor = match missing {
                1 => self.split_off(subset)?,
                _ => self.extend(subset, index + 1, missing - 1, trace)?,
            };
            if factor.is_some() {
                return Ok(factor);
            }
            subset.pop();
        }
        Ok(None)
    }

    /// Divides the rest by the factor that a subset stands for, if it is one.
    fn split_off(&mut self, subset: &[usize]) -> Result<Option<Vec<BigInt>>> {
        self.control.check()?;
        self.work += TRIAL_WORK;
        let factors = || subset.iter().map(|&index| &self.lifted[index].g);
        if !self.possible_degrees[factors().map(|g| g.len() - 1).sum::<usize>()] {
            return Ok(None);
        }
        let leading = &self.rest[self.rest.len() - 1];
        let trailing = factors().fold(leading.clone(), |c, g| centred(&(c * &g[0]), self.m));
        if !self.rest[0].is_zero() && !(leading * &self.rest[0]).is_multiple_of(&trailing) {
            return Ok(None);
        }
        let multiple = factors().fold(vec![leading.clone()], |all, g| {
            product(&all, g).iter().map(|c| centred(c, self.m)).collect()
        });
        let factor = primitive(&multiple);
        Ok(exact_quotient(&self.rest, &factor).map(|rest| {
            self.rest = rest;
            factor
        }))
    }
}
