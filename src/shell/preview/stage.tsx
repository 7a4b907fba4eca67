import { BookOpen } from 'lucide-react'
import { useLayoutEffect, useRef } from 'react'
import type { PreviewScenario, Verdicts } from '../../api/contract/preview.ts'
import { createHost, type Host, readAppearance } from '../../host/index.ts'
import type { PageModule } from '../../model/page.ts'
import { SAMPLE_RESOURCES } from '../../model/preview.ts'
import { resourceName } from '../../model/target.ts'
import { TabBar } from '../resource/tab-bar.tsx'
import { togglePalette } from '../runtime/palette-store.ts'
import { Avatar } from '../ui/avatar.tsx'
import { type Choice, hrefWith, useChoice } from './choice.ts'
import { createSampleDriver } from './sample-driver.ts'
import styles from './stage.module.css'
import { inspector } from './traffic.ts'
import { useBadges, useSiteTheme } from './use-surroundings.ts'

interface StageProps extends Verdicts {
  setting: PreviewScenario
  host: Host | undefined
  onHost(host: Host): void
}

/** A sample page around a host of its own. React never draws inside the two slots. */
export function Stage({ verdicts, setting, host, onHost }: StageProps) {
  const choice = useChoice()
  const siteTheme = useSiteTheme()
  const [stage, tabs, panels] = [
    useRef<HTMLElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
  ]
  const currentSetting = useRef(setting)
  const resource = SAMPLE_RESOURCES[setting.on]
  const modules = modulesToShow(verdicts, setting, choice)
  const open = choice.module ? modules.find(({ key }) => key === choice.module) : modules[0]
  const tab = open?.type === 'tab' ? open : undefined

  useLayoutEffect(() => {
    if (!stage.current || !tabs.current || !panels.current) return
    const created: Host = createHost({
      slots: { tabs: tabs.current, panels: panels.current, overlays: stage.current },
      appearance: readAppearance(stage.current),
      driver: createSampleDriver(
        () => currentSetting.current,
        (path) => created.toast({ message: `Outside a preview, this would go to ${path}.` }),
      ),
      shortcuts: { 'Mod+k': togglePalette },
      inspector,
    })
    onHost(created)
    return () => created.destroy()
  }, [stage, tabs, panels, onHost])

  useLayoutEffect(() => {
    currentSetting.current = setting
    if (stage.current) host?.setAppearance(readAppearance(stage.current, choice.locale))
    host?.show({
      resource,
      viewer: setting.viewer,
      modules,
      tab: tab && { id: tab.id, route: choice.route },
      showsPanels: !tab,
    })
  })

  const badges = useBadges(host)
  const hrefOf = (module: string) => hrefWith({ module, route: undefined, on: setting.on })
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
      ref={stage}
      className={styles.stage}
      style={{ width: choice.width }}
      aria-label="Sample page"
      data-theme={choice.theme ?? siteTheme}
      data-tab={tab && ''}
    >
      <div className={styles.header}>
        <h2>{resourceName(resource)}</h2>
        <TabBar
          label={setting.on === 'repo' ? 'Repository' : 'Profile'}
          tabs={[overview, ...links]}
        />
      </div>
      <div className={styles.body}>
        <div className={styles.content}>The page’s own content</div>
        <div ref={tabs} className={styles.tabs} />
        <div ref={panels} className={styles.panels} />
      </div>
    </section>
  )
}

/** What the page would show, and the chosen module even if a condition or its place hides it. */
function modulesToShow(
  verdicts: Verdicts['verdicts'],
  { on }: PreviewScenario,
  choice: Choice,
): PageModule[] {
  return verdicts
    .filter(
      ({ module, hidden }) =>
        (!hidden && module.type !== 'link') || (module.key === choice.module && module.on === on),
    )
    .map(({ module }) => ({
      ...module,
      type: module.type === 'panel' ? 'panel' : 'tab',
      app: {
        ...module.app,
        permissions: module.app.permissions.filter((name) => !choice.deny.includes(name)),
      },
    }))
}
