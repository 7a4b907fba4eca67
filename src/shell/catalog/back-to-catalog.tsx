import { ArrowLeft } from 'lucide-react'
import { Link } from 'wouter'
import styles from './app-page.module.css'
import { CATALOG_PATH } from './paths.ts'

export function BackToCatalog() {
  return (
    <Link href={CATALOG_PATH} className={styles.back}>
      <ArrowLeft /> All apps
    </Link>
  )
}
