//! Which products of the factors modulo m are factors over Z.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::integral::{
    at_two, centred, derivative, divide_monic, exact_quotient, primitive, product,
};
use super::precision::Precision;
use crate::control::Control;
use crate::error::Result;
use crate::parallel;

/// The most subsets that are looked at.
const MOST_WORK: u64 = 1 << 28;

/// What a subset counts for once it passes the test of traces and costs long arithmetic.
const TRIAL_WORK: u64 = 1 << 14;

struct LiftedFactor {
    /// Among all that were given.
    place: usize,
    g: Vec<BigInt>,
    /// The head of f·g'/g at 2, over m and modulo 1, in units of 2^-64. It adds up over a product,
    /// to nearly 0 for a true factor.
    trace: u64,
}

/// What the factors modulo m have shown.
pub struct Recombined {
    /// Irreducible.
    pub factors: Vec<Vec<BigInt>>,
    pub rest: Vec<BigInt>,
    /// The places of those that are left, if a higher precision may make more of them.
    pub open: Option<Vec<usize>>,
}

/// What a subset that passes the test of traces turns out to be.
enum SubsetVerdict {
    Factor(Vec<BigInt>),
    /// No factor, or one that is too long for the precision.
    Doubt,
}

/// A search through the subsets, by size.
struct SubsetSearch<'a> {
    /// What is not yet split off, and its factors modulo m.
    rest: Vec<BigInt>,
    lifted: Vec<LiftedFactor>,
    m: &'a BigInt,
    precision: Precision,
    possible_degrees: &'a [bool],
    work: u64,
    control: &'a Control,
}

/// The factors of f that some of its monic factors modulo m make up, unless that is too much work.
pub fn recombine(
    f: &[BigInt],
    factors: Vec<Vec<BigInt>>,
    (m, precision): (&BigInt, Precision),
    possible_degrees: &[bool],
    control: &Control,
) -> Result<Option<Recombined>> {
    let is_all = factors.iter().map(|g| g.len() - 1).sum::<usize>() + 1 == f.len();
    let head: Vec<_> = f[f.len() - 1 - precision.terms..].iter().map(|c| c % m).collect();
    let with_trace = |(place, g): (usize, Vec<BigInt>)| {
        control.check()?;
        let value = match precision.is_full {
            // Here g divides the head, which saves a product.
            true => at_two(&divide_monic(&head, &g, m).0) * at_two(&derivative(&g)),
            false => at_two(&divide_monic(&product(&head, &derivative(&g)), &g, m).0),
        };
        let trace = ((value.mod_floor(m) << 64u8) / m).to_u64().unwrap_or(0);
        Ok(LiftedFactor { place, g, trace })
    };
    let lifted = parallel::map(factors.into_iter().enumerate().collect(), with_trace);
    let lifted = lifted.into_iter().collect::<Result<_>>()?;
    let rest = f.to_vec();
    let mut search =
        SubsetSearch { rest, lifted, m, precision, possible_degrees, work: 0, control };
    let mut factors = Vec::new();
    let mut doubted = Vec::new();
    let mut size = 1;
    let mut start = 0;
    // Of a factor and its cofactor, one has at most half of all.
    while size * if is_all { 2 } else { 1 } <= search.lifted.len() {
        let mut subset = Vec::new();
        if let Some(trial) = search.extend(&mut subset, start, size, 0)? {
            // The subsets that begin earlier have been ruled out.
            start = subset[0];
            let taken = subset.iter().rev().map(|&index| search.lifted.remove(index).place);
            let taken: Vec<_> = taken.collect();
            match trial {
                SubsetVerdict::Factor(factor) => factors.push(factor),
                SubsetVerdict::Doubt => doubted.extend(taken),
            }
        } else if search.work > MOST_WORK {
            return Ok(None);
        } else {
            size += 1;
            start = 0;
        }
    }
    let unused = search.lifted.iter().map(|factor| factor.place);
    let open = (!doubted.is_empty()).then(|| unused.chain(doubted).collect());
    Ok(Some(Recombined { factors, rest: search.rest, open }))
}

impl SubsetSearch<'_> {
    /// Adds `missing` indices from `start` on to a subset with this trace, until it gives a factor
    /// or a doubt.
    fn extend(
        &mut self,
        subset: &mut Vec<usize>,
        start: usize,
        missing: usize,
        trace: u64,
    ) -> Result<Option<SubsetVerdict>> {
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
            let trial = match missing {
                1 => self.try_subset(subset)?,
                _ => self.extend(subset, index + 1, missing - 1, trace)?,
            };
            if trial.is_some() {
                return Ok(trial);
            }
            subset.pop();
        }
        Ok(None)
    }

    /// Nothing if it is known to give no factor.
    fn try_subset(&mut self, subset: &[usize]) -> Result<Option<SubsetVerdict>> {
        self.control.check()?;
        self.work += TRIAL_WORK;
        let degree: usize = subset.iter().map(|&index| self.lifted[index].g.len() - 1).sum();
        if !self.possible_degrees[degree] {
            return Ok(None);
        }
        let doubt = (!self.precision.is_full).then_some(SubsetVerdict::Doubt);
        Ok(self.split_off(subset).map(SubsetVerdict::Factor).or(doubt))
    }

    /// Divides the rest by the factor that a subset stands for, if it is one.
    fn split_off(&mut self, subset: &[usize]) -> Option<Vec<BigInt>> {
        let factors = || subset.iter().map(|&index| &self.lifted[index].g);
        let leading = &self.rest[self.rest.len() - 1];
        let trailing = factors().fold(leading.clone(), |c, g| centred(&(c * &g[0]), self.m));
        if !self.rest[0].is_zero() && !(leading * &self.rest[0]).is_multiple_of(&trailing) {
            return None;
        }
        let multiple = factors().fold(vec![leading.clone()], |all, g| {
            product(&all, g).iter().map(|c| centred(c, self.m)).collect()
        });
        let factor = primitive(&multiple);
        self.rest = exact_quotient(&self.rest, &factor)?;
        Some(factor)
    }
}
