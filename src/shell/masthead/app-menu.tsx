import { LayoutGrid } from 'lucide-react'
import { Suspense, useState } from 'react'
import { lazy } from '../ui/lazy.ts'
import { Menu } from '../ui/menu.tsx'
import styles from './top-bar.module.css'

const PackageLinks = lazy(() => import('../packages/package-links.tsx'))

export function AppMenu() {
  const [wasOpened, setOpened] = useState(false)
  return (
    <Menu
      label="App menu"
      className={styles.iconButton}
      button={<LayoutGrid />}
      onOpen={() => setOpened(true)}
    >
      <Suspense>{wasOpened && <PackageLinks />}</Suspense>
    </Menu>
  )
}
