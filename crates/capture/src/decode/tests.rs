use crate::Warning::{self, *};
use crate::test_notation::{self, evemu};

#[track_caller]
fn check(events: &str, lines: &[&str], warnings: &[Warning]) {
    test_notation::check(evemu(events), lines, warnings);
}

#[test]
fn slots_keep_fingers_apart() {
    check(
        "id 7, x 1, y 2, X 1, Y 2, touch 1; slot 1, id 8, x 5, y 6; slot 0, x 3, slot 1, id -1; \
         slot 0, id -1, touch 0;",
        &["0ms 0 Down 1,2", "10ms 1 Down 5,6", "20ms 1 Up 5,6", "20ms 0 Move 3,2", "30ms 0 Up 3,2"],
        &[],
    );
}

#[test]
fn slot_values_outlive_the_contact() {
    check(
        "id 1, x 10, y 20; id -1; id 2, y 30; id -1;",
        &["0ms 0 Down 10,20", "10ms 0 Up 10,20", "20ms 1 Down 10,30", "30ms 1 Up 10,30"],
        &[],
    );
}

#[test]
fn position_never_given_is_zero_and_said() {
    check("id 1, y 20; id -1;", &["0ms 0 Down 0,20", "10ms 0 Up 0,20"], &[AssumedPosition(1)]);
}

#[test]
fn new_id_in_an_occupied_slot_ends_the_old_contact() {
    let lines = ["0ms 0 Down 1,1", "10ms 0 Up 1,1", "10ms 1 Down 9,1", "20ms 1 Up 9,1"];
    check("id 1, x 1, y 1; id 2, x 9; id -1;", &lines, &[]);
    check("id 1, x 1, y 1; id -1, id 2, x 9; id -1;", &lines, &[]);
}

#[test]
fn repeated_id_is_the_same_contact() {
    let lines = ["0ms 0 Down 1,1", "10ms 0 Move 2,1", "20ms 0 Up 2,1"];
    check("id 1, x 1, y 1; id 1, x 2; id -1;", &lines, &[]);
}

#[test]
fn only_syn_report_ends_a_frame_whatever_its_value() {
    check(
        "id 1, vendor-syn 55, x 1, at-ms 3, y 2, report 1, at-ms 8, id -1;",
        &["0ms 0 Down 1,2", "5ms 0 Up 1,2"],
        &[],
    );
}

#[test]
fn start_mid_touch_is_no_tap() {
    check(
        "x 5, y 5; id -1; id 4, x 1, y 1; id -1;",
        &["20ms 0 Down 1,1", "30ms 0 Up 1,1"],
        &[BeganMidTouch],
    );
}

#[test]
fn contact_in_a_wrongly_guessed_slot_is_not_taken_over_by_another() {
    check(
        "x 5; id -1; id 4, x 1, y 1; slot 0, x 900; id -1;",
        &["20ms 0 Down 1,1", "30ms 0 EventsLost"],
        &[BeganMidTouch],
    );
}

#[test]
fn end_mid_touch_cancels() {
    let lines = ["0ms 0 Down 1,1", "0ms 0 RecordingEnded"];
    check("id 1, x 1, y 1;", &lines, &[]);
    check("id 1, x 1, y 1; x 2, id -1", &lines, &[]);
}

#[test]
fn palm_cancels_and_is_never_a_touch() {
    check(
        "id 1, x 1, y 1; tool 2; x 2; id -1; id 2; id -1; id 3, tool 0; id -1;",
        &["0ms 0 Down 1,1", "10ms 0 Palm", "60ms 1 Down 2,1", "70ms 1 Up 2,1"],
        &[],
    );
    check("id 1, x 1, y 1; tool 2, id -1;", &["0ms 0 Down 1,1", "10ms 0 Palm"], &[]);
}

#[test]
fn drop_cancels_before_the_gap_and_discards_its_frame() {
    check(
        "id 1, x 1, y 1; at-ms 5000, dropped, id 2, x 7; x 8; id -1; id 3, x 9; id -1;",
        &["0ms 0 Down 1,1", "0ms 0 EventsLost", "5030ms 1 Down 9,1", "5040ms 1 Up 9,1"],
        &[EventsLost(1)],
    );
}

