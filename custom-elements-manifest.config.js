export default {
  globs: [
    'components/eddy-scope.ts',
    'components/simulation-element.ts',
    'components/inputs/input-element.ts',
  ],
  litelement: true,
  outdir: 'dist',
  packagejson: false,
};
