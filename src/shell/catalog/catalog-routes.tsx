import { Route, Switch } from 'wouter'
import { CATALOG_PATH, REGISTER_PATH } from '../app-info/paths.ts'
import { NotFound } from '../ui/not-found.tsx'
import { AppPage } from './app-page.tsx'
import { CatalogPage } from './catalog-page.tsx'
import { RegisterPage } from './register-page.tsx'

export default function CatalogRoutes() {
  return (
    <Switch>
      <Route path={CATALOG_PATH} component={CatalogPage} />
      <Route path={REGISTER_PATH} component={RegisterPage} />
      <Route path={`${CATALOG_PATH}/:key`}>{({ key }) => <AppPage key={key} appKey={key} />}</Route>
      <Route component={NotFound} />
    </Switch>
  )
}
