import { scaleLog } from 'd3-scale';

/** Colours that stay apart under the common kinds of colour blindness. */
const COLOURS = {
  hypercasl: '#d55e00',
  casl: '#e69f00',
  spectral: '#0072b2',
  vic: '#009e73',
  arakawa: '#7a5195',
};
const PANEL = { width: 440, height: 380, left: 60, right: 425, top: 62, bottom: 335 };

const text = (x, y, words, extra = '') =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${extra}>${words}</text>`;

function axis(values, range) {
  const scale = scaleLog([Math.min(...values) / 1.4, Math.max(...values) * 1.4], range);
  return { scale, ticks: scale.ticks(20).filter((tick) => /^[13]e/.test(tick.toExponential())) };
}

function panel(runs, measure, title) {
  const { left, right, top, bottom } = PANEL;
  const x = axis(
    runs.map(({ seconds }) => seconds),
    [left, right],
  );
  const y = axis(
    runs.map((run) => run[measure]),
    [bottom, top],
  );
  const grid = [
    ...x.ticks.map((tick) => `M${x.scale(tick).toFixed(1)} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${y.scale(tick).toFixed(1)}H${right}`),
  ];
  const curves = Object.entries(COLOURS).flatMap(([method, colour]) => {
    const own = runs.filter((run) => run.method === method);
    const points = own.map((run) => [x.scale(run.seconds).toFixed(1), y.scale(run[measure]).toFixed(1)]);
    return [
      `<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...points.map(([cx, cy], k) => `<circle cx="${cx}" cy="${cy}" r="${2.5 + k}" fill="${colour}"/>`),
    ];
  });
  return [
    `<path d="${grid.join('')}" stroke="#e4e4e4"/>`,
    ...x.ticks.map((tick) => text(x.scale(tick), bottom + 16, tick, 'text-anchor="middle"')),
    ...y.ticks.map((tick) => text(left - 6, y.scale(tick) + 4, tick, 'text-anchor="end"')),
    text((left + right) / 2, bottom + 36, 'Seconds to reach t = 5', 'text-anchor="middle"'),
    text(left, top - 10, title, 'font-weight="bold"'),
    ...curves,
  ].join('\n');
}

/** Both errors against cost. Dots grow with the resolution. */
export function plotComparison(runs) {
  const { width, height, left } = PANEL;
  const legend = Object.entries(COLOURS).map(([method, colour], k) =>
    text(left + 110 * k, 24, `● ${method}`, `fill="${colour}"`),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * width} ${height}" font-family="sans-serif" font-size="13" fill="#333">
<rect width="100%" height="100%" fill="#fff"/>
${legend.join('\n')}
${text(2 * width - 15, 24, 'Dots grow with resolution, from 32', 'text-anchor="end"')}
${panel(runs, 'areaError', 'Area error')}
<g transform="translate(${width})">
${panel(runs, 'error', 'Streamfunction error')}
</g>
</svg>
`;
}
