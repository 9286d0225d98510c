//! A view tree at one moment, and which view a point hits in it.

mod hit_test;
mod miss;
pub(crate) mod offsets;
mod placed;
mod reveal;
mod state;

use kurbo::{Point, Size};

pub use self::hit_test::{Step, Verdict};
pub use self::miss::Miss;
pub use self::placed::Placed;
pub(crate) use self::state::{ScreenRef, ScreenState};
use crate::{Id, ViewTree};

/// A view tree with its scene, scroll offsets and whatever effects have changed.
///
/// ```
/// use touchtrace_dispatch_core::{Layout, Miss, Point, Screen, View, ViewKind, ViewTree};
///
/// let mut layout = Layout::new(390.0, 844.0);
/// layout.views.push(View::new("pay", ViewKind::Button, [20.0, 700.0, 350.0, 50.0]));
/// layout.views.push(View::new("toast", ViewKind::View, [0.0, 690.0, 390.0, 80.0]));
/// let screen = Screen::new(&ViewTree::new(layout)?);
///
/// let point = Point::new(195.0, 725.0);
/// assert_eq!(screen.hit_test(point), Some("toast".into()));
/// assert!(matches!(screen.why_not("pay".into(), point), Some(Miss::Covered { .. })));
/// # Ok::<(), touchtrace_dispatch_core::LayoutFault>(())
/// ```
#[derive(Clone, Debug)]
pub struct Screen {
    pub(crate) tree: ViewTree,
    pub(crate) state: ScreenState,
}

impl Screen {
    /// The screen before any touch.
    pub fn new(tree: &ViewTree) -> Self {
        Self::showing(tree, tree.initial_scene())
    }

    /// The screen as it would start in another scene.
    #[doc(hidden)]
    pub fn showing(tree: &ViewTree, scene: Option<Id>) -> Self {
        Self { tree: tree.clone(), state: ScreenState::new(&tree.0, scene) }
    }

    /// The tree it shows.
    pub fn tree(&self) -> &ViewTree {
        &self.tree
    }

    /// The size of the main window.
    pub fn size(&self) -> Size {
        self.state.size
    }

    /// The scene that shows, if the layout has scenes.
    pub fn scene(&self) -> Option<Id> {
        self.state.scene
    }

    /// The first responder.
    pub fn first_responder(&self) -> Option<Id> {
        self.state.first_responder
    }

    /// The view that a touch at `point` is bound to.
    #[inline]
    pub fn hit_test(&self, point: Point) -> Option<Id> {
        self.screen_ref().hit(point).map(|view| self.tree.0.id(view))
    }

    /// Every view that the hit-test asks, in order, with its verdict.
    pub fn walk(&self, point: Point) -> Vec<Step> {
        self.screen_ref().walk(point)
    }

    /// Why `view` does not get a touch at `point`. `None` if it does.
    pub fn why_not(&self, view: Id, point: Point) -> Option<Miss> {
        match self.tree.0.directory.view(view) {
            Some(view) => self.screen_ref().miss(view, point),
            None => Some(Miss::NoSuchView),
        }
    }

    /// Every view that is in a window now, back to front, so each after its parent.
    #[doc(hidden)]
    pub fn views(&self) -> Vec<Placed> {
        self.screen_ref().all_placed()
    }

    /// Where one view is, or would be if it were in its window.
    #[doc(hidden)]
    pub fn place(&self, view: Id) -> Option<Placed> {
        self.tree.0.directory.view(view).and_then(|view| self.screen_ref().placed(view))
    }

    #[inline]
    pub(crate) fn screen_ref(&self) -> ScreenRef<'_> {
        ScreenRef { tree: &self.tree.0, state: &self.state }
    }
}
