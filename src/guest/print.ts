export const isPrinting = () => matchMedia('print').matches

/**
 * For Print, the host makes a tab as tall as its page was on the screen. Print styles or lengths in
 * `vh` may make it taller still, which the host learns too late. So the page is scaled down to fit.
 * An app avoids that by undoing its heights in `vh` under `@media print`.
 */
export function fitToPaper(): void {
  const sheet = new CSSStyleSheet()
  function fit(): void {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet)
    if (!isPrinting()) return
    // The host puts the position back afterwards.
    scrollTo({ left: 0, top: 0, behavior: 'instant' })
    const scale = innerHeight / (document.scrollingElement?.scrollHeight ?? 0)
    if (scale >= 1) return
    sheet.replaceSync(`@media print{html{scale:${scale};transform-origin:0 0}}`)
    document.adoptedStyleSheets.push(sheet)
  }
  matchMedia('print').addEventListener('change', fit)
  addEventListener('resize', () => isPrinting() && fit())
}
