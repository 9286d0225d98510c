//! Every key of layout TOML. Reading, printing, overlays and edits all go by these tables.

use touchtrace_dispatch_core::{
    Change, Controller, Effect, Id, Layout, Recognizer, RecognizerKind, Responder, Scene, View,
    ViewKind,
};

use super::setting::{Setting, read_actions, write_actions};
use super::value::{Mismatch, Value};

/// One key of a `T`.
pub(crate) struct Property<T> {
    pub(crate) key: &'static str,
    pub(crate) get: fn(&T) -> Option<Value>,
    pub(crate) set: fn(&mut T, &Value) -> Result<(), Mismatch>,
    pub(crate) same: fn(&T, &T) -> bool,
    /// Sets it on the first as it is on the second.
    pub(crate) copy: fn(&mut T, &T),
    pub(crate) required: bool,
    /// Whether it does anything on an item of this kind.
    pub(crate) applies: fn(&T) -> bool,
    pub(crate) affects_dispatch: bool,
}

impl<T> Property<T> {
    const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    const fn only(self, applies: fn(&T) -> bool) -> Self {
        Self { applies, ..self }
    }

    const fn descriptive(self) -> Self {
        Self { affects_dispatch: false, ..self }
    }
}

/// A key that is one field of the model, spelled as its type is unless `get` or `set` is given.
macro_rules! field {
    ($key:literal, $($field:ident).+) => {
        field!($key, $($field).+, get: |item| item.$($field).+.write())
    };
    ($key:literal, $($field:ident).+, get: $get:expr) => {
        field!($key, $($field).+, get: $get, read: Setting::read)
    };
    ($key:literal, $($field:ident).+, get: $get:expr, read: $read:expr) => {
        Property::<Owner> {
            key: $key,
            get: $get,
            set: |item, value| $read(value).map(|setting| item.$($field).+ = setting),
            same: |a, b| a.$($field).+ == b.$($field).+,
            copy: |to, from| to.$($field).+.clone_from(&from.$($field).+),
            required: false,
            applies: |_| true,
            affects_dispatch: true,
        }
    };
}

/// These keys, then those of any responder.
macro_rules! and_responder {
    ($($responder:ident)?; $($property:expr,)*) => {
        &[
            $($property,)*
            field!("touches", $($responder.)? touches),
            field!("handles", $($responder.)? handles),
            field!("can-focus", $($responder.)? can_focus),
            field!("can-resign", $($responder.)? can_resign),
            field!("next-responder", $($responder.)? next),
        ]
    };
}

pub(crate) const LAYOUT: &[Property<Layout>] = {
    type Owner = Layout;
    &[
        field!("size", size).required(),
        field!("points-per-mm", points_per_mm).descriptive(),
        field!("panel-rotation", panel_rotation,
            get: |layout| layout.panel_rotation.write(), read: quarter_turns)
        .descriptive(),
        field!("first-responder", first_responder),
        field!("key-window", key_window),
        field!("initial-scene", initial_scene),
    ]
};

pub(crate) const RESPONDER: &[Property<Responder>] = {
    type Owner = Responder;
    and_responder![;]
};

pub(super) const VIEW: &[Property<View>] = {
    type Owner = View;
    and_responder![responder;
        field!("name", name).descriptive(),
        field!("aliases", aliases).descriptive(),
        field!("parent", parent, get: |view| view.parent.unwrap_or_else(Id::window).write()),
        field!("scene", scene),
        field!("kind", kind),
        field!("frame", frame).required(),
        field!("level", level).only(|view| view.kind == ViewKind::Window),
        field!("transform", transform),
        field!("offset", offset),
        field!("hidden", hidden),
        field!("alpha", alpha),
        field!("interactive", interactive, get: |view| view.is_interactive().write()),
        field!("multiple-touch", multiple_touch),
        field!("exclusive-touch", exclusive_touch),
        field!("hit-outset", hit_outset),
        field!("hit-test", hit_test),
        field!("enabled", control.enabled).only(sends_actions),
        field!("value", control.value, get: |view| view.control.value.write(), read: number_or_flag)
            .only(is_control),
        field!("continuous", control.continuous).only(is_control),
        field!("segments-enabled", control.segments)
            .only(|view| view.kind == ViewKind::Segmented),
        field!("action", control.primary_actions).only(sends_actions),
        field!("actions", control.actions,
            get: |view| Some(write_actions(&view.control.actions)), read: read_actions)
            .only(is_control),
        field!("target", control.target).only(sends_actions),
        field!("slop", control.slop).only(sends_actions),
        field!("tracking", control.tracking).only(is_control),
        field!("content-size", scroll.content_size).only(scrolls),
        field!("scroll-enabled", scroll.enabled).only(scrolls),
        field!("delays-content-touches", scroll.delays_content_touches).only(scrolls),
        field!("can-cancel-content-touches", scroll.can_cancel_content_touches).only(scrolls),
        field!("cancels-controls", scroll.cancels_controls).only(scrolls),
        field!("withholds-touches-from", scroll.withholds_touches_from).only(scrolls),
        field!("allows-selection", scroll.allows_selection).only(scrolls),
        field!("content-delay", scroll.content_delay).only(scrolls),
        field!("min-distance", scroll.min_distance).only(scrolls),
        field!("deceleration-rate", scroll.deceleration_rate).only(scrolls),
    ]
};

fn is_control(view: &View) -> bool {
    view.kind.is_control()
}

