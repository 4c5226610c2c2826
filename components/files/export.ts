import type { WorkerSimulation } from '../../src/client/worker-simulation.js';
import { EddyscopeError, oneOf, refuse } from '../../src/errors.js';
import { writeConfig } from '../../src/io/config-file.js';
import { writeCsv } from '../../src/io/write-csv.js';
import { writeGeoJson } from '../../src/io/geojson.js';
import { writeNpy } from '../../src/io/npy.js';
import type { DiagnosticsHistory } from '../controllers/diagnostics-history.js';
import type { DisplayController } from '../controllers/display-controller.js';
import type { ScreenController } from '../controllers/screen-controller.js';
import type { Selection } from '../controllers/selection.js';
import type { VisibilityController } from '../controllers/visibility-controller.js';
import type { ExportFormat, ExportOptions } from './options.js';

export interface ExportHost {
  readonly screen: Pick<ScreenController, 'frames'>;
  readonly display: Pick<DisplayController, 'settled'>;
  readonly selection: Pick<Selection, 'field' | 'singleLayer'>;
  readonly visibility: Pick<VisibilityController, 'playDuring'>;
  readonly history: Pick<DiagnosticsHistory, 'records'>;
}

const USUAL_SECONDS = 8;
const MOST_SECONDS = 300;
/** A high bit rate, since thin filaments compress badly. */
const BITS_PER_PIXEL_SECOND = 20;
const FRAME_MS = 1000 / 30;
const LONGEST_START_SECONDS = 10;

type Writer = (host: ExportHost, simulation: WorkerSimulation, options: ExportOptions) => Promise<Blob>;

const png: Writer = async (host) => {
  const canvas = await host.display.settled();
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new EddyscopeError('internal', 'The browser could not encode the picture.');
  return blob;
};

/** Records what the element shows. It plays meanwhile, unless it is paused, even where it cannot be seen. */
const webm: Writer = async (host, _, { seconds = USUAL_SECONDS }) => {
  if (!(seconds > 0 && seconds <= MOST_SECONDS))
    throw refuse('invalid-argument', 'seconds', seconds, `above 0 and at most ${MOST_SECONDS}`);
  if (typeof MediaRecorder === 'undefined' || !MediaRecorder.isTypeSupported('video/webm')) {
    throw refuse('invalid-argument', 'format', 'webm', 'another in this browser, which cannot record it');
  }
  const picture = await host.display.settled();
  // A stream gets a frame only when its canvas is drawn on. This one is drawn on steadily, and keeps its size.
  const { width, height } = picture;
  const videoCanvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = videoCanvas.getContext('2d');
  const stream = videoCanvas.captureStream();
  const videoBitsPerSecond = BITS_PER_PIXEL_SECOND * width * height;
  const recorder = new MediaRecorder(stream, { mimeType: 'video/webm', videoBitsPerSecond });
  const recording = new Promise<Blob>((resolve, reject) => {
    recorder.ondataavailable = ({ data }) => resolve(data);
    recorder.onerror = () =>
      reject(new EddyscopeError('internal', 'The browser could not record the picture.'));
  });
  const copying = setInterval(() => {
    host.screen.frames.flush();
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
  return host.visibility.playDuring(recording).finally(() => {
    clearInterval(copying);
    for (const track of stream.getTracks()) track.stop();
  });
};

const blob = (part: BlobPart, type = 'application/octet-stream'): Blob => new Blob([part], { type });

const WRITERS: Record<ExportFormat, Writer> = {
  png,
  webm,
  async csv({ history }, simulation) {
    const latest = await simulation.diagnostics();
    return blob(writeCsv([...history.records.filter(({ time }) => time < latest.time), latest]), 'text/csv');
  },
  npy: async ({ selection }, simulation, { field, width }) =>
    blob(
      writeNpy(
        await simulation.field(field ?? selection.field?.name ?? '', { width, layer: selection.singleLayer }),
      ),
    ),
  geojson: async ({ selection }, simulation) =>
    blob(writeGeoJson(await simulation.contours({ layer: selection.singleLayer })), 'application/geo+json'),
  json: async (_, { connection }) =>
    blob(writeConfig(await connection.call('config'), 2), 'application/json'),
  snapshot: async (_, simulation) => blob(await simulation.snapshot()),
};

/** Writes a file. The result is wrapped in a list, so that later calls need not wait for a video to end. */
export async function exportAs(
  host: ExportHost,
  simulation: WorkerSimulation,
  format: ExportFormat,
  options: ExportOptions,
): Promise<[Blob | Promise<Blob>]> {
  if (!Object.hasOwn(WRITERS, format))
    throw refuse('invalid-argument', 'format', format, oneOf(Object.keys(WRITERS)));
  const file = WRITERS[format](host, simulation, options);
  return [format === 'webm' ? file : await file];
}
