/* What the name of a column says about it. */

/**
 * `x` and `y` grow east and north, and `up` and `down` are vertical. `index` numbers the rows. `other` is a coordinate
 * with no direction of its own in the plane, such as time.
 */
export type Role = 'x' | 'y' | 'up' | 'down' | 'index' | 'other';

const UNIT = /\s*[([].*|[_ .](k?m|cm|mm|deg\w*|°.?|h?pa|coord\w*|rho|ocean|psi|dd|index|idx|[tuv])\.?$/;
/** What models and converters add to the name of an axis, as in `g0_lon_1`, `lat_0` and `west_east_stag`. */
const GRID_TAG = /^(nav|grid|g\d+)_|(?<=(lon|lat)[a-z]*)_\d+$|_stag$/g;
const LONGITUDE = /^[rxgtuv]?lon(g|gitude)?s?$/;
const ROLES: readonly [Role, RegExp][] = [
  ['x', LONGITUDE],
  ['x', /^(x[cghqtuv]?|xi|n(i|x|lon)|x_?coord|eastings?|west_east|projection_x|col(umn)?)$/],
  ['y', /^[rxygtuv]?lat(itude)?s?$/],
  ['y', /^(y[cghqtuv]?|eta|n(j|y|lat)|y_?coord|northings?|south_north|projection_y)$/],
  // Ferret names an axis after its data set, as in ETOPO60X.
  ['x', /^([a-z]{3,}\d+|coads|fnoc)x$/],
  ['y', /^([a-z]{3,}\d+|coads|fnoc)y$/],
  ['up', /^(z|height|alt(itude)?)$/],
  ['down', /^(depth|pres(sure)?|plev|row)$/],
  ['index', /^(|index|idx|id|no\.?|#|name|label|station|row\.?names?|unnamed: \d+|dim|\.\.\.1)$/],
  [
    'other',
    /^((valid_)?time|date(time)?|year|month|day|step|lev(el)?|layer|band|member|number|realization|expver|surface|spatial_ref|crs|dist(ance)?)$/,
  ],
];

const bareName = (name: string): string => name.toLowerCase().replace(UNIT, '').replace(GRID_TAG, '');
const stemOf = (name: string): string => name.replace(/[-.]?\d[\d.]*/g, '0');

export function roleOf(name: string): Role | undefined {
  const bare = bareName(name);
  return bare === '' && name !== '' ? undefined : ROLES.find(([, pattern]) => pattern.test(bare))?.[0];
}

/** The role of each name in a header. Names in a series have none: `lon_0` alone is an axis, but not beside `lon_1`. */
export function rolesOf(names: readonly string[]): (Role | undefined)[] {
  const stems = names.map(stemOf);
  const counts = new Map<string, number>();
  for (const stem of stems) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return names.map((name, k) => {
    const role = roleOf(splitCorner(name)[0]);
    return isAxis(role) && /\d/.test(name) && counts.get(stems[k]) !== 1 ? undefined : role;
  });
}

export const isAxis = (role: Role | undefined): boolean => role === 'x' || role === 'y';

/** Whether a name may mean either axis: `i` is x in a model but the row in a matrix, and `dim_1` is a second axis. */
export function couldBeEitherAxis(name: string): boolean {
  return /^(i|dim_?1)$/.test(bareName(name));
}

export function isLongitude(name: string): boolean {
  return LONGITUDE.test(bareName(name));
}

/** A corner such as `lat\lon` names the side, then the top. Any other names the side alone. */
export function splitCorner(corner: string): [side: string, top: string] {
  const [side, top = ''] = corner.split(/\s*[\\/|]\s*|(?<=^(?:lat|lon|x|y))[-_ ](?=(?:lat|lon|x|y)$)/i);
  return side && roleOf(side) ? [side, top] : [corner, ''];
}

/** Whether names differ only in a number, as `V1`, `V2` or `x0`, `x1` do. */
export function isSeries(names: readonly string[]): boolean {
  return names.every((name) => /\d/.test(name) && stemOf(name) === stemOf(names[0]));
}

/** Whether names include both coordinates of the plane. */
export function namesBothAxes(names: readonly string[]): boolean {
  const roles = rolesOf(names);
  return roles.includes('x') && roles.includes('y');
}
