//! Real devices: listing, recording and playing.
