//! One synthetic tap, in every spelling.

use crate::test_notation::{check, error, evemu, open, tell};
use crate::{DeviceKind, Format, Options, Recording, Space, Warning, limits, test_notation};

const TAP: [&str; 2] = ["0ms 0 Down 340,10", "80ms 0 Up 340,10"];

const EVEMU: &str = include_str!("samples/tap.evemu");
const LIBINPUT: &str = include_str!("samples/tap.yml");
const EVTEST: &str = include_str!("samples/evtest.txt");
const GETEVENT_LISTING: &str = include_str!("samples/getevent-p.txt");
const GETEVENT: &str = include_str!("samples/getevent.txt");

fn logs() -> [(Format, String); 4] {
    [
        (Format::Evemu, EVEMU.into()),
        (Format::Libinput, LIBINPUT.into()),
        (Format::Evtest, EVTEST.into()),
        (Format::Getevent, [GETEVENT_LISTING, GETEVENT].concat()),
    ]
}

#[test]
fn every_dialect_gives_the_same_device_and_tap_however_it_was_saved() {
    for (format, log) in logs() {
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{log}").replace('\n', "\r\n").encode_utf16().flat_map(bytes).collect()
        };
        let forms: [Vec<u8>; _] = [
            log.clone().into(),
            format!("\u{feff}{log}").into(),
            log.replace('\n', "  \r\r\n").into(),
            log.replace('\n', "\r").into(),
            log.replace('\n', "\n\n").into(),
            log.trim_end().into(),
            log.replace(' ', "\u{a0}").into(),
            format!("\x1b]0;title\x07\x1b[1;32m{}", log.replace('\n', "\x1b[0m\n\x1b[32m")).into(),
            format!("me@box:~$ sudo record\nE: Unable to lock\n{log}^C\nme@box:~$ ").into(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
        ];
        for form in forms {
            let recording = open(&form);
            let device = recording.device().unwrap();
            let [x, y] = device.position_axes().unwrap();
            assert_eq!(recording.format(), format);
            assert_eq!((&*device.name, device.id), ("Écran #2 タッチ", [0x18, 0xaa, 0xbb, 1]));
            assert_eq!((x.min, x.max, x.resolution, y.max), (-100, 799, 4, 479));
            assert_eq!(device.kind(), DeviceKind::Touchscreen);
            check(form, &TAP, &[]);
        }
    }
}

#[test]
fn log_cut_anywhere_gives_no_error_and_no_wrong_event() {
    for (_, log) in logs() {
        let entries =
            |log: &[u8]| open(log).entries().unwrap().map(Result::unwrap).collect::<Vec<_>>();
        let whole = entries(log.as_bytes());
        for cut in log.find("340").or(log.find("154")).unwrap()..log.len() {
            for ending in ["", "^C\n$ "] {
                let part = entries(&[&log.as_bytes()[..cut], ending.as_bytes()].concat());
                assert!(whole.starts_with(&part), "{}{ending}", &log[..cut]);
            }
        }
    }
}

#[test]
fn range_that_may_have_lost_digits_is_not_taken() {
    for description in [EVEMU, GETEVENT_LISTING] {
        let (head, _) = description.split_once("479").unwrap();
        let down =
            |end| open([head, end].concat()).device().unwrap().position_axes().map(|it| it[1].max);
        assert_eq!(["47", "47^C\n$ ", "479 "].map(down), [None, None, Some(479)]);
    }
}

#[test]
fn cut_value_is_left_out_with_a_warning() {
    check(format!("{EVEMU}E: 2.000000 0003 0035 12"), &TAP, &[Warning::CutShort]);
}

#[test]
fn broken_line_among_events_is_an_error_with_its_number() {
    let message = error(EVEMU.replace("0035 0340", "0035 03x0"));
    assert!(message.starts_with("sample:12: not an event like"), "{message}");
    assert!(error(EVEMU.replace("A: 36 0 479", "A: 36 0 many")).starts_with("sample:8: "));
    assert!(error(EVEMU.replace("0003 0035", "0003 ffff")).starts_with("sample:12: "));
    assert!(error(LIBINPUT.replace("340]", "340")).starts_with("sample:35: "));
}

#[test]
fn unknown_line_among_events_is_counted() {
    let log = EVEMU.replace("E: 1.081879 0003", "[sudo] hello\nE: 1.081879 0003");
    check(log, &TAP, &[Warning::SkippedLines { lines: 1, first: 15 }]);
}

#[test]
fn getevent_of_android_4_does_not_pad_microseconds() {
    let log = "1-1879: 0003 0039 00000007\n1-1879: 0003 0035 00000154\n1-1879: 0003 0036 0000000a\n\
               1-1879: 0000 0000 00000000\n1-81879: 0003 0039 ffffffff\n1-81879: 0000 0000 00000000";
    check(log, &TAP, &[]);
}

#[test]
fn getevent_without_times_keeps_taps_apart_and_says_so() {
    let tap = "EV_ABS ABS_X 00000001\nEV_ABS ABS_Y 00000002\nEV_KEY BTN_TOUCH DOWN\n\
               EV_SYN SYN_REPORT 00000000\nEV_KEY BTN_TOUCH UP\nEV_SYN SYN_REPORT 00000000\n";
    let expected = ["0ms 0 Down 1,2", "10ms 0 Up 1,2", "510ms 1 Down 1,2", "520ms 1 Up 1,2"];
    check(tap.repeat(2), &expected, &[Warning::Untimed]);
}

