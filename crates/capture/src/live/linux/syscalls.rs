//! The calls that the evdev crate does not offer.

#![expect(unsafe_code, reason = "ioctl and poll have no safe form in std or evdev")]

use std::io;
use std::os::fd::{AsRawFd, BorrowedFd};

use crate::limits::FINGERS;

const EVDEV: u32 = b'E' as u32;

/// Stamps events with the clock that nobody can set. Call it first: it drops what is queued.
pub(super) fn use_monotonic_clock(device: BorrowedFd) -> io::Result<()> {
    const EVIOCSCLOCKID: libc::Ioctl = libc::_IOW::<libc::c_int>(EVDEV, 0xa0);
    let clock: libc::c_int = libc::CLOCK_MONOTONIC;
    // SAFETY: the kernel reads one `int` through the pointer, and `clock` outlives the call.
    check(unsafe { libc::ioctl(device.as_raw_fd(), EVIOCSCLOCKID, &raw const clock) })
}

/// The value of one `ABS_MT_*` axis in each slot. Those past the device's last are 0.
pub(super) fn slot_values(device: BorrowedFd, code: u16) -> io::Result<[i32; FINGERS]> {
    /// The kernel's `struct input_mt_request_layout`.
    #[repr(C)]
    struct Request {
        code: u32,
        values: [i32; FINGERS],
    }
    const EVIOCGMTSLOTS: libc::Ioctl = libc::_IOR::<Request>(EVDEV, 0x0a);
    let mut request = Request { code: code.into(), values: [0; FINGERS] };
    // SAFETY: the request's number carries the size of `Request`, and the kernel stays within it.
    check(unsafe { libc::ioctl(device.as_raw_fd(), EVIOCGMTSLOTS, &raw mut request) })?;
    Ok(request.values)
}

/// Sleeps until any of `files` can be read or has hung up, and says which.
pub(super) fn wait_for<const N: usize>(files: [BorrowedFd; N]) -> io::Result<[bool; N]> {
    let mut polled =
        files.map(|file| libc::pollfd { fd: file.as_raw_fd(), events: libc::POLLIN, revents: 0 });
    // SAFETY: `polled` holds exactly `N` entries, and their descriptors are borrowed for the call.
    match check(unsafe { libc::poll(polled.as_mut_ptr(), N as libc::nfds_t, -1) }) {
        Err(error) if error.kind() != io::ErrorKind::Interrupted => Err(error),
        _ => Ok(polled.map(|file| file.revents != 0)),
    }
}

fn check(status: libc::c_int) -> io::Result<()> {
    if status < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
