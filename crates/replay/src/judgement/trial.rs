//! A made-up gesture on something that can be touched, and what comes of it.

use touchtrace_dispatch_core::{
    Dispatcher, Event, Id, Name, Point, Reason, RecognizerKind, RecognizerState, Record, Screen,
    Sink, ViewKind, ViewTree,
};

use super::{Reach, gestures};
use crate::{Gesture, InputFrames, Outcomes, scene_of};

/// A control, a cell or a recognizer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Target {
    pub(crate) id: Id,
    /// Itself, or the recognizer's view.
    pub(crate) view: Id,
    pub(crate) scene: Option<Id>,
}

impl Target {
    pub(crate) fn all(tree: &ViewTree) -> impl Iterator<Item = Self> {
        let layout = tree.layout();
        let views =
            layout.views.iter().filter(|it| it.kind.is_control() || it.kind == ViewKind::Cell);
        let recognizers = layout.recognizers.iter().map(|it| (it.id, it.view));
        views
            .map(|it| (it.id, it.id))
            .chain(recognizers)
            .map(|(id, view)| Self::new(tree, id, view))
    }

    pub(crate) fn new(tree: &ViewTree, id: Id, view: Id) -> Self {
        Self { id, view, scene: scene_of(tree, view).or(tree.initial_scene()) }
    }

    /// The same one in another version of the layout, if that has it.
    pub(crate) fn within(self, tree: &ViewTree) -> Option<Self> {
        let view = if self.is_recognizer() {
            tree.recognizer(self.id)?.view
        } else {
            tree.view(self.id)?.id
        };
        Some(Self::new(tree, self.id, view))
    }

    /// Its scene, before any touch.
    pub(crate) fn screen(self, tree: &ViewTree) -> Screen {
        Screen::showing(tree, self.scene)
    }

    pub(crate) fn is_recognizer(self) -> bool {
        self.id != self.view
    }

    /// On whatever event.
    pub(crate) fn actions(self, tree: &ViewTree) -> Vec<Name> {
        match tree.view(self.id).map(|view| &view.control) {
            Some(control) => {
                let others = control.actions.iter().map(|&(_, action)| action);
                control.primary_actions.iter().copied().chain(others).collect()
            }
            None => tree.recognizer(self.id).map(|it| it.actions.clone()).unwrap_or_default(),
        }
    }
}

/// A target, tried as if it were shown and enabled, since code will do that.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub(crate) reach: Reach,
    /// The hidden views that had to be shown.
    pub(crate) shown: Vec<Id>,
    /// The decision by which a gesture that reaches it comes to nothing.
    pub(crate) refusal: Option<Event>,
}

impl Trial {
    pub(crate) fn of(tree: &ViewTree, target: Target) -> Option<Self> {
        let mut screen = target.screen(tree);
        let shown = screen.unhide(target.view);
        let reach = Reach::of(&screen, target.view)?;
        let refusal = reach.spot.and_then(|at| refusal(&reach.screen, target, at));
        Some(Self { reach, shown, refusal })
    }

    /// What the target's first gesture does `at` a point.
    pub(crate) fn gesture(&self, target: Target, at: Point) -> Option<Gesture> {
        let screen = &self.reach.screen;
        let clip =
            suiting(screen, target, at).into_iter().next().unwrap_or_else(|| gestures::tap(at));
        let mut outcomes = Outcomes::default();
        play(screen, &clip, &mut outcomes);
        outcomes.drain().last()
    }

    pub(crate) fn works(&self) -> bool {
        !self.reach.is_dead() && self.refusal.is_none()
    }
}

/// Where a slider's knob is, and whether a recognizer takes a text field's tap, is only assumed.
fn suiting(screen: &Screen, target: Target, at: Point) -> Vec<InputFrames> {
    match (screen.tree().recognizer(target.id), screen.tree().view(target.id).map(|it| it.kind)) {
        (Some(it), _) if !it.enabled || it.kind == RecognizerKind::EdgePan => Vec::new(),
        (Some(recognizer), _) => gestures::suiting(recognizer, at, screen.size()),
        (_, Some(ViewKind::Slider | ViewKind::TextField)) => Vec::new(),
        _ => vec![gestures::tap(at)],
    }
}

/// The decision by which a tap that hits `view`, or something inside it, comes to nothing for it.
pub fn refusal_of_tap(screen: &Screen, view: Id, at: Point) -> Option<Event> {
    let events = events_of(screen, &gestures::tap(at));
    let succeeds = |event| {
        is_success(event, view)
            || screen
                .tree()
                .layout()
                .recognizers
                .iter()
                .any(|it| it.view == view && is_success(event, it.id))
    };
    let is_declined =
        |event: &Event| matches!(*event, Event::Decline { subject, .. } if subject == view);
    if events.iter().copied().any(succeeds) {
        None
    } else {
        events.into_iter().find(|event| is_obstacle(event, view) || is_declined(event))
    }
}

fn refusal(screen: &Screen, target: Target, at: Point) -> Option<Event> {
    let mut first = None;
    for clip in suiting(screen, target, at) {
        let events = events_of(screen, &clip);
        if events.iter().copied().any(|event| is_success(event, target.id)) {
            return None;
        }
        first = first.or(events.into_iter().find(|event| is_obstacle(event, target.id)));
    }
    first
}

fn events_of(screen: &Screen, clip: &InputFrames) -> Vec<Event> {
    let mut trace = Vec::<Record>::new();
    play(screen, clip, &mut trace);
    trace.iter().map(|record| record.event).collect()
}

pub(crate) fn play(screen: &Screen, clip: &InputFrames, sink: &mut impl Sink) {
    let mut dispatcher = Dispatcher::on(screen.clone());
    clip.iter().for_each(|(time, inputs)| dispatcher.frame(time, inputs, sink));
    dispatcher.finish(sink);
}

fn is_success(event: Event, target: Id) -> bool {
    match event {
        Event::Control { view, primary: true, .. } | Event::Select { view, .. } => view == target,
        Event::Recognizer {
            recognizer,
            state: RecognizerState::Began | RecognizerState::Ended,
            ..
        } => recognizer == target,
        _ => false,
    }
}

fn is_obstacle(event: &Event, target: Id) -> bool {
    let is_targets = match *event {
        Event::Recognizer { recognizer: id, .. } | Event::Decline { subject: id, .. } => {
            id == target
        }
        _ => false,
    };
    match event.reason() {
        Some(Reason::CancelsTouches(win) | Reason::DiscardsDelayed(win)) => {
            !win.scrolls && win.recognizer != target
        }
        Some(Reason::Prevented(win)) => is_targets && !win.scrolls,
        Some(Reason::Vetoed { .. }) => is_targets,
        Some(Reason::SelectionNotAllowed { .. }) => true,
        _ => false,
    }
}
