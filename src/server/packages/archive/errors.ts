import { OrielError } from '../../../model/error.ts'

export const quoted = (path: string) => JSON.stringify(path.slice(0, 200))

export const badArchive = (problem: string, remedy = '') =>
  new OrielError('invalid-archive', `The archive ${problem}. ${remedy}`.trim())

export const truncated = () => badArchive('is truncated')

export const linkLeaves = (path: string) =>
  badArchive(`has a link that leaves its folder, ${quoted(path)}`)

export const linkCycle = (path: string) =>
  badArchive(`has a link that leads in a circle, ${quoted(path)}`, 'Remove it.')

export const lacksSubmodule = (path: string) =>
  new OrielError(
    'invalid-archive',
    `${quoted(path)} is a git submodule, and Oriel does not fetch those. Commit its files, or install from an archive that has them.`,
  )

export const lacksLfsFile = (path: string) =>
  new OrielError(
    'invalid-archive',
    `${quoted(path)} is only a Git LFS pointer, and Oriel does not fetch from LFS. Commit the file itself, or install from an archive that has it.`,
  )
