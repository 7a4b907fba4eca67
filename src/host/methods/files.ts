import * as v from 'valibot'
import { OrielError, throwUnavailable } from '../../model/error.ts'
import { MAX_PATH_LENGTH } from '../../model/limits.ts'
import { hasFiles, READ_PERMISSION } from '../../protocol/forge.ts'
import type { MethodTable } from '../frame/method.ts'
import { SERVER_COST } from './costs.ts'
import { object, text } from './schemas.ts'
import { inTurn } from './turns.ts'

const FILE_CALL: Omit<MethodTable['fileUrl'], 'handle'> = {
  args: [
    ['path', text(MAX_PATH_LENGTH)],
    ['options', v.optional(object({ revision: v.optional(text(255)) }))],
  ],
  permission: READ_PERMISSION,
  authorize({ frame }) {
    if (!hasFiles(frame.resource))
      throw new OrielError('unsupported', 'Only a repository’s pages have files to read.')
  },
  uses: 'fileUrl',
  cost: SERVER_COST,
  actsForViewer: true,
}

async function download(url: string, signal: AbortSignal): Promise<Blob> {
  const response = await fetch(url, { signal }).catch(throwUnavailable)
  // The address was good a moment ago, so a new call will either work or give the reason.
  if (!response.ok)
    throw new OrielError('unavailable', `The server answered with status ${response.status}.`)
  return response.blob().catch(throwUnavailable)
}

export const FILE_METHODS = {
  fileUrl: {
    ...FILE_CALL,
    handle: ({ frame, runtime }, path, options) => runtime.driver.fileUrl(frame, path, options),
  },
  readFile: {
    ...FILE_CALL,
    handle: (call, path, options) =>
      inTurn(call, 'readFile', async () =>
        download(await call.runtime.driver.fileUrl(call.frame, path, options), call.session.signal),
      ),
  },
} satisfies Partial<MethodTable>
