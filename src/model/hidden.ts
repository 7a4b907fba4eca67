import type { App, Module } from './app.ts'
import type { Condition } from './condition.ts'
import { describeConditions } from './describe.ts'
import { allHold, type Facts, isKnownCondition, simpleConditionsIn } from './evaluate.ts'
import { filePathIn, takesFile } from './file-viewer.ts'
import { FORGE } from './forge.ts'
import type { Product } from './product.ts'
import { contributionsTo, incompatibilityOf, isOwnPage, nounOf, type TargetKind } from './target.ts'

export interface HiddenReason {
  code: 'no-access' | 'incompatible' | 'other-page' | 'no-place' | 'unknown-condition' | 'condition'
  message: string
}

interface ModuleContext {
  app: App
  target: TargetKind
  /** The page's product, and the kind of its resource. */
  product: Product
  page: string
  /** Why the app does not fit that product. */
  mismatch?: string
  /** The location that the page names, if any. */
  location?: string
  facts: Facts
}

const ADMIN_LOCATIONS = ['settings', 'configure']
const SHELL_LOCATIONS = [...ADMIN_LOCATIONS, 'general']

/** The first reason why a page does not show a module, or undefined if it does. */
export function whyHidden(module: Module, context: ModuleContext): HiddenReason | undefined {
  const { app, product, page, facts } = context
  if (facts.right === 'none') {
    return { code: 'no-access', message: `The viewer may not see this ${nounOf(app, page)}.` }
  }
  const incompatibility = incompatibilityOf(app) ?? context.mismatch
  if (incompatibility) return { code: 'incompatible', message: incompatibility }
  if ((app.product ?? FORGE.key) !== product.key)
    return { code: 'other-page', message: 'It belongs in another product.' }

  const misplacement = (app.product ? whyElsewhere : whyElsewhereInForge)(module, context)
  return misplacement ?? unmetCondition(module.when ?? [], facts)
}

function whyElsewhere(module: Module, context: ModuleContext): HiddenReason | undefined {
  const { app, page, location } = context
  if (module.on !== page)
    return { code: 'other-page', message: `It belongs on each ${nounOf(app, module.on)}’s page.` }
  if (module.location === location) return undefined
  const place = module.location ? `at the location “${module.location}”` : 'at no location'
  return { code: 'no-place', message: `It belongs ${place}.` }
}

/** The forge gives some locations a meaning of their own, and has accounts and file viewers. */
function whyElsewhereInForge(module: Module, context: ModuleContext): HiddenReason | undefined {
  const { app, target, page, facts } = context
  const pageKind = pageKindOf(module, context)
  if (pageKind !== page) {
    return { code: 'other-page', message: `It belongs on a ${nounOf(app, pageKind)}’s page.` }
  }
  const appToCheck = isOwnPage(module) ? app : { ...app, modules: [module] }
  if (!contributionsTo(target, appToCheck).modules.includes(module)) {
    return { code: 'other-page', message: `Enabling the app on a ${target} does not bring it.` }
  }
  const misplacement = whyMisplaced(module, context)
  if (misplacement) return { code: 'no-place', message: misplacement }
  if (ADMIN_LOCATIONS.includes(module.location ?? '') && facts.right !== 'admin') {
    return { code: 'no-access', message: 'It is shown only to admins.' }
  }
  return undefined
}

/** Returns a message if the shell cannot show a module at the location that it names. */
export function missingPlaceOf({ type, location }: Module): string | undefined {
  if (!location || (type === 'tab' && SHELL_LOCATIONS.includes(location))) return undefined
  return `This site has no location “${location}”.`
}

/**
 * Returns the kind of page that shows a module. Of the app's own pages, `configure` is in the settings
 * of the target that has the app, and `general` is on both kinds, as any module may open it.
 */
function pageKindOf(module: Module, { target, page }: ModuleContext): string {
  if (!isOwnPage(module)) return module.on
  if (module.location === 'general') return page
  return target === 'repo' ? 'repo' : 'profile'
}

function whyMisplaced(module: Module, { location, facts }: ModuleContext): string | undefined {
  if (module.type === 'file-viewer') {
    const path = filePathIn(facts.context)
    if (!path || !takesFile(module, path))
      return 'A file viewer is shown only with a file that it takes.'
  }
  if (!location) return missingPlaceOf(module)
  const isThere = module.location === location || module.location === 'general'
  return isThere ? undefined : `It does not belong at the location “${location}”.`
}

function unmetCondition(conditions: Condition[], facts: Facts): HiddenReason | undefined {
  const unknown = simpleConditionsIn(conditions).find(
    ({ condition }) => !isKnownCondition(condition),
  )
  if (unknown) {
    return {
      code: 'unknown-condition',
      message: `The condition “${unknown.condition}” is unknown.`,
    }
  }
  const unmet = conditions.find((condition) => !allHold([condition], facts))
  return (
    unmet && { code: 'condition', message: `It is shown only if ${describeConditions([unmet])}.` }
  )
}
