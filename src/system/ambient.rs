//! The space that the solutions lie in.

/// Affine or projective space.
///
/// A projective set is held as the cone over it, which has the same degree and reduces in the same
/// way. Its dimension is one higher, and only geometry counts that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ambient {
    pub variables: usize,
    pub is_projective: bool,
}

impl Ambient {
    pub fn affine(variables: usize) -> Self {
        Self { variables, is_projective: false }
    }

    pub fn dimension(self) -> usize {
        self.under(self.variables)
    }

    /// The dimension of the affine set that stands for a set of this dimension.
    pub fn cone(self, dimension: usize) -> usize {
        dimension + usize::from(self.is_projective)
    }

    /// The inverse of [`Ambient::cone`].
    pub fn under(self, cone: usize) -> usize {
        cone.saturating_sub(self.is_projective.into())
    }

    /// As `(0, 5)` or `(0 : 5 : 1)`.
    pub fn point(self, coordinates: &[String]) -> String {
        format!("({})", coordinates.join(if self.is_projective { " : " } else { ", " }))
    }
}
