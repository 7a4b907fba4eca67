import { access, constants, stat } from 'node:fs/promises'
import { isDeepStrictEqual } from 'node:util'
import {
  decryptLink,
  type GiteaLink,
  readSavedLink,
  type SavedLink,
  writeLink,
} from '../../server/compat/gitea/link.ts'
import type { Outbound } from '../../server/lib/outbound/client.ts'
import { shellQuote } from '../../server/lib/shell-quote.ts'
import { giteaFileIn, keyFileIn } from '../../server/store/data-folder/layout.ts'
import { giveTo, isThere, nearestExisting } from '../paths.ts'
import { type Admin, signInAsAdmin, withOutbound } from './admin.ts'
import { addLines, footerIn, readFooter, removeLines } from './footer.ts'
import { deleteClient, ensureClient } from './oauth-client.ts'
import { createReadToken, deleteReadToken, faultOfToken } from './read-token.ts'
import { faultOfUrl } from './root-url.ts'
import { deleteWebhooks, ensureWebhook } from './system-webhook.ts'

type Wanted = Pick<GiteaLink, 'url' | 'publicUrl' | 'custom'>

/** Makes each part of the link that is missing or wrong, and leaves the others as they are. */
export async function setUp(wanted: Wanted, dataDir: string, keys: string[]): Promise<void> {
  const { url, publicUrl, custom } = wanted
  if (new URL(url).origin === publicUrl)
    throw new Error(
      '--public-url is Oriel’s own address, and needs another host or port than Gitea.',
    )
  // A folder that would fail is found before anything in Gitea has changed.
  await readFooter(custom)
  for (const file of [footerIn(custom), giteaFileIn(dataDir)]) await requireWritable(file)
  const saved = await readSavedLink(dataDir)
  // Secrets are never sent to another address than the one that they came from.
  const earlier = saved?.url === url ? await decryptLink(saved, dataDir, keys) : undefined

  const link = await withOutbound(async (outbound) => {
    const fault = await faultOfUrl(outbound, url)
    if (fault) throw new Error(fault)
    const admin = await signInAsAdmin(outbound, url)
    const webhook = await ensureWebhook(admin, publicUrl, earlier)
    const link: GiteaLink = {
      ...wanted,
      ...webhook,
      admin: admin.name,
      token: await ensureToken(outbound, admin, wanted, earlier),
      ...(await ensureClient(outbound, admin, wanted, {
        clientId: saved?.clientId,
        clientSecret: earlier?.clientSecret,
      })),
    }
    if (!isDeepStrictEqual(link, earlier)) await writeLink(dataDir, link, keys)
    // With --secret-key there may be no key file.
    const keyFiles = (await isThere(keyFileIn(dataDir))) ? [keyFileIn(dataDir)] : []
    await giveTo(await stat(dataDir), [giteaFileIn(dataDir), ...keyFiles])
    if (saved) await removeReplaced(admin, saved, link)
    return link
  })
  const isFooterNew = await addLines(custom, link)

  const { hostname } = new URL(publicUrl)
  const steps = [
    link.webhookId !== saved?.webhookId &&
      `If ${hostname} is on a private network or on Gitea’s machine, add it to ALLOWED_HOST_LIST under [webhook] in Gitea’s app.ini.`,
    isFooterNew && `Restart Gitea, so that it reads ${footerIn(custom)}.`,
    !isDeepStrictEqual(link, earlier) &&
      `${saved ? 'Restart' : 'Start'} Oriel: oriel serve --data ${shellQuote(dataDir)} --public-url ${publicUrl}`,
  ].filter(Boolean)
  if (steps.length === 0) return console.log(`Oriel is linked to ${url}. Nothing had to change.`)
  steps.push(`Test the link: oriel gitea check --data ${shellQuote(dataDir)}`)
  console.log(`Oriel is linked to ${url}, and keeps a token of ${link.admin}’s that can only read.`)
  for (const [index, step] of steps.entries()) console.log(`${index + 1}. ${step}`)
}

async function requireWritable(file: string): Promise<void> {
  const { existing } = await nearestExisting(file)
  await access(existing, constants.W_OK).catch(() => {
    throw new Error(`This user may not write to ${existing}. Run the command as one who may.`)
  })
}

async function ensureToken(outbound: Outbound, admin: Admin, wanted: Wanted, earlier?: GiteaLink) {
  const given = process.env.GITEA_READ_TOKEN?.trim()
  if (given) {
    const fault = await faultOfToken(outbound, wanted.url, given)
    if (fault) throw new Error(`GITEA_READ_TOKEN cannot be used. ${fault}`)
    return given
  }
  const isSame = earlier?.publicUrl === wanted.publicUrl && earlier.admin === admin.name
  if (isSame && !(await faultOfToken(outbound, wanted.url, earlier.token))) return earlier.token
  return createReadToken(admin, wanted.publicUrl)
}

/** Removes what an earlier set-up made for another address, admin or folder. */
async function removeReplaced(admin: Admin, saved: SavedLink, link: GiteaLink): Promise<void> {
  const hasMoved = saved.publicUrl !== link.publicUrl
  const hasNewOwner = saved.admin.toLowerCase() !== link.admin.toLowerCase()
  if (hasMoved) await deleteWebhooks(admin, saved.publicUrl)
  if (hasMoved || hasNewOwner) await deleteReadToken(admin, saved)
  if (hasNewOwner && saved.clientId !== link.clientId) await deleteClient(admin, saved)
  if (saved.custom !== link.custom) await removeLines(saved.custom)
}
