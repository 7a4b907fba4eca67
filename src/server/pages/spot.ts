import { z } from 'zod'
import { OrielError } from '../../model/error.ts'
import type { PageLocation } from '../../model/page.ts'
import type { Repo } from '../forge/forge.ts'

const Described = z.record(z.string(), z.unknown())

/** What only the page can know. Who views which repository is never its word to give. */
const PageContext = z
  .strictObject({
    pullrequest: Described,
    branch: Described,
    commit: Described,
    directory: Described,
    issue: Described,
    snippet: Described,
    file: z.looseObject({ path: z.string() }),
  })
  .partial()
type PageContext = z.infer<typeof PageContext>

export function readContext({ context }: PageLocation): PageContext {
  try {
    return PageContext.parse(JSON.parse(context || '{}'))
  } catch {
    const roots = Object.keys(PageContext.shape).join(', ')
    throw new OrielError(
      'invalid-argument',
      `The context must be a JSON object that holds only these objects: ${roots}. A file needs a "path".`,
    )
  }
}

/** A file that is named by its path alone is the one on the default branch. */
export async function describeFile({ file }: PageContext, repo: Repo | undefined) {
  if (!file) return undefined
  const head = await repo?.contents.head()
  return {
    type: 'commit_file',
    name: file.path.split('/').at(-1),
    commit: head ? { type: 'commit', hash: head.commit } : undefined,
    ...file,
  }
}
