//! Comments that say what a system is, for the syntaxes that have no other way.

use super::{StatedOrder, System};

pub const PROJECTIVE: &str = "The variables are homogeneous coordinates";
pub const WEIGHTS: &str = " of weights ";
pub const FIELD: &str = "The first equation defines a number field";
pub const CHARACTERISTIC: &str = "The system is given in characteristic ";
pub const ORDER: &str = "Its monomials have the order ";

impl System {
    /// That on its space, without a full stop.
    pub(crate) fn mark_of_space(&self) -> Option<String> {
        let weights = self.weights().map(|_| {
            let weights = self.coordinates().into_iter().map(|j| self.weight(j).to_string());
            WEIGHTS.to_owned() + &Vec::from_iter(weights).join(", ")
        });
        self.is_projective.then(|| PROJECTIVE.to_owned() + &weights.unwrap_or_default())
    }

    /// Those on its ring, which a script states in its own way.
    pub(super) fn marks_of_ring(&self) -> Vec<String> {
        let characteristic = self.characteristic.as_ref().map(|p| format!("{CHARACTERISTIC}{p}"));
        let order =
            (self.order != StatedOrder::default()).then(|| format!("{ORDER}{}", self.order));
        characteristic.into_iter().chain(order).collect()
    }

    pub(crate) fn marks(&self) -> Vec<String> {
        self.mark_of_space().into_iter().chain(self.field.as_ref().map(|_| FIELD.into())).collect()
    }
}
