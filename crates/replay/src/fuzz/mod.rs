//! How close a layout is to breaking.
