import type { Geometry } from '../../../numerics/fields/scalar-field.js';
import type { PixelWindow } from '../../../numerics/fields/window.js';
import { DEGREE, Orthographic } from '../../../numerics/orthographic.js';

/** Projects the nodes of meshes. On a globe it keeps their unit vectors, so that turning it needs no trigonometry. */
export class NodeProjector {
  private id?: string;
  private directions = new Float32Array(0);

  /** Writes x, y, x, y, ..., in pixels from the middle of pixel (0, 0). */
  project(geometry: Geometry, { left, bottom, dx, dy, globe }: PixelWindow, out: Float32Array): void {
    const { x, y } = geometry;
    const directions = globe && this.findDirections(geometry);
    const [turn, tilt] = [(globe?.x ?? 0) * DEGREE, (globe?.y ?? 0) * DEGREE];
    const [cosTurn, sinTurn, cosTilt, sinTilt] = [
      Math.cos(turn),
      Math.sin(turn),
      Math.cos(tilt),
      Math.sin(tilt),
    ];
    for (let k = 0; k < x.length; k++) {
      let across = x[k];
      let up = y[k];
      if (directions) {
        across = directions[3 * k] * cosTurn - directions[3 * k + 2] * sinTurn;
        const front = directions[3 * k] * sinTurn + directions[3 * k + 2] * cosTurn;
        up = directions[3 * k + 1] * cosTilt - front * sinTilt;
      }
      out[2 * k] = (across - left) / dx - 0.5;
      out[2 * k + 1] = (up - bottom) / dy - 0.5;
    }
  }

  private findDirections({ id, x, y }: Geometry): Float32Array {
    if (id !== this.id) {
      const view = new Orthographic({ x: 0, y: 0 });
      this.id = id;
      this.directions = new Float32Array(3 * x.length);
      for (let k = 0; k < x.length; k++) {
        const seen = view.project(x[k], y[k]);
        this.directions.set([seen.x, seen.y, seen.depth], 3 * k);
      }
    }
    return this.directions;
  }
}
