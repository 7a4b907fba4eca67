import { z } from 'zod'
import { OrielError } from '../../../model/error.ts'
import type { PageLocation } from '../../../model/page.ts'
import type { Repo } from '../../core/forge.ts'

const AnyObject = z.record(z.string(), z.unknown())

/**
 * Context that only the browser knows, such as the open pull request. It is not trusted, so it may
 * not name the viewer or the repository.
 */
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

/** Fills in the fields that the browser left out, assuming the file is on the default branch. */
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
