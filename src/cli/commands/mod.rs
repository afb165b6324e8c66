//! One file a command.

pub mod basis;
pub mod bounds;
pub mod completions;
pub mod debug;
pub mod decompose;
pub mod diagnose;
pub mod manual;
pub mod primes;
pub mod prove;
pub mod reduction;
pub mod replay;
pub mod show;
pub mod trace;
