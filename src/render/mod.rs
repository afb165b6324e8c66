//! render

pub mod form;
