//! Values and reports as text, JSON and other systems' syntax.

pub mod basis;
pub mod export;
pub mod fibre;
pub mod form;
pub mod json;
pub mod outcome;
pub mod primes;
pub mod proof;
pub mod report;
pub mod screen;
pub mod smooth;
pub mod text;
pub mod words;
