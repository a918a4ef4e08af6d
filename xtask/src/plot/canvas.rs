//! The few SVG elements that plots are made of.

use super::axis::Scale;

pub(super) const INK: &str = "#222";
pub(super) const GRID: &str = "#e2e2e2";
pub(super) const WIDTH: f64 = 800.0;
/// Where plots start from the top, and where they end on the right, leaving room for a legend.
pub(super) const TOP: f64 = 46.0;
pub(super) const RIGHT: f64 = 590.0;
/// The room under a plot for its horizontal axis.
pub(super) const FOOT: f64 = 52.0;

/// Okabe and Ito's colours, which stay apart under colour blindness.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444"];
/// Outlines about the origin. Their number is prime to the colours', so that pairs repeat late.
const MARKERS: [&str; 4] = [
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-3.5-3.5h7v7h-7z",
    "m0-5l4.5 8h-9z",
    "m0-5l5 5l-5 5l-5-5z",
];

pub(super) fn colour(series: usize) -> &'static str {
    COLOURS[series % COLOURS.len()]
}

/// An SVG document being written.
pub(super) struct Canvas(String);

impl Canvas {
    pub(super) fn new(title: &str, height: f64) -> Self {
        let title = escape(title);
        Self(format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
             viewBox='0 0 {WIDTH} {height}' font-family='sans-serif' font-size='12' fill='{INK}'>\n\
             <title>{title}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n\
             <text x='16' y='26' font-size='15' font-weight='bold'>{title}</text>\n"
        ))
    }

    /// Text centred on the height `y`; `anchor` is `start`, `middle` or `end`.
    pub(super) fn text(&mut self, [x, y]: [f64; 2], anchor: &str, text: &str) {
        let (y, text) = (y + 4.0, escape(text));
        self.0 += &format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{text}</text>\n");
    }

    /// Centred text that reads upwards.
    pub(super) fn upright_text(&mut self, [x, y]: [f64; 2], text: &str) {
        self.0 += &format!("<g transform='rotate(-90 {x:.1} {y:.1})'>");
        self.text([x, y], "middle", text);
        self.0 += "</g>\n";
    }

    pub(super) fn line(&mut self, points: &[[f64; 2]], colour: &str, width: f64) {
        let points: Vec<_> = points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        self.0 += &format!(
            "<polyline points='{}' fill='none' stroke='{colour}' stroke-width='{width}'/>\n",
            points.join(" ")
        );
    }

    pub(super) fn marker(&mut self, [x, y]: [f64; 2], series: usize) {
        let (outline, colour) = (MARKERS[series % MARKERS.len()], colour(series));
        self.0 += &format!("<path d='M{x:.1} {y:.1}{outline}' fill='{colour}'/>\n");
    }

    /// Writes a line of the legend, and returns where its symbol belongs.
    pub(super) fn legend(&mut self, line: usize, name: &str) -> [f64; 2] {
        let y = TOP + 8.0 + 19.0 * line as f64;
        self.text([RIGHT + 36.0, y], "start", name);
        [RIGHT + 24.0, y]
    }

    /// Upright grid lines down to `bottom`, with their values and the axis's label beneath.
    pub(super) fn horizontal_axis(&mut self, scale: &Scale, label: &str, left: f64, bottom: f64) {
        for (x, value) in scale.ticks() {
            self.line(&[[x, TOP], [x, bottom]], GRID, 1.0);
            self.text([x, bottom + 13.0], "middle", &value);
        }
        self.text([(left + RIGHT) / 2.0, bottom + 34.0], "middle", label);
    }

    pub(super) fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}

fn escape(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
