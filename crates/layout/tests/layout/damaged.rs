//! Files that are no layout, are broken, or are past a limit.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use touchtrace_layout::{Document, Options};

use crate::{ANDROID, SAMPLES, STORYBOARD, XCUITEST, parse, refused};

#[test]
fn what_is_no_layout_is_refused_by_name() {
    refused(" \n", &["is empty"]);
    refused(b"\x89PNG\r\n\x1a\n\0\0\0", &["binary file"]);
    refused(
        "<?xml version='1.0'?><!-- <hierarchy> --><svg/>",
        &["not a layout: its root is <svg>"],
    );
    refused("<book><document targetRuntime='x'/></book>", &["its root is <book>"]);
    refused("<document/>", &["its root is <document>"]);
    refused("# EVEMU 1.3\nN: Panel\n", &["it is a recording"]);
    refused("tap 10 10\n", &["it is a gesture script"]);
    refused("{\"views\": []}", &["it is JSON"]);
    refused("Dear reader,\n", &["format is not known", "storyboard"]);
    refused(b"size = [1, 1]\n# caf\xe9\nversion = 1\n", &["sample:2", "save the file as UTF-8"]);
}

#[test]
fn merge_conflict_markers_are_refused_in_every_format() {
    for sample in SAMPLES {
        refused(
            sample.replacen('\n', "\n<<<<<<< HEAD\n=======\n>>>>>>> main\n", 1),
            &["merge-conflict", "sample:2"],
        );
    }
}

#[test]
fn broken_xml_and_numbers_are_shown_at_their_line() {
    refused(&ANDROID[..ANDROID.len() / 2], &["ends before </hierarchy>", "cut short"]);
    refused(ANDROID.replace("\"Pay\"", "\"Pay & go\""), &["not valid XML", "sample:4"]);
    refused(ANDROID.replace("[540,200]", "[540]"), &["`bounds` must be", "sample:4"]);
    refused(
        STORYBOARD.replace("y=\"64\"", "y=\"nan\""),
        &["`y` must be a finite number", "sample:9"],
    );
    refused(XCUITEST.replace("{8.0, 47.0}", "{8.0}"), &["the frame must be", "sample:7"]);
}

#[test]
fn a_fault_far_into_a_line_has_its_true_column() {
    let nodes = "<node text='é'/>".repeat(100);
    refused(format!("<hierarchy>{nodes}<node bounds='?'/></hierarchy>"), &["sample:1:1618\n"]);
}

#[test]
fn a_density_must_be_a_positive_number() {
    for density in [0.0, -2.0, f64::NAN, f64::INFINITY] {
        let error = Options::default().density(density).parse("sample", ANDROID.as_bytes());
        assert!(error.unwrap_err().message().starts_with("a density must be"));
    }
}

#[test]
fn xml_entities_are_refused_unexpanded() {
    refused("<!DOCTYPE a [<!ENTITY b 'c'>]><hierarchy>&b;</hierarchy>", &["XML entities"]);
}

#[test]
fn nesting_is_read_up_to_its_limit_and_refused_past_it() {
    let nested = |depth| {
        let (open, close) = ("<node bounds='[0,0][9,9]'>".repeat(depth), "</node>".repeat(depth));
        format!("<hierarchy>{open}{close}</hierarchy>")
    };
    assert_eq!(parse(nested(500)).layout().views.len(), 500);
    refused(nested(1099), &["views are nested more than", "the limit"]);
    refused(nested(100_000), &["elements are nested more than", "the limit"]);
    refused(format!("size = {}", "[".repeat(100_000)), &["not valid TOML"]);
}

#[test]
fn too_many_attributes_are_refused() {
    let attributes: String = (0..=256).map(|n| format!(" a{n}=''")).collect();
    refused(format!("<hierarchy{attributes}/>"), &["more than 256 attributes"]);
}

#[test]
fn containers_that_nest_without_end_are_refused() {
    let scene = |n: usize| {
        let embed =
            format!("<connections><segue kind='embed' destination='c{}'/></connections>", n + 1);
        let view = format!("<containerView key='view' id='v{n}'>{embed}</containerView>");
        format!("<viewController id='c{n}'>{view}</viewController>")
    };
    let scenes: String = (0..18).map(scene).collect();
    let storyboard =
        format!("<document targetRuntime='iOS.CocoaTouch'><scenes>{scenes}</scenes></document>");
    refused(storyboard, &["container views are nested more than 16 deep"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_is_refused_or_prints_as_sound_toml(
        sample in select(&SAMPLES[..]),
        at in any::<Index>(),
        removed in select(&[0, 1, 3, 20, usize::MAX][..]),
        inserted in select(&["", "<", ">", "'", "\"", "é", "\n", "-", "1e999", "|", "; ", "}}", "\\"][..]),
    ) {
        let start = sample.floor_char_boundary(at.index(sample.len()));
        let end = sample.floor_char_boundary(start.saturating_add(removed));
        match Document::parse("sample", [&sample[..start], inserted, &sample[end..]].concat().as_bytes()) {
            Ok(document) => assert_eq!(parse(document.to_toml()).layout(), document.layout()),
            Err(error) => prop_assert!(error.to_string().contains("sample"), "{error}"),
        }
    }
}
