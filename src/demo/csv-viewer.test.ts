import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseNumber } from '../../examples/csv/data/numbers.js'
import { createQuery } from '../../examples/csv/data/query.js'
import { readSheet } from '../../examples/csv/data/read.js'
import { cellsOf, MAX_COLUMNS, parseSheet, range } from '../../examples/csv/data/sheet.js'

const read = (content, options?) => readSheet(Buffer.from(content), { path: 'a.csv', ...options })
const rowsOf = (sheet) => range(0, sheet.rowCount).map((row) => cellsOf(sheet, row))
/** Cells are joined by `¦`, and rows by `¶`. */
const summaryOf = (sheet) =>
  rowsOf(sheet)
    .map((cells) => cells.join('¦'))
    .join('¶')

describe('reading', () => {
  test.each([
    ['commas', 'a,b\n1,2\n', 'a¦b¶1¦2'],
    ['semicolons and decimal commas', 'a;b\n1,5;2,5', 'a¦b¶1,5¦2,5'],
    ['the same with no header', '1,5;2,5\n3,5;4,5', '1,5¦2,5¶3,5¦4,5'],
    ['tabs', 'a, b\tc\nd, e\tf', 'a, b¦c¶d, e¦f'],
    ['pipes', 'a|b\n1|2', 'a¦b¶1¦2'],
    ['a list in a cell', 'id,tags\n1,a;b\n2,c;d', 'id¦tags¶1¦a;b¶2¦c;d'],
    ['other separators in quotes', '"a;b",c\n"d;e",f', 'a;b¦c¶d;e¦f'],
    ['a title', 'Sales, 2026\n\na;b\n1;2\n3;4', 'Sales, 2026¶a¦b¶1¦2¶3¦4'],
    ['Excel’s first line', '\ufeffsep=^\r\na,b^c', 'a,b¦c'],
    ['that line in quotes', '"sep=;"\na,b;c', 'a,b¦c'],
    ['quotes', '"a ""b""","c\r\nd",""', 'a "b"¦c\r\nd¦'],
    ['spaces around quotes', 'a, "b, c" ,d', 'a¦b, c¦d'],
    ['mixed line ends and blank lines', 'a,b\r1,2\r\r\n3,4\n\n', 'a¦b¶1¦2¶3¦4'],
    ['ragged rows', 'a,b\n1\n2,3,4\n,', 'a¦b¶1¶2¦3¦4¶¦'],
    ['inches', 'a,b\n5" nail,2', 'a¦b¶5" nail¦2'],
    ['one column', 'a\nb; c\nd', 'a¶b; c¶d'],
    ['one column, saved with semicolons', 'a\nb, c\nd', 'a¶b, c¶d'],
    ['one column of decimal commas', 'Price\n1,5\n2,25', 'Price¶1,5¶2,25'],
    ['nothing', '', ''],
  ])('%s', (_name, text, expected) => {
    const sheet = read(text)
    expect(summaryOf(sheet)).toBe(expected)
    expect(sheet.strayQuoteRow).toBeUndefined()
  })

  test('a stray quote is kept, reported, and swallows no row', () => {
    const sheet = read('a,b\n"Big" top,1\n"open,2\nc,"3"')
    expect(summaryOf(sheet)).toBe('a¦b¶"Big" top¦1¶"open¦2¶c¦3')
    expect(sheet.strayQuoteRow).toBe(1)
  })

  test('any cells that are written as RFC 4180 says come back', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a ",;\t\r\n😀') })
    const table = fc.array(fc.array(cell, { minLength: 2 }))
    const separators = fc.constantFrom(',', ';', '\t')
    fc.assert(
      fc.property(
        table,
        separators,
        fc.constantFrom('\n', '\r\n', '\r'),
        (rows, separator, end) => {
          const write = (text) =>
            RegExp(`["\r\n${separator}]`).test(text) ? `"${text.replaceAll('"', '""')}"` : text
          const text = rows.map((cells) => cells.map(write).join(separator)).join(end)
          expect(rowsOf(parseSheet(text, separator))).toEqual(rows)
        },
      ),
    )
  })

  const TEXT = 'Ort;Größe\nKöln;1'
  test.each([
    ['utf-8', Buffer.from(TEXT)],
    ['utf-8', Buffer.from(`\ufeff${TEXT}`)],
    ['utf-16le', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['utf-16le', Buffer.from(TEXT, 'utf16le')],
    ['utf-16be', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['utf-16be', Buffer.from(TEXT, 'utf16le').swap16()],
    ['windows-1252', Buffer.from(TEXT, 'latin1')],
  ])('%s is detected (%#)', (encoding, bytes) => {
    const sheet = read(bytes)
    expect([sheet.encoding, summaryOf(sheet)]).toEqual([encoding, 'Ort¦Größe¶Köln¦1'])
  })

  test('a NUL in a cell makes a file neither UTF-16 nor binary', () => {
    expect(cellsOf(read(`a\0,b${'\n1,2'.repeat(30)}`), 0)).toEqual(['a\0', 'b'])
  })

  test('a chosen separator and encoding win', () => {
    expect(summaryOf(read('sep=;\na;b,c', { separator: ',' }))).toBe('a;b¦c')
    // The second byte of this character is a pipe.
    expect(summaryOf(read([0x83, 0x7c, 0x2c, 0x31], { encoding: 'shift_jis' }))).toBe('ポ¦1')
    expect(() => read(Buffer.from(TEXT, 'utf16le'), { encoding: 'utf-8' })).toThrow('that encoding')
  })

  test.each([
    ['binary', 'PK\x03\x04\x14\0\0\0\b\0'],
    ['Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n'],
  ])('a file that is a %s is refused', (kind, content) => {
    expect(() => read(content)).toThrow(kind)
  })

  test('a sheet says when it is over a limit', () => {
    expect(parseSheet('a\nb\n\n', ',', 2)).toMatchObject({ rowCount: 2, hasMoreRows: false })
    expect(parseSheet('a\nb\nc', ',', 2)).toMatchObject({ rowCount: 2, hasMoreRows: true })
    expect(parseSheet(','.repeat(MAX_COLUMNS), ',')).toMatchObject({
      columnCount: MAX_COLUMNS,
      hasMoreColumns: true,
    })
  })
})

test.each([
  ['1,234.5', '.', 1234.5],
  ['1.234,5', ',', 1234.5],
  ['1\u202f234,5 €', ',', 1234.5],
  ['1’234.5', '.', 1234.5],
  ['12,34,567', '.', 1234567],
  ['-$5', '.', -5],
  ['R$ -5', ',', -5],
  ['($1,000.00)', '.', -1000],
  ['−,5', ',', -0.5],
  ['5-', '.', -5],
  ['－１２．５', '.', -12.5],
  ['12 %', '.', 12],
  ['1,5E+03', ',', 1500],
  ['1,5', '.', Number.NaN],
  ['0.125', ',', Number.NaN],
  ['2026-01-02', '.', Number.NaN],
  ['01.02.2026', ',', Number.NaN],
  ['0x10', '.', Number.NaN],
  ['.', '.', Number.NaN],
  ['', '.', Number.NaN],
])('“%s” with the decimal mark “%s” is %d', (cell, mark, value) => {
  expect(parseNumber(cell, mark)).toBe(value)
})

describe('a query', () => {
  /** The first cell of each row that is found. */
  function find(text, options) {
    const sheet = read(text)
    const { rows } = createQuery(sheet)({ firstRow: 1, filter: '', locale: 'en', ...options })
    return [...rows].map((row) => cellsOf(sheet, row)[0]).join(' ')
  }
  const sorted = (cells, isDescending) =>
    find(`a|b\n${cells.replaceAll(' ', '|\n')}|`, { sort: { column: 0, isDescending } })

  test.each([
    ['numbers', '10 -2 9 -10 1.5 1.25', '-10 -2 1.25 1.5 9 10', '10 9 1.5 1.25 -2 -10'],
    ['decimal commas', '1.000 2,5 999', '2,5 999 1.000', '1.000 999 2,5'],
    ['other cells last', '2  n/a 1 3', '1 2 3 n/a ', '3 2 1 n/a '],
    ['equal cells in order', '1.0 2 1 01', '1.0 1 01 2', '2 1.0 1 01'],
    ['text', 'b Zug Ärger a10 a9', 'a9 a10 Ärger b Zug', 'Zug b Ärger a10 a9'],
    ['versions', '1.10.0 1.9 1.2.3', '1.2.3 1.9 1.10.0', '1.10.0 1.9 1.2.3'],
  ])('sorts %s', (_name, cells, ascending, descending) => {
    expect([sorted(cells, false), sorted(cells, true)]).toEqual([ascending, descending])
  })

  test('sorts ids that are too long for a float', () => {
    const [low, high] = ['90000000000000000001', '90000000000000000002']
    expect(sorted(`${high} ${low}`, false)).toBe(`${low} ${high}`)
  })

  test.each([
    ['a,b\n1.000,x\n2,y', '1.000 2'],
    ['a;b\n1.000;x\n2;y', '2 1.000'],
    ['a;b\n1.000;0.5\n2;y', '1.000 2'],
  ])('reads an unclear number as the rest of %j suggests', (text, expected) => {
    expect(find(text, { sort: { column: 0 } })).toBe(expected)
  })

  test.each([
    ['zurich', 'Zürich'],
    [' SWITZ  bern ', 'Bern'],
    ['"old" (', 'Bern'],
    ['place', ''],
    ['nSw', ''],
  ])('filters by %j', (filter, expected) => {
    const text = 'Place,Country\nZürich,Switzerland\nBern,Switzerland,"""Old"" (town)"'
    expect(find(text, { filter })).toBe(expected)
  })
})
