/** Runs in a worker, before it draws: counts what it asks of WebGL in `self.traffic`, and keeps its context. */
export function watchWebGl() {
  const { prototype } = WebGL2RenderingContext;
  self.traffic = { drawArrays: 0, readPixels: 0, createTexture: 0, deleteTexture: 0, bytes: 0 };
  for (const name of ['drawArrays', 'readPixels', 'createTexture', 'deleteTexture']) {
    const original = prototype[name];
    prototype[name] = function (...parameters) {
      self.context = this;
      self.traffic[name]++;
      if (name === 'readPixels') self.traffic.bytes += parameters[6].byteLength;
      return original.apply(this, parameters);
    };
  }
}

/** What a config's steps between two times ask of WebGL, each on average. */
export async function trafficPerStep(site, config, from, to) {
  const page = await site.open();
  const stepsAt = (time) =>
    page.evaluate(
      async ([config, time]) => {
        window.simulation ??= await Eddyscope.createSimulation({ ...config, backend: 'gpu' });
        await window.simulation.advanceTo(time);
        return (await window.simulation.diagnostics()).steps;
      },
      [config, time],
    );
  const before = await stepsAt(from);
  await page.workers()[0].evaluate(watchWebGl);
  await page.evaluate((time) => window.simulation.advanceTo(time), to);
  const traffic = await page.workers()[0].evaluate(() => self.traffic);
  const steps = (await stepsAt(to)) - before;
  await site.tidy();
  return Object.fromEntries(Object.entries(traffic).map(([name, count]) => [name, count / steps]));
}
