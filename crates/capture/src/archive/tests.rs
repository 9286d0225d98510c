use std::collections::HashMap;
use std::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::block::{self, Block, Kind};
use super::{Header, Writer};
use crate::codes::*;
use crate::limits::CHUNK_EVENTS;
use crate::test_notation::{self, check, open, tell};
use crate::{
    Device, Entry, Event, Options, Phase, Placement, Recording, SlotState, Snapshot, Space, Warning,
};

fn header() -> Header {
    let mut device = Device { name: "Synthetic".into(), ..Device::default() };
    device.add_axis(ABS_MT_POSITION_X, [0, 999, 0, 0, 0].into());
    device.add_axis(ABS_MT_POSITION_Y, [0, 999, 0, 0, 0].into());
    Header::new(device)
}

/// An archive with a chunk for each of `parts`.
fn archive<'a>(parts: impl IntoIterator<Item = &'a [Event]>) -> Vec<u8> {
    let mut writer = Writer::new(Vec::new(), header()).unwrap();
    for part in parts {
        part.iter().for_each(|&event| writer.push(event).unwrap());
        writer.flush().unwrap();
    }
    writer.finish().unwrap()
}

fn chunks(bytes: &[u8]) -> Vec<Range<usize>> {
    let blocks = std::iter::successors(Block::find(bytes, 0), |block| Block::at(bytes, block.end));
    blocks.filter(|block| block.is(Kind::Chunk)).map(|block| block.start..block.end).collect()
}

fn events_of(recording: &Recording) -> Vec<Event> {
    let events = recording.entries().unwrap().filter_map(|entry| match entry.unwrap() {
        Entry::Event(event) => Some(event),
        Entry::Resumption(_) => None,
    });
    events.collect()
}

/// Two-finger strokes whose later touches lean on the values that earlier ones left in the slots.
fn strokes(count: i32) -> Vec<Event> {
    let stroke = |at| {
        format!(
            "slot 0, id {at}, x {at}; slot 1, id {}, y {at}; x {}; slot 0, id -1; slot 1, id -1;",
            at + 1,
            at + 2
        )
    };
    test_notation::events(&(0..count).map(|number| stroke(3 * number)).collect::<String>())
}

/// The time and place of both ends of each touch that lifts.
fn whole_touches(recording: &Recording) -> Vec<[(u64, f64, f64); 2]> {
    let (mut open, mut whole) = (HashMap::new(), Vec::new());
    let mut frames = recording.frames().unwrap();
    while let Some(frame) = frames.next_frame().unwrap() {
        for contact in frame.contacts {
            let here = (frame.time, contact.x, contact.y);
            match contact.phase {
                Phase::Down => assert!(open.insert(contact.finger, here).is_none()),
                Phase::Move => assert!(open.contains_key(&contact.finger)),
                Phase::Up => whole.push([open.remove(&contact.finger).unwrap(), here]),
                Phase::Cancel(_) => assert!(open.remove(&contact.finger).is_some()),
            }
        }
    }
    assert!(open.is_empty());
    whole
}

#[derive(Clone, Copy, Debug)]
enum Harm {
    Flip(u8),
    Remove,
    Truncate,
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(600)
    })]

    #[test]
    fn harm_anywhere_costs_only_the_chunks_it_touches(
        place: prop::sample::Index,
        length in prop_oneof![Just(1_usize), 1..400_usize],
        harm in prop_oneof![(1..=255_u8).prop_map(Harm::Flip), Just(Harm::Remove), Just(Harm::Truncate)],
        events_a_chunk in 5..40_usize,
    ) {
        let events = strokes(12);
        let mut bytes = archive(events.chunks(events_a_chunk));
        let (original, chunks) = (bytes.clone(), chunks(&bytes));
        let start = place.index(bytes.len());
        let mut harmed = start..bytes.len().min(start + length);
        match harm {
            Harm::Flip(bits) => bytes[harmed.clone()].iter_mut().for_each(|byte| *byte ^= bits),
            Harm::Remove => drop(bytes.drain(harmed.clone())),
            Harm::Truncate => {
                harmed.end = bytes.len();
                bytes.truncate(start);
            }
        }
        let Ok(recording) = Recording::from_bytes("harmed", bytes.clone(), &Options::default().any_device()) else {
            prop_assert!(bytes.len() < 8, "it does not open");
            return Ok(());
        };

        // What closes up after a removal can happen to complete a chunk again.
        let survives = |chunk: &Range<usize>| {
            let is_clear = chunk.end <= harmed.start || harmed.end <= chunk.start;
            is_clear || memchr::memmem::find(&bytes, &original[chunk.clone()]).is_some()
        };
        let kept = events.chunks(events_a_chunk).zip(&chunks).filter(|(_, chunk)| survives(chunk));
        let kept: Vec<_> = kept.flat_map(|(events, _)| events).copied().collect();
        prop_assert_eq!(events_of(&recording), kept);

        let true_touches = whole_touches(&open(&original));
        for touch in whole_touches(&recording) {
            prop_assert!(true_touches.contains(&touch), "{:?} never happened", touch);
        }
        let mut entries = recording.entries().unwrap();
        entries.by_ref().for_each(drop);
        prop_assert!(entries.warnings().iter().any(Warning::is_damage));
    }

    #[test]
    fn any_events_come_back_as_they_were(
        events in prop::collection::vec(
            (prop_oneof![0..100_u64, any::<u64>()], 0..=EV_MAX, 0..=CODE_MAX, any::<i32>()),
            0..40,
        )
    ) {
        let events: Vec<_> =
            events.into_iter().map(|(time, kind, code, value)| Event { time, kind, code, value }).collect();
        prop_assert_eq!(events_of(&open(archive([&events[..]]))), events);
    }
}

