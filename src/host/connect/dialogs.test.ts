import { afterEach, expect, test, vi } from 'vitest'
import { dialogSize } from './dialogs.ts'

afterEach(() => vi.unstubAllGlobals())

test.each([
  [{}, 2000, [600, 360]],
  [{ size: 'small' }, 2000, [400, 240]],
  [{ size: 'unknown' }, 2000, [600, 360]],
  [{ size: 'large', width: '500px' }, 2000, [500, 480]],
  [{ width: '80%', height: -5 }, 2000, [600, 360]],
  [{ width: 1, height: 1 }, 2000, [280, 24]],
  [{ width: 5000, height: '5000' }, 2000, [1200, 1200]],
  [{ size: 'fullscreen' }, 720, [1200, 500]],
  [{}, 200, [600, 120]],
])('%j in a window %i pixels tall is %j', (options, innerHeight, [width, height]) => {
  vi.stubGlobal('innerHeight', innerHeight)
  expect(dialogSize(options)).toEqual({ width, height })
})
