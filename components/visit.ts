import type { SceneDescription } from '../src/models/shared/description.js';
import { sameData } from '../src/plain-data.js';
import type { EddyScope } from './eddy-scope.js';

export type Changes = Partial<
  Pick<
    EddyScope,
    | 'paused'
    | 'speed'
    | 'scene'
    | 'model'
    | 'method'
    | 'resolution'
    | 'layer'
    | 'range'
    | 'params'
    | 'initial'
    | 'shownField'
    | 'colormap'
    | 'overlays'
    | 'view'
    | 'tool'
  >
>;

/** Settings that a visitor makes for one scene, and those that may mean nothing in another model. */
const OF_A_SCENE = ['params', 'shownField', 'view', 'layer'] as const;
const OF_A_MODEL = [...OF_A_SCENE, 'model', 'method', 'resolution', 'range', 'tool', 'overlays'] as const;

/** What visitors have changed through the controls, so that the host's own settings can be put back. */
export class Visit {
  private readonly scope: EddyScope;
  private before: Changes = {};
  private made: Changes = {};
  /** The scenes of the model that the host's settings are for, once a visitor has chosen a scene. */
  private home?: readonly SceneDescription[];

  constructor(scope: EddyScope) {
    this.scope = scope;
  }

  change(changes: Changes): void {
    const present = Object.fromEntries(
      Object.keys(changes).map((key) => [key, this.scope[key as keyof Changes]]),
    );
    this.before = { ...present, ...this.before };
    Object.assign(this.made, changes);
    Object.assign(this.scope, changes);
    this.scope.fire('eddy-change', changes);
  }

  /** A change of config that the model may refuse, in which case the run goes on as it was. */
  propose(config: Pick<Changes, 'method' | 'params'>, more: Changes = {}): void {
    const { scope } = this;
    const checked =
      scope.state.status === 'failed'
        ? Promise.resolve()
        : scope.call('check', { ...scope.config, ...config });
    checked.then(
      () => this.change({ ...config, ...more }),
      (error: unknown) => scope.report(error),
    );
  }

  /** A new scene starts without what was changed in the last. The host's settings apply only in the host's model. */
  chooseScene(scene: string): void {
    const { scope, before } = this;
    this.home ??= scope.description.scenes;
    const chosen = this.home.find(({ name }) => name === scene);
    const stale = this.isAtHome(scope.scene)
      ? [...OF_A_SCENE, ...(chosen?.config.method ? (['method'] as const) : [])]
      : OF_A_MODEL;
    const isKept = (key: keyof Changes): boolean =>
      key === 'tool' && ['pan', 'none'].includes(scope.tool ?? '');
    const resets = chosen
      ? stale.filter((key) => key in before).map((key) => [key, before[key]])
      : OF_A_MODEL.filter((key) => !isKept(key)).map((key) => [key, undefined]);
    this.change({ ...(Object.fromEntries(resets) as Changes), scene, initial: undefined });
  }

  /** Moves on in a playlist. */
  playOn(scene: string): void {
    if (scene === this.scope.scene) return;
    if (this.isAtHome(scene) && this.isAtHome(this.scope.scene)) this.scope.scene = scene;
    else this.chooseScene(scene);
  }

  /** To be called when the scene or the model has changed. If the host has left a model, so do visitors' settings. */
  followHost(): void {
    const { scope, made, before } = this;
    if ('scene' in made && made.scene === scope.scene) return;
    delete made.scene;
    const { name, scenes } = scope.description;
    if (scope.scene ? scenes.some((each) => each.name === scope.scene) : (scope.model ?? 'qg') === name)
      return;
    const stale = OF_A_MODEL.filter((key) => key in made && sameData(made[key], scope[key]));
    const changes = Object.fromEntries(stale.map((key) => [key, before[key]]));
    this.home = undefined;
    this.before = Object.fromEntries(
      Object.entries(before).filter(([key]) => !['scene', ...OF_A_MODEL].includes(key)),
    );
    this.made = {};
    Object.assign(scope, changes);
    if (stale.length > 0) scope.fire('eddy-change', changes);
  }

  /** To be called when a file or a snapshot has given these settings, which are then no visitor's. */
  disown(keys: readonly string[]): void {
    this.made = Object.fromEntries(Object.entries(this.made).filter(([key]) => !keys.includes(key)));
  }

  undo(): void {
    Object.assign(this.scope, this.before);
    this.before = {};
    this.made = {};
    this.home = undefined;
  }

  private isAtHome(scene: string | undefined): boolean {
    return !scene || (this.home ?? this.scope.description.scenes).some(({ name }) => name === scene);
  }
}
