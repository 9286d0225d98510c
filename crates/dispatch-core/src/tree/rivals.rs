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
    /// Of those ready in the same event, the lowest goes first.
    pub(crate) rank: u32,
    /// As each attempt starts.
    pub(crate) machine: Machine,
    /// The next one on its view or above it.
    pub(super) next: Option<RivalIx>,
    item: Item,
}

impl Rival {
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
    let rival = |spec: Recognizer, machine, item| Rival {
        view: directory.view(spec.view).expect("references were checked"),
        scrolls: matches!(item, Item::View(_)),
        spec,
        machine,
        item,
        rank: 0,
        next: None,
    };
    let scrollers = layout.views.iter().enumerate().filter(|(_, view)| view.kind.scrolls());
    let mut rivals: Vec<_> = scrollers
        .map(|(at, view)| {
            let pan = scroll_pan(view);
            let machine = Machine::scrolling(&pan, view, to_screen(nodes, 1 + at).inverse());
            rival(pan, machine, Item::View(at))
        })
        .collect();
    for (at, spec) in layout.recognizers.iter().enumerate() {
        rivals.push(rival(spec.clone(), Machine::new(spec), Item::Recognizer(at)));
    }

    refuse_requirement_cycles(&rivals, directory)?;
    rank(&mut rivals, nodes);
    thread(&mut rivals, nodes, parents_first)?;
    Ok(rivals)
}

/// S1.
fn scroll_pan(view: &View) -> Recognizer {
    let mut pan = Recognizer::new(view.id.scroll_pan(), RecognizerKind::Pan, view.id);
    pan.enabled = view.scroll.enabled;
    pan.delays_ended = false;
    pan.thresholds.min_distance = Some(view.scroll.min_distance);
    pan
}

/// Without offsets, which turn no direction.
fn to_screen(nodes: &[Node], view: usize) -> Affine {
    let lineage = std::iter::successors(Some(&nodes[view]), |it| Some(&nodes[it.parent?.index()]));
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

/// More taps first, then the deeper view's, then the last added (G18).
fn rank(rivals: &mut [Rival], nodes: &[Node]) {
    let mut order: Vec<_> = (0..rivals.len()).collect();
    order.sort_by_key(|&at| Reverse((rivals[at].taps(), nodes[rivals[at].view.index()].depth, at)));
    for (rank, at) in (0..).zip(order) {
        rivals[at].rank = rank;
    }
}

/// Links each view's recognizers into a list whose tail is the list of its parent (G1).
fn thread(
    rivals: &mut [Rival],
    nodes: &mut [Node],
    parents_first: &[usize],
) -> Result<(), LayoutFault> {
    for (at, rival) in rivals.iter_mut().enumerate() {
        rival.next = nodes[rival.view.index()].first_rival.replace(RivalIx::new(at));
    }
    let mut competing = vec![0; nodes.len()];
    for &at in parents_first {
        let parent = nodes[at].parent.map(ViewIx::index);
        competing[at] = parent.map_or(0, |parent| competing[parent]);
        let inherited = parent.and_then(|parent| nodes[parent].first_rival);
        let mut tail = &mut nodes[at].first_rival;
        while let Some(own) = *tail {
            competing[at] += 1;
            if competing[at] > limits::RIVALS {
                return Err(rivals[own.index()]
                    .item
                    .fault("view", Problem::PastLimit(limits::RIVALS)));
            }
            tail = &mut rivals[own.index()].next;
        }
        *tail = inherited;
    }
    Ok(())
}
