import { Suspense } from 'react'
import { Avatar } from '../../components/avatar.tsx'
import type { PageModule } from '../../model/page.ts'
import { lazy } from './lazy.ts'

const StockIcon = lazy(() => import('./stock-icon.tsx'))

/** Shows the module's own image, or else its stock icon, or else its app's icon. */
export function ModuleIcon({ module: { icon, symbol, app } }: { module: PageModule }) {
  const image = <Avatar name={app.name} icon={icon ?? app.icon} size={16} />
  if (icon || !symbol) return image
  return (
    <Suspense fallback={image}>
      <StockIcon name={symbol} />
    </Suspense>
  )
}
