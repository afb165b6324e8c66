//! What one prime does to a basis.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashSet;

use super::bases::{divides_a_denominator, leading};
use super::{Bases, Element};
use crate::algebra::basis::{MonomialOrder, dimension_and_degree};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::Result;
use crate::trace::Sides;

/// The verdict, and those details that have been added.
#[derive(Clone, Debug)]
pub struct BasisAccount {
    pub order: MonomialOrder,
    pub prime: Prime,
    pub reduces: bool,
    /// Decreasing.
    pub leading: Sides<Vec<Monomial>>,
    /// Over Q with coprime integers, and modulo p monic. They may be known unasked.
    pub elements: Sides<Option<Vec<Element>>>,
    pub extents: Option<Sides<Extent>>,
    /// The least i for which the basis of the first i equations does not reduce.
    pub first_failure: Option<usize>,
    /// The search for that has found the basis to reduce at each equation up to this one.
    pub reduces_up_to: usize,
    /// Whether the prime is bad for the set of solutions. That is for the caller to add.
    pub is_bad: Option<bool>,
}

/// How large the zero set is, with multiplicities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extent {
    Empty,
    /// The degree is that of the components of the highest dimension.
    Set {
        dimension: usize,
        degree: BigUint,
    },
}

/// What can be added to an account.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Extents,
    Elements,
    FirstFailure,
}

impl Detail {
    /// The cheapest first.
    pub const ALL: [Self; 3] = [Self::Extents, Self::Elements, Self::FirstFailure];

    pub fn name(self) -> &'static str {
        match self {
            Self::Extents => "dimension and the degree",
            Self::Elements => "coefficients over Q",
            Self::FirstFailure => "first equation at which it fails",
        }
    }
}

impl BasisAccount {
    /// The leading monomials over Q that are none modulo p.
    pub fn gone(&self) -> Vec<&Monomial> {
        missing(&self.leading.rational, &self.leading.modular)
    }

    /// The leading monomials modulo p that are none over Q.
    pub fn come(&self) -> Vec<&Monomial> {
        missing(&self.leading.modular, &self.leading.rational)
    }

    /// The elements over Q whose denominators the prime divides, if that is known.
    pub fn spoilt(&self) -> Option<Vec<&Element>> {
        if self.reduces {
            return Some(Vec::new());
        }
        let elements = self.elements.rational.as_ref()?;
        Some(elements.iter().filter(|element| self.prime.divides(denominator(element))).collect())
    }
}

/// Of the monic multiple.
fn denominator(element: &Element) -> &BigInt {
    &element[0].1
}

fn missing<'a>(all: &'a [Monomial], among: &[Monomial]) -> Vec<&'a Monomial> {
    let among: FxHashSet<_> = among.iter().collect();
    all.iter().filter(|monomial| !among.contains(monomial)).collect()
}

impl Bases {
    /// The leading monomials over Q, taken for those modulo p too.
    fn presumed(&self, prime: &Prime, control: &Control) -> Result<BasisAccount> {
        let recipe = self.recipe(control)?;
        let rational: Vec<Monomial> = recipe.leading_monomials().cloned().collect();
        Ok(BasisAccount {
            order: self.order,
            prime: prime.clone(),
            reduces: true,
            leading: Sides { modular: rational.clone(), rational },
            elements: Sides::default(),
            extents: None,
            first_failure: None,
            reduces_up_to: 0,
            is_bad: None,
        })
    }

    /// With the basis modulo p, and no lift. It says that the basis reduces if the leading monomials
    /// agree, which the denominators may still refute.
    pub fn unlifted(&self, prime: &Prime, control: &Control) -> Result<BasisAccount> {
        let mut account = self.presumed(prime, control)?;
        control.stage("finding the basis modulo p");
        let modular = self.modular(prime, self.order, control)?;
        account.leading.modular = leading(&modular);
        account.elements.modular = Some(modular);
        account.reduces = account.leading.rational == account.leading.modular;
        Ok(account)
    }

    /// Holds an account that was made without a lift against the denominators.
    pub fn settle(&self, mut account: BasisAccount, control: &Control) -> Result<BasisAccount> {
        account.reduces =
            account.reduces && !divides_a_denominator(&account.prime, self.rational(control)?);
        Ok(account)
    }

    /// The verdict with the leading monomials. The basis over Q is lifted only if they leave a doubt.
    pub fn account(&self, prime: &Prime, control: &Control) -> Result<BasisAccount> {
        match self.recipe(control)?.proves(std::slice::from_ref(prime), control)?[0] {
            true => self.presumed(prime, control),
            false => self.settle(self.unlifted(prime, control)?, control),
        }
    }

    /// On failure the account holds as much as was found.
    pub fn add(
        self: &Arc<Self>,
        detail: Detail,
        account: &mut BasisAccount,
        control: &Control,
    ) -> Result<()> {
        let prime = &account.prime;
        match detail {
            Detail::Extents => account.extents = Some(self.extents(account, control)?),
            Detail::Elements => {
                if account.elements.modular.is_none() {
                    account.elements.modular = Some(self.modular(prime, self.order, control)?);
                }
                account.elements.rational = Some(self.rational(control)?.0.clone());
            }
            Detail::FirstFailure if account.reduces => {}
            Detail::FirstFailure => self.add_first_failure(account, control)?,
        }
        Ok(())
    }

    /// For a prime at which the whole fails. A later equation can mend a failure, so each is tried.
    fn add_first_failure(
        self: &Arc<Self>,
        account: &mut BasisAccount,
        control: &Control,
    ) -> Result<()> {
        for count in 1..self.equations.len() {
            if !self.up_to(count).reduces(&account.prime, &control.silent())? {
                break;
            }
            account.reduces_up_to = count;
        }
        account.first_failure = Some(account.reduces_up_to + 1);
        Ok(())
    }

    /// In lex the staircase has the right dimension, but its degree is right only for points.
    fn extents(&self, account: &BasisAccount, control: &Control) -> Result<Sides<Extent>> {
        let extent =
            |leading: &[Monomial], graded: &dyn Fn() -> Result<Vec<Monomial>>| match self
                .extent(leading.to_vec(), control)?
            {
                Extent::Set { dimension: 1.., .. } if !self.order.is_graded() => {
                    self.extent(graded()?, control)
                }
                extent => Ok(extent),
            };
        let graded = MonomialOrder::Grevlex;
        Ok(Sides {
            rational: extent(&account.leading.rational, &|| {
                let recipe = self.new_recipe(&self.equations, graded, control)?;
                Ok(recipe.leading_monomials().cloned().collect())
            })?,
            modular: extent(&account.leading.modular, &|| {
                Ok(leading(&self.modular(&account.prime, graded, control)?))
            })?,
        })
    }

    pub(super) fn extent(&self, leading: Vec<Monomial>, control: &Control) -> Result<Extent> {
        let found = dimension_and_degree(self.variables, leading, control)?;
        Ok(found.map_or(Extent::Empty, |(dimension, degree)| Extent::Set { dimension, degree }))
    }
}
