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
  return (
    <time dateTime={value} title={date.toLocaleString()}>
      {unit ? relative.format(Math.trunc(seconds / unit[1]), unit[0]) : 'just now'}
    </time>
  )
}
