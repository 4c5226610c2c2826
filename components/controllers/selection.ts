import type { State } from '../../src/client/simulation.js';
import type { Layer } from '../../src/display/layout.js';
import type {
  FieldDescription,
  ModelDescription,
  Relevance,
  SceneDescription,
  ToolDescription,
} from '../../src/models/shared/description.js';
import type { Properties } from '../inputs/input-element.js';

type Description = Pick<
  ModelDescription,
  'name' | 'methods' | 'methodLabels' | 'params' | 'fields' | 'tools' | 'scenes' | 'overlays' | 'captions'
>;

/** A placeholder until a worker has described its model. */
const UNDESCRIBED: Description = {
  name: '',
  methods: [],
  methodLabels: {},
  params: [],
  fields: [],
  tools: [],
  scenes: [],
  overlays: [],
};

interface SelectionHost extends Properties<'scene' | 'shownField' | 'layer' | 'tool' | 'view'> {
  readonly state: State;
  readonly run: { readonly description?: ModelDescription };
}

/** The model, scene, field, layer and tool that are in use: the element's own settings, or else the scene's. */
export class Selection {
  /** Every model's scenes, loaded only to describe a run that has not started. */
  allScenes: readonly SceneDescription[] = [];
  private lastModel = UNDESCRIBED;

  constructor(private readonly host: SelectionHost) {}

  /** The running model. While a scene loads, the previous model if the scene belongs to it. */
  get model(): Description {
    const { scene, run } = this.host;
    const fits = !scene || this.lastModel.scenes.some(({ name }) => name === scene);
    return (this.lastModel = run.description ?? (fits ? this.lastModel : UNDESCRIBED));
  }

  get scene(): SceneDescription | undefined {
    const { state, scene } = this.host;
    const shown = state.model ? state.scene : scene;
    return [...this.model.scenes, ...this.allScenes].find(({ name }) => name === shown);
  }

  get field(): FieldDescription | undefined {
    const { fields } = this.model;
    return fields.find(({ name }) => name === (this.host.shownField ?? this.scene?.field)) ?? fields.at(0);
  }

  get layer(): Layer {
    return this.host.layer ?? this.scene?.layer ?? 1;
  }

  /** The one layer that strokes and exports use, if the model has several and one is shown. */
  get singleLayer(): number | undefined {
    const { layer } = this;
    return this.host.state.layout?.layers && layer !== 'all' ? layer : undefined;
  }

  /** The model's tools that suit the run as it is. */
  get tools(): ToolDescription[] {
    return this.model.tools.filter((tool) => this.isRelevant(tool));
  }

  /** Every value that the `tool` property may have with this model. */
  get toolNames(): string[] {
    return [...this.model.tools.map(({ name }) => name), 'pan', 'none'];
  }

  /** The name of the tool in use, which may also be `pan` or `none`. */
  get tool(): string | undefined {
    const [{ tool }, { tools }] = [this.host, this];
    const isOffered = tool === 'pan' || tool === 'none' || tools.some(({ name }) => name === tool);
    return (isOffered ? tool : undefined) ?? this.scene?.tool ?? tools.at(0)?.name;
  }

  /** Whether a parameter, field or tool has a use in the run as it is. */
  isRelevant({ methods, when = {}, unless = {} }: Relevance): boolean {
    const { method = '', params = {} } = this.host.state;
    const holds = ([name, values]: [string, readonly unknown[]]): boolean => values.includes(params[name]);
    return (
      methods?.includes(method) !== false &&
      Object.entries(when).every(holds) &&
      !Object.entries(unless).some(holds)
    );
  }

  /** Clears the field, tool, layer and view where they do not suit a newly opened config. */
  dropWhatDoesNotFit(): void {
    const { host } = this;
    const [{ layout }, x] = [host.state, host.view?.x];
    if (!layout) return;
    if (host.shownField !== this.field?.name) host.shownField = undefined;
    if (!this.toolNames.includes(host.tool ?? 'pan')) host.tool = undefined;
    if (Number(host.layer) > (layout.layers?.count ?? 1)) host.layer = undefined;
    if (x !== undefined && 'extent' in layout && !(x >= layout.extent.xMin && x <= layout.extent.xMax))
      host.view = undefined;
  }
}
