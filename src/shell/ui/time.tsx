const UNITS: [Intl.RelativeTimeFormatUnit, seconds: number][] = [
  ['year', 31_557_600],
  ['month', 2_629_800],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
]
const relative = new Intl.RelativeTimeFormat('en', { numeric: 'auto' })

export function Time({ value }: { value: string }) {
  const date = new Date(value)
  const seconds = (date.getTime() - Date.now()) / 1000
  const unit = UNITS.find(([, size]) => Math.abs(seconds) >= size)
  // What lasts seven days must not say "in 6 days" a moment after it is made.
  const toWhole = seconds > 0 ? Math.round : Math.trunc
  return (
    <time dateTime={value} title={date.toLocaleString()}>
      {unit ? relative.format(toWhole(seconds / unit[1]), unit[0]) : 'just now'}
    </time>
  )
}
