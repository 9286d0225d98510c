//! Bounds on a layout and on a hand, well above real use.

/// The most views in a layout.
pub const VIEWS: usize = 1_000_000;
/// The most views above a view. It also bounds the hit-test's recursion.
pub const DEPTH: usize = 512;
/// The most recognizers in a layout.
pub const RECOGNIZERS: usize = 100_000;
/// The most recognizers on one view and its ancestors, which all compete for each touch.
pub const RECOGNIZERS_PER_TOUCH: usize = 512;
/// The most touches that are down or held back at once.
pub const TOUCHES: usize = 128;
/// The most scenes that `back` remembers.
pub const SCENE_HISTORY: usize = 64;
