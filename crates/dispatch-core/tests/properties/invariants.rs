//! The dispatcher's invariants, as the checker checks them, and the checker's own worth.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use touchtrace_dispatch_core::*;

use crate::inputs::{Frames, frames};
use crate::{for_all, layouts};

pub(crate) fn trace(tree: &ViewTree, frames: &Frames) -> Vec<Record> {
    let (mut dispatcher, mut trace) = (Dispatcher::new(tree), Vec::new());
    for (time, inputs) in frames {
        dispatcher.frame(*time, inputs, &mut trace);
    }
    dispatcher.finish(&mut trace);
    assert!(dispatcher.rest().is_some(), "something is still under way at the end");
    trace
}

fn audit<'a>(
    tree: &ViewTree,
    trace: impl IntoIterator<Item = &'a Record>,
) -> Result<(), Violation> {
    let mut checker = InvariantChecker::new(tree);
    trace.into_iter().for_each(|&record| checker.record(record));
    checker.verdict()
}

fn tree() -> impl Strategy<Value = ViewTree> {
    layouts::interface().prop_map(|layout| ViewTree::new(layout).unwrap())
}

#[test]
fn hold_for_any_layout_and_fingers() {
    let rules = RefCell::new(BTreeSet::new());
    for_all(1500, (tree(), frames()), |(tree, frames)| {
        let trace = trace(&tree, &frames);
        prop_assert_eq!(audit(&tree, &trace), Ok(()));
        rules.borrow_mut().extend(trace.iter().filter_map(|it| Some(it.event.reason()?.rule())));
        Ok(())
    });
    let wanted =
        "E5 E6 E7 E8 G6 G7 G8 G9 G11 G12 G14 G15 G21 G22 G23 G24 G25 G26 G27 C7 C13 S2 S5 S6 S8";
    let unreached: Vec<_> =
        wanted.split(' ').filter(|rule| !rules.borrow().contains(rule)).collect();
    assert!(unreached.is_empty(), "the cases never reach {unreached:?}");
}

#[test]
fn resuming_from_each_rest_gives_the_same_trace() {
    for_all(300, (tree(), frames()), |(tree, frames)| {
        let (mut dispatcher, mut resumed) = (Dispatcher::new(&tree), Vec::new());
        for (time, inputs) in &frames {
            dispatcher.advance(*time, &mut resumed);
            if let Some(rest) = dispatcher.rest() {
                dispatcher = Dispatcher::resume(&tree, &rest);
            }
            dispatcher.frame(*time, inputs, &mut resumed);
        }
        dispatcher.finish(&mut resumed);
        prop_assert_eq!(resumed, trace(&tree, &frames));
        Ok(())
    });
}

#[test]
fn gestures_and_touches_are_numbered_alike_in_any_layout() {
    let numbering = |tree, frames: &Frames| -> Vec<_> {
        let starts = trace(&tree, frames).into_iter().filter_map(|record| match record.event {
            Event::GestureStart => Some((record.time, record.gesture, None)),
            Event::Hit { touch, tap_count, .. } => {
                Some((record.time, record.gesture, Some((touch, tap_count))))
            }
            _ => None,
        });
        starts.collect()
    };
    for_all(200, (tree(), tree(), frames()), |(one, other, frames)| {
        prop_assert_eq!(numbering(one, &frames), numbering(other, &frames));
        Ok(())
    });
}

#[test]
fn the_auditor_misses_no_record_that_matters() {
    let matters = |event: &Event| match *event {
        Event::Touch { responder, phase, .. } => responder == "card" && phase != Phase::Moved,
        Event::GestureStart | Event::GestureEnd | Event::Hit { .. } => true,
        Event::Recognizer { state, .. } => state != RecognizerState::Changed,
        Event::DelayEnd { .. } => true,
        _ => false,
    };
    let (tree, trace) = drag_on_card(|_| {});
    assert_eq!(audit(&tree, &trace), Ok(()));
    let important: Vec<_> = (0..trace.len()).filter(|&at| matters(&trace[at].event)).collect();
    assert_eq!(important.len(), 10);
    for missing in important {
        let rest = trace[..missing].iter().chain(&trace[missing + 1..]);
        assert!(audit(&tree, rest).is_err(), "it passes without {:?}", trace[missing]);
    }
}

#[test]
fn the_auditor_sees_two_winners_that_exclude_each_other() {
    let (strict, _) = drag_on_card(|_| {});
    let (_, both_win) = drag_on_card(|pan| pan.simultaneous_with = IdSet::All);
    let violation = audit(&strict, &both_win).unwrap_err();
    assert_eq!(violation.invariant, "recognizers that exclude each other never both win one touch");
}

/// A drag on a card with two pans, late enough to have passed a scroll view's delay.
fn drag_on_card(adjust: impl Fn(&mut Recognizer)) -> (ViewTree, Vec<Record>) {
    let mut layout = Layout::new(100.0, 100.0);
    let mut card = View::new("card", ViewKind::View, [0.0, 0.0, 100.0, 100.0]).inside("list");
    card.responder.touches = Handling::Handle.into();
    layout.views = vec![View::new("list", ViewKind::Scroll, card.frame), card];
    layout.recognizers =
        ["one", "other"].map(|id| Recognizer::new(id, RecognizerKind::Pan, "card")).into();
    adjust(&mut layout.recognizers[1]);
    let tree = ViewTree::new(layout).unwrap();
    let finger = Finger(0);
    let inputs = [
        Input::Down(finger, (10.0, 10.0).into()),
        Input::Move(finger, (50.0, 10.0).into()),
        Input::Up(finger),
    ];
    let frames = (0..).zip(inputs).map(|(at, input)| (Micros::from_millis(200 * at), vec![input]));
    let trace = trace(&tree, &frames.collect());
    (tree, trace)
}
