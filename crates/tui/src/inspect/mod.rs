//! `inspect`: steps through every decision that a layout makes about a recording.

mod draw;
mod offscreen;
mod panes;
mod position;
#[cfg(test)]
mod tests;
mod update;

use std::ops::ControlFlow;
use std::time::Duration;

use ratatui::buffer::Buffer;
use touchtrace_dispatch_core::{GestureId, Id, Micros, Point, Screen, ViewTree};
use touchtrace_replay::Source;

pub use self::offscreen::Offscreen;
use self::panes::Detail;
use self::position::Position;
use crate::Error;
use crate::canvas::{Viewport, Zoom};
use crate::scene::starting_in;
use crate::targets::Targets;
use crate::terminal::{self, App, Message};
use crate::trace::{Direction, Goal, Moment, Place};

pub(crate) const ONE_SCREEN: &str =
    "Only a storyboard or a xib has other screens, and not with --stored-frames.";
const PLAYING_TICK: Duration = Duration::from_millis(16);

/// Runs the inspector until it is quit. There must be a source.
#[doc(hidden)]
pub fn inspect(
    title: &str,
    tree: &ViewTree,
    sources: &[Source],
    next_screen: Option<NextScreen>,
) -> Result<ReadProblems, Error> {
    let mut inspector = Inspector { next_screen, ..Inspector::new(title, tree, sources, 0, None)? };
    terminal::run(&mut inspector, &crossbeam_channel::never())?.obey()?;
    Ok(inspector.problems)
}

/// Gives the layout on the next screen: its title, its tree, and the recordings laid over that.
#[doc(hidden)]
pub type NextScreen = Box<dyn FnMut() -> Result<(String, ViewTree, Vec<Source>), String>>;

/// What was found wrong with the recordings that were read to their end. Each names its file.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct ReadProblems {
    pub warnings: Vec<String>,
    pub errors: Vec<String>,
}

pub(crate) struct Inspector {
    title: String,
    position: Position,
    /// A point to hit-test in place of the current touch's.
    probe: Option<Point>,
    /// The view of which "why not this one?" is asked, until the next gesture.
    selected: Option<Id>,
    zoom: Zoom,
    detail: Detail,
    /// The first row of that pane to show.
    detail_scroll: usize,
    overlay: Option<Overlay>,
    query: String,
    problems: ReadProblems,
    /// For the bottom line, until the next key.
    trouble: Option<String>,
    viewport: Viewport,
    targets: Targets<Target>,
    next_screen: Option<NextScreen>,
}

/// What takes the keys from the screen below it.
#[derive(Clone, Debug, PartialEq)]
enum Overlay {
    Help,
    Search(String),
    Picker { filter: String, chosen: usize },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Target {
    Canvas,
    Gestures,
    Gesture(GestureId),
    Entry(Place),
    Detail(Detail),
    View(Id),
    Time(Micros),
}

impl Inspector {
    /// At a gesture of one of the sources, or at its first event.
    pub(crate) fn new(
        title: &str,
        tree: &ViewTree,
        sources: &[Source],
        recording: usize,
        gesture: Option<GestureId>,
    ) -> Result<Self, Error> {
        let mut position = Position::new(tree, sources, recording)?;
        position.jump(gesture.map_or(Goal::Event, Goal::Gesture), Direction::Forward)?;
        position.work()?;
        let mut inspector = Self {
            title: title.to_owned(),
            position,
            probe: None,
            selected: None,
            zoom: Zoom::default(),
            detail: Detail::HIT_TEST,
            detail_scroll: 0,
            overlay: None,
            query: String::new(),
            problems: ReadProblems::default(),
            trouble: sources[recording].misfit().map(|misfit| misfit.to_string()),
            viewport: Viewport::default(),
            targets: Targets::default(),
            next_screen: None,
        };
        inspector.note_problems();
        Ok(inspector)
    }

    /// Its layout is the browser's, so the screen is changed there.
    pub(crate) fn within_browser(self) -> Self {
        let refusal = || Err("Leave the inspector with q, then press s.".to_owned());
        Self { next_screen: Some(Box::new(refusal)), ..self }
    }

    /// Asks at once why this view did not get the touch.
    pub(crate) fn asking_about(self, view: Option<Id>) -> Self {
        Self { selected: view, ..self }
    }

    /// Goes to the same gesture on another version of the layout.
    pub(crate) fn reload(&mut self, tree: &ViewTree) {
        let Position { sources, recording, .. } = &self.position;
        let tree = starting_in(tree, self.position.tree.initial_scene());
        match Self::new(&self.title, &tree, sources, *recording, self.position.gesture()) {
            Ok(reloaded) => self.position = reloaded.position,
            Err(error) => self.trouble = Some(error.to_string()),
        }
    }

    /// Goes to the same gesture on the next screen.
    fn change_screen(&mut self) -> Result<(), String> {
        let next = self.next_screen.as_mut().ok_or(ONE_SCREEN)?;
        let (title, tree, sources) = next()?;
        let changed =
            Self::new(&title, &tree, &sources, self.position.recording, self.position.gesture());
        (self.position, self.title) = (changed.map_err(|error| error.to_string())?.position, title);
        Ok(())
    }

    /// The point that the panes explain, and the screen that it is tested on.
    fn subject<'a>(&self, moment: &'a Moment) -> Option<(Point, &'a Screen)> {
        let probe = self.probe.map(|point| (point, moment.dispatcher.screen()));
        probe.or_else(|| {
            moment.progress.current_touch().map(|touch| (touch.start, &*touch.landed_on))
        })
    }

    fn note_problems(&mut self) {
        let Position { trace, .. } = &self.position;
        if trace.is_indexed() {
            let path = self.position.source().path().display();
            let warnings = trace.warnings().into_iter().map(|warning| format!("{path}: {warning}"));
            let errors = Vec::from_iter(trace.described_outcome().map(ToString::to_string));
            let ReadProblems { warnings: warned, errors: failed } = &mut self.problems;
            for (known, mut found) in [(warned, Vec::from_iter(warnings)), (failed, errors)] {
                found.retain(|problem| !known.contains(problem));
                self.trouble = found.first().cloned().or(self.trouble.take());
                known.append(&mut found);
            }
        }
    }
}

impl App for Inspector {
    type News = std::convert::Infallible;

    fn update(&mut self, message: Message<Self::News>) -> ControlFlow<()> {
        let left = (self.position.recording, self.position.gesture());
        let flow = self.handle(message).unwrap_or_else(|error| {
            self.trouble = Some(error.to_string());
            ControlFlow::Continue(())
        });
        if left.1.is_some() && left != (self.position.recording, self.position.gesture()) {
            self.selected = None;
        }
        self.note_problems();
        flow
    }

    fn draw(&mut self, buffer: &mut Buffer) {
        self.draw_screen(buffer);
    }

    fn next_tick(&self) -> Option<Duration> {
        let playing = self.position.playing.map(|_| PLAYING_TICK);
        self.position.has_work().then_some(Duration::ZERO).or(playing)
    }
}
