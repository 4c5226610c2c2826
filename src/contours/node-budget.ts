/*
 * The rule that holds contours to a budget of nodes. `coarsening` is the surgery scale over its usual value. It grows
 * while the contours are over budget, and returns to 1 when they have room. Each kind of domain has its own constants.
 */
import type { Resolution } from './contour-set.js';

export interface BudgetRule {
  /** The grid interval over the usual surgery scale. */
  readonly fineFactor: number;
  /** The usual gap between nodes, in grid intervals, and a limit on the coarsened gap, in model units. */
  readonly nodeGap: number;
  readonly widestGap: number;
  /** The coarsening changes by this factor at a time, between 1 and `coarsest`. */
  readonly factor: number;
  readonly coarsest: number;
  /** The coarsening falls when the nodes take less than this fraction of the budget. */
  readonly refineBelow: number;
}

/** The next coarsening, for contours that have `nodes` nodes at the present one. */
export function adaptCoarsening(rule: BudgetRule, coarsening: number, nodes: number, budget: number): number {
  if (nodes > budget) return Math.min(coarsening * rule.factor, rule.coarsest);
  return nodes < rule.refineBelow * budget ? Math.max(coarsening / rule.factor, 1) : coarsening;
}

/** The resolution on a grid of the given spacing. The node gap goes as the square root of the surgery scale. */
export function findResolution(rule: BudgetRule, coarsening: number, spacing: number): Resolution {
  const nodeGap = Math.min(rule.nodeGap * spacing * Math.sqrt(coarsening), rule.widestGap);
  return { surgeryScale: (coarsening * spacing) / rule.fineFactor, nodeGap };
}
