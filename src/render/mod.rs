//! render

pub mod export;
pub mod form;
