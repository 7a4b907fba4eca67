import { Monitor, Moon, Sun } from 'lucide-react'
import { useSyncExternalStore } from 'react'
import {
  onThemeChange,
  setThemePreference,
  type ThemePreference,
  themePreference,
} from '../runtime/theme.ts'
import { Menu } from '../ui/menu.tsx'
import styles from './top-bar.module.css'

const OPTIONS = {
  light: { label: 'Light', icon: <Sun /> },
  dark: { label: 'Dark', icon: <Moon /> },
  system: { label: 'Follow the system', icon: <Monitor /> },
}

export function ThemeMenu() {
  const current = useSyncExternalStore(onThemeChange, themePreference)
  return (
    <Menu label="Theme" className={styles.iconButton} button={OPTIONS[current].icon}>
      {Object.entries(OPTIONS).map(([preference, { label, icon }]) => (
        <button
          key={preference}
          type="button"
          aria-pressed={preference === current}
          onClick={() => setThemePreference(preference as ThemePreference)}
        >
          {icon} {label}
        </button>
      ))}
    </Menu>
  )
}
