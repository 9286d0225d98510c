//! A constraint: `first relation multiplier × second + constant`.

use touchtrace_dispatch_core::{Id, Insets, Point, Size};

use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub(crate) id: Id,
    pub(crate) span: Span,
    /// The view that holds it, from whose corner a multiplied position is measured.
    pub(crate) owner: usize,
    pub(crate) first: Anchor,
    pub(crate) relation: Relation,
    pub(crate) second: Option<Anchor>,
    pub(crate) multiplier: f64,
    pub(crate) constant: f64,
    pub(crate) priority: u16,
    pub(crate) has_outlet: bool,
    /// Whether code stands in for it in the built application.
    pub(crate) is_placeholder: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

/// One side of a constraint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Anchor {
    pub(crate) view: usize,
    pub(crate) guide: Option<Guide>,
    pub(crate) attribute: Attribute,
}

/// A rectangle that a view has besides its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guide {
    Margins,
    SafeArea,
    /// The strip above the safe area.
    Top,
    /// The strip below it.
    Bottom,
    /// A scroll view's frame.
    Frame,
    /// A scroll view's content.
    Content,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Attribute {
    pub(crate) axis: Axis,
    pub(crate) line: Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Start,
    Center,
    End,
    Length,
    FirstBaseline,
    LastBaseline,
}

impl Constraint {
    pub(crate) fn anchors(&self) -> impl Iterator<Item = Anchor> + use<> {
        std::iter::once(self.first).chain(self.second)
    }
}

impl Attribute {
    /// Each by its name in Interface Builder. The first for a line is the one that is printed.
    const NAMES: [(&str, Axis, Line); 13] = [
        ("leading", Axis::Horizontal, Line::Start),
        ("trailing", Axis::Horizontal, Line::End),
        ("left", Axis::Horizontal, Line::Start),
        ("right", Axis::Horizontal, Line::End),
        ("centerX", Axis::Horizontal, Line::Center),
        ("width", Axis::Horizontal, Line::Length),
        ("top", Axis::Vertical, Line::Start),
        ("bottom", Axis::Vertical, Line::End),
        ("centerY", Axis::Vertical, Line::Center),
        ("height", Axis::Vertical, Line::Length),
        ("firstBaseline", Axis::Vertical, Line::FirstBaseline),
        ("baseline", Axis::Vertical, Line::LastBaseline),
        ("lastBaseline", Axis::Vertical, Line::LastBaseline),
    ];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|it| it.0 == name).map(|&(_, axis, line)| Self { axis, line })
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES.iter().find(|it| (it.1, it.2) == (self.axis, self.line)).map_or("", |it| it.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    pub(crate) const BOTH: [Self; 2] = [Self::Horizontal, Self::Vertical];

    pub(super) fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    pub(crate) fn length(self, size: Size) -> f64 {
        [size.width, size.height][self as usize]
    }

    pub(crate) fn position(self, point: Point) -> f64 {
        [point.x, point.y][self as usize]
    }

    /// At the start and at the end.
    pub(crate) fn insets(self, insets: Insets) -> [f64; 2] {
        [[insets.x0, insets.x1], [insets.y0, insets.y1]][self as usize]
    }
}
