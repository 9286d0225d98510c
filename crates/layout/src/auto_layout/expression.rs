//! Linear expressions whose like terms are gathered, so that a shared ancestor's place cancels out.

use std::ops::{Add, Mul, Sub};

use smallvec::SmallVec;

#[derive(Clone, Debug, Default)]
pub(super) struct Expression {
    pub(super) constant: f64,
    /// Each unknown's number, and its factor.
    pub(super) terms: SmallVec<[(usize, f64); 4]>,
}

impl Expression {
    pub(super) fn unknown(number: usize) -> Self {
        Self { constant: 0.0, terms: SmallVec::from_slice(&[(number, 1.0)]) }
    }

    pub(super) fn value(&self, unknowns: &[f64]) -> f64 {
        self.terms.iter().fold(self.constant, |sum, &(at, factor)| sum + factor * unknowns[at])
    }

    fn plus(mut self, other: &Self, scale: f64) -> Self {
        self.constant += other.constant * scale;
        for &(unknown, factor) in &other.terms {
            match self.terms.iter_mut().find(|term| term.0 == unknown) {
                Some(term) => term.1 += factor * scale,
                None => self.terms.push((unknown, factor * scale)),
            }
        }
        self.terms.retain(|term| term.1.abs() > 1e-9);
        self
    }
}

impl From<f64> for Expression {
    fn from(constant: f64) -> Self {
        Self { constant, terms: SmallVec::new() }
    }
}

impl Add<&Self> for Expression {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        self.plus(other, 1.0)
    }
}

impl Sub<&Self> for Expression {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self.plus(other, -1.0)
    }
}

impl Add<f64> for Expression {
    type Output = Self;

    fn add(mut self, constant: f64) -> Self {
        self.constant += constant;
        self
    }
}

impl Sub<f64> for Expression {
    type Output = Self;

    fn sub(self, constant: f64) -> Self {
        self + -constant
    }
}

impl Mul<f64> for Expression {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::default().plus(&self, factor)
    }
}
