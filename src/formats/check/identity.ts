import { isWithin } from '../../model/version.ts'
import type { Draft } from '../draft.ts'
import { quote } from '../report.ts'
import { findBlank, unfilledTemplate } from '../template.ts'

/** With a blank for a key, nobody can say which app this is. */
export function checkBlanks(draft: Draft): void {
  for (const [path, text] of ['key', 'name', 'version'].flatMap((field) => draft.texts(field))) {
    const blank = findBlank(text)
    if (!blank) continue
    const [place, ...complaint] = unfilledTemplate(draft.locate(path), blank[0])
    if (path[0] === 'key') draft.refuse(path, ...complaint)
    else draft.report.warn(place, ...complaint)
  }
}

export function checkUniqueKeys(draft: Draft): void {
  const commands = draft.paths('modules.*.commands').map((path) => `${path.join('.')}.*.key`)
  const lists = ['modules', 'events', 'services', 'notifications'].map((list) => `${list}.*.key`)
  for (const pattern of [...lists, ...commands]) {
    const seen = new Set<string>()
    for (const [path, key] of draft.texts(pattern)) {
      const problem = `must be unique, but ${quote(key)} is used twice`
      if (seen.has(key)) draft.reject(path, 'duplicate-key', problem, 'Give each its own key.')
      seen.add(key)
    }
  }
}

export function checkHostVersion(draft: Draft): void {
  const [min, max] = ['min', 'max'].map((end) => {
    const [[path, version] = []] = draft.texts(`hostVersion.${end}`)
    if (!path || /^\d+(\.\d+){0,2}$/.test(version ?? '')) return version
    draft.refuse(path, 'invalid', 'is not a version', 'Write up to three numbers, such as "1.2".')
    return undefined
  })
  if (min && !isWithin(min, { max })) {
    draft.refuse(['hostVersion'], 'invalid', 'has a minimum above its maximum', 'Swap them.')
  }
}
