//! Finding recordings and placing them on a layout.
