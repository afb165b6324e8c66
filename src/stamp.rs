//! What every JSON result says of the run that made it.

use serde::Serialize;

/// An object with the fields `version` and `seed` after its own.
pub fn stamped<T: Serialize>(result: T, seed: u64) -> impl Serialize {
    #[derive(Serialize)]
    struct Stamped<T> {
        #[serde(flatten)]
        result: T,
        version: &'static str,
        seed: u64,
    }
    Stamped { result, version: env!("CARGO_PKG_VERSION"), seed }
}
