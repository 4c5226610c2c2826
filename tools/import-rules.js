import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const NUMERICS = ['src/errors', 'src/numerics/'];
const CORE = [...NUMERICS, 'src/kernels/', 'src/contours/'];
/** The models' descriptions, which import no solver. */
const DESCRIPTIONS = [
  /^src\/models\/(catalogue|published|same-data|params|([^/]+\/)?(description|scenes|results))\./,
];
const CLIENT = ['src/errors', 'src/trusted-url', 'src/io/', 'src/client/', 'package.json', ...DESCRIPTIONS];
const PAGE_ONLY = /^(comlink|rxjs|lit)(\/|$)/;

/** For each folder, what it may import, and whose types it may import. The first that matches applies. */
const LAYERS = [
  { files: ['src/numerics/'], may: ['src/numerics/'] },
  { files: ['src/kernels/'], may: [...NUMERICS, 'src/kernels/'] },
  { files: ['src/contours/'], may: CORE },
  { files: DESCRIPTIONS, may: DESCRIPTIONS, types: ['src/numerics/', 'src/render/'] },
  { files: ['src/models/'], may: [...CORE, /^src\/models\/[^/]+$/], types: ['src/render/'], ownFolder: true },
  { files: ['src/render/'], may: [...CORE, 'src/render/'] },
  { files: ['src/io/'], may: [...NUMERICS, 'src/io/'] },
  { files: ['src/engine/'], may: [...CORE, 'src/models/', 'src/render/', 'src/io/', 'src/engine/'] },
  { files: ['src/client/'], may: CLIENT, types: ['src/engine/', 'src/render/'], page: true },
  {
    files: ['workers/'],
    may: [
      'src/errors',
      'src/trusted-url',
      'src/models/same-data',
      'src/engine/',
      'src/render/',
      'workers/',
      'package.json',
    ],
    types: ['src/io/'],
    page: true,
  },
  {
    files: ['components/'],
    may: [
      ...CLIENT,
      'components/',
      /^src\/(render\/(colour-maps|colour-map-names|layout|projection)|numerics\/(geometry|orthographic))\./,
    ],
    types: ['src/engine/', 'src/render/'],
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
  const own = layer.ownFolder ? [`${file.split('/', 3).join('/')}/`] : [];
  return matches([...layer.may, ...own, ...((typesOnly && layer.types) || [])], target);
}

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
  { plugins: { eddyscope: { rules: { layers } } }, rules: { 'eddyscope/layers': 'error' } },
  {
    files: ['src/{numerics,kernels,contours,models,render,io,engine}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'self'] },
  },
];
