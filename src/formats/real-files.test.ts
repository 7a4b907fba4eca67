import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { read, verdicts } from '../../test-support/descriptors.ts'

const FOLDER = new URL('../../../shared/descriptors/', import.meta.url)
const load = (file) => readFileSync(new URL(file, FOLDER))
const index = existsSync(FOLDER) ? JSON.parse(load('index.json').toString()) : []

describe('descriptors from public repositories (skipped without ../shared/descriptors/)', () => {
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
