//! The paper's indeterminates, numbered in its monomial order.

use crate::algebra::expanded::Expanded;

/// T_0 > U_{0,0} > .. > U_{0,n} > T_1 > .. > U_{n,n}, and then T, T', the X_j and the ℓ_{i,j}.
#[derive(Clone, Copy, Debug)]
pub struct PaperVariables {
    pub n: usize,
}

impl PaperVariables {
    /// T_i, which shifts U_{i,0}.
    pub fn shift(self, i: usize) -> usize {
        i * (self.n + 2)
    }

    pub fn u(self, i: usize, j: usize) -> usize {
        self.shift(i) + 1 + j
    }

    pub fn t(self) -> usize {
        self.shift(self.n + 1)
    }

    pub fn t_prime(self) -> usize {
        self.t() + 1
    }

    pub fn x(self, j: usize) -> usize {
        self.t() + 2 + j
    }

    /// X_1..X_n.
    pub fn affine(self) -> Vec<usize> {
        (1..=self.n).map(|j| self.x(j)).collect()
    }

    /// ℓ_{i,j}, for j from 1.
    pub fn ell(self, i: usize, j: usize) -> usize {
        self.x(self.n) + i * self.n + j
    }

    /// By index. One digit is enough for a subscript, since n is small.
    pub fn names(self) -> Vec<String> {
        let mut names = Vec::new();
        for i in 0..=self.n {
            names.push(format!("T{i}"));
            names.extend((0..=self.n).map(|j| format!("U{i}{j}")));
        }
        names.extend(["T", "T'"].map(String::from));
        names.extend((0..=self.n).map(|j| format!("X{j}")));
        names.extend((0..=self.n).flat_map(|i| (1..=self.n).map(move |j| format!("l{i}{j}"))));
        names
    }

    /// The degree of the set that has this Chow form.
    pub fn degree(self, form: &Expanded) -> usize {
        form.degree_in(self.u(0, 0))
    }

    /// Whether the Chow form of a set of dimension r leads with a power of U_{0,0}···U_{r,r}.
    pub fn in_normal_position(self, form: &Expanded, r: usize) -> bool {
        let diagonal = |variable| (0..=r).any(|i| variable == self.u(i, i));
        form.terms().first().is_some_and(|term| term.0.powers().all(|power| diagonal(power.0)))
    }
}
