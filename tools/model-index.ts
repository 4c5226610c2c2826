import { runnerImport, type Plugin } from 'vite';
import type * as Catalogue from '../src/models/catalogue.js';
import type { ModelDescription } from '../src/models/shared/description.js';
import type { IndexedModel } from '../src/models/shared/indexed-model.js';
import { fromRoot } from './virtual-module.js';

export const SOLVER_PREFIX = 'virtual:solver/';
const RESOLVED_PREFIX = '\0solver-';
const CATALOGUE = fromRoot('src/models/catalogue.ts');

type Models = readonly ModelDescription[];

let catalogue: Promise<{ module: typeof Catalogue; dependencies: string[] }> | undefined;

const readCatalogue = () => (catalogue ??= runnerImport(CATALOGUE, { root: fromRoot('') }));

function indexOf(models: Models): IndexedModel[] {
  return models.map(({ name, scenes }) => ({
    name,
    scenes: scenes.map(({ name, config }) => ({
      name,
      ...(Number(config.params?.layers) > 1 && { layered: true }),
    })),
  }));
}

const titlesOf = (models: Models) =>
  models.map(({ name, title, scenes }) => ({
    name,
    title,
    scenes: scenes.map(({ name, title }) => ({ name, title })),
  }));

/** Each model has a solver of its name, and `qg` has a second one for several layers. */
export async function solverNames(): Promise<string[]> {
  return [...(await readCatalogue()).module.models.map(({ name }) => name), 'layered-qg'];
}

export const modelOfSolver = (solver: string): string => (solver === 'layered-qg' ? 'qg' : solver);

function solverModule(solver: string): string {
  const model = modelOfSolver(solver);
  const file = (path: string): string => JSON.stringify(fromRoot(`src/models/${model}/${path}`));
  return `export { description } from ${file('description.ts')};
    export { definition } from ${file(solver === model ? 'index.ts' : 'layered/index.ts')};`;
}

/** The default export of each `virtual:<name>`. */
const GENERATED: Record<string, (models: Models, solvers: string[]) => string> = {
  'model-index': (models) => JSON.stringify(indexOf(models)),
  'model-titles': (models) => JSON.stringify(titlesOf(models)),
  solvers: (_, solvers) =>
    `{ ${solvers.map((name) => `'${name}': () => import('${SOLVER_PREFIX}${name}')`).join()} }`,
};

/** Serves the modules that follow from the catalogue: those in `GENERATED`, and `virtual:solver/<name>`. */
export function modelIndex(): Plugin {
  const generated = (prefix: string, id: string) =>
    Object.keys(GENERATED).find((name) => id === prefix + name);
  return {
    name: 'model-index',
    watchChange: () => void (catalogue = undefined),
    resolveId(id) {
      if (id.startsWith(SOLVER_PREFIX)) return id.replace(SOLVER_PREFIX, RESOLVED_PREFIX);
      return generated('virtual:', id) && id.replace('virtual:', '\0');
    },
    async load(id) {
      if (id.startsWith(RESOLVED_PREFIX)) return solverModule(id.slice(RESOLVED_PREFIX.length));
      const name = generated('\0', id);
      if (!name) return undefined;
      const { module, dependencies } = await readCatalogue();
      for (const file of [CATALOGUE, ...dependencies]) this.addWatchFile(file);
      return `export default ${GENERATED[name](module.models, await solverNames())};`;
    },
  };
}
