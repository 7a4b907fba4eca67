import { type CSSProperties, useState } from 'react'
import styles from './avatar.module.css'

interface AvatarProps {
  name: string
  size: number
  /** People are round; apps and repositories are not. */
  round?: boolean
  icon?: string
}

/**
 * An icon, or else an initial on a colour derived from the name. Screen readers skip it, because
 * the name is always beside it.
 */
export function Avatar({ name, size, round, icon }: AvatarProps) {
  const [brokenIcon, setBrokenIcon] = useState<string>()
  const letters = [...name]
  const hue = letters.reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 7)
  const style = { '--size': `${size}px`, '--hue': hue } as CSSProperties

  if (icon && icon !== brokenIcon) {
    return (
      <img
        className={styles.avatar}
        style={style}
        src={icon}
        alt=""
        onError={() => setBrokenIcon(icon)}
      />
    )
  }
  return (
    <span
      className={styles.avatar}
      style={style}
      data-round={round}
      data-initial={letters[0]}
      aria-hidden
    />
  )
}
