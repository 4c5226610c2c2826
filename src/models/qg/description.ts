import type { ModelDescription } from '../description.js';
import { scenes } from './scenes.js';

/** The values of the parameters below, by name. */
export type QgParams = {
  levels: number;
  nodeBudget: number;
  timeStep: number;
};

export const description: ModelDescription = {
  name: 'qg',
  title: 'Quasi-geostrophic flow on a periodic square',
  methods: ['hypercasl'],
  resolutions: [16, 32, 64, 128, 256, 512],
  defaults: { resolution: 64, initial: { kind: 'random' }, pace: 0.6 },
  params: [
    {
      name: 'levels',
      label: 'Contour intervals',
      description: 'The number of equal steps into which contours divide the range of PV.',
      unit: '',
      type: 'integer',
      min: 2,
      max: 200,
      default: 40,
      live: false,
    },
    {
      name: 'nodeBudget',
      label: 'Node budget',
      description: 'Past this many contour nodes the surgery scale coarsens.',
      unit: '',
      type: 'integer',
      min: 5000,
      max: 8_000_000,
      default: 2_000_000,
      live: false,
    },
    {
      name: 'timeStep',
      label: 'Time step',
      description: 'A fixed step, which may be unstable. Zero adapts the step to the flow.',
      unit: 'T',
      type: 'number',
      min: 0,
      max: 100,
      default: 0,
      live: true,
    },
  ],
  fields: [
    { name: 'pv', label: 'Potential vorticity', unit: '1/T' },
    { name: 'vorticity', label: 'Vorticity', unit: '1/T' },
    { name: 'streamfunction', label: 'Streamfunction', unit: 'L²/T' },
    { name: 'u', label: 'Eastward velocity', unit: 'L/T' },
    { name: 'v', label: 'Northward velocity', unit: 'L/T' },
    { name: 'speed', label: 'Speed', unit: 'L/T' },
  ],
  diagnostics: [
    { name: 'energy', label: 'Energy', unit: 'L²/T²', costly: false },
    { name: 'enstrophy', label: 'Enstrophy', unit: '1/T²', costly: false },
    { name: 'circulation', label: 'Circulation', unit: 'L²/T', costly: false },
    { name: 'nodes', label: 'Contour nodes', unit: '', costly: false },
    { name: 'coarsening', label: 'Coarsening of the surgery scale', unit: '', costly: false },
    { name: 'steps', label: 'Steps taken', unit: '', costly: false },
  ],
  profiles: [
    {
      name: 'zonalWind',
      label: 'Zonal-mean wind',
      x: { label: 'y', unit: 'L' },
      y: { label: 'Eastward velocity', unit: 'L/T' },
    },
  ],
  scenes,
};
