import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createEngine } from '../../src/engine/index.js';
import { writeConfig } from '../../src/io/config-file.js';
import { writeCsv } from '../../src/io/write-csv.js';
import { writeNpy } from '../../src/io/npy.js';
import { readFile } from '../../src/io/read-file.js';
import { readLink, writeLink } from '../../src/io/share-link.js';
import { gridOf } from '../support/fields.js';
import { relativeError } from '../support/measures.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const tableOf = async (file) => {
  const { width, height, data } = (await readFile(Buffer.from(file))).table;
  return { width, height, data: [...data] };
};

/** As a spreadsheet shows it, the rows are 1.5, -2, 3 above 4, 0.25, 6000. */
const TABLE = { width: 3, height: 2, data: [4, 0.25, 6000, 1.5, -2, 3] };
const PLAIN = '1.5,-2,3\n4,0.25,6000\n';

describe('CSV', () => {
  it.each([
    ['plain', PLAIN],
    ['with a byte-order mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['in UTF-16 with a mark', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
    ['in big-endian UTF-16 without one', Buffer.from(PLAIN, 'utf16le').swap16()],
    ['with a title in a legacy code page', Buffer.from(`Höhe, März\n${PLAIN}`, 'latin1')],
    ['with semicolons and decimal commas', '1,5;-2;3\n4;0,25;6.000\n'],
    ['with a declared separator', 'sep=;\n1.5;-2;3\n4;0.25;6000\n'],
    ['with quoted decimal commas', '"1,5",-2,3\n4,"0,25",6000'],
    ['with grouped thousands', '1.5,-2,3\n4,0.25,"6,000"'],
    ['with tabs', PLAIN.replaceAll(',', '\t')],
    ['as NumPy writes it', '# depth\n1.5e+00 -2.0e+00 3e0\n4.0e+00  2.5e-01 6e3\n'],
    [
      'with a title, a header, blank lines and a note',
      'Survey 3\n\nwest,middle,east\n1.5,-2,3\n,,\n4,0.25,6000\n\nSource: ship\n',
    ],
    ['as pandas writes it', ',0,1,2\n0,1.5,-2,3\n1,4,0.25,6000\n'],
    ['with row labels and trailing commas', 'north,1.5,\u22122,3,\nsouth,4,0.25,6000,\n'],
  ])('is read %s', async (_, file) => {
    expect(await tableOf(file)).toEqual(TABLE);
  });

  it.each([
    ['1,2,4\n4,5\n', /2 values on line 2, but 3 on line 1/],
    ['1,500;2,250\n3,125;4\n', /"1,500" on line 1.*decimals or thousands/],
    ['1,5;2\n3.5;4\n', /mixes decimal commas.*"3.5" on line 2/],
    ['0,1,2\n5,5,5\n', /could be data or a header/],
    [',2,4\n4,5,6\n9,1,1\n', /nothing on line 1/],
    ['1,2\n3,4\n5,oops\n', /"oops" on line 3/],
    ['only words\n', /no rows of numbers/],
    ['', /empty/],
    ['<!doctype html>', /HTML/],
    ['PK\x03\x04', /zip/],
    ['{"scene": }', /not valid JSON/],
    ['{"version": 2}', /version 2/],
    [`${'1,'.repeat(5000)}1`, /5001 by 1.*4096/],
  ])('refuses case %#, and names the cause', async (file, message) => {
    await expect(readFile(Buffer.from(file))).rejects.toThrow(message);
  });

  it('is written with negative numbers as numbers, and formulas as text', () => {
    expect(writeCsv([{ time: -1.5, '=cmd()': 2 }])).toBe(`time,"'=cmd()"\r\n-1.5,2\r\n`);
  });
});

describe('.npy', () => {
  // NumPy wrote these from [[4, 0.25, 6000], [1.5, -2, 3]].
  it.each(['little.npy', 'big-fortran.npy', 'half.npy'])('reads %s', async (name) => {
    expect(await tableOf(fixture(name))).toEqual(TABLE);
  });

  it('writes what NumPy does', () => {
    expect(Buffer.from(writeNpy({ ...TABLE, data: Float32Array.from(TABLE.data) }))).toEqual(
      fixture('little.npy'),
    );
  });

  it.each([
    ['<f4', '<c8', /type "c8"/],
    ['(2, 3)', '(6,)  ', /shape \(6\)/],
    ['(2, 3)', '(9, 3)', /cut short/],
    ['(2, 3), }    ', '(2, 99999), }', /99999 by 2/],
  ])('refuses a header with %s changed to %s', async (from, to, message) => {
    await expect(
      readFile(Buffer.from(fixture('little.npy').toString('latin1').replace(from, to), 'latin1')),
    ).rejects.toThrow(message);
  });
});

it('any bytes are either read or refused as a file', async () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'01.,;\t\n "-e#x') })
    .map((letters) => Buffer.from(letters));
  const damaged = fc
    .tuple(fc.nat(151), fc.nat(255))
    .map(([at, byte]) => fixture('little.npy').with(at, byte));
  const outcome = async (bytes) => {
    try {
      return (await readFile(bytes)).table?.data.every(Number.isFinite) ?? true;
    } catch (error) {
      return error.code === 'invalid-file';
    }
  };
  await fc.assert(fc.asyncProperty(fc.oneof(fc.uint8Array(), text, damaged), outcome), {
    seed: 5,
    numRuns: 3000,
  });
});

