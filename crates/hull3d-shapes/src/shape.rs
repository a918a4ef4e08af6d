//! The shapes and their names.

use std::{error::Error, fmt, str::FromStr};

use crate::Points;

/// Declares each shape once: its variant, its name, and the line that describes it.
macro_rules! shapes {
    ($($variant:ident $name:literal $description:literal,)*) => {
        /// A kind of point set. Lattices and curves come in order and ignore the seed, unless tilted.
        ///
        /// ```
        /// use hull3d_shapes::Shape;
        ///
        /// assert_eq!("tilted-grid".parse(), Ok(Shape::TiltedGrid));
        /// assert_eq!(Shape::MomentCurve.to_string(), "moment-curve");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Shape {
            $(#[doc = $description] $variant,)*
        }

        impl Shape {
            /// Every shape.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that `Display` writes and `FromStr` reads.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// One line that says where the points lie.
            pub const fn description(self) -> &'static str {
                match self {
                    $(Self::$variant => $description,)*
                }
            }
        }
    };
}

shapes! {
    Cube "cube" "Uniform in the cube from -1 to 1",
    Ball "ball" "Uniform in the unit ball",
    Gauss "gauss" "Standard normal in each coordinate",
    Sphere "sphere" "Uniform on the unit sphere",
    Shell "shell" "Uniform in direction, with a radius uniform from 0.99 to 1",
    Grid "grid" "The smallest cube of integers that holds the points, filled in order",
    Box "box" "Uniform on the faces of the cube from -1 to 1",
    Cylinder "cylinder" "Two evenly spaced unit rings, at z = -1 and z = 1",
    TiltedGrid "tilted-grid" "The grid, randomly rotated",
    TiltedBox "tilted-box" "The box, randomly rotated",
    Cone "cone" "An apex, and all other points evenly spaced on the rim",
    Circle "circle" "Evenly spaced on the unit circle in the plane z = 0",
    Corners "corners" "Copies of the eight corners of a cube",
    Paraboloid "paraboloid" "A square of integers lifted to z = x² + y²",
    Needle "needle" "In a tilted ellipsoid a million times longer than wide, far from the origin",
    MomentCurve "moment-curve" "(t, t², t³) at evenly spaced t between -1 and 1",
    Tetrahedron "tetrahedron" "Uniform in a regular tetrahedron",
    Torus "torus" "On a torus with radii 1 and 1/4, uniform in both angles",
    Square "square" "Uniform in the square from -1 to 1 in the plane z = 0",
    Line "line" "Uniform on the diagonal from (-1, -1, -1) to (1, 1, 1)",
}

impl Shape {
    /// Exactly `count` points, made as they are asked for.
    ///
    /// ```
    /// let mut grid = hull3d_shapes::Shape::Grid.points(8, 0);
    /// assert_eq!(grid.next(), Some([0.0, 0.0, 0.0]));
    /// assert_eq!(grid.last(), Some([1.0, 1.0, 1.0]));
    /// ```
    pub fn points(self, count: u64, seed: u64) -> Points {
        Points::new(self, count, seed)
    }

    /// The points of [`Shape::points`], collected.
    pub fn generate(self, count: usize, seed: u64) -> Vec<[f64; 3]> {
        self.points(count as u64, seed).collect()
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Shape {
    type Err = ParseShapeError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let mut shapes = Self::ALL.iter().copied();
        shapes
            .find(|shape| shape.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| ParseShapeError { name: name.into() })
    }
}

/// A name that no [`Shape`] has. Its message lists the names there are.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseShapeError {
    name: String,
}

impl fmt::Display for ParseShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Shape::ALL.iter().map(|shape| shape.name()).collect();
        write!(f, "unknown shape {:?}; the shapes are {}", self.name, names.join(", "))
    }
}

impl Error for ParseShapeError {}
