//! The layers of a box. They count from the one nearest to the box's parent, whether that lies above it or below.

/// Towards layer 0 of a box, or away from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BoxSide {
    Up,
    Down,
}

impl BoxSide {
    pub const BOTH: [Self; 2] = [Self::Up, Self::Down];

    pub fn opposite(self) -> Self {
        if self == Self::Up { Self::Down } else { Self::Up }
    }

    /// The side of `layer` that has more room, in a box of `span` layers.
    pub fn roomier(span: u32, layer: u32) -> Self {
        if 2 * layer < span { Self::Down } else { Self::Up }
    }

    /// The number of layers on this side of `layer`.
    pub fn room(self, span: u32, layer: u32) -> u32 {
        if self == Self::Up { layer } else { span - 1 - layer }
    }
}

/// Where a box lies in the drawing.
#[derive(Clone, Copy)]
pub(super) struct BoxLayers {
    /// The layer of the drawing that is its layer 0.
    origin: i32,
    /// 1 if its other layers lie below that, -1 if above.
    direction: i32,
    pub span: u32,
}

impl BoxLayers {
    pub fn whole(span: u32) -> Self {
        Self { origin: 0, direction: 1, span }
    }

    /// The layer of the drawing that is the box's layer `own`.
    pub fn layer(self, own: u32) -> u32 {
        (self.origin + self.direction * own as i32) as u32
    }

    /// The part of the box that starts at `layer` and goes in the direction `way`.
    pub fn starting(self, layer: u32, way: BoxSide) -> Self {
        let direction = if way == BoxSide::Up { -self.direction } else { self.direction };
        Self { origin: self.layer(layer) as i32, direction, span: way.room(self.span, layer) + 1 }
    }

    /// The box without its layer 0.
    pub fn rest(self) -> Self {
        Self { origin: self.origin + self.direction, span: self.span - 1, ..self }
    }

    pub fn with_span(self, span: u32) -> Self {
        Self { span, ..self }
    }
}
