import { useQuery } from '@tanstack/react-query'
import { Package } from 'lucide-react'
import { Link } from 'wouter'
import { Avatar } from '../../components/avatar.tsx'
import { userPackagePath } from '../../model/slug.ts'
import { PACKAGES_PATH, packageName, packageQueries } from './queries.ts'

/** The app menu's entries. */
export default function PackageLinks() {
  const pages = useQuery(packageQueries.own()).data?.packages.filter(({ frontPage }) => frontPage)
  return (
    <>
      {pages?.map((pkg) => (
        <Link key={pkg.id} href={userPackagePath(pkg.slug)}>
          <Avatar name={packageName(pkg)} icon={pkg.icon} size={20} />
          <span className="truncate">{packageName(pkg)}</span>
        </Link>
      ))}
      {!!pages?.length && <hr />}
      <Link href={PACKAGES_PATH}>
        <Package /> Manage packages
      </Link>
    </>
  )
}
