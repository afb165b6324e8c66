//! The record of a diagnosis: events, values, and their form on disk.

mod change;
mod decode;
mod disk;
mod encode;
mod event;
mod layout;
mod migrate;
mod record;
mod schema;
mod validate;
mod value;

pub use change::{Change, ChangeKind, Scene, Share, Total, balance};
pub use disk::is_trace;
pub use event::{
    Cause, Event, Explanation, Intermediate, LineSide, Multiplicities, Port, Sides, Status,
};
pub use record::{Doubt, Engine, Limits, PrintedRun, Shortfall, Trace, Verdict};
pub use value::{Component, Details, Equations, Side, Slice, StoredForm, Value, ValueId};
