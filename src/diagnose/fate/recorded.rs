//! The fates of the result as far as its changes tell them, which takes no computation.

use super::{Fate, FateKind, Landing};
use crate::describe::Sketch;
use crate::trace::{Change, ChangeKind, Share, Trace};

fn of_change(change: &Change) -> Option<Fate> {
    let scene = &change.result;
    let over_q = scene.components.iter().try_fold(0usize, |sum, it| sum.checked_add(it.degree))?;
    let kind = match change.kind {
        ChangeKind::Appeared => FateKind::New,
        ChangeKind::Escaped => FateKind::Escaped,
        ChangeKind::Excluded => FateKind::Excluded,
        ChangeKind::Merged => FateKind::Merged,
        ChangeKind::Swallowed => FateKind::Swallowed,
    };
    // A change whose step was not found has no scene.
    let has_scene = scene.place.is_some() || over_q > 0;
    has_scene.then(|| Fate {
        kind,
        sources: scene.components.clone(),
        landings: Vec::from_iter(
            scene.place.clone().map(|component| Landing { component, form: None }),
        ),
        multiplicity: scene
            .place
            .as_ref()
            .and_then(|it| over_q.checked_div(it.degree))
            .unwrap_or(0),
        is_kept: matches!(kind, FateKind::New | FateKind::Merged),
        host: scene.host.clone(),
        inequation: scene.inequation.and_then(|number| number.checked_sub(1)),
        members: Vec::new(),
    })
}

impl Fate {
    /// For the final part of one dimension. What stays the same is one fate, known by its degree.
    /// None can be followed. Nothing unless they account for the degrees of both sides.
    pub fn recorded(trace: &Trace, dimension: usize) -> Option<Vec<Self>> {
        let changes = || trace.changes.iter().filter(|change| change.dimension == dimension);
        let mut fates = Vec::new();
        // A merge has a change for each step that adds to it, and they follow one another.
        let mut untold = 0;
        for change in changes() {
            let fate = of_change(change)?;
            if change.kind == ChangeKind::Merged {
                let is_first = untold == 0;
                let lost = fate.degree_over_q().checked_sub(fate.degree_of_landings())?;
                untold = if is_first { lost } else { untold }.checked_sub(change.degree)?;
                let is_swallowed = |other: &Change| {
                    other.kind == ChangeKind::Swallowed
                        && (&other.result.components, &other.result.place)
                            == (&change.result.components, &change.result.place)
                };
                if !is_first || changes().any(is_swallowed) {
                    continue;
                }
            }
            fates.push(fate);
        }
        let degrees = trace.degrees();
        let mut rest = [degrees.rational[dimension], degrees.modular[dimension]];
        for fate in &fates {
            rest[0] = rest[0].checked_sub(fate.degree_over_q())?;
            rest[1] =
                rest[1].checked_sub(if fate.is_kept { fate.degree_of_landings() } else { 0 })?;
        }
        if fates.is_empty() || rest[0] != rest[1] {
            return None;
        }
        if rest[0] > 0 {
            let component = Sketch::bare(dimension, rest[0]).text(&[]);
            fates.push(Self::unchanged(Share { component, degree: rest[0] }, Vec::new()));
        }
        Some(fates)
    }
}
