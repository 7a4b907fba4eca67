import { rm } from 'node:fs/promises'
import type { Command } from 'commander'
import { messageOf } from '../../model/error.ts'
import { forgetGitea } from '../../server/compat/gitea/forge/unlink.ts'
import { readSavedLink } from '../../server/compat/gitea/link.ts'
import { checkBinding } from '../../server/store/data-folder/binding.ts'
import { giteaFileIn } from '../../server/store/data-folder/layout.ts'
import { sqliteFileIn } from '../../server/store/setup/open.ts'
import { isThere } from '../paths.ts'
import { databaseUrl, type StoreFlags, withStore } from '../store-options.ts'
import { signInAsAdmin, withOutbound } from './admin.ts'
import { notLinked } from './check.ts'
import { removeLines } from './footer.ts'
import { deleteClient } from './oauth-client.ts'
import { deleteReadToken } from './read-token.ts'
import { deleteWebhooks } from './system-webhook.ts'

interface RemoveFlags extends StoreFlags {
  custom?: string
  force?: boolean
}

/** The link's file goes last, so that a removal which fails can be run again. */
export async function remove(command: Command): Promise<void> {
  const flags = command.opts<RemoveFlags>()
  const link = await readSavedLink(flags.data)
  if (!link) throw notLinked(flags.data)
  const { custom = link.custom } = flags
  const database = databaseUrl(flags, command)
  await checkBinding(flags.data, database ?? sqliteFileIn(flags.data))

  async function attempt(what: string, work: () => Promise<void>): Promise<void> {
    await work().catch((error) => {
      if (!flags.force)
        throw new Error(`${messageOf(error)} To unlink without removing ${what}, add --force.`)
      console.error(`Remove ${what} yourself. ${messageOf(error)}`)
    })
  }

  await attempt('the webhook, the OAuth client and the token in Gitea', () =>
    withOutbound(async (outbound) => {
      const admin = await signInAsAdmin(outbound, link.url)
      await deleteWebhooks(admin, link.publicUrl)
      await deleteClient(admin, link)
      await deleteReadToken(admin, link)
    }),
  )
  await attempt('Oriel’s lines in footer.tmpl', async () => {
    if (!(await isThere(custom))) throw new Error(`There is no folder ${custom}. Give --custom.`)
    await removeLines(custom)
  })
  // A server that was never started has no database.
  if (database || (await isThere(sqliteFileIn(flags.data)))) await withStore(command, forgetGitea)
  await rm(giteaFileIn(flags.data))
  console.log(`Oriel is no longer linked to ${link.url}. Restart Gitea and Oriel.`)
}
