import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importRules } from './tools/import-rules.js';

const ASSEMBLY = 'src/**/assembly/**';

export default defineConfig(
  { ignores: ['dist', 'site', '.cache'] },
  js.configs.recommended,
  {
    files: ['**/*.js', '**/*.mjs', '**/*.cjs'],
    languageOptions: { globals: { ...globals.node, ...globals.browser, Eddyscope: 'readonly' } },
  },
  { files: [ASSEMBLY, 'test/**/*.tsx'], extends: [typescript.configs.strict] },
  {
    files: ['**/*.ts'],
    ignores: [ASSEMBLY],
    extends: [typescript.configs.recommendedTypeChecked, typescript.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { eqeqeq: 'error' },
  },
  importRules,
);
