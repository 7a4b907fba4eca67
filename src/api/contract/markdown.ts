import { z } from '@hono/zod-openapi'
import { ALERTS } from '../../model/markdown.ts'

export const TAGS = [
  ...(['h2', 'h3', 'h4', 'h5', 'h6', 'p', 'blockquote', 'pre', 'hr'] as const),
  ...(['div', 'section', 'details', 'summary', 'figure', 'figcaption'] as const),
  ...(['ul', 'ol', 'li', 'input', 'dl', 'dt', 'dd'] as const),
  ...(['br', 'strong', 'em', 'del', 'code', 'a', 'img', 'picture', 'source', 'span'] as const),
  ...(['b', 'i', 's', 'strike', 'ins', 'sub', 'sup', 'q'] as const),
  ...(['kbd', 'samp', 'tt', 'var', 'ruby', 'rt', 'rp'] as const),
  ...(['table', 'caption', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td'] as const),
]

const Fields = z
  .object({
    url: z.string().describe('As written. Whoever renders it has to resolve and check it.'),
    id: z.string().describe('Starts with `user-content-`, which a link to it leaves out.'),
    title: z.string(),
    label: z.string().describe('A link’s name for screen readers.'),
    lang: z.string(),
    dir: z.string(),
    align: z.string(),
    valign: z.string(),
    width: z.string(),
    height: z.string(),
    start: z.int(),
    colSpan: z.int(),
    rowSpan: z.int(),
    open: z.boolean(),
    checked: z.boolean().describe('On `input`, which is the box of a task.'),
    media: z.string(),
    srcset: z.array(z.object({ url: z.string(), descriptor: z.string().optional() })),
    language: z.string().describe('On `pre`: the language of the code.'),
    unparsed: z.boolean().describe('On `pre`: it is the whole text, which passed a limit.'),
    alert: z.enum(ALERTS).describe('On `blockquote`.'),
    footnotes: z.boolean().describe('On `section`: it lists the footnotes.'),
  })
  .partial()

export interface MarkdownElement extends z.infer<typeof Fields> {
  tag: (typeof TAGS)[number]
  children: MarkdownNode[]
}
export type MarkdownNode = string | MarkdownElement

/** Parsed Markdown. It is a tree and never an HTML string, so only these tags and fields get through. */
export const MarkdownNode: z.ZodType<MarkdownNode> = z
  .union([
    z.string(),
    z.object({ tag: z.enum(TAGS), ...Fields.shape, children: z.array(z.lazy(() => MarkdownNode)) }),
  ])
  .meta({ id: 'MarkdownNode' })
