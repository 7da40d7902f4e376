//! Which part of the diagram is on screen.

use deltastar_diagram::{Point, Rect};

const ZOOMS: std::ops::RangeInclusive<f64> = 0.04..=4.0;
const SMALLEST_READABLE: f64 = 0.5;
const LARGEST_FIT: f64 = 1.3;
/// Room for the controls that float over the top and bottom of the canvas, and a margin at the sides.
const FRAME: Point = Point::new(14.0, 54.0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// Where the diagram's origin is on screen.
    pub origin: Point,
    pub zoom: f64,
    pub size: Point,
    /// Whether it refits when the canvas changes size, as it does until the user draws, pans or zooms.
    pub(crate) fits: bool,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { origin: Point::default(), zoom: 1.0, size: Point::new(1000.0, 520.0), fits: true }
    }
}

impl Viewport {
    pub fn to_diagram(&self, screen: Point) -> Point {
        (screen - self.origin) * (1.0 / self.zoom)
    }

    pub fn to_screen(&self, point: Point) -> Point {
        point * self.zoom + self.origin
    }

    /// The part of the diagram that no control covers.
    pub(crate) fn visible(&self) -> Rect {
        Rect::spanning(self.to_diagram(FRAME), self.to_diagram(self.size - FRAME))
    }

    pub fn pan(&mut self, by: Point) {
        self.origin = self.origin + by;
        self.fits = false;
    }

    pub fn zoom_at(&mut self, screen: Point, factor: f64) {
        let fixed = self.to_diagram(screen);
        self.zoom = (self.zoom * factor).clamp(*ZOOMS.start(), *ZOOMS.end());
        self.pan(screen - self.to_screen(fixed));
    }

    pub(crate) fn fit(&mut self, bounds: Option<Rect>) {
        let room = self.size - FRAME * 2.0;
        let scale = |bounds: Rect| (room.x / bounds.size().x).min(room.y / bounds.size().y);
        self.zoom = bounds
            .map_or(1.0, |bounds| scale(bounds.grown(4.0)).clamp(*ZOOMS.start(), LARGEST_FIT));
        self.origin = self.size * 0.5 - bounds.unwrap_or_default().center() * self.zoom;
        self.fits = true;
    }

    /// Brings `area` into view. A diagram that was whole on screen stays so while it is readable; any other is panned.
    pub(crate) fn reveal(&mut self, area: Rect, diagram: Option<Rect>) {
        let visible = self.visible();
        let shows = |part: Rect| visible.contains(part.min) && visible.contains(part.max);
        let screen = Rect::spanning(self.to_diagram(Point::default()), self.to_diagram(self.size));
        if let Some(whole) = diagram
            .filter(|own| !shows(area) && screen.contains(own.min) && screen.contains(own.max))
        {
            let mut fitted = *self;
            fitted.fit(Some(whole.union(area)));
            if (SMALLEST_READABLE..=self.zoom).contains(&fitted.zoom) {
                return *self = Self { fits: self.fits, ..fitted };
            }
        }
        let shift = |before: f64, after: f64| before.max(0.0) + after.min(0.0);
        let (before, after) = (visible.min - area.min, visible.max - area.max);
        self.origin = self.origin
            + Point::new(shift(before.x, after.x), shift(before.y, after.y)) * self.zoom;
    }
}
