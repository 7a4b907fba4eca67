/** The text of a block of code. `language` is a name as Markdown's fences give it, such as `js`. */
export function Code({ text }: { text: string; language?: string }) {
  return <code>{text}</code>
}
