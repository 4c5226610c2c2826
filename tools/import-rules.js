import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Errors and the copying of plain data are open to all but numerics. */
const BASICS = ['src/errors', 'src/plain-data'];
const NUMERICS = [...BASICS, 'src/numerics/'];
const KERNELS = [...NUMERICS, 'src/kernels/'];
const CORE = [...KERNELS, 'src/contours/', 'src/display/'];
/** The models' descriptions, which import no solver. */
const DESCRIPTIONS = [
  /^src\/models\/(catalogue|model-index|model-titles|published|shared\/(indexed-model|params|layer-params|quantities|tools|results)|[^/]+\/(description|scenes))\./,
];
const PAGE = [...BASICS, 'src/client/', 'src/io/', ...DESCRIPTIONS];
const PAGE_ONLY = /^(comlink|rxjs|lit)(\/|$)/;

/** For each folder, what it may import, and whose types it may import. The first that matches applies. */
const LAYERS = [
  { files: ['src/numerics/'], may: ['src/numerics/'] },
  { files: ['src/kernels/'], may: KERNELS },
  { files: ['src/contours/'], may: [...KERNELS, 'src/contours/'] },
  { files: ['src/display/'], may: [...NUMERICS, 'src/display/'] },
  { files: [/^src\/models\/[^/]+$/], may: [...BASICS, ...DESCRIPTIONS] },
  {
    files: DESCRIPTIONS,
    may: [/^src\/models\/shared\/(description|params|layer-params|quantities|tools|results)\./],
    own: /^(description|scenes)\./,
    types: ['src/numerics/', 'src/display/', 'src/models/shared/stratification'],
  },
  { files: ['src/models/'], may: [...CORE, 'src/models/shared/'], own: /^/ },
  { files: ['src/render/'], may: [...KERNELS, 'src/display/', 'src/render/'] },
  { files: ['src/io/'], may: [...NUMERICS, 'src/io/'] },
  { files: ['src/engine/'], may: [...CORE, 'src/models/', 'src/io/', 'src/engine/'] },
  {
    files: ['src/client/'],
    may: [...PAGE, 'src/trusted-url', 'package.json'],
    types: ['workers/protocol', 'workers/render-protocol', 'src/engine/'],
    page: true,
  },
  {
    files: ['workers/'],
    may: [
      ...BASICS,
      'src/trusted-url',
      'src/engine/',
      'src/display/',
      'src/render/',
      'workers/',
      'package.json',
    ],
    types: ['src/'],
    page: true,
  },
  {
    files: ['components/'],
    may: [
      ...PAGE,
      'src/trusted-url',
      'src/display/',
      /^src\/numerics\/(geometry|orthographic)\./,
      'components/',
    ],
    types: ['workers/protocol', 'workers/render-protocol', 'src/engine/'],
    page: true,
  },
  { files: ['demo/'], may: ['demo/'], page: true },
];

const matches = (patterns, path) =>
  patterns.some((p) => (typeof p === 'string' ? path.startsWith(p) : p.test(path)));
const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, '/');

function isAllowed(layer, file, source, typesOnly) {
  if (!source.startsWith('.')) return layer.page || !PAGE_ONLY.test(source);
  const target = fromRoot(resolve(ROOT, dirname(file), source));
  const folder = `${file.split('/', 3).join('/')}/`;
  if (layer.own && target.startsWith(folder) && layer.own.test(target.slice(folder.length))) return true;
  return matches([...layer.may, ...((typesOnly && layer.types) || [])], target);
}

/** The files that a source file imports, types included. */
function importsOf(file, text = readFileSync(file, 'utf8')) {
  const sources = [...text.matchAll(/(?:from |import\(?)'(\.[^']*)\.js'/g)].map(([, source]) => source);
  return sources.map((source) => resolve(dirname(file), `${source}.ts`)).filter(existsSync);
}

const importsOnDisk = new Map();

/** A chain of imports that leads from `file` to `goal`, if there is one. */
function chainTo(goal, file, seen = new Set()) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  const { mtimeMs } = statSync(file);
  if (importsOnDisk.get(file)?.mtimeMs !== mtimeMs)
    importsOnDisk.set(file, { mtimeMs, imports: importsOf(file) });
  for (const next of importsOnDisk.get(file).imports) {
    const chain = chainTo(goal, next, seen);
    if (chain) return [file, ...chain];
  }
  return undefined;
}

const noCircles = {
  meta: { type: 'problem', messages: { circle: 'These files import each other in a circle: {{chain}}.' } },
  create: (context) => ({
    Program(node) {
      const seen = new Set();
      const chains = importsOf(context.filename, context.sourceCode.text).map((next) =>
        chainTo(context.filename, next, seen),
      );
      const chain = chains.find(Boolean)?.map(fromRoot).join(', ');
      if (chain) context.report({ node, messageId: 'circle', data: { chain } });
    },
  }),
};

const layers = {
  meta: {
    type: 'problem',
    messages: { crossed: '{{file}} may not import {{source}}: see docs/architecture.md.' },
  },
  create(context) {
    const file = fromRoot(context.filename);
    const layer = LAYERS.find(({ files }) => matches(files, file));
    const check = (node) => {
      const source = node.source?.value;
      const typesOnly = (node.importKind ?? node.exportKind) === 'type';
      if (layer && typeof source === 'string' && !isAllowed(layer, file, source, typesOnly)) {
        context.report({ node, messageId: 'crossed', data: { file, source } });
      }
    };
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};

export const importRules = [
  {
    plugins: { eddyscope: { rules: { layers, 'no-circles': noCircles } } },
    rules: { 'eddyscope/layers': 'error', 'eddyscope/no-circles': 'error' },
  },
  {
    files: ['src/{numerics,kernels,contours,display,models,render,io,engine}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'self'] },
  },
  {
    files: ['{src,workers}/**'],
    ignores: ['src/**/assembly/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message: 'In a worker, an import from another chunk is a copy, and would miss later assignments.',
        },
      ],
    },
  },
];
