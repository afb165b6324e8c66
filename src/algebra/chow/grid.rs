//! The exponents that the chart of a Chow form can have, and interpolation on them.
//!
//! They are the matrices whose rows and columns add up to at most the degree. That set is closed
//! downward, so Newton's interpolation works on it one entry at a time.

use crate::algebra::field::Field;
use crate::algebra::sparse::Monomial;

/// The most exponents, counted entry by entry, that a grid holds.
const MAX_SIZE: usize = 1 << 25;

const NONE: u32 = u32::MAX;

/// Matrices in lexicographic order, row by row. An *axis* is an entry, numbered the same way.
pub struct Grid {
    pub rows: usize,
    pub columns: usize,
    pub degree: usize,
    exponents: Vec<u16>,
    /// For each axis and matrix, the matrix that has one more there, and one less.
    above: Vec<Vec<u32>>,
    below: Vec<Vec<u32>>,
}

impl Grid {
    /// Nothing if it would be too large to hold.
    pub fn new(rows: usize, columns: usize, degree: usize) -> Option<Self> {
        let axes = rows * columns;
        u16::try_from(degree).ok()?;
        let mut exponents = Vec::new();
        let mut matrix = vec![0u16; axes];
        let mut row_sums = vec![0; rows];
        let mut column_sums = vec![0; columns];
        'matrices: while exponents.len() <= MAX_SIZE {
            exponents.extend_from_slice(&matrix);
            for axis in (0..axes).rev() {
                let row = &mut row_sums[axis / columns];
                let column = &mut column_sums[axis % columns];
                if *row < degree && *column < degree {
                    matrix[axis] += 1;
                    *row += 1;
                    *column += 1;
                    continue 'matrices;
                }
                let taken = usize::from(std::mem::take(&mut matrix[axis]));
                *row -= taken;
                *column -= taken;
            }
            let mut grid = Self { rows, columns, degree, exponents, above: vec![], below: vec![] };
            (grid.above, grid.below) = (0..axes).map(|axis| grid.neighbours(axis)).unzip();
            return Some(grid);
        }
        None
    }

    /// Taking one from an entry keeps the order, so one pass finds every neighbour.
    fn neighbours(&self, axis: usize) -> (Vec<u32>, Vec<u32>) {
        let mut above = vec![NONE; self.size()];
        let mut below = vec![NONE; self.size()];
        let mut lower = 0;
        let mut wanted = Vec::new();
        for upper in (0..self.size()).filter(|&index| self.matrix(index)[axis] > 0) {
            self.matrix(upper).clone_into(&mut wanted);
            wanted[axis] -= 1;
            while self.matrix(lower) != wanted {
                lower += 1;
            }
            (above[lower], below[upper]) = (upper as u32, lower as u32);
        }
        (above, below)
    }

    pub fn size(&self) -> usize {
        self.exponents.len() / (self.rows * self.columns)
    }

    pub fn matrix(&self, index: usize) -> &[u16] {
        let axes = self.rows * self.columns;
        &self.exponents[index * axes..][..axes]
    }

    /// The indices by decreasing monomial.
    pub fn descending(&self) -> Vec<usize> {
        let mut by_degree = vec![Vec::new(); self.rows * self.degree + 1];
        for index in 0..self.size() {
            by_degree[self.matrix(index).iter().map(|&e| usize::from(e)).sum::<usize>()]
                .push(index);
        }
        by_degree.concat().into_iter().rev().collect()
    }

    pub fn monomial(&self, index: usize) -> Monomial {
        Monomial::from_powers(self.matrix(index).iter().map(|&e| u32::from(e)).enumerate())
    }

    /// Hands each maximal run of neighbours to `change`, with the index of its first matrix.
    fn along<E: Clone>(
        &self,
        values: &mut [E],
        [previous, next]: [&dyn Fn(usize) -> Option<usize>; 2],
        change: impl Fn(usize, &mut Vec<E>),
    ) {
        let mut line = Vec::new();
        for start in (0..self.size()).filter(|&index| previous(index).is_none()) {
            let indices = || std::iter::successors(Some(start), |&index| next(index));
            line.clear();
            for index in indices() {
                line.push(values[index].clone());
            }
            if line.len() > 1 {
                change(start, &mut line);
                for (index, value) in indices().zip(line.drain(..)) {
                    values[index] = value;
                }
            }
        }
    }

    fn up(&self, axis: usize, index: usize) -> Option<usize> {
        Some(self.above[axis][index]).filter(|&found| found != NONE).map(|found| found as usize)
    }

    fn down(&self, axis: usize, index: usize) -> Option<usize> {
        Some(self.below[axis][index]).filter(|&found| found != NONE).map(|found| found as usize)
    }

    /// Turns values into coefficients. On each axis, exponent e stands for the node
    /// `offsets[axis] + steps[e]`. Nothing if two steps are equal.
    pub fn interpolate<K: Field>(
        &self,
        k: &K,
        values: &mut [K::Element],
        offsets: &[K::Element],
        steps: &[K::Element],
    ) -> Option<()> {
        let gaps =
            |i: usize| (0..i).map(move |j| k.inverse(&k.sub(&steps[i], &steps[j]))).collect();
        let gaps: Vec<Vec<_>> = (0..=self.degree).map(gaps).collect::<Option<_>>()?;
        for axis in 0..offsets.len() {
            self.along(values, [&|i| self.down(axis, i), &|i| self.up(axis, i)], |_, line| {
                for i in 0..line.len() {
                    for j in 0..i {
                        line[i] = k.mul(&k.sub(&line[i], &line[j]), &gaps[i][j]);
                    }
                }
            });
        }
        for (axis, offset) in offsets.iter().enumerate() {
            let roots: Vec<_> = steps.iter().map(|step| k.neg(&k.add(offset, step))).collect();
            self.along(values, [&|i| self.down(axis, i), &|i| self.up(axis, i)], |_, line| {
                nested(k, line, |i| &roots[i]);
            });
        }
        Some(())
    }

    /// Substitutes (row `i`) + factor·(row `j`) for row `i`, in a chart.
    ///
    /// A term that leaves the grid on the way never comes back, and the result is a chart again.
    /// So all such terms cancel, and none is computed.
    pub fn shear<K: Field>(
        &self,
        k: &K,
        values: &mut [K::Element],
        (i, j): (usize, usize),
        factor: &K::Element,
    ) {
        for column in 0..self.columns {
            let ours = i * self.columns + column;
            let theirs = j * self.columns + column;
            let previous = |index| self.up(theirs, self.down(ours, index)?);
            let next = |index| self.up(ours, self.down(theirs, index)?);
            self.along(values, [&previous, &next], |start, line| {
                let missing = usize::from(self.matrix(start)[ours]);
                line.splice(..0, std::iter::repeat_n(k.zero(), missing));
                nested(k, line, |_| factor);
                line.drain(..missing);
            });
        }
    }
}

/// Expands c_0 + (X + s_0)(c_1 + (X + s_1)(c_2 + …)) in place.
fn nested<'a, K: Field>(k: &K, c: &mut [K::Element], s: impl Fn(usize) -> &'a K::Element) {
    for start in (0..c.len() - 1).rev() {
        for i in start..c.len() - 1 {
            c[i] = k.add(&c[i], &k.mul(s(start), &c[i + 1]));
        }
    }
}
