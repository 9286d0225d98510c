//! Positions in the tree's arrays, by which its parts refer to each other.

macro_rules! position {
    ($(#[$doc:meta])* $type:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $type(pub(super) u32);

        impl $type {
            /// The limits on a layout keep every position within a `u32`.
            pub(super) fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub(super) fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

position! {
    /// The main window, then the layout's views in their order.
    ViewIx
}

impl ViewIx {
    pub(crate) const MAIN_WINDOW: Self = Self(0);

    /// Its position in [`Layout::views`].
    pub(crate) fn position(self) -> Option<usize> {
        self.index().checked_sub(1)
    }
}

position! {
    /// A responder: the application, its delegate, the controllers, and then the views.
    LinkIx
}

impl LinkIx {
    pub(super) const APPLICATION: Self = Self(0);
    pub(super) const DELEGATE: Self = Self(1);

    pub(super) fn of_controller(at: usize) -> Self {
        Self::new(2 + at)
    }
}

position! {
    /// A recognizer, declared or a scroll view's own.
    RecognizerIx
}

position! {
    /// The hit map of a window or a scroll view.
    HitMapIx
}
