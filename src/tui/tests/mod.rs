//! The debugger, driven without a terminal.
