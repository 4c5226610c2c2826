import { clamp } from '../../numerics/geometry.js';
import {
  ARAKAWA_LAMB,
  FARTHEST_ANTICIPATION,
  MOST_UPSTREAM_RATE,
  HALO,
  MOST_BORE_VISCOSITY,
  SADOURNY,
  THIN_LAYER,
  UPSTREAM_FROM,
  type Floats,
  type WaveKernels,
} from './wave-kernels.js';

const upstreamShare = (froudeSquared: number): number => clamp(froudeSquared - UPSTREAM_FROM, 0, 1);

/** The water depth at a face: the centred mean, at most twice the upstream depth, and upstream in fast flow. */
function faceDepth(
  velocity: number,
  before: number,
  after: number,
  gravity: number,
  thinnest: number,
): number {
  const upstream = velocity > 0 ? before : after;
  const centred = Math.min((before + after) / 2, 2 * upstream);
  const share = upstreamShare((velocity * velocity) / (gravity * Math.max(upstream, thinnest)));
  return Math.max(centred + share * (upstream - centred), 0);
}

/** The wave kernels in JavaScript: the float64 reference. */
export const jsWaves: WaveKernels = {
  name: 'js',

  allocate: (length) => ({ values: new Float64Array(length) }),

  combine({ values: out }, a, { values: first }, b, { values: second }) {
    for (let k = 0; k < out.length; k++) out[k] = a * first[k] + b * second[k];
  },

  addShifted({ values: out }, weight, { values: source }, shift, start, count) {
    for (let k = start; k < start + count; k++) out[k] += weight * source[k + shift];
  },

  transport(out, flow, grid, { form, gravity, thinnest }) {
    const { pitch, rows, spacing } = grid;
    const [height, u, v] = [flow.height.values, flow.u.values, flow.v.values];
    const [widths, bottom, coriolis] = [grid.widths.values, grid.bottom.values, grid.coriolis.values];
    const [east, north, mass, pv] = [out.east.values, out.north.values, out.mass.values, out.pv.values];
    const perSpacing = 1 / spacing;
    const isThin = form === THIN_LAYER;
    for (let j = HALO - 2; j < rows - HALO + 2; j++) {
      const widthBelow = widths[2 * j - 1];
      const face = widths[2 * j];
      const width = widths[2 * j + 1];
      const area = (width + widthBelow) / 2;
      for (let k = j * pitch; k < (j + 1) * pitch; k++) {
        const here = height[k] - bottom[k];
        const west = height[k - 1] - bottom[k - 1];
        const south = height[k - pitch] - bottom[k - pitch];
        const southWest = height[k - pitch - 1] - bottom[k - pitch - 1];
        const depthAtU = isThin ? faceDepth(u[k], west, here, gravity, thinnest) : (here + west) / 2;
        const depthAtV = isThin ? faceDepth(v[k], south, here, gravity, thinnest) : (here + south) / 2;
        east[k] = depthAtU * u[k];
        north[k] = depthAtV * v[k] * face;
        const circulation = v[k] - v[k - 1] - width * u[k] + widthBelow * u[k - pitch];
        mass[k] = Math.max((width * (here + west) + widthBelow * (south + southWest)) / 4, area * thinnest);
        pv[k] = (area * coriolis[k] + circulation * perSpacing) / mass[k];
      }
    }
  },

  anticipate({ values: out }, transport, { pitch, rows, spacing }, { dissipationTime }) {
    const [east, north] = [transport.east.values, transport.north.values];
    const [mass, q] = [transport.mass.values, transport.pv.values];
    const factor = dissipationTime / (24 * spacing);
    for (let k = (HALO - 1) * pitch; k < (rows - HALO + 1) * pitch; k++) {
      // Twice the mean flux in each of the four cells that meet at the corner.
      const eastNE = east[k] + east[k + 1];
      const eastNW = east[k] + east[k - 1];
      const eastSE = east[k - pitch] + east[k - pitch + 1];
      const eastSW = east[k - pitch] + east[k - pitch - 1];
      const northNE = north[k] + north[k + pitch];
      const northSE = north[k] + north[k - pitch];
      const northNW = north[k - 1] + north[k + pitch - 1];
      const northSW = north[k - 1] + north[k - pitch - 1];
      const alongX = (eastNE + eastSE) * (q[k + 1] - q[k]) + (eastNW + eastSW) * (q[k] - q[k - 1]);
      const alongY =
        (northNE + northNW) * (q[k + pitch] - q[k]) + (northSE + northSW) * (q[k] - q[k - pitch]);
      const rising =
        (northNE + eastNE) * (q[k + pitch + 1] - q[k]) + (northSW + eastSW) * (q[k] - q[k - pitch - 1]);
      const falling =
        (northNW - eastNW) * (q[k + pitch - 1] - q[k]) + (northSE - eastSE) * (q[k] - q[k - pitch + 1]);
      out[k] = q[k] - (factor * (2 * (alongX + alongY) + rising + falling)) / mass[k];
    }
  },

  tendency(out, flow, lagged, transport, grid, { form, gravity, viscosity, dissipationTime, thinnest }) {
    const { pitch, rows, spacing } = grid;
    const [rise, du, dv] = [out.height.values, out.u.values, out.v.values];
    const [height, u, v] = [flow.height.values, flow.u.values, flow.v.values];
    const [laggedU, laggedV] = [lagged.u.values, lagged.v.values];
    const [east, north, q] = [transport.east.values, transport.north.values, transport.pv.values];
    const [widths, bottom] = [grid.widths.values, grid.bottom.values];
    const perSpacing = 1 / spacing;

    const friction = viscosity * perSpacing;
    const most = FARTHEST_ANTICIPATION / 4;
    for (let j = HALO - 1; j < rows - HALO; j++) {
      const southFace = widths[2 * j];
      const perWidth = 1 / widths[2 * j + 1];
      const northFace = widths[2 * j + 2];
      const anticipation = (dissipationTime * perSpacing * perWidth) / 8;
      let fromWest = 0;
      // Each cell pushes on its four faces, by the fluxes W, E, S and N and the PV at its corners.
      for (let k = j * pitch; k < (j + 1) * pitch; k++) {
        const W = east[k];
        const E = east[k + 1];
        const S = north[k];
        const N = north[k + pitch];
        const sw = q[k];
        const se = q[k + 1];
        const nw = q[k + pitch];
        const ne = q[k + pitch + 1];

        let onWest, onEast, onSouth, onNorth;
        if (form === ARAKAWA_LAMB) {
          // Eqs. 3.14 to 3.19. Within one cell gamma equals alpha, and delta equals beta.
          const alpha = (2 * (ne + sw) + nw + se) * (1 / 24);
          const beta = (2 * (nw + se) + ne + sw) * (1 / 24);
          const epsilon = (ne - sw + (nw - se)) * (1 / 24);
          const phi = (nw - se - (ne - sw)) * (1 / 24);
          onWest = alpha * N + beta * S - epsilon * E;
          onEast = beta * N + alpha * S + epsilon * W;
          onSouth = -(alpha * E + beta * W + phi * N);
          onNorth = -(alpha * W + beta * E - phi * S);
        } else if (form === SADOURNY) {
          // Burridge, eqs. 1.9 and 1.10.
          onWest = ((nw + sw) * (N + S)) / 8;
          onEast = ((ne + se) * (N + S)) / 8;
          onSouth = -((sw + se) * (W + E)) / 8;
          onNorth = -((nw + ne) * (W + E)) / 8;
        } else {
          // Eqs. 5.12 to 5.15.
          const lag = anticipation / Math.max(height[k] - bottom[k], thinnest);
          const rising = clamp(lag * (N + S + (W + E)), -most, most) * (ne - sw);
          const falling = clamp(lag * (N + S - (W + E)), -most, most) * (nw - se);
          const alpha = (nw + sw + ne) * (1 / 12) - rising;
          const beta = (ne + se + nw) * (1 / 12) - falling;
          const gamma = (se + ne + sw) * (1 / 12) - rising;
          const delta = (sw + nw + se) * (1 / 12) - falling;
          onWest = alpha * N + delta * S;
          onEast = beta * N + gamma * S;
          onSouth = -(gamma * E + delta * W);
          onNorth = -(alpha * W + beta * E);
        }

        const alongY = southFace * v[k] * v[k] + northFace * v[k + pitch] * v[k + pitch];
        const kinetic = (u[k] * u[k] + u[k + 1] * u[k + 1] + perWidth * alongY) / 4;
        const outflow = laggedU[k + 1] - laggedU[k] + northFace * laggedV[k + pitch] - southFace * laggedV[k];
        const head = (kinetic + gravity * height[k] - friction * outflow) * perSpacing;
        rise[k] = (W - E + (S - N)) * perSpacing * perWidth;
        du[k] = (fromWest + (onWest - head)) * perWidth;
        fromWest = onEast + head;
        dv[k] += onSouth - head;
        dv[k + pitch] = onNorth + head;
      }
    }
  },

  addUpwindAndDrag(out, flow, { pitch, rows, spacing, bottom: { values: bottom } }, { gravity, film }, drag) {
    const height = flow.height.values;
    const depthAt = (k: number): number => height[k] - bottom[k];
    const addTo = (rate: Floats, along: Floats, across: Floats, back: number, aside: number): void => {
      for (let k = HALO * pitch; k < (rows - HALO) * pitch; k++) {
        const behind = along[k - back];
        const own = along[k];
        const ahead = along[k + back];
        const left = along[k - aside];
        const right = along[k + aside];
        const leftBehind = across[k - back];
        const leftAhead = across[k];
        const rightBehind = across[k - back + aside];
        const rightAhead = across[k + aside];
        const sideways = (leftAhead + rightAhead + leftBehind + rightBehind) / 4;
        const squared = Math.max(behind * behind, own * own, ahead * ahead) + sideways * sideways;
        const speed = Math.sqrt(squared);
        const perDepth = 1 / Math.max((depthAt(k) + depthAt(k - back)) / 2, film);
        rate[k] -= (Math.min(drag * spacing * perDepth, 1) * speed * own) / spacing;
        const share = upstreamShare((squared * perDepth) / gravity);
        if (share === 0) continue;

        const fastest = MOST_UPSTREAM_RATE * speed;
        const forwards = depthAt(k - 2 * back) * Math.max(behind, 0) + depthAt(k - back) * Math.max(own, 0);
        const backwards = depthAt(k + back) * Math.max(-ahead, 0) + depthAt(k) * Math.max(-own, 0);
        const fromBehind = Math.min((forwards * perDepth) / 2, fastest) * (behind - own);
        const fromAhead = Math.min((backwards * perDepth) / 2, fastest) * (ahead - own);
        const centred = (behind * behind - ahead * ahead) / 4;

        const rightwards =
          depthAt(k - aside) * Math.max(leftAhead, 0) + depthAt(k - aside - back) * Math.max(leftBehind, 0);
        const leftwards =
          depthAt(k + aside) * Math.max(-rightAhead, 0) +
          depthAt(k + aside - back) * Math.max(-rightBehind, 0);
        const fromLeft = Math.min((rightwards * perDepth) / 2, fastest) * (left - own);
        const fromRight = Math.min((leftwards * perDepth) / 2, fastest) * (right - own);
        // What `tendency` has for the advection across: the vortex force, less the gradient of kinetic energy.
        const vorticity = (leftAhead - leftBehind + (rightAhead - rightBehind) - (right - left)) / 2;
        const kinetic = leftAhead ** 2 + rightAhead ** 2 - (leftBehind ** 2 + rightBehind ** 2);
        const centredAcross = sideways * vorticity - kinetic / 4;

        const gentler = Math.min(own - behind, ahead - own);
        const evenness = gentler > 0 ? gentler / Math.max(own - behind, ahead - own) : 0;
        const change =
          (1 - evenness) * (fromBehind + fromAhead - centred) + (fromLeft + fromRight - centredAcross);
        rate[k] += (share * change) / spacing;
      }
    };
    addTo(out.u.values, flow.u.values, flow.v.values, 1, pitch);
    addTo(out.v.values, flow.v.values, flow.u.values, pitch, 1);
  },

  addViscosity(out, flow, { values: stress }, grid, { gravity, viscosity, boreViscosity, film }) {
    const { pitch, rows, spacing } = grid;
    const [du, dv, height, u, v] = [out.u, out.v, flow.height, flow.u, flow.v].map(({ values }) => values);
    const [widths, bottom] = [grid.widths.values, grid.bottom.values];
    for (let j = HALO - 1; j < rows - HALO; j++) {
      const [southFace, width, northFace] = [widths[2 * j], widths[2 * j + 1], widths[2 * j + 2]];
      for (let k = j * pitch; k < (j + 1) * pitch; k++) {
        const depth = Math.max(height[k] - bottom[k], 0);
        const outflow = u[k + 1] - u[k] + northFace * v[k + pitch] - southFace * v[k];
        const bore = Math.min(-boreViscosity * outflow, MOST_BORE_VISCOSITY * Math.sqrt(gravity * depth));
        stress[k] = (depth * Math.max(viscosity / spacing, bore) * outflow) / spacing;
      }
      for (let k = j * pitch; j >= HALO && k < (j + 1) * pitch; k++) {
        const here = height[k] - bottom[k];
        const atU = Math.max((here + height[k - 1] - bottom[k - 1]) / 2, film);
        const atV = Math.max((here + height[k - pitch] - bottom[k - pitch]) / 2, film);
        du[k] += (stress[k] - stress[k - 1]) / (atU * width);
        dv[k] += (stress[k] - stress[k - pitch]) / atV;
      }
    }
  },

  closeDryFaces(out, { values: height }, { pitch, rows, bottom: { values: bottom } }, film) {
    const [u, v] = [out.u.values, out.v.values];
    for (let k = HALO * pitch; k < (rows - HALO) * pitch; k++) {
      const west = k - 1;
      const south = k - pitch;
      if (Math.max(height[k], height[west]) - Math.max(bottom[k], bottom[west]) <= film) u[k] = 0;
      if (Math.max(height[k], height[south]) - Math.max(bottom[k], bottom[south]) <= film) v[k] = 0;
    }
  },

  findExtrema({ values: out }, flow, { pitch, rows, bottom: { values: bottom } }) {
    const [height, u, v] = [flow.height.values, flow.u.values, flow.v.values];
    for (let j = 0; j < rows; j++) {
      let least = Infinity;
      let deepest = 0;
      let peakU = 0;
      let peakV = 0;
      for (let k = j * pitch; k < (j + 1) * pitch; k++) {
        const depth = height[k] - bottom[k];
        least = Math.min(least, depth);
        deepest = Math.max(deepest, Math.abs(depth));
        peakU = Math.max(peakU, Math.abs(u[k]));
        peakV = Math.max(peakV, Math.abs(v[k]));
      }
      out.set([least, deepest, peakU, peakV], 4 * j);
    }
  },
};
