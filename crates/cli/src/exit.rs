//! How a command ends.

/// How a command ended. The numbers are the process's exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Done = 0,
    Differs = 1,
    /// The command has already said what went wrong.
    Error = 2,
}