#[test]
fn touch_that_spans_damage_is_cancelled_and_its_rest_ignored() {
    let events = test_notation::events("id 1, x 1, y 1; x 2, y 5; id -1; id 2, x 3; id -1;");
    let mut bytes = archive([&events[..4], &events[4..7], &events[7..]]);
    let damaged = chunks(&bytes)[1].start;
    bytes[damaged + 30] ^= 1;
    let story = ["0ms 0 Down 1,1", "0ms 0 Damage", "30ms 1 Down 3,5", "40ms 1 Up 3,5"];
    check(&bytes, &story, &[Warning::Damaged { places: 1, first: damaged as u64 }]);

    let folder = tempfile::tempdir().unwrap();
    let repaired = folder.path().join("repaired");
    open(&bytes).import(&repaired, false, |_| Ok(())).unwrap();
    check(std::fs::read(repaired).unwrap(), &story, &[]);
}

#[test]
fn description_survives_the_loss_of_the_first_bytes() {
    let mut bytes = archive([&strokes(1)[..]]);
    let first_chunk = chunks(&bytes)[0].start;
    bytes[..first_chunk].fill(0);
    assert_eq!(open(bytes).device(), Some(&header().device));
}

#[test]
fn snapshot_gives_slot_values_and_hides_fingers_already_down() {
    let placement = Placement::new([1., 0., 0., 1., 5., 5.], [390., 844.]);
    let mut writer = Writer::new(Vec::new(), header().placed(placement)).unwrap();
    let slots = [(-1, 7), (40, 9)].map(|(id, x)| SlotState { id, x, y: 8, tool: 0 }).to_vec();
    writer.snapshot(&Snapshot { slot: 1, slots, ..Snapshot::default() }).unwrap();
    for event in test_notation::events("x 10; id -1; slot 0, id 41; id -1;") {
        writer.push(event).unwrap();
    }
    let bytes = writer.finish().unwrap();
    assert_eq!(open(&bytes).space().unwrap(), Space::Placed(placement));
    check(bytes, &["20ms 0 Down 7,8", "30ms 0 Up 7,8"], &[]);
}

#[test]
fn chunks_are_bounded_and_events_take_under_12_bytes_even_with_a_time_each() {
    let event = |time| Event { time, kind: EV_ABS, code: ABS_MT_POSITION_X, value: 1 };
    let events: Vec<_> = (0..2 * CHUNK_EVENTS as u64 + 1).map(event).collect();
    let bytes = archive([&events[..]]);
    assert_eq!(chunks(&bytes).len(), 3);
    assert!(bytes.len() < 11 * events.len());
}

#[test]
fn seeking_finds_the_chunk_with_or_without_an_index() {
    let events = strokes(9000);
    let finished = archive(events.chunks(8 * 16));
    let unfinished = &finished[..chunks(&finished).last().unwrap().end];
    assert!(unfinished.len() > 1 << 20, "too small to be halved");
    for recording in [open(&finished), open(unfinished)] {
        // A stroke has 16 events and takes 50 ms, so a chunk takes 400 ms.
        for time in [0, 390_000, 400_000, 123_456_789, 449_990_000] {
            let mut frames = recording.frames_from(time).unwrap();
            assert_eq!(frames.next_frame().unwrap().unwrap().time, time - time % 400_000);
        }
    }
}

#[test]
fn unfinished_archive_is_read_and_can_be_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("growing.touch");
    let events = test_notation::events("id 1, x 1, y 1; x 2; id -1;");
    let mut writer = Writer::create(&path, header()).unwrap();
    events[..4].iter().for_each(|&event| writer.push(event).unwrap());
    writer.sync().unwrap();
    drop(writer);
    let read = || std::fs::read(&path).unwrap();
    check(read(), &["0ms 0 Down 1,1", "0ms 0 RecordingEnded"], &[Warning::Unfinished]);

    for part in [&events[4..6], &events[6..]] {
        let mut writer = Writer::append(&path).unwrap();
        part.iter().for_each(|&event| writer.push(event).unwrap());
        writer.finish().unwrap();
    }
    check(read(), &["0ms 0 Down 1,1", "10ms 0 Move 2,1", "20ms 0 Up 2,1"], &[]);
}

