import { isWithin } from '../../model/version.ts'
import type { Draft } from '../draft.ts'
import { quote } from '../report.ts'
import { findTemplateVariable, unfilledTemplate } from '../template.ts'

/** Reports unfilled template variables. One in the key is an error, as the key names the app. */
export function checkTemplateVariables(draft: Draft): void {
  for (const [path, text] of ['key', 'name', 'version'].flatMap((field) => draft.texts(field))) {
    const variable = findTemplateVariable(text)
    if (!variable) continue
    const [place, ...complaint] = unfilledTemplate(draft.locate(path), variable[0])
    if (path[0] === 'key') draft.error(path, ...complaint)
    else draft.report.warn(place, ...complaint)
  }
}

export function checkUniqueKeys(draft: Draft): void {
  const commands = draft.paths('modules.*.commands').map((path) => `${path.join('.')}.*.key`)
  const lists = ['modules', 'events', 'services', 'notifications', 'settings'].map(
    (list) => `${list}.*.key`,
  )
  for (const pattern of [...lists, ...commands]) {
    const seen = new Set<string>()
    for (const [path, key] of draft.texts(pattern)) {
      const problem = `must be unique, but ${quote(key)} is used twice`
      if (seen.has(key)) draft.errorOrOmit(path, 'duplicate-key', problem, 'Give each its own key.')
      seen.add(key)
    }
  }
}

export function checkHostVersion(draft: Draft): void {
  const [min, max] = ['min', 'max'].map((end) => {
    const [[path, version] = []] = draft.texts(`hostVersion.${end}`)
    if (!path || /^\d+(\.\d+){0,2}$/.test(version ?? '')) return version
    draft.error(path, 'invalid', 'is not a version', 'Write up to three numbers, such as "1.2".')
    return undefined
  })
  if (min && !isWithin(min, { max })) {
    draft.error(['hostVersion'], 'invalid', 'has a minimum above its maximum', 'Swap them.')
  }
}
