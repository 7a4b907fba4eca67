import { useQuery } from '@tanstack/react-query'
import { Package } from 'lucide-react'
import { Link } from 'wouter'
import { hostedPath } from '../../model/slug.ts'
import { Avatar } from '../ui/avatar.tsx'
import { PACKAGES_PATH, packageName, packageQueries } from './queries.ts'

/** The app menu's entries. */
export default function PackageLinks() {
  const pages = useQuery(packageQueries.own()).data?.packages.filter(({ frontPage }) => frontPage)
  return (
    <>
      {pages?.map((hosted) => (
        <Link key={hosted.id} href={hostedPath(hosted.slug)}>
          <Avatar name={packageName(hosted)} icon={hosted.icon} size={20} />
          <span className="truncate">{packageName(hosted)}</span>
        </Link>
      ))}
      {!!pages?.length && <hr />}
      <Link href={PACKAGES_PATH}>
        <Package /> Manage packages
      </Link>
    </>
  )
}
