//! One system under the printed procedures.

use num_bigint::BigInt;
use num_traits::One;

use super::position::CoordinateChange;
use super::reach::{check_reach, refusal};
use super::run::{LiteralRun, Record, decomposition_chow};
use super::variables::PaperVariables;
use crate::algebra::chow::{ChowForm, straighten_modulo};
use crate::algebra::expanded::{Expanded, ExpandedRing};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::decompose::{Op, Shape};
use crate::error::{Error, Result};
use crate::system::System;

/// A system in general position, with its run over Q.
pub struct PrintedEngine<'a> {
    pub variables: PaperVariables,
    pub coordinates: CoordinateChange,
    pub rational: LiteralRun,
    /// In the new coordinates.
    equations: Vec<Expanded>,
    control: &'a Control,
}

impl<'a> PrintedEngine<'a> {
    /// Out of normal position the procedures still give Chow forms over Q, only not normalised
    /// ones. So a first run in the user's coordinates tells whether B is needed, and which will do.
    pub fn new(system: &System, control: &'a Control) -> Result<Self> {
        check_reach(system)?;
        control.stage("running the printed procedures over Q");
        let v = PaperVariables { n: system.variables.len() };
        let ring = ExpandedRing::new(None, control);
        let rename = |(monomial, c): &(Monomial, BigInt)| {
            (Monomial::from_powers(monomial.powers().map(|(j, e)| (v.x(j + 1), e))), c.clone())
        };
        let convert = |f: &Polynomial| ring.fraction(f.terms().iter().map(rename), &BigInt::one());
        let mut equations: Vec<_> = system.polynomials.iter().map(convert).collect();
        let mut rational = decomposition_chow(&ring, v, &equations, None)?;

        let calls = Shape::plain(v.n, equations.len()).calls();
        let unions = calls.zip(&rational.records).filter(|(call, _)| call.op == Op::Union);
        let forms: Vec<_> = unions.flat_map(|(_, record)| &record.outputs).collect();
        let change = |error| refusal("the change of coordinates", error);
        let coordinates = CoordinateChange::search(&ring, v, &forms).map_err(change)?;
        if !coordinates.is_unchanged() {
            let moved = equations.iter().map(|f| coordinates.equation(&ring, f));
            equations = moved.collect::<Result<_>>().map_err(change)?;
            drop(rational);
            rational = decomposition_chow(&ring, v, &equations, None)?;
        }
        Ok(Self { variables: v, coordinates, rational, equations, control })
    }

    /// The run over F_p. If p forced other values of U_r on it, the run over Q takes them too.
    pub fn modulo(&mut self, prime: &Prime) -> Result<LiteralRun> {
        self.control.stage("running the printed procedures modulo p");
        let v = self.variables;
        let ring = ExpandedRing::new(Some(prime), self.control);
        let reduced: Vec<_> = self.equations.iter().filter_map(|f| ring.image(f)).collect();
        let modular = decomposition_chow(&ring, v, &reduced, Some(&self.rational))?;
        let forced = |(a, b): (&Record, &Record)| {
            a.last_block.as_ref().zip(b.last_block.as_ref()).is_some_and(|(a, b)| a != b)
        };
        if self.rational.records.iter().zip(&modular.records).any(forced) {
            let ring = ExpandedRing::new(None, self.control);
            self.rational.records.clear();
            self.rational = decomposition_chow(&ring, v, &self.equations, Some(&modular))?;
        }
        Ok(modular)
    }

    /// The final forms over Q in the user's coordinates, with nothing for an empty part.
    pub fn forms(&self) -> Result<Vec<Option<ChowForm>>> {
        let undefined = |operation: &_| Error::Undecided(format!("the run over Q met {operation}"));
        let results = self.rational.results.as_ref().map_err(undefined)?;
        let part = |(r, form): (usize, &Expanded)| {
            (!form.is_constant()).then(|| self.in_brackets(form, r, None)).transpose()
        };
        results.iter().enumerate().map(part).collect()
    }

    /// The form of a set of dimension r in the user's coordinates, over F_p or over Q.
    pub fn in_brackets(
        &self,
        form: &Expanded,
        r: usize,
        prime: Option<&Prime>,
    ) -> Result<ChowForm> {
        let chart = self.chart(form, r, prime).map_err(|error| refusal("the result", error))?;
        let n = self.variables.n;
        let degree = self.variables.degree(form);
        straighten_modulo(n, r, degree, &chart, prime, self.control)
    }

    /// The form in the user's coordinates at U = [I | A], in the entries of A by rows. It is
    /// primitive, or with a prime monic.
    pub(super) fn chart(
        &self,
        form: &Expanded,
        r: usize,
        prime: Option<&Prime>,
    ) -> Result<Polynomial> {
        let v = self.variables;
        let ring = ExpandedRing::new(prime, self.control);
        let entry = |i: usize, j: usize| match j.checked_sub(r + 1) {
            Some(column) => Expanded::variable(i * (v.n - r) + column),
            None => ring.constant(i == j),
        };
        let values = (0..=r).flat_map(|i| (0..=v.n).map(move |j| (v.u(i, j), entry(i, j))));
        let chart = ring.substitute(&self.coordinates.restore(&ring, form)?, values)?;
        Ok(Polynomial::from_terms(ring.monic(&chart).terms().iter().cloned()))
    }
}
