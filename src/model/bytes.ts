export function formatBytes(bytes: number): string {
  if (bytes < 2 ** 10) return `${bytes} B`
  const [unit, size] = bytes < 2 ** 20 ? ['kB', 2 ** 10] : ['MB', 2 ** 20]
  return `${(bytes / size).toFixed(1)} ${unit}`
}
