import { z } from '@hono/zod-openapi'

const TAGS = [
  'h2',
  'h3',
  'h4',
  'h5',
  'h6',
  'p',
  'blockquote',
  'pre',
  'hr',
  'br',
  'ul',
  'ol',
  'li',
  'strong',
  'em',
  'del',
  'code',
  'a',
  'img',
  'table',
  'thead',
  'tbody',
  'tr',
  'th',
  'td',
] as const

export interface MarkdownElement {
  tag: (typeof TAGS)[number]
  /** A link's or image's address as written. Whoever renders it has to resolve and check it. */
  url?: string
  start?: number
  align?: string
  children: MarkdownNode[]
}
export type MarkdownNode = string | MarkdownElement

/** Parsed Markdown. It is a tree and never an HTML string, so raw HTML cannot get through. */
export const MarkdownNode: z.ZodType<MarkdownNode> = z
  .union([
    z.string(),
    z.object({
      tag: z.enum(TAGS),
      url: z.string().optional(),
      start: z.int().optional(),
      align: z.string().optional(),
      children: z.array(z.lazy(() => MarkdownNode)),
    }),
  ])
  .meta({ id: 'MarkdownNode' })
