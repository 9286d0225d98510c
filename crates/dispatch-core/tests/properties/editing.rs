//! An edit that is made in a compiled tree does what compiling the edited layout does.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use touchtrace_dispatch_core::*;

use crate::inputs::frames;
use crate::invariants::trace;
use crate::{for_all, layouts};

/// Gives something in `layout` the settings of something in `donor`.
fn edit(layout: &Layout, donor: &Layout, sort: u8, [own, other]: [Index; 2]) -> LayoutEdit {
    let (old, model) = (own.get(&layout.views), other.get(&donor.views));
    let like = |old: &View| {
        let mut view = model.clone();
        (view.id, view.kind, view.parent, view.scene) = (old.id, old.kind, old.parent, old.scene);
        view
    };
    let recognizer = |id, view| {
        let mut new = match donor.recognizers.as_slice() {
            [] => Recognizer::new(id, RecognizerKind::Pan, view),
            all => other.get(all).clone(),
        };
        (new.id, new.view) = (id, view);
        new
    };
    match sort {
        0 => LayoutEdit::SetViews(vec![like(old)]),
        1 => LayoutEdit::SetViews(layout.views.iter().rev().step_by(2).map(like).collect()),
        2 => LayoutEdit::SetViews(vec![model.clone()]),
        3 => LayoutEdit::Raise(old.clone()),
        4 => LayoutEdit::Lower(like(old)),
        5 => LayoutEdit::Raise(old.clone().inside(other.get(&layout.views).id)),
        6 => {
            let mut view = like(old);
            view.id = "new".into();
            LayoutEdit::AddView { view, just_above: old.id }
        }
        7 if !layout.recognizers.is_empty() => {
            let old = own.get(&layout.recognizers);
            LayoutEdit::SetRecognizer(recognizer(old.id, old.view))
        }
        _ => LayoutEdit::AddRecognizer(recognizer("new".into(), old.id)),
    }
}

fn edits() -> impl Strategy<Value = Vec<(u8, [Index; 2])>> {
    vec((0..9_u8, any::<[Index; 2]>()), 6)
}

/// One editor serves all edits, so whatever an earlier one left behind shows too.
fn compare<T: PartialEq + std::fmt::Debug>(
    [layout, donor]: [Layout; 2],
    edits: Vec<(u8, [Index; 2])>,
    observe: impl Fn(&ViewTree) -> T,
) -> Result<(), TestCaseError> {
    let mut editor = TreeEditor::new(&ViewTree::new(layout.clone()).unwrap());
    let edits = edits.into_iter().map(|(sort, at)| edit(&layout, &donor, sort, at));
    for edit in edits.chain([LayoutEdit::SetViews(Vec::new())]) {
        let compiled = edit.apply(&layout).and_then(|edited| ViewTree::new(edited).ok());
        prop_assert_eq!(
            editor.with(&edit, &observe),
            compiled.map(|it| observe(&it)),
            "{:?}",
            edit
        );
    }
    Ok(())
}

#[test]
fn the_trace_is_the_same() {
    let cases = ([layouts::interface(), layouts::interface()], edits(), frames());
    for_all(400, cases, |(layouts, edits, frames)| {
        compare(layouts, edits, |tree| trace(tree, &frames))
    });
}

#[test]
fn long_lists_of_siblings_are_hit_and_placed_the_same() {
    let cases = ([layouts::tree_of(60..120, 1), layouts::tree_of(1..9, 1)], edits());
    for_all(30, cases, |(layouts, edits)| {
        compare(layouts, edits, |tree| {
            let screen = Screen::new(tree);
            let point = |at: u8| Point::new((at % 15).into(), (at / 15).into()).to_vec2() * 12.5;
            (
                Vec::from_iter((0..225).map(|at| screen.hit_test(point(at).to_point()))),
                screen.views(),
            )
        })
    });
}

#[test]
fn a_tree_that_a_visitor_keeps_stays_edited() {
    let mut layout = Layout::new(9.0, 9.0);
    layout.views.push(View::new("a", ViewKind::View, [0.0, 0.0, 9.0, 9.0]));
    let moved = LayoutEdit::SetViews(vec![View::new("a", ViewKind::View, [5.0, 0.0, 9.0, 9.0])]);
    let mut editor = TreeEditor::new(&ViewTree::new(layout).unwrap());
    let hit = |tree: &ViewTree| Screen::new(tree).hit_test(Point::ZERO);

    let kept = editor.with(&moved, ViewTree::clone).unwrap();
    assert_eq!(editor.with(&LayoutEdit::SetViews(Vec::new()), hit), Some(Some("a".into())));
    assert_eq!(hit(&kept), Some(Id::window()));
}
