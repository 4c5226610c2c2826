import type { Kernels, Points } from '../kernels/kernels.js';
import { createContourEditor, type ContourEditor } from './contour-editor.js';
import { ContourSet, type Resolution } from './contour-set.js';
import { adaptCoarsening, findResolution, type BudgetRule } from './node-budget.js';
import { Recontouring, type ContourLevels, type WindowSampler } from './recontour.js';
import { Rings } from './rings.js';
import { PERIOD } from '../numerics/periodic.js';

/** The grid interval over the surgery scale. This and the node gap are from Fontane and Dritschel (2009), table 1. */
export const FINE_FACTOR = 16;

export const PERIODIC_RULE: BudgetRule = {
  fineFactor: FINE_FACTOR,
  nodeGap: 1.25,
  // Stretched until the next surgery, a segment must still span less than half the domain.
  widestGap: 0.2,
  factor: 2,
  // The surgery scale may grow to half a grid interval. Past that, levels are dropped instead.
  coarsest: FINE_FACTOR / 2,
  refineBelow: 1 / 4,
};

/** Surgery is due when the sum of dt × max|vorticity| reaches this (Fontane and Dritschel 2009, section 2.3). */
export const SURGERY_INTERVAL = 2.5;

/** The fraction of the budget that freshly traced contours may take. */
const FRESH_FRACTION = 0.7;

/** Redistribution stays well under this many nodes for each traced one, so a small set need not be counted. */
const MOST_NODES_PER_TRACED = 4;

/**
 * Keeps a set of contours well resolved, by surgery or by contouring it afresh, and within a budget of nodes.
 * Past the budget it coarsens the surgery scale, by a rule that depends on the contours alone.
 */
export class Regulariser {
  /** The surgery scale over its usual value: 1 unless the budget has been reached. */
  coarsening = 1;
  private readonly rings = new Rings();
  private readonly recontouring: Recontouring;
  private readonly editor: ContourEditor;
  private readonly scratch = new ContourSet();

  constructor(
    private readonly gridSize: number,
    private readonly budget: number,
    kernels: Kernels,
  ) {
    this.recontouring = new Recontouring(this.rings, kernels);
    this.editor = createContourEditor(kernels);
  }

  get resolution(): Resolution {
    return findResolution(PERIODIC_RULE, this.coarsening, PERIOD / this.gridSize);
  }

  /** Surgery and node redistribution. Returns false if the result is over budget, and needs `recontour`. */
  applySurgery(set: ContourSet, resident?: Points): boolean {
    this.editor.regularise(set, this.resolution, resident);
    return set.nodeCount <= this.budget;
  }

  /**
   * Replaces `set` by contours of the sampled field, and returns their levels. While they exceed the budget, the
   * surgery scale is coarsened, and then the jump is raised. The sampler may read `set`, which is changed last.
   */
  recontour(
    set: ContourSet,
    sample: WindowSampler,
    chooseLevels: (doublings: number) => ContourLevels,
  ): ContourLevels {
    this.coarsening = adaptCoarsening(PERIODIC_RULE, this.coarsening, set.nodeCount, this.budget);
    for (let doublings = 0; ;) {
      const levels = chooseLevels(doublings);
      const fineSize = (this.gridSize * FINE_FACTOR) / this.coarsening;
      const traced = this.recontouring.run(this.scratch, sample, fineSize, levels, 2 * this.budget);
      if (traced && this.fitsBudget()) {
        this.redistribute(set);
        return levels;
      }
      if (this.coarsening < PERIODIC_RULE.coarsest) this.coarsening *= PERIODIC_RULE.factor;
      else doublings++;
    }
  }

  /** Replaces `out` by the traced contours, with their nodes redistributed. */
  private redistribute(out: ContourSet): void {
    out.clear(this.scratch);
    this.editor.addRedistributed(out, this.scratch, this.resolution, false);
    out.measureMean();
  }

  /** Whether the traced contours leave room in the budget for growth, once their nodes are redistributed. */
  private fitsBudget(): boolean {
    const allowed = FRESH_FRACTION * this.budget;
    if (this.scratch.nodeCount * MOST_NODES_PER_TRACED < allowed) return true;
    const trial = new ContourSet();
    this.redistribute(trial);
    return trial.nodeCount <= allowed;
  }
}
