// Drawing the items of one step on a canvas.

import { cross, dot, mean, normal, unit } from "./vector.js";

const PALETTE = getComputedStyle(document.documentElement);
const colourNamed = (name) => PALETTE.getPropertyValue(`--${name}`);

/** Shapes in the order in which they are drawn over the surface. */
const LAYERS = ["dashes", "border", "loop", "path", "dots", "crosses", "rings", "numbers"];

/** How much nearer than it is a polygon is taken to be. No two points are 4 apart. */
const LIFT = { face: 0, patch: 1e-6, cover: 4 };

/** A canvas, cleared and at the screen's resolution, that draws on `[x, y]` in CSS pixels. */
export class Pen {
  constructor(canvas) {
    [this.width, this.height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = this.width * devicePixelRatio;
    canvas.height = this.height * devicePixelRatio;
    this.context = canvas.getContext("2d");
    this.context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.context, { lineJoin: "round", lineCap: "round", font: "600 13px system-ui, sans-serif" });
  }

  use(colour, alpha = 1, lineWidth = 1) {
    Object.assign(this.context, { fillStyle: colour, strokeStyle: colour, globalAlpha: alpha, lineWidth });
    return this;
  }

  trace(spots) {
    this.context.beginPath();
    spots.forEach(([x, y]) => this.context.lineTo(x, y));
    return this.context;
  }

  line(spots) {
    this.trace(spots).stroke();
  }

  loop(spots) {
    this.line(spots.length > 2 ? [...spots, spots[0]] : spots);
  }

  circle([x, y], radius) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    return this.context;
  }

  write(text, [x, y], colour) {
    const left = Math.min(x + 7, this.width - this.context.measureText(text).width - 2);
    this.use(colourNamed("paper"), 0.9, 4).context.strokeText(text, left, y - 6);
    this.use(colour).context.fillText(text, left, y - 6);
  }

  /** Draws an item whose points are at `spots`. `strength` is less for a face that is turned away. */
  draw({ style, ids }, spots, strength = 1) {
    const colour = style.colour === "varied" ? hueOf(ids) : colourNamed(style.colour);
    SHAPES[style.shape](this, spots, colour, strength, ids);
  }
}

function hueOf([a, b, c]) {
  return `hsl(${(a * 67 + b * 139 + c * 211) % 360} 70% 42%)`;
}

function polygon(opacity) {
  return (pen, spots, colour, strength) => {
    pen.use(colour, opacity * strength).trace(spots).fill();
    pen.use(colourNamed("ink"), 0.1 + 0.45 * strength, 0.8).loop(spots);
  };
}

const outline = (pen, spots, colour) => pen.use(colour, 0.9, 2.2).loop(spots);

const SHAPES = {
  face: polygon(0.7),
  patch: polygon(0.65),
  cover: polygon(0.8),
  loop: outline,
  border: outline,
  path: (pen, spots, colour) => pen.use(colour, 1, 3.5).line(spots),
  dashes(pen, spots, colour) {
    pen.context.setLineDash([4, 5]);
    pen.use(colour, 0.9, 1.4).loop(spots);
    pen.context.setLineDash([]);
  },
  tethers(pen, spots, colour, strength) {
    const [facet, members] = [spots.slice(0, 3), spots.slice(3)];
    const hub = mean(facet);
    pen.use(colour, strength * (members.length > 30 ? 0.25 : 0.7), 1.4);
    members.forEach((spot) => pen.line([hub, spot]));
    pen.use(colour, strength).context.fillRect(hub[0] - 2, hub[1] - 2, 4, 4);
    members.forEach((spot) => pen.circle(spot, 3.6).fill());
  },
  dots: (pen, spots, colour) => spots.forEach((spot) => pen.use(colour).circle(spot, 5).fill()),
  rings: (pen, spots, colour) => spots.forEach((spot) => pen.use(colour, 1, 2).circle(spot, 7).stroke()),
  faded: (pen, spots, colour) => spots.forEach((spot) => pen.use(colour, 0.5).circle(spot, 1.6).fill()),
  crosses(pen, spots, colour) {
    pen.use(colour, 1, 2.2);
    for (const [x, y] of spots) {
      for (const rise of [-4.5, 4.5]) pen.line([[x - 4.5, y - rise], [x + 4.5, y + rise]]);
    }
  },
  numbers(pen, spots, colour, _, ids) {
    spots.forEach((spot) => pen.use(colour).circle(spot, 4.5).fill());
    // Points that are drawn in one place share a label.
    for (const spot of spots) {
      const isHere = (id, i) => Math.hypot(spots[i][0] - spot[0], spots[i][1] - spot[1]) < 1;
      pen.write([...new Set(ids.filter(isHere))].join(", "), spot, colour);
    }
  },
};

/**
 * Draws `items` and the points of `scene`, seen in a `basis` of directions across and up.
 * `frame` takes the points' places in that basis, and gives the middle and the size of the picture.
 */
export function drawScene(canvas, scene, items, basis, frame) {
  const pen = new Pen(canvas);
  const [across, up] = basis.map(unit);
  const toward = unit(cross(across, up));
  const flat = scene.points.map((point) => [dot(point, across), dot(point, up)]);
  const { middle, radius } = frame(flat.slice(0, scene.count));
  const pixels = (Math.min(pen.width, pen.height) / 2 - 18) / radius;
  const spots = flat.map(([x, y]) => [
    pen.width / 2 + (x - middle[0]) * pixels,
    pen.height / 2 - (y - middle[1]) * pixels,
  ]);
  const draw = (item, strength) => pen.draw(item, item.ids.map((id) => spots[id]), strength);
  const shaped = (...shapes) => items.filter((item) => shapes.includes(item.style.shape));

  // Faces that are turned away, then the points, then the faces in front, from far to near.
  const cornersOf = (item) => item.ids.map((id) => scene.points[id]);
  const faces = shaped("face", "patch", "cover").map((item) => {
    const facing = dot(normal(cornersOf(item)), toward);
    return { item, facing, depth: dot(mean(cornersOf(item)), toward) + LIFT[item.style.shape] };
  });
  faces.sort((a, b) => a.depth - b.depth);
  faces.filter((face) => face.facing <= 0).forEach((face) => draw(face.item, 0.25));
  shaped("faded").forEach((item) => draw(item));
  const faded = new Set(shaped("faded").flatMap((item) => item.ids));
  const inPlay = spots.slice(0, scene.count).filter((_, id) => !faded.has(id));
  pen.use(colourNamed("ink"), 0.85);
  inPlay.forEach((spot) => pen.circle(spot, scene.count > 300 ? 1.5 : 2.4).fill());
  faces.filter((face) => face.facing > 0).forEach((face) => draw(face.item, 1 - 0.35 * face.facing));
  for (const item of shaped("tethers")) {
    draw(item, dot(normal(cornersOf(item).slice(0, 3)), toward) > 0 ? 1 : 0.45);
  }

  if (scene.hasNumbers) {
    spots.slice(0, scene.count).forEach((spot, id) => pen.write(String(id), spot, colourNamed("grey")));
  }
  LAYERS.flatMap((shape) => shaped(shape)).forEach((item) => draw(item));
}
