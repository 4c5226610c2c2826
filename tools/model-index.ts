import { runnerImport, type Plugin } from 'vite';
import type * as Catalogue from '../src/models/catalogue.js';
import type { IndexedModel } from '../src/models/shared/indexed-model.js';
import { fromRoot } from './virtual-module.js';

export const SOLVER_PREFIX = 'virtual:solver/';
const RESOLVED_PREFIX = '\0solver-';
const CATALOGUE = fromRoot('src/models/catalogue.ts');

interface Index {
  models: IndexedModel[];
  files: string[];
}

async function readIndex(): Promise<Index> {
  const { module, dependencies } = await runnerImport<typeof Catalogue>(CATALOGUE, { root: fromRoot('') });
  const models = module.models.map(({ name, title, scenes }) => ({
    name,
    title,
    scenes: scenes.map(({ name, title, config }) => ({
      name,
      title,
      ...(Number(config.params?.layers) > 1 && { layered: true }),
    })),
  }));
  return { models, files: [CATALOGUE, ...dependencies] };
}

let index: Promise<Index> | undefined;

const currentIndex = (): Promise<Index> => (index ??= readIndex());

/** Each model has a solver of its name, and `qg` has a second one for several layers. */
export async function solverNames(): Promise<string[]> {
  return [...(await currentIndex()).models.map(({ name }) => name), 'layered-qg'];
}

export const modelOfSolver = (solver: string): string => (solver === 'layered-qg' ? 'qg' : solver);

function solverModule(solver: string): string {
  const model = modelOfSolver(solver);
  const file = (path: string): string => JSON.stringify(fromRoot(`src/models/${model}/${path}`));
  return `export { description } from ${file('description.ts')};
    export { definition } from ${file(solver === model ? 'index.ts' : 'layered/index.ts')};`;
}

/** Serves what follows from the catalogue: `virtual:model-index`, `virtual:solvers` and `virtual:solver/<name>`. */
export function modelIndex(): Plugin {
  return {
    name: 'model-index',
    watchChange: () => void (index = undefined),
    resolveId(id) {
      if (id.startsWith(SOLVER_PREFIX)) return id.replace(SOLVER_PREFIX, RESOLVED_PREFIX);
      return /^virtual:(model-index|solvers)$/.test(id) ? id.replace('virtual:', '\0') : undefined;
    },
    async load(id) {
      if (id.startsWith(RESOLVED_PREFIX)) return solverModule(id.slice(RESOLVED_PREFIX.length));
      if (id !== '\0model-index' && id !== '\0solvers') return undefined;
      const { models, files } = await currentIndex();
      for (const file of files) this.addWatchFile(file);
      if (id === '\0model-index') return `export default ${JSON.stringify(models)};`;
      const loaders = (await solverNames()).map(
        (name) => `'${name}': () => import('${SOLVER_PREFIX}${name}')`,
      );
      return `export default { ${loaders.join(', ')} };`;
    },
  };
}
