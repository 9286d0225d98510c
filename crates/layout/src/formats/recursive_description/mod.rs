//! UIKit's `recursiveDescription`.

mod class;
mod entry;

use std::collections::HashSet;
use std::sync::Arc;

use touchtrace_dispatch_core::{
    Affine, Frame, HitTest, Layout, Name, Point, Size, Vec2, View, ViewKind,
};

use self::entry::Entry;
pub(super) use self::entry::find;
use super::dump::{self, Element, Role};
use super::outline::{self, Outline};
use crate::parsed::{BOUNCE, Notes, ParsedLayout};
use crate::source::Source;
use crate::{Assumed, LayoutError};

pub(super) fn read(source: &Arc<Source>) -> Result<ParsedLayout, LayoutError> {
    let mut parsed = ParsedLayout::new(Layout::new(0.0, 0.0));
    let all = entry::all(source, &mut parsed.notes.warnings)?;
    let entries = one_screen(source, &all, &mut parsed.notes.warnings);

    let mut outline = Outline::default();
    let elements = entries.iter().map(|entry| element(entry, outline.add(entry.depth)));
    let elements = elements.collect::<Result<Vec<_>, _>>()?;
    let identities = dump::identify(&elements);
    parsed.notes.assume(Assumed::NoBehaviour);
    for ((entry, element), identity) in entries.iter().zip(&elements).zip(&identities) {
        let mut view = View::new(identity.id, entry.kind(), Frame::default());
        view.parent = element.parent.map(|parent| identities[parent].id);
        view.name = Some(name(entry, identity.name())).filter(|name| **name != *view.id);
        dump::add_aliases(&mut view, element.words());
        place(entry, &mut view, &mut parsed.notes)?;
        configure(entry, &mut view, &mut parsed.notes)?;
        parsed.add(view, entry.span.clone());
    }
    parsed.notes.identities = identities;

    let Some(root) = parsed.layout.views.first_mut() else {
        return Err(LayoutError::new(format!("{} has no whole line of a view", source.name())));
    };
    if root.frame.size.is_zero_area() {
        let error = entries[0].span.error("the outermost view has no size");
        return Err(error.help("dump the window, once it is laid out"));
    }
    // Points are counted in the outermost view.
    (root.frame.origin, root.transform) = (Point::ZERO, Affine::IDENTITY);
    parsed.layout.size = root.frame.size;
    Ok(parsed)
}

/// All the entries if they are distinct windows, and else the largest tree among them.
fn one_screen<'a, 'b>(
    source: &Source,
    entries: &'a [Entry<'b>],
    warnings: &mut Vec<String>,
) -> &'a [Entry<'b>] {
    let trees: Vec<_> = entries.chunk_by(|_, next| next.depth > 0).collect();
    let mut seen = HashSet::new();
    let is_new_window = |root: &Entry<'b>| {
        root.base().ends_with("Window") && seen.insert((root.class, root.address))
    };
    if trees.len() <= 1 || trees.iter().map(|tree| &tree[0]).all(is_new_window) {
        return entries;
    }
    let largest = trees.iter().copied().max_by_key(|tree| tree.len()).unwrap_or(entries);
    warnings.push(outline::one_of_several(source, trees.len(), largest[0].start));
    largest
}

/// As `UIButton 0x7fe3 'Pay'`. The address finds the view in the dump and in the debugger.
fn name(entry: &Entry, label: Option<Name>) -> Name {
    let address = entry.address.map(|address| format!(" {address}")).unwrap_or_default();
    let label = label.map(|label| format!(" '{label}'")).unwrap_or_default();
    format!("{}{address}{label}", class::short(entry.class)).into()
}

fn element(entry: &Entry, parent: Option<usize>) -> Result<Element, LayoutError> {
    let texts = ["placeholder", "text", "title"].into_iter().filter_map(|key| entry.text(key));
    Ok(Element {
        identifier: entry.text("accessibilityIdentifier"),
        frame: entry.frame()?.map(Frame::rect),
        ..Element::new(parent, class::short(entry.class), Role::of(entry.kind())).labelled(texts)
    })
}

fn place(entry: &Entry, view: &mut View, notes: &mut Notes) -> Result<(), LayoutError> {
    let Some(frame) = entry.frame()? else {
        notes.assume_of_view(Assumed::Frameless, view, Some(&entry.span));
        return Ok(());
    };
    let bounding_box = frame.rect();
    let is_flipped = frame.size.min_side() < 0.0;
    view.frame = if is_flipped {
        Frame { origin: bounding_box.origin(), size: bounding_box.size() }
    } else {
        frame
    };
    if let Some(transform @ [.., tx, ty]) = entry.numbers::<6>("transform")? {
        let size = untransformed(bounding_box.size(), transform);
        let origin = bounding_box.center() - Vec2::new(tx, ty) - size.to_vec2() / 2.0;
        (view.frame, view.transform) = (Frame { origin, size }, Affine::new(transform));
    }
    if entry.get("transform").or(entry.get("transform3D")).is_some() {
        notes.assume_of_view(Assumed::Transformed, view, Some(&entry.span));
    }
    if let Some([x, y]) = entry.numbers("contentOffset")? {
        view.offset = Vec2::new(x, y);
    }
    Ok(())
}

/// The size that `transform` gives this bounding box. At 45° many do, and a square is taken.
fn untransformed(bounding_box: Size, transform: [f64; 6]) -> Size {
    let Size { width, height } = bounding_box;
    let [a, b, c, d, ..] = transform.map(f64::abs);
    let determinant = a * d - b * c;
    if determinant.abs() > 1e-3 * (a * d + b * c) {
        let size = Size::new(d * width - c * height, a * height - b * width) / determinant;
        size.max(Size::ZERO)
    } else if a + c > 0.0 {
        Size::new(width, width) / (a + c)
    } else {
        bounding_box
    }
}

fn configure(entry: &Entry, view: &mut View, notes: &mut Notes) -> Result<(), LayoutError> {
    view.hidden = entry.get("hidden") == Some("YES");
    view.alpha = entry.numbers("alpha")?.map_or(1.0, |[alpha]| alpha.clamp(0.0, 1.0));
    view.interactive = Some(entry.get("userInteractionEnabled") != Some("NO"));
    view.hit_test = class::hit_test(entry.base(), view.kind);
    if view.kind.is_control() {
        view.control.enabled = entry.get("enabled") != Some("NO");
    }
    if view.kind == ViewKind::Slider {
        let value = entry.get("value").and_then(|value| value.parse().ok());
        view.control.value = value.filter(|value| (0.0..=1.0).contains(value)).unwrap_or(0.0);
    }
    if view.kind.scrolls() {
        let [width, height] = entry.numbers("contentSize")?.unwrap_or_default();
        let least =
            if entry.base() == "UITableView" { view.frame.size.height + BOUNCE } else { 0.0 };
        view.scroll.content_size = Size::new(width.max(0.0), height.max(least));
    }
    if view.hit_test == HitTest::PassThrough {
        notes.assume_of_view(Assumed::PassThrough, view, Some(&entry.span));
    }
    if !class::is_uikit(entry.class) {
        notes.assume_of_view(Assumed::CustomClass, view, Some(&entry.span));
    }
    Ok(())
}
