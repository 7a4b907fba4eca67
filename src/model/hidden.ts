import type { App, Module } from './app.ts'
import type { Condition } from './condition.ts'
import { describeConditions } from './describe.ts'
import { allHold, type Facts, isKnownCondition, simpleConditionsIn } from './evaluate.ts'
import { contributionsTo, incompatibilityOf, type Resource, type TargetKind } from './target.ts'

export interface Hidden {
  code: 'no-access' | 'incompatible' | 'other-page' | 'no-place' | 'unknown-condition' | 'condition'
  message: string
}

interface Setting {
  app: App
  target: TargetKind
  page: Resource['kind']
  facts: Facts
}

export const PAGE_NOUNS = { repo: 'repository', profile: 'profile' }

/** The first reason why a page does not show a module, or undefined if it does. */
export function whyHidden(module: Module, setting: Setting): Hidden | undefined {
  const { app, target, page, facts } = setting
  if (facts.right === 'none') {
    return { code: 'no-access', message: `The viewer may not see this ${PAGE_NOUNS[page]}.` }
  }
  const incompatibility = incompatibilityOf(app)
  if (incompatibility) return { code: 'incompatible', message: incompatibility }

  if (module.on !== page) {
    return { code: 'other-page', message: `It belongs on a ${PAGE_NOUNS[module.on]}’s page.` }
  }
  if (contributionsTo(target, { ...app, modules: [module] }).modules.length === 0) {
    return { code: 'other-page', message: `Enabling the app on a ${target} does not bring it.` }
  }
  const missingPlace = missingPlaceOf(module)
  if (missingPlace) return { code: 'no-place', message: missingPlace }
  return unmetCondition(module.when ?? [], facts)
}

/** Says so if the shell has nowhere to draw a module. */
export function missingPlaceOf({ type, location }: Module): string | undefined {
  if (location) return `This site has no location “${location}”.`
  if (type === 'tab' || type === 'panel') return undefined
  return `This site has no place for a ${type.replace('-', ' ')}.`
}

function unmetCondition(conditions: Condition[], facts: Facts): Hidden | undefined {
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