#[test]
fn one_devices_getevent_takes_its_ranges_from_the_listing_above_it() {
    let own = GETEVENT.lines().filter(|line| line.contains("event7"));
    let own: String = own.map(|line| line.replace("/dev/input/event7: ", "") + "\n").collect();
    let recording = open([GETEVENT_LISTING, &own].concat());
    assert!(matches!(recording.space().unwrap(), Space::Device { x, .. } if x.max == 799));
    assert_eq!(tell(&mut recording.frames().unwrap()), TAP);
}

#[test]
fn device_is_chosen_by_path_or_name() {
    for log in [LIBINPUT.to_owned(), [GETEVENT_LISTING, GETEVENT].concat()] {
        let pick = |wanted| {
            let options = Options::default().any_device().device(wanted);
            Recording::from_bytes("sample", log.clone(), &options)
        };
        for wanted in ["/dev/input/event3", "event3", "keys"] {
            let recording = pick(wanted).unwrap();
            assert_eq!(recording.device().unwrap().kind(), DeviceKind::Keyboard);
            assert_eq!(recording.entries().unwrap().count(), 2);
        }
        assert!(pick("pen").unwrap_err().to_string().contains("\"Keys\" (/dev/input/event3)"));
    }
}

#[test]
fn choice_between_touchscreens_is_said() {
    let log =
        GETEVENT.replace("event3: EV_KEY       KEY_KBDINPUTASSIST_P", "event3: EV_KEY BTN_TOUCH");
    check(log, &TAP, &[Warning::ChoseDevice("/dev/input/event7".into())]);
}

#[test]
fn dumps_of_either_size_and_byte_order() {
    let events = test_notation::events("at-ms 5000, id 7, x 340, y 10; at-ms 5080, id -1;");
    for (word, format) in [(4, Format::Raw16), (8, Format::Raw24)] {
        for big_endian in [false, true] {
            let field = |(number, bytes): (u64, usize)| {
                let mut field = number.to_le_bytes()[..bytes].to_vec();
                if big_endian {
                    field.reverse();
                }
                field
            };
            let fields = events.iter().flat_map(|it| {
                let time = [(it.time / 1_000_000, word), (it.time % 1_000_000, word)];
                time.into_iter().chain([
                    (it.kind.into(), 2),
                    (it.code.into(), 2),
                    (it.value as u64, 4),
                ])
            });
            let dump: Vec<u8> = fields.flat_map(field).collect();
            assert_eq!(open(&dump).format(), format);
            check(&dump, &TAP, &[]);
            check([&dump[..], &dump[..11]].concat(), &TAP, &[Warning::CutShort]);
        }
    }
}

#[test]
fn what_holds_no_touches_is_named() {
    assert_eq!(error(" \n"), "sample: the file is empty");
    assert!(error([0; 4800]).contains("not a recording"));
    assert!(error("version: 1\nname: other\n").contains("not a recording"));
    assert!(error(GETEVENT_LISTING).contains("holds no events"));
    assert!(error(evemu("rel 1; left 1;")).contains("a mouse, not a touchscreen"));
    assert!(error(evemu("key 1; key 0;")).contains("a keyboard, not a touchscreen"));
    let pad = EVEMU.replace("P: 02", "P: 05");
    assert!(error(pad).contains("a touchpad, not a touchscreen"));
}

#[test]
fn position_on_z_and_rx_takes_their_ranges() {
    let header = "A: 00 1 9 0 0\nA: 01 1 9 0 0\nA: 02 30 4040 0 0\nA: 03 60 4035 0 0\n";
    let max = |events| match open(header.to_owned() + &evemu(events)).space().unwrap() {
        Space::Device { x, y } => (x.max, y.max),
        space => panic!("{space:?}"),
    };
    assert_eq!((max("Z 1, RX 2, touch 1;"), max("X 1, Y 2, touch 1;")), ((4040, 4035), (9, 9)));
}

#[test]
fn limits_refuse() {
    let long_line = format!("{EVEMU}# {}\n", "x".repeat(2 * limits::LINE_BYTES));
    assert_eq!(error(long_line), "sample:17: longer than the limit of 1 MiB");
    let devices = (0..=limits::DEVICES).map(|number| format!("add device 1: /dev/{number}\n"));
    assert!(error(devices.collect::<String>()).contains("more devices than the limit of 256"));
}

#[test]
fn clone_of_a_reader_goes_on_from_the_same_place() {
    let mut frames = open(EVEMU).frames().unwrap();
    frames.next_frame().unwrap();
    assert_eq!(tell(&mut frames.clone()), TAP[1..]);
    assert_eq!(tell(&mut frames), TAP[1..]);
}

#[test]
fn fast_path_for_evemu_reads_what_the_plain_one_does() {
    use super::evemu::read;
    use super::evemu_lines::UsualLines;
    use super::line_kind::LineKind;

    let first = "E: 12.345678 0003 003a -001\t# a comment of more than sixteen bytes\n";
    for second in [first, "E: 0.000000 001f 03ff 2147483647\r\n"] {
        let usual = format!("{first}{second}# Room for looking past the end of a comment.\n");
        assert_eq!(UsualLines::new(usual.as_bytes()).count(), 2);
        for (at, byte) in (0..usual.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut text = usual.as_bytes().to_vec();
            text[at] = byte;
            let lines = text.split_inclusive(|&byte| byte == b'\n');
            for (event, line) in UsualLines::new(&text).zip(lines) {
                assert_eq!(read(line), LineKind::Event(event));
            }
        }
    }
}
