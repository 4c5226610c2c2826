import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../src/io/read-file.js';

const FOLDER = new URL('fixtures/tables/', import.meta.url);
const fixture = (name) => readFileSync(new URL(name, FOLDER));

/** The rows of a file's field, from north to south. */
async function rowsOf(file, options) {
  const { width, height, data } = (await readFile(Buffer.from(file), options)).table;
  return Array.from({ length: height }, (_, j) => [...data.subarray(j * width, (j + 1) * width)]).reverse();
}

describe('what real programs write', () => {
  const FIELD = [
    [9, 1, -6, 3.5, 0.75],
    [-3.5, 8, 2.5, 5, -4],
    [4, 0.25, 6, -1, 2],
    [1.5, -2, 3, 7.25, 0.5],
  ];
  // Each of the two missing values is the mean of its neighbours.
  const FILLED = FIELD.with(0, FIELD[0].with(0, -1.25)).with(2, FIELD[2].with(2, 1.1875));

  it.each(readdirSync(FOLDER).filter((name) => !/^foreign|\.(py|png)$/.test(name)))(
    'reads %s',
    async (name) => {
      const expected = name.includes('masked') ? FILLED : FIELD;
      expect(await rowsOf(fixture(name))).toEqual(
        expected.map((row) => row.map((value) => expect.closeTo(value, 9))),
      );
    },
  );

  it.each([
    ['foreign.tif', /TIFF.*gdal_translate/],
    ['foreign.mat', /MATLAB \.mat.*CSV/],
    ['foreign.csv.gz', /gzip.*Unpack/],
    ['foreign.nc', /NetCDF.*CSV/],
    ['foreign.pdf', /PDF.*CSV/],
    ['foreign.pickle', /pickle.*CSV/],
    ['foreign.RData', /RData.*CSV/],
  ])('names the kind of %s', async (name, message) => {
    await expect(readFile(fixture(name))).rejects.toThrow(message);
  });

  it.each([
    ['MATLAB 7.3 MAT-file, Platform', /7\.3.*CSV/],
    ['\x89HDF\r\n\x1a\n', /HDF5 or NetCDF-4/],
    ['GRIB\0\0\0\x02', /GRIB/],
    ['PAR1\x15\x04', /Parquet/],
    ['\xd0\xcf\x11\xe0\xa1\xb1', /\.xls/],
    ['MM\0*', /TIFF/],
    ['\x01\0\x07\x03', /no known kind/],
  ])('names the kind of signature %#', async (signature, message) => {
    await expect(readFile(Buffer.from(signature, 'latin1'))).rejects.toThrow(message);
  });
});

