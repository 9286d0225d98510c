//! Puts the constraint that was edited, or the change of screen, in place of the frames it moved.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use touchtrace_dispatch_core::{Frame, Id, IdMap, Item, Layout};

use super::{Edit, edits};
use crate::Document;
use crate::auto_layout::scene::{SceneConstraints, describe};
use crate::auto_layout::{self, Anchor, Canvas, Constraint, Model};

/// Each edited constraint of a scene costs a solution. Past this many, the frames are the edits.
const MOST_EDITED: usize = 64;
/// Xcode's answer may differ from the solver's by this much, in points.
const TOLERANCE: f64 = 1.01;

/// What is added to the x, y, width and height of a view.
pub(super) type Displacement = [f64; 4];

/// The edits between two documents: as [`edits`], but where constraints or another screen account
/// for a view's new frame, those are the edits.
pub fn document_edits(before: &Document, after: &Document) -> Vec<Edit> {
    let mut all = edits(before.layout(), after.layout());
    if !before.is_solvable() || !after.is_solvable() {
        return all;
    }
    let unedited = before.on_screen(after.screen()).unwrap_or_else(|_| before.clone());
    let mut causes = constraint_edits(&unedited, after);
    let mut screen = (before.screen() != after.screen()).then(|| screen_edit(before, after));
    let mut shares = IdMap::<Vec<(usize, Displacement)>>::default();
    for (at, cause) in causes.iter_mut().enumerate() {
        cause.moves.drain(..).for_each(|(view, by)| shares.entry(view).or_default().push((at, by)));
    }
    all.retain(|edit| {
        if let Some(screen) = &mut screen
            && matches!(edit.property, "size" | "content-size" | "offset")
        {
            screen.repeats.push(edit.clone());
            return false;
        }
        let account = |view: Id| {
            let [old, unedited, new] = [before, &unedited, after].map(|it| it.tree().view(view));
            let (old, unedited, new) = (old?, unedited?, new?);
            let mut shares = shares.get(&view).cloned().unwrap_or_default();
            let rest = shares
                .iter()
                .fold(between(unedited.frame, new.frame), |rest, it| sum(rest, it.1, -1.0));
            let mut by_screen = between(old.frame, unedited.frame);
            let last = shares
                .last_mut()
                .map(|it| &mut it.1)
                .or(screen.as_ref().map(|_| &mut by_screen))?;
            *last = sum(*last, rest, 1.0);
            (old.parent == new.parent && rest.iter().all(|it| it.abs() < TOLERANCE))
                .then_some((view, shares, by_screen))
        };
        let is_frame = edit.property == "frame" && matches!(edit.new_item, Some(Item::View(_)));
        let accounts: Option<Vec<_>> =
            is_frame.then(|| edit.ids().map(account).collect()).flatten();
        for (view, shares, by_screen) in accounts.iter().flatten() {
            shares.iter().for_each(|&(at, by)| causes[at].moves.push((*view, by)));
            screen.iter_mut().for_each(|screen| screen.moves.push((*view, *by_screen)));
        }
        accounts.is_none()
    });
    all.extend(causes.into_iter().filter(|cause| !cause.moves.is_empty()).chain(screen));
    all
}

/// How many constraints differ in scenes whose frames are not solved and did not change.
pub fn unsolved_constraint_edits(before: &Document, after: &Document) -> usize {
    let is_still = |scene: &SceneConstraints| {
        let mut views = scene.model.elements.iter().map(|it| &after.layout().views[it.view]);
        scene.canvas.keeps_stored
            && views.all(|new| before.tree().view(new.id).is_some_and(|old| old.frame == new.frame))
    };
    let scenes = paired(before, after).filter(|[_, new]| is_still(new));
    scenes
        .map(|[old, new]| {
            changes(&translated(old, before.layout(), new, after.layout()), &new.model).len()
        })
        .sum()
}

fn screen_edit(before: &Document, after: &Document) -> Edit {
    let name = |it: &Document| it.screen().or(it.stored_screen()).map(|screen| screen.to_string());
    Edit {
        before: name(before),
        after: name(after),
        ..Edit::bare(Id::window(), "layout", Edit::SCREEN)
    }
}

fn paired<'a>(
    before: &'a Document,
    after: &'a Document,
) -> impl Iterator<Item = [&'a SceneConstraints; 2]> {
    let old: IdMap<_> = before.notes.constraints.iter().map(|it| (it.scene, it)).collect();
    after.notes.constraints.iter().filter_map(move |new| Some([*old.get(&new.scene)?, new]))
}

