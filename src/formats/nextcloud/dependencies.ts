import { oneOf, required, unlessEmpty } from '../foreign.ts'
import type { Located } from '../located.ts'
import type { Report } from '../report.ts'
import type { XmlTag } from '../syntax/xml-tag.ts'
import { checkLength, checkVersion, padVersion } from './values.ts'

/** The element of each kind of dependency, and the name under which it is shown. */
const KINDS = new Map([
  ['owncloud', 'ownCloud'],
  ['nextcloud', 'Nextcloud'],
  ['php', 'PHP'],
  ['database', 'Database'],
  ['lib', 'PHP extension'],
  ['command', 'Command'],
  ['architecture', 'Architecture'],
  ['backend', 'Backend'],
])

export function readDependencies(root: XmlTag, report: Report): unknown[] | undefined {
  const [list] = root.all('dependencies')
  for (const finding of list?.unknownChildren([...KINDS.keys()]) ?? []) report.warn(...finding)
  const [platform] = list?.all('owncloud') ?? []
  if (platform) required(platform.attribute('min-version'), report)
  else {
    const hint = 'The guide of 2016 requires <owncloud min-version="9.0"/>; today’s store does not.'
    report.violation(list ?? root, 'missing', 'has no <owncloud> dependency', hint)
  }
  const dependencies = list?.all(...KINDS.keys()).map((tag) => readDependency(tag, report)) ?? []
  return unlessEmpty([...dependencies, ...(platform ? [] : readOldPlatform(root))])
}

function readDependency(tag: XmlTag, report: Report): Located {
  const bits = oneOf(tag.attribute('min-int-size'), ['32', '64'], 'invalid', report).value
  if (tag.localName === 'database') oneOf(tag, ['sqlite', 'pgsql', 'mysql'], 'invalid', report)
  if (['database', 'lib', 'command'].includes(tag.localName))
    required(checkLength(tag, report), report)
  const min = checkVersion(tag.attribute('min-version'), report)
  return tag.with({
    name: [KINDS.get(tag.localName), tag.value, bits && `(${bits}-bit)`].filter(Boolean).join(' '),
    min: min.with(padVersion(min.value)),
    // A maximum of 9 includes 9.1, so it is not padded.
    max: checkVersion(tag.attribute('max-version'), report),
  })
}

/** Before `<dependencies>`, apps named the platform's versions in elements of their own. */
function readOldPlatform(root: XmlTag): Located[] {
  const min = root.child('requiremin', 'require')
  const max = root.child('requiremax')
  return min.value ? [min.with({ name: 'ownCloud', min: padVersion(min.value), max })] : []
}
