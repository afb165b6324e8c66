//! The reduced Chow form of a value and its form over F_p, as products of the same factors.
//!
//! The form of a cycle is the product of those of its components, with their multiplicities as the
//! powers. So the fates give the finite factors, and what they leave over is the one at infinity.

use std::sync::Arc;

use super::{JobBody, News};
use crate::algebra::chow::{ChowForm, quotient_modulo};
use crate::control::Control;
use crate::diagnose::{Fate, FateKind};
use crate::error::Result;
use crate::render::form::brackets;
use crate::render::words;
use crate::trace::{Sides, Trace};
use crate::tui::model::fate;
use crate::tui::model::figure::{Factor, Figure};
use crate::tui::model::store::Shared;

/// Nothing unless the form over Q and all finite factors are known.
fn at_infinity(
    trace: &Trace,
    fates: &[Fate],
    rational: Option<&ChowForm>,
    control: &Control,
) -> Result<Option<ChowForm>> {
    let mut divisors = Vec::new();
    for fate in fates.iter().filter(|fate| fate.multiplicity > 0) {
        for landing in &fate.landings {
            let Some(form) = &landing.form else { return Ok(None) };
            divisors.push((form, fate.multiplicity));
        }
    }
    let divide =
        |form| quotient_modulo(trace.system.dimension(), form, &divisors, &trace.prime, control);
    rational.map_or(Ok(None), divide)
}

fn degree(fates: &[&Fate]) -> usize {
    fates.iter().map(|fate| fate.degree_over_q()).sum()
}

fn forms(fates: &[&Fate]) -> Vec<String> {
    let landings = fates.iter().flat_map(|fate| &fate.landings);
    landings
        .map(|landing| landing.form.as_ref().map(brackets))
        .collect::<Option<_>>()
        .unwrap_or_default()
}

/// Those that differ come first. What stays the same is one factor, and so is what escapes.
pub fn factor(
    trace: Arc<Trace>,
    fates: Arc<[Fate]>,
    dimension: usize,
    rational: Option<Shared>,
) -> JobBody {
    Box::new(move |control, report| {
        let of_kind = |kind| fates.iter().filter(|fate| fate.kind == kind).collect::<Vec<_>>();
        let size = |fates: &[&Fate]| words::set(trace.system.dimension(), dimension, degree(fates));
        let mut factors = Vec::new();
        for fate in fates.iter().filter(|fate| fate.kind != FateKind::Same) {
            let Some(landing) = fate.landings.first() else { continue };
            factors.push(Factor {
                name: format!("C{}", factors.len() + 1),
                powers: Sides { rational: fate.multiplicity, modular: fate.is_kept.into() },
                kind: fate.kind,
                subject: fate::component(&trace.system, &landing.component),
                forms: forms(&[fate]),
            });
        }
        let escaped = of_kind(FateKind::Escaped);
        if !escaped.is_empty() {
            let form =
                at_infinity(&trace, &fates, rational.as_ref().and_then(Shared::form), control)?;
            factors.push(Factor {
                name: "C∞".to_owned(),
                powers: Sides { rational: 1, modular: 0 },
                kind: FateKind::Escaped,
                subject: format!("degree {} at infinity", degree(&escaped)),
                forms: form.iter().map(brackets).collect(),
            });
        }
        let same = of_kind(FateKind::Same);
        if !same.is_empty() {
            factors.push(Factor {
                name: "C0".to_owned(),
                powers: Sides { rational: 1, modular: 1 },
                kind: FateKind::Same,
                subject: size(&same),
                forms: forms(&same),
            });
        }
        report(News::Figure(Figure::Factors(factors)));
        Ok(())
    })
}
