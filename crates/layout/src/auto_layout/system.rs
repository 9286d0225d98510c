//! Prioritized linear relations, solved by kasuari to the same values in every run.

use std::collections::BTreeMap;

use kasuari::{RelationalOperator, Solver, Strength, Term, Variable};

use super::expression::Expression;
use super::{REQUIRED, Relation};

/// The weights of all priorities span this many powers of two, and neighbours at most this many.
const WEIGHT_BITS: usize = 20;
const STEP_BITS: usize = 10;
/// The weight of the lowest priority, and that of a pull to a stored value.
///
/// kasuari takes less than 10⁻⁸ for zero, and may go round in circles on anything more. So the
/// rounding errors of the greatest weight must stay well below that, and the differences between
/// pulls well above.
const LOWEST_WEIGHT: f64 = 1.0 / 128.0;
const PULL: f64 = LOWEST_WEIGHT / 32.0;
/// The simplex method may cycle where several rows meet in one point, as those of a stack do. So
/// each is moved by a different distance of about this many points.
const NUDGE: f64 = 1e-7;

#[derive(Default)]
pub(super) struct System {
    /// For each unknown, where it stays if nothing moves it, and how firmly.
    stays: Vec<(f64, f64)>,
    rows: Vec<Row>,
}

/// `expression relation 0`.
struct Row {
    expression: Expression,
    relation: Relation,
    priority: u16,
}

impl System {
    /// A position that is pulled, very weakly, to `stored`.
    pub(super) fn position(&mut self, stored: f64) -> Expression {
        self.unknown(stored, 1.0)
    }

    /// A length, which gives way after positions do.
    pub(super) fn length(&mut self, stored: f64) -> Expression {
        let length = self.unknown(stored, 2.0);
        self.relate(length.clone(), Relation::AtLeast, REQUIRED);
        length
    }

    /// kasuari breaks a tie by the order of a hash map, which differs from run to run. So no two
    /// pulls are equally strong, and there is one best answer.
    fn unknown(&mut self, stored: f64, firmness: f64) -> Expression {
        let number = self.stays.len();
        self.stays.push((stored, PULL * firmness * (1.0 + scatter(number) / 2.0)));
        Expression::unknown(number)
    }

    /// Asks for `expression relation 0`.
    pub(super) fn relate(&mut self, expression: Expression, relation: Relation, priority: u16) {
        if !expression.terms.is_empty() {
            self.rows.push(Row { expression, relation, priority });
        }
    }

    /// The value of each unknown, and whether all could be solved. The others stay.
    pub(super) fn solve(mut self) -> (Vec<f64>, bool) {
        let mut values: Vec<_> = self.stays.iter().map(|stay| stay.0).collect();
        self.substitute_forced(&mut values);
        let mut is_solved = true;
        for rows in self.independent_parts() {
            is_solved &= self.solve_part(&rows, &mut values).is_some();
        }
        (values, is_solved)
    }

    /// Takes out each unknown that a required equation leaves no choice about. That is most of
    /// them, and it cuts the rest into small parts.
    fn substitute_forced(&mut self, values: &mut [f64]) {
        let mut mentions = vec![Vec::new(); values.len()];
        for (at, row) in self.rows.iter().enumerate() {
            row.expression.terms.iter().for_each(|term| mentions[term.0].push(at));
        }
        let mut queue: std::collections::VecDeque<_> = (0..self.rows.len()).collect();
        while let Some(at) = queue.pop_front() {
            let Row { expression, relation: Relation::Equal, priority: REQUIRED } = &self.rows[at]
            else {
                continue;
            };
            let [(unknown, factor)] = expression.terms[..] else { continue };
            values[unknown] = -expression.constant / factor;
            for &other in &mentions[unknown] {
                let Expression { constant, terms } = &mut self.rows[other].expression;
                if let Some(position) = terms.iter().position(|term| term.0 == unknown) {
                    *constant += terms.remove(position).1 * values[unknown];
                    queue.push_back(other);
                }
            }
        }
        self.rows.retain(|row| !row.expression.terms.is_empty());
    }

    /// The rows, grouped so that no two groups share an unknown.
    fn independent_parts(&self) -> impl Iterator<Item = Vec<&Row>> {
        fn leader(leaders: &mut [usize], mut unknown: usize) -> usize {
            while leaders[unknown] != unknown {
                leaders[unknown] = leaders[leaders[unknown]];
                unknown = leaders[unknown];
            }
            unknown
        }
        let mut leaders: Vec<_> = (0..self.stays.len()).collect();
        for pair in self.rows.iter().flat_map(|row| row.expression.terms.windows(2)) {
            let joined = leader(&mut leaders, pair[0].0);
            leaders[joined] = leader(&mut leaders, pair[1].0);
        }
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        for row in &self.rows {
            parts.entry(leader(&mut leaders, row.expression.terms[0].0)).or_default().push(row);
        }
        parts.into_values()
    }

    fn solve_part(&self, rows: &[&Row], values: &mut [f64]) -> Option<()> {
        if rows.iter().all(|row| row.relation.shortfall(row.expression.value(values)) < 1e-6) {
            return Some(());
        }
        let mut priorities: Vec<_> = rows.iter().map(|row| row.priority).collect();
        priorities.sort_unstable();
        priorities.dedup();
        let step = (WEIGHT_BITS as f64 / (priorities.len() - 1) as f64).min(STEP_BITS as f64);
        let step = if step >= 1.0 { step.floor() } else { step };

        let (mut solver, mut variables) = (Solver::new(), BTreeMap::new());
        let mut add = |terms, constant, operator, weight| {
            let expression = kasuari::Expression::new(terms, constant);
            solver.add_constraint(kasuari::Constraint::new(
                expression,
                operator,
                Strength::new(weight),
            ))
        };
        for (number, row) in rows.iter().enumerate() {
            let mut terms = Vec::new();
            for &(unknown, factor) in &row.expression.terms {
                let mut is_new = false;
                let variable = *variables.entry(unknown).or_insert_with(|| {
                    is_new = true;
                    Variable::new()
                });
                if is_new {
                    let (stored, weight) = self.stays[unknown];
                    add(vec![variable.into()], -stored, RelationalOperator::Equal, weight).ok()?;
                }
                terms.push(Term::new(variable, factor));
            }
            let rank = priorities.partition_point(|&lower| lower < row.priority);
            let weight = LOWEST_WEIGHT * (step * rank as f64).exp2();
            let constant = row.expression.constant + NUDGE * (1.0 + scatter(number));
            add(terms, constant, row.relation.into(), weight).ok()?;
        }
        let solved = variables.iter().map(|(&unknown, &it)| (unknown, solver.get_value(it)));
        solved.clone().all(|(_, value)| value.is_finite()).then_some(())?;
        solved.for_each(|(unknown, value)| values[unknown] = value);
        Some(())
    }
}

/// A number from 0 to 1 that has no simple relation to those of `number`'s neighbours.
fn scatter(number: usize) -> f64 {
    let mixed = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 54) as f64 / 1024.0
}

impl Relation {
    /// How far a `value` is from standing in this relation to 0.
    pub(super) fn shortfall(self, value: f64) -> f64 {
        match self {
            Self::AtMost => value.max(0.0),
            Self::Equal => value.abs(),
            Self::AtLeast => (-value).max(0.0),
        }
    }
}

impl From<Relation> for RelationalOperator {
    fn from(relation: Relation) -> Self {
        match relation {
            Relation::AtMost => Self::LessOrEqual,
            Relation::Equal => Self::Equal,
            Relation::AtLeast => Self::GreaterOrEqual,
        }
    }
}
