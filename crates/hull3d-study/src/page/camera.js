// Where the viewer stands. The projection is parallel, and one axis always points up.

import { add, cross, dot, scale, sub, unit } from "./vector.js";

/** The greatest angle between a face's normal and the viewer that following leaves alone. */
const COMFORT = 0.6;
const STEEPEST = 1.5;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export class Camera {
  yaw = 0.5;
  pitch = 0.35;
  zoom = 1;

  /** `up` is the number of the upright axis. */
  constructor(up) {
    [this.front, this.side, this.up] = [1, 2, 0].map((offset) =>
      [0, 1, 2].map((axis) => Number(axis === (up + offset) % 3)),
    );
  }

  /** The directions that run across the picture, up it, and towards the viewer. */
  basis() {
    const level = add(scale(this.front, Math.cos(this.yaw)), scale(this.side, Math.sin(this.yaw)));
    const toward = add(scale(level, Math.cos(this.pitch)), scale(this.up, Math.sin(this.pitch)));
    const across = cross(this.up, level);
    return [across, cross(toward, across), toward];
  }

  turn(yaw, pitch) {
    this.yaw += yaw;
    this.pitch = clamp(this.pitch + pitch, -STEEPEST, STEEPEST);
  }

  magnify(factor) {
    this.zoom = clamp(this.zoom * factor, 0.25, 100);
  }

  /** The least turn, as yaw and pitch, after which a face with this normal is seen well. */
  turnTowards(faceNormal) {
    const toward = this.basis()[2];
    const cosine = dot(toward, faceNormal);
    if (cosine >= Math.cos(COMFORT) || dot(faceNormal, faceNormal) === 0) return [0, 0];
    const aside = unit(sub(toward, scale(faceNormal, cosine)));
    const goal = add(scale(faceNormal, Math.cos(COMFORT)), scale(aside, Math.sin(COMFORT)));
    const yaw = Math.atan2(dot(goal, this.side), dot(goal, this.front)) - this.yaw;
    const pitch = Math.asin(clamp(dot(goal, this.up), -1, 1)) - this.pitch;
    return [Math.atan2(Math.sin(yaw), Math.cos(yaw)), pitch];
  }
}
