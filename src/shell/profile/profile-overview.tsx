import type { ForgeResource } from '../../model/resource.ts'
import { useTitle } from '../ui/use-title.ts'
import { RepoList } from './repo-list.tsx'

export default function ProfileOverview({ profile }: { profile: ForgeResource }) {
  useTitle(profile.owner)
  return <RepoList owner={profile.owner} />
}
