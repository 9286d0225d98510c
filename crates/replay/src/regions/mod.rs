//! The areas of the screen whose target differs between two layouts.
