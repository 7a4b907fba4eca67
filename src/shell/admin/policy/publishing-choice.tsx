import { useId } from 'react'
import type { Policy } from '../../../model/policy.ts'
import styles from './publishing-choice.module.css'

type Publishing = Policy['publishing']

const CHOICES: { name: Publishing; title: string; effect: string }[] = [
  {
    name: 'open',
    title: 'Open',
    effect: 'Anyone who is signed in can put an app in the catalog at once.',
  },
  {
    name: 'review',
    title: 'Review',
    effect: 'A new app, or an update that asks for more, waits until an operator approves it.',
  },
  {
    name: 'operator',
    title: 'Operator',
    effect: 'Only operators can publish or update an app.',
  },
]

interface PublishingChoiceProps {
  value: Publishing
  onChange(value: Publishing): void
}

export function PublishingChoice({ value, onChange }: PublishingChoiceProps) {
  const id = useId()
  return (
    <fieldset className={styles.choices}>
      <legend>Who may publish</legend>
      {CHOICES.map(({ name, title, effect }) => (
        <label key={name}>
          <input
            type="radio"
            name="publishing"
            value={name}
            checked={name === value}
            aria-labelledby={`${id}-${name}`}
            aria-describedby={`${id}-${name}-effect`}
            onChange={() => onChange(name)}
          />
          <strong id={`${id}-${name}`}>{title}</strong>
          <span id={`${id}-${name}-effect`}>{effect}</span>
        </label>
      ))}
    </fieldset>
  )
}
