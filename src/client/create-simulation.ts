import type { Config } from '../models/shared/description.js';
import type { Simulation, SimulationOptions } from './simulation.js';
import { WorkerSimulation } from './worker-simulation.js';

/** Starts a simulation in a Web Worker. It is paused at time 0. */
export async function createSimulation(
  config: Config = {},
  options: SimulationOptions = {},
): Promise<Simulation> {
  const simulation = new WorkerSimulation(config, options);
  await simulation.ready;
  return simulation;
}
