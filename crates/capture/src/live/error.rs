//! Why a device cannot be recorded or played to.

use std::io;
use std::path::PathBuf;

use crate::DeviceKind;

/// What to do about a touchscreen that may not be opened.
pub const HOW_TO_GET_ACCESS: &str = "\
This opens touchscreens, and nothing else, to whoever is logged in at the machine:
    touchtrace devices --udev-rule | sudo tee /etc/udev/rules.d/70-touchtrace.rules
    sudo udevadm control --reload && sudo udevadm trigger --subsystem-match=input
Or run the command with sudo. Joining the `input` group works too, but opens every keyboard.";

const WITHOUT_LINUX: &str = if cfg!(target_os = "linux") {
    "this touchtrace was built without its `linux` feature, which reads and plays to devices; \
     install it again with its default features"
} else {
    "reading and playing to devices needs Linux's evdev and uinput, which this system lacks"
};

const WITHOUT_A_TOUCHSCREEN: &str =
    "`touchtrace record --layout LAYOUT --mouse -o FILE` records without a touchscreen";

/// Why a device cannot be recorded or played to. Its text says what to do.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// This is not Linux, or the `linux` feature is off.
    #[error("{WITHOUT_LINUX}\n{WITHOUT_A_TOUCHSCREEN}")]
    Unsupported,
    /// There is nothing to choose unasked.
    #[error("no touchscreen was found\n{WITHOUT_A_TOUCHSCREEN}")]
    NoTouchscreen,
    /// There is a pen, which is never chosen unasked.
    #[error("no touchscreen was found; to record the pen, give --device {}", .0.display())]
    OnlyAPen(PathBuf),
    /// Nothing has this path or name.
    #[error("no device has the path or name \"{0}\"; `touchtrace devices` lists those there are")]
    NoSuchDevice(String),
    /// The file does not answer as evdev does.
    #[error("{}: not an input device; `touchtrace devices` lists those there are", .0.display())]
    NotADevice(PathBuf),
    /// The device does not touch a screen.
    #[error("{}: this is a {kind}, not a touchscreen{}", path.display(), refusal(*kind))]
    NotATouchscreen {
        /// Its node.
        path: PathBuf,
        /// What it is.
        kind: DeviceKind,
    },
    /// The device may not be read.
    #[error("{}: permission denied\n{HOW_TO_GET_ACCESS}", .0.display())]
    Denied(PathBuf),
    /// Another program has the device to itself.
    #[error("{}: another program has grabbed this device and gets all its events; close that program", .0.display())]
    Grabbed(PathBuf),
    /// No virtual device can be made.
    #[error("/dev/uinput: {0}{advice}", advice = uinput_advice(.0))]
    Uinput(io::Error),
    /// The archive could not be written to its end.
    #[error("{}: {error}\nrecording has stopped; all but its last second can be read", path.display())]
    CutShort {
        /// The archive.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// The system refused something else.
    #[error("{}: {error}", path.display())]
    Io {
        /// The device or file.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// A recording cannot be read, or an archive cannot be created.
    #[error(transparent)]
    Recording(#[from] crate::Error),
}

fn refusal(kind: DeviceKind) -> &'static str {
    match kind {
        DeviceKind::Keyboard => "; keyboards are never recorded",
        _ => "; `touchtrace devices` lists what can be recorded",
    }
}

fn uinput_advice(error: &io::Error) -> &'static str {
    match error.kind() {
        io::ErrorKind::NotFound => "\nload its module with `sudo modprobe uinput`",
        io::ErrorKind::PermissionDenied => {
            "\nrun the command with sudo; no rule opens uinput to you, since it can also type"
        }
        _ => "",
    }
}
