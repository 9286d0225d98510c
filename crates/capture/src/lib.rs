//! Touchscreens, recording formats and archives, decoded to frames of touches.
