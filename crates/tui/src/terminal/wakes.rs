//! All that can wake a sleeping interface from outside, gathered on one channel.

use std::sync::OnceLock;
use std::{io, panic, thread};

use crossbeam_channel::{Receiver, Sender};
use ratatui::crossterm::event::{self, Event};

use super::guard;

pub(super) enum Wake {
    Terminal(io::Result<Event>),
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix sends them"))]
    Signal(i32),
    /// Some thread has panicked, and the terminal is already given back.
    Panic,
}

/// Starts listening on first use. A blocked read of the terminal cannot be called off, so the
/// listeners last as long as the process.
pub(super) fn listen() -> io::Result<&'static Receiver<Wake>> {
    static WAKES: OnceLock<Receiver<Wake>> = OnceLock::new();
    if let Some(wakes) = WAKES.get() {
        return Ok(wakes);
    }
    let (sender, wakes) = crossbeam_channel::unbounded();
    #[cfg(unix)]
    forward_signals(sender.clone())?;
    forward_panics(sender.clone());
    thread::spawn(move || {
        loop {
            let event = event::read();
            let broken = event.is_err();
            if sender.send(Wake::Terminal(event)).is_err() || broken {
                break;
            }
        }
    });
    Ok(WAKES.get_or_init(|| wakes))
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Wake>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;

    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    thread::spawn(move || signals.forever().try_for_each(|it| sender.send(Wake::Signal(it))));
    Ok(())
}

/// The message of a panic would vanish with the alternate screen, so that goes first.
fn forward_panics(sender: Sender<Wake>) {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        guard::give_back();
        report(panic);
        let _ = sender.send(Wake::Panic);
    }));
}