#[test]
fn time_never_goes_back() {
    check(
        "at-ms 9000, id 1, x 1, y 1; at-ms 100, x 2; id -1;",
        &["0ms 0 Down 1,1", "0ms 0 Move 2,1", "10ms 0 Up 2,1"],
        &[TimeWentBack],
    );
}

#[test]
fn slots_past_the_limit_are_left_out() {
    check(
        "slot 2000000000, id 1, x 1, y 1, slot -5, id 2, slot 63, id 3, x 4, y 4; id -1;",
        &["0ms 0 Down 4,4", "10ms 0 Up 4,4"],
        &[TooManyFingers],
    );
}

#[test]
fn packets_with_ids_lift_when_missing_and_reuse_ids() {
    check(
        "id 0, x 1, y 1, packet, id 1, x 2, y 2, packet; id 1, x 1, y 1, packet; packet; \
         id 0, x 5, y 5, packet; packet;",
        &[
            "0ms 0 Down 1,1",
            "0ms 1 Down 2,2",
            "10ms 0 Up 1,1",
            "10ms 1 Move 1,1",
            "20ms 1 Up 1,1",
            "30ms 2 Down 5,5",
            "40ms 2 Up 5,5",
        ],
        &[],
    );
}

#[test]
fn packets_without_ids_match_by_distance() {
    check(
        "x 10, y 10, packet; x 90, y 90, packet, x 11, y 10, packet; x 90, y 90, packet; touch 0;",
        &[
            "0ms 0 Down 10,10",
            "10ms 0 Move 11,10",
            "10ms 1 Down 90,90",
            "20ms 0 Up 11,10",
            "30ms 1 Up 90,90",
        ],
        &[],
    );
}

#[test]
fn packets_moving_in_line_do_not_cross() {
    check(
        "x 0, y 0, packet, x 50, y 0, packet; x 45, y 0, packet, x 95, y 0, packet; packet;",
        &[
            "0ms 0 Down 0,0",
            "0ms 1 Down 50,0",
            "10ms 0 Move 45,0",
            "10ms 1 Move 95,0",
            "20ms 0 Up 45,0",
            "20ms 1 Up 95,0",
        ],
        &[],
    );
}

#[test]
fn packet_without_size_lifts_only_where_size_is_measured() {
    let lines = ["0ms 0 Down 1,1", "10ms 0 Up 1,1"];

    check("size 4, x 1, y 1, packet; size 0, x 1, y 1, packet;", &lines, &[]);
    check("size 0, x 1, y 1, packet; packet;", &lines, &[]);
}

#[test]
fn key_between_packets_lifts_nothing() {
    check("x 1, y 1, packet; key 1; packet;", &["0ms 0 Down 1,1", "20ms 0 Up 1,1"], &[]);
}

#[test]
fn packets_after_a_drop_are_no_new_touch() {
    check(
        "x 1, y 1, packet; dropped; x 2, y 2, packet; packet; x 3, y 3, packet; packet;",
        &["0ms 0 Down 1,1", "0ms 0 EventsLost", "40ms 1 Down 3,3", "50ms 1 Up 3,3"],
        &[EventsLost(1)],
    );
}

#[test]
fn single_touch_by_any_button_or_by_pressure() {
    let lines = ["0ms 0 Down 1,2", "10ms 0 Move 3,2", "20ms 0 Up 3,2"];
    check("X 1, Y 2, touch 1; X 3, key 1; touch 0;", &lines, &[]);
    check("X 1, Y 2, left 1; X 3; left 0;", &lines, &[]);
    check("X 1, Y 2, pressure 9; X 3, pressure 7; pressure 0;", &lines, &[]);
    check("Z 1, RX 2, touch 1; Z 3; touch 0;", &lines, &[]);
}

#[test]
fn pen_hovers_when_near_and_touches_like_a_finger() {
    check(
        "pen 1, X 1, Y 1; X 2; touch 1; touch 0; pen 0, X 0, Y 0;",
        &[
            "0ms Hover 1,1",
            "10ms Hover 2,1",
            "20ms 0 Down 2,1",
            "20ms Leave",
            "30ms 0 Up 2,1",
            "30ms Hover 2,1",
            "40ms Leave",
        ],
        &[],
    );
}

#[test]
fn mouse_clicks_are_no_touches() {
    check("rel 5; left 1; left 0;", &[], &[]);
}
