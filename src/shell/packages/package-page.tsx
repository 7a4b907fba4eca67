import { useQuery } from '@tanstack/react-query'
import { PackageX } from 'lucide-react'
import { useParams } from 'wouter'
import type { UserPackageInfo } from '../../api/contract/packages.ts'
import { EmptyState, Loaded } from '../../components/states.tsx'
import { frameAttributes } from '../../host/frame/elements.ts'
import { useViewer } from '../data/queries.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { NotFound } from '../ui/not-found.tsx'
import { useTitle } from '../ui/use-title.ts'
import styles from './packages.module.css'
import { PACKAGES_PATH, packageName, packageQueries } from './queries.ts'

/** Shows one of the viewer's packages in a frame that fills the page under the top bar. */
export default function PackagePage() {
  const { slug } = useParams()
  const viewer = useViewer()
  const query = useQuery({ ...packageQueries.own(), enabled: !!viewer })
  if (viewer === null) return <NotFound />
  return (
    <Loaded query={query} rows={8}>
      {({ packages }) => {
        const pkg = packages.find((each) => each.slug === slug)
        return pkg ? <PackageFrame key={pkg.id} pkg={pkg} /> : <NotFound />
      }}
    </Loaded>
  )
}

function PackageFrame({ pkg }: { pkg: UserPackageInfo }) {
  const { app, origin, frontPage } = pkg
  const name = packageName(pkg)
  useTitle(name)
  if (!app || !frontPage) {
    const manage = <ButtonLink href={PACKAGES_PATH}>Manage packages</ButtonLink>
    const title = `${name} ${app ? 'has no page of its own' : 'is not ready'}`
    return <EmptyState icon={PackageX} title={title} actions={manage} isPage />
  }
  return (
    <>
      <h1 className="visually-hidden">{name}</h1>
      <iframe
        // A change to the sandbox takes effect only when the frame loads again.
        key={app.permissions.join()}
        className={styles.fullPage}
        title={name}
        data-oriel-frame={pkg.slug}
        {...frameAttributes(app.permissions)}
        src={origin + frontPage}
      />
    </>
  )
}
