import { html, nothing, type TemplateResult } from 'lit';
import type { EddyScope } from '../eddy-scope.js';
import type { ExportFormat } from '../export.js';

const FORMATS: ExportFormat[] = ['png', 'webm', 'csv', 'npy', 'geojson', 'json', 'snapshot'];

/** Long enough for the browser to have started the download. */
const URL_LIFE_MS = 60_000;

async function download(scope: EddyScope, format: ExportFormat): Promise<void> {
  const href = URL.createObjectURL(await scope.export(format));
  const name = `${scope.sceneInView?.name ?? 'eddyscope'}.${format === 'snapshot' ? 'eddy' : format}`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

/** The link is also shown, since the clipboard may be refused. */
async function share(scope: EddyScope, output: HTMLInputElement): Promise<void> {
  Object.assign(output, { value: await scope.shareLink(), hidden: false });
  output.select();
  await navigator.clipboard?.writeText(output.value).catch(() => undefined);
}

export function fileSection(scope: EddyScope): TemplateResult {
  const { wording } = scope;
  const inputOf = (selector: string) => scope.renderRoot.querySelector(selector) as HTMLInputElement;
  const action = (label: string, job: () => Promise<void> | void, format = ''): TemplateResult => {
    const run = async (button: HTMLElement): Promise<void> => {
      if (button.ariaBusy) return;
      button.ariaBusy = 'true';
      await Promise.resolve(job()).catch((error: unknown) => scope.report(error));
      button.ariaBusy = null;
    };
    return html`<button class="word" @click=${(event: Event) => run(event.currentTarget as HTMLElement)}>
      ${label} <small>${format}</small>
    </button>`;
  };
  const open = async (): Promise<void> => {
    const input = inputOf('[type=file]');
    if (input.files?.[0]) await scope.load(input.files[0]).catch((error: unknown) => scope.report(error));
    input.value = '';
  };
  return html`
    <fieldset>
      <legend>${wording.say('files')}</legend>
      ${FORMATS.map((format) => action(wording.say(`export.${format}`), () => download(scope, format), format === 'snapshot' ? '' : format))}
      ${action(wording.say('open'), () => inputOf('[type=file]').click())}
      <input type="file" hidden @change=${open} />
      ${scope.link ? action(wording.say('link'), () => share(scope, inputOf('[type=url]'))) : nothing}
      <input type="url" readonly hidden aria-label=${wording.say('link')} />
    </fieldset>
  `;
}
