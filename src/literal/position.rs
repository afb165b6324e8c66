//! General position (section 5.3): the matrix B, and the way there and back.

use num_bigint::BigInt;

use super::variables::PaperVariables;
use crate::algebra::expanded::{Expanded, ExpandedRing};
use crate::error::Result;

/// New coordinates X = B·x. B is upper triangular with a diagonal of ones: such matrices reach a
/// dense set of flags, which is all that general position needs, and no prime divides det B.
#[derive(Clone, Debug)]
pub struct CoordinateChange {
    variables: PaperVariables,
    pub b: Vec<Vec<i64>>,
}

impl CoordinateChange {
    pub fn unchanged(variables: PaperVariables) -> Self {
        let row = |i| (0..variables.n).map(|j| i64::from(i == j)).collect();
        Self { variables, b: (0..variables.n).map(row).collect() }
    }

    /// A small B that puts all sets with these Chow forms in normal position.
    ///
    /// A form must not vanish at U_0 = (1, 0, .., 0) and the rows of B. The entries are fixed one
    /// by one, each to the least integer that leaves every form non-zero.
    pub fn search(ring: &ExpandedRing, v: PaperVariables, forms: &[&Expanded]) -> Result<Self> {
        let cells = || (0..=v.n).flat_map(|i| (0..=v.n).map(move |j| (i, j)));
        let free = |&(i, j): &(usize, usize)| 0 < i && i < j;
        let fixed = cells().filter(|cell| !free(cell));
        let fixed: Vec<_> = fixed.map(|(i, j)| (v.u(i, j), ring.constant(i == j))).collect();
        let restrict = |form: &&Expanded| ring.substitute(form, fixed.clone());
        let mut conditions: Vec<_> = forms.iter().map(restrict).collect::<Result<_>>()?;
        let mut found = Self::unchanged(v);
        for (i, j) in cells().filter(free) {
            for entry in (0..).map(|k: i64| if k % 2 == 0 { -k / 2 } else { k / 2 + 1 }) {
                let fix = |f| ring.substitute(f, [(v.u(i, j), ring.constant(entry))]);
                let left: Vec<_> = conditions.iter().map(fix).collect::<Result<_>>()?;
                if !left.iter().any(Expanded::is_zero) {
                    conditions = left;
                    found.b[i - 1][j - 1] = entry;
                    break;
                }
            }
        }
        Ok(found)
    }

    pub fn is_unchanged(&self) -> bool {
        self.b == Self::unchanged(self.variables).b
    }

    /// A = B^-1, by back substitution.
    fn inverse(&self) -> Vec<Vec<BigInt>> {
        let n = self.variables.n;
        let mut a = vec![Vec::new(); n];
        for i in (0..n).rev() {
            let below = |j: usize| (i + 1..n).map(|k| self.b[i][k] * &a[k][j]).sum::<BigInt>();
            a[i] = (0..n).map(|j| BigInt::from(i == j) - below(j)).collect();
        }
        a
    }

    /// F^A = F(A·X).
    pub fn equation(&self, ring: &ExpandedRing, f: &Expanded) -> Result<Expanded> {
        let xs = self.variables.affine();
        let form = |row: Vec<BigInt>| {
            ring.linear_form(row.into_iter().map(|c| ring.constant(c)).zip(xs.iter().copied()))
        };
        let values: Vec<_> = self.inverse().into_iter().map(form).collect::<Result<_>>()?;
        ring.substitute(f, xs.into_iter().zip(values))
    }

    /// The monic Chow form in the user's coordinates: the hyperplane u·x is (u·A)·X.
    pub fn restore(&self, ring: &ExpandedRing, form: &Expanded) -> Result<Expanded> {
        let v = self.variables;
        let a = self.inverse();
        let mut form = form.clone();
        for i in 0..=v.n {
            let column = |j: usize| {
                let terms = (1..=j).map(|k| (ring.constant(a[k - 1][j - 1].clone()), v.u(i, k)));
                Ok((v.u(i, j), ring.linear_form(terms)?))
            };
            form = ring.substitute(&form, (1..=v.n).map(column).collect::<Result<Vec<_>>>()?)?;
        }
        Ok(ring.monic(&form))
    }
}
