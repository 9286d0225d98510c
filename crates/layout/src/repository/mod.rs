//! The layouts in a repository, and what each was in an earlier revision.

mod history;
mod walk;

pub use self::history::{Changes, Earlier};
pub use self::walk::find_layouts;
