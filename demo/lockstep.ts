import type { EddyScope } from 'eddyscope';

/** The longest that one round may count for, so that a slow method slows all and none jumps. */
const LONGEST_ROUND_MS = 50;

export interface Lockstep {
  readonly scopes: readonly EddyScope[];
  readonly pace: number;
  readonly until: number;
  readonly signal: AbortSignal;
  isPaused(): boolean;
  /** Called after each round with the elements that are still running. They wait for it. */
  observe(time: number, running: EddyScope[]): Promise<void>;
}

/** Steps paused elements together. One that fails shows its error, and the rest go on. */
export async function runInLockstep({ scopes, pace, until, signal, ...host }: Lockstep): Promise<void> {
  let running = [...scopes];
  let time = 0;
  let last = performance.now();
  while (running.length > 0 && !signal.aborted) {
    const results = await Promise.allSettled(running.map((scope) => scope.advanceTo(time)));
    running = running.filter((_, k) => results[k].status === 'fulfilled');
    if (signal.aborted) return;
    await host.observe(time, running);
    if (time === until) return;
    do await new Promise(requestAnimationFrame);
    while (host.isPaused() && !signal.aborted);
    const now = performance.now();
    time = Math.min(time + (pace * Math.min(now - last, LONGEST_ROUND_MS)) / 1000, until);
    last = now;
  }
}
