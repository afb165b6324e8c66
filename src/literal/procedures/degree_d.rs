//! The degree-d Chow form, as a quotient of determinants (section 4.5).

use super::{LineValue, NoValue, Topic, Worksheet};
use crate::algebra::expanded::{Expanded, ExpandedMatrix};
use crate::error::Result;
use crate::literal::reach::Meeting;

/// What stands for U_r, which cancels in the quotient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LastBlock {
    /// U_{r,0}..U_{r,n}.
    Values(Vec<i64>),
    /// Over a tiny field, det(M_0) may vanish at all values.
    Variables,
}

impl LastBlock {
    fn candidates(n: usize) -> impl Iterator<Item = Self> {
        let unit = move |k| (0..=n).map(|j| i64::from(j == k)).collect();
        let powers = move |t: i64| [0].into_iter().chain((0..n as u32).map(|j| t.pow(j))).collect();
        let values = (1..=n).map(unit).chain((1..=8).map(powers));
        values.map(Self::Values).chain([Self::Variables])
    }
}

/// P and the w_i once U_r has its values, and what follows from them alone.
struct Algebra {
    block: Vec<Expanded>,
    companion: ExpandedMatrix,
    /// The w_i^h.
    homogeneous: Vec<Expanded>,
    /// The M_i, each divided by a.
    matrices: Vec<ExpandedMatrix>,
    /// det(M_0) less its power of a: the discriminant of P, up to sign.
    discriminant: Expanded,
}

