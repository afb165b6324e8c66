//! What holds over Q, with which every list of primes opens.

use std::sync::Arc;

use super::{Analysis, Atlas, Decomposition, Wanted};
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::describe::words::{
    enumeration, equation, order_of_coordinates, singular_places, unnamed,
};
use crate::error::{Result, unless_beyond_reach};
use crate::parallel::on_workers;
use crate::system::System;
use crate::trace::{Component, Limits};

/// The set in question over Q.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RationalSet {
    /// In dimension 0 to n.
    pub degrees: Vec<usize>,
    /// Present if those are the degrees on one chart, by the variable that is 1 there. A set of
    /// positive dimension has no others.
    pub unit: Option<usize>,
    /// Of a small singular locus, each component.
    places: Vec<NamedPlace>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct NamedPlace {
    /// As `at (0 : 0 : 1)`.
    words: String,
    has_coordinates: bool,
}

impl RationalSet {
    pub fn is_empty(&self) -> bool {
        self.degrees.iter().all(|&degree| degree == 0)
    }

    /// Where a set is singular: as `at (0 : 0 : 1)` if that takes at most so many characters, and
    /// otherwise as `at 5 points`.
    pub fn singular_words(&self, system: &System, longest: usize) -> String {
        let named = enumeration(&Vec::from_iter(self.places.iter().map(|it| it.words.clone())));
        let has_coordinates = self.places.iter().any(|place| place.has_coordinates);
        let mut words = match (1..=longest).contains(&named.len()) {
            true if has_coordinates => named + &order_of_coordinates(system),
            true => named,
            false => singular_places(&self.degrees),
        };
        words.extend(self.unit.map(|unit| format!(", on {}", system.chart_name(unit))));
        words
    }
}

impl Analysis {
    /// In dimension 0 to n.
    pub(super) fn degrees_over_q(&self, control: &Control) -> Result<Vec<usize>> {
        let chosen = self.with_enough_minors(None, control)?;
        let this = chosen.as_deref().unwrap_or(self);
        let lineage = on_workers(|| this.free_lineage(false, &this.budget(&control.silent())))?;
        Ok(lineage.runs.profile.results(this.problem.shape()))
    }

    /// Of a singular locus. None unless all components can be written out.
    fn places(&self, degrees: &[usize], control: &Control) -> Result<Option<Vec<NamedPlace>>> {
        let limits = Limits { max_terms: 0, ..self.options().limits };
        let degree: usize = degrees.iter().sum();
        if degree == 0 || degree > limits.max_degree || self.system().whole().smooth.is_none() {
            return Ok((degree == 0).then(Vec::new));
        }
        let found = self.decompose(None, Wanted::within(limits), &control.silent());
        let Some(Decomposition { parts, .. }) = unless_beyond_reach(found)? else {
            return Ok(None);
        };
        let components = parts.iter().rev().flat_map(|part| &part.details.components);
        let is_all = components.clone().map(|it| it.degree).sum::<usize>() == degree;
        let places = components.map(|component| {
            let words = place(self.system(), component)?;
            Some(NamedPlace { words, has_coordinates: component.point.is_some() })
        });
        Ok(places.collect::<Option<_>>().filter(|_| is_all))
    }
}

impl Atlas {
    pub fn over_q(&self, control: &Control) -> Result<RationalSet> {
        let charts = self.charts(control)?;
        let mut all = Vec::new();
        for chart in charts {
            all.push((chart, chart.degrees_over_q(control)?));
        }
        all.retain(|(_, degrees)| degrees.iter().any(|&degree| degree > 0));
        let is_infinite = |(_, degrees): &&(_, Vec<usize>)| degrees[1..].iter().any(|&it| it > 0);
        let is_whole = !self.system().has_charts();
        if let Some((chart, degrees)) = all.iter().find(|it| is_whole || is_infinite(it)) {
            let unit = chart.system().unit();
            let places = chart.places(degrees, control)?.unwrap_or_default();
            return Ok(RationalSet { degrees: degrees.clone(), unit, places });
        }
        let mut degrees = vec![0; self.system().dimension() + 1];
        let mut places = Some(Vec::new());
        for (chart, _) in all {
            let new = new_on(chart, control)?;
            let found = new.degrees_over_q(control)?;
            degrees[0] += found[0];
            places = places.zip(new.places(&found, control)?).map(|(a, b)| [a, b].concat());
        }
        Ok(RationalSet { degrees, unit: None, places: places.unwrap_or_default() })
    }
}

/// The part of a chart that lies on no earlier one.
fn new_on(chart: &Arc<Analysis>, control: &Control) -> Result<Arc<Analysis>> {
    let chart = chart.with_enough_minors(None, control)?.unwrap_or_else(|| chart.clone());
    let mut system = chart.system().clone();
    let Some(own) = &chart.system().affine_chart else { return Ok(chart) };
    let earlier = own.whole.before(own.unit);
    if earlier.is_empty() {
        return Ok(chart);
    }
    let zeros = earlier.iter().map(|&j| Polynomial::variable(j - usize::from(j > own.unit)));
    system.polynomials.extend(zeros);
    system.multipliers.resize(system.polynomials.len(), 1u8.into());
    Ok(Arc::new(Analysis::new(system, chart.options())))
}

/// As `at (0 : 0 : 1)`, `at the 2 points {x^2 = 2, y = 0}` or `along the line x = 0`.
fn place(system: &System, component: &Component) -> Option<String> {
    let whole = system.whole();
    let unit = system.unit();
    if let Some(mut point) = component.point.clone() {
        unit.into_iter().for_each(|j| point.insert(j, "1".into()));
        return Some(format!("at {}", whole.ambient().point(&point)));
    }
    let names = &system.variables;
    let equations = &Some(&component.equations).filter(|it| it.complete)?.generators;
    let written = |f: &String| Some(equation(&Polynomial::from_text(f, names).ok()?, names));
    let pin = unit.map(|j| Some(format!("{} = 1", whole.variables[j])));
    let equations: Vec<_> = equations.iter().map(written).chain(pin).collect::<Option<_>>()?;
    let set = unnamed(system.dimension(), component.dimension, component.degree);
    Some(match component.dimension {
        _ if equations.is_empty() => "everywhere".to_owned(),
        0 => format!("at the {set} {{{}}}", equations.join(", ")),
        _ => format!("along {set}, {{{}}}", equations.join(", ")),
    })
}
