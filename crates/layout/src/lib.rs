//! Layout files, storyboards and view dumps as touchtrace view trees.
//!
//! A [`Document`] is a layout read from TOML, a storyboard or xib, or a dump of a running screen.
//! Content decides the format. It remembers where each item was written, and what had to be
//! assumed.
//!
//! ```
//! use touchtrace_layout::Document;
//!
//! let toml = r#"
//! size = [390, 844]
//!
//! [[view]]
//! id = "close"
//! kind = "button"
//! frame = [330, 50, 44, 44]
//! "#;
//! let document = Document::parse("sheet.toml", toml.as_bytes())?;
//!
//! assert_eq!(document.layout().views[0].id, "close");
//! assert_eq!(document.place("close".into(), "frame").unwrap().to_string(), "sheet.toml:7");
//! # Ok::<(), touchtrace_layout::LayoutError>(())
//! ```

mod assumption;
mod auto_layout;
mod constraints;
mod copies;
mod document;
mod draft;
mod dump;
mod edits;
mod error;
mod fault;
mod formats;
mod ids;
mod limits;
mod markup;
mod nearest;
mod options;
mod origins;
mod patch;
mod references;
mod repository;
mod scenes;
mod schema;
mod screens;
#[cfg(all(feature = "linux", target_os = "linux"))]
#[doc(hidden)]
pub mod snapshot;
mod source;

#[doc(hidden)]
pub use crate::assumption::Assumed;
pub use crate::assumption::{Assumption, Instance};
#[doc(hidden)]
pub use crate::constraints::Placing;
pub use crate::document::Document;
#[doc(hidden)]
pub use crate::edits::{
    Edit, Excerpt, Excerpts, Focus, apply, document_edits, edits, unsolved_constraint_edits,
};
pub use crate::error::LayoutError;
pub use crate::formats::Format;
pub use crate::formats::toml::to_toml;
#[doc(hidden)]
pub use crate::nearest::nearest;
#[doc(hidden)]
pub use crate::options::Needed;
pub use crate::options::Options;
#[doc(hidden)]
pub use crate::screens::{Projects, SafeArea, ScreenSpec, SizeClasses};
pub use crate::source::Place;
#[doc(hidden)]
pub use crate::source::TextFile;
#[doc(hidden)]
pub use crate::{
    dump::{Identity, shared_ids},
    markup::{Markup, Unattached},
    patch::{Patch, Patched},
    repository::{Changes, Earlier, find_layouts},
    source::{Quote, read_bytes},
};
