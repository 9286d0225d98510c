//! The switches of views and recognizers that a mutation flips.

use serde::{Deserialize, Serialize};
use touchtrace_dispatch_core::{IdSet, Recognizer, View};

/// A key of layout TOML that is on or off. A list is off when it is empty, and on as `["*"]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Flag {
    Interactive,
    MultipleTouch,
    ExclusiveTouch,
    DelaysContentTouches,
    CanCancelContentTouches,
    CancelsControls,
    Enabled,
    CancelsTouches,
    DelaysBegan,
    DelaysEnded,
    RequiresFailureOf,
    SimultaneousWith,
    IgnoresViews,
    IgnoresKinds,
}

impl Flag {
    /// The flips that make sense for a view, each with the value it leads to.
    pub(super) fn flips_of_view(view: &View) -> Vec<(Self, bool)> {
        let mut flips = vec![
            (Self::MultipleTouch, !view.multiple_touch),
            (Self::ExclusiveTouch, !view.exclusive_touch),
        ];
        if !view.is_interactive() {
            flips = vec![(Self::Interactive, true)];
        } else if view.kind.scrolls() {
            flips = vec![
                (Self::DelaysContentTouches, !view.scroll.delays_content_touches),
                (Self::CanCancelContentTouches, !view.scroll.can_cancel_content_touches),
                (Self::CancelsControls, !view.scroll.cancels_controls),
            ];
        }
        flips
    }

    /// The same for a recognizer.
    pub(super) fn flips_of_recognizer(recognizer: &Recognizer) -> Vec<(Self, bool)> {
        let is_empty = |ids: &IdSet| *ids == IdSet::default();
        let mut flips = vec![
            (Self::Enabled, !recognizer.enabled),
            (Self::CancelsTouches, !recognizer.cancels_touches),
            (Self::DelaysBegan, !recognizer.delays_began),
            (Self::DelaysEnded, !recognizer.delays_ended),
            (Self::SimultaneousWith, is_empty(&recognizer.simultaneous_with)),
        ];
        let lists = [
            (Self::RequiresFailureOf, is_empty(&recognizer.requires_failure_of)),
            (Self::IgnoresViews, is_empty(&recognizer.ignores_views)),
            (Self::IgnoresKinds, recognizer.ignores_kinds.is_empty()),
        ];
        flips.extend(lists.into_iter().filter(|&(_, empty)| !empty));
        flips
    }

    pub(super) fn set_on_view(self, view: &mut View, to: bool) -> Option<()> {
        match self {
            Self::Interactive => view.interactive = Some(to),
            Self::MultipleTouch => view.multiple_touch = to,
            Self::ExclusiveTouch => view.exclusive_touch = to,
            Self::DelaysContentTouches => view.scroll.delays_content_touches = to,
            Self::CanCancelContentTouches => view.scroll.can_cancel_content_touches = to,
            Self::CancelsControls => view.scroll.cancels_controls = to,
            _ => return None,
        }
        Some(())
    }

    pub(super) fn set_on_recognizer(self, recognizer: &mut Recognizer, to: bool) -> Option<()> {
        let ids = if to { IdSet::All } else { IdSet::default() };
        match self {
            Self::Enabled => recognizer.enabled = to,
            Self::CancelsTouches => recognizer.cancels_touches = to,
            Self::DelaysBegan => recognizer.delays_began = to,
            Self::DelaysEnded => recognizer.delays_ended = to,
            Self::RequiresFailureOf => recognizer.requires_failure_of = ids,
            Self::SimultaneousWith => recognizer.simultaneous_with = ids,
            Self::IgnoresViews => recognizer.ignores_views = ids,
            Self::IgnoresKinds if !to => recognizer.ignores_kinds.clear(),
            _ => return None,
        }
        Some(())
    }

    /// The line of TOML that it comes to.
    pub(super) fn assignment(self, to: bool) -> String {
        let switch = |key| format!("{key} = {to}");
        let list = |key| format!("{key} = {}", if to { r#"["*"]"# } else { "[]" });
        match self {
            Self::Interactive => switch("interactive"),
            Self::MultipleTouch => switch("multiple-touch"),
            Self::ExclusiveTouch => switch("exclusive-touch"),
            Self::DelaysContentTouches => switch("delays-content-touches"),
            Self::CanCancelContentTouches => switch("can-cancel-content-touches"),
            Self::CancelsControls => switch("cancels-controls"),
            Self::Enabled => switch("enabled"),
            Self::CancelsTouches => switch("cancels-touches"),
            Self::DelaysBegan => switch("delays-began"),
            Self::DelaysEnded => switch("delays-ended"),
            Self::RequiresFailureOf => list("requires-failure-of"),
            Self::SimultaneousWith => list("simultaneous-with"),
            Self::IgnoresViews => list("ignores-views"),
            Self::IgnoresKinds => list("ignores-kinds"),
        }
    }
}
