//! One change to a layout, small enough to be made in a compiled tree.

use super::{Layout, Recognizer, View};
use crate::Id;

#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub enum LayoutEdit {
    /// New settings for views that are there. They keep their places in the list.
    SetViews(Vec<View>),
    /// New settings for a view, which also goes in front of all its siblings.
    Raise(View),
    /// The same, behind them.
    Lower(View),
    AddView {
        view: View,
        just_above: Id,
    },
    /// New settings for a recognizer that is there.
    SetRecognizer(Recognizer),
    AddRecognizer(Recognizer),
}

impl LayoutEdit {
    /// A copy of `layout` with the edit made, unless it lacks what is edited.
    pub fn apply(&self, layout: &Layout) -> Option<Layout> {
        let mut layout = layout.clone();
        let position = |views: &[View], id| views.iter().position(|view| view.id == id);
        match self {
            Self::SetViews(views) => {
                let positions: crate::IdMap<_> =
                    layout.views.iter().map(|it| it.id).zip(0..).collect();
                for view in views {
                    layout.views[*positions.get(&view.id)?] = view.clone();
                }
            }
            Self::Raise(view) => {
                layout.views.remove(position(&layout.views, view.id)?);
                layout.views.push(view.clone());
            }
            Self::Lower(view) => {
                layout.views.remove(position(&layout.views, view.id)?);
                layout.views.insert(0, view.clone());
            }
            Self::AddView { view, just_above } => {
                layout.views.insert(position(&layout.views, *just_above)? + 1, view.clone());
            }
            Self::SetRecognizer(new) => {
                *layout.recognizers.iter_mut().find(|old| old.id == new.id)? = new.clone();
            }
            Self::AddRecognizer(new) => layout.recognizers.push(new.clone()),
        }
        Some(layout)
    }
}
