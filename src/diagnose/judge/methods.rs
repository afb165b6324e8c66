//! The three ways to compare the results, before anything that the question forces is excused.

use super::Outcome;
use crate::algebra::dense;
use crate::algebra::field::{AnyField, Field, PrimeField, with_field};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::Draws;
use crate::describe::ExactSlice;
use crate::diagnose::Analysis;
use crate::diagnose::glance::Glance;
use crate::diagnose::pair::{Comparison, Pair};
use crate::error::{Error, Result};
use crate::trace::{Sides, Verdict};
use crate::turns::Work;

impl Analysis {
    /// From Gröbner bases over F_p, if they can tell.
    pub(super) fn at_a_glance(&self, prime: &Prime, control: &Control) -> Result<Option<Outcome>> {
        let budget = self.budget(control);
        let runs = self.free_lineage(false, &budget)?.runs.clone();
        let rational = runs.profile.results(self.problem.shape());
        let (verdict, modular) = match self.glances.at(&runs, prime, &budget)? {
            Glance::NotBad => (None, rational.clone()),
            // What is forced is told from the balance, which takes the degrees.
            Glance::Bad(count) if self.forced(prime, &rational).is_none() => {
                let finite = |count| [vec![count], vec![0; self.system().dimension()]].concat();
                (Some(Verdict::Bad), count.map_or_else(Vec::new, finite))
            }
            Glance::Bad(_) | Glance::Unsure => return Ok(None),
        };
        Ok(Some(Outcome::new(prime, verdict, Sides { rational, modular })))
    }

    /// From runs without steps.
    pub(super) fn by_results(&self, prime: &Prime, control: &Control) -> Result<Outcome> {
        let pair = self.free_pair(prime, control)?;
        let degrees = pair.results();
        let differs = self.doubt(prime, control)?.is_none()
            && (degrees.rational != degrees.modular || !self.reduces(&pair, control)?);
        Ok(Outcome::new(prime, differs.then_some(Verdict::Bad), degrees))
    }

    /// From runs with steps. Once that over Q is known, one in a small field may show a prime good.
    pub(super) fn by_steps(&self, prime: &Prime, control: &Control) -> Result<Outcome> {
        let budget = self.budget(control);
        if let Some(runs) = self.unpaired_steps(prime)
            && Draws::new(&self.problem, prime).matches_cheaply(&runs.profile, &budget)?
        {
            let rational = runs.profile.results(self.problem.shape());
            let degrees = Sides { modular: rational.clone(), rational };
            return Ok(Outcome::new(prime, Some(Verdict::Good), degrees));
        }
        let pair = self.pair(prime, control)?;
        let verdict = Comparison::new(&pair, 0, &budget)?.verdict();
        Ok(Outcome::new(prime, Some(verdict), pair.results()))
    }

    /// Whether the result over Q reduces to the other, which has the same degrees.
    fn reduces(&self, pair: &Pair, control: &Control) -> Result<bool> {
        let settled = pair.settled_results();
        let results = pair.shape().results().into_iter().zip(0..);
        let open: Vec<_> = results
            .filter_map(|(slot, dimension)| Some((slot?, dimension)))
            .filter(|(slot, _)| !settled.contains(slot))
            .collect();
        if open.is_empty()
            || self.glances.at(&pair.rational, &pair.prime, &self.budget(control))?
                == Glance::NotBad
        {
            return Ok(true);
        }
        let by_steps = |control: &Control| {
            self.by_steps(&pair.prime, control)?.decided().map(|is_bad| !is_bad)
        };
        let by_limits = |control: &Control| {
            let budget = self.budget(control);
            if let [(slot, 0)] = open[..]
                && self.problem.nonzero.is_empty()
                && !self.problem.ambient.is_projective
                && pair.results().modular[1..].iter().all(|&degree| degree == 0)
                && let Some(slice) = pair.lineage.slice(slot, &budget)?
                && with_field!(&AnyField::new(&pair.prime), k => keeps_its_points(k.base(), &slice))
            {
                return Ok(true);
            }
            open.iter().try_fold(true, |all, &(slot, k)| Ok(all && pair.is_same(slot, k, &budget)?))
        };
        // Where nothing appears, degrees can only fall.
        let bases = &self.glances.bases;
        let is_projective = self.problem.ambient.is_projective;
        let by_torsion = |control: &Control| match bases.lacks_torsion(
            &pair.prime,
            is_projective,
            &control.silent(),
        )? {
            true => Ok(true),
            false => Err(Error::Undecided("the equations may have torsion".into())),
        };
        let mut ways: Vec<&Work<bool>> = match open.iter().all(|part| part.1 == 0) {
            true => vec![&by_limits, &by_steps],
            false => vec![&by_steps, &by_limits],
        };
        ways.insert(usize::from(!bases.is_prepared()), &by_torsion);
        self.any_way(&pair.prime, &ways, control)
    }
}

/// Whether the points of a slice over Q are known to stay finite and apart modulo p.
fn keeps_its_points<B: PrimeField>(k: &B, slice: &ExactSlice) -> bool {
    let q: Vec<_> = slice.q.iter().map(|c| k.residue(c)).collect();
    q.last().is_some_and(|lead| !k.is_zero(lead))
        && dense::gcd(k, &dense::monic(k, &q), &dense::derivative(k, &q)).len() == 1
}
