import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Context } from 'hono'
import { z } from 'zod'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env, parseInput } from '../../core/router.ts'
import { UNTRUSTED_CONTENT_HEADERS } from '../../lib/http/headers.ts'
import type { Installer } from '../../packages/install/installer.ts'
import { uninstall } from '../../packages/install/versions.ts'
import { type PackageStore, packageFilesFolder } from '../../packages/records/package-store.ts'
import { getUserPackage, listUserPackages } from '../../packages/records/user-packages.ts'
import { sendFile } from '../../packages/site/serve.ts'
import { fileAt } from '../../packages/urls/routing.ts'
import { ownerFor } from './callers.ts'
import { followJob } from './follow-job.ts'
import { sendDocument } from './json-api.ts'
import { appDocumentId, toAppDocument } from './manifest.ts'

const ListQuery = z.object({
  limit: z.coerce.number().int().min(1).default(100),
  start_key: z.string().default(''),
})
const InstallQuery = z.object({
  Source: z.string().optional(),
  PermissionsAcked: z.stringbool().default(true),
})

/** Cozy's `/apps/` API, for the packages of the signed-in user or of the calling app's owner. */
export function appRoutes(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  packageStore: PackageStore,
  installer: Installer,
) {
  const { store, settings } = deps

  async function getPackage(c: Context<Env>) {
    const slug = c.req.param('slug') ?? ''
    const actor = await ownerFor(store, c, slug)
    return { actor, pkg: await getUserPackage(store, actor.id, slug) }
  }

  async function begin(c: Context<Env>, action: keyof Installer) {
    const slug = c.req.param('slug') ?? ''
    const actor = await ownerFor(store, c, slug)
    const { Source, PermissionsAcked } = parseInput(InstallQuery, c.req.query())
    // With a free choice of source, an app could gain another app's rights by replacing its code.
    const isApp = c.var.app !== undefined
    const existing =
      isApp && action === 'update' ? await getUserPackage(store, actor.id, slug) : undefined
    const isOwnRelease = (source?: string) =>
      !source || `${source}/`.startsWith(`registry://${slug}/`)
    if (isApp && ![Source, existing?.source].every(isOwnRelease)) {
      const message = `An app may install this only from registry://${slug}.`
      throw new OrielError('permission-denied', message)
    }
    const isAccepted = PermissionsAcked && !isApp
    const job = await installer[action]({ actor, slug, source: Source || undefined, isAccepted })
    return followJob(deps, c, job, async () => {
      if (action === 'install') await uninstall(deps, packageStore, actor, job.pkg)
    })
  }

  async function list(c: Context<Env>) {
    const { id } = await ownerFor(store, c)
    const { limit, start_key } = parseInput(ListQuery, c.req.query())
    const all = await listUserPackages(store, id)
    const rest = all.filter(({ slug }) => appDocumentId(slug) >= start_key)
    const data = rest.slice(0, limit).map((pkg) => toAppDocument(settings, pkg))
    const next = rest[limit] && { limit: `${limit}`, start_key: appDocumentId(rest[limit].slug) }
    const links = next ? { next: `${settings.origin}/apps/?${new URLSearchParams(next)}` } : {}
    return sendDocument(c, { data, links, meta: { count: data.length } })
  }

  return createRouter()
    .on('GET', ['/apps', '/apps/'], list)
    .post('/apps/:slug', (c) => begin(c, 'install'))
    .put('/apps/:slug', (c) => begin(c, 'update'))
    .get('/apps/:slug', async (c) =>
      sendDocument(c, { data: toAppDocument(settings, (await getPackage(c)).pkg) }),
    )
    .delete('/apps/:slug', async (c) => {
      const { actor, pkg } = await getPackage(c)
      await uninstall(deps, packageStore, actor, pkg)
      return c.body(null, 204)
    })
    .get('/apps/:slug/icon', async (c) => {
      const { app, runningId, slug } = (await getPackage(c)).pkg
      const icon = fileAt(app?.icon)
      const file = icon && runningId && join(packageFilesFolder(settings, runningId), icon)
      if (!file || !(await stat(file).catch(() => undefined))?.isFile())
        throw new OrielError('not-found', `"${slug}" has no icon.`)
      for (const [name, value] of Object.entries(UNTRUSTED_CONTENT_HEADERS)) c.header(name, value)
      const response = await sendFile(c, file)
      // The host's pages trust scripts and styles from this origin, so only images keep their type.
      if (!response.headers.get('content-type')?.startsWith('image/'))
        response.headers.set('content-type', 'application/octet-stream')
      return response
    })
}
