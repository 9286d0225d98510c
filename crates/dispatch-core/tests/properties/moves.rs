//! A run of moves that is dispatched at once does what its frames do one by one.

use proptest::prelude::*;
use touchtrace_dispatch_core::*;

use crate::inputs::{Frames, frames};
use crate::invariants::trace;
use crate::{for_all, layouts};

struct Trace {
    records: Vec<Record>,
    wants_each_move: bool,
}

impl Sink for Trace {
    fn record(&mut self, record: Record) {
        self.records.push(record);
    }

    fn wants_each_move(&self) -> bool {
        self.wants_each_move
    }
}

fn in_runs(tree: &ViewTree, frames: &Frames, wants_each_move: bool) -> Vec<Record> {
    let lone_move = |(time, inputs): &(Micros, Vec<Input>)| match inputs[..] {
        [Input::Move(finger, to)] => Some((finger, (*time, to))),
        _ => None,
    };
    let finger = |frame: &_| lone_move(frame).map(|it| it.0);
    let (mut dispatcher, mut sink) =
        (Dispatcher::new(tree), Trace { records: Vec::new(), wants_each_move });
    for run in frames.chunk_by(|a, b| finger(a).is_some() && finger(a) == finger(b)) {
        match finger(&run[0]) {
            Some(finger) => {
                dispatcher.moves(finger, run.iter().filter_map(lone_move).map(|it| it.1), &mut sink)
            }
            None => dispatcher.frame(run[0].0, &run[0].1, &mut sink),
        }
    }
    dispatcher.finish(&mut sink);
    sink.records
}

#[test]
fn only_what_views_hear_of_moves_may_be_left_out() {
    use ControlEvent::{DragEnter, DragExit, DragInside, DragOutside};
    let left_out = std::cell::Cell::new(0);
    for_all(1000, (layouts::interface(), frames()), |(mut layout, frames)| {
        for view in layout.views.iter_mut().step_by(3) {
            view.control.actions.push((DragInside, "drag".into()));
        }
        let tree = ViewTree::new(layout).unwrap();
        let mut plain = trace(&tree, &frames);
        prop_assert_eq!(&in_runs(&tree, &frames, true), &plain);

        let mut quick = in_runs(&tree, &frames, false);
        left_out.set(left_out.get() + plain.len() - quick.len());
        for records in [&mut plain, &mut quick] {
            records.retain(|record| match record.event {
                Event::Touch { phase, .. } => phase != Phase::Moved,
                Event::Control { event, .. } => {
                    ![DragEnter, DragExit, DragInside, DragOutside].contains(&event)
                }
                _ => true,
            });
        }
        prop_assert_eq!(quick, plain);
        Ok(())
    });
    assert!(left_out.get() > 20, "the cases hardly reach the quick way");
}
