import { expect } from './fixtures.ts'

export const EDITOR = '<textarea aria-label="Draft"></textarea>'

/** Types into a guest whose page has `EDITOR`, and reports that as unsaved. */
export async function startDraft(guest) {
  await guest.getByRole('textbox').fill('Dear all')
  await guest.evaluate(() => host.setUnsavedChanges(true))
  return guest
}

export const expectDraft = (guest) => expect(guest.locator('textarea')).toHaveValue('Dear all')
export const expectEnded = (guest) => expect.poll(() => guest.isDetached()).toBe(true)

export const questionOn = (page) => page.getByRole('dialog', { name: /without saving\?/ })
export const answer = (page, name) =>
  questionOn(page).getByRole('button', { name, exact: true }).last().click()
export const noticeOn = (page, text) => page.locator('.oriel-toast', { hasText: text })
