//! How the result modulo p differs from the reduction of the result over Q.

use serde::{Deserialize, Serialize};

use super::Component;
use super::layout::bare;
use crate::decompose::Op;

/// A way in which the result changes. The degree over Q, less what escapes, is excluded,
/// merges and is swallowed, plus what appears, is the degree modulo p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// A component modulo p is not in the reduction.
    Appeared,
    /// Some of the reduction lies at infinity. It counts with its multiplicities.
    Escaped,
    /// An inequation vanishes on some of the reduction. That counts with its multiplicities too.
    Excluded,
    /// The rest of the reduction has multiple components. What counts is the degree that is lost
    /// when each is taken once.
    Merged,
    /// A component of the reduction lies in one of higher dimension modulo p.
    Swallowed,
}

impl ChangeKind {
    /// The calls at which such a change can come in.
    pub(crate) fn ops(self) -> &'static [Op] {
        match self {
            Self::Appeared => &[Op::SeparateHypersurface],
            Self::Escaped => &[Op::Intersection],
            Self::Excluded => &[Op::Exclude],
            Self::Merged => &[Op::Intersection, Op::Separate],
            Self::Swallowed => &[Op::Separate],
        }
    }
}

/// One term of the balance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Total {
    pub kind: ChangeKind,
    pub dimension: usize,
    pub degree: usize,
    /// Whether it comes with the number field or the chart, whatever the equations are.
    pub is_forced: bool,
}

impl Total {
    /// One that is not forced. Nothing if the degree is 0.
    pub fn of(kind: ChangeKind, dimension: usize, degree: usize) -> Option<Self> {
        (degree > 0).then_some(Self { kind, dimension, degree, is_forced: false })
    }
}

/// A part of one term of the balance that has one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Change {
    pub kind: ChangeKind,
    pub dimension: usize,
    pub degree: usize,
    #[serde(rename = "forced", default, skip_serializing_if = "std::ops::Not::not")]
    pub is_forced: bool,
    /// Where it comes in, unless a limit stopped the search.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub step: Option<usize>,
    /// Whether every set on the way back to the step was examined.
    #[serde(rename = "step_certain")]
    pub is_certain: bool,
    pub text: String,
    /// A multiple of p that is behind it, in decimal.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub integer: Option<String>,
    /// Residues: a tangent where points merge, or the place at infinity where they escape to.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub direction: Option<Vec<String>>,
    /// Which of the trace's reasons tells of it.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub reason: Option<usize>,
    /// What happens to the result.
    pub result: Scene,
    /// What happens at the step.
    #[serde(rename = "at_step")]
    pub source: Scene,
}

impl Change {
    pub fn total(&self) -> Total {
        let &Self { kind, dimension, degree, is_forced, .. } = self;
        Total { kind, dimension, degree, is_forced }
    }
}

/// The sets that take part in a change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    /// Over Q.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub components: Vec<Share>,
    /// Where they land modulo p, or what is new.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub place: Option<Component>,
    /// The component modulo p that a swallowed place lies in.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub host: Option<Component>,
    /// One over Q whose reduction has the host.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub host_over_q: Option<Component>,
    /// The inequation, counted from 1, that vanishes on an excluded place.
    #[serde(default, skip_serializing_if = "Option::is_none", with = "bare")]
    pub inequation: Option<usize>,
}

/// A component, with the degree of as much of its reduction as is concerned.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Share {
    pub component: Component,
    /// 0 where that is not known.
    pub degree: usize,
}

impl Scene {
    pub fn sets(&self) -> impl Iterator<Item = &Component> {
        let shares = self.components.iter().map(|share| &share.component);
        shares.chain(&self.place).chain(&self.host).chain(&self.host_over_q)
    }
}

/// The sums of the changes, by kind and then from the highest dimension down. What is forced stays
/// apart.
pub fn balance(terms: impl IntoIterator<Item = Total>) -> Vec<Total> {
    let mut totals: Vec<_> = terms.into_iter().collect();
    totals.sort_by_key(|total| (total.kind, std::cmp::Reverse(total.dimension), total.is_forced));
    totals.dedup_by(|next, kept| {
        let is_alike = Total { degree: kept.degree, ..*next } == *kept;
        if is_alike {
            kept.degree = kept.degree.saturating_add(next.degree);
        }
        is_alike
    });
    totals
}
