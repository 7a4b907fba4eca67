import { adviceFor, GiteaFault } from '../../server/compat/gitea/api/request.ts'
import { log } from '../../server/lib/log.ts'

/** A server logs why Gitea failed, and tells visitors less. A command says why in its own error. */
export async function tellingGiteaFaults<Result>(work: () => Promise<Result>): Promise<Result> {
  const { level } = log
  log.level = 'error'
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof GiteaFault)) throw error
    throw new Error(`Gitea is not answering as it should. ${adviceFor(error)}`)
  } finally {
    log.level = level
  }
}
