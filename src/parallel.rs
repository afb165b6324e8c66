//! Work on all threads. Rayon's iterators are used here alone, so their generic code is compiled once.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

/// A panic on another thread is reported where it happens, so the data is taken as it is.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Calls `work` on 0, 1, …, count - 1.
pub fn for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    match count {
        1 => work(0),
        _ => (0..count).into_par_iter().for_each(work),
    }
}

/// The results in the order of the items.
pub fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    let mut slots = Vec::with_capacity(items.len());
    for item in items {
        slots.push(Mutex::new((Some(item), None)));
    }
    for_each(slots.len(), &|i| {
        let mut slot = lock(&slots[i]);
        slot.1 = slot.0.take().map(&work);
    });
    let mut results = Vec::with_capacity(slots.len());
    for slot in slots {
        if let Ok((_, Some(result))) = slot.into_inner() {
            results.push(result);
        }
    }
    results
}

/// The same, but on this thread alone unless the work is worth sharing.
pub fn map_if<T: Send, U: Send>(
    shared: bool,
    items: Vec<T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    if shared {
        return map(items, work);
    }
    let mut results = Vec::with_capacity(items.len());
    for item in items {
        results.push(work(item));
    }
    results
}

/// Runs on a worker thread, from which many small parallel steps are cheap.
pub fn on_workers<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    fn enter(job: &mut (dyn FnMut() + Send)) {
        rayon::join(job, || ());
    }
    let mut work = Some(work);
    let mut result = None;
    enter(&mut || result = work.take().map(|work| work()));
    result.expect("a job has run once `join` returns")
}

/// Two jobs that are sure to run at once, each on half as many threads as there are workers.
/// Nothing if there is only one worker. A plain `join` may leave one job waiting for the other.
pub fn abreast<T: Send>(job: &(dyn Fn(usize) -> T + Sync)) -> Option<[T; 2]> {
    let threads = Some(rayon::current_num_threads() / 2).filter(|&threads| threads > 0)?;
    let pool = || rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok();
    let pools = [pool()?, pool()?];
    let mut first = None;
    let mut second = None;
    std::thread::scope(|scope| {
        scope.spawn(|| first = Some(pools[0].install(|| job(0))));
        scope.spawn(|| second = Some(pools[1].install(|| job(1))));
    });
    Some([first?, second?])
}

/// One more thread, for light work that must not wait while other work holds every worker.
pub fn spare_pool() -> Option<rayon::ThreadPool> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().ok()
}

/// As many threads again as there are workers, for work that must not queue behind other work.
pub fn own_pool(stack: usize) -> Option<rayon::ThreadPool> {
    let threads = rayon::current_num_threads();
    rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(stack).build().ok()
}
