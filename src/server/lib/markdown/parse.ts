import { LRUCache } from 'lru-cache'
import type { MarkdownNode } from '../../../api/contract/markdown.ts'
import { withTimeLimit } from '../time-limit.ts'

const DEADLINE_MS = 1000

/** A busy machine may be why the time ran out, so a failure is not kept for long. */
const FAILURE_TTL_MS = 60_000

const parsed = new LRUCache<string, MarkdownNode[]>({
  maxSize: 24_000_000,
  // A short text can make a large tree, by using a long reference many times.
  sizeCalculation: (nodes, text) => text.length + JSON.stringify(nodes).length,
})

/** Parses on the server, so that pages need no parser. A text that passes a limit is left plain. */
export async function parseMarkdown(text: string): Promise<MarkdownNode[]> {
  // Loaded here, so that neither the server's start nor the time limit pays for it.
  const { runPipeline } = await import('./pipeline.ts')
  let nodes = parsed.get(text)
  if (nodes) return nodes
  try {
    nodes = withTimeLimit(DEADLINE_MS, () => runPipeline(text))
    parsed.set(text, nodes)
  } catch {
    nodes = [{ tag: 'pre', unparsed: true, children: [text] }]
    parsed.set(text, nodes, { ttl: FAILURE_TTL_MS })
  }
  return nodes
}
