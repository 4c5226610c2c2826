import type { Config, SceneDescription } from '../../src/models/shared/description.js';
import { sameData } from '../../src/plain-data.js';
import type { State } from '../../src/client/simulation.js';
import type { Changes } from '../inputs/input-element.js';
import type { Selection } from './selection.js';

/** The settings that are reset on a change of scene, and on a change of model. */
const SCENE_SETTINGS = ['params', 'shownField', 'view', 'layer'] as const;
const MODEL_SETTINGS = [
  ...SCENE_SETTINGS,
  'model',
  'method',
  'resolution',
  'range',
  'tool',
  'overlays',
] as const;

interface OverridesHost extends Changes {
  readonly state: State;
  readonly config: Config;
  readonly selection: Pick<Selection, 'model'>;
  call(name: 'check', config: Config): Promise<void>;
  fire(type: 'eddy-change', changes: Changes): void;
  report(error: unknown): void;
}

/** What visitors have changed through the controls, so that the host's own settings can be put back. */
export class UserOverrides {
  private hostValues: Changes = {};
  private userValues: Changes = {};
  /** The scenes of the model that the host's settings are for, once a visitor has chosen a scene. */
  private hostScenes?: readonly SceneDescription[];

  constructor(private readonly host: OverridesHost) {}

  change(changes: Changes): void {
    const present = Object.fromEntries(
      Object.keys(changes).map((key) => [key, this.host[key as keyof Changes]]),
    );
    this.hostValues = { ...present, ...this.hostValues };
    Object.assign(this.userValues, changes);
    Object.assign(this.host, changes);
    this.host.fire('eddy-change', changes);
  }

  /** Applies a change of config if the model's check passes. Otherwise reports the error and changes nothing. */
  propose(config: Pick<Changes, 'method' | 'params'>, more: Changes = {}): void {
    const { host } = this;
    const checked =
      host.state.status === 'failed' ? Promise.resolve() : host.call('check', { ...host.config, ...config });
    checked.then(
      () => this.change({ ...config, ...more }),
      (error: unknown) => host.report(error),
    );
  }

  /** A new scene starts without what was changed in the last. The host's settings apply only in the host's model. */
  chooseScene(scene: string): void {
    const { host, hostValues } = this;
    this.hostScenes ??= host.selection.model.scenes;
    const chosen = this.hostScenes.find(({ name }) => name === scene);
    const stale = this.isOfHostModel(host.scene)
      ? [...SCENE_SETTINGS, ...(chosen?.config.method ? (['method'] as const) : [])]
      : MODEL_SETTINGS;
    const isKept = (key: keyof Changes): boolean =>
      key === 'tool' && ['pan', 'none'].includes(host.tool ?? '');
    const resets = chosen
      ? stale.filter((key) => key in hostValues).map((key) => [key, hostValues[key]])
      : MODEL_SETTINGS.filter((key) => !isKept(key)).map((key) => [key, undefined]);
    this.change({ ...(Object.fromEntries(resets) as Changes), scene, initial: undefined });
  }

  /** Switches to the playlist's next scene. */
  advancePlaylist(scene: string): void {
    if (scene === this.host.scene) return;
    if (this.isOfHostModel(scene) && this.isOfHostModel(this.host.scene)) this.host.scene = scene;
    else this.chooseScene(scene);
  }

  /** Call after a change of scene or model. If the host has switched models, drops the visitor's settings. */
  followHost(): void {
    const { host, userValues, hostValues } = this;
    if ('scene' in userValues && userValues.scene === host.scene) return;
    delete userValues.scene;
    const { name, scenes } = host.selection.model;
    if (host.scene ? scenes.some((each) => each.name === host.scene) : (host.model ?? 'qg') === name) return;
    const stale = MODEL_SETTINGS.filter((key) => key in userValues && sameData(userValues[key], host[key]));
    const changes = Object.fromEntries(stale.map((key) => [key, hostValues[key]]));
    this.hostScenes = undefined;
    this.hostValues = Object.fromEntries(
      Object.entries(hostValues).filter(([key]) => !['scene', ...MODEL_SETTINGS].includes(key)),
    );
    this.userValues = {};
    Object.assign(host, changes);
    if (stale.length > 0) host.fire('eddy-change', changes);
  }

  /** Stops counting these settings as the visitor's, after a file or a snapshot has set them. */
  forget(keys: readonly string[]): void {
    this.userValues = Object.fromEntries(
      Object.entries(this.userValues).filter(([key]) => !keys.includes(key)),
    );
  }

  undo(): void {
    Object.assign(this.host, this.hostValues);
    this.hostValues = {};
    this.userValues = {};
    this.hostScenes = undefined;
  }

  private isOfHostModel(scene: string | undefined): boolean {
    return !scene || (this.hostScenes ?? this.host.selection.model.scenes).some(({ name }) => name === scene);
  }
}
