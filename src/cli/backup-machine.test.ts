import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../test-support/folders.ts'
import { OLD_DATA, unpackOldData } from '../../test-support/old-data.ts'
import { ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { runOriel } from '../../test-support/serving.ts'
import { openStore, sqliteFileIn } from '../server/store/setup/open.ts'

const SERVICE_USER = '54321'
const isRoot = process.getuid() === 0

const oriel = (...args) => runOriel(onTestFinished, ...args)
const scratch = () => scratchFolder(onTestFinished)
const released = () => unpackOldData(onTestFinished, OLD_DATA['009'])
const works = ([program, ...args]) => spawnSync(program, [...args, 'true']).status === 0

function orielUnder([program, ...options], ...args) {
  const { status, stderr } = spawnSync(program, [...options, process.execPath, ORIEL_BIN, ...args])
  return [status, `${stderr}`]
}

test('root backs up and restores a service user’s folder', async ({ skip }) => {
  skip(!isRoot, 'Only root can act for another user')
  const [dataDir, backup, home] = [released(), scratch(), scratch()]
  // As after a server's run, SQLite then makes two more files for any reader.
  await (await openStore(sqliteFileIn(dataDir))).destroy()
  execFileSync('chown', ['-R', `${SERVICE_USER}:${SERVICE_USER}`, dataDir, home])

  const success = { status: 0, output: expect.stringContaining('2 repositories, 2 packages') }
  expect(await oriel('backup', backup, '--data', dataDir)).toEqual(success)
  expect(await oriel('restore', backup, '--data', join(home, 'new/data'))).toEqual(success)
  expect(`${execFileSync('find', [dataDir, home, '!', '-user', SERVICE_USER])}`).toBe('')
})

test.for(['repos/admin', 'repos/admin/ci.git/config', 'oriel.db'])(
  'a backup that may not read %s says so',
  (path, { skip }) => {
    const unprivileged = isRoot ? ['setpriv', '--bounding-set=-all'] : ['env']
    skip(!works(unprivileged), 'setpriv cannot take away root’s right to read everything')
    const [dataDir, backup] = [released(), scratch()]
    chmodSync(join(dataDir, path), 0)
    const [status, output] = orielUnder(unprivileged, 'backup', backup, '--data', dataDir)
    chmodSync(join(dataDir, path), 0o700)
    expect([status, output]).toEqual([1, expect.stringContaining('Run this as root')])
    expect(output).toContain(path.replace('/config', ''))
    expect(readdirSync(backup)).toEqual([])
  },
)

test('a full disk is named as the cause', ({ skip }) => {
  const [dataDir, disk] = [released(), scratch()]
  const mount = 'mount -t tmpfs -o size=64k none "$0" && exec "$@"'
  const onSmallDisk = ['unshare', '--map-root-user', '--mount', 'sh', '-c', mount, disk]
  skip(!works(onSmallDisk), 'unshare cannot mount a small disk here')
  expect(orielUnder(onSmallDisk, 'backup', disk, '--data', dataDir)).toEqual([
    1,
    expect.stringContaining(`There is no room for ${disk}`),
  ])
})

test('what a killed backup leaves is not taken for one', async () => {
  const [dataDir, backup, programs] = [released(), scratch(), scratch()]
  // The backup first runs git once it has copied the database and the packages.
  writeFileSync(join(programs, 'git'), '#!/bin/sh\nkill -KILL $PPID\n', { mode: 0o755 })
  const args = [ORIEL_BIN, 'backup', backup, '--data', dataDir]
  await startProgram(onTestFinished, args, { env: { PATH: programs } }).exited

  expect(readdirSync(backup)).toEqual(['unfinished.tmp'])
  for (const folder of [backup, join(backup, 'unfinished.tmp')])
    expect((await oriel('restore', folder, '--data', scratch())).output).toContain('not a backup')
  expect((await oriel('backup', backup, '--data', dataDir)).output).toContain('was interrupted')
})

test('a database behind a dangling link is named', async () => {
  const dataDir = scratch()
  symlinkSync('/no/such/disk/oriel.db', sqliteFileIn(dataDir))
  expect(await oriel('backup', scratch(), '--data', dataDir)).toEqual({
    status: 1,
    output: expect.stringContaining('/no/such/disk/oriel.db, which is missing'),
  })
})
