//! The report of a fuzz run.
