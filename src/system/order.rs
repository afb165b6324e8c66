//! The order of monomials that an input states. Only Gröbner bases depend on it.

use std::fmt;

use super::System;
use crate::algebra::basis::MonomialOrder;
use crate::error::{Error, Result, public};
use crate::text::printable;

/// The most characters that are kept of an order that cannot be used.
const MOST_CHARACTERS: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StatedOrder {
    Known(MonomialOrder),
    /// One with weights or blocks, or a local one, as it is written.
    Other(String),
}

impl Default for StatedOrder {
    fn default() -> Self {
        Self::Known(MonomialOrder::default())
    }
}

impl StatedOrder {
    /// By its name in any system.
    pub fn named(name: &str) -> Self {
        name.parse().map_or_else(|_| Self::other(name), Self::Known)
    }

    pub fn other(written: &str) -> Self {
        Self::Other(printable(written).chars().take(MOST_CHARACTERS).collect())
    }

    /// That of consecutive blocks of variables, each with an order of its own.
    pub fn of_blocks(blocks: &[Self], written: &str) -> Self {
        let lex = Self::Known(MonomialOrder::Lex);
        match blocks {
            [] => Self::default(),
            [one @ Self::Known(_)] => one.clone(),
            _ if blocks.iter().all(|block| *block == lex) => lex,
            _ => Self::other(written),
        }
    }
}

impl fmt::Display for StatedOrder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Known(order) => order.fmt(f),
            Self::Other(written) => f.write_str(written),
        }
    }
}

impl System {
    /// The order of monomials that the input states, or that its language implies, or else grevlex.
    ///
    /// Fails with [`Error::Input`](public::Error::Input) if that has weights or blocks, or is a local order.
    pub fn order(&self) -> public::Result<MonomialOrder> {
        Ok(self.stated_order()?)
    }

    pub(crate) fn stated_order(&self) -> Result<MonomialOrder> {
        match &self.order {
            StatedOrder::Known(order) => Ok(*order),
            StatedOrder::Other(written) => Err(Error::input(format!(
                "the input has the order {written}, which like any weighted, block or local order is not \
                 supported"
            )).advise("choose grevlex, deglex or lex with --order")),
        }
    }
}
