//! The questions that the debugger puts to the engine.

use std::sync::Arc;
use std::time::Duration;

use super::{JobBody, News};
use crate::algebra::integer::Prime;
use crate::decompose::Slot;
use crate::diagnose::{Analysis, Atlas, Docket, Identity, PrimeList, Quest, Values, Wanted};
use crate::read::number;
use crate::render::form;
use crate::trace::{Details, Sides, StoredForm, Trace};
use crate::tui::model::figure::Figure;
use crate::tui::model::store::{ONE, Place, Shared};

/// Both runs, then the explanations. The prime comes as text, since testing a long one takes time.
pub fn run(atlas: Arc<Atlas>, prime: String) -> JobBody {
    Box::new(move |control, report| {
        let prime = number::prime(&prime)?;
        let analysis = atlas.chart_at(&prime, control)?;
        report(News::Chart(analysis.clone()));
        analysis.grow(
            &prime,
            Values::Bare,
            &|trace| report(News::Grown(analysis.clone(), trace)),
            control,
        )
    })
}

/// The better of each item that two descriptions of one set have.
fn merged(new: Details, old: &Details) -> Details {
    let complete = |details: &Details| details.equations.as_ref().map(|e| e.complete);
    Details {
        equations: if complete(&new) >= complete(old) {
            new.equations
        } else {
            old.equations.clone()
        },
        components: if new.components.is_empty() { old.components.clone() } else { new.components },
        form: if matches!(new.form, StoredForm::Expanded(_)) { new.form } else { old.form.clone() },
        factors: Vec::new(),
        slice: new.slice.or_else(|| old.slice.clone()),
        normal_position: new.normal_position.or(old.normal_position),
    }
}

/// Writes out a set, and keeps what was `known` of it.
pub fn describe(analysis: Arc<Analysis>, place: Place, wanted: Wanted, known: Shared) -> JobBody {
    Box::new(move |control, report| {
        let mut details = analysis.describe(place.prime.as_ref(), place.slot, wanted, control)?;
        if let Some(known) = known.get() {
            details = merged(details, known);
        }
        report(News::Details(place, Arc::new(details)));
        Ok(())
    })
}

/// Lines up two forms that are known in brackets. Nothing stands for the empty set.
pub fn diff(sets: Sides<Option<Shared>>, prime: Prime) -> JobBody {
    Box::new(move |_, report| {
        let forms =
            Sides::from_fn(|side| sets.on(side).as_ref().and_then(Shared::form).unwrap_or(&ONE));
        report(News::Figure(Figure::Diff(form::Diff::new(&forms, &prime))));
        Ok(())
    })
}

pub fn fates(analysis: Arc<Analysis>, trace: Arc<Trace>, slot: Slot, insists: bool) -> JobBody {
    Box::new(move |control, report| {
        let fates = analysis.fates(&trace, slot, insists, 0, control)?;
        report(News::Fates(trace.prime.clone(), slot, fates));
        Ok(())
    })
}

pub fn history(
    analysis: Arc<Analysis>,
    trace: Arc<Trace>,
    slot: Slot,
    identity: Identity,
) -> JobBody {
    Box::new(move |control, report| {
        report(News::History(analysis.history(&trace, slot, &identity, control)?));
        Ok(())
    })
}

pub fn primes(atlas: Arc<Atlas>, factoring: Duration) -> JobBody {
    Box::new(move |control, report| {
        let docket = Docket::read_by(|list: &PrimeList| report(News::Findings(list.clone())));
        atlas.primes(Quest::Explained, factoring, &docket, control)?;
        report(News::Primes(docket.last_list()));
        Ok(())
    })
}
