const PLAIN_NAME = /^[A-Za-z_][\w.-]*$/
/** XML 1.0 cannot hold these, even as references. */
const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

/** Writes JSON as XML: a member is an element, and so is each `<item>` of an array. */
export function toXml(root: string, value: unknown): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element(root, value)}`
}

function element(name: string, value: unknown): string {
  return PLAIN_NAME.test(name)
    ? `<${name}>${content(value)}</${name}>`
    : `<entry key="${escapeText(name)}">${content(value)}</entry>`
}

function content(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => element('item', item)).join('')
  if (typeof value !== 'object') return escapeText(String(value))
  return Object.entries(value ?? {})
    .map(([name, member]) => element(name, member))
    .join('')
}

function escapeText(text: string): string {
  return text
    .replace(FORBIDDEN, '\uFFFD')
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
}
