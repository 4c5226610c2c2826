export default {
  globs: ['components/eddy-scope.ts', 'components/simulation-element.ts'],
  litelement: true,
  outdir: 'dist',
  packagejson: false,
};
