import type { Resource } from '../../model/target.ts'
import { useTitle } from '../ui/use-title.ts'
import { RepoList } from './repo-list.tsx'

export default function ProfileOverview({ profile }: { profile: Resource }) {
  useTitle(profile.owner)
  return <RepoList owner={profile.owner} />
}
