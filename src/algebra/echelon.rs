//! Row reduction, one row at a time.

use super::field::Field;

/// The row space of a matrix.
pub struct Echelon<K: Field> {
    field: K,
    /// Each row with its pivot column, where it is 1 and all later rows are 0.
    rows: Vec<(usize, Vec<K::Element>)>,
    /// Of the rows that raised the rank, on their pivot columns.
    determinant: K::Element,
}

impl<K: Field> Echelon<K> {
    pub fn new(field: &K) -> Self {
        Self { field: field.clone(), rows: Vec::new(), determinant: field.one() }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The determinant of a square matrix, unless it is 0.
    pub fn determinant(
        field: &K,
        rows: impl IntoIterator<Item = Vec<K::Element>>,
    ) -> Option<K::Element> {
        let mut echelon = Self::new(field);
        rows.into_iter().all(|row| echelon.insert(row)).then_some(echelon.determinant)
    }

    /// Adds a row, and says whether the rank grew.
    pub fn insert(&mut self, row: Vec<K::Element>) -> bool {
        matches!(self.try_insert(row), Ok(Some(_)))
    }

    /// Adds a row, and gives its pivot column if the rank grew. Modulo a composite it fails with a
    /// pivot that is no unit.
    pub fn try_insert(&mut self, mut row: Vec<K::Element>) -> Result<Option<usize>, K::Element> {
        let k = &self.field;
        self.rows.iter().for_each(|pivot| clear(k, &mut row, pivot));
        let Some(column) = row.iter().position(|entry| !k.is_zero(entry)) else { return Ok(None) };
        let inverse = k.inverse(&row[column]).ok_or_else(|| row[column].clone())?;
        let mut scaled = vec![k.zero(); row.len()];
        k.add_scaled(&mut scaled[column..], &inverse, &row[column..]);
        let swaps = self.rows.iter().filter(|earlier| earlier.0 > column).count();
        self.determinant = k.mul(&self.determinant, &row[column]);
        if swaps % 2 == 1 {
            self.determinant = k.neg(&self.determinant);
        }
        self.rows.push((column, scaled));
        Ok(Some(column))
    }

    /// The reduced echelon form: each row with its pivot column, by increasing column.
    pub fn reduced(mut self) -> Vec<(usize, Vec<K::Element>)> {
        let mut done: Vec<(usize, Vec<_>)> = Vec::with_capacity(self.rows.len());
        while let Some(pivot) = self.rows.pop() {
            self.rows.iter_mut().for_each(|(_, row)| clear(&self.field, row, &pivot));
            done.insert(done.partition_point(|row| row.0 < pivot.0), pivot);
        }
        done
    }
}

fn clear<K: Field>(k: &K, row: &mut [K::Element], (column, pivot): &(usize, Vec<K::Element>)) {
    if !k.is_zero(&row[*column]) {
        let factor = k.neg(&row[*column]);
        k.add_scaled(&mut row[*column..], &factor, &pivot[*column..]);
    }
}
