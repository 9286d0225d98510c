//! Opening one recording.
