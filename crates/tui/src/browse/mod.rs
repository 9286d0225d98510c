//! `browse`: what changed between two layouts, grouped by the edit to blame.

mod draw;
mod evidence;
mod panes;
mod report;
#[cfg(test)]
mod tests;
mod update;
mod watch;
mod worker;

use std::ops::ControlFlow;
use std::time::Duration;

use ratatui::buffer::Buffer;

use self::evidence::Evidence;
use self::report::{Case, Report, Topic};
pub use self::worker::{Compared, Review};
use self::worker::{News, Worker};
use crate::Error;
use crate::canvas::Zoom;
use crate::inspect::Inspector;
use crate::keys::browse::Version;
use crate::targets::Targets;
use crate::terminal::{self, App, Message};

/// The last gesture's evidence stays this long while the next is replayed, so nothing flickers.
const LINGER: Duration = Duration::from_millis(150);

/// Runs the diff browser until it is quit. There must be a review; several are listed by title.
#[doc(hidden)]
pub fn browse(reviews: Vec<Review>) -> Result<(), Error> {
    let mut browser = Browser::new(reviews)?;
    let news = browser.worker.news.clone();
    Ok(terminal::run(&mut browser, &news)?.obey()?)
}

struct Browser {
    reviews: Vec<Review>,
    review: usize,
    /// The last that could be made of this review.
    report: Option<Report>,
    topic: usize,
    case: usize,
    evidence: Option<Evidence>,
    /// Why the layouts cannot be read as they are now.
    failure: Option<String>,
    /// The headlines that the last save did away with.
    fixed: Vec<String>,
    /// For the bottom line, until the next key.
    remark: Option<String>,

    worker: Worker,
    /// The number of the job whose result is awaited.
    comparing: Option<u64>,
    retracing: Option<u64>,
    bytes_read: u64,

    enlarged: Option<Pane>,
    /// In rows, from where the pane would be by itself.
    scroll: isize,
    zoom: Zoom,
    shows_help: bool,
    /// It lies over the browser while it is open.
    inspector: Option<(Inspector, Version)>,
    targets: Targets<Target>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Pane {
    Changes,
    Reason,
    Traces,
    Screens,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Target {
    Pane(Pane),
    Review(usize),
    Topic(usize),
    Case(usize),
}

impl Browser {
    fn new(reviews: Vec<Review>) -> Result<Self, Error> {
        let mut browser = Self {
            reviews,
            review: 0,
            report: None,
            topic: 0,
            case: 0,
            evidence: None,
            failure: None,
            fixed: Vec::new(),
            remark: None,
            worker: Worker::start()?,
            comparing: None,
            retracing: None,
            bytes_read: 0,
            enlarged: None,
            scroll: 0,
            zoom: Zoom::default(),
            shows_help: false,
            inspector: None,
            targets: Targets::default(),
        };
        browser.compare();
        Ok(browser)
    }

    fn chosen(&self) -> Option<(&Report, &Topic, Case)> {
        let report = self.report.as_ref()?;
        let topic = report.topics.get(self.topic)?;
        Some((report, topic, topic.cases[self.case]))
    }
}

impl App for Browser {
    type News = News;

    fn update(&mut self, message: Message<News>) -> ControlFlow<()> {
        let message = match message {
            Message::News(news) => {
                self.hear(news);
                return ControlFlow::Continue(());
            }
            Message::Key(key) => Message::Key(key),
            Message::Mouse(mouse) => Message::Mouse(mouse),
            Message::Tick(elapsed) => Message::Tick(elapsed),
        };
        let Some((inspector, _)) = &mut self.inspector else { return self.handle(message) };
        if inspector.update(message).is_break() {
            self.inspector = None;
        }
        ControlFlow::Continue(())
    }

    fn draw(&mut self, buffer: &mut Buffer) {
        match &mut self.inspector {
            Some((inspector, _)) => inspector.draw(buffer),
            None => self.draw_screen(buffer),
        }
    }

    fn next_tick(&self) -> Option<Duration> {
        match &self.inspector {
            Some((inspector, _)) => inspector.next_tick(),
            None => (self.retracing.is_some() && self.evidence.is_some()).then_some(LINGER),
        }
    }
}
