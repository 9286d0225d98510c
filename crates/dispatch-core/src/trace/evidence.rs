//! The numbers on which a recognizer found its gesture, or gave up. Distances are in points.

use crate::{Direction, Edge, Micros};

/// How a recognizer's condition was met.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Evidence {
    /// So many fingers tapped so often.
    Tapped { taps: u32, fingers: u32 },
    /// Fingers rested for this long.
    Held { duration: Micros },
    /// Fingers went `distance`, over the `threshold`. For a scroll view, along an axis it scrolls.
    Travelled { distance: f64, threshold: f64 },
    /// Fingers went `distance` in a direction, at least the `threshold`.
    Swiped { direction: Direction, distance: f64, threshold: f64 },
    /// Fingers went `distance` away from an edge, over the `threshold`.
    FromEdge { edge: Edge, distance: f64, threshold: f64 },
    /// Two fingers moved apart, or together if `change` is negative, by more than the `threshold`.
    Spread { change: f64, threshold: f64 },
    /// Two fingers turned clockwise, or the other way if negative, by at least the `threshold`.
    Turned { degrees: f64, threshold: f64 },
    /// The pointer entered the view.
    Entered,
}

/// How the fingers fell short of a recognizer's condition.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Shortfall {
    /// A finger strayed from where it landed, or a swipe from its line.
    Strayed { distance: f64, limit: f64 },
    /// A further tap landed too far from the first.
    TappedElsewhere { distance: f64, limit: f64 },
    /// The fingers were still down when the time for a tap or a swipe ran out.
    TookTooLong { limit: Micros },
    /// After `taps` of those `needed`, the `gap` passed with no other.
    NoFurtherTap { taps: u32, needed: u32, gap: Micros },
    /// More fingers landed than the `wanted`.
    ExtraFinger { wanted: u32 },
    /// A finger lifted when only `fingers` of those `needed` had landed.
    TooFewFingers { fingers: u32, needed: u32 },
    /// A finger lifted before the time was up.
    LiftedTooSoon { held: Micros, needed: Micros },
    /// A finger lifted before the fingers had gone far enough, or far enough apart or together.
    TooShort { distance: f64, needed: f64 },
    /// A finger lifted before the fingers had turned far enough.
    TurnedTooLittle { degrees: f64, needed: f64 },
    /// Fingers went `distance`, but not along an axis on which the scroll view can scroll.
    CannotScrollThatWay { distance: f64 },
    /// The finger landed `distance` from the nearest chosen edge, outside its `zone`.
    NotAtEdge { distance: f64, zone: f64 },
    /// The finger did not lead away from this edge.
    NotAwayFromEdge { edge: Edge },
}
