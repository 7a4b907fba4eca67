import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { read, verdicts } from '../../test-support/descriptors.ts'

// Other people's descriptors are not ours to commit. To test a collection, name its folder here. Its
// index.json lists each `file` with the fields below that reading it must give.
const FOLDER = process.env.ORIEL_REAL_DESCRIPTORS
const load = (file) => readFileSync(join(FOLDER, file))
const index = FOLDER ? JSON.parse(load('index.json').toString()) : []

describe('descriptors from public repositories (skipped without ORIEL_REAL_DESCRIPTORS)', () => {
  if (index.length === 0) test.skip('the folder is not there')

  test.each(index)('$file', ({ file, format, key, name, version, unfilledTemplate, quirks }) => {
    const reading = read(load(file))
    if (unfilledTemplate) return expect(verdicts(reading)).toContain('error unfilled-template')

    const padded = quirks.includes('version-needs-padding') ? `${version}.0` : version
    expect(reading).toMatchObject({
      format,
      app: { key, name, ...(version && { version: padded }) },
    })
    expect(read(reading.app).app).toEqual(reading.app)
  })
})
