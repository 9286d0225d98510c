//! Who decided, and on what numbers.

use touchtrace_dispatch_core::{Evidence, Loss, Reason, Shortfall, Win};

use super::units::beside;
use super::{Wording, count, duration, number, points, printable};

impl Wording {
    /// `pan on "list" began after 12 pt, over its 10 pt threshold, and cancels touches`.
    pub fn reason(&self, reason: Reason) -> String {
        self.recognizer_reason(reason)
            .or_else(|| self.delivery_reason(reason))
            .or_else(|| self.responder_reason(reason))
            .unwrap_or_else(|| printable(&format!("{reason:?}")).into_owned())
    }

    fn win(&self, win: Win) -> String {
        let verb = if win.kind.is_discrete() { "was recognized" } else { "began" };
        format!("{} {verb} {}", self.subject(win.recognizer), evidence(win.evidence))
    }

    fn recognizer_reason(&self, reason: Reason) -> Option<String> {
        let who = |id| self.subject(id);
        Some(match reason {
            Reason::Recognized(win) => self.win(win),
            Reason::FellShort { recognizer, shortfall: how, .. } => {
                format!("{} failed: {}", who(recognizer), shortfall(how))
            }
            Reason::Prevented(win) => format!("{}, and won the touch", self.win(win)),
            Reason::AwaitsFailure { of } => format!("it requires {} to fail", who(of)),
            Reason::RequiredDidNotFail(win) => format!("{}, but had to fail", self.win(win)),
            Reason::ShouldNotBegin { recognizer } => {
                format!("the delegate of {} says that it should not begin", who(recognizer))
            }
            Reason::Vetoed { control, kind, .. } => {
                format!("the {kind} {} keeps this gesture for itself", self.name(control))
            }
            Reason::IgnoresView { recognizer, view } => {
                format!("{} ignores touches on {}", who(recognizer), self.name(view))
            }
            Reason::RecognizerDisabled { recognizer } => format!("{} is disabled", who(recognizer)),
            Reason::CancelsTouches(win) => format!("{}, and cancels touches", self.win(win)),
            Reason::DiscardsDelayed(win) => {
                format!("{}, while the touch was still held back", self.win(win))
            }
            Reason::DiscardsQueued(win) => {
                format!("{}, while the touch waited behind an earlier one", self.win(win))
            }
            Reason::DelaysBegan { recognizer } => {
                format!("{} is undecided, and delays the beginning of touches", who(recognizer))
            }
            Reason::DelaysEnded { recognizer } => {
                format!("{} is undecided, and delays the end of touches", who(recognizer))
            }
            _ => return None,
        })
    }

    fn delivery_reason(&self, reason: Reason) -> Option<String> {
        let name = |id| self.name(id);
        Some(match reason {
            Reason::QueuedBehind { view, touch } => format!(
                "{} takes one touch at a time, and has yet to hear the end of touch {}",
                name(view),
                touch.0
            ),
            Reason::ContentDelay { scroller, delay } => {
                format!("{} waits {} to see if the finger scrolls", name(scroller), duration(delay))
            }
            Reason::Withheld { scroller, view } => {
                format!("{} withholds touches from {}", name(scroller), name(view))
            }
            Reason::KeptByControl { scroller, control } => format!(
                "the touch has reached {}, and {} does not cancel controls",
                name(control),
                name(scroller)
            ),
            Reason::CannotCancelContent { scroller, view } => format!(
                "the touch has reached {}, and {} cannot cancel content touches",
                name(view),
                name(scroller)
            ),
            Reason::StoppedDeceleration { scroller, speed } => format!(
                "the touch only stops {}, which was moving at {}/s",
                name(scroller),
                points(speed)
            ),
            Reason::NoView => "the touch is outside every window".to_owned(),
            Reason::SingleTouch { view, touch } => {
                format!("{} takes one touch at a time, and has touch {}", name(view), touch.0)
            }
            Reason::ExclusiveTouch { exclusive, holder } if exclusive == holder => {
                format!("{} has a touch, and is exclusive", name(holder))
            }
            Reason::ExclusiveTouch { exclusive, holder } => {
                format!("{} is exclusive, and {} has a touch", name(exclusive), name(holder))
            }
            Reason::TooManyTouches { limit } => {
                format!("{} are being followed, which is the limit", count(limit, "touch"))
            }
            Reason::Lost(cause) => loss(cause).to_owned(),
            Reason::LeftWindow { view } => format!("{} left its window", name(view)),
            _ => return None,
        })
    }

