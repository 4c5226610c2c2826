import type { Arena } from './arena.js';

/** The doubles that `storeFftPlan` takes for each point. */
export const FFT_PLAN_DOUBLES = 10;

/** Stores what `doubles/assembly/fft.ts` needs for length n: two buffers, and then exp(-2 pi i k / n). */
export function storeFftPlan(arena: Arena, n: number): number {
  const plan = arena.doubles(FFT_PLAN_DOUBLES * n);
  for (let k = 0; k < n; k++) {
    plan[8 * n + 2 * k] = Math.cos((2 * Math.PI * k) / n);
    plan[8 * n + 2 * k + 1] = -Math.sin((2 * Math.PI * k) / n);
  }
  return plan.byteOffset;
}
