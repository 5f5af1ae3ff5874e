//! The force along one edge, in each model.

use hexfdp_coarsen::slim;

/// How an edge of weight w and rest length ℓ pulls at length d.
///
/// For `Linear` and `Root`, ℓ is a small *core* within which the force fades as d³. Without it a
/// heavy edge would overcome the softened repulsion and put its ends on one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spring {
    /// Fruchterman–Reingold: energy w·d³/3, force w·d².
    Cubic,
    /// Energy w·d²/2, force w·d.
    Linear,
    /// Energy ⅔·w·d^1.5, force w·√d.
    Root,
    /// Neighbour embedding, under which a long edge lets go: with q = d²/ℓ², the energy is
    /// w·(log(1 + q) + `tail`·q)/2. The tail is a weak linear spring that holds on to loose parts.
    Cauchy { tail: f32 },
    /// Energy w(d − ℓ)²/2, force w(d − ℓ).
    Hooke,
    /// Eades: energy w·d(log(d/ℓ) − 1), force w·log(d/ℓ).
    Logarithmic,
}

/// Lengths are taken as at least this, so that coincident ends give finite numbers.
pub(crate) const SHORTEST: f32 = 1e-12;

impl Spring {
    pub(crate) fn has_rest_length(self) -> bool {
        self.degree().is_none()
    }

    /// Whether its force fades as it grows long.
    pub(crate) fn lets_go(self) -> bool {
        matches!(self, Self::Cauchy { .. })
    }

    /// The power of the drawing's scale in the energy, for the springs that have no rest length.
    /// Their ℓ is scaled with the drawing.
    pub(crate) fn degree(self) -> Option<f64> {
        match self {
            Self::Cubic => Some(3.0),
            Self::Linear => Some(2.0),
            Self::Root => Some(1.5),
            Self::Cauchy { .. } => Some(0.0),
            Self::Hooke | Self::Logarithmic => None,
        }
    }

    /// Calls `work` with this spring. For each of the default springs the call is compiled apart,
    /// so that a loop within it has no branch on the kind, and is vectorised.
    #[inline(always)]
    pub(crate) fn specialised<T>(self, work: impl FnOnce(Self) -> T) -> T {
        macro_rules! with {
            ($spring:expr) => {
                slim::apart(
                    #[inline(always)]
                    || work($spring),
                )
            };
        }
        match self {
            Self::Cubic => with!(Self::Cubic),
            Self::Linear => with!(Self::Linear),
            Self::Cauchy { tail } => with!(Self::Cauchy { tail }),
            other => with!(other),
        }
    }

    /// Per unit weight.
    #[inline(always)]
    pub(crate) fn energy(self, d: f64, rest: f64) -> f64 {
        match self {
            Self::Cubic => d * d * d / 3.0,
            Self::Cauchy { tail } => {
                let q = (d / rest).powi(2);
                (q.ln_1p() + f64::from(tail) * q) / 2.0
            }
            Self::Hooke => (d - rest).powi(2) / 2.0,
            Self::Logarithmic => d * ((d.max(SHORTEST.into()) / rest).ln() - 1.0),
            Self::Linear if d < rest => d.powi(4) / (4.0 * rest * rest),
            Self::Linear => d * d / 2.0 - rest * rest / 4.0,
            Self::Root if d < rest => d.powi(4) / (4.0 * rest.powf(2.5)),
            Self::Root => d.powf(1.5) / 1.5 - rest.powf(1.5) * (5.0 / 12.0),
        }
    }

    /// Force over length, per unit weight. The gradient at one end is this times the edge's
    /// vector, and it is also the Hessian's eigenvalue across the edge.
    #[inline(always)]
    pub(crate) fn tension(self, d: f32, rest: f32) -> f32 {
        match self {
            Self::Cubic => d,
            Self::Cauchy { tail } => cauchy(d * d, rest, tail),
            Self::Hooke => 1.0 - rest / d.max(SHORTEST),
            Self::Logarithmic => (d.max(SHORTEST) / rest).ln() / d.max(SHORTEST),
            Self::Linear => fade(d * d, rest),
            Self::Root => fade(d * d, rest) / d.max(rest).sqrt(),
        }
    }

