const START = '<!-- Generated: npm run references -->'

/** Replaces the generated part of a page. What stands above it is edited in the page itself. */
export function withGenerated(page: string, blocks: string[]): string {
  const start = page.indexOf(START)
  if (start < 0) throw new Error(`The page needs the line ${START}`)
  return `${[page.slice(0, start) + START, ...blocks.filter(Boolean)].join('\n\n')}\n`
}

export const code = (text: string) => `\`${text}\``

export const codes = (texts: readonly unknown[]) => texts.map(String).map(code).join(', ')

/** An item that has several lines keeps them under its own bullet. */
export const list = (items: string[]) =>
  items.map((item) => `- ${item.replaceAll('\n', '\n  ')}`).join('\n')

/** Help is plain text, for terminals and editors. What it quotes, and any flag, is code. */
export const fromHelp = (text: string) =>
  text.replace(/"([^"]+)"|(?<=^|\s)--[a-z-]+/g, (whole, quoted) => code(quoted ?? whole))

export const inParentheses = (notes: unknown[]) =>
  notes.some(Boolean) ? ` (${notes.filter(Boolean).join('; ')})` : ''
