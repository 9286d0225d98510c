//! The edits that people make to a layout, one at a time.

use serde::{Deserialize, Serialize};
use touchtrace_dispatch_core::{
    Id, LayoutEdit, Recognizer, RecognizerKind, Screen, Vec2, View, ViewKind, ViewTree,
};

use super::flag::Flag;
use super::{Side, id_text};
use crate::hierarchy::parent_of;

/// One edit of a layout. Distances are points of the view's parent.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mutation {
    /// The view or recognizer that is edited, or that something is added to.
    #[serde(with = "id_text")]
    pub id: Id,
    #[serde(flatten)]
    pub edit: Edit,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "edit", rename_all = "kebab-case")]
pub enum Edit {
    Move {
        side: Side,
        by: f64,
    },
    /// One edge moves. Its subviews stay where they are, unless it scrolls.
    Grow {
        side: Side,
        by: f64,
    },
    Shrink {
        side: Side,
        by: f64,
    },
    /// Over all its siblings.
    Raise,
    /// Under all its siblings.
    Lower,
    /// It stays where it is on the screen.
    Reparent {
        #[serde(with = "id_text")]
        parent: Id,
    },
    Hide,
    Fade,
    Disable,
    /// A plain view just in front of it, along one edge and reaching `by` points in.
    Overlay {
        side: Side,
        by: f64,
    },
    AddRecognizer {
        kind: Addition,
    },
    Set {
        flag: Flag,
        to: bool,
    },
}

/// The recognizers that are added: those that compete with a tap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Addition {
    Tap,
    LongPress,
    Pan,
}

impl Addition {
    pub(super) const ALL: [Self; 3] = [Self::Tap, Self::LongPress, Self::Pan];

    pub(super) fn kind(self) -> RecognizerKind {
        match self {
            Self::Tap => RecognizerKind::Tap,
            Self::LongPress => RecognizerKind::LongPress,
            Self::Pan => RecognizerKind::Pan,
        }
    }
}

impl Edit {
    fn distance_mut(&mut self) -> Option<&mut f64> {
        match self {
            Self::Move { by, .. }
            | Self::Grow { by, .. }
            | Self::Shrink { by, .. }
            | Self::Overlay { by, .. } => Some(by),
            _ => None,
        }
    }

    /// How far it goes, if it is an edit by degrees.
    pub(super) fn distance(mut self) -> Option<f64> {
        self.distance_mut().copied()
    }
}

impl Mutation {
    /// The same edit, going another distance.
    pub(super) fn by(mut self, points: f64) -> Self {
        if let Some(distance) = self.edit.distance_mut() {
            *distance = points;
        }
        self
    }

    /// The id of the view or recognizer that it adds, if it adds one.
    pub(super) fn addition(self, tree: &ViewTree) -> Option<Id> {
        let mut id = match self.edit {
            Edit::Overlay { .. } => "new-overlay".to_owned(),
            Edit::AddRecognizer { kind } => format!("new-{}", kind.kind()),
            _ => return None,
        };
        loop {
            let wanted = id.as_str().into();
            if tree.item(wanted).is_none() && tree.scene(wanted).is_none() {
                return Some(wanted);
            }
            id.insert_str(0, "new-");
        }
    }

    /// The edited layout, unless the edit does not fit this one or would leave it unsound.
    pub fn apply(self, tree: &ViewTree) -> Option<ViewTree> {
        ViewTree::new(self.of_layout(tree)?.apply(tree.layout())?).ok()
    }

    /// What it comes to in this layout.
    pub(super) fn of_layout(self, tree: &ViewTree) -> Option<LayoutEdit> {
        match (self.edit, tree.recognizer(self.id)) {
            (Edit::AddRecognizer { kind }, _) => {
                let recognizer = Recognizer::new(self.addition(tree)?, kind.kind(), self.id);
                Some(LayoutEdit::AddRecognizer(recognizer))
            }
            (Edit::Set { flag, to }, Some(recognizer)) => {
                let mut recognizer = recognizer.clone();
                flag.set_on_recognizer(&mut recognizer, to)?;
                Some(LayoutEdit::SetRecognizer(recognizer))
            }
            _ => self.of_view(tree, tree.view(self.id)?.clone()),
        }
    }

    fn of_view(self, tree: &ViewTree, mut view: View) -> Option<LayoutEdit> {
        match self.edit {
            Edit::Move { side, by } => view.frame.origin += side.unit() * by,
            Edit::Grow { side, by } => return Some(resize(tree, view, side, by)),
            Edit::Shrink { side, by } => return Some(resize(tree, view, side, -by)),
            Edit::Hide => view.hidden = true,
            Edit::Fade => view.alpha = 0.0,
            Edit::Disable if view.kind.is_control() => view.control.enabled = false,
            Edit::Disable => view.interactive = Some(false),
            Edit::Set { flag, to } => flag.set_on_view(&mut view, to)?,
            Edit::Raise => return Some(LayoutEdit::Raise(view)),
            Edit::Lower => return Some(LayoutEdit::Lower(view)),
            Edit::Reparent { parent } => {
                reparent(tree, &mut view, parent)?;
                return Some(LayoutEdit::Raise(view));
            }
            Edit::Overlay { side, by } => {
                let overlay = overlay(self.addition(tree)?, &view, side, by);
                return Some(LayoutEdit::AddView { view: overlay, just_above: view.id });
            }
            Edit::AddRecognizer { .. } => return None,
        }
        Some(LayoutEdit::SetViews(vec![view]))
    }
}

fn resize(tree: &ViewTree, mut view: View, side: Side, by: f64) -> LayoutEdit {
    let was = view.frame;
    view.frame = side.extend(was, by);
    let shift = was.origin - view.frame.origin;
    let holds_still = !view.kind.scrolls() && shift != Vec2::ZERO;
    let children = tree.children(view.id).take_while(|_| holds_still).cloned();
    let mut views: Vec<_> = children.collect();
    views.iter_mut().for_each(|child| child.frame.origin += shift);
    views.push(view);
    LayoutEdit::SetViews(views)
}

fn reparent(tree: &ViewTree, view: &mut View, parent: Id) -> Option<()> {
    let screen = Screen::new(tree);
    let content_to_screen = |id| screen.place(id).map(|it| it.to_screen.pre_translate(-it.offset));
    let from = content_to_screen(parent_of(view))?;
    let centre = view.frame.rect().center();
    view.frame.origin += content_to_screen(parent)?.inverse() * from * centre - centre;
    view.parent = Some(parent).filter(|&parent| parent != Id::window());
    Some(())
}

fn overlay(id: Id, under: &View, side: Side, depth: f64) -> View {
    let strip = side.opposite().extend(under.frame, depth - side.extent(under.frame));
    let mut overlay = View::new(id, ViewKind::View, strip);
    overlay.parent = under.parent;
    overlay.scene = under.scene;
    overlay
}