/// An edit for each constraint that differs, with how far it moves each view. They are made one
/// after another, so that their moves add up.
fn constraint_edits(before: &Document, after: &Document) -> Vec<Edit> {
    let mut found = BTreeMap::<Id, Edit>::new();
    for [old, new] in paired(before, after) {
        let mut model = translated(old, before.layout(), new, after.layout());
        let changes = changes(&model, &new.model);
        if changes.is_empty() || changes.len() > MOST_EDITED {
            continue;
        }
        let canvas = Canvas { keeps_stored: false, ..new.canvas };
        let solve = |model: &Model| {
            auto_layout::solve_in_time(&Arc::new(model.clone()), canvas).map(|it| it.frames)
        };
        let Some(mut frames) = solve(&model) else { continue };
        for [was, is] in changes {
            let Some(either) = is.as_ref().or(was.as_ref()) else { continue };
            match (model.constraints.iter().position(|it| key(it) == key(either)), &is) {
                (Some(at), Some(is)) => model.constraints[at] = is.clone(),
                (Some(at), None) => _ = model.constraints.remove(at),
                (None, _) => model.constraints.push(either.clone()),
            }
            let Some(next) = solve(&model) else { break };
            let edit = found.entry(either.id).or_insert_with(|| {
                let equation = Some(describe(either, &model, after.layout()));
                Edit {
                    equation,
                    written: Some(either.span.place()),
                    ..constraint_edit(either.id, &was, &is, &model, after.layout())
                }
            });
            let moved = model
                .elements
                .iter()
                .zip(frames.iter().zip(&next))
                .filter(|(_, (was, is))| was != is);
            edit.moves.extend(
                moved.map(|(it, (was, is))| (after.layout().views[it.view].id, between(*was, *is))),
            );
            frames = next;
        }
    }
    found.into_values().collect()
}

fn constraint_edit(
    id: Id,
    was: &Option<Constraint>,
    is: &Option<Constraint>,
    model: &Model,
    layout: &Layout,
) -> Edit {
    let bare = |property| Edit::bare(id, Edit::CONSTRAINT, property);
    let (Some(was), Some(is)) = (was, is) else {
        return bare(if is.is_some() { Edit::ADDED } else { Edit::REMOVED });
    };
    let numbers = |it: &Constraint| [it.constant, it.multiplier, it.priority.into()];
    let differing: Vec<_> = (0..3).filter(|&at| numbers(was)[at] != numbers(is)[at]).collect();
    let (property, [old, new]) = match differing[..] {
        [at] if (was.first, was.relation, was.second) == (is.first, is.relation, is.second) => (
            ["constant", "multiplier", "priority"][at],
            [was, is].map(|it| numbers(it)[at].to_string()),
        ),
        _ => ("relation", [was, is].map(|it| describe(it, model, layout))),
    };
    Edit { before: Some(old), after: Some(new), ..bare(property) }
}

/// A copy of an embedded screen has the same constraints, in other views.
fn key(constraint: &Constraint) -> (Id, usize) {
    (constraint.id, constraint.owner)
}

/// Each constraint that differs, as it was and as it is. Removals come first and additions last.
fn changes(old: &Model, new: &Model) -> Vec<[Option<Constraint>; 2]> {
    let mut unmatched: HashMap<_, _> = old.constraints.iter().map(|it| (key(it), it)).collect();
    let gist = |it: &Constraint| {
        (it.first, it.relation, it.second, it.multiplier, it.constant, it.priority)
    };
    let mut changes = Vec::new();
    for is in &new.constraints {
        let was = unmatched.remove(&key(is));
        changes.extend((was.map(gist) != Some(gist(is))).then(|| [was.cloned(), Some(is.clone())]));
    }
    let removed = old.constraints.iter().filter(|it| unmatched.contains_key(&key(it)));
    changes.extend(removed.map(|it| [Some(it.clone()), None]));
    changes.sort_by_key(|[was, is]| (is.is_some(), was.is_none()));
    changes
}

/// The new scene's views, with the old one's constraints and stored frames.
fn translated(
    old: &SceneConstraints,
    before: &Layout,
    new: &SceneConstraints,
    after: &Layout,
) -> Model {
    let positions: IdMap<usize> =
        new.model.elements.iter().map(|it| after.views[it.view].id).zip(0..).collect();
    let position =
        |at: usize| positions.get(&before.views[old.model.elements[at].view].id).copied();
    let mut elements = new.model.elements.clone();
    for (at, was) in old.model.elements.iter().enumerate() {
        if let Some(is) = position(at)
            .map(|at| &mut elements[at])
            .filter(|is| is.parent == was.parent.and_then(position))
        {
            (is.stored, is.intrinsic) = (was.stored, was.intrinsic);
        }
    }
    let anchor = |it: Anchor| Some(Anchor { view: position(it.view)?, ..it });
    let constraint = |it: &Constraint| {
        let second = it.second.map_or(Some(None), |it| anchor(it).map(Some))?;
        Some(Constraint {
            owner: position(it.owner)?,
            first: anchor(it.first)?,
            second,
            ..it.clone()
        })
    };
    Model { elements, constraints: old.model.constraints.iter().filter_map(constraint).collect() }
}

fn between(from: Frame, to: Frame) -> Displacement {
    sum(to.into(), from.into(), -1.0)
}

pub(super) fn sum(one: Displacement, other: Displacement, times: f64) -> Displacement {
    std::array::from_fn(|at| one[at] + times * other[at])
}
