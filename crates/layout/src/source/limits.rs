//! Bounds on a layout file, well above real use. Those on the layout itself are in
//! [`touchtrace_dispatch_core::limits`].

/// The most bytes in a file.
pub(crate) const FILE_BYTES: usize = 256 << 20;
/// The most files in a chain of `base` keys.
pub(crate) const BASES: usize = 16;
/// The most bytes of TOML, which takes more memory to parse than the other formats.
pub(crate) const TOML_BYTES: usize = 64 << 20;
/// The deepest that XML elements nest. A storyboard takes two levels for each view.
pub(crate) const XML_DEPTH: usize = 1100;
/// The most tags in XML, closing ones included.
pub(crate) const XML_TAGS: usize = 4_000_000;
/// The most attributes of one XML element.
pub(crate) const XML_ATTRIBUTES: usize = 256;
/// The deepest that a storyboard's container views nest.
pub(crate) const EMBEDDING_DEPTH: usize = 16;
/// The most views that a storyboard's container views show, all together.
pub(crate) const EMBEDDED_VIEWS: usize = 200_000;
/// The most widgets in a snapshot of a running application.
#[cfg(all(feature = "linux", target_os = "linux"))]
pub(crate) const SNAPSHOT_WIDGETS: usize = 100_000;
/// The most children that a snapshot reads of one widget. A spreadsheet claims billions.
#[cfg(all(feature = "linux", target_os = "linux"))]
pub(crate) const SNAPSHOT_CHILDREN: usize = 5_000;
/// The most constraints in a scene that is solved.
pub(crate) const CONSTRAINTS: usize = 10_000;
/// The longest that solving one scene may take.
pub(crate) const SOLVING_TIME: std::time::Duration = std::time::Duration::from_secs(10);
/// The largest constant of a constraint, in points.
pub(crate) const CONSTANT: f64 = 1e6;
/// The largest multiplier of a constraint. Its inverse is the smallest but for 0.
pub(crate) const MULTIPLIER: f64 = 1e4;
/// The longest side of a screen, in points.
pub(crate) const SCREEN_SIDE: f64 = 20_000.0;
