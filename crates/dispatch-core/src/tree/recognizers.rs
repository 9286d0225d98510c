//! Recognizers as the arbiter needs them: who competes for a touch, and in what order.

use std::cmp::Reverse;

use kurbo::Affine;

use super::order::supports_first;
use super::{Directory, Item, LayoutFault, Node, Problem, RecognizerIx, ViewIx};
use crate::recognizers::Machine;
use crate::{Evidence, IdSet, Layout, Recognizer, RecognizerKind, View, Win, limits};

pub(crate) struct RecognizerNode {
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
    pub(super) next: Option<RecognizerIx>,
    pub(super) item: Item,
}

impl RecognizerNode {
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
) -> Result<Vec<RecognizerNode>, LayoutFault> {
    let scrollers = layout.views.iter().enumerate().filter(|(_, view)| view.kind.scrolls());
    let pans = scrollers.map(|(at, view)| (scroll_pan(view), Item::View(at)));
    let declared = layout.recognizers.iter().cloned().zip((0..).map(Item::Recognizer));
    let mut recognizers = Vec::new();
    for (spec, item) in pans.chain(declared) {
        let view = directory.view(spec.view).expect("references were checked");
        push(&mut recognizers, nodes, RecognizerNode::new(spec, item, view));
    }
    refuse_requirement_cycles(&recognizers, directory)?;
    for &at in parents_first {
        inherit(&mut recognizers, nodes, layout, ViewIx::new(at))?;
    }
    Ok(recognizers)
}

/// Makes it the first of its view's.
pub(super) fn push(
    recognizers: &mut Vec<RecognizerNode>,
    nodes: &mut [Node],
    recognizer: RecognizerNode,
) {
    let next = nodes[recognizer.view.index()]
        .first_recognizer
        .replace(RecognizerIx::new(recognizers.len()));
    recognizers.push(RecognizerNode { next, ..recognizer });
}

/// Works out what a view's recognizers owe to its place in the tree, and makes the list of its
/// parent the tail of its own (G1). The parent must have had its turn.
pub(super) fn inherit(
    recognizers: &mut [RecognizerNode],
    nodes: &mut [Node],
    layout: &Layout,
    view: ViewIx,
) -> Result<(), LayoutFault> {
    let Node { parent, depth, first_recognizer, .. } = nodes[view.index()];
    let inherited = parent.and_then(|parent| nodes[parent.index()].first_recognizer);
    let own = |recognizers: &[RecognizerNode], it: Option<RecognizerIx>| {
        it.filter(|it| recognizers.get(it.index()).is_some_and(|it| it.view == view))
    };
    let mut next = own(recognizers, first_recognizer);
    nodes[view.index()].first_recognizer = next.or(inherited);
    if next.is_none() {
        return Ok(());
    }
    let mut competing = std::iter::successors(inherited, |it| recognizers[it.index()].next).count();
    while let Some(at) = next {
        next = own(recognizers, recognizers[at.index()].next);
        let recognizer = &mut recognizers[at.index()];
        competing += 1;
        if competing > limits::RECOGNIZERS_PER_TOUCH {
            return Err(recognizer
                .item
                .fault("view", Problem::PastLimit(limits::RECOGNIZERS_PER_TOUCH)));
        }
        (recognizer.next, recognizer.rank) =
            (next.or(inherited), Reverse((recognizer.taps(), depth, at.0)));
        if let Item::View(scroller) = recognizer.item {
            let (scroller, from_screen) =
                (&layout.views[scroller], to_screen(nodes, view).inverse());
            recognizer.spec.enabled = scroller.scroll.enabled;
            recognizer.spec.thresholds.min_distance = Some(scroller.scroll.min_distance);
            recognizer.machine = Machine::scrolling(&recognizer.spec, scroller, from_screen);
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

fn refuse_requirement_cycles(
    recognizers: &[RecognizerNode],
    directory: &Directory,
) -> Result<(), LayoutFault> {
    let required = |at: usize, nth: usize| match &recognizers[at].spec.requires_failure_of {
        IdSet::Only(ids) => directory.recognizer(*ids.get(nth)?).map(RecognizerIx::index),
        IdSet::All => Some(nth + usize::from(nth >= at)).filter(|&other| other < recognizers.len()),
    };
    supports_first(recognizers.len(), required).map(drop).map_err(|cycle| {
        let ids = cycle.iter().map(|&at| recognizers[at].spec.id).collect();
        recognizers[cycle[0]].item.fault("requires-failure-of", Problem::Cycle(ids))
    })
}
