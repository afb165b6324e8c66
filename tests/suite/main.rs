//! The tests that drive the built program and the public library, in one binary.

mod bases;
mod changes;
mod commands;
mod components;
mod corpus;
#[cfg(unix)]
mod debugger;
mod exact;
mod explanations;
mod faults;
mod fibres;
mod laws;
#[cfg(target_os = "linux")]
mod limits;
mod lists;
mod models;
mod partial;
mod printed;
mod proofs;
#[cfg(unix)]
mod pty;
mod questions;
mod readers;
mod reasons;
mod results;
mod sessions;
mod support;
mod traces;
