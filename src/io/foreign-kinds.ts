/* Kinds of file that are not read, so that a refusal can name the kind and how to convert it. */
import { badFile } from './limits.js';

const SAVE = 'Save one field as CSV or .npy';
const UNPACK = 'Unpack it first';
const TO_PNG = 'Convert it to PNG';
const WITH_GDAL = 'Convert it to an ESRI ASCII grid, with gdal_translate -of AAIGrid';
const WITH_XARRAY = `${SAVE}, as with to_pandas().to_csv() in xarray`;
const WITH_MATLAB = 'Save one matrix as CSV, with writematrix';

/* eslint-disable no-control-regex -- Signatures are binary. */
const KINDS: readonly [signature: RegExp, kind: string, advice: string][] = [
  [/^PK[\x03\x05\x07]/, 'a zip archive, such as .xlsx or .npz', 'Save the one table as CSV or .npy'],
  [
    /^(II[*+]\0|MM\0[*+])/,
    'a TIFF or GeoTIFF image',
    `${TO_PNG}, or to text with gdal_translate -of AAIGrid`,
  ],
  [/^MATLAB 7\.3 MAT/, 'a MATLAB .mat file (version 7.3, HDF5)', WITH_MATLAB],
  [
    /^MATLAB \d\.\d MAT|^[\0\x0a]\0{3}([^]{2}\0\0){2}\0{4}[^\0]\0{3}[a-z]/i,
    'a MATLAB .mat file',
    WITH_MATLAB,
  ],
  [
    /^\x1f\x8b/,
    'compressed with gzip (.gz)',
    `${UNPACK}, with gunzip. If it is R's .rds or .RData, save it as CSV`,
  ],
  [/^BZh\d1AY/, 'compressed with bzip2 (.bz2)', UNPACK],
  [/^\xfd7zXZ/, 'compressed with xz', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard (.zst)', UNPACK],
  [/^(7z\xbc\xaf|Rar!\x1a|[^]{257}ustar[\0 ])/, 'a 7z, RAR or tar archive', UNPACK],
  [/^CDF[\x01\x02\x05]/, 'NetCDF', WITH_XARRAY],
  [/^\x89HDF/, 'HDF5 or NetCDF-4', WITH_XARRAY],
  [/^\x0e\x03\x13\x01/, 'HDF4', WITH_GDAL],
  [/^[^]{0,80}GRIB[^]{3}[\x01\x02]/, 'GRIB', WITH_XARRAY],
  [/^PAR1[\0-\x08\x15]/, 'a Parquet table', SAVE],
  [/^ARROW1\0/, 'an Arrow or Feather table', SAVE],
  [/^\xd0\xcf\x11\xe0/, 'an Excel .xls workbook, or another Office file', 'Save the one table as CSV'],
  [/^%PDF-/, 'a PDF document', 'Save its table as CSV, or its picture as PNG'],
  [/^\x80[\x02-\x05]/, 'a Python pickle', SAVE],
  [/^(RD[ABX][23]\n|X\n\0\0\0)/, "R's .RData or .rds", 'Save one matrix as CSV, with write.csv'],
  [/^SQLite format 3\0/, 'an SQLite database or a GeoPackage', SAVE],
  [/^SIMPLE {2}=/, 'a FITS image', SAVE],
  [/^\0\0\x27\x0a/, 'a shapefile', 'Make a grid of it, and save that as CSV'],
  [/^(DSAA\s|DSBB|DSRB)/, 'a Surfer grid', WITH_GDAL],
  [/^[^]{4}ftyp(hei|mif1)/, 'a HEIC image', TO_PNG],
  [/^\0\0\0\x0cjP/, 'a JPEG 2000 image', TO_PNG],
  [/^P[1-6]\s+(#.*\s+)?\d+ \d+\s*\n/, 'a Netpbm image', TO_PNG],
  [/^([^]{4}ftyp|\x1a\x45\xdf\xa3)/, 'a video', 'Save one frame as PNG'],
];
/* eslint-enable no-control-regex */

/** `opening` is the first few hundred bytes, one to a character. */
export function refuseForeignKind(opening: string): void {
  const found = KINDS.find(([signature]) => signature.test(opening));
  if (found) throw badFile(`is ${found[1]}. ${found[2]}`);
}