#[cfg(unix)]
#[test]
fn truncation_ahead_of_a_reader_reads_as_an_unfinished_archive() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let bytes = archive(strokes(400).chunks(16));
    std::fs::write(&file, &bytes).unwrap();
    let mut frames = Recording::open(&file, &Options::default()).unwrap().frames().unwrap();
    frames.next_frame().unwrap();
    file.as_file().set_len(chunks(&bytes)[2].start as u64).unwrap();
    tell(&mut frames);
    assert_eq!(frames.totals().events, 32);
    assert!(frames.warnings().contains(&Warning::Unfinished));
}

#[test]
fn archive_cut_inside_its_description_is_named_as_damaged() {
    assert!(test_notation::error(&archive([])[..40]).contains("nothing whole is left"));
}

#[test]
fn later_version_is_refused_by_name() {
    let mut bytes = archive([]);
    bytes[..block::PREAMBLE_BYTES].copy_from_slice(&block::preamble_of(2));
    assert!(test_notation::error(bytes).contains("version 2"));
}

#[test]
fn an_export_keeps_the_positions_that_a_first_touch_leans_on() {
    let mut header = header();
    header.device.add_axis(ABS_MT_SLOT, [0, 1, 0, 0, 0].into());
    header.device.add_axis(ABS_MT_TRACKING_ID, [0, 99, 0, 0, 0].into());
    let mut writer = Writer::new(Vec::new(), header).unwrap();
    let slots = [(10, 20), (30, 40)].map(|(x, y)| SlotState { id: -1, x, y, tool: 0 }).into();
    writer.snapshot(&Snapshot { slot: 1, slots, ..Snapshot::default() }).unwrap();
    for event in test_notation::events("id 5, x 31; id -1; slot 0, id 6, y 21; id -1;") {
        writer.push(event).unwrap();
    }
    let archive = open(writer.finish().unwrap());

    let mut evemu = Vec::new();
    archive.export_into(&mut evemu, "evemu".as_ref(), |_| Ok(())).unwrap();
    let exported = whole_touches(&open(evemu));
    assert_eq!(exported, whole_touches(&archive));
    let landings: Vec<_> = exported.iter().map(|[(_, x, y), _]| (*x, *y)).collect();
    assert_eq!(landings, [(31.0, 40.0), (10.0, 21.0)]);
}

/// Each finger's changes, then the totals and the warnings.
fn decoded(recording: &Recording, room: usize) -> (Vec<String>, crate::Totals, Vec<Warning>) {
    let (mut frames, mut moves) = (recording.frames().unwrap(), vec![crate::Move::default(); room]);
    let (mut told, mut places) = (Vec::new(), HashMap::new());
    let mut tell = |time, finger, phase, at: [f64; 2]| {
        if places.insert(finger, at) != Some(at) || phase != Phase::Move {
            told.push(format!("{time} {finger} {phase:?} {at:?}"));
        }
    };
    loop {
        if let Some((finger, moves)) = frames.next_moves(&mut moves) {
            moves.iter().for_each(|it| tell(it.time, finger, Phase::Move, it.at.map(f64::from)));
        }
        let Some(frame) = frames.next_frame().unwrap() else { break };
        frame.contacts.iter().for_each(|it| tell(frame.time, it.finger, it.phase, [it.x, it.y]));
    }
    (told, frames.totals(), frames.warnings())
}

fn any_event() -> impl Strategy<Value = (u16, u16, i32, i8)> {
    let rare = proptest::sample::select(vec![
        (EV_ABS, ABS_MT_SLOT),
        (EV_ABS, ABS_MT_TOOL_TYPE),
        (EV_ABS, ABS_MT_DISTANCE),
        (EV_ABS, ABS_MT_PRESSURE),
        (EV_ABS, ABS_X),
        (EV_KEY, BTN_TOUCH),
        (EV_MSC, MSC_SCAN),
        (EV_SYN, SYN_DROPPED),
        (EV_SYN, SYN_MT_REPORT),
    ]);
    let code = prop_oneof![
        12 => Just((EV_ABS, ABS_MT_POSITION_X)),
        12 => Just((EV_ABS, ABS_MT_POSITION_Y)),
        16 => Just((EV_SYN, SYN_REPORT)),
        4 => Just((EV_ABS, ABS_MT_TRACKING_ID)),
        3 => rare,
    ];
    (code, -1..3, -1..20_i8).prop_map(|((kind, code), value, pause)| (kind, code, value, pause))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn runs_of_moves_decode_as_their_frames_do(events in proptest::collection::vec(any_event(), 0..200)) {
        let mut time = 1000_u64;
        let stamp = |(kind, code, value, pause): (u16, u16, i32, i8)| {
            time = time.wrapping_add_signed(pause.into());
            Event { time, kind, code, value }
        };
        let events: Vec<_> = events.into_iter().map(stamp).collect();
        let recording = Recording::from_bytes("a", archive(events.chunks(70)), &Options::default()).unwrap();
        prop_assert_eq!(decoded(&recording, 3), decoded(&recording, 0));
    }
}
