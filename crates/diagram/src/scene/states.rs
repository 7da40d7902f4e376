//! Sizes the states for their names. All sizes are in pixels.

use deltastar_core::describe::Typesetter;
use deltastar_core::{Kind, Machine, StateId, math};

use super::figures::StateFigure;
use crate::{Curve, Point, font};

const NAME_SIZE: f64 = 21.0;
/// The font size of a name that does not fit into the shared radius.
const LONG_NAME_SIZE: f64 = 17.0;

const MIN_RADIUS: f64 = 30.0;
/// All states grow together up to this radius; beyond it, only those with long names.
const MAX_SHARED_RADIUS: f64 = 44.0;
/// A name that does not fit into this radius shrinks until it does.
const MAX_RADIUS: f64 = 66.0;

/// The room between a name and the rim. An accepting state needs more, for its inner ring.
const NAME_MARGIN: f64 = 8.0;
const ACCEPTING_NAME_MARGIN: f64 = 12.0;

/// Returns the states with their sizes. Neither they nor their start arrows are in place yet.
pub(crate) fn state_figures(machine: &Machine, text: &Typesetter) -> Vec<StateFigure> {
    let mut figures: Vec<_> =
        machine.state_ids().map(|id| smallest_figure(machine, text, id)).collect();
    let largest_radius = figures.iter().map(|figure| figure.radius).fold(0.0, f64::max);
    let shared_radius = largest_radius.min(MAX_SHARED_RADIUS);
    for figure in &mut figures {
        figure.radius = figure.radius.max(shared_radius);
    }
    figures
}

fn smallest_figure(machine: &Machine, text: &Typesetter, id: StateId) -> StateFigure {
    let state = &machine[id];
    let mut name = text.state(id);
    if machine.kind == Kind::Moore {
        name = math!("{}/{}", name, text.field(&state.output));
    }
    let name = font::runs(&name);

    let half_width = font::width(&name, NAME_SIZE) / 2.0;
    let margin = if state.accepting { ACCEPTING_NAME_MARGIN } else { NAME_MARGIN };
    let is_long = half_width > MAX_SHARED_RADIUS - margin;
    let wanted_scale = if is_long { LONG_NAME_SIZE / NAME_SIZE } else { 1.0 };
    let radius = (half_width * wanted_scale + margin).clamp(MIN_RADIUS, MAX_RADIUS).ceil();
    let scale = wanted_scale.min((radius - margin) / half_width);
    StateFigure {
        center: Point::default(),
        radius,
        name,
        name_size: NAME_SIZE * scale,
        accepting: state.accepting && !machine.kind.is_transducer(),
        rejecting: state.rejecting,
        start_arrow: state.start.then(Curve::default),
    }
}
