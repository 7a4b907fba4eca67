import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'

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

    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ iframes: false })
      .analyze()
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([])
  }
}
