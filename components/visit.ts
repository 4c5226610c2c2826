import type { EddyScope } from './eddy-scope.js';

export type Changes = Partial<
  Pick<
    EddyScope,
    | 'paused'
    | 'speed'
    | 'scene'
    | 'method'
    | 'params'
    | 'initial'
    | 'shownField'
    | 'colormap'
    | 'overlays'
    | 'view'
    | 'tool'
  >
>;

/** What visitors have changed through the controls, so that the host's own settings can be put back. */
export class Visit {
  private readonly scope: EddyScope;
  private before: Changes = {};

  constructor(scope: EddyScope) {
    this.scope = scope;
  }

  change(changes: Changes): void {
    const present = Object.fromEntries(
      Object.keys(changes).map((key) => [key, this.scope[key as keyof Changes]]),
    );
    this.before = { ...present, ...this.before };
    Object.assign(this.scope, changes);
    this.scope.fire('eddy-change', changes);
  }

  /** A new scene starts without what was changed in the last. */
  chooseScene(scene: string): void {
    const stale = (['params', 'shownField', 'view'] as const).filter((key) => key in this.before);
    this.change({
      ...Object.fromEntries(stale.map((key) => [key, this.before[key]])),
      scene,
      initial: undefined,
    });
  }

  undo(): void {
    Object.assign(this.scope, this.before);
    this.before = {};
  }
}
