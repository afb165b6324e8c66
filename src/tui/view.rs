//! The panes, and the ways to look at a value.

use crate::system::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Calls,
    Values,
    Explanation,
    Degrees,
    Algorithm,
    Primes,
    Help,
    Welcome,
}

/// A way to look at a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View {
    /// The components, each over Q beside what it becomes.
    Fates,
    Equations,
    Brackets,
    Expanded,
    Slice,
    Diff,
    /// The form with one variable left.
    Line,
    /// The Newton polygon of that.
    Polygon,
    Locus,
    Chart,
    /// Of the equations so far, and not of a value.
    Basis,
}

impl View {
    pub const ALL: [Self; 11] = {
        use View::*;
        [Fates, Brackets, Expanded, Slice, Diff, Line, Polygon, Locus, Chart, Equations, Basis]
    };

    pub fn name(self) -> &'static str {
        match self {
            Self::Fates => "fates",
            Self::Equations => "equations",
            Self::Brackets => "brackets",
            Self::Expanded => "expanded",
            Self::Slice => "slice",
            Self::Diff => "diff",
            Self::Line => "line",
            Self::Polygon => "polygon",
            Self::Locus => "locus",
            Self::Chart => "chart",
            Self::Basis => "basis",
        }
    }

    /// The view that the first letters of a name stand for.
    pub fn named(letters: &str) -> Option<Self> {
        [Self::Equations].into_iter().chain(Self::ALL).find(|view| view.name().starts_with(letters))
    }

    /// Whether it writes sets by their points and equations, and shows all those at a position.
    pub fn has_equations(self) -> bool {
        matches!(self, Self::Fates | Self::Equations)
    }

    pub fn has_forms(self) -> bool {
        matches!(self, Self::Brackets | Self::Expanded | Self::Diff | Self::Line | Self::Polygon)
    }

    /// The views that make sense for a system.
    pub fn offered(system: &System) -> Vec<Self> {
        let is_drawn = system.variables.len() <= 2 && !system.is_projective;
        Self::ALL.into_iter().filter(|&view| view != Self::Locus || is_drawn).collect()
    }
}
