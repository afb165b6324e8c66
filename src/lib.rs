//! A debugger for primes.

mod algebra;
mod atomic;
#[doc(hidden)]
pub mod cli;
mod control;
mod decompose;
mod diagnose;
mod error;
mod geometry;
mod literal;
mod render;
mod system;
mod trace;
mod tui;