describe('layout', () => {
  const ROWS = [
    [1.5, -2, 3],
    [4, 0.25, 7],
  ];
  const POINTS = ROWS.flatMap((row, j) => row.map((value, i) => ({ x: 10 * i, y: 60 - 30 * j, value })));
  const long = (header, line) => `${header}\n${POINTS.map(line).join('\n')}\n`;

  it.each([
    ['a named index', 'lat,x0,x1,x2\n60,1.5,-2,3\n30,4,0.25,7\n'],
    ['an ascending index with a unit', 'Latitude (°N),a,b,c\n30,4,0.25,7\n60,1.5,-2,3\n'],
    ['an index that counts, named y', 'y,0,1,2\n0,4,0.25,7\n1,1.5,-2,3\n'],
    ['an index of row numbers', 'id,a,b,c\n1,1.5,-2,3\n2,4,0.25,7\n'],
    ['depth down the side', 'depth,0,5,10\n10,1.5,-2,3\n20,4,0.25,7\n'],
    ['the index last', 'a,b,c,lat\n4,0.25,7,30\n1.5,-2,3,60\n'],
    ['hemispheres', ',10W,0,10E\n30°S,4,0.25,7\n30°N,1.5,-2,3\n'],
    ['a corner that names both', 'lon\\lat,60,30\n0,1.5,4\n10,-2,0.25\n20,3,7\n'],
    ['x down the side, under names', 'x,y0,y1\n0,4,1.5\n1,0.25,-2\n2,7,3\n'],
    ['columns out of order', 'y,20,0,10\n1,3,1.5,-2\n0,7,4,0.25\n'],
    ['longitudes across the seam', 'lat,350,0,10\n60,1.5,-2,3\n30,4,0.25,7\n'],
    ['coordinates over labelled rows', ',30,20,10\nnorth,3,-2,1.5\nsouth,7,0.25,4\n'],
    ['a header in a comment', '# lat,x0,x1,x2\n30,4,0.25,7\n60,1.5,-2,3\n'],
    ['a title of two words over spaces', 'Sea level\n1.5 -2 3\n4 0.25 7\n'],
    ['a note that starts with a year', '1.5 -2 3\n4 0.25 7\n2020 survey of the bay\n'],
    ['a Markdown fence', '```csv\n1.5,-2,3\n4,0.25,7\n```\n'],
    ['numbered names that begin with x', 'y,x_0,x_1,x_2\n0,4,0.25,7\n1,1.5,-2,3\n'],
    ['a title like a signature', 'PK GRIB data\n1.5,-2,3\n4,0.25,7\n'],
    ['margins', ',,,,\n,1.5,-2,3,\n,4,0.25,7,\n,,,,\n'],
    ['full-width forms', '１.５，－２，３\n4,0.25,7\n'],
    ['a heading on two lines', '"west\nside",b,c\n1.5,-2,3\n4,0.25,7\n'],
    [
      'an ESRI grid that wraps',
      'NCOLS 3\nNROWS 2\nXLLCENTER 0\nYLLCENTER 0\nCELLSIZE 1\n1.5 -2\n3 4\n0.25 7',
    ],
    ['x, y, z', long('x,y,z', ({ x, y, value }) => [x, y, value])],
    ['a vertical section', long('lat,depth,temp', ({ x, y, value }) => [x, 100 - y, value])],
    ['rows and columns', long('row,col,value', ({ x, y, value }) => [2 - y / 30, x / 10, value])],
    [
      'a row of units',
      long('time,latitude,longitude,sst\nUTC,degrees_north,degrees_east,K', ({ x, y, value }) => [
        '2020-01-01T00:00Z',
        y,
        x,
        value,
      ]),
    ],
    ['many labels', long('model,run,unit,lat,lon,v', ({ x, y, value }) => ['a', 'b', 'K', y, x, value])],
    ['rounded coordinates', long('x,y,v', ({ x, y, value }, k) => [x + 1e-13 * k, y, value])],
    ['points across the seam', long('lon,lat,v', ({ x, y, value }) => [(x + 350) % 360, y, value])],
  ])('follows %s', async (_, file) => {
    expect(await rowsOf(file)).toEqual(ROWS);
  });

  it('is the same for any order of the rows and columns of a long table', async () => {
    const all = (items) => fc.shuffledSubarray(items, { minLength: items.length });
    const property = fc.asyncProperty(
      all(POINTS),
      all(['x', 'y', 'value']),
      fc.boolean(),
      async (points, names, index) => {
        const lines = [names, ...points.map((point) => names.map((name) => point[name]))];
        const file = lines.map((line, k) => (index ? [k || '', ...line] : line)).join('\n');
        expect(await rowsOf(file)).toEqual(ROWS);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('spaces uneven coordinates evenly, and puts back absent rows', async () => {
    expect(await rowsOf('y,0,3,10\n0,0,3,10\n1,1,4,11\n3,3,6,13\n')).toEqual(
      [3, 2, 1, 0].map((y) => [0, 5, 10].map((x) => expect.closeTo(x + y, 9))),
    );
  });

  it('keeps as data a narrow field, and a first column that only happens to rise', async () => {
    const rows = [
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
      [10, 11, 12],
    ];
    expect(await rowsOf(`a,b,c\n${rows.join('\n')}`)).toEqual(rows);
  });

  it.each([
    ['x,y,u,v\n0,0,1,0\n1,0,2,0\n0,1,3,0\n1,1,4,0\n', /several columns of values \("u", "v"\)/],
    [long('# none', ({ x, y, value }) => [x, y, value, -value]), /several columns of values/],
    ['time,x,y,v\n0,0,0,1\n0,1,0,2\n1,0,0,3\n1,1,0,4\n', /repeats the point \(0, 0\) of line 2 on line 4/],
    ['x,y,v\n0.1,0.7,1\n0.5,0.2,2\n0.9,0.4,3\n0.3,0.3,4\n', /do not lie on a grid/],
    ['x,y,v\n0,0,1\n1,,2\n0,1,3\n', /nothing on line 3.*coordinate/],
    ['x,y,depth,sst\n0,0,5,\n1,0,5,\n', /only missing values/],
    ['x,y,zlev,sst\n0,0,5,\n1,0,5,\n', /only missing values/],
    ['x,y\n0,0\n1,0\n', /no column of values/],
    [long('Var1,Var2,value', ({ x, y, value }) => [x, y, value]), /which is x and which is y/],
    ['lat,a,b\n10,1,2\n10,3,4\n', /repeats the coordinate 10/],
    ['lat,a,b\n10,1,2\n2O,3,4\n30,5,6\n', /"2O" on line 3/],
    ['zeta,x0,x1\n60,1,2\n50,3,4\n', /"zeta".*coordinates or data/],
    ['0,10,20,30\n50,7,1,4\n60,2,9,3\n70,5,5,1\n', /"0" on line 1.*coordinates or data/],
    ['NaN,10,20,30\n50,7,1,4\n60,2,9,3\n70,5,5,1\n', /"NaN" on line 1.*coordinates or data/],
    ['lon,0,120,240\n10,1,2,3\n20,4,5,6\n', /"lon" in its corner/],
    ['x,0,1,0,1\ny,0,0,1,1\nv,5,6,7,8\n', /coordinates in rows/],
    ['1,,3\n4,,6\n', /nothing in column 2/],
    [
      'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n4 5\n',
      /3 by 2, but has 5 values.*line 7/,
    ],
  ])('refuses doubtful case %#, and names the cause', async (file, message) => {
    await expect(rowsOf(file)).rejects.toThrow(message);
  });
});

describe('coordinates', () => {
  const [LAT, LON] = [
    [20, 10, 0, -10],
    [-10, 0, 10, 20, 30],
  ];
  const ROWS = [
    [8.9, 9.1, 1.8, 1.4, 2.5],
    [2.3, 2.8, 8.2, 9.7, 3.8],
    [2.8, 8.9, 1.2, 7.1, 4.8],
    [4.7, 7.5, 1.1, 3.7, 2.3],
  ];
  const csv = (...rows) => `${rows.join('\n')}\n`;
  const indexed = (index) => ROWS.map((row, j) => [index[j], ...row]);
  const transposed = (corner) =>
    csv([corner, ...LAT], ...LON.map((x, i) => [x, ...ROWS.map((row) => row[i])]));
  const points = (header, extra = []) =>
    csv(header, ...ROWS.flatMap((row, j) => row.map((value, i) => [LAT[j], LON[i], ...extra, value])));
  const sampled = (size, field) =>
    Array.from({ length: size }, (_, y) => Array.from({ length: size }, (_, x) => field(x, y)));

  it.each([
    ['row numbers from 0', csv(...indexed([0, 1, 2, 3])), /first column, from "0" on line 1/],
    ['row numbers from 1', csv(...indexed([1, 2, 3, 4])).replaceAll(',', ' '), /first column/],
    ['three row numbers', csv(...indexed([0, 1, 2]).slice(0, 3)), /first column/],
    ['latitudes', csv(...indexed(LAT)), /first column.*"y,V1,V2/],
    ['latitudes beside a ramp', csv(...LAT.map((y) => [y, 300 - y, 301 - y, 302 - y])), /first column/],
    ['latitudes under plain names', csv('a,b,c,d,e,f', ...indexed(LAT)), /first column, "a"/],
    ['longitudes', csv(LON, ...ROWS), /first row, from "-10" on line 1/],
    ['longitudes over land', csv(LON, Array(5).fill('NaN'), ...ROWS), /first row/],
    ['the corner i', transposed('i'), /"i" in its corner.*x or y/],
    ['the corner dim_1', transposed('dim_1'), /"dim_1" in its corner/],
  ])('are doubted, not read as data, in %s', async (_, file, message) => {
    await expect(rowsOf(file)).rejects.toThrow(message);
  });

  it('are data under numbered names, as the messages say', async () => {
    expect(await rowsOf(csv('V1,V2,V3,V4,V5,V6', ...indexed(LAT)))).toEqual(indexed(LAT));
    expect(await rowsOf(csv('V1,V2,V3,V4,V5', LON, ...ROWS))).toEqual([LON, ...ROWS]);
  });

  it.each([
    ['x + y', sampled(6, (x, y) => x + y)],
    ['beta y', sampled(6, (x, y) => 0.3 * y)],
    ['x y', sampled(6, (x, y) => (x + 1) * (y + 2))],
    ['y + x²', sampled(6, (x, y) => y + 5 * x * x)],
    ['a wave on a slope', sampled(9, (x, y) => 0.1 * y + Math.sin(0.785 * x) * Math.sin(0.785 * y))],
    ['a boundary layer on a slope', sampled(9, (x, y) => y + Math.exp(-x))],
    ['2 by 2', sampled(2, (x, y) => 1 + x + 2 * y)],
    ['3 by 3', sampled(3, (x, y) => 1 + 3 * y + (y === 1 ? 2 - x : x))],
  ])('are not seen in the even edges of %s', async (_, rows) => {
    expect(await rowsOf(csv('Field', ...rows))).toEqual(rows);
  });

  it('are not seen in a ramp with marked land', async () => {
    const rows = sampled(6, (x, y) => (x === 1 && y === 1 ? -9999 : 5 + x + y));
    expect((await rowsOf(csv(...rows)))[1][1]).toBeCloseTo(7);
  });

  it.each([
    ['TLAT', 'TLONG'],
    ['south_north', 'west_east'],
    ['yq', 'xq'],
    ['lat_0', 'lon_0'],
    ['g0_lat_0', 'g0_lon_1'],
    ['ETOPO60Y', 'ETOPO60X'],
    ['nj', 'ni'],
  ])('are known by the names %s and %s', async (y, x) => {
    for (const file of [csv([y, ...LON], ...indexed(LAT)), transposed(x), points([y, x, 'sst'])])
      expect(await rowsOf(file)).toEqual(ROWS);
  });

  it.each([
    ...['index', 'id', 'Unnamed: 0'].map((name) => [name, csv([name, ...LON], ...indexed([0, 1, 2, 3]))]),
    ...['pressure_level', 'isobaricInhPa', 'zlev'].map((name) => [
      name,
      points(`lat,lon,${name},sst`, [500]),
    ]),
    ['a series of longitudes', csv('lat,lon_0,lon_1,lon_2,lon_3,lon_4', ...indexed(LAT))],
    ['a series with no index', csv('lon_0,lon_1,lon_2,lon_3,lon_4', ...ROWS)],
    [
      'reset_index',
      csv(
        ['', 'lat', ...LON],
        ...indexed(LAT)
          .reverse()
          .map((row, k) => [k, ...row]),
      ),
    ],
    ["R's numbered names", csv('X1,X2,X3,X4,X5', ...ROWS)],
    [
      "R's names for numbers",
      csv('"",X30,X20,X10,X0,X.10', ...ROWS.map((row, j) => [LAT[j], ...row.toReversed()])),
    ],
  ])('give the field with %s', async (_, file) => {
    expect(await rowsOf(file)).toEqual(ROWS);
  });
});

describe('numbers', () => {
  it('are read to the last bit', async () => {
    const spellings = [String, (v) => v.toExponential(18), (v) => v.toExponential(7), (v) => v.toFixed(5)];
    const texts = fc
      .sample(fc.double({ min: -90, max: 90, noNaN: true }), { seed: 2, numRuns: 500 })
      .map((value, k) => spellings.map((spell) => spell(k % 2 ? value : 90 * Math.sin(k))));
    expect(await rowsOf(texts.join('\n'))).toEqual(texts.map((row) => row.map(Number)));
  });

  it("are read in Fortran's spellings", async () => {
    expect(await rowsOf(' 1.0D+00 -2.5d-1 0.1-100 1.Q2\n 3*0.5 7.\n')).toEqual([
      [1, -0.25, 1e-101, 100],
      [0.5, 0.5, 0.5, 7],
    ]);
  });

  it('are joined where Fortran wraps each row', async () => {
    const line = (...values) => `${values.map((value) => value.toFixed(14).padStart(24)).join('')}\n`;
    expect(await rowsOf(line(1, 5, 3) + line(4) + line(8, 6, 7) + line(2))).toEqual([
      [1, 5, 3, 4],
      [8, 6, 7, 2],
    ]);
  });

  it.each([
    '7,x',
    '7,8',
    '7',
    '7,8,',
    '7,8,9e',
    '7,8,-',
    '7;8;9',
    'a,b,c',
    '7,8,10³',
    '7,8,½',
    '7,8,inf',
    '7,8,1.2.3',
    '7,8,#DIV/0!',
    '7,8,9,10',
    '7,\0\0\0',
  ])('are refused in the damaged last row %j', async (row) => {
    await expect(rowsOf(`1,5,3\n4,2,6\n${row}`)).rejects.toThrow(/line 3/);
  });

  it.each([
    ['1,5,10³\n4,2,10³\n', /"10³" on line 1/],
    ['1,2,3\n4,5,6\n7,8,oops\n', /"oops" on line 3/],
    ['a,1,5\nb,4,2\nc,7', /line 3/],
    ['x,y,v\n0,0,1\n1,0,2\n0,1,3\n1,1', /line 5/],
    ['1.00000e+00 2.00000e+00\n3.00000e+00 4.00', /"4.00" on line 2.*cut short/],
    ['1.5 2.5\n3.5 *****\n', /line 2/],
  ])('are refused in damaged case %#', async (file, message) => {
    await expect(rowsOf(file)).rejects.toThrow(message);
  });
});

describe('missing values', () => {
  const holed = (mark) => `1,2,4\n3,${mark},5\n9,6,7\n`;
  const FILLED = [
    [1, 2, 4],
    [3, 4, 5],
    [9, 6, 7],
  ];

  it.each([
    '',
    'NaN',
    '-nan',
    'NA',
    '#N/A',
    '<NA>',
    'null',
    '--',
    '""',
    '9.96921e36',
    '1e20',
    '-1e34',
    '-9999',
    '-999.0',
    '-999.9',
    '-32768',
    '-9.99e8',
    '99999',
  ])('are filled where marked %j', async (mark) => {
    expect(await rowsOf(holed(mark))).toEqual(FILLED);
  });

  it.each(['# _FillValue = -1', '# sst:missing_value = -1.f ;', 'NODATA_value,-1', 'Missing values are -1'])(
    'are filled where declared by %j',
    async (note) => {
      expect(await rowsOf(`${note}\n${holed(-1)}`)).toEqual(FILLED);
    },
  );

  it('are filled where the option names the mark', async () => {
    expect(await rowsOf(holed(0), { missing: 0 })).toEqual(FILLED);
    await expect(rowsOf(holed(0), { missing: '0' })).rejects.toThrow(/missing is "0"/);
  });

  it('keep their place when they are whole rows and columns', async () => {
    expect(await rowsOf(',,,\n,2,,\n,2,2,\n,,,\n')).toEqual(Array(4).fill([2, 2, 2, 2]));
  });

  it('may be the corner of a smooth field, whose edges are then not coordinates', async () => {
    expect((await rowsOf(',12,13,14\n21,22,23,24\n31,32,33,34\n41,42,43,44\n'))[0]).toEqual([
      expect.closeTo(16.5),
      12,
      13,
      14,
    ]);
  });

  it('are not seen in data that only passes through a usual mark', async () => {
    expect((await rowsOf('-1500,-999\n-700,-20\n'))[0]).toEqual([-1500, -999]);
    expect((await rowsOf(holed(-9999), { missing: NaN }))[1][1]).toBe(-9999);
    expect((await rowsOf(`# missing: 4 cells\n${holed(8)}`))[0][2]).toBe(4);
  });

  it.each([
    ['-4000,-999,-999\n-700,-20,-999\n', /-999, which could be data or a mark/],
    [holed(-99), /-99, which could be data or a mark/],
    ['NaN,NaN\nNaN,-9999\n', /only missing values/],
  ])('are refused in doubtful case %#', async (file, message) => {
    await expect(rowsOf(file)).rejects.toThrow(message);
  });
});
