//! The limits, and how much of them is used.

use crate::read::ReadLimits;
use crate::read::fault::{Read, ReadFault};

/// Each check takes the byte of the source to which its fault would point.
#[derive(Clone)]
pub struct Allowance {
    limits: ReadLimits,
    terms: usize,
    depth: usize,
}

impl Allowance {
    pub fn new(limits: ReadLimits) -> Self {
        Self { limits, terms: 0, depth: 0 }
    }

    /// Fails if `terms` more could not be spent.
    pub fn foresee(&self, terms: usize, at: usize) -> Read<()> {
        within(self.terms.saturating_add(terms), self.limits.terms, "terms", "expanding this", at)
    }

    /// Fails if a text spells out too many terms. A small limit is meant for expansions alone.
    pub fn check_written(&self, terms: usize) -> Read<()> {
        let limit = self.limits.terms.max(ReadLimits::default().terms);
        let fault =
            || ReadFault::limit(None, "the length of this text", "terms", self.limits.terms);
        if terms <= limit { Ok(()) } else { Err(fault()) }
    }

    pub fn spend(&mut self, terms: usize, at: usize) -> Read<()> {
        self.foresee(terms, at)?;
        self.terms += terms;
        Ok(())
    }

    /// Goes one level deeper. A success must be followed by [`ascend`](Self::ascend).
    pub fn descend(&mut self, at: usize) -> Read<()> {
        self.check_nesting(self.depth + 1, at)?;
        self.depth += 1;
        Ok(())
    }

    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    pub fn check_nesting(&self, depth: usize, at: usize) -> Read<()> {
        within(depth, self.limits.nesting, "nesting", "the depth here", at)
    }

    pub fn check_degree(&self, degree: usize, at: usize) -> Read<()> {
        within(degree, self.limits.degree, "degree", "this exponent or degree", at)
    }

    pub fn check_digits(&self, digits: usize, at: usize) -> Read<()> {
        within(digits, self.limits.digits, "digits", "the length of this number", at)
    }

    pub fn check_bits(&self, bits: u64, at: usize) -> Read<()> {
        self.check_digits((bits as f64 * std::f64::consts::LOG10_2) as usize, at)
    }

    pub fn check_variables(&self, count: usize, at: usize) -> Read<()> {
        within(count, self.limits.variables, "variables", "the number of variables", at)
    }
}

fn within(value: usize, limit: usize, name: &str, what: &str, at: usize) -> Read<()> {
    if value <= limit { Ok(()) } else { Err(ReadFault::limit(at, what, name, limit)) }
}
