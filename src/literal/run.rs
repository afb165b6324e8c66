//! `Decomposition_Chow` (section 5.1): the shared loop, over the printed procedures.

use super::procedures::{LastBlock, NoValue, SheetLine, Worksheet};
use super::reach::refusal_at;
use super::variables::PaperVariables;
use crate::algebra::expanded::{Expanded, ExpandedMatrix, ExpandedRing};
use crate::decompose::{Call, Operations, Shape, decomposition};
use crate::error::{Error, Result};

/// The most terms that all lines of a run may hold.
const MOST_KEPT: usize = 1_500_000;

/// One call.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// Empty where there is nothing to work on.
    pub lines: Vec<SheetLine>,
    /// Normalised Chow forms, in the order of `Op::outputs`. Empty if the call is undefined.
    pub outputs: Vec<Expanded>,
    pub(super) last_block: Option<LastBlock>,
}

#[derive(Clone, Debug)]
pub struct LiteralRun {
    /// By step, up to the call that is undefined if there is one.
    pub records: Vec<Record>,
    /// The forms in dimension 0 to n, or the operation that has no value.
    pub results: Result<Vec<Expanded>, &'static str>,
}

/// Runs the procedures on equations in X_1..X_n. Where it can, each call gives U_r the values that
/// it has in `model`, so that the two runs compare line by line.
pub fn decomposition_chow(
    ring: &ExpandedRing,
    variables: PaperVariables,
    equations: &[Expanded],
    model: Option<&LiteralRun>,
) -> Result<LiteralRun> {
    let shape = Shape::plain(variables.n, equations.len());
    let mut forms = Forms { ring, variables, equations, model, records: Vec::new(), kept: 0 };
    let results = match decomposition(shape, &mut forms, &mut |_: Call, _: &[&Expanded]| ()) {
        Ok(results) => Ok(results),
        Err(NoValue::Undefined(operation)) => Err(operation),
        Err(NoValue::GaveUp(error)) => return Err(error),
    };
    Ok(LiteralRun { records: forms.records, results })
}

struct Forms<'a> {
    ring: &'a ExpandedRing<'a>,
    variables: PaperVariables,
    equations: &'a [Expanded],
    model: Option<&'a LiteralRun>,
    records: Vec<Record>,
    kept: usize,
}

impl Forms<'_> {
    /// Runs a procedure on a fresh sheet. When the sets that it takes components from are empty,
    /// so are its results.
    fn record<const N: usize>(
        &mut self,
        call: Call,
        sources: &[&Expanded],
        procedure: impl FnOnce(&mut Worksheet) -> Result<[Expanded; N], NoValue>,
    ) -> Result<[Expanded; N], NoValue> {
        let index = self.records.len();
        let mut sheet = Worksheet::new(self.ring, self.variables);
        sheet.last_block = self.model.and_then(|run| run.records.get(index)?.last_block.clone());
        self.ring.renew();
        let mut outcome = match sources.iter().all(|form| form.is_constant()) {
            true => Ok([(); N].map(|()| Expanded::one())),
            false => procedure(&mut sheet),
        };
        let Worksheet { lines, last_block, .. } = sheet;
        let polynomials = lines.iter().flat_map(|line| line.value.polynomials());
        self.kept += polynomials.map(|f| f.terms().len()).sum::<usize>();
        if self.kept > MOST_KEPT {
            let why = format!("the lines so far have more than {MOST_KEPT} terms");
            outcome = Err(Error::limit(why).into());
        }
        if let Err(NoValue::GaveUp(error)) = outcome {
            return Err(refusal_at(index + 1, call, error).into());
        }
        let outputs = outcome.iter().flatten().cloned().collect();
        self.records.push(Record { lines, outputs, last_block });
        outcome
    }
}

impl Operations for Forms<'_> {
    type Set = Expanded;
    type Error = NoValue;

    fn whole_space(&mut self) -> Result<Expanded, NoValue> {
        let v = self.variables;
        let u = ExpandedMatrix::square(v.n + 1, |i, j| Expanded::variable(v.u(i, j)));
        Ok(self.ring.determinant(u)?)
    }

    fn empty(&mut self, _dimension: usize) -> Expanded {
        Expanded::one()
    }

    fn separate_hypersurface(
        &mut self,
        call: Call,
        c: &Expanded,
    ) -> Result<[Expanded; 2], NoValue> {
        let f = &self.equations[call.i];
        self.record(call, &[c], |sheet| sheet.separate_hypersurface_chow(c, call.k, f))
    }

    fn intersection(&mut self, call: Call, c: &Expanded) -> Result<Expanded, NoValue> {
        let f = &self.equations[call.i];
        let [j] =
            self.record(call, &[c], |sheet| Ok([sheet.intersection_chow(c, call.k + 1, f)?]))?;
        Ok(j)
    }

    fn union(&mut self, call: Call, c1: &Expanded, c2: &Expanded) -> Result<Expanded, NoValue> {
        let [w] = self.record(call, &[c1, c2], |sheet| Ok([sheet.union_chow(c1, c2)?]))?;
        Ok(w)
    }

    fn separate(
        &mut self,
        call: Call,
        c: &Expanded,
        w: &Expanded,
    ) -> Result<[Expanded; 2], NoValue> {
        let l = call.l.unwrap_or(self.variables.n);
        self.record(call, &[c], |sheet| {
            let [dropped, kept] = sheet.separate_chow((c, call.k), (w, l))?;
            Ok([kept, dropped])
        })
    }
}
