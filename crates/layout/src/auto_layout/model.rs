//! One scene's views, with all that bears on where they go.

use touchtrace_dispatch_core::{Frame, Insets};

use super::Constraint;
use super::constraint::Axis;

/// The highest priority.
pub(crate) const REQUIRED: u16 = 1000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    /// The root first, and each view after its parent.
    pub(crate) elements: Vec<Element>,
    pub(crate) constraints: Vec<Constraint>,
}

/// A view.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    /// Its position among the layout's views.
    pub(crate) view: usize,
    pub(crate) parent: Option<usize>,
    pub(crate) stored: Frame,
    /// Whether the file has its frame, and does not mark it as misplaced.
    pub(crate) is_trusted: bool,
    pub(crate) placement: Placement,
    /// By [`Axis`].
    pub(crate) intrinsic: [Option<Intrinsic>; 2],
    /// From its frame to the rectangle that constraints hold.
    pub(crate) alignment: Insets,
    pub(crate) font_size: Option<f64>,
    /// Whether its text runs from its top to its bottom, and is not one line in its middle.
    pub(crate) is_multiline: bool,
    pub(crate) margins: Margins,
    pub(crate) stack: Option<Stack>,
    pub(crate) is_hidden: bool,
    /// Whether it is a plain scroll view, whose edges mean its content to the views inside it.
    pub(crate) has_content: bool,
    /// Whether it scrolls its content clear of bars.
    pub(crate) adjusts_content: bool,
}

/// What decides a view's frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Placement {
    Constraints,
    /// An autoresizing mask, by [`Axis`].
    Mask([Mask; 2]),
    /// It is a table's cell, header or footer.
    Row {
        is_inset: bool,
    },
    /// It is a collection view's cell, or is not installed.
    Fixed,
    /// It is the view of an embedded scene.
    Fill,
    /// It is a table cell's content view.
    CellContent(Accessory),
    /// It is a label or an image that a table cell has by its style.
    CellPart {
        follows_left: bool,
        follows_right: bool,
    },
}

/// Which of the space before a view, its length and the space after it share the parent's growth.
pub(crate) type Mask = [bool; 3];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Accessory {
    None,
    /// A chevron, which takes this much besides the margin.
    Disclosure(f64),
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Intrinsic {
    /// Of the frame.
    pub(crate) length: f64,
    pub(crate) hugging: u16,
    pub(crate) resistance: u16,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Margins {
    pub(crate) given: Option<Insets>,
    /// Whether it is a controller's view, whose margins the system sets.
    pub(crate) are_systems: bool,
    pub(crate) ignore_safe_area: bool,
    pub(crate) preserve_parents: bool,
    /// Whether the file is from before Xcode 9, when a cell's margins were a plain view's.
    pub(crate) are_old: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stack {
    pub(crate) axis: Axis,
    pub(crate) distribution: Distribution,
    pub(crate) alignment: Alignment,
    pub(crate) spacing: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Distribution {
    Fill,
    FillEqually,
    FillProportionally,
    EqualSpacing,
    EqualCentering,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Alignment {
    Fill,
    Start,
    Center,
    End,
    Baseline,
}

/// Views that are solved together, once the first of them has its frame.
#[derive(Default)]
pub(super) struct Subtree {
    pub(super) views: Vec<usize>,
    pub(super) constraints: Vec<usize>,
}

impl Model {
    /// A view and its ancestors.
    pub(crate) fn lineage(&self, view: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(view), |&view| self.elements[view].parent)
    }

    /// Each after the one that holds it. A constraint between two of them is in neither.
    pub(super) fn subtrees(&self) -> Vec<Subtree> {
        let (mut subtrees, mut homes) = (Vec::<Subtree>::new(), Vec::<usize>::new());
        for (view, element) in self.elements.iter().enumerate() {
            let is_solved = matches!(
                element.placement,
                Placement::Constraints | Placement::Mask(_) | Placement::CellContent(_)
            );
            let home = element.parent.filter(|_| is_solved).map_or(subtrees.len(), |it| homes[it]);
            if home == subtrees.len() {
                subtrees.push(Subtree::default());
            }
            subtrees[home].views.push(view);
            homes.push(home);
        }
        for (at, constraint) in self.constraints.iter().enumerate() {
            let home = homes[constraint.first.view];
            if constraint.anchors().all(|anchor| homes[anchor.view] == home) {
                subtrees[home].constraints.push(at);
            }
        }
        subtrees
    }
}
