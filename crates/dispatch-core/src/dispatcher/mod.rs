//! The engine: frames in, decisions out.
//!
//! Each event takes one road (G3): recognizers see it, the arbiter settles who wins, actions fire,
//! views hear of their touches, and effects change the screen.

mod actions;
mod arbiter;
mod chain;
mod changes;
mod control;
mod delivery;
mod estimates;
mod fingers;
mod focus;
mod gestures;
mod hover;
mod landing;
mod recognition;
mod run;
mod scroll;
mod selection;
mod state;
mod veto;

use kurbo::Point;

use self::run::Run;
use self::state::{History, Ongoing};
use crate::screen::ScreenState;
use crate::{Finger, Id, Input, Micros, Screen, Sink, TouchId, ViewTree};

/// Dispatches touches to one view tree. A clone goes on independently from the same moment.
#[derive(Clone, Debug)]
pub struct Dispatcher {
    screen: Screen,
    history: History,
    ongoing: Ongoing,
}

impl Dispatcher {
    /// At time zero, before any touch.
    pub fn new(tree: &ViewTree) -> Self {
        Self::on(Screen::new(tree))
    }

    /// At time zero, on a screen in any state.
    #[doc(hidden)]
    pub fn on(screen: Screen) -> Self {
        Self { screen, history: History::default(), ongoing: Ongoing::default() }
    }

    /// Fires the timers that are due by `time`, then dispatches what happened at once at `time`.
    ///
    /// Time never goes back: an earlier one counts as the present.
    pub fn frame(&mut self, time: Micros, inputs: &[Input], sink: &mut impl Sink) {
        let mut run = self.run(sink);
        run.advance(time);
        run.dispatch(inputs);
    }

    /// Dispatches a frame for each point of a `path` along which one finger moves.
    #[doc(hidden)]
    pub fn moves(
        &mut self,
        finger: Finger,
        path: impl Iterator<Item = (Micros, Point)>,
        sink: &mut impl Sink,
    ) {
        self.run(sink).move_along(finger, path);
    }

    /// Lets time pass with no input. A gap of hours costs the same as one of a second.
    pub fn advance(&mut self, time: Micros, sink: &mut impl Sink) {
        self.run(sink).advance(time);
    }

    /// Ends the recording: cancels the fingers that are still down and lets the timers run out.
    pub fn finish(&mut self, sink: &mut impl Sink) {
        self.run(sink).finish();
    }

    /// The screen as it is now.
    pub fn screen(&self) -> &Screen {
        &self.screen
    }

    /// Goes on with a screen that was [scrolled](Screen::reveal) meanwhile.
    #[doc(hidden)]
    pub fn show(&mut self, screen: Screen) {
        self.screen = screen;
    }

    /// The time of the last frame or timer.
    pub fn now(&self) -> Micros {
        self.history.now
    }

    /// When something will next happen if no input comes.
    pub fn next_timer(&self) -> Option<Micros> {
        self.ongoing.next_timer()
    }

    /// Whether a scroll view is still moving, so that the screen changes as time advances.
    #[doc(hidden)]
    pub fn is_decelerating(&self) -> bool {
        !self.ongoing.decelerations.is_empty()
    }

    /// The fingers that are down, in order of landing.
    #[doc(hidden)]
    pub fn contacts(&self) -> impl Iterator<Item = Contact> {
        let tree = &*self.screen.tree.0;
        self.ongoing.touches.iter().filter(|touch| touch.down).map(|touch| Contact {
            touch: touch.id,
            start: touch.start,
            at: touch.at,
            view: touch.view.map(|view| tree[view].id),
            highlights: touch.highlighted().map(|view| tree[view].id),
        })
    }

    /// All that the future depends on, if no gesture is under way.
    #[doc(hidden)]
    pub fn rest(&self) -> Option<RestState> {
        let rest = || RestState { screen: self.screen.state.clone(), history: self.history };
        self.ongoing.is_empty().then(rest)
    }

    /// Goes on from a rest, also from one that was reached on another version of the layout.
    ///
    /// The scene, first responder and key window are the rest's, not the tree's initial ones.
    #[doc(hidden)]
    pub fn resume(tree: &ViewTree, rest: &RestState) -> Self {
        let mut state = rest.screen.clone();
        state.size = tree.0.size_in(state.scene);
        Self { history: rest.history, ..Self::on(Screen { tree: tree.clone(), state }) }
    }

    #[inline]
    fn run<'a, S: Sink>(&'a mut self, sink: &'a mut S) -> Run<'a, S> {
        let Self { screen: Screen { tree, state }, history, ongoing } = self;
        Run { tree: &tree.0, screen: state, history, ongoing, sink }
    }
}

/// A finger that is down.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    pub touch: TouchId,
    pub start: Point,
    pub at: Point,
    pub view: Option<Id>,
    /// The control or cell that is lit under it.
    pub highlights: Option<Id>,
}

/// A dispatcher between gestures. Two that rest equal treat the same input alike, but for what
/// differs in their layouts.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub struct RestState {
    screen: ScreenState,
    history: History,
}

impl RestState {
    /// What it shows of a layout.
    pub fn screen(&self, tree: &ViewTree) -> Screen {
        Dispatcher::resume(tree, self).screen
    }

    /// Whether the scene, the focus, offsets, values and what effects have changed are the same.
    pub fn same_screen(&self, other: &Self) -> bool {
        self.screen == other.screen
    }
}
