import { z } from 'zod'
import { OrielError } from '../../../model/error.ts'
import { hashSecret } from '../../core/credentials.ts'
import { createRouter } from '../../core/router.ts'
import { limitBody } from '../../lib/http/body-limit.ts'
import type { DeployDeps } from '../git/deps.ts'
import { catchUp } from './catch-up.ts'
import { progressOf } from './deployed-app.ts'
import { readHookSettings } from './hook/shared-files.ts'
import { REPORT_PATH } from './install-hooks.ts'

const Report = z.object({
  secret: z.string(),
  pusher: z.string().max(255).optional(),
  commits: z.array(z.string()),
})

/** The route at which a git hook reports a push. The hook prints the answer to the pusher. */
export function reportRoutes(deps: DeployDeps) {
  const { store, forge } = deps
  return createRouter().post(`${REPORT_PATH}/:owner/:repo`, limitBody(1024 * 1024), async (c) => {
    const report = Report.safeParse(await c.req.json().catch(() => undefined)).data
    const repo = await forge.findRepo(c.req.param('owner'), c.req.param('repo'))
    const hooks = repo && (await readHookSettings(repo.gitDir).catch(() => undefined))
    if (!report || !hooks || hashSecret(report.secret) !== hashSecret(hooks.secret))
      throw new OrielError('not-found', 'Only a repository’s own hooks may call this.')

    await catchUp(deps, repo, report.pusher)
    const progress = await progressOf(store, repo.id)
    return c.text(
      progress?.source && report.commits.includes(progress.source) ? progress.report : '',
    )
  })
}
