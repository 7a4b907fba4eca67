import { z } from 'zod'
import { OrielError } from '../../../model/error.ts'
import type { PageLocation } from '../../../model/page.ts'
import type { Repo } from '../../core/forge.ts'

const AnyObject = z.record(z.string(), z.unknown())

/** What only the page can know. Who views which repository is never its word to give. */
const ClientContext = z
  .strictObject({
    pullrequest: AnyObject,
    branch: AnyObject,
    commit: AnyObject,
    directory: AnyObject,
    issue: AnyObject,
    snippet: AnyObject,
    file: z.looseObject({ path: z.string() }),
  })
  .partial()
type ClientContext = z.infer<typeof ClientContext>

export function parseClientContext({ context }: PageLocation): ClientContext {
  try {
    return ClientContext.parse(JSON.parse(context || '{}'))
  } catch {
    const roots = Object.keys(ClientContext.shape).join(', ')
    throw new OrielError(
      'invalid-argument',
      `The context must be a JSON object that holds only these objects: ${roots}. A file needs a "path".`,
    )
  }
}

/** A file that is named by its path alone is the one on the default branch. */
export async function describeFile({ file }: ClientContext, repo: Repo | undefined) {
  if (!file) return undefined
  const head = await repo?.contents.head()
  return {
    type: 'commit_file',
    name: file.path.split('/').at(-1),
    commit: head ? { type: 'commit', hash: head.commit } : undefined,
    ...file,
  }
}