    fn responder_reason(&self, reason: Reason) -> Option<String> {
        let name = |id| self.name(id);
        Some(match reason {
            Reason::OmitsSuper { responder } => {
                format!("{} handles touches without calling super", name(responder))
            }
            Reason::StopsTracking { control } => format!("{} declines to track", name(control)),
            Reason::HitSubview { control, subview } => {
                format!(
                    "the touch hit {}, an interactive subview of {}",
                    name(subview),
                    name(control)
                )
            }
            Reason::OffKnob { slider, distance } => {
                format!("the touch landed {} beside the knob of {}", points(distance), name(slider))
            }
            Reason::DisabledSegment { control, segment } => {
                format!("segment {} of {} is disabled", segment + 1, name(control))
            }
            Reason::AlreadyTracking { view } => {
                format!("{} is busy with another touch", name(view))
            }
            Reason::SelectionNotAllowed { table } => {
                format!("{} does not allow selection", name(table))
            }
            Reason::RefusesHighlight { cell } => format!("{} is disabled", name(cell)),
            Reason::LiftedOutside { cell, slop } => {
                format!("the finger lifted over {} outside {}", points(slop), name(cell))
            }
            Reason::CannotFocus { responder } => {
                format!("{} cannot become first responder", name(responder))
            }
            Reason::WillNotResign { responder } => {
                format!("the first responder, {}, refuses to resign", name(responder))
            }
            Reason::Unanswered { action } => {
                format!("no responder in the chain answers {}", printable(&action))
            }
            Reason::UnknownId { id } => format!("the layout has no {}", name(id)),
            _ => return None,
        })
    }
}

pub(super) fn loss(loss: Loss) -> &'static str {
    match loss {
        Loss::Palm => "the device took the touch for a palm",
        Loss::EventsLost => "the kernel dropped some of the touch's events",
        Loss::Damage => "the touch reaches into a damaged part of the recording",
        Loss::RecordingEnded => "the recording ended with the finger still down",
        _ => "the system interrupted the application",
    }
}

/// Follows "began" or "was recognized": `after 12 pt, over its 10 pt threshold`.
pub fn evidence(evidence: Evidence) -> String {
    let past = |value: f64, threshold: f64, unit: &str, how: &str| {
        let side = if value > threshold { "over" } else { "at" };
        let (value, threshold) = (beside(value, threshold), number(threshold));
        format!("after {value}{unit}{how}, {side} its {threshold}{unit} threshold")
    };
    match evidence {
        Evidence::Tapped { taps, fingers: 1 } => format!("after {}", count(taps, "tap")),
        Evidence::Tapped { taps, fingers } => {
            format!("after {} of {fingers} fingers", count(taps, "tap"))
        }
        Evidence::Held { duration: held } => format!("after a hold of {}", duration(held)),
        Evidence::Travelled { distance, threshold } => past(distance, threshold, " pt", ""),
        Evidence::Swiped { direction, distance, threshold } => {
            past(distance, threshold, " pt", &format!(" {direction}"))
        }
        Evidence::FromEdge { edge, distance, threshold } => {
            past(distance, threshold, " pt", &format!(" from the {edge} edge"))
        }
        Evidence::Spread { change, threshold } => {
            past(change.abs(), threshold, " pt", if change < 0.0 { " together" } else { " apart" })
        }
        Evidence::Turned { degrees, threshold } => {
            let way = if degrees < 0.0 { " anticlockwise" } else { " clockwise" };
            past(degrees.abs(), threshold, "°", way)
        }
        Evidence::Entered => "as the pointer entered".to_owned(),
        unworded => format!("on {unworded:?}"),
    }
}

/// Follows "failed:": `the finger strayed 52 pt, over its 45 pt limit`.
pub fn shortfall(shortfall: Shortfall) -> String {
    match shortfall {
        Shortfall::Strayed { distance, limit } => {
            format!(
                "the finger strayed {} pt, over its {} limit",
                beside(distance, limit),
                points(limit)
            )
        }
        Shortfall::TappedElsewhere { distance, limit } => format!(
            "the next tap landed {} pt away, over its {} limit",
            beside(distance, limit),
            points(limit)
        ),
        Shortfall::TookTooLong { limit } => {
            format!("the finger was still down after its {} limit", duration(limit))
        }
        Shortfall::NoFurtherTap { taps, needed, gap } => {
            format!("after {taps} of {needed} taps, no other came within {}", duration(gap))
        }
        Shortfall::ExtraFinger { wanted } => {
            format!("more than {} landed", count(wanted, "finger"))
        }
        Shortfall::TooFewFingers { fingers, needed } => {
            format!("only {fingers} of the {needed} fingers it needs landed")
        }
        Shortfall::LiftedTooSoon { held, needed } => {
            format!(
                "the finger lifted after {} of the {} it needs",
                duration(held),
                duration(needed)
            )
        }
        Shortfall::TooShort { distance, needed } => format!(
            "the finger lifted after {} pt, within its {} threshold",
            beside(distance, needed),
            points(needed)
        ),
        Shortfall::TurnedTooLittle { degrees, needed } => format!(
            "the fingers lifted after {}° of the {}° it needs",
            beside(degrees.abs(), needed),
            number(needed)
        ),
        Shortfall::CannotScrollThatWay { distance } => {
            format!("the finger went {}, but not a way that it can scroll", points(distance))
        }
        Shortfall::NotAtEdge { distance, zone } => format!(
            "the finger landed {} pt from the edge, outside its {} zone",
            beside(distance, zone),
            points(zone)
        ),
        Shortfall::NotAwayFromEdge { edge } => {
            format!("the finger did not lead away from the {edge} edge")
        }
        unworded => format!("{unworded:?}"),
    }
}
