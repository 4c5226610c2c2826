/** Whether the controls offer a tool in a run. */
function isOffered({ methods, when = {}, unless = {} }, { settings: { method, params } }) {
  const holds = ([name, values]) => values.includes(params[name]);
  return (
    methods?.includes(method) !== false &&
    Object.entries(when).every(holds) &&
    !Object.entries(unless).some(holds)
  );
}

export const strokeTools = (run) =>
  run.description.tools.filter((tool) => tool.action !== 'trace' && isOffered(tool, run));

/** The point at these shares of the domain's width and height. */
export function pointIn(run, across, up) {
  const { xMin, xMax, yMin, yMax } = run.layout.extent ?? run.description.extent;
  return [xMin + across * (xMax - xMin), yMin + up * (yMax - yMin)];
}

/** A stroke of a tool, a little off the middle. */
export function useTool(run, { action, stroke }) {
  const { touch } = run.layout;
  const [x, y] = pointIn(run, 0.55, 0.6);
  return run.stir({
    x,
    y,
    radius: touch?.radius,
    ...stroke,
    ...(action === 'push' && { u: touch?.speed ?? 1 }),
  });
}
