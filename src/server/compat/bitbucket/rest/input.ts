import type { Context } from 'hono'
import { OrielError } from '../../../../model/error.ts'
import { checkSize } from '../../../apps/webhooks/routes.ts'
import type { Env } from '../../../core/router.ts'

/** The body, as JSON under any content type. */
export async function readJson(c: Context): Promise<unknown> {
  const text = await c.req.text()
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    throw new OrielError('invalid-argument', 'The body must be JSON.')
  }
  checkSize(value)
  return value
}

/** The installation that is calling. Any caller but an installed Connect app is refused. */
export function installationOf({ var: { app, viewer } }: Context<Env>) {
  if (!app?.installation) {
    const code = app || viewer ? 'forbidden' : 'unauthenticated'
    throw new OrielError(code, 'Only a Connect app can do this, with its JWT.')
  }
  const { id } = app.installation
  if (!id)
    throw new OrielError('conflict', 'The install has not finished. Answer "installed" first.')
  return { ...app.installation, id, caller: app }
}
