import type { WorkerSimulation } from '../src/client/worker-simulation.js';
import { EddyscopeError, oneOf, refuse } from '../src/errors.js';
import { writeConfig } from '../src/io/config-file.js';
import { writeCsv } from '../src/io/write-csv.js';
import { writeGeoJson } from '../src/io/geojson.js';
import { writeNpy } from '../src/io/npy.js';
import type { LayerOptions } from '../src/models/shared/results.js';
import type { EddyScope } from './eddy-scope.js';

export type ExportFormat = 'png' | 'webm' | 'csv' | 'npy' | 'geojson' | 'json' | 'snapshot';

export interface ExportOptions {
  /** For `npy`: which field, by default the one shown, and how wide. */
  field?: string;
  width?: number;
  /** For `webm`: how long to record. */
  seconds?: number;
}

const USUAL_SECONDS = 8;
const MOST_SECONDS = 300;
/** Filaments are hard on a video codec. */
const BITS_PER_PIXEL_SECOND = 20;
const FRAME_MS = 1000 / 30;
const LONGEST_START_SECONDS = 10;

type Writer = (scope: EddyScope, simulation: WorkerSimulation, options: ExportOptions) => Promise<Blob>;

const png: Writer = async (scope) => {
  const canvas = await scope.screen.settled();
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new EddyscopeError('internal', 'The browser could not encode the picture.');
  return blob;
};

/** Records what the element shows. It plays meanwhile, unless it is paused, even where it cannot be seen. */
const webm: Writer = async (scope, _, { seconds = USUAL_SECONDS }) => {
  if (!(seconds > 0 && seconds <= MOST_SECONDS))
    throw refuse('invalid-argument', 'seconds', seconds, `above 0 and at most ${MOST_SECONDS}`);
  if (typeof MediaRecorder === 'undefined' || !MediaRecorder.isTypeSupported('video/webm')) {
    throw refuse('invalid-argument', 'format', 'webm', 'another in this browser, which cannot record it');
  }
  const picture = await scope.screen.settled();
  // A stream gets a frame only when its canvas is drawn on. This one is drawn on steadily, and keeps its size.
  const { width, height } = picture;
  const film = Object.assign(document.createElement('canvas'), { width, height });
  const context = film.getContext('2d');
  const stream = film.captureStream();
  const videoBitsPerSecond = BITS_PER_PIXEL_SECOND * width * height;
  const recorder = new MediaRecorder(stream, { mimeType: 'video/webm', videoBitsPerSecond });
  const recording = new Promise<Blob>((resolve, reject) => {
    recorder.ondataavailable = ({ data }) => resolve(data);
    recorder.onerror = () =>
      reject(new EddyscopeError('internal', 'The browser could not record the picture.'));
  });
  const copying = setInterval(() => {
    scope.screen.showWhatIsDue();
    context?.drawImage(picture, 0, 0, width, height);
  }, FRAME_MS);
  // The recorder starts with its first frame. If the browser never gives it one, it is stopped all the same.
  const stopIn = (seconds: number) => setTimeout(() => recorder.stop(), 1000 * seconds);
  let timer = stopIn(seconds + LONGEST_START_SECONDS);
  recorder.onstart = () => {
    clearTimeout(timer);
    timer = stopIn(seconds);
  };
  recorder.start();
  return scope.visibility.playDuring(recording).finally(() => {
    clearInterval(copying);
    for (const track of stream.getTracks()) track.stop();
  });
};

const blob = (part: BlobPart, type = 'application/octet-stream'): Blob => new Blob([part], { type });

const layerOf = ({ layerInView: layer, state }: EddyScope): LayerOptions =>
  layer === 'all' || !state.layout?.layers ? {} : { layer };

const WRITERS: Record<ExportFormat, Writer> = {
  png,
  webm,
  async csv({ history }, simulation) {
    const latest = await simulation.diagnostics();
    return blob(writeCsv([...history.records.filter(({ time }) => time < latest.time), latest]), 'text/csv');
  },
  npy: async (scope, simulation, { field, width }) =>
    blob(
      writeNpy(await simulation.field(field ?? scope.fieldInView?.name ?? '', { width, ...layerOf(scope) })),
    ),
  geojson: async (scope, simulation) =>
    blob(writeGeoJson(await simulation.contours(layerOf(scope))), 'application/geo+json'),
  json: async (_, { connection }) =>
    blob(writeConfig(await connection.call('config'), 2), 'application/json'),
  snapshot: async (_, simulation) => blob(await simulation.snapshot()),
};

/** For a job in its turn. The file is in a list so that later calls need not wait for a film, which is of what they do. */
export async function exportAs(
  scope: EddyScope,
  simulation: WorkerSimulation,
  format: ExportFormat,
  options: ExportOptions,
): Promise<[Blob | Promise<Blob>]> {
  if (!Object.hasOwn(WRITERS, format))
    throw refuse('invalid-argument', 'format', format, oneOf(Object.keys(WRITERS)));
  const file = WRITERS[format](scope, simulation, options);
  return [format === 'webm' ? file : await file];
}
