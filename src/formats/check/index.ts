import { App } from '../../model/app.ts'
import type { Draft } from '../draft.ts'
import type { ReadOptions } from '../options.ts'
import { checkConditions } from './conditions.ts'
import { checkDefinitions } from './definitions.ts'
import { checkHostVersion, checkTemplateVariables, checkUniqueKeys } from './fields.ts'
import { checkFileViewers } from './file-viewers.ts'
import { checkPackage } from './package.ts'
import { checkAgainstProduct } from './product.ts'
import { checkRemotes } from './remotes.ts'
import { checkSettings } from './settings.ts'
import { checkShape } from './shape.ts'
import { checkUrls } from './urls.ts'

/** Applies the rules that hold for every format. All of them run, so every fault is reported. */
export function checkDraft(draft: Draft, options: ReadOptions): App | undefined {
  checkTemplateVariables(draft)
  checkUniqueKeys(draft)
  checkHostVersion(draft)
  checkUrls(draft, options)
  checkConditions(draft)
  checkFileViewers(draft)
  checkDefinitions(draft)
  checkPackage(draft)
  checkSettings(draft)
  checkRemotes(draft, options)
  checkAgainstProduct(draft, options)
  return checkShape(draft, App)
}
