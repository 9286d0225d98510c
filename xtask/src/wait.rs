//! Waiting on a condition, so that a slow machine makes a test slow and not wrong.

use std::time::{Duration, Instant};

use anyhow::Context;

/// Only a test that is going to fail waits this long.
const PATIENCE: Duration = Duration::from_secs(90);
const LONGEST_PAUSE: Duration = Duration::from_millis(200);

/// Tries until `attempt` succeeds. When patience runs out, its last error says what was wrong.
pub(crate) fn eventually<T>(mut attempt: impl FnMut() -> anyhow::Result<T>) -> anyhow::Result<T> {
    let (start, mut pause) = (Instant::now(), Duration::from_millis(1));
    loop {
        let began = Instant::now();
        let result = attempt();
        if result.is_ok() || start.elapsed() > PATIENCE {
            return result.with_context(|| format!("after {} s", PATIENCE.as_secs()));
        }
        // Asking must not take the processor from what is being waited for.
        std::thread::sleep(pause.max(began.elapsed()));
        pause = (pause * 2).min(LONGEST_PAUSE);
    }
}