impl Worksheet<'_> {
    /// `Pseudo-companion`, from the coefficients of P.
    pub fn pseudo_companion(&self, p: &[Expanded]) -> ExpandedMatrix {
        let degree = p.len() - 1;
        ExpandedMatrix::square(degree, |i, j| match (j + 1 == degree, i == j + 1) {
            (true, _) => self.ring.neg(&p[i]),
            (_, true) => p[degree].clone(),
            _ => Expanded::zero(),
        })
    }

    /// `Degree_d_Chow_form`, for a non-empty set of dimension r.
    pub fn degree_d_chow_form(
        &mut self,
        c: &Expanded,
        r: usize,
        f: &Expanded,
    ) -> Result<Expanded, NoValue> {
        let ring = self.ring;
        let v = self.variables;
        let d = f.degree();
        let degree = v.degree(c);
        if degree == 0 {
            return Err(NoValue::Undefined("a companion matrix of size 0"));
        }
        Meeting { n: v.n, r, degree, d }.check_intersection()?;

        self.write(Topic::Degree, "d", "deg F", LineValue::Integer(d));
        self.write(Topic::Arithmetic, "D", "deg(C, U00)", LineValue::Integer(degree));
        let p = self.characteristic(c, degree, [(r, v.t())])?;
        let p = self.set("P", &format!("(-1)^D·C, with U{r}0 - T for U{r}0"), p);
        let a = self.set("a", "coeff(P, T^D)", self.coefficient(&p, degree));
        let w = self.generic_point(&p, r, v.t());
        self.set("w0", "∂P/∂T", w[0].clone());
        for (i, w) in w.iter().enumerate().skip(1) {
            self.set(&format!("w{i}"), &format!("-∂P/∂U{r}{i}"), w.clone());
        }
        let algebra = self.algebra(&p, &w, &a, r)?;
        self.write_algebra(&algebra, r);

        let at: Vec<_> = (0..=v.n).map(|j| v.x(j)).zip(algebra.matrices).collect();
        let fm = ring.evaluate(&self.homogenize(f, v.x(0), &v.affine(), d), &at, degree)?;
        self.set_matrix("F(M)", "F^h(M0, .., Mn)", d, &fm);
        let spare = degree * (degree - 1) / 2;
        let (power, mut g) = match d {
            0 => (0, ring.determinant(fm)?),
            _ => (d * degree + spare, self.lean_determinant(fm, &a)?),
        };
        self.write(Topic::Arithmetic, "N", "det F(M)", LineValue::Scaled(power, g.clone()));
        let below = LineValue::Scaled(degree + spare + 1, algebra.discriminant.clone());
        self.write(Topic::Arithmetic, "N0", "det M0", below);

        // Of the powers of a in a^d·N/N0^d, what does not cancel is in the denominator.
        let divisors = std::iter::repeat_n(&a, d.saturating_sub(1) * spare);
        for divisor in divisors.chain(std::iter::repeat_n(&algebra.discriminant, d)) {
            g = ring
                .divide(&g, divisor)?
                .ok_or(NoValue::Undefined("a division that is not exact"))?;
        }
        Ok(self.set("Q", "a^d·N/N0^d", g))
    }

    fn coefficient(&self, p: &Expanded, power: usize) -> Expanded {
        let coefficients = self.ring.coefficients(p, self.variables.t());
        coefficients.into_iter().nth(power).unwrap_or_else(Expanded::zero)
    }

    /// Takes the first U_r at which det(M_0) does not vanish.
    fn algebra(
        &mut self,
        p: &Expanded,
        w: &[Expanded],
        a: &Expanded,
        r: usize,
    ) -> Result<Algebra, NoValue> {
        let ring = self.ring;
        let v = self.variables;
        for choice in self.last_block.take().into_iter().chain(LastBlock::candidates(v.n)) {
            let block: Vec<_> = match &choice {
                LastBlock::Values(values) => values.iter().map(|&c| ring.constant(c)).collect(),
                LastBlock::Variables => (0..=v.n).map(|j| Expanded::variable(v.u(r, j))).collect(),
            };
            let fix = |f| ring.substitute(f, (0..=v.n).map(|j| v.u(r, j)).zip(block.clone()));
            let companion = self.pseudo_companion(&ring.coefficients(&fix(p)?, v.t()));
            let degree = companion.rows.len();
            let homogenize = |w| Ok(self.homogenize(&fix(w)?, v.t_prime(), &[v.t()], degree));
            let homogeneous: Vec<_> = w.iter().map(homogenize).collect::<Result<_>>()?;

            // Each w_i has degree below D in T, so T' divides w_i^h, and a divides M_i.
            let at = [(v.t_prime(), ExpandedMatrix::scalar(degree, a)), (v.t(), companion.clone())];
            let t_prime = Expanded::variable(v.t_prime());
            let matrix = |wh| ring.evaluate(&ring.quotient(wh, &t_prime)?, &at, degree);
            let determinant = self.lean_determinant(matrix(&homogeneous[0])?, a)?;
            if !determinant.is_zero() {
                let matrices = homogeneous.iter().map(matrix).collect::<Result<_>>()?;
                let discriminant = ring.quotient(&determinant, a)?;
                self.last_block = Some(choice);
                return Ok(Algebra { block, companion, homogeneous, matrices, discriminant });
            }
        }
        Err(NoValue::Undefined("a division by det M0 = 0"))
    }

    fn write_algebra(&mut self, algebra: &Algebra, r: usize) {
        let block = ExpandedMatrix { rows: vec![algebra.block.clone()] };
        self.set_matrix(&format!("U{r}"), "any values at which det M0 ≠ 0", 0, &block);
        self.set_matrix("MP", "Pseudo-companion(P)", 0, &algebra.companion);
        for (i, wh) in algebra.homogeneous.iter().enumerate() {
            self.set(&format!("w{i}^h"), &format!("Homogenize(w{i}, T', T, D)"), wh.clone());
        }
        for (i, matrix) in algebra.matrices.iter().enumerate() {
            self.set_matrix(&format!("M{i}"), &format!("w{i}^h(a·Id, MP)"), 1, matrix);
        }
    }

    /// The determinant of a form of positive degree in the M_i/a, divided by a^(D(D-1)/2).
    /// Column j reduces a product with T^j modulo P, which leaves a^(D-1-j) unused.
    fn lean_determinant(&self, matrix: ExpandedMatrix, a: &Expanded) -> Result<Expanded> {
        let size = matrix.rows.len();
        let lean = matrix.map(|_, j, entry| {
            (j + 1..size).try_fold(entry.clone(), |entry, _| self.ring.quotient(&entry, a))
        })?;
        self.ring.determinant(lean)
    }
}
