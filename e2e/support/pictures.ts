/** `npm run pictures` sets this, and runs only the tests that have the tag below. */
export const takesPictures = Boolean(process.env.ORIEL_PICTURES)
export const PICTURES = { tag: '@pictures' }

/** Saves a page or an element as one of the manual's pictures. In a test run, it does nothing. */
export async function takePicture(name, subject, options = {}) {
  if (!takesPictures) return
  const page = subject.page?.() ?? subject
  await page.mouse.move(0, 0)
  // Icons load, and panels grow to fit their text.
  await page.waitForTimeout(1000)
  // Round corners would let grey specks of the backdrop into a picture of a dialog alone.
  if (subject !== page)
    await subject.evaluate(({ style }) => style.setProperty('border-radius', '0'))
  await subject.screenshot({
    path: `docs/pictures/${name}.png`,
    animations: 'disabled',
    ...options,
  })
}
