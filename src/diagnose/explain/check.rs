//! What a reader can compute to see a reason for themselves.

use super::evidence::remainder;
use super::identity::short_combination;
use crate::algebra::sparse::Polynomial;
use crate::decompose::Op;
use crate::trace::{Change, ChangeKind, Component, Trace};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Check {
    /// A polynomial that is 0 modulo p, or has less to it there. `F2` and `G1` stand for the system's own.
    Itself(String),
    /// A polynomial whose value on the component at the step shows the prime.
    OnTheCulprit(String),
    /// The form of the result on a line.
    OnALine,
}

struct Checker<'a> {
    trace: &'a Trace,
    change: &'a Change,
}

impl Check {
    /// From the scenes of a change, so any trace has one.
    pub fn of(trace: &Trace, change: &Change) -> Self {
        let checker = Checker { trace, change };
        let check = change.step.and_then(|step| {
            let call = trace.event(step).call;
            match call.op {
                Op::SeparateHypersurface => Some(checker.birth(call.i)),
                Op::Intersection => checker.cut(call.i, call.k),
                Op::Separate => checker.fall(),
                Op::Exclude => checker.exclusion(),
                Op::Union => None,
            }
        });
        check.unwrap_or(Self::OnALine)
    }
}

impl Checker<'_> {
    fn names(&self) -> &[String] {
        &self.trace.system.variables
    }

    /// As `F2`, unless a variable has that name.
    fn named(&self, letter: char, index: usize, f: &Polynomial) -> String {
        let name = format!("{letter}{}", index + 1);
        if self.names().contains(&name) { format!("({})", f.text(self.names())) } else { name }
    }

    fn equation(&self, i: usize) -> String {
        self.named('F', i, &self.trace.system.polynomials[i])
    }

    fn culprits(&self) -> impl Iterator<Item = &Component> {
        self.change.source.components.iter().map(|share| &share.component)
    }

    fn birth(&self, i: usize) -> Check {
        let equations = &self.trace.system.polynomials;
        if self.trace.prime.divides(&equations[i].content()) {
            return Check::Itself(self.equation(i));
        }
        let is_a_point = self.culprits().any(|parent| parent.point.is_some());
        let cofactors = short_combination(equations, i, &self.trace.prime);
        let Some(cofactors) =
            cofactors.filter(|all| !is_a_point || all.iter().all(|f| f.degree() == 0))
        else {
            return Check::OnTheCulprit(self.equation(i));
        };
        let mut text = self.equation(i);
        for (j, cofactor) in cofactors.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            let is_negative = cofactor.terms()[0].1 < 0.into();
            let size = if is_negative { -cofactor } else { cofactor.clone() };
            let factor = match size.text(self.names()) {
                one if one == "1" => String::new(),
                sum if size.terms().len() > 1 => format!("({sum})*"),
                term => term + "*",
            };
            text +=
                &format!(" {} {factor}{}", if is_negative { '+' } else { '-' }, self.equation(j));
        }
        Check::Itself(text)
    }

    fn cut(&self, i: usize, dimension: usize) -> Option<Check> {
        let system = &self.trace.system;
        let prime = &self.trace.prime;
        let is_escape = self.change.kind == ChangeKind::Escaped;
        let drops = is_escape && prime.divides(&system.polynomials[i].top_form().content());
        if drops || (dimension > 0 && dimension + 1 == system.dimension()) {
            return Some(Check::Itself(self.equation(i)));
        }
        let points: Vec<_> = self.culprits().map(|it| it.point.as_ref()).collect::<Option<_>>()?;
        let has_a_pole = |x: &String| {
            x.split_once('/').and_then(|it| it.1.parse().ok()).is_some_and(|d| prime.divides(&d))
        };
        let j = match points[..] {
            [point] => point.iter().position(has_a_pole),
            [a, b, ..] if !system.is_projective => a.iter().zip(b).position(|(a, b)| a != b),
            _ => None,
        };
        Some(Check::OnTheCulprit(self.names().get(j?)?.clone()))
    }

    /// An equation of the host that does not hold on what falls onto it.
    fn fall(&self) -> Option<Check> {
        let scene = &self.change.source;
        let parsed = |component: &Component| -> Vec<_> {
            let texts = component.equations.generators.iter();
            texts.flat_map(|text| Polynomial::from_text(text, self.names())).collect()
        };
        let mut own = parsed(self.culprits().next()?);
        own.retain(|f| !f.is_zero());
        let fails = |f: &Polynomial| remainder(f, &own).is_none_or(|(rest, _)| !rest.is_zero());
        let equation =
            parsed(scene.host_over_q.as_ref().or(scene.host.as_ref())?).into_iter().find(fails)?;
        Some(Check::OnTheCulprit(equation.text(self.names())))
    }

    fn exclusion(&self) -> Option<Check> {
        let j = self.change.source.inequation?.checked_sub(1)?;
        let g = self.trace.system.nonzero.get(j)?;
        let name = self.named('G', j, g);
        Some(if self.trace.prime.divides(&g.content()) {
            Check::Itself(name)
        } else {
            Check::OnTheCulprit(name)
        })
    }
}
