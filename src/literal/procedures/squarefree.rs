//! The two procedures that end in a squarefree part (sections 4.1 and 4.6).

use super::{NoValue, Worksheet};
use crate::algebra::expanded::Expanded;

impl Worksheet<'_> {
    /// `Union_Chow`.
    pub fn union_chow(&mut self, c1: &Expanded, c2: &Expanded) -> Result<Expanded, NoValue> {
        let ring = self.ring;
        let p = self.set("P", "C1·C2", ring.mul(c1, c2)?);
        let slope = ring.derivative(&p, self.variables.u(0, 0));
        let q = self.set_gcd("Q", "gcd(P, ∂P/∂U00)", [&p, &slope])?;
        Ok(self.set("W", "P/Q", ring.quotient(&p, &q)?))
    }

    /// `Intersection_Chow`, for a set of dimension r.
    pub fn intersection_chow(
        &mut self,
        c: &Expanded,
        r: usize,
        f: &Expanded,
    ) -> Result<Expanded, NoValue> {
        let ring = self.ring;
        let q = self.degree_d_chow_form(c, r, f)?;
        let slope = ring.derivative(&q, self.variables.u(0, 0));
        let repeated = self.set_gcd("R", "gcd(Q, ∂Q/∂U00)", [&q, &slope])?;
        let s = self.set("S", "Q/R", ring.quotient(&q, &repeated)?);
        Ok(self.set("J", "S/lc(Q)", ring.over_leading(&s, &q)))
    }
}
