//! Finds the curve that best fits a cost, as it grows with the length of the input.
//!
//! **Idea.** Each curve is fitted by least squares, together with a constant and a linear term
//! where those grow more slowly. The terms are made orthogonal by the Gram–Schmidt process, so that
//! the share of each can be found alone. A faster curve can imitate a slower one on a short range,
//! so the slowest wins whose error is near the least.
//!
//! **Cost.** The time is linear in the number of lengths.

/// Any curve would fit fewer lengths.
const MIN_LENGTHS: usize = 5;
/// A slower curve wins with up to this many times the least error.
const ERROR_TOLERANCE: f64 = 2.0;
/// An error up to this is from rounding, so that two exact fits are equally good.
const ROUNDING_ERROR: f64 = 1e-6;

/// An order of growth. Slower ones sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Curve {
    Constant,
    Logarithmic,
    Linear,
    Linearithmic,
    Quadratic,
    Cubic,
    Exponential,
}

pub struct Fit {
    pub curve: Curve,
    /// The fitted value at each length.
    pub values: Vec<f64>,
    /// The sum of the squared differences from the costs.
    error: f64,
}

impl Curve {
    const ALL: [Self; 7] = [
        Self::Constant,
        Self::Logarithmic,
        Self::Linear,
        Self::Linearithmic,
        Self::Quadratic,
        Self::Cubic,
        Self::Exponential,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Constant => "1",
            Self::Logarithmic => "log n",
            Self::Linear => "n",
            Self::Linearithmic => "n log n",
            Self::Quadratic => "n²",
            Self::Cubic => "n³",
            Self::Exponential => "2ⁿ",
        }
    }

    /// Returns its value at `n`. Logarithms are shifted by one, so that they have a value at 0.
    fn at(self, n: f64) -> f64 {
        match self {
            Self::Constant => 1.0,
            Self::Logarithmic => (n + 1.0).ln(),
            Self::Linear => n,
            Self::Linearithmic => n * (n + 1.0).ln(),
            Self::Quadratic => n * n,
            Self::Cubic => n * n * n,
            Self::Exponential => n.exp2(),
        }
    }

    /// Fits the curve and its lower terms. Returns `None` if its own share is not positive.
    fn fit(self, costs: &[f64]) -> Option<Fit> {
        let lower_terms = [Self::Constant, Self::Linear].into_iter().filter(|&term| term < self);
        let mut basis: Vec<Vec<f64>> = Vec::new();
        let mut values = vec![0.0; costs.len()];
        let mut last_share = 0.0;
        for term in lower_terms.chain([self]) {
            let mut vector: Vec<_> = (0..costs.len()).map(|n| term.at(n as f64)).collect();
            for earlier in &basis {
                let overlap = share(&vector, earlier);
                add_multiple(&mut vector, -overlap, earlier);
            }
            last_share = share(costs, &vector);
            add_multiple(&mut values, last_share, &vector);
            basis.push(vector);
        }
        let error = costs.iter().zip(&values).map(|(cost, value)| (cost - value).powi(2)).sum();
        (last_share > 0.0 || self == Self::Constant).then_some(Fit { curve: self, values, error })
    }
}

/// Fits the costs of the lengths from 0 on. Returns `None` if they are too few.
pub fn best_fit(costs: &[u64]) -> Option<Fit> {
    if costs.len() < MIN_LENGTHS {
        return None;
    }
    let costs: Vec<_> = costs.iter().map(|&cost| cost as f64).collect();
    let fits: Vec<_> = Curve::ALL.into_iter().filter_map(|curve| curve.fit(&costs)).collect();
    let least_error = fits.iter().map(|fit| fit.error).fold(f64::INFINITY, f64::min);
    fits.into_iter().find(|fit| fit.error <= ERROR_TOLERANCE * least_error + ROUNDING_ERROR)
}

/// Returns the multiple of `direction` that comes closest to `vector`.
fn share(vector: &[f64], direction: &[f64]) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    dot(vector, direction) / dot(direction, direction)
}

fn add_multiple(sum: &mut [f64], factor: f64, vector: &[f64]) {
    for (entry, part) in sum.iter_mut().zip(vector) {
        *entry += factor * part;
    }
}
