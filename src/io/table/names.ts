/* What the name of a column says about it. */

/**
 * `x` and `y` grow east and north, and `up` and `down` are vertical. `index` numbers the rows. `other` is a coordinate
 * with no direction of its own in the plane, such as time.
 */
export type Role = 'x' | 'y' | 'up' | 'down' | 'index' | 'other';

const UNIT = /\s*[([].*|[_ .](k?m|cm|mm|deg\w*|°.?|h?pa|coord\w*|rho|ocean|psi|dd|index|idx|[tuv])\.?$/;
const LONGITUDE = /^(nav_|grid_|[rxg])?lon(g|gitude)?s?$/;
const ROLES: readonly [Role, RegExp][] = [
  ['x', LONGITUDE],
  ['x', /^(x[cght]?|xi|grid_xt|x_?coord|eastings?|projection_x|col(umn)?)$/],
  ['y', /^((nav_|grid_|[rxg])?lat(itude)?s?|y[cght]?|eta|grid_yt|y_?coord|northings?|projection_y)$/],
  ['up', /^(z|height|alt(itude)?)$/],
  ['down', /^(depth|pres(sure)?|plev|row)$/],
  ['index', /^(|index|idx|id|no\.?|#|name|label|station|row\.?names?|unnamed: \d+|dim|\.\.\.1)$/],
  [
    'other',
    /^((valid_)?time|date(time)?|year|month|day|step|lev(el)?|layer|band|member|number|realization|expver|surface|spatial_ref|crs|dist(ance)?)$/,
  ],
];

const bareName = (name: string): string => name.toLowerCase().replace(UNIT, '');

export function roleOf(name: string): Role | undefined {
  const bare = bareName(name);
  return bare === '' && name !== '' ? undefined : ROLES.find(([, pattern]) => pattern.test(bare))?.[0];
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
  const stem = (name: string): string => name.replace(/[-.]?\d[\d.]*/g, '0');
  return names.every((name) => /\d/.test(name) && stem(name) === stem(names[0]));
}

/** Whether names include both coordinates of the plane. */
export function namesBothAxes(names: readonly string[]): boolean {
  const roles = names.map(roleOf);
  return roles.includes('x') && roles.includes('y');
}
