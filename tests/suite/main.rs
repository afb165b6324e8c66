//! The tests that drive the built program and the public library, in one binary.

mod commands;
mod corpus;
mod exact;
mod explanations;
mod faults;
mod laws;
mod support;
mod traces;
