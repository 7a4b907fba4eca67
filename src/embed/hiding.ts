/** Returns a function that hides whatever a selector matches in the page, or nothing if given null. */
export function createHiding(): (selector: string | null) => void {
  const sheet = new CSSStyleSheet()
  let hidden: string | null = null
  return (selector) => {
    if (selector === hidden) return
    hidden = selector
    const others = document.adoptedStyleSheets.filter((other) => other !== sheet)
    // In a layer, an important rule wins over all of the page's own.
    sheet.replaceSync(`@layer{${selector}{display:none!important}}`)
    document.adoptedStyleSheets = selector ? [...others, sheet] : others
  }
}
