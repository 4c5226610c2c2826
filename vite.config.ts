import { readdirSync, rmSync } from 'node:fs';
import {
  defaultClientConditions,
  defineConfig,
  mergeConfig,
  type BuildEnvironmentOptions,
  type Plugin,
  type UserConfig,
} from 'vite';
import manifest from './package.json' with { type: 'json' };
import { modelIndex } from './tools/model-index.js';
import { BANNER, companionFiles } from './tools/notices.js';
import { scriptSources } from './tools/script-sources.js';
import { NODE_ONLY } from './tools/scripts.js';
import { fromRoot } from './tools/virtual-module.js';
import { wasmKernels } from './tools/wasm-plugin.js';

const DESCRIPTIONS =
  /src[\\/]models[\\/](catalogue|published|shared[\\/]params|[^\\/]+[\\/](description|scenes))\./;
const OTHER_MODELS = /src[\\/]models[\\/](catalogue|(?!qg|shared)[^\\/]+[\\/])/;

/** A minifier leaves the indentation in the element's styles and templates, where it means nothing. */
function unindent(): Plugin {
  return {
    name: 'unindent',
    applyToEnvironment: ({ name }) => name !== 'client',
    transform: (code, id) =>
      /components.*(styles|template)\.ts$/.test(id) ? code.replace(/\n\s+/g, '\n') : undefined,
  };
}

/** `npm start` and `npm run site`: the demo, straight from the source. */
function demo(): UserConfig {
  return {
    root: 'demo',
    base: './',
    build: {
      outDir: fromRoot('site'),
      emptyOutDir: true,
      chunkSizeWarningLimit: 700,
      rolldownOptions: {
        input: readdirSync(fromRoot('demo')).flatMap((name) =>
          name.endsWith('.html') ? fromRoot(`demo/${name}`) : [],
        ),
      },
    },
    plugins: [wasmKernels(), modelIndex(), scriptSources()],
    resolve: {
      alias: {
        ...NODE_ONLY,
        'eddyscope/engine': fromRoot('src/engine/index.ts'),
        eddyscope: fromRoot('src/index.ts'),
      },
    },
  };
}

/** `npm run build`: the package's modules, and the two forms that a script tag can load. */
function library(): UserConfig {
  const environment = (build: BuildEnvironmentOptions) => ({
    consumer: 'client' as const,
    // RxJS's build with classes is smaller than its default, which is ES5.
    resolve: { conditions: ['es2015', ...defaultClientConditions] },
    build: mergeConfig(
      {
        target: 'es2022',
        emptyOutDir: false,
        rolldownOptions: { checks: { pluginTimings: false, moduleLevelDirective: false } },
      },
      build,
    ),
  });
  const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const environments = {
    client: environment({
      outDir: 'dist/module',
      minify: false,
      lib: {
        entry: {
          index: 'src/index.ts',
          engine: 'src/engine/index.ts',
          react: 'src/react.ts',
          // An entry of its own, so that its 'use client' covers nothing else.
          'react-component': 'src/frameworks/react-component.ts',
          vue: 'src/vue.ts',
        },
        formats: ['es'],
      },
      rolldownOptions: {
        external: (id) => dependencies.some((name) => id === name || id.startsWith(`${name}/`)),
        output: {
          chunkFileNames: '[name].js',
          // Alone in a file without side effects, the descriptions stay out of a host's entry unless it uses them.
          codeSplitting: { groups: [{ name: 'catalogue', test: DESCRIPTIONS }] },
        },
      },
    }),
    tag: environment({
      lib: {
        entry: { eddyscope: 'src/tag.ts', 'eddyscope.models': 'src/models/catalogue.ts' },
        formats: ['es'],
        fileName: (_, name) => `${name}.js`,
      },
      rolldownOptions: {
        output: {
          minify: true,
          postBanner: BANNER,
          chunkFileNames: 'eddyscope.[name].[hash].js',
          // What the element needs at once compresses better in one piece.
          codeSplitting: {
            groups: [{ name: 'element', tags: ['$initial'], test: (id: string) => !OTHER_MODELS.test(id) }],
          },
        },
      },
    }),
    script: environment({
      lib: {
        entry: 'src/index.ts',
        formats: ['iife'],
        name: 'Eddyscope',
        fileName: () => 'eddyscope.iife.js',
      },
      rolldownOptions: { output: { postBanner: BANNER } },
    }),
  };
  return {
    logLevel: 'warn',
    resolve: { alias: NODE_ONLY },
    plugins: [wasmKernels(), modelIndex(), unindent(), scriptSources(), companionFiles()],
    // Vite looks here, not in the environments, to decide that a build needs no helper for preloading.
    build: { lib: { entry: '' } },
    environments,
    builder: {
      sharedPlugins: true,
      async buildApp(builder) {
        rmSync(fromRoot('dist'), { recursive: true, force: true });
        for (const name of Object.keys(environments)) await builder.build(builder.environments[name]);
      },
    },
  };
}

export default defineConfig(({ command, mode }) =>
  command === 'serve' || mode === 'site' ? demo() : library(),
);
