import { BookOpen } from 'lucide-react'
import { useLayoutEffect, useRef, useSyncExternalStore } from 'react'
import { useStore } from 'zustand'
import type { ExplainedModules, PreviewScenario } from '../../api/contract/preview.ts'
import { Avatar } from '../../components/avatar.tsx'
import type { Offer } from '../../host/frame/product.ts'
import { EMPTY_STATE } from '../../host/frame/runtime.ts'
import { createHost, type Host, readAppearance } from '../../host/index.ts'
import type { App } from '../../model/app.ts'
import { FORGE } from '../../model/forge.ts'
import type { PageModule } from '../../model/page.ts'
import { sampleResource } from '../../model/preview.ts'
import { resourceName } from '../../model/resource.ts'
import { visibleValues } from '../../model/settings.ts'
import { TabBar } from '../resource/tab-bar.tsx'
import { togglePalette } from '../runtime/palette-store.ts'
import { useTheme } from '../ui/use-theme.ts'
import { hrefWith, isChosen, type PreviewParams, usePreviewParams, wantedModule } from './params.ts'
import { createSampleDriver } from './sample-driver.ts'
import styles from './sample-page.module.css'
import type { TestDataStore } from './test-data.ts'
import { pageNameOf } from './toolbar.tsx'
import { createInspector } from './traffic.ts'

interface SamplePageProps extends ExplainedModules {
  app: App
  testData: TestDataStore
  offer: Offer
  scenario: PreviewScenario
  host: Host | undefined
  onHost(host: Host): void
}

/** A mock page with its own host. The host fills the two slots, not React. */
export function SamplePage(props: SamplePageProps) {
  const { product = FORGE, picked, app, testData, offer, scenario, host, onHost } = props
  const params = usePreviewParams()
  const siteTheme = useTheme()
  const section = useRef<HTMLElement>(null)
  const tabs = useRef<HTMLDivElement>(null)
  const panels = useRef<HTMLDivElement>(null)
  const latest = useRef({ app, testData, scenario, product })
  const resource = sampleResource(product, scenario.on, scenario.repo)
  const saved = useStore(testData.state, ({ data }) => data.settings)
  const settings = visibleValues(app.settings, saved)
  const modules = modulesToShow(props, params).map((one) => ({ ...one, settings }))
  const wanted = wantedModule(params, picked)
  const open = wanted ? modules.find(({ key }) => key === wanted) : modules[0]
  const tab = open?.type === 'tab' ? open : undefined

  useLayoutEffect(() => {
    if (!section.current || !tabs.current || !panels.current) return
    const created: Host = createHost({
      slots: { tabs: tabs.current, panels: panels.current, overlays: section.current },
      appearance: readAppearance(section.current),
      driver: createSampleDriver(
        () => {
          const { scenario, product, ...rest } = latest.current
          return { ...rest, scenario: { ...scenario, product: product.key } }
        },
        (path) => created.toast({ message: `Outside a preview, this would go to ${path}.` }),
      ),
      shortcuts: { 'Mod+k': togglePalette },
      inspector: createInspector(() => latest.current.product.methods),
    })
    onHost(created)
    return () => created.destroy()
  }, [onHost])

  useLayoutEffect(() => {
    latest.current = { app, testData, scenario, product }
    if (section.current) host?.setAppearance(readAppearance(section.current, params.locale))
    host?.show({
      ...offer,
      resource,
      viewer: scenario.viewer,
      modules,
      tab: tab && { id: tab.id, route: params.route },
      showsPanels: !tab,
    })
  })

  const badges = useBadges(host)
  const hrefOf = (module: string) =>
    hrefWith({ module, route: undefined, on: scenario.on, location: scenario.location })
  const links = modules
    .filter(({ type }) => type === 'tab')
    .map(({ id, key, label, app }) => ({
      id,
      label,
      href: hrefOf(key),
      icon: <Avatar name={app.name} icon={app.icon} size={16} />,
      isCurrent: id === tab?.id,
      badge: badges[id],
    }))
  const overview = {
    id: '-',
    label: 'Overview',
    href: hrefOf('-'),
    icon: <BookOpen />,
    isCurrent: !tab,
  }

  return (
    <section
      ref={section}
      className={styles.page}
      style={{ width: params.width }}
      aria-label="Sample page"
      data-theme={params.theme ?? siteTheme}
      data-tab={tab && ''}
    >
      <div className={styles.header}>
        <h2>{resourceName(resource)}</h2>
        <TabBar label={pageNameOf(product, scenario.on)} tabs={[overview, ...links]} />
      </div>
      <div className={styles.body}>
        <div className={styles.content}>The page’s own content</div>
        <div ref={tabs} className={styles.tabs} />
        <div ref={panels} className={styles.panels} />
      </div>
    </section>
  )
}

/**
 * The modules that the page would show, plus the selected one even if a condition or its location
 * hides it.
 */
function modulesToShow(
  { verdicts, picked, scenario: { on } }: SamplePageProps,
  params: PreviewParams,
): PageModule[] {
  const lacksRepo = picked?.fault && params.repo && params.repo !== picked.repo
  if (params.isIdle || lacksRepo) return []
  return verdicts
    .filter(
      ({ module, hidden }) => (!hidden && module.type !== 'link') || isChosen(module, on, params),
    )
    .map(({ module }) => ({
      ...module,
      type: module.type === 'panel' ? 'panel' : 'tab',
      app: {
        ...module.app,
        permissions: module.app.permissions.filter((name) => !params.deny.includes(name)),
      },
    }))
}

const subscribeToNothing = () => () => {}

function useBadges(host: Host | undefined): Record<string, string> {
  return useSyncExternalStore(
    host?.store.subscribe ?? subscribeToNothing,
    () => (host?.store.getState() ?? EMPTY_STATE).badges,
  )
}
