//! The event loop. It sleeps until a key, a signal, news from a thread or a tick that was asked
//! for.

mod guard;
mod wakes;

use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, at, never, select};
use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{Event, KeyEventKind, MouseEvent};
#[cfg(unix)]
use rustix::process::{Signal, kill_current_process_group};
#[cfg(unix)]
use signal_hook::consts::SIGTSTP;
use signal_hook::low_level::emulate_default_handler;

use self::guard::Guard;
use self::wakes::Wake;
use crate::keys::Key;
use crate::theme;

/// How long messages that keep coming may put off a redraw.
const FRAME: Duration = Duration::from_millis(16);

/// A screen: its state, how messages change it, and how it looks.
pub(crate) trait App {
    /// What its threads tell it.
    type News;

    /// Breaks to quit.
    fn update(&mut self, message: Message<Self::News>) -> ControlFlow<()>;

    /// Fills the buffer. It may note where things went, for the mouse to find them.
    fn draw(&mut self, buffer: &mut Buffer);

    /// How soon it wants a [`Message::Tick`], if it wants one.
    fn next_tick(&self) -> Option<Duration> {
        None
    }
}

pub(crate) enum Message<News> {
    Key(Key),
    Mouse(MouseEvent),
    News(News),
    /// With the time since the tick was first asked for.
    Tick(Duration),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Ending {
    /// The app broke, or Ctrl-C was pressed.
    Quit,
    Signal(i32),
}

impl Ending {
    /// Ends the process as the signal would have, so that its parent sees why it ended.
    pub(crate) fn obey(self) -> io::Result<()> {
        match self {
            Self::Quit => Ok(()),
            Self::Signal(signal) => emulate_default_handler(signal),
        }
    }
}

/// Runs `app` on the terminal, which is restored however that ends.
pub(crate) fn run<A: App>(app: &mut A, news: &Receiver<A::News>) -> io::Result<Ending> {
    let mut inbox = Inbox { wakes: wakes::listen()?, news: news.clone(), ticking_since: None };
    loop {
        match inbox.serve(app, Guard::take()?)? {
            #[cfg(unix)]
            Pause::End(Ending::Signal(SIGTSTP)) => {}
            Pause::End(ending) => return Ok(ending),
            #[cfg(not(unix))]
            Pause::Suspend => {}
            #[cfg(unix)]
            Pause::Suspend => {
                if let Some(signal) = inbox.stop_the_job()? {
                    return Ok(Ending::Signal(signal));
                }
            }
        }
        // The process stops in here, until the shell continues it.
        #[cfg(unix)]
        emulate_default_handler(SIGTSTP)?;
    }
}

/// Why the terminal is given back.
enum Pause {
    End(Ending),
    /// Ctrl-Z was pressed.
    Suspend,
}

struct Inbox<News> {
    wakes: &'static Receiver<Wake>,
    news: Receiver<News>,
    ticking_since: Option<Instant>,
}

impl<News> Inbox<News> {
    fn serve(&mut self, app: &mut impl App<News = News>, mut guard: Guard) -> io::Result<Pause> {
        let colourless = theme::is_colourless();
        self.ticking_since = None;
        loop {
            guard.0.draw(|frame| {
                app.draw(frame.buffer_mut());
                if colourless {
                    theme::remove_colour(frame.buffer_mut());
                }
            })?;
            let drawn = Instant::now();
            loop {
                if let ControlFlow::Break(pause) = self.deliver(app)? {
                    return Ok(pause);
                }
                if (self.wakes.is_empty() && self.news.is_empty()) || drawn.elapsed() > FRAME {
                    break;
                }
            }
        }
    }

    /// Does what a terminal does on Ctrl-Z unless it is raw: a shell takes over only once all of a
    /// job has stopped, be it a script, `git difftool` or `cargo run`. We get the signal too, and
    /// take it here, so that it does not stop us twice. Returns another signal if that comes first.
    #[cfg(unix)]
    fn stop_the_job(&self) -> io::Result<Option<i32>> {
        kill_current_process_group(Signal::TSTP)?;
        let signal = self.wakes.iter().find_map(|wake| match wake {
            Wake::Signal(signal) => Some(signal),
            _ => None,
        });
        Ok(signal.filter(|&signal| signal != SIGTSTP))
    }

    /// Sleeps until there is a message, and hands it over.
    fn deliver(&mut self, app: &mut impl App<News = News>) -> io::Result<ControlFlow<Pause>> {
        let wait = app.next_tick();
        self.ticking_since = wait.map(|_| self.ticking_since.unwrap_or_else(Instant::now));
        let tick =
            self.ticking_since.zip(wait).map_or_else(never, |(since, wait)| at(since + wait));

        let message = select! {
            recv(self.wakes) -> wake => match wake.map_err(io::Error::other)? {
                Wake::Signal(signal) => {
                    return Ok(ControlFlow::Break(Pause::End(Ending::Signal(signal))));
                }
                Wake::Panic => return Err(io::Error::other("a background thread has panicked")),
                Wake::Terminal(event) => message_of(event?),
            },
            recv(self.news) -> news => {
                if news.is_err() {
                    self.news = never();
                }
                news.ok().map(Message::News)
            },
            recv(tick) -> _ => {
                let now = Instant::now();
                self.ticking_since.replace(now).map(|since| Message::Tick(now - since))
            },
        };
        Ok(match message {
            Some(Message::Key(Key::INTERRUPT)) => ControlFlow::Break(Pause::End(Ending::Quit)),
            Some(Message::Key(Key::SUSPEND)) => ControlFlow::Break(Pause::Suspend),
            Some(message) => app.update(message).map_break(|()| Pause::End(Ending::Quit)),
            None => ControlFlow::Continue(()),
        })
    }
}

/// A change of size needs no message: the redraw that follows every wake sees it.
fn message_of<News>(event: Event) -> Option<Message<News>> {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => Key::of(key).map(Message::Key),
        Event::Mouse(mouse) => Some(Message::Mouse(mouse)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Faulty;

    impl App for Faulty {
        type News = ();

        fn update(&mut self, _: Message<()>) -> ControlFlow<()> {
            panic!("a planted fault");
        }

        fn draw(&mut self, _: &mut Buffer) {}

        fn next_tick(&self) -> Option<Duration> {
            Some(Duration::ZERO)
        }
    }

    #[test]
    #[ignore = "needs a terminal: `cargo xtask tui-tests` runs it, and looks at what it leaves"]
    #[should_panic = "a planted fault"]
    fn an_app_panics() {
        let _ = run(&mut Faulty, &never());
    }
}
