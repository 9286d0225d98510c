//! Opening layouts.
