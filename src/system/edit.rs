//! Changing a system.

use std::ops::Range;

use super::{NumberField, System};

impl System {
    /// Equation `i` with the denominators that it was given with.
    pub(crate) fn equation_as_given(&self, i: usize) -> String {
        self.polynomials[i].text_over(&self.multipliers[i].clone().into(), &self.variables)
    }

    /// As plain text that reads back with the same variables, in the same order.
    pub(crate) fn as_given(&self) -> String {
        let mut text = format!("variables: {}\n", self.variables.join(", "));
        text.extend(
            [self.marks(), self.marks_of_ring()].concat().iter().map(|mark| format!("# {mark}.\n")),
        );
        // Without its comma, a row would be continued by one that starts with a sign.
        let equations = (0..self.own_equations().len()).map(|i| self.equation_as_given(i));
        text.extend(equations.map(|f| format!("{f} = 0,\n")));
        text.extend(self.inequations().map(|g| format!("{g} != 0,\n")));
        text
    }

    /// With the equations of `more` in the place of some of its own, and its inequations besides.
    /// The variables of `more` must begin with its own.
    pub(crate) fn spliced(mut self, place: Range<usize>, more: System) -> Self {
        self.polynomials.splice(place.clone(), more.polynomials);
        self.multipliers.splice(place, more.multipliers);
        for g in more.nonzero {
            self.nonzero.extend((!self.nonzero.contains(&g)).then_some(g));
        }
        self.remarks.extend(more.remarks);
        Self { variables: more.variables, ..self }
    }

    /// With equation `from` at the index `to`, or with none there without it.
    pub(crate) fn with_equation_moved(mut self, from: usize, to: Option<usize>) -> Self {
        let polynomial = self.polynomials.remove(from);
        let multiplier = self.multipliers.remove(from);
        if let Some(to) = to {
            self.polynomials.insert(to, polynomial);
            self.multipliers.insert(to, multiplier);
        }
        self
    }

    /// After an edit, the number field stays only if the first equation still gives one.
    pub(crate) fn with_field_checked(mut self) -> Self {
        let is_first = |field: &NumberField| self.only_variable_of_first() == Some(field.generator);
        let Some(field) = self.field.clone().filter(is_first) else {
            self.field = None;
            return self;
        };
        self.over_number_field(field.cleared)
    }

    /// Without the remarks on a text that no longer describes it. That on a number field stays.
    pub(crate) fn without_remarks(mut self) -> Self {
        self.remarks = Vec::from_iter(self.remark_on_field());
        self
    }

    /// A new text for it, with what that text has no way to say.
    pub(crate) fn replaced_by(self, new: System) -> Self {
        let characteristic = new.characteristic.or(self.characteristic);
        Self { characteristic, order: self.order, ..new }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_system_as_given_reads_back() {
        let texts = ["variables: z, x[1,2], y'\ny'/2 = x[1,2]/3, z != 5", "F1*x - 6, 0, -x + 1"];
        for text in texts {
            let system: System = text.parse().unwrap();
            assert_eq!(system.as_given().parse::<System>().unwrap(), system);
        }
        let projective = "x*y - z^2".parse::<System>().unwrap().in_projective_space().unwrap();
        assert_eq!(projective.as_given().parse::<System>().unwrap(), projective);
    }

    #[test]
    fn homogenising_is_undone() {
        let system: System = "x^2 - 5*y, h - 1, x != 2".parse().unwrap();
        assert_eq!(system.clone().in_projective_space().unwrap().in_affine_space(), system);
    }
}
