//! Which part of the diagram is on screen.

use deltastar_diagram::{Point, Rect};

const MIN_ZOOM: f64 = 0.04;
const MAX_ZOOM: f64 = 4.0;
/// Below this zoom, labels cannot be read.
const MIN_READABLE_ZOOM: f64 = 0.5;
/// Fitting enlarges a small diagram no further than this.
const MAX_FITTED_ZOOM: f64 = 1.3;
/// The margin that fitting leaves for the width of lines, in pixels of the diagram.
const FIT_MARGIN: f64 = 4.0;
/// The size that the canvas is taken to have until the page has measured it.
const ASSUMED_SIZE: Point = Point::new(1000.0, 520.0);
/// A margin at the sides, and room for the controls that float over the top and the bottom.
const FRAME: Point = Point::new(14.0, 54.0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// Where the diagram's origin is on screen.
    pub origin: Point,
    pub zoom: f64,
    pub size: Point,
    /// Whether it refits when the canvas changes size. It does until the user draws, pans or zooms.
    pub(crate) fits: bool,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { origin: Point::default(), zoom: 1.0, size: ASSUMED_SIZE, fits: true }
    }
}

impl Viewport {
    pub fn to_diagram(&self, screen: Point) -> Point {
        (screen - self.origin) * (1.0 / self.zoom)
    }

    pub fn to_screen(&self, point: Point) -> Point {
        point * self.zoom + self.origin
    }

    /// Returns the part of the diagram that no control covers.
    pub(crate) fn visible(&self) -> Rect {
        Rect::spanning(self.to_diagram(FRAME), self.to_diagram(self.size - FRAME))
    }

    pub fn pan(&mut self, by: Point) {
        self.origin = self.origin + by;
        self.fits = false;
    }

    /// Zooms by `factor`, so that what is at `screen` stays there.
    pub fn zoom_at(&mut self, screen: Point, factor: f64) {
        let fixed = self.to_diagram(screen);
        self.zoom = (self.zoom * factor).clamp(MIN_ZOOM, MAX_ZOOM);
        self.pan(screen - self.to_screen(fixed));
    }

    pub(crate) fn fit(&mut self, bounds: Option<Rect>) {
        self.zoom = bounds.map_or(1.0, |bounds| self.zoom_to_fit(bounds));
        self.origin = self.size * 0.5 - bounds.unwrap_or_default().center() * self.zoom;
        self.fits = true;
    }

    fn zoom_to_fit(&self, bounds: Rect) -> f64 {
        let room = self.size - FRAME * 2.0;
        let needed = bounds.grown(FIT_MARGIN).size();
        (room.x / needed.x).min(room.y / needed.y).clamp(MIN_ZOOM, MAX_FITTED_ZOOM)
    }

    /// Brings `area` into view. A diagram that was whole on screen stays so while it is readable;
    /// any other is panned.
    pub(crate) fn reveal(&mut self, area: Rect, diagram: Option<Rect>) {
        let visible = self.visible();
        let screen = Rect::spanning(self.to_diagram(Point::default()), self.to_diagram(self.size));
        if let Some(diagram) = diagram
            && !encloses(visible, area)
            && encloses(screen, diagram)
        {
            let mut fitted = *self;
            fitted.fit(Some(diagram.union(area)));
            if (MIN_READABLE_ZOOM..=self.zoom).contains(&fitted.zoom) {
                self.origin = fitted.origin;
                self.zoom = fitted.zoom;
                return;
            }
        }
        // Pan by as much as the area sticks out on each side.
        let before = visible.min - area.min;
        let after = visible.max - area.max;
        let shift =
            Point::new(before.x.max(0.0) + after.x.min(0.0), before.y.max(0.0) + after.y.min(0.0));
        self.origin = self.origin + shift * self.zoom;
    }
}

fn encloses(outer: Rect, inner: Rect) -> bool {
    outer.contains(inner.min) && outer.contains(inner.max)
}
