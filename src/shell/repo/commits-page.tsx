import { Card } from '../../components/card.tsx'
import { type ForgeResource, resourceName } from '../../model/resource.ts'
import { useTitle } from '../ui/use-title.ts'
import { CommitList } from './commit-list.tsx'

export default function CommitsPage({ repo }: { repo: ForgeResource }) {
  useTitle('Commits', resourceName(repo))
  return (
    <Card title="Commits">
      <CommitList repo={repo} limit={30} canPage />
    </Card>
  )
}
