// The words in which the command line and the catalog tell a publisher what became of a version.

interface Version {
  version: string
  revision: string
}

export function describeOutcome(app: Version & { name: string }, previous?: Version): string {
  const name = `${app.name} ${app.version}`
  if (!previous) return `${name} is in the catalog`
  if (previous.revision === app.revision) return `${name} is in the catalog already, unchanged`
  const replaced = previous.version === app.version ? 'the earlier ' : ''
  return `${name} is in the catalog, in place of ${replaced}${previous.version}`
}

export function describeHeld(installations: number): string {
  return installations === 1
    ? '1 installation keeps its earlier version until its admin accepts this one.'
    : `${installations} installations keep their earlier version until their admins accept this one.`
}

export function describeWaiting(
  app: { name: string; version: string },
  previous?: Version,
): string {
  const meanwhile = previous ? `, and the catalog keeps ${previous.version} until then` : ''
  return `${app.name} ${app.version} waits for an operator’s approval${meanwhile}`
}

export const ONLY_OPERATORS =
  'The publishing policy here is "operator", so only operators may publish. Ask one to publish it for you.'

export const describeSuperseded = (version: string) =>
  `Version ${version} no longer waits for review, as this one takes its place.`
