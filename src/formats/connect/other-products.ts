import { isObject, unwrap } from '../located.ts'
import type { Report } from '../report.ts'
import type { JsonField } from '../syntax/json-field.ts'

const OTHER_PRODUCT_TERM = /^(read|write|admin)$|^(jira|confluence|atl\.|system\.)|Macros$/i

/** Atlassian's other products share the format, with scopes, modules and locations of their own. */
export function warnOfOtherProduct(root: JsonField, report: Report): void {
  if (!root.get('contexts').isAbsent) return
  const modules = unwrap(root.get('modules'))
  const kinds = Object.entries(isObject(modules) ? modules : {})
  const locations = kinds.flatMap(([, list]) => list).map((m) => isObject(m) && m.location)
  const words = [unwrap(root.get('scopes')), kinds.map(([kind]) => kind), locations].flat()
  const isOtherProduct =
    words.some((word) => typeof word === 'string' && OTHER_PRODUCT_TERM.test(word)) ||
    !root.get('capabilities', 'enableLicensing').isAbsent
  if (!isOtherProduct) return
  const problem = 'is for Jira, Confluence or HipChat, so it has nothing to show on a repository'
  report.warn(root, 'other-product', problem, 'Only apps for Bitbucket run here.')
}
