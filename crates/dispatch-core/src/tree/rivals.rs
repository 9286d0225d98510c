//! Recognizers as the arbiter needs them: who competes for a touch, and in what order.

use std::cmp::Reverse;

use kurbo::Affine;

use super::order::supports_first;
use super::{Directory, Item, LayoutFault, Node, Problem, ViewIx, position};
use crate::recognizers::Machine;
use crate::{Evidence, IdSet, Layout, Recognizer, RecognizerKind, View, Win, limits};

position! {
    /// A recognizer, declared or a scroll view's own.
    RivalIx in rivals: [Rival]
}

pub(crate) struct Rival {
    pub(crate) spec: Recognizer,
    pub(crate) view: ViewIx,
    /// Whether it is the pan that scrolls `view`.
    pub(crate) scrolls: bool,
    /// Of those ready in the same event, the lowest goes first: more taps, then the deeper view's,
    /// then the last added (G18).
    pub(crate) rank: Reverse<(u32, u32, u32)>,
    /// As each attempt starts.
    pub(crate) machine: Machine,
    /// The next one on its view or above it.
    pub(super) next: Option<RivalIx>,
    pub(super) item: Item,
}

impl Rival {
    /// It is of no use until its view has [inherited](inherit).
    pub(super) fn new(spec: Recognizer, item: Item, view: ViewIx) -> Self {
        let (scrolls, machine) = (matches!(item, Item::View(_)), Machine::new(&spec));
        Self { spec, view, scrolls, rank: Reverse((0, 0, 0)), machine, next: None, item }
    }

    /// G14.
    pub(crate) fn requires_failure_of(&self, other: &Self) -> bool {
        self.spec.id != other.spec.id && self.spec.requires_failure_of.contains(other.spec.id)
    }

    /// G15 and G16.
    pub(crate) fn prevents(&self, other: &Self) -> bool {
        let (winner, loser) = (&self.spec, &other.spec);
        let spares_more_taps = winner.kind == RecognizerKind::Tap && other.taps() > self.taps();
        !(spares_more_taps
            || winner.cannot_prevent.contains(loser.id)
            || loser.cannot_be_prevented_by.contains(winner.id)
            || winner.simultaneous_with.contains(loser.id)
            || loser.simultaneous_with.contains(winner.id))
    }

    /// `shouldReceiveTouch` (G2).
    pub(crate) fn receives_from(&self, hit: &Node) -> bool {
        !self.spec.ignores_views.contains(hit.id) && !self.spec.ignores_kinds.contains(&hit.kind)
    }

    pub(crate) fn win(&self, evidence: Evidence) -> Win {
        let Recognizer { id: recognizer, kind, view, .. } = self.spec;
        Win { recognizer, kind, view, scrolls: self.scrolls, evidence }
    }

    fn taps(&self) -> u32 {
        if self.spec.kind == RecognizerKind::Tap { self.spec.taps } else { 1 }
    }
}

pub(super) fn compile(
    layout: &Layout,
    nodes: &mut [Node],
    parents_first: &[usize],
    directory: &Directory,
) -> Result<Vec<Rival>, LayoutFault> {
    let scrollers = layout.views.iter().enumerate().filter(|(_, view)| view.kind.scrolls());
    let pans = scrollers.map(|(at, view)| (scroll_pan(view), Item::View(at)));
    let declared = layout.recognizers.iter().cloned().zip((0..).map(Item::Recognizer));
    let mut rivals = Vec::new();
    for (spec, item) in pans.chain(declared) {
        let view = directory.view(spec.view).expect("references were checked");
        push(&mut rivals, nodes, Rival::new(spec, item, view));
    }
    refuse_requirement_cycles(&rivals, directory)?;
    for &at in parents_first {
        inherit(&mut rivals, nodes, layout, ViewIx::new(at))?;
    }
    Ok(rivals)
}

/// Makes it the first of its view's.
pub(super) fn push(rivals: &mut Vec<Rival>, nodes: &mut [Node], rival: Rival) {
    let next = nodes[rival.view.index()].first_rival.replace(RivalIx::new(rivals.len()));
    rivals.push(Rival { next, ..rival });
}

/// Works out what a view's recognizers owe to its place in the tree, and makes the list of its
/// parent the tail of its own (G1). The parent must have had its turn.
pub(super) fn inherit(
    rivals: &mut [Rival],
    nodes: &mut [Node],
    layout: &Layout,
    view: ViewIx,
) -> Result<(), LayoutFault> {
    let Node { parent, depth, first_rival, .. } = nodes[view.index()];
    let inherited = parent.and_then(|parent| nodes[parent.index()].first_rival);
    let own = |rivals: &[Rival], it: Option<RivalIx>| {
        it.filter(|it| rivals.get(it.index()).is_some_and(|it| it.view == view))
    };
    let mut next = own(rivals, first_rival);
    nodes[view.index()].first_rival = next.or(inherited);
    if next.is_none() {
        return Ok(());
    }
    let mut competing = std::iter::successors(inherited, |it| rivals[it.index()].next).count();
    while let Some(at) = next {
        next = own(rivals, rivals[at.index()].next);
        let rival = &mut rivals[at.index()];
        competing += 1;
        if competing > limits::RIVALS {
            return Err(rival.item.fault("view", Problem::PastLimit(limits::RIVALS)));
        }
        (rival.next, rival.rank) = (next.or(inherited), Reverse((rival.taps(), depth, at.0)));
        if let Item::View(scroller) = rival.item {
            let (scroller, from_screen) =
                (&layout.views[scroller], to_screen(nodes, view).inverse());
            rival.spec.enabled = scroller.scroll.enabled;
            rival.spec.thresholds.min_distance = Some(scroller.scroll.min_distance);
            rival.machine = Machine::scrolling(&rival.spec, scroller, from_screen);
        }
    }
    Ok(())
}

/// S1.
fn scroll_pan(view: &View) -> Recognizer {
    let mut pan = Recognizer::new(view.id.scroll_pan(), RecognizerKind::Pan, view.id);
    pan.delays_ended = false;
    pan
}

/// Without offsets, which turn no direction.
fn to_screen(nodes: &[Node], view: ViewIx) -> Affine {
    let lineage =
        std::iter::successors(Some(&nodes[view.index()]), |it| Some(&nodes[it.parent?.index()]));
    lineage.fold(Affine::IDENTITY, |inner, node| node.placement.outward() * inner)
}

fn refuse_requirement_cycles(rivals: &[Rival], directory: &Directory) -> Result<(), LayoutFault> {
    let required = |at: usize, nth: usize| match &rivals[at].spec.requires_failure_of {
        IdSet::Only(ids) => directory.rival(*ids.get(nth)?).map(RivalIx::index),
        IdSet::All => Some(nth + usize::from(nth >= at)).filter(|&other| other < rivals.len()),
    };
    supports_first(rivals.len(), required).map(drop).map_err(|cycle| {
        let ids = cycle.iter().map(|&at| rivals[at].spec.id).collect();
        rivals[cycle[0]].item.fault("requires-failure-of", Problem::Cycle(ids))
    })
}
