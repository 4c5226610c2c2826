import { html, type TemplateResult } from 'lit';

/** SVG paths, stroked on a square of side 24. */
const PATHS: Record<string, string | undefined> = {
  play: 'M8 5l11 7-11 7z',
  pause: 'M8 5v14M16 5v14',
  step: 'M6 6l9 6-9 6zM18 6v12',
  reset: 'M5 5v5h5M5.5 10a7 7 0 1 1-.2 3.5',
  settings: 'M4 7h8M17 7h3M4 17h3M12 17h8M14.5 4.5v5M9.5 14.5v5',
  fullscreen: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  zoomIn: 'M12 6v12M6 12h12',
  zoomOut: 'M6 12h12',
  pan: 'M12 3v18M3 12h18M9.5 5.5 12 3l2.5 2.5M9.5 18.5 12 21l2.5-2.5M5.5 9.5 3 12l2.5 2.5M18.5 9.5 21 12l-2.5 2.5',
  push: 'M3 9c3-4 6-4 9 0s6 4 9 0M3 16c3-4 6-4 9 0s6 4 9 0',
  paint: 'M12 3.5c4 5 6 7.5 6 11a6 6 0 0 1-12 0c0-3.5 2-6 6-11z',
  drop: 'M12 5a7 7 0 1 1-7 7M14.5 2.5 12 5l2.5 2.7M12 11.5v1',
  trace: 'M4 20l1-4.5L16 4.5 19.5 8 8.5 19zM13.5 7l3.5 3.5',
  antivortex: 'M12 5a7 7 0 1 0 7 7M9.5 2.5 12 5 9.5 7.7M12 11.5v1',
};

export function stroked(path: string): TemplateResult {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;
}

/** The icon of the first name that has one. */
export function icon(...names: string[]): TemplateResult {
  return stroked(names.map((name) => PATHS[name]).find(Boolean) ?? '');
}
