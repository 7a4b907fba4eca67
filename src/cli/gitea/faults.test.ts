import { expect, onTestFinished, test } from 'vitest'
import { orielFor } from '../../../test-support/linked-gitea.ts'
import { freePort } from '../../../test-support/process.ts'
import { writeLink } from '../../server/compat/gitea/link.ts'

test('with a linked Gitea down, token and prune say so in one line', async () => {
  const oriel = await orielFor(onTestFinished, { token: () => 'unused' })
  await (await oriel.start()).close()
  const url = `http://127.0.0.1:${await freePort()}`
  await writeLink(oriel.dataDir, {
    ...{ url, publicUrl: oriel.url, custom: '', admin: 'root', clientId: 'id', webhookId: 1 },
    ...{ token: 'token', clientSecret: 'secret', webhookSecret: 'secret' },
  })

  const results = await Promise.all([oriel.run(['token', 'ada']), oriel.run(['prune'])])
  const line =
    /^oriel: Gitea is not answering .*127\.0\.0\.1.*"oriel gitea check" may say more\.\n$/
  for (const result of results)
    expect(result).toEqual({ status: 1, output: expect.stringMatching(line) })
})
