use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use touchtrace_layout::{Document, apply, edits};

use crate::{hit, parse};

/// A layout from views such as `b<a`, which is `b` inside `a`, and a tap on each marked with `!`.
fn tree(views: &[impl AsRef<str>]) -> Document {
    let mut toml = "size = [99, 99]\n".to_owned();
    for view in views.iter().map(AsRef::as_ref) {
        let plain = view.trim_end_matches('!');
        let (id, parent) = plain.split_once('<').unwrap_or((plain, "window"));
        toml += &format!("[[view]]\nid = '{id}'\nparent = '{parent}'\nframe = [0, 0, 9, 9]\n");
        if plain != view {
            toml += &format!("[[recognizer]]\nid = '{id}-tap'\nview = '{id}'\nkind = 'tap'\n");
        }
    }
    parse(toml)
}

fn listed(before: &Document, after: &Document) -> Vec<String> {
    let all = edits(before.layout(), after.layout());
    all.iter().map(|edit| format!("{} {}", edit.id, edit.property)).collect()
}

#[test]
fn each_kind_of_difference_is_one_edit() {
    let before = tree(&["a", "b", "c", "d<c!"]);
    assert_eq!(listed(&before, &tree(&["b", "c", "d<c!", "a"])), ["a order"]);
    assert_eq!(listed(&before, &tree(&["a", "b", "c", "d<a!"])), ["d parent"]);
    assert_eq!(listed(&before, &tree(&["a", "b"])), ["c removed"]);
    assert_eq!(listed(&before, &tree(&["a!", "e", "b", "c", "d<c!"])), ["e added", "a-tap added"]);
}

#[test]
fn a_changed_key_has_its_values_and_its_line() {
    let (before, after) =
        (parse(crate::TOML), parse(format!("{}name = 'x'\nalpha = 0.5", crate::TOML)));
    let [edit] = &edits(before.layout(), after.layout())[..] else { panic!("not one edit") };
    assert_eq!(
        (edit.property, edit.before.as_deref(), edit.after.as_deref()),
        ("alpha", Some("1"), Some("0.5"))
    );
    assert_eq!(edit.place(&before, &after).unwrap().line, 7);
}

#[test]
fn an_added_view_lands_at_its_height_whatever_else_is_left_out() {
    let (before, after) = (tree(&["a"]), tree(&["under", "a", "over"]));
    let top = |index: usize| {
        let edit = &edits(before.layout(), after.layout())[index];
        hit(
            &parse(touchtrace_layout::to_toml(apply(before.tree(), after.tree(), [edit]).layout())),
            1,
            1,
        )
    };
    assert_eq!([top(0), top(1)], ["a", "over"]);
}

#[test]
fn a_view_that_is_resized_but_not_yet_moved_keeps_its_old_origin() {
    let with = |b: &str| {
        parse(format!(
            "size = [99, 99]\nview = [{{ id = 'a', frame = [9, 9, 50, 50] }}, {{ id = 'b', {b} }}]"
        ))
    };
    let (before, after) =
        (with("frame = [10, 10, 5, 5]"), with("parent = 'a', frame = [1, 1, 7, 7]"));
    let all = edits(before.layout(), after.layout());
    let resized =
        apply(before.tree(), after.tree(), all.iter().filter(|it| it.property == "frame"));
    assert_eq!(resized.layout(), with("frame = [10, 10, 7, 7]").layout());
}

#[test]
fn a_scene_outlives_a_view_with_its_id() {
    let scene = "size = [9, 9]\nscene = [{ id = 'a' }]\n";
    let before =
        parse(format!("{scene}view = [{{ id = 'a', scene = 'a', frame = [0, 0, 1, 1] }}]"));
    let after = parse(scene);
    let all = edits(before.layout(), after.layout());
    assert_eq!(apply(before.tree(), after.tree(), &all).layout(), after.layout());
}

fn any_tree() -> impl Strategy<Value = Vec<String>> {
    let ids =
        proptest::sample::subsequence(vec!["a", "b", "c", "d", "e", "f"], 0..=6).prop_shuffle();
    (ids, any::<[(u8, bool); 6]>()).prop_map(|(ids, choices)| {
        let view = |(index, id): (usize, &&str)| {
            let (parent, taps) = choices[index];
            let parent = ids[..index].get(usize::from(parent) % (index + 1)).unwrap_or(&"window");
            format!("{id}<{parent}{}", if taps { "!" } else { "" })
        };
        ids.iter().enumerate().map(view).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn all_the_edits_lead_to_the_later_layout(before in any_tree(), after in any_tree()) {
        let (before, after) = (tree(&before), tree(&after));
        let edited = apply(before.tree(), after.tree(), &edits(before.layout(), after.layout()));
        prop_assert_eq!(edits(edited.layout(), after.layout()), []);
    }

    #[test]
    fn some_of_the_edits_keep_every_view_that_both_layouts_have(before in any_tree(), after in any_tree(), choice: u32) {
        let (before, after) = (tree(&before), tree(&after));
        let all = edits(before.layout(), after.layout());
        let chosen = all.iter().enumerate().filter(|(index, _)| choice >> index & 1 == 1);
        let edited = apply(before.tree(), after.tree(), chosen.map(|(_, edit)| edit));
        for view in before.layout().views.iter().filter(|it| after.tree().view(it.id).is_some()) {
            prop_assert!(edited.view(view.id).is_some());
        }
    }
}
