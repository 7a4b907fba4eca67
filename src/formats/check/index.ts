import type { App } from '../../model/app.ts'
import type { Draft } from '../draft.ts'
import type { ReadOptions } from '../options.ts'
import { checkConditions } from './conditions.ts'
import { checkDefinitions } from './definitions.ts'
import { checkBlanks, checkHostVersion, checkUniqueKeys } from './identity.ts'
import { checkPackage } from './package.ts'
import { checkShape } from './shape.ts'
import { checkUrls } from './urls.ts'

/** Applies the rules that hold for every format. All of them run, so that all faults are told. */
export function checkDraft(draft: Draft, options: ReadOptions): App | undefined {
  checkBlanks(draft)
  checkUniqueKeys(draft)
  checkHostVersion(draft)
  checkUrls(draft, options)
  checkConditions(draft)
  checkDefinitions(draft)
  checkPackage(draft)
  return checkShape(draft)
}
