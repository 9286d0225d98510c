//! Real devices, through evdev and uinput.

mod feed;
mod listing;
mod player;
mod privacy;
mod syscalls;
mod touchscreen;
mod virtual_device;

pub use self::feed::Feed;
pub use self::listing::nodes;
pub use self::player::Player;
use super::Error;

/// Whether this build can read and play to devices.
pub fn supported() -> Result<(), Error> {
    Ok(())
}
