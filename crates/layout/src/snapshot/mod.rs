//! The layout of a running Linux application, over AT-SPI.
