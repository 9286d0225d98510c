//! Gesture recognizers, which stand beside the controller until a view claims them.

use std::collections::HashMap;

use touchtrace_dispatch_core::{
    Direction, Edge, Id, Keyword, Micros, Name, Recognizer, RecognizerKind,
};

use super::Builder;
use super::node::{Node, connections, keyed, outlet};
use super::views::Embedding;
use crate::{Assumed, LayoutError};

impl<'a> Builder<'a> {
    pub(super) fn claimed_recognizers(
        &self,
        view: Node<'a>,
    ) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let file = self.file;
        let claims = connections(view, "outletCollection");
        let claims = claims.filter(|it| it.attribute("property") == Some("gestureRecognizers"));
        claims.filter_map(|claim| file.destination(claim))
    }

    /// A recognizer has one view, so the last claim to it wins.
    pub(super) fn add_recognizers(
        &mut self,
        claims: &[(Node<'a>, Id)],
        embedding: &Embedding,
    ) -> Result<(), LayoutError> {
        let last_claims: HashMap<_, _> =
            claims.iter().map(|(node, _)| node.id()).zip(0..).collect();
        for (index, &(node, view)) in claims.iter().enumerate() {
            let (Some(kind), Some(id)) = (kind(node), node.attribute("id")) else { continue };
            // Across screens, the first that was read keeps it.
            if last_claims[&node.id()] != index
                || !(self.placed.insert(node.id()) || embedding.is_copy())
            {
                continue;
            }
            let mut recognizer = Recognizer::new(embedding.id(id), kind, view);
            self.configure_recognizer(node, &mut recognizer)?;
            let actions = || connections(node, "action");
            recognizer.actions =
                actions().filter_map(|it| it.attribute("selector")).map(Name::from).collect();
            recognizer
                .actions
                .extend(connections(node, "segue").map(|segue| self.segue_action(segue)));
            let by_action =
                recognizer.actions.first().copied().filter(|_| self.file.is_nameless(node));
            recognizer.name = by_action.or_else(|| Some(self.file.name(node)));
            recognizer.target =
                actions().next().map(|it| self.target(it, embedding)).unwrap_or_default();
            if !embedding.is_copy()
                && (outlet(node, "delegate").is_some() || node.has_attribute("customClass"))
            {
                self.assume(Assumed::Delegate, Some(recognizer.id), node);
            }
            let item = self.parsed.add(recognizer, self.file.xml.span(node));
            self.parsed.notes.markups.insert(item, self.file.markup(node, embedding.is_copy()));
        }
        Ok(())
    }

    fn configure_recognizer(
        &self,
        node: Node<'a>,
        recognizer: &mut Recognizer,
    ) -> Result<(), LayoutError> {
        let flag = |name, absent| self.file.flag(node, name).unwrap_or(absent);
        let number = |name| self.file.number(node, name);
        let count = |name| Ok::<_, LayoutError>(number(name)?.map(|count| (count as u32).max(1)));
        recognizer.enabled = flag("enabled", true);
        recognizer.cancels_touches = flag("cancelsTouchesInView", true);
        recognizer.delays_began = flag("delaysTouchesBegan", false);
        recognizer.delays_ended = flag("delaysTouchesEnded", true);
        recognizer.fingers =
            count("numberOfTouchesRequired")?.or(count("minimumNumberOfTouches")?).unwrap_or(1);
        recognizer.max_fingers =
            count("maximumNumberOfTouches")?.filter(|&most| most < i32::MAX as u32);
        match recognizer.kind {
            RecognizerKind::Tap => recognizer.taps = count("numberOfTapsRequired")?.unwrap_or(1),
            RecognizerKind::LongPress => {
                recognizer.taps_before = number("numberOfTapsRequired")?.unwrap_or(0.0) as u32;
                recognizer.thresholds.min_duration =
                    number("minimumPressDuration")?.map(Micros::from_seconds);
                recognizer.thresholds.max_movement = number("allowableMovement")?;
            }
            RecognizerKind::Swipe => {
                let direction = node.attribute("direction").and_then(Direction::from_keyword);
                recognizer.directions = vec![direction.unwrap_or(Direction::Right)];
            }
            RecognizerKind::EdgePan => match edges(node) {
                edges if edges.is_empty() => recognizer.enabled = false,
                edges => recognizer.edges = edges,
            },
            _ => {}
        }
        Ok(())
    }
}

/// `None` for a recognizer of a custom class, whose gesture is not known.
fn kind(node: Node) -> Option<RecognizerKind> {
    Some(match node.tag_name().name().strip_suffix("GestureRecognizer")? {
        "tap" => RecognizerKind::Tap,
        "pongPress" | "longPress" => RecognizerKind::LongPress,
        "pan" => RecognizerKind::Pan,
        "swipe" => RecognizerKind::Swipe,
        "pinch" => RecognizerKind::Pinch,
        "rotation" => RecognizerKind::Rotation,
        "screenEdgePan" => RecognizerKind::EdgePan,
        "hover" => RecognizerKind::Hover,
        _ => return None,
    })
}

fn edges(node: Node) -> Vec<Edge> {
    let is_set =
        |name| keyed(node, "edges").is_some_and(|edges| edges.attribute(name) == Some("YES"));
    Edge::ALL.iter().copied().filter(|edge| is_set("all") || is_set(edge.keyword())).collect()
}
