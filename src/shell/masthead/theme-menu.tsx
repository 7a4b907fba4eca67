import { Monitor, Moon, Sun } from 'lucide-react'
import { useSyncExternalStore } from 'react'
import { chooseTheme, chosenTheme, onThemeChange, type ThemeChoice } from '../runtime/theme.ts'
import { Menu } from '../ui/menu.tsx'
import styles from './top-bar.module.css'

const CHOICES = {
  light: { label: 'Light', icon: <Sun /> },
  dark: { label: 'Dark', icon: <Moon /> },
  system: { label: 'Follow the system', icon: <Monitor /> },
}

export function ThemeMenu() {
  const chosen = useSyncExternalStore(onThemeChange, chosenTheme)
  return (
    <Menu label="Theme" className={styles.iconButton} button={CHOICES[chosen].icon}>
      {Object.entries(CHOICES).map(([choice, { label, icon }]) => (
        <button
          key={choice}
          type="button"
          aria-pressed={choice === chosen}
          onClick={() => chooseTheme(choice as ThemeChoice)}
        >
          {icon} {label}
        </button>
      ))}
    </Menu>
  )
}
