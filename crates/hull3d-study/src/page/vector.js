// Vectors in space, as arrays of three numbers.

export const add = (a, b) => a.map((x, i) => x + b[i]);
export const sub = (a, b) => a.map((x, i) => x - b[i]);
export const scale = (a, factor) => a.map((x) => x * factor);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
export const mean = (vectors) => scale(vectors.reduce(add), 1 / vectors.length);

/** The vector of length 1 in the same direction, or zero if there is none. */
export function unit(a) {
  const length = Math.hypot(...a);
  return length > 0 ? a.map((x) => x / length) : [0, 0, 0];
}

/** The centre and radius of a ball around the points, near the smallest (Bădoiu and Clarkson). */
export function ball(points) {
  const away = (from) => points.map((point) => Math.hypot(...sub(point, from)));
  let centre = [0, 0, 0];
  for (let round = 2; round < 40 && points.length > 0; round++) {
    const distances = away(centre);
    const farthest = points[distances.indexOf(Math.max(...distances))];
    centre = add(centre, scale(sub(farthest, centre), 1 / round));
  }
  return { centre, radius: Math.max(0, ...away(centre)) };
}

/** The unit normal of a polygon, on the side from which it runs counter-clockwise. */
export function normal(corners) {
  const spokes = corners.map((corner) => sub(corner, corners[0]));
  return unit(spokes.slice(1).map((spoke, i) => cross(spokes[i], spoke)).reduce(add));
}
