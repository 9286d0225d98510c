//! Bounds on a layout file, well above real use. Those on the layout itself are in
//! [`touchtrace_dispatch_core::limits`].

/// The most bytes in a file.
pub const FILE_BYTES: usize = 256 << 20;
/// The most files in a chain of `base` keys.
pub const BASES: usize = 16;
