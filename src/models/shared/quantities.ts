/* The descriptions of fields and diagnostics that several models have, in units of length L and time T. */

export const FIELDS = {
  pv: { name: 'pv', label: 'Potential vorticity', unit: '1/T', signed: true },
  totalPv: { name: 'totalPv', label: 'Total potential vorticity', unit: '1/T', signed: true },
  vorticity: { name: 'vorticity', label: 'Vorticity', unit: '1/T', signed: true },
  streamfunction: { name: 'streamfunction', label: 'Streamfunction', unit: 'L²/T', signed: true },
  u: { name: 'u', label: 'Eastward velocity', unit: 'L/T', signed: true },
  v: { name: 'v', label: 'Northward velocity', unit: 'L/T', signed: true },
  speed: { name: 'speed', label: 'Speed', unit: 'L/T', signed: false },
};

export const DIAGNOSTICS = {
  energy: { name: 'energy', label: 'Energy', unit: 'L²/T²', costly: false },
  enstrophy: { name: 'enstrophy', label: 'Enstrophy', unit: '1/T²', costly: false },
  circulation: { name: 'circulation', label: 'Circulation', unit: 'L²/T', costly: false },
  nodes: { name: 'nodes', label: 'Contour nodes', unit: '', costly: false },
  coarsening: { name: 'coarsening', label: 'Coarsening of the surgery scale', unit: '', costly: false },
  steps: { name: 'steps', label: 'Steps taken', unit: '', costly: false },
};

export const selectFields = (...names: (keyof typeof FIELDS)[]) => names.map((name) => FIELDS[name]);
export const selectDiagnostics = (...names: (keyof typeof DIAGNOSTICS)[]) =>
  names.map((name) => DIAGNOSTICS[name]);
