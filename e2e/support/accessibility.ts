import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8')

/** What axe finds in a page or a frame, apart from the frames inside it. */
export async function seriousViolationsIn(page) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE)
  return page.evaluate(async () => {
    // Describing each node that passes would take longer than checking it.
    const { violations } = await axe.run({ iframes: false, resultTypes: ['violations'] })
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
  })
}

/** Checks the page as it stands: at desktop width in the light theme, and on a phone in the dark. */
export async function expectAccessible(page) {
  await expect(page.locator('h1')).toBeVisible()
  await expect(page.locator('[aria-busy]')).toHaveCount(0)
  for (const [colorScheme, width] of [
    ['dark', 360],
    ['light', 1280],
  ]) {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 720 })
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme)
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
      .toBeLessThanOrEqual(width)
    expect(await seriousViolationsIn(page)).toEqual([])
  }
}
