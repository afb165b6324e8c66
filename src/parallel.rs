//! Work on all threads.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::{Error, Result};

/// The stack of every thread that may run the engine. A worker that waits takes up other tasks on
/// top of its own, so it needs more than any one recursion does. Untouched pages cost no memory.
const ENGINE_STACK: usize = 16 << 20;

/// For a thread outside the pools that runs the engine.
pub fn engine_thread() -> thread::Builder {
    thread::Builder::new().stack_size(ENGINE_STACK)
}

/// With 0 threads, one for each core.
fn workers(threads: usize) -> ThreadPoolBuilder {
    ThreadPoolBuilder::new().num_threads(threads).stack_size(ENGINE_STACK)
}

/// Starts the workers that the whole process shares. A program that uses the library has its own.
pub fn start_workers(threads: Option<usize>) -> Result<()> {
    let started = workers(threads.unwrap_or(0)).build_global();
    started.map_err(|cause| {
        let count = threads.map_or_else(|| "the".to_owned(), |threads| threads.to_string());
        Error::limit(format!("cannot start {count} threads: {cause}"))
    })
}

/// A panic on another thread is reported where it happens, so the data is taken as it is.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The results in the order of the items.
pub fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    map_if(items.len() > 1, items, work)
}

/// The same, but on this thread alone unless the work is worth sharing.
pub fn map_if<T: Send, U: Send>(
    shared: bool,
    items: Vec<T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    match shared {
        true => items.into_par_iter().map(&work).collect(),
        false => items.into_iter().map(work).collect(),
    }
}

/// Runs on a worker thread, from which many small parallel steps are cheap.
pub fn on_workers<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::scope(|_| work())
}

/// Two jobs that are sure to run at once, each on half as many threads as there are workers.
/// Nothing if there is only one worker. A plain `join` may leave one job waiting for the other.
pub fn abreast<T: Send>(job: &(dyn Fn(usize) -> T + Sync)) -> Option<[T; 2]> {
    let threads = Some(rayon::current_num_threads() / 2).filter(|&threads| threads > 0)?;
    let pool = || workers(threads).build().ok();
    let pools = [pool()?, pool()?];
    let mut first = None;
    let mut second = None;
    thread::scope(|scope| {
        scope.spawn(|| first = Some(pools[0].install(|| job(0))));
        scope.spawn(|| second = Some(pools[1].install(|| job(1))));
    });
    Some([first?, second?])
}

/// One more thread, for light work that must not wait while other work holds every worker.
pub fn spare_pool() -> Option<ThreadPool> {
    workers(1).build().ok()
}

/// As many threads again as there are workers, for work that must not queue behind other work.
pub fn own_pool() -> Option<ThreadPool> {
    workers(rayon::current_num_threads()).build().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Takes 64 KiB of stack a level.
    fn descend(levels: usize) -> usize {
        let frame = std::hint::black_box([1u8; 1 << 16]);
        if levels == 0 { 0 } else { descend(levels - 1) + usize::from(frame[levels]) }
    }

    #[test]
    fn threads_that_run_the_engine_have_more_stack_than_a_default_one() {
        let deep = || descend(64);
        assert_eq!(own_pool().unwrap().install(deep), 64);
        assert_eq!(spare_pool().unwrap().install(deep), 64);
        assert_eq!(engine_thread().spawn(deep).unwrap().join().unwrap(), 64);
        assert_eq!(workers(2).build().unwrap().install(|| abreast(&|_| deep())), Some([64; 2]));
    }
}