fn sends_actions(view: &View) -> bool {
    view.kind.is_control() || matches!(view.kind, ViewKind::Cell | ViewKind::Table)
}

fn scrolls(view: &View) -> bool {
    view.kind.scrolls()
}

fn quarter_turns(value: &Value) -> Result<u32, Mismatch> {
    let degrees = u32::read(value).ok().filter(|it| matches!(it, 0 | 90 | 180 | 270));
    degrees.ok_or(Mismatch::Expected("0, 90, 180 or 270"))
}

fn number_or_flag(value: &Value) -> Result<f64, Mismatch> {
    bool::read(value).map(f64::from).or_else(|_| f64::read(value))
}

pub(super) const CONTROLLER: &[Property<Controller>] = {
    type Owner = Controller;
    and_responder![responder;
        field!("name", name).descriptive(),
        field!("view", view).required(),
        field!("presented-by", presented_by),
    ]
};

pub(super) const RECOGNIZER: &[Property<Recognizer>] = {
    use RecognizerKind::{EdgePan, LongPress, Pan, Rotation, Swipe, Tap};
    type Owner = Recognizer;
    &[
        field!("name", name).descriptive(),
        field!("view", view).required(),
        field!("kind", kind).required(),
        field!("action", actions),
        field!("target", target),
        field!("enabled", enabled),
        field!("taps", taps).only(|it| it.kind == Tap),
        field!("taps-before", taps_before).only(|it| it.kind == LongPress),
        field!("fingers", fingers),
        field!("max-fingers", max_fingers).only(|it| matches!(it.kind, Pan | EdgePan)),
        field!("direction", directions).only(|it| it.kind == Swipe),
        field!("edge", edges).only(|it| it.kind == EdgePan),
        field!("max-movement", thresholds.max_movement),
        field!("min-distance", thresholds.min_distance),
        field!("min-duration", thresholds.min_duration),
        field!("max-duration", thresholds.max_duration),
        field!("max-gap", thresholds.max_gap),
        field!("min-angle", thresholds.min_angle).only(|it| it.kind == Rotation),
        field!("edge-zone", thresholds.edge_zone).only(|it| it.kind == EdgePan),
        field!("cancels-touches", cancels_touches),
        field!("delays-began", delays_began),
        field!("delays-ended", delays_ended),
        field!("should-begin", should_begin),
        field!("requires-failure-of", requires_failure_of),
        field!("simultaneous-with", simultaneous_with),
        field!("cannot-prevent", cannot_prevent),
        field!("cannot-be-prevented-by", cannot_be_prevented_by),
        field!("ignores-views", ignores_views),
        field!("ignores-kinds", ignores_kinds),
    ]
};

pub(super) const SCENE: &[Property<Scene>] = {
    type Owner = Scene;
    &[field!("name", name).descriptive(), field!("size", size)]
};

/// A key that stands for the changes of one variant.
macro_rules! changes {
    ($key:literal, $variant:ident) => {
        changes!(
            $key,
            Change::$variant(_),
            |mine: Vec<Change>| mine
                .iter()
                .filter_map(|it| it.subject())
                .collect::<Vec<_>>()
                .write(),
            |value| Ok(Vec::read(value)?.into_iter().map(Change::$variant).collect())
        )
    };
    ($key:literal, flag $variant:ident) => {
        changes!(
            $key,
            Change::$variant,
            |mine: Vec<Change>| (!mine.is_empty()).write(),
            |value| Ok(Vec::from_iter(bool::read(value)?.then_some(Change::$variant)))
        )
    };
    ($key:literal, $pattern:pat, $write:expr, $read:expr) => {{
        const MINE: fn(&Change) -> bool = |change| matches!(change, $pattern);
        Property::<Effect> {
            key: $key,
            get: |effect| $write(changes_of(effect, MINE)),
            set: |effect, value| $read(value).map(|new| replace_changes(effect, MINE, new)),
            same: |a, b| changes_of(a, MINE) == changes_of(b, MINE),
            copy: |to, from| replace_changes(to, MINE, changes_of(from, MINE)),
            required: false,
            applies: |_| true,
            affects_dispatch: true,
        }
    }};
}

/// In the order of [`turn`].
pub(super) const EFFECT: &[Property<Effect>] = &[
    changes!("resign", flag Resign),
    changes!("back", flag Back),
    changes!("scene", Scene),
    changes!("remove", Remove),
    changes!("hide", Hide),
    changes!("toggle", Toggle),
    changes!("show", Show),
    changes!("disable", Disable),
    changes!("enable", Enable),
    changes!("focus", Focus),
];

fn changes_of(effect: &Effect, wanted: fn(&Change) -> bool) -> Vec<Change> {
    effect.changes.iter().copied().filter(wanted).collect()
}

fn replace_changes(effect: &mut Effect, old: fn(&Change) -> bool, new: Vec<Change>) {
    effect.changes.retain(|change| !old(change));
    effect.changes.extend(new);
    effect.changes.sort_by_key(turn);
}

/// The keys of a TOML table have no order, so changes are made in this one. Focus comes last, when
/// its view is there to take it.
fn turn(change: &Change) -> u8 {
    match change {
        Change::Resign => 0,
        Change::Back => 1,
        Change::Scene(_) => 2,
        Change::Remove(_) => 3,
        Change::Hide(_) => 4,
        Change::Toggle(_) => 5,
        Change::Show(_) => 6,
        Change::Disable(_) => 7,
        Change::Enable(_) => 8,
        _ => 9,
    }
}
