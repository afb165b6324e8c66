//! Which components lie in a hypersurface, or in another set (sections 4.2 to 4.4).

use super::{LineValue, NoValue, Topic, Worksheet};
use crate::algebra::expanded::Expanded;
use crate::algebra::sparse::Monomial;
use crate::error::Result;
use crate::literal::reach::Meeting;

impl Worksheet<'_> {
    /// `Generic_Projection_Chow`, for a set of dimension r.
    pub fn generic_projection_chow(&self, c: &Expanded, r: usize) -> Result<Expanded> {
        let ring = self.ring;
        let v = self.variables;
        let mut values = Vec::new();
        for i in 0..=r {
            let ell = |j| Expanded::variable(v.ell(i, j));
            values.push((v.u(i, 0), ring.linear_form((1..=v.n).map(|j| (ell(j), v.x(j))))?));
            values.extend((1..=v.n).map(|j| (v.u(i, j), ring.neg(&ell(j)))));
        }
        ring.substitute(c, values)
    }

    /// `Homogenize`.
    pub fn homogenize(&self, g: &Expanded, x0: usize, xs: &[usize], d: usize) -> Expanded {
        let terms = g.terms().iter().filter_map(|(monomial, c)| {
            let missing = (d as u32).checked_sub(xs.iter().map(|&x| monomial.exponent(x)).sum())?;
            Some((monomial.times(&Monomial::from_powers([(x0, missing)])), c.clone()))
        });
        self.ring.fraction(terms, g.denominator())
    }

    /// `Separate_Hypersurface_Chow`, for a set of dimension r: the components on which G
    /// vanishes, and the others.
    pub fn separate_hypersurface_chow(
        &mut self,
        c: &Expanded,
        r: usize,
        g: &Expanded,
    ) -> Result<[Expanded; 2], NoValue> {
        let ring = self.ring;
        let v = self.variables;
        let d = g.degree_among(&v.affine());
        let meeting = Meeting { n: v.n, r, degree: v.degree(c), d };
        meeting.check_separation()?;

        let degree = c.degree_in(v.u(r, r));
        self.write(Topic::Arithmetic, "D", &format!("deg(C, U{r}{r})"), LineValue::Integer(degree));
        let p = self.characteristic(c, degree, (0..=r).map(|i| (i, v.shift(i))))?;
        let p = self.set("P", "(-1)^D·C, with Ui0 - Ti for each Ui0", p);
        let gh = self.homogenize(g, v.x(0), &v.affine(), d);
        let source = "Homogenize(G, X0, X, deg G)";
        self.write(Topic::Degree, "G^h", source, LineValue::Polynomial(gh.clone()));

        // From here on T_i occurs only in U_{i,0} - T_i, so one of the two can be 0 at no loss.
        let lean = meeting.is_large();
        let spare =
            || (0..=r).filter(|_| lean).map(|i| if i == 0 { v.u(0, 0) } else { v.shift(i) });
        let thin = |f: &Expanded| ring.substitute(f, spare().map(|x| (x, Expanded::zero())));
        let at = if lean { ", at U00 = 0 and Ti = 0 for i > 0" } else { "" };
        let point = self.generic_point(&p, 0, v.shift(0));
        let point = point.iter().enumerate().map(|(j, w)| Ok((v.x(j), thin(w)?)));
        let gp = ring.substitute(&gh, point.collect::<Result<Vec<_>>>()?)?;
        let gp = self.set("G[P]", &format!("G^h(∂P/∂T0, -∂P/∂U01, ..){at}"), gp);
        let p = thin(&p)?;
        let q = self.set_gcd("Q", &format!("gcd(P, G[P]){at}"), [&p, &gp])?;
        let rest = self.set("R", &format!("P/Q{at}"), ring.quotient(&p, &q)?);

        let form = |part: &Expanded| -> Result<Expanded> {
            let t = |i| match lean && i == 0 {
                true => (v.shift(0), ring.neg(&Expanded::variable(v.u(0, 0)))),
                false => (v.shift(i), Expanded::zero()),
            };
            Ok(ring.signed(&ring.substitute(part, (0..=r).map(t))?, part.degree_in(v.shift(0))))
        };
        let zero = self.set("zero", "(-1)^deg(Q, T0)·Q at T = 0", form(&q)?);
        Ok([zero, self.set("proper", "(-1)^deg(R, T0)·R at T = 0", form(&rest)?)])
    }

    /// `Separate_Chow`: the components of a set of dimension r that lie in one of dimension s,
    /// and the others.
    pub fn separate_chow(
        &mut self,
        (c, r): (&Expanded, usize),
        (other, s): (&Expanded, usize),
    ) -> Result<[Expanded; 2], NoValue> {
        let g = self.generic_projection_chow(other, s)?;
        let g = self.set("G", "Generic_Projection_Chow(W)", g);
        self.separate_hypersurface_chow(c, r, &g)
    }

    /// (-1)^degree·C, with U_{i,0} - t in place of U_{i,0} for each of these (i, t).
    pub(super) fn characteristic(
        &self,
        c: &Expanded,
        degree: usize,
        shifts: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Expanded> {
        let shifted = |(i, t)| {
            let u = self.variables.u(i, 0);
            Ok((u, self.ring.sub(&Expanded::variable(u), &Expanded::variable(t))?))
        };
        let values: Vec<_> = shifts.into_iter().map(shifted).collect::<Result<_>>()?;
        Ok(self.ring.signed(&self.ring.substitute(c, values)?, degree))
    }

    /// (∂P/∂t : -∂P/∂U_{i,1} : .. : -∂P/∂U_{i,n}), which at a root of P is a point of the set.
    pub(super) fn generic_point(&self, p: &Expanded, i: usize, t: usize) -> Vec<Expanded> {
        let ring = self.ring;
        let v = self.variables;
        let affine = (1..=v.n).map(|j| ring.neg(&ring.derivative(p, v.u(i, j))));
        std::iter::once(ring.derivative(p, t)).chain(affine).collect()
    }
}
