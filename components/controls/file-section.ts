import { html, nothing, type TemplateResult } from 'lit';
import type { Selection } from '../controllers/selection.js';
import type { Properties } from '../inputs/input-element.js';
import type { Translator } from '../locales/translator.js';
import type { ExportFormat } from '../files/options.js';

export interface FileSectionHost extends Properties<'link'> {
  readonly renderRoot: ParentNode;
  readonly selection: Selection;
  readonly translator: Translator;
  load(file: Blob): Promise<void>;
  export(format: ExportFormat): Promise<Blob>;
  shareLink(): Promise<string>;
  report(error: unknown): void;
}

const FORMATS: ExportFormat[] = ['png', 'webm', 'csv', 'npy', 'geojson', 'json', 'snapshot'];

/** Long enough for the browser to have started the download. */
const URL_LIFE_MS = 60_000;

async function download(host: FileSectionHost, format: ExportFormat): Promise<void> {
  const href = URL.createObjectURL(await host.export(format));
  const name = `${host.selection.scene?.name ?? 'eddyscope'}.${format === 'snapshot' ? 'eddy' : format}`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

/** The link is also shown, since the clipboard may be refused. */
async function share(host: FileSectionHost, output: HTMLInputElement): Promise<void> {
  Object.assign(output, { value: await host.shareLink(), hidden: false });
  output.select();
  await navigator.clipboard?.writeText(output.value).catch(() => undefined);
}

export function fileSection(host: FileSectionHost): TemplateResult {
  const { translator } = host;
  const inputOf = (selector: string) => host.renderRoot.querySelector(selector) as HTMLInputElement;
  const action = (label: string, job: () => Promise<void> | void, format = ''): TemplateResult => {
    const run = async (button: HTMLElement): Promise<void> => {
      if (button.ariaBusy) return;
      button.ariaBusy = 'true';
      await Promise.resolve(job()).catch((error: unknown) => host.report(error));
      button.ariaBusy = null;
    };
    return html`<button class="word" @click=${(event: Event) => run(event.currentTarget as HTMLElement)}>
      ${label} <small>${format}</small>
    </button>`;
  };
  const open = async (): Promise<void> => {
    const input = inputOf('[type=file]');
    if (input.files?.[0]) await host.load(input.files[0]).catch((error: unknown) => host.report(error));
    input.value = '';
  };
  return html`
    <fieldset>
      <legend>${translator.say('files')}</legend>
      ${FORMATS.map((format) => action(translator.say(`export.${format}`), () => download(host, format), format === 'snapshot' ? '' : format))}
      ${action(translator.say('open'), () => inputOf('[type=file]').click())}
      <input type="file" hidden @change=${open} />
      ${host.link ? action(translator.say('link'), () => share(host, inputOf('[type=url]'))) : nothing}
      <input type="url" readonly hidden aria-label=${translator.say('link')} />
    </fieldset>
  `;
}
