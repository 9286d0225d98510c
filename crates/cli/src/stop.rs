//! Signals that ask a command to wind up, as messages.

use std::io;

use crossbeam_channel::Receiver;

/// From now on Ctrl-C, `kill` and a closed terminal no longer end the program, but arrive here.
#[cfg(unix)]
pub(crate) fn requests() -> io::Result<Receiver<()>> {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    // Without a terminal, a hangup stays as it was set: `nohup` has it ignored.
    let hangup = io::stderr().is_terminal().then_some(SIGHUP);
    // Caught, SIGXFSZ makes a limit on file size an error that can be explained, like a full disk.
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hangup))?;
    let (sender, requests) = crossbeam_channel::bounded(1);
    std::thread::spawn(move || signals.forever().try_for_each(|_| sender.send(())));
    Ok(requests)
}

/// Ctrl-C ends the program at once. Nothing that must be wound up runs here.
#[cfg(not(unix))]
pub(crate) fn requests() -> io::Result<Receiver<()>> {
    Ok(crossbeam_channel::never())
}