describe('share links', () => {
  it('carry any config, text and grids included', async () => {
    const config = {
      scene: '"><script>&#ñ',
      params: { deformationRadius: Infinity },
      initial: { data: Float32Array.of(0.5, 2) },
    };
    const link = await writeLink(config, 'https://school.example/lesson?page=2#old');
    expect(link).toMatch(/^https:\/\/school\.example\/lesson\?page=2#eddyscope=[\w-]+$/);
    expect(await readLink(link)).toEqual({
      ...config,
      params: { deformationRadius: null },
      initial: { data: [0.5, 2] },
    });
    expect(await readLink('https://school.example/#chapter')).toBeUndefined();
  });

  it('refuse to grow past their limits, in either direction', async () => {
    await expect(
      writeLink({ initial: gridOf(128, (x, y) => Math.sin(99 * x * y + x)) }, 'https://a.example'),
    ).rejects.toThrow(/limit is 60000/);
    const swollen = deflateSync(' '.repeat(2 ** 24)).toString('base64url');
    await expect(readLink(`https://a.example/#eddyscope=${swollen}`)).rejects.toThrow(
      /limit for its kind is 8 MB/,
    );
  });
});

describe('what version 1 stored', () => {
  const CONFIG = { scene: 'merger', method: 'casl', resolution: 32, params: { drag: 0.1 } };

  it('opens as a config file and as a link', async () => {
    expect((await readFile(fixture('config-1.json'))).config).toEqual(CONFIG);
    expect(JSON.parse(writeConfig(CONFIG))).toEqual(JSON.parse(fixture('config-1.json')));
    expect(await readLink(String(fixture('link-1.txt')).trim())).toEqual(CONFIG);
  });

  // Each holds the Rossby wave cos(x + t), which beta = 1 gives, at t = 0.5, with a dye and tracers.
  it.each(['hypercasl', 'casl', 'spectral', 'vic', 'arakawa'])(
    'opens as a snapshot of %s, and runs on',
    async (method) => {
      const engine = await createEngine({ resolution: 16 });
      await engine.restore(fixture(`${method}-1.eddy`));
      expect([(await engine.diagnostics()).time, (await engine.profile('tracers')).x.length]).toEqual([
        0.5, 3,
      ]);
      await engine.advanceTo(1);
      expect(
        relativeError((await engine.field('streamfunction')).data, gridOf(16, (x) => -Math.cos(x + 1)).data),
      ).toBeLessThan(0.05);
      expect(relativeError((await engine.field('dye')).data, gridOf(16, Math.sin).data)).toBeLessThan(0.05);
    },
  );
});
