import { fileOf } from '@softsweep/input';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { readWorkload } from '../src/index.ts';

const read = (bytes, utilisation = {}) =>
  readWorkload(fileOf(bytes, 'book.xlsx'), { utilisation, window: {} });
const values = async (bytes, options) => [...(await read(bytes, options)).vulnerabilities];
const day = (date) => ({ value: new Date(Date.UTC(2025, 1, date)), format: 'mm/dd/yy' });
const sheet = (name, ...cells) => ({
  sheet: name,
  data: [['Day', 'CPU %'], ...cells.map((cell, index) => [day(index + 1), cell])],
});
const book = (...sheets) => writeExcelFile(sheets).toBuffer();

test('of several sheets with numbers, one is named, or numbered', async () => {
  const bytes = await book(sheet('alder', 10, 20), sheet('birch', 30, 40));
  await expect(read(bytes)).rejects.toThrow('set the option sheet to "alder" or "birch"');
  expect(await values(bytes, { sheet: 'Birch' })).toEqual([0.3, 0.4]);
  expect(await values(bytes, { sheet: '1' })).toEqual([0.1, 0.2]);
  await expect(read(bytes, { sheet: 'cedar' })).rejects.toThrow(
    'no such sheet; use "alder" or "birch"',
  );
  await expect(read(Buffer.from('5\n6'), { sheet: 'alder' })).rejects.toThrow('no option sheet');
});

test('a date cell needs no date order, and a cell shown as a percentage is one', async () => {
  const cells = [
    { value: 0.25, format: '0%' },
    { value: 0.005, format: '0.000 %' },
    { value: 0.5, format: '0.0\\%' },
  ];
  const { segments } = await read(await book(sheet('alder', ...cells)));
  expect(segments).toEqual(
    [0.25, 0.005, 0.005].map((vulnerability) => ({ hours: 24, vulnerability })),
  );
});

test('a fault is placed by its row', async () => {
  await expect(read(await book(sheet('alder', 10, 'high', 20)))).rejects.toThrow(
    /book.xlsx:3: .*"high"/,
  );
});

test('a damaged workbook, another archive, and a workbook that would fill the memory are refused', async () => {
  const bytes = await book(sheet('alder', 10, 20));
  await expect(read(bytes.subarray(0, 500))).rejects.toThrow('damaged or cut short');
  await expect(read(zipSync({ 'cpu.csv': strToU8('5') }))).rejects.toThrow('not an .xlsx workbook');
  const far =
    '<worksheet><sheetData><row r="1000000"><c r="XFD1000000"><v>1</v></c></row></sheetData></worksheet>';
  await expect(
    read(zipSync({ ...unzipSync(bytes), 'xl/worksheets/sheet1.xml': strToU8(far) })),
  ).rejects.toThrow('over the limit');
});

test('a workbook that lacks one of its sheets is refused', async () => {
  const files = unzipSync(await book(sheet('alder', 10, 20), sheet('birch', 30, 40)));
  const { 'xl/worksheets/sheet2.xml': birch, ...others } = files;
  await expect(read(zipSync(others))).rejects.toThrow('this workbook cannot be read');
  const emptied = { ...files, 'xl/worksheets/sheet2.xml': birch.subarray(0, 0) };
  await expect(read(zipSync(emptied))).rejects.toThrow('this workbook cannot be read');
  const links = strFromU8(files['xl/_rels/workbook.xml.rels']).replace(
    /<[^<]*sheet2.xml[^>]*>/,
    '',
  );
  const unlinked = { ...files, 'xl/_rels/workbook.xml.rels': strToU8(links) };
  await expect(read(zipSync(unlinked))).rejects.toThrow('its sheet birch is missing');
});

test.each(['[h]:mm', '[mm]:ss', '[h]:mm:ss', 'd hh:mm', 'hh:mm'])(
  'elapsed times shown as %s keep their days',
  async (format) => {
    const hoursOf = async (...hours) => {
      const rows = hours.map((hour) => [{ value: hour / 24, format }, 10]);
      const bytes = await book({ sheet: 'alder', data: [['Elapsed', 'CPU %'], ...rows] });
      return [...(await read(bytes)).hours];
    };
    expect(await hoursOf(0, 8, 40, 48)).toEqual([8, 32, 8, 8]);
    if (format.startsWith('[')) expect(await hoursOf(0, 2, 20, 22)).toEqual([2, 18, 2, 2]);
  },
);

describe('a formula', () => {
  /** A workbook whose cells from B2 down, or those of another column, are these. */
  async function withCells(cells, { column = 'B', calculation = '' } = {}) {
    const data = [['Time (h)', 'CPU %', 'Load'], ...cells.map((_, hour) => [hour, 10, 3])];
    const files = unzipSync(await book({ sheet: 'alder', data }));
    const change = (name, edit) => (files[name] = strToU8(edit(strFromU8(files[name]))));
    change('xl/worksheets/sheet1.xml', (xml) =>
      xml.replace(
        new RegExp(`<c r="${column}([2-9])".*?</c>`, 'g'),
        (_, row) => `<c r="${column}${row}">${cells[row - 2]}</c>`,
      ),
    );
    change('xl/workbook.xml', (xml) => xml.replace('</workbook>', `${calculation}</workbook>`));
    return zipSync(files);
  }
  const ON_LOAD = { calculation: '<calcPr fullCalcOnLoad="1"/>' };
  const [BARE, ZERO, FIVE] = ['<f>5</f>', '<f>5</f><v>0</v>', '<f>5</f><v>5</v>'];

  test.each([
    [[BARE, BARE], {}],
    [[`${BARE}<v></v>`, '<f t="shared" si="0"/><v/>'], {}],
    [['<v>5</v>', BARE, '<v>5</v>'], {}],
    [[ZERO, ZERO], ON_LOAD],
    [['<v>0</v>', ZERO, ZERO], { ...ON_LOAD, column: 'A' }],
  ])('that was never calculated is refused: %j', async (cells, options) => {
    await expect(read(await withCells(cells, options))).rejects.toThrow(
      /book.xlsx:\d: .*a formula that was never calculated; open the workbook/,
    );
  });

  test('is read if it was calculated, and does no harm in a column that is not used', async () => {
    expect(await values(await withCells([ZERO, FIVE], ON_LOAD))).toEqual([0, 0.05]);
    expect(await values(await withCells([ZERO, ZERO]))).toEqual([0, 0]);
    expect(await values(await withCells([BARE, BARE], { column: 'C' }))).toEqual([0.1, 0.1]);
  });
});
