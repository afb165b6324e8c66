//! The polynomials that go into a line of a call and come out of it.

use super::Writer;
use super::difference::{between_forms, between_texts};
use super::line::PATIENCES;
use crate::algebra::chow::{ChowForm, box_count, product, quotient_modulo};
use crate::algebra::sparse::Polynomial;
use crate::diagnose::Patience;
use crate::error::Result;
use crate::trace::{Side, Sides, Status};
use crate::tui::model::SIDES;
use crate::tui::model::entry::{Content, Entry, Product, entries};
use crate::tui::model::sheet::{Block, Cell, Row, Sheet, Sum, Tone};
use crate::tui::model::tree::Position;

impl Writer<'_> {
    pub(super) fn inside(&self, entries: &[Entry], may_compute: bool) -> Result<Sheet> {
        let mut sheet = Sheet::default();
        let mut large = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let block = match &entry.content {
                Content::Polynomial(f) => self.polynomial(f),
                Content::Written(texts) => self.as_printed(texts, entry.status),
                Content::Form(product) => {
                    self.in_full(entry, product, &mut sheet)?.unwrap_or_else(|| {
                        large.push((index, product));
                        let note =
                            if may_compute { "computing…" } else { "x puts it on a line." };
                        let rows = vec![Row::new(Cell::note(Tone::Faint, note), Cell::default())];
                        Block { rows, ..Block::default() }
                    })
                }
            };
            sheet.blocks.push(block);
        }
        sheet.may_gain |= !large.is_empty() && !may_compute;
        for patience in PATIENCES.into_iter().filter(|_| may_compute) {
            for &(index, product) in &large {
                (self.draft)(sheet.clone());
                // The balance of an input is not worth waiting for here.
                let patience = if product.holder.slot == large[0].1.holder.slot {
                    patience
                } else {
                    patience.min(Patience::Exact)
                };
                sheet.blocks[index] = self
                    .restricted(product, entries[index].status, patience, false)?
                    .blocks
                    .remove(0);
            }
        }
        Ok(sheet)
    }

    fn polynomial(&self, f: &Polynomial) -> Block {
        let reduced = f.terms().iter().map(|(m, c)| (m.clone(), self.trace.prime.least_residue(c)));
        let sum = |f: &Polynomial| Sum::of_polynomial(f, &self.trace.system.variables);
        let sums = Sides { rational: sum(f), modular: sum(&Polynomial::from_terms(reduced)) };
        Block {
            value: Sides::from_fn(|side| Some(vec![(sums.on(side).clone(), 1)])),
            rows: vec![Row::new(Cell::of_sum(sums.rational), Cell::of_sum(sums.modular))],
        }
    }

    fn as_printed(&self, texts: &Sides<&str>, status: Status) -> Block {
        let mark = (status == Status::Differs).then(|| between_texts(texts, &self.trace.prime));
        let row = Row::new(Cell::of_text(texts.rational), Cell::of_text(texts.modular));
        Block { rows: mark.flatten().into_iter().chain([row]).collect(), ..Block::default() }
    }

    /// The product of the finite factors on one side, if it is small and they are known.
    fn finite(&self, factors: &Product, side: Side) -> Result<Option<ChowForm>> {
        let n = self.trace.system.dimension();
        let dimension = factors.dimension(self.trace);
        let powers = factors.factors.iter().filter(|factor| factor.1 > 0);
        let powers = powers.map(|(port, power)| Some((self.form(port.on(side))?, *power)));
        let Some(powers) = powers.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let degree = factors.degree(self.trace, side) - factors.at_infinity.on(side);
        let is_one_form =
            powers.iter().filter(|it| it.0.degree() > 0).map(|it| it.1).sum::<usize>() <= 1;
        if !is_one_form && box_count(n, dimension, degree) > self.trace.limits.max_terms.into() {
            return Ok(None);
        }
        let prime = (side == Side::Modular).then_some(&self.trace.prime);
        product(n, dimension, &powers, prime, self.control).map(Some)
    }

    /// The factor of a cut at infinity. For a hypersurface it is a power of one bracket. Otherwise
    /// it is known only where all of it has escaped, as what the reduction has beyond the rest.
    fn at_infinity(&self, factors: &Product, side: Side) -> Result<Option<ChowForm>> {
        let n = self.trace.system.dimension();
        let degree = *factors.at_infinity.on(side);
        if degree == 0 {
            return Ok(Some(ChowForm::one()));
        }
        if box_count(n, factors.dimension(self.trace), degree) > self.trace.limits.max_terms.into()
        {
            return Ok(None);
        }
        if factors.dimension(self.trace) + 1 == n {
            return Ok(Some(ChowForm {
                terms: vec![(vec![(1..=n as u16).collect(); degree], 1.into())],
            }));
        }
        let first = self
            .order
            .position
            .step()
            .map(|step| entries(self.trace, Position::Line(step, 0)).remove(0));
        let cut = first.filter(|it| it.status == Status::Same && factors.at_infinity.rational == 0);
        let Some(cut) = cut.as_ref().and_then(Entry::product) else { return Ok(None) };
        match (self.finite(&cut, Side::Rational)?, self.finite(&cut, Side::Modular)?) {
            (Some(whole), Some(finite)) => {
                quotient_modulo(n, &whole, &[(&finite, 1)], &self.trace.prime, self.control)
            }
            _ => Ok(None),
        }
    }

    /// Nothing if a form is too large.
    fn in_full(
        &self,
        entry: &Entry,
        factors: &Product,
        sheet: &mut Sheet,
    ) -> Result<Option<Block>> {
        let n = self.trace.system.dimension();
        let dimension = factors.dimension(self.trace);
        let mut forms = Vec::new();
        let mut cells = Vec::new();
        for side in SIDES {
            let Some(mut form) = self.finite(factors, side)? else { return Ok(None) };
            let is_small = form.degree() == 0
                || box_count(n, dimension, factors.degree(self.trace, side))
                    <= self.trace.limits.max_terms.into();
            if let Some(rest) = self.at_infinity(factors, side)?.filter(|_| is_small) {
                let prime = (side == Side::Modular).then_some(&self.trace.prime);
                form = product(n, dimension, &[(&form, 1), (&rest, 1)], prime, self.control)?;
            }
            let cell = self.written(&form, side, sheet)?;
            cells.push(match factors.degree(self.trace, side).saturating_sub(form.degree()) {
                0 => cell,
                degree if form.degree() == 0 => Cell::note(
                    Tone::Faint,
                    format!("degree {degree} at infinity, which is a constant on a line"),
                ),
                degree => cell.labelled(
                    Tone::Faint,
                    format!("a factor of degree {degree} at infinity, times"),
                ),
            });
            forms.push(form);
        }
        let row = Row::new(cells.remove(0), cells.remove(0));
        let forms = Sides { rational: &forms[0], modular: &forms[1] };
        let is_whole = |side| forms.on(side).degree() == factors.degree(self.trace, side);
        let is_comparable = SIDES.into_iter().all(is_whole) && entry.status != Status::Same;
        let mark = is_comparable.then(|| between_forms(n, &forms, &self.trace.prime, self.control));
        let value = Sides::from_fn(|side| {
            Some(vec![(row.cells.on(side).sum.clone().filter(|_| is_whole(side))?, 1)])
        });
        Ok(Some(Block {
            rows: mark.transpose()?.flatten().into_iter().chain([row]).collect(),
            value,
        }))
    }
}
