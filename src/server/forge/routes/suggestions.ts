import type { Suggestion } from '../../../api/contract/apps.ts'
import { matchesFiles, pathsIn } from '../../../model/evaluate.ts'
import { selectListings, toListing } from '../../apps/catalog/catalog.ts'
import { terms } from '../../apps/catalog/terms.ts'
import type { Repo } from '../../core/forge.ts'
import { openTree } from '../../pages/modules/file-facts.ts'
import type { Store } from '../../store/tables.ts'

const MAX_ROOT_NAMES = 5000
const MAX_CANDIDATES = 200
const MAX_SUGGESTIONS = 10

/** Apps that recognize a repository's files, and are not installed on it or on its account. */
export async function suggestApps(store: Store, repo: Repo): Promise<Suggestion[]> {
  const tree = await openTree(repo.contents)
  const roots = (await tree.rootNames()).slice(0, MAX_ROOT_NAMES).map(terms.root)
  if (roots.length === 0) return []

  const recognizing = store.selectFrom('appTerms').select('appKey').where('term', 'in', roots)
  const added = store
    .selectFrom('installations')
    .select('appId')
    .where('targetId', 'in', [repo.id, repo.ownerId])
    .where('targetKind', 'in', ['repo', 'account'])
  const candidates = await selectListings(store)
    .where('apps.key', 'in', recognizing)
    .where('apps.id', 'not in', added)
    .orderBy('apps.key')
    .limit(MAX_CANDIDATES)
    .execute()

  const suggestions: Suggestion[] = []
  for (const app of candidates.map(toListing)) {
    const patterns = (app.recognizes ?? []).filter(({ files }) => pathsIn(files).length > 0)
    const facts = await tree.factsAbout(patterns.flatMap(({ files }) => pathsIn(files)))
    const matches = patterns.filter(({ files }) => matchesFiles(files, facts))
    const reasons = [...new Set(matches.map(({ description }) => description))]
    if (reasons.length > 0) suggestions.push({ app, reasons })
    if (suggestions.length === MAX_SUGGESTIONS) break
  }
  return suggestions
}