    /// The same for an edge's squared length, which spares the usual springs a root.
    #[inline(always)]
    pub(crate) fn tension_at_square(self, square: f32, rest: f32) -> f32 {
        match self {
            Self::Cauchy { tail } => cauchy(square, rest, tail),
            Self::Linear => fade(square, rest),
            other => other.tension(square.sqrt(), rest),
        }
    }

    /// The Hessian's eigenvalue along the edge, per unit weight.
    #[inline(always)]
    pub(crate) fn rigidity(self, d: f32, rest: f32) -> f32 {
        match self {
            Self::Cubic => 2.0 * d,
            Self::Cauchy { tail } => {
                cauchy(d * d, rest, tail) - 2.0 * (d * cauchy(d * d, rest, 0.0)).powi(2)
            }
            Self::Linear | Self::Root if d < rest => 3.0 * self.tension(d, rest),
            Self::Linear | Self::Hooke => 1.0,
            Self::Root => 0.5 * self.tension(d, rest),
            Self::Logarithmic => d.max(SHORTEST).recip(),
        }
    }

    /// The Hessian's eigenvalues across and along the edge, made safe to invert.
    ///
    /// A compressed spring curves downwards across its length, and Eades's goes slack along it
    /// when stretched. Raising both to the stiffness at rest, or to the secant stiffness where
    /// that is less, keeps a Newton step a descent of about the right size.
    #[inline(always)]
    pub(crate) fn safe_curvatures(self, d: f32, rest: f32) -> [f32; 2] {
        match self {
            Self::Cubic | Self::Linear | Self::Root => {
                [self.tension(d, rest), self.rigidity(d, rest)]
            }
            // The parabola with this curvature lies above the energy, and touches it at d.
            Self::Cauchy { .. } => [self.tension(d, rest); 2],
            Self::Hooke | Self::Logarithmic => {
                let d = d.max(rest);
                let along = self.rigidity(d, rest).max(self.tension(d, rest));
                [self.tension(d, rest).max(0.5 * along), along]
            }
        }
    }

    /// The mean of those two.
    #[inline(always)]
    pub(crate) fn stiffness(self, d: f32, rest: f32) -> f32 {
        let [across, along] = self.safe_curvatures(d, rest);
        0.5 * (across + along)
    }

    /// An edge's share of the two sums from which [`virial`](Self::virial) follows. Cores are
    /// left out.
    #[inline(always)]
    pub(crate) fn moments(self, d: f32, rest: f32) -> [f64; 2] {
        let core = rest;
        let (length, rest) = (f64::from(d), f64::from(rest));
        match self {
            Self::Cauchy { tail } => [f64::from(d * d * cauchy(d * d, core, tail)), 0.0],
            Self::Cubic => [length * length * length, 0.0],
            Self::Hooke => [length * length, length * rest],
            Self::Logarithmic => [length, length * (length.max(SHORTEST.into()) / rest).ln()],
            Self::Linear => [length * length, 0.0],
            Self::Root => [length * length.sqrt(), 0.0],
        }
    }

    /// Σ force·length over edges with these summed moments, once they are scaled by `s`.
    pub(crate) fn virial(self, [first, second]: [f64; 2], s: f64) -> f64 {
        match self {
            Self::Cubic => s * s * s * first,
            Self::Cauchy { .. } => first,
            Self::Hooke => s * (s * first - second),
            Self::Logarithmic => s * (s.ln() * first + second),
            Self::Linear => s * s * first,
            Self::Root => s * s.sqrt() * first,
        }
    }
}

/// The factor on the force of an edge with this squared length: 1, unless it is within the core.
#[inline(always)]
fn fade(length_squared: f32, core: f32) -> f32 {
    let ratio = length_squared * (core * core).recip();
    if ratio < 1.0 { ratio } else { 1.0 }
}

/// The tension of [`Spring::Cauchy`] at this squared length.
#[inline(always)]
fn cauchy(length_squared: f32, core: f32, tail: f32) -> f32 {
    (core * core + length_squared).recip() + tail / (core * core)
}
