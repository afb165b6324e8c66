//! A form on a line: over Z, and in factors modulo p beside the modular one.

use num_bigint::BigInt;
use num_traits::One;

use super::{Writer, slopes, tone};
use crate::algebra::sparse::Polynomial;
use crate::describe::Section;
use crate::describe::words::equation;
use crate::diagnose::{FateKind, LineFactor, Patience, Reading, Restriction};
use crate::error::Result;
use crate::render::words::{count, list};
use crate::system::unused_name;
use crate::trace::{Port, Side, Sides, Status};
use crate::tui::model::entry::{Entry, Product};
use crate::tui::model::fate::kind_name;
use crate::tui::model::sheet::{Block, Cell, Row, Sheet, Sum, Tone, power};
use crate::tui::model::text::{abridged, prime_name};

/// A polynomial over Z of more characters than this is written in full only at the end.
const SHORT: usize = 100;
/// Until then it has its first term, with so many digits.
const LEAD_DIGITS: usize = 16;
/// Hyperplanes of more characters than this are given after the polynomials.
const SHORT_HYPERPLANES: usize = 24;

/// Each takes longer than the one before, and shows more.
pub const PATIENCES: [Patience; 3] = [Patience::OneSide, Patience::Exact, Patience::Judged];

/// Forms on a line, with its reading if they are those of the value that it was chosen for.
pub struct OnLine<'a> {
    pub section: &'a Section,
    pub restriction: &'a Restriction,
    pub reading: Option<&'a Reading>,
    pub status: Status,
    /// Whether more is being waited for.
    pub is_draft: bool,
}

impl OnLine<'_> {
    pub fn suits(&self) -> bool {
        self.restriction.is_fit() && !self.reading.is_some_and(Reading::has_slipped)
    }
}

