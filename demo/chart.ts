import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';

const HEIGHT_PX = 240;
export const LOGARITHMIC = 3 as uPlot.Scale.Distr;

const powers = (_: uPlot, ticks: (number | null)[]): string[] =>
  ticks.map((tick) => tick?.toExponential(0) ?? '');

/** A line chart that fills the width of its box. */
export function createChart(
  box: HTMLElement,
  xLabel: string,
  series: uPlot.Series[],
  scales?: uPlot.Scales,
): uPlot {
  const axis = { stroke: '#a3abc2', grid: { stroke: '#1b2033', width: 1 }, ticks: { show: false } };
  const options: uPlot.Options = {
    width: box.clientWidth,
    height: HEIGHT_PX,
    scales: { ...scales, x: { time: false, ...scales?.x } },
    axes: [
      { ...axis, label: xLabel, size: 30 },
      scales?.y?.distr === LOGARITHMIC ? { ...axis, values: powers } : axis,
    ],
    series: [{ label: xLabel }, ...series.map((line) => ({ width: 2, points: { show: false }, ...line }))],
  };
  const chart = new uPlot(options, [[], ...series.map(() => [])], box);
  const observer = new ResizeObserver(() => chart.setSize({ width: box.clientWidth, height: HEIGHT_PX }));
  observer.observe(box);
  chart.hooks.destroy = [() => observer.disconnect()];
  return chart;
}
