use touchtrace_dispatch_core::{Event, Record};
use touchtrace_replay::wording::Wording;

use super::*;
use crate::samples::{AFTER, SCRIPT, layout, source};

/// Small enough that a short script has many pages, and loses checkpoints several times.
const FINE: PageSize = PageSize { entries_per_page: 5, checkpoints: 4 };

fn open(page_size: PageSize) -> (Trace, Wording) {
    let tree = layout("after.toml", AFTER).tree().clone();
    (Trace::new(&source(SCRIPT, &tree), &tree, page_size).unwrap(), Wording::new(&tree))
}

fn find(mut seek: Seek, (trace, wording): &mut (Trace, Wording)) -> Option<Moment> {
    loop {
        match seek.advance(trace, wording) {
            Progress::Found(place) => return trace.moment(place),
            Progress::Searching => {}
            Progress::Exhausted => return None,
        }
    }
}

fn every(goal: Goal, direction: Direction, page_size: PageSize) -> Vec<Moment> {
    let mut opened = open(page_size);
    let first = find(Seek::throughout(goal.clone(), direction), &mut opened);
    let next = |last: &Moment| find(Seek::from(last.place, goal.clone(), direction), &mut opened);
    std::iter::successors(first, next).collect()
}

#[test]
fn stepping_either_way_gives_the_events_of_a_plain_replay() {
    let tree = layout("after.toml", AFTER).tree().clone();
    let mut records: Vec<Record> = Vec::new();
    source(SCRIPT, &tree).replay(&tree, &mut records).unwrap();
    let events = records.iter().filter(|record| record.event != Event::GestureStart);
    let mut expected: Vec<_> = events.map(|record| (record.time, Some(record.event))).collect();

    for direction in [Direction::Forward, Direction::Backward] {
        let moments = every(Goal::Event, direction, FINE);
        let stepped: Vec<_> = moments.iter().map(|it| (it.entry.time, it.entry.event)).collect();
        assert_eq!(stepped, expected, "{direction:?}");
        expected.reverse();
    }
}

#[test]
fn a_moment_is_the_same_from_any_checkpoint() {
    let told = |page_size| -> Vec<_> {
        let moments = every(Goal::Event, Direction::Backward, page_size);
        let last_events =
            |it: &Moment| it.progress.last_events.iter().map(|it| it.record).collect::<Vec<_>>();
        let trails =
            |it: &Moment| it.progress.touches.iter().map(|it| it.trail.clone()).collect::<Vec<_>>();
        moments
            .iter()
            .map(|it| (last_events(it), trails(it), it.dispatcher.screen().views()))
            .collect()
    };
    assert_eq!(told(FINE), told(PageSize::default()));
}

#[test]
fn checkpoints_stay_within_their_bound() {
    let (mut trace, _) = open(FINE);
    while !trace.is_indexed() {
        trace.index_page();
        assert!(trace.checkpoints.len() <= FINE.checkpoints);
    }
    assert!(trace.stride >= 4, "the script is too short to thin them");
}

#[test]
fn every_gesture_is_found_by_its_number_and_is_listed() {
    let (mut opened, mut gesture_list) = (open(FINE), GestureList::default());
    gesture_list.centre_on(GestureId(0), &opened.0);
    while !gesture_list.is_filled() {
        gesture_list.fill(&opened.0);
    }
    for id in [4, 0, 5, 2, 1, 3].map(GestureId) {
        let seek = Seek::throughout(Goal::Gesture(id), Direction::Forward);
        let Entry { event, time, .. } = find(seek, &mut opened).unwrap().entry;
        assert!(matches!(event, Some(Event::Hit { .. })));
        assert_eq!(gesture_list.get(id).unwrap().time, time);
    }
}
