/* Runs in the page, before the element is defined. It keeps what goes wrong, and offers the tests some readings. */
window.errors = [];
addEventListener('error', ({ message }) => window.errors.push(message));
addEventListener('unhandledrejection', ({ reason }) => window.errors.push(String(reason)));
addEventListener('eddy-error', ({ detail }) => window.errors.push(`${detail.code}: ${detail.message}`));

window.pointerPhases = [];
addEventListener('eddy-pointer', ({ detail }) => window.pointerPhases.push(detail.phase));

window.isReady = false;
addEventListener('eddy-ready', () => (window.isReady = true));

async function digest(parts) {
  const hash = await crypto.subtle.digest('SHA-256', await new Blob(parts).arrayBuffer());
  return new Uint8Array(hash).join();
}

/** The time, and a digest of every field. */
window.readState = async () => {
  const scope = document.querySelector('eddy-scope');
  const fields = await Promise.all(scope.selection.model.fields.map(({ name }) => scope.field(name)));
  return { time: fields[0].time, fields: await digest(fields.map(({ data }) => data)) };
};

/** A digest of the element's canvas, and its number of colours. */
window.readPicture = async () => {
  const canvas = document.querySelector('eddy-scope').shadowRoot.querySelector('[part=canvas]');
  const context = new OffscreenCanvas(200, 200).getContext('2d');
  context.drawImage(canvas, 0, 0, 200, 200);
  const { data } = context.getImageData(0, 0, 200, 200);
  return { pixels: await digest([data]), colours: new Set(new Uint32Array(data.buffer)).size };
};
