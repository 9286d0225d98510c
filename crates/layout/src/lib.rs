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

mod auto_layout;
mod document;
mod edits;
mod formats;
mod parsed;
mod repository;
mod schema;
mod screens;
#[cfg(all(feature = "linux", target_os = "linux"))]
#[doc(hidden)]
pub mod snapshot;
mod source;

pub use crate::document::Document;
pub use crate::formats::Format;
pub use crate::formats::toml::to_toml;
pub use crate::parsed::assumption::{Assumption, Instance};
pub use crate::parsed::options::Options;
pub use crate::source::Place;
pub use crate::source::error::LayoutError;
#[doc(hidden)]
pub use crate::{
    auto_layout::scene::Placing,
    document::patch::{Patch, Patched},
    edits::{
        Edit, Excerpt, Excerpts, Focus, apply, document_edits, edits, unsolved_constraint_edits,
    },
    formats::dump::shared_ids,
    parsed::markup::{Markup, Unattached},
    parsed::{assumption::Assumed, identity::Identity, options::Needed},
    repository::{Changes, Earlier, find_layouts},
    screens::{Projects, SafeArea, ScreenSpec, SizeClasses},
    source::spelling::{is_xcode_id, steers_terminals, without_package},
    source::{Quote, TextFile, nearest::nearest, read_bytes},
};
