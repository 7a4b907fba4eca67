/** Starts every id in a Markdown document, as on GitHub, so that none can be one of the page's own. */
export const ID_PREFIX = 'user-content-'

export const ALERTS = ['note', 'tip', 'important', 'warning', 'caution'] as const
export type Alert = (typeof ALERTS)[number]

/** Whether GitHub takes a file of this name for Markdown. */
export function isMarkdownPath(path: string): boolean {
  return /\.(md|mkdn?|mdwn|mk?down|markdown|mdx|litcoffee)$/i.test(path)
}
