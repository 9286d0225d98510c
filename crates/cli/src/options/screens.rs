//! The screens that a key of the terminal interface goes round.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use touchtrace_layout::ScreenSpec;

/// `None` stands for the frames as stored.
pub(crate) struct ScreenCycle {
    screens: Vec<Option<ScreenSpec>>,
    at: AtomicUsize,
}

impl ScreenCycle {
    /// Starts with the screens that were `given`, or as stored.
    pub(crate) fn new(given: &[ScreenSpec]) -> Self {
        let others = ScreenSpec::common().filter(|it| !given.contains(it)).map(Some);
        let screens = given.iter().copied().map(Some).chain([None]).chain(others).collect();
        Self { screens, at: AtomicUsize::new(0) }
    }

    pub(crate) fn current(&self) -> Option<ScreenSpec> {
        self.screens[self.at.load(Relaxed) % self.screens.len()]
    }

    /// Moves on, and says where to: `on iphone-se (375×667)`.
    pub(crate) fn advance(&self) -> String {
        self.at.fetch_add(1, Relaxed);
        self.current().map_or("as stored".to_owned(), |screen| format!("on {}", screen.label()))
    }
}
