//! Screen-edge pan (G26): a pan that starts near a chosen edge and leads away from it.

use kurbo::{Point, Size, Vec2};

use super::pan::Pan;
use super::{Gesture, Hand, Progress};
use crate::{Direction, Edge, Evidence, Keyword, Recognizer, Shortfall, Value};

const MIN_DISTANCE: f64 = 15.0;
const ZONE_SHARE_OF_WIDTH: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgePan {
    pan: Pan,
    zone: Option<f64>,
    /// The chosen edges, and once a finger has landed those that it was near.
    edges: [Option<Edge>; 4],
}

impl EdgePan {
    pub(super) fn new(spec: &Recognizer) -> Self {
        Self {
            pan: Pan::with_distance(spec, MIN_DISTANCE),
            zone: spec.thresholds.edge_zone,
            edges: std::array::from_fn(|at| {
                Some(Edge::ALL[at]).filter(|it| spec.edges.contains(it))
            }),
        }
    }

    fn edges(&self) -> impl Iterator<Item = Edge> {
        self.edges.into_iter().flatten()
    }

    fn judge_direction(&self, distance: f64, threshold: f64) -> Progress {
        let translation = self.pan.translation();
        let inward = |edge: &Edge| away_from(*edge).dot(translation);
        let best = self.edges().max_by(|a, b| inward(a).total_cmp(&inward(b)));
        let edge = best.expect("the attempt failed if the finger landed near no edge");
        if inward(&edge) >= away_from(edge).cross(translation).abs() {
            Progress::Ready(Evidence::FromEdge { edge, distance, threshold })
        } else {
            Progress::Failed(Shortfall::NotAwayFromEdge { edge })
        }
    }
}

impl Gesture for EdgePan {
    fn wants_more_than(&self, fingers: u32) -> bool {
        self.pan.wants_more_than(fingers)
    }

    fn landed(&mut self, hand: &Hand, screen: Size) -> Progress {
        if hand.fingers == 1 {
            let zone = self.zone.unwrap_or(screen.width * ZONE_SHARE_OF_WIDTH);
            let from = |edge| distance_from(edge, hand.centre, screen);
            let distance = self.edges().map(from).fold(f64::INFINITY, f64::min);
            self.edges = self.edges.map(|edge| edge.filter(|&edge| from(edge) <= zone));
            if self.edges().next().is_none() {
                return Progress::Failed(Shortfall::NotAtEdge { distance, zone });
            }
        }
        self.pan.landed(hand, screen)
    }

    fn moved(&mut self, hand: &Hand) -> Progress {
        match self.pan.moved(hand) {
            Progress::Ready(Evidence::Travelled { distance, threshold }) => {
                self.judge_direction(distance, threshold)
            }
            progress => progress,
        }
    }

    fn lifted(&mut self, hand: &Hand) -> Progress {
        self.pan.lifted(hand)
    }

    fn value(&self) -> Value {
        self.pan.value()
    }
}

fn distance_from(edge: Edge, point: Point, screen: Size) -> f64 {
    match edge {
        Edge::Left => point.x,
        Edge::Right => screen.width - point.x,
        Edge::Top => point.y,
        Edge::Bottom => screen.height - point.y,
    }
}

fn away_from(edge: Edge) -> Vec2 {
    match edge {
        Edge::Left => Direction::Right.unit(),
        Edge::Right => Direction::Left.unit(),
        Edge::Top => Direction::Down.unit(),
        Edge::Bottom => Direction::Up.unit(),
    }
}
