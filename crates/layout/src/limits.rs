//! Bounds on a layout file, well above real use. Those on the layout itself are in
//! [`touchtrace_dispatch_core::limits`].

/// The most bytes in a file.
pub const FILE_BYTES: usize = 256 << 20;
/// The most files in a chain of `base` keys.
pub const BASES: usize = 16;
/// The most bytes of TOML, which takes more memory to parse than the other formats.
pub const TOML_BYTES: usize = 64 << 20;
/// The deepest that XML elements nest. A storyboard takes two levels for each view.
pub const XML_DEPTH: usize = 1100;
/// The most tags in XML, closing ones included.
pub const XML_TAGS: usize = 4_000_000;
/// The most attributes of one XML element.
pub const XML_ATTRIBUTES: usize = 256;
/// The deepest that a storyboard's container views nest.
pub const EMBEDDING_DEPTH: usize = 16;
/// The most views that a storyboard's container views show, all together.
pub const EMBEDDED_VIEWS: usize = 200_000;
/// The most widgets in a snapshot of a running application.
pub const SNAPSHOT_WIDGETS: usize = 100_000;
/// The most children that a snapshot reads of one widget. A spreadsheet claims billions.
pub const SNAPSHOT_CHILDREN: usize = 5_000;
