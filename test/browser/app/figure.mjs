/* A lesson's figure, which a server renders and a browser hydrates. */
import { EddyScope } from 'eddyscope/react';
import { createElement as h, StrictMode, useRef, useState, version } from 'react';

function Figure() {
  const scope = useRef(null);
  const [beta, setBeta] = useState(8);
  const [starts, setStarts] = useState([]);
  const onEddyReady = ({ detail }) =>
    setStarts((all) => [...all, `beta ${detail.params.beta}, element ${scope.current instanceof EddyScope}`]);
  const settings = { scene: 'merger', resolution: 16, params: { beta }, paused: false, controls: ['play'] };
  return h(
    'main',
    null,
    h(EddyScope, {
      ...settings,
      ref: scope,
      onEddyReady,
      className: 'figure',
      hidden: false,
      style: { width: 200 },
    }),
    h('button', { onClick: () => setBeta(beta + 1) }, 'More beta'),
    h('output', null, `React ${parseInt(version)}: ${starts.length} start, ${starts[0]}`),
  );
}

export const figure = h(StrictMode, null, h(Figure));
