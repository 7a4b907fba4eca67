import { OrielError } from '../../../model/error.ts'
import { MAX_PACKED_BYTES } from '../../../model/limits.ts'
import { MINUTE } from '../../lib/time.ts'

export const MB = 1024 * 1024
export const MAX_UNPACKED_BYTES = 250 * MB
export const MAX_FILES = 20_000
/** Headers and padding come on top of the files' own bytes. */
export const MAX_TAR_BYTES = MAX_UNPACKED_BYTES + 2 * MAX_FILES * 2048
export const FETCH_DEADLINE_MS = 2 * MINUTE

const overLimit = (limit: string) =>
  new OrielError('too-large', `The package is over the limit of ${limit}.`)

export const tooLargePacked = () => overLimit(`${MAX_PACKED_BYTES / MB} MB packed`)
export const tooLargeUnpacked = () => overLimit(`${MAX_UNPACKED_BYTES / MB} MB unpacked`)
export const tooMany = (what: 'files' | 'folders') =>
  overLimit(`${MAX_FILES.toLocaleString('en')} ${what}`)
