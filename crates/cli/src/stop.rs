//! Signals that ask a command to wind up, as messages.

use std::io::{self, IsTerminal};

use crossbeam_channel::Receiver;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;

/// From now on Ctrl-C, `kill` and a closed terminal no longer end the program, but arrive here.
pub(crate) fn requests() -> io::Result<Receiver<()>> {
    // Without a terminal, a hangup stays as it was set: `nohup` has it ignored.
    let hangup = io::stderr().is_terminal().then_some(SIGHUP);
    // Caught, SIGXFSZ makes a limit on file size an error that can be explained, like a full disk.
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hangup))?;
    let (sender, requests) = crossbeam_channel::bounded(1);
    std::thread::spawn(move || signals.forever().try_for_each(|_| sender.send(())));
    Ok(requests)
}
