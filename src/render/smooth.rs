//! Results in terms of singular points, and what they leave open.

use super::words;
use crate::algebra::integer::Prime;
use crate::describe::words::{enumeration, if_short, singular_places};
use crate::system::{FullRank, System};
use crate::trace::{Change, ChangeKind, Sides};

/// Up to so many new singular points are given by their coordinates.
const MOST_NAMED: usize = 4;

fn is_empty(degrees: &[usize]) -> bool {
    degrees.iter().all(|&degree| degree == 0)
}

/// Whether a headline may name the singular points, once the changes are known.
pub fn names_points(system: &System, Sides { rational, modular }: &Sides<Vec<usize>>) -> bool {
    let are_few = (1..=MOST_NAMED).contains(&modular[0]) && is_empty(&modular[1..]);
    system.smooth.is_some() && system.is_all_empty(rational) && are_few
}

/// As `at (1 : 0 : 1)`, if a few new rational points are all that changes.
fn new_points(system: &System, changes: &[Change]) -> Option<String> {
    let point = |change: &Change| {
        let place = change.result.place.as_ref().filter(|_| change.kind == ChangeKind::Appeared)?;
        if_short(system.ambient().point(place.point.as_ref()?))
    };
    let points: Vec<_> = changes.iter().map(point).collect::<Option<_>>()?;
    // Variables are taken in order of appearance, which is seldom the order that a reader assumes.
    let order = if_short(format!("{} = ", system.ambient().point(&system.variables)));
    let is_plain = system.variables.is_sorted() && system.affine_chart.is_none();
    let order = order.filter(|_| !is_plain).unwrap_or_default();
    (1..=MOST_NAMED).contains(&points.len()).then(|| format!("at {order}{}", enumeration(&points)))
}

/// For a prime at which the Jacobian has its rank everywhere. Only for a complete intersection is
/// that the same as smooth.
pub fn nowhere_singular(system: &System, p: &str) -> String {
    match system.is_complete_intersection() {
        true => format!("smooth modulo {p}"),
        false => format!("the Jacobian keeps its rank modulo {p}"),
    }
}

/// Both results of a bad prime, as `smooth over Q, and singular modulo 2 at (1 : 0 : 1)`.
pub fn bad(
    system: &System,
    degrees: &Sides<Vec<usize>>,
    prime: &Prime,
    changes: &[Change],
) -> String {
    let Sides { rational, modular } = degrees;
    let p = prime.in_a_sentence();
    let field = words::ground_field(system);
    let [over_q, modulo_p] = [rational, modular].map(|degrees| singular_places(degrees));
    if is_empty(rational) {
        let places = new_points(system, changes).unwrap_or(modulo_p);
        format!("smooth over {field}, and singular modulo {p} {places}")
    } else if is_empty(modular) {
        format!("singular over Q {over_q}, but {}", nowhere_singular(system, &p))
    } else if rational == modular {
        format!("singular {over_q} on both sides, but modulo {p} not just where those over Q land")
    } else {
        format!("singular over Q {over_q}, and modulo {p} {modulo_p}")
    }
}

/// The result of a prime that is not bad, from the degrees over Q.
pub fn not_bad(system: &System, rational: &[usize], prime: &Prime) -> String {
    let p = prime.in_a_sentence();
    let field = words::ground_field(system);
    // One chart does not have all singular points.
    let places = system.affine_chart.is_none().then(|| format!(" {}", singular_places(rational)));
    match system.is_all_empty(rational) {
        true if system.is_complete_intersection() => format!("smooth over {field} and modulo {p}"),
        true => format!("smooth over {field}, and {}", nowhere_singular(system, &p)),
        false => format!(
            "singular over Q{}, and modulo {p} just where that lands",
            places.unwrap_or_default()
        ),
    }
}

/// The set in question over one field, as `3 points` or `singular at 3 points`.
pub fn zero_set(system: &System, degrees: &[usize]) -> String {
    match system.smooth {
        None => words::zero_set(degrees),
        Some(_) if is_empty(degrees) => "no singular points".to_owned(),
        Some(_) => format!("singular {}", singular_places(degrees)),
    }
}

/// What a singular locus or a chart does not show, a sentence each.
pub fn limits(system: &System) -> Vec<String> {
    let chart = system.affine_chart.as_ref().map(|chart| {
        format!(
            "The verdict is for the whole space {}, and all else is for {}.",
            words::variables(&chart.whole),
            chart.whole.chart_name(chart.unit)
        )
    });
    let system = system.whole();
    let Some(smooth) = system.smooth else { return Vec::from_iter(chart) };
    let lower = "There are more equations than the codimension, so a new component of lower \
                 dimension can pass this test; a run without --smooth finds it.";
    let infinity = "Points at infinity were not examined; --projective includes them.";
    let dimension = system.dimension() - usize::from(system.field.is_some());
    let has_room = !system.is_complete_intersection() && smooth.codimension < dimension;
    let apart = "Points at which an inequation vanishes were not examined.";
    let whole = "The equations are not reduced: over Q the whole set counts as singular.";
    let part =
        "The equations are not reduced on some component, so all of that counts as singular.";
    let sentences = [
        (smooth.full_rank == FullRank::Nowhere, whole),
        (smooth.full_rank == FullRank::Partly, part),
        (has_room, lower),
        (!system.nonzero.is_empty(), apart),
        (!system.is_projective, infinity),
    ];
    chart.into_iter().chain(sentences.iter().filter(|it| it.0).map(|it| it.1.to_owned())).collect()
}

/// The same, and a line for those who meant to ask for a singular locus. `rational` are the degrees
/// over Q.
pub fn closing(system: &System, rational: &[usize]) -> Vec<String> {
    let mut sentences = limits(system);
    if system.smooth.is_none() && rational.iter().skip(1).any(|&degree| degree > 0) {
        let whose = match rational.iter().filter(|&&degree| degree > 0).count() {
            1 => "the set",
            _ => "a set of one dimension",
        };
        sentences.push(format!(
            "Singular points were not examined; --smooth asks where {whose} turns singular."
        ));
    }
    sentences
}
