import type { GridField } from '../../../numerics/fields/scalar-field.js';
import type { Domain } from '../../shared/sample-field.js';

export type Gaussians = { position: Float64Array; circulation: Float64Array; spread: Float64Array };

/** A blob's x, y, circulation and spread. */
export type Blob = number[];

export function packBlobs(blobs: readonly Blob[]): Gaussians {
  return {
    position: Float64Array.from(blobs.flatMap(([x, y]) => [x, y])),
    circulation: Float64Array.from(blobs, (blob) => blob[2]),
    spread: Float64Array.from(blobs, (blob) => blob[3]),
  };
}

export function unpackBlobs({ position, circulation, spread }: Gaussians): Blob[] {
  return Array.from(spread, (value, k) => [position[2 * k], position[2 * k + 1], circulation[k], value]);
}

/** A Gaussian is cut off at this many radii. One narrower than this many cells is widened, to keep its circulation. */
const REACH = 3.2;
const NARROWEST = 0.9;

/** The vorticity Σ Γ exp(-r² / σ²) / (π σ²) (Leonard 1980, eq. 16), on a grid of square cells. */
export function sumOnGrid({ position, circulation, spread }: Gaussians, grid: Domain): GridField {
  const { extent, width, height } = grid;
  const cell = (extent.xMax - extent.xMin) / width;
  const data = new Float32Array(width * height);
  const across = new Float64Array(width);
  for (let k = 0; k < circulation.length; k++) {
    const x = (position[2 * k] - extent.xMin) / cell - 0.5;
    const y = (position[2 * k + 1] - extent.yMin) / cell - 0.5;
    const radius = Math.max(Math.sqrt(spread[k]) / cell, NARROWEST);
    const peak = circulation[k] / (Math.PI * (radius * cell) ** 2);
    const west = Math.min(Math.max(Math.ceil(x - REACH * radius), 0), width) | 0;
    const east = Math.max(Math.min(Math.ceil(x + REACH * radius), width), 0) | 0;
    const north = Math.min(y + REACH * radius, height);
    for (let i = west; i < east; i++) across[i] = Math.exp(-(((i - x) / radius) ** 2));
    for (let j = Math.max(Math.ceil(y - REACH * radius), 0); j < north; j++) {
      const value = peak * Math.exp(-(((j - y) / radius) ** 2));
      for (let i = west, at = (j * width + west) | 0; i < east; i++) data[at++] += value * across[i];
    }
  }
  return { kind: 'grid', extent, width, height, data };
}
