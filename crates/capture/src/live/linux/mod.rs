//! Real devices, through evdev and uinput.

mod feed;
mod listing;
mod player;
mod privacy;
mod stand_in;
mod syscalls;
mod touchscreen;

pub use self::feed::Feed;
pub use self::listing::nodes;
pub use self::player::Player;
use super::Error;

/// Whether this build can read and play to devices.
pub fn supported() -> Result<(), Error> {
    Ok(())
}
