const MAX_PAGES = 10
const MIN_WEEKS = 12
const MAX_WEEKS = 52
const WEEK_MS = 7 * 24 * 60 * 60 * 1000

const host = await Oriel.connect()
const $ = (selector) => document.querySelector(selector)
const dates = new Intl.DateTimeFormat(host.context.locale, { dateStyle: 'medium', timeZone: 'UTC' })

try {
  const commits = await readHistory()
  if (commits.length === 0) throw new Error('No commits yet')
  const weeks = byWeek(commits)
  drawChart(weeks)
  showWeek(weeks)
  // Back, Forward and links arrive here. The host alone writes the browser's history.
  host.on('route', () => showWeek(weeks))
  host.on('command', () => goTo(weeks, busiest(weeks)))
} catch (error) {
  $('#summary').textContent = error.message
}

async function readHistory() {
  const history = []
  for (let page = 1; page && page <= MAX_PAGES; ) {
    const { commits, next } = await host.request(
      `/repos/${host.context.repo.fullName}/commits?limit=100&page=${page}`,
    )
    history.push(...commits)
    page = next
  }
  return history
}

/** A week is named by its Monday, such as `2026-03-02`. */
function weekOf(time) {
  const date = new Date(time)
  date.setUTCDate(date.getUTCDate() - ((date.getUTCDay() + 6) % 7))
  return date.toISOString().slice(0, 10)
}

/** Oldest first, quiet weeks included. */
function byWeek(commits) {
  const times = commits.map(({ date }) => Date.parse(weekOf(date)))
  const last = Math.max(...times)
  const span = (weeks) => last - (weeks - 1) * WEEK_MS
  const first = Math.max(Math.min(...times, span(MIN_WEEKS)), span(MAX_WEEKS))
  const weeks = new Map()
  for (let time = first; time <= last; time += WEEK_MS) weeks.set(weekOf(time), [])
  for (const commit of commits) weeks.get(weekOf(commit.date))?.push(commit)
  return weeks
}

function busiest(weeks) {
  return [...weeks.keys()].sort((a, b) => weeks.get(b).length - weeks.get(a).length)[0]
}

function drawChart(weeks) {
  const most = weeks.get(busiest(weeks)).length
  for (const [week, commits] of weeks) {
    const bar = $('#chart').appendChild(document.createElement('button'))
    bar.value = week
    bar.title = `Week of ${dates.format(new Date(week))}: ${commits.length}`
    bar.style.setProperty('--share', commits.length / most)
    bar.onclick = () => goTo(weeks, week)
  }
  const names = [...weeks.keys()]
  $('#axis :first-child').textContent = dates.format(new Date(names[0]))
  $('#axis :last-child').textContent = dates.format(new Date(names.at(-1)))
  const total = [...weeks.values()].flat().length
  $('#summary').textContent = `${total} commit${total === 1 ? '' : 's'} in ${weeks.size} weeks`
}

async function goTo(weeks, week) {
  await host.setRoute(`/week/${week}`)
  showWeek(weeks)
}

function showWeek(weeks) {
  const asked = /^\/week\/([\d-]+)/.exec(host.context.route)?.[1]
  const week = weeks.has(asked) ? asked : [...weeks.keys()].at(-1)
  for (const bar of $('#chart').children) bar.ariaCurrent = String(bar.value === week)
  $('#week').textContent = `Week of ${dates.format(new Date(week))}`
  $('#commits').replaceChildren(...weeks.get(week).map(commitRow))
}

function commitRow({ subject, author }) {
  const row = $('#commit').content.cloneNode(true)
  row.querySelector('span').textContent = subject
  row.querySelector('small').textContent = author
  return row
}
