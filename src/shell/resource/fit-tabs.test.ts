import { expect, test } from 'vitest'
import { fitTabs } from './fit-tabs.ts'

const fit = (available, current) =>
  [...fitTabs([100, 100, 100, 100], available, 50, current)].sort()

test('needs no room for a menu when all fit', () => expect(fit(400, 0)).toEqual([0, 1, 2, 3]))
test('leaves room for the menu otherwise', () => expect(fit(340, 0)).toEqual([0, 1]))
test('keeps the current tab in the bar', () => expect(fit(340, 3)).toEqual([0, 3]))
