//! The examples that the first screen offers.

use super::edit::{Edit, Unposed};
use crate::error::Result;
use crate::system::System;

pub struct Example {
    /// That of its file in `sessions/`.
    pub name: &'static str,
    text: &'static str,
    pub prime: &'static str,
    /// As on the command line.
    pub flags: &'static [&'static str],
    pub story: &'static str,
}

macro_rules! example {
    ($name:literal, $prime:literal, [$($flag:literal),*], $story:literal) => {
        Example {
            name: $name,
            text: include_str!(concat!("../../../sessions/", $name, ".ms")),
            prime: $prime,
            flags: &[$($flag),*],
            story: $story,
        }
    };
}

pub const EXAMPLES: [Example; 14] = [
    example!("swallowed", "5", [], "a point falls onto a line"),
    example!("collision", "5", [], "two points meet"),
    example!("escape", "7", [], "a point leaves for infinity"),
    example!("dimension-jump", "7", [], "two lines coincide, and their point becomes a line"),
    example!("conic-doubles", "5", [], "a parabola becomes a double line"),
    example!("same-degrees", "5", [], "one point on each side, but not the same one"),
    example!("heals", "5", [], "the runs part, and agree again: only unlucky"),
    example!("heals-then-breaks", "5", [], "the first divergence is not the one to blame"),
    example!("excluded", "5", ["--nonzero x"], "a point falls onto x = 0, which is ruled out"),
    example!("two-conics", "7", ["--projective"], "two projective conics come to touch twice"),
    example!("node", "5", ["--smooth"], "a smooth cubic gains a node"),
    example!(
        "singular-cubic",
        "2",
        ["--projective", "--smooth"],
        "an elliptic curve has bad reduction"
    ),
    example!(
        "at-infinity",
        "3",
        ["--projective", "--smooth"],
        "a curve of genus 2 gains a node at infinity"
    ),
    example!("huge-prime", "2^127-1", [], "a bad prime that no scan would reach"),
];

impl Example {
    /// Without its flags.
    pub fn system(&self) -> System {
        self.text.parse().expect("a test opens every example")
    }

    pub fn unposed(&self) -> Result<Unposed> {
        self.flags.iter().try_fold(Unposed::of(&self.system()), |unposed, flag| {
            let edit = match flag.split_once(' ') {
                Some((_, g)) => Edit::Nonzero(g.to_owned()),
                None if *flag == "--smooth" => Edit::Smooth(Some(true)),
                None => Edit::Projective(Some(true)),
            };
            Ok(unposed.edited(&edit, Default::default())?.0)
        })
    }
}