impl Writer<'_> {
    pub(super) fn on_a_line(&self, entry: &Entry) -> Result<Sheet> {
        let Some(product) = entry.product().filter(|_| !self.is_constant(entry)) else {
            let one = || Cell::of_text("1");
            let rows = vec![Row::new(one(), one())];
            return Ok(Sheet {
                blocks: vec![Block { rows, ..Block::default() }],
                ..Sheet::default()
            });
        };
        // A set on its own gets the line that shows its changes best.
        let own = entry.port.map(|holder| Product { holder, ..product.clone() });
        let mut sheet = Sheet::default();
        for patience in PATIENCES {
            sheet =
                self.restricted(own.as_ref().unwrap_or(&product), entry.status, patience, true)?;
            if patience < Patience::Judged {
                (self.draft)(sheet.clone());
            }
        }
        Ok(sheet)
    }

    /// On the line of its holder. `in_full` adds the slopes, and all of a long polynomial.
    pub(super) fn restricted(
        &self,
        product: &Product,
        status: Status,
        patience: Patience,
        in_full: bool,
    ) -> Result<Sheet> {
        let trace = self.trace;
        let analysis = &self.order.analysis;
        let parameter = self.order.parameter.as_deref();
        let reading = analysis.line(trace, &product.holder, parameter, patience, self.control)?;
        let section = &reading.section;
        let is_draft = patience < Patience::Judged;
        if product.is_its_holder() {
            let restriction = &reading.restriction;
            return Ok(self.sheet(
                &OnLine { section, restriction, reading: Some(&reading), status, is_draft },
                in_full,
            ));
        }
        let slots = |&(port, power): &(Port, usize)| {
            (trace.value(port.rational).slot, trace.value(port.modular).slot, power)
        };
        let factors: Vec<_> = product.factors.iter().map(slots).collect();
        let restriction = &analysis.restrict(trace, section, &factors, patience, self.control)?;
        let mut sheet =
            self.sheet(&OnLine { section, restriction, reading: None, status, is_draft }, in_full);
        let constant = |side| match product.at_infinity.on(side) {
            0 => Cell::default(),
            degree => {
                Cell::note(Tone::Faint, format!("degree {degree} at infinity is a constant here"))
            }
        };
        if product.at_infinity != Sides::default() {
            sheet.blocks[0].rows.push(Row::new(constant(Side::Rational), constant(Side::Modular)));
        }
        Ok(sheet)
    }

    pub(super) fn symbol(&self) -> String {
        unused_name(&self.trace.system.variables, "T")
    }

    pub(super) fn in_t(&self, coefficients: &[BigInt]) -> Sum {
        Sum::of_polynomial(&Polynomial::univariate(0, coefficients), &[self.symbol()])
    }

    /// As `T = x + 2*y on z = 1`. If the hyperplanes are long, they are counted there and given apart.
    pub(super) fn definition(&self, section: &Section) -> (String, Option<String>) {
        let names = &self.trace.system.variables;
        let form = Section::polynomial(&section.parameter).text(names);
        let parameter = format!("{} = {form}", self.symbol());
        if section.hyperplanes.is_empty() {
            return (parameter, None);
        }
        let all =
            list(section.hyperplanes.iter().map(|h| equation(&Section::polynomial(h), names)));
        if all.len() <= SHORT_HYPERPLANES {
            return (format!("{parameter} on {all}"), None);
        }
        (format!("{parameter} on {}", count(section.hyperplanes.len(), "hyperplane")), Some(all))
    }

    /// What the line does of its own accord.
    fn accidents(&self, line: &OnLine) -> Vec<String> {
        let OnLine { restriction, reading, .. } = line;
        let p = prime_name(&self.trace.prime, 12);
        let t = self.symbol();
        if restriction.awaits_modular {
            return vec![format!("The form modulo {p} is being put on this line…")];
        }
        if !line.suits() {
            let fault = match restriction.has_modular && !restriction.is_fit() {
                true => "meets the set at infinity",
                false => "is too special for the set",
            };
            if line.is_draft {
                return vec![format!(
                    "Modulo {p} this line {fault}. A better one is being sought."
                )];
            }
            return vec![format!(
                "No integer line that was tried suits this set. Modulo {p} this one {fault}, so no change is read off it."
            )];
        }
        let mut sentences = Vec::new();
        let Some(reading) = reading else { return sentences };
        let is_chosen = self.order.parameter.is_some() && reading.dimension == 0;
        let roots = restriction.modular_roots();
        if roots < restriction.degrees.modular {
            let tried = match reading.dimension {
                0 if !is_chosen && !line.is_draft => " No integer form that was tried does better.",
                _ => "",
            };
            let points = restriction.degrees.modular;
            sentences.push(format!(
                "{t} has only {} at the {points} points modulo {p}, so a power on both sides is no change.{tried}",
                count(roots, "value")
            ));
        }
        if reading.hidden() > 0 {
            let hidden = reading.hidden();
            sentences.push(format!(
                "Degree {hidden} that is new shares its roots with what is lost, and does not show."
            ));
        }
        if reading.may_have_slipped() {
            sentences
                .push("A higher power on this side is new, or an accident of the line.".into());
        }
        if !reading.is_judged() && !line.is_draft {
            sentences.push("A limit hides what the factors that differ stand for.".to_owned());
        }
        sentences
    }

    /// For the degree that the polynomial over Z loses modulo p.
    fn loss(&self, line: &OnLine) -> Option<Row> {
        let degree = line.restriction.degrees.rational;
        let left = line.restriction.finite().rational;
        let lost = degree - left;
        let escaped = line.reading.and_then(Reading::escaped);
        let size = |degree| match line.reading.is_some_and(|it| it.dimension == 0) {
            true => count(degree, "point"),
            false => format!("degree {degree}"),
        };
        let escape = |text| Cell::of_text(text).labelled(Tone::Differs, "escaped");
        let meaning = match escaped {
            _ if lost == 0 && escaped.is_none_or(|escaped| escaped == 0) => return None,
            None => Cell::default(),
            Some(0) => Cell::note(Tone::Doubt, "an accident of the line: nothing escapes"),
            Some(escaped) if escaped == lost => escape(size(lost)),
            Some(escaped) if escaped < lost => {
                escape(format!("{}; the rest is an accident of the line", size(escaped)))
            }
            Some(escaped) => escape(format!(
                "{}, {} with a finite {}",
                size(escaped),
                escaped - lost,
                self.symbol()
            )),
        };
        let drop = if lost == 0 {
            format!("degree {degree} stays")
        } else {
            format!("degree {degree} drops to {left}")
        };
        let is_a_change =
            escaped.map_or(line.reading.is_none() && line.restriction.is_fit(), |it| it > 0);
        let status = if is_a_change { Status::Differs } else { Status::Unknown };
        Some(Row::new(Cell::of_text(drop), meaning).compared(status))
    }

    fn powers(&self, factors: &[&LineFactor], side: Side) -> String {
        let factors = Vec::from_iter(factors.iter().filter(|factor| *factor.powers.on(side) > 0));
        let base = |factor: &LineFactor| self.in_t(&factor.coefficients).text();
        match factors[..] {
            [] => "·".to_owned(),
            [only] if *only.powers.on(side) == 1 => base(only),
            _ => Vec::from_iter(factors.iter().map(|it| power(&base(it), *it.powers.on(side))))
                .join(" · "),
        }
    }

    /// Some factors with the same fates, as one row.
    fn factors(&self, factors: &[&LineFactor], kinds: &[FateKind], status: Status) -> Row {
        let label = Vec::from_iter(kinds.iter().map(|&kind| kind_name(kind))).join(" or ");
        let mut right = Cell::of_text(self.powers(factors, Side::Modular))
            .labelled(tone(status != Status::Same), label);
        right.text.retain(|c| c != '·' || kinds.is_empty() || factors[0].powers.modular > 0);
        Row::new(Cell::of_text(self.powers(factors, Side::Rational)), right)
            .compared(status)
            .brief()
    }

    fn sheet(&self, line: &OnLine, in_full: bool) -> Sheet {
        let OnLine { restriction, reading, .. } = *line;
        let p = prime_name(&self.trace.prime, 12);
        let accidents = Cell::note(Tone::Doubt, self.accidents(line).join(" "));
        let (definition, hyperplanes) = self.definition(line.section);
        let definition = Cell::of_text(definition);
        let hyperplanes = hyperplanes.map(|all| {
            Row::new(Cell::of_text(all).labelled(Tone::Faint, "on"), Cell::default()).brief()
        });
        let modular = restriction.factors.iter().filter(|factor| factor.powers.modular > 0);
        let modular =
            modular.map(|factor| (self.in_t(&factor.coefficients), factor.powers.modular));
        let mut value =
            Sides { rational: None, modular: restriction.has_modular.then(|| modular.collect()) };
        let all = Vec::from_iter(&restriction.factors);
        let whole = match (restriction.has_modular, restriction.finite().modular) {
            (false, _) => Cell::default(),
            (true, 0) => Cell::of_text("1"),
            _ => Cell::of_text(self.powers(&all, Side::Modular)),
        };
        let Some(parts) = &restriction.rational else {
            let waiting = Cell::note(Tone::Faint, "the coefficients over Z are being found…");
            let mut rows = vec![Row::new(definition, accidents), Row::new(waiting, whole)];
            rows.extend(hyperplanes);
            return Sheet { blocks: vec![Block { rows, value }], ..Sheet::default() };
        };
        let parts: Vec<_> = parts.iter().map(|(f, exponent)| (self.in_t(f), *exponent)).collect();
        let digits =
            |sum: &Sum| sum.0.iter().map(|term| term.0.bits() as usize / 3 + 6).sum::<usize>();
        let is_short = parts.iter().map(|part| digits(&part.0)).sum::<usize>() <= SHORT;
        let over_z = |(sum, exponent): &(Sum, usize)| {
            let label = if *exponent == 1 {
                "over Z".to_owned()
            } else {
                format!("over Z, power {exponent} of")
            };
            Cell::of_sum(sum.clone()).labelled(Tone::Faint, label)
        };
        let is_crowded = reading.is_some() && !restriction.parts_all();
        let warning = is_crowded.then(|| format!("{} does not part all points", self.symbol()));
        let mut rows = vec![
            Row::new(definition, Cell::note(Tone::Doubt, warning.unwrap_or_default())).brief(),
        ];
        let mut last: Vec<_> =
            parts.iter().map(|part| Row::new(over_z(part), Cell::default())).collect();
        match last.first_mut() {
            Some(first) => first.cells.modular = whole,
            None => last.push(Row::new(Cell::of_text("1"), whole)),
        }
        if is_short {
            rows.append(&mut last);
        } else if let [(only, 1)] = &parts[..] {
            let (c, monomial) = &only.0[0];
            let start =
                Cell::of_text(format!("{}*{monomial} + …", abridged(&c.to_string(), LEAD_DIGITS)));
            let start = if c.is_one() { Cell::of_text(format!("{monomial} + …")) } else { start };
            rows.push(Row::new(
                start.labelled(Tone::Faint, "over Z"),
                Cell::note(Tone::Faint, if restriction.has_modular { "in full below" } else { "" }),
            ));
        }
        let reduced = rows.len();
        rows.extend(self.loss(line));
        let kinds = |factor: &LineFactor| reading.map(|it| it.kinds(factor)).unwrap_or_default();
        let (differing, shared): (Vec<_>, Vec<_>) = all.into_iter().partition(|it| it.differs());
        let is_a_change = reading.map_or(restriction.is_fit(), Reading::is_judged);
        for factor in differing.iter().filter(|_| restriction.has_modular) {
            let status = if is_a_change { Status::Differs } else { Status::Unknown };
            rows.push(self.factors(&[factor], &kinds(factor), status));
        }
        let shows_nothing = rows.len() == reduced;
        if !restriction.has_modular {
            rows.push(
                Row::new(Cell::of_text(self.powers(&differing, Side::Rational)), Cell::default())
                    .brief(),
            );
        }
        if let Some(first) = shared.first() {
            rows.push(self.factors(&shared, &kinds(first), Status::Same));
        }
        if let Some(first) = rows.get_mut(reduced) {
            first.cells.rational =
                first.cells.rational.clone().labelled(Tone::Faint, format!("mod {p}"));
        }
        if shows_nothing
            && restriction.is_fit()
            && line.status == Status::Differs
            && reading.is_none()
        {
            rows.push(Row::new(
                Cell::default(),
                Cell::note(Tone::Doubt, "The forms differ, but not on this line."),
            ));
        }
        let picture = in_full.then(|| slopes::picture(self, line)).flatten();
        let words =
            Cell::of_text(picture.as_ref().map(|it| it.sentences.join("\n")).unwrap_or_default());
        // That a line does not suit must be read before its factors are.
        if line.suits() {
            rows.extend(
                (words.text.len() + accidents.label.len() > 0).then(|| Row::new(words, accidents)),
            );
        } else {
            rows[0].cells.modular = accidents;
            rows[0].is_brief = false;
        }
        rows.extend(hyperplanes);
        rows.extend(last.into_iter().map(|row| if in_full { row } else { row.brief() }));
        value.rational = Some(parts);
        Sheet { blocks: vec![Block { rows, value }], picture, ..Sheet::default() }
    }
}
