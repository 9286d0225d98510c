use touchtrace_capture::{Options, Recording};
use touchtrace_dispatch_core::{Layout, Point, ViewTree};
use touchtrace_replay::{DecodedRecording, Fit, Mapping, Misfit, Outcomes, Rotation, Source};

use super::layout;

/// Where a tap at device (110, 70) lands, on axes from 10 to 1009 and from 20 to 519.
fn landing(size: [f64; 2], mapping: Mapping) -> (Point, Option<Misfit>) {
    let log = "# EVEMU 1.3\nN: Synthetic\nI: 0003 0001 0001 0001\nP: 02 00 00 00 00 00 00 00\n\
               A: 00 10 1009 0 0 0\nA: 01 20 519 0 0 0\n\
               E: 0.000000 0003 0000 110\nE: 0.000000 0003 0001 70\nE: 0.000000 0001 014a 1\n\
               E: 0.000000 0000 0000 0\nE: 0.050000 0001 014a 0\nE: 0.050000 0000 0000 0\n";
    let recording = Recording::from_bytes("log", log, &Options::default()).unwrap();
    let tree = ViewTree::new(Layout::new(size[0], size[1])).unwrap();
    let (source, mut outcomes) =
        (Source::new(&recording, &tree, mapping).unwrap(), Outcomes::default());
    source.replay(&tree, &mut outcomes).unwrap();
    (outcomes.finished()[0].at.unwrap(), source.misfit())
}

#[test]
fn stretching_is_exact_and_quiet_for_the_same_shape() {
    assert_eq!(landing([390.0, 195.0], Mapping::default()), (Point::new(39.0, 19.5), None));
}

#[test]
fn the_device_turns_clockwise() {
    let turned = |size, rotation| landing(size, Mapping::default().rotate(rotation));
    assert_eq!(turned([500.0, 1000.0], Rotation::Quarter), (Point::new(449.0, 100.0), None));
    assert_eq!(turned([1000.0, 500.0], Rotation::Half), (Point::new(899.0, 449.0), None));
    assert_eq!(turned([500.0, 1000.0], Rotation::ThreeQuarters), (Point::new(50.0, 899.0), None));
}

#[test]
fn containing_centres_the_layout() {
    let contained = landing([250.0, 250.0], Mapping::default().fit(Fit::Contain));
    assert_eq!(contained, (Point::new(-75.0, 25.0), None));
}

#[test]
fn another_shape_is_a_misfit_that_suggests_turning_only_if_that_helps() {
    let misfit = |size| landing(size, Mapping::default()).1;
    assert!(matches!(
        misfit([500.0, 1000.0]),
        Some(Misfit::Distorted { factor: 4.0, sideways: true, .. })
    ));
    assert!(matches!(
        misfit([500.0, 500.0]),
        Some(Misfit::Distorted { factor: 2.0, sideways: false, .. })
    ));
}

#[test]
fn a_tape_plays_like_its_source() {
    let script = "tap 1 1\nsend shake\nwait 1s\npinch 200 200 2\ntap 3 3";
    let recording = Recording::from_bytes("script", script, &Options::default()).unwrap();
    let document = layout(&["recognizer pinch; view = 'window'; kind = 'pinch'"]);
    let source = Source::new(&recording, document.tree(), Mapping::default()).unwrap();
    let (tape, mut streamed, mut taped) =
        (DecodedRecording::read(&source).unwrap(), Outcomes::default(), Outcomes::default());
    source.replay(document.tree(), &mut streamed).unwrap();
    tape.play(0, &mut touchtrace_dispatch_core::Dispatcher::new(document.tree()), &mut taped);

    assert_eq!(taped.finished(), streamed.finished());
    assert_eq!(taped.finished().len(), 4);
}
