//! The form of a value as the forms of its components, each level with what it becomes.

use super::{Writer, tone};
use crate::diagnose::{Factorisation, FateKind, FatedFactors};
use crate::error::{Result, unless_beyond_reach};
use crate::trace::{Side, Sides, Status};
use crate::tui::model::entry::Entry;
use crate::tui::model::sheet::{Block, Cell, Row, Sheet, Tone, power};
use crate::tui::model::{SIDES, fate};

/// A form of more terms gives way to the other factors.
const WHOLE_TERMS: usize = 24;

fn is_long(cell: &Cell) -> bool {
    cell.sum.as_ref().is_some_and(|sum| sum.0.len() > WHOLE_TERMS)
}

/// Several short forms as one product.
fn gathered(cells: Vec<Cell>) -> Vec<Cell> {
    let short = |cell: &Cell| {
        let sum = cell.sum.as_ref().filter(|_| cell.text.is_empty() && !is_long(cell))?;
        Some(power(&sum.text(), 1))
    };
    match cells.iter().map(short).collect::<Option<Vec<_>>>() {
        Some(factors) if factors.len() > 1 => vec![Cell::of_text(factors.join(" · "))],
        _ => cells,
    }
}

impl Writer<'_> {
    /// With `differing`, the factors that stay the same are only counted.
    pub(super) fn factored(
        &self,
        entry: &Entry,
        may_compute: bool,
        differing: bool,
    ) -> Result<Sheet> {
        let mut whole = self.whole(entry)?;
        let slot = entry.fate_slot(self.trace).filter(|_| may_compute);
        let Some(slot) = slot else {
            whole.may_gain |= !may_compute && !self.is_constant(entry);
            return Ok(whole);
        };
        (self.draft)(whole.clone());
        let found =
            self.order.analysis.factorisation(self.trace, slot, self.order.insists, self.control);
        let is_one_factor = |found: &Factorisation| match &found.fates[..] {
            [only] => only.fate.kind == FateKind::Same && only.fate.landings.len() == 1,
            _ => false,
        };
        match unless_beyond_reach(found)?.flatten() {
            Some(found) if !is_one_factor(&found) => self.product(entry, &found, whole, differing),
            found => {
                whole.may_gain |=
                    found.is_none() && !self.order.insists && entry.status != Status::Same;
                Ok(whole)
            }
        }
    }

    fn whole(&self, entry: &Entry) -> Result<Sheet> {
        let mut sheet = Sheet::default();
        let mut cell = |side| {
            let Some(id) = *entry.sets.on(side) else { return Ok(Cell::default()) };
            let value = self.trace.value(id);
            self.written_or_size(self.form(id), [value.dimension, value.degree], side, &mut sheet)
        };
        let row = Row::new(cell(Side::Rational)?, cell(Side::Modular)?);
        let value = Sides::from_fn(|side| Some(vec![(row.cells.on(side).sum.clone()?, 1)]));
        Ok(Sheet { blocks: vec![Block { rows: vec![row], value }], ..sheet })
    }

    fn product(
        &self,
        entry: &Entry,
        found: &Factorisation,
        whole: Sheet,
        differing: bool,
    ) -> Result<Sheet> {
        let mut sheet = Sheet { is_factored: true, ..Sheet::default() };
        let dimension = entry.dimension(self.trace);
        let degrees = entry.degrees(self.trace);
        // A factor that is all of its side may be known as that.
        let all = |side, degree| {
            entry.sets.on(side).filter(|_| degree == *degrees.on(side)).and_then(|id| self.form(id))
        };
        let mut factors = Vec::new();
        for factor in &found.factors {
            let form = factor.form.as_ref().or(all(Side::Rational, factor.degree));
            factors.push(self.written_or_size(
                form,
                [dimension, factor.degree],
                Side::Rational,
                &mut sheet,
            )?);
        }
        let mut rows = Vec::new();
        let mut kept = Vec::new();
        let mut written = 0;
        let mut folded = 0;
        for FatedFactors { fate, factors: places, at_infinity } in &found.fates {
            let mut right = Vec::new();
            for landing in &fate.landings {
                let degree = landing.component.degree;
                let form =
                    landing.form.as_ref().or(all(Side::Modular, degree).filter(|_| fate.is_kept));
                right.push(self.written_or_size(
                    form,
                    [dimension, degree],
                    Side::Modular,
                    &mut sheet,
                )?);
            }
            kept.extend(right.iter().filter(|_| fate.is_kept).map(|cell| cell.sum.clone()));
            if fate.kind == FateKind::Escaped {
                let size = Cell::of_text(format!("degree {} at infinity", fate.degree_over_q()));
                right.push(
                    at_infinity
                        .as_ref()
                        .map_or(Ok(size), |it| self.written(it, Side::Modular, &mut sheet))?,
                );
            }
            if differing && fate.kind == FateKind::Same && entry.status != Status::Same {
                folded += fate.degree_over_q();
                continue;
            }
            let mut left = Vec::new();
            for (&place, share) in places.iter().zip(&fate.sources) {
                let name = format!("C{}", place + 1);
                left.push(match place < written {
                    true => Cell::note(Tone::Faint, format!("degree {} of {name}", share.degree)),
                    false => factors[place].clone().labelled(Tone::Faint, name),
                });
                written = written.max(place + 1);
            }
            let differs = fate.kind != FateKind::Same;
            right = gathered(right);
            for (index, cell) in right.iter_mut().enumerate() {
                let label = match fate.multiplicity {
                    _ if index > 0 => "·".to_owned(),
                    power @ 2.. => format!("{}, power {power} of", fate::label(fate)),
                    _ => fate::label(fate),
                };
                *cell = cell.clone().labelled(tone(differs), label);
            }
            left.extend(left.is_empty().then(|| Cell::note(Tone::Faint, "·")));
            let first = rows.len();
            let cell = |cells: &[Cell], index| cells.get(index).cloned().unwrap_or_default();
            for at in 0..left.len().max(right.len()) {
                let row = Row::new(cell(&left, at), cell(&right, at));
                rows.push(Row {
                    is_brief: SIDES.into_iter().any(|it| is_long(row.cells.on(it))),
                    ..row
                });
            }
            rows[first].status = Some(if differs { Status::Differs } else { Status::Same });
        }
        if folded > 0 {
            let rest = Cell::note(Tone::Faint, format!("the rest, of degree {folded}"));
            rows.push(Row::new(rest, Cell::note(Tone::Same, "same")).compared(Status::Same));
        }
        let powers = |sums: Vec<Option<_>>| sums.into_iter().map(|sum| Some((sum?, 1))).collect();
        let mut value = Sides {
            rational: powers(factors.into_iter().map(|it| it.sum).collect()),
            modular: powers(kept),
        };
        if let Some(Block { rows: all, value: known }) =
            whole.blocks.into_iter().next().filter(|_| !whole.is_lacking)
        {
            let product = |side| match degrees.on(side) {
                0 => Cell::default(),
                _ => all[0].cells.on(side).clone().labelled(Tone::Faint, "product"),
            };
            let is_new = rows.len() > 1;
            rows.extend(
                (is_new && !differing)
                    .then(|| Row::new(product(Side::Rational), product(Side::Modular))),
            );
            value = known;
        }
        sheet.may_gain |= sheet.is_lacking && !self.order.insists;
        Ok(Sheet { blocks: vec![Block { rows, value }], ..sheet })
    }
}
