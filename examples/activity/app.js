const MAX_REPOS = 10
const MAX_PAGES = 5

const host = await Oriel.connect()
const weeks = Number(new URLSearchParams(location.search).get('weeks'))
const days = lastDays(weeks * 7 - (6 - new Date().getDay()))
const summary = document.querySelector('#summary')
document.body.dataset.placement = host.context.placement

try {
  const { repos } = await host.request(
    `/profiles/${host.context.profile.username}/repos?limit=${MAX_REPOS}`,
  )
  const histories = await Promise.all(repos.map(commitDates))
  drawCalendar(histories.flat())
  for (const [index, { name }] of repos.entries()) listRepo(name, histories[index].length)
} catch (error) {
  summary.textContent = error.message
}

function lastDays(count) {
  const today = new Date()
  return Array.from(
    { length: count },
    (_, index) =>
      new Date(today.getFullYear(), today.getMonth(), today.getDate() - count + 1 + index),
  )
}

async function commitDates({ fullName }) {
  const dates = []
  for (let page = 1; page && page <= MAX_PAGES; ) {
    const { commits, next } = await host.request(
      `/repos/${fullName}/commits?limit=100&page=${page}`,
    )
    const recent = commits.map(({ date }) => new Date(date)).filter((date) => date >= days[0])
    dates.push(...recent)
    page = recent.length === commits.length ? next : null
  }
  return dates
}

function drawCalendar(dates) {
  const byDay = Map.groupBy(dates, (date) => date.toDateString())
  const calendar = document.querySelector('#calendar')
  for (const day of days) {
    const count = byDay.get(day.toDateString())?.length ?? 0
    const cell = calendar.appendChild(document.createElement('i'))
    cell.title = `${day.toLocaleDateString(host.context.locale)}: ${count}`
    cell.style.setProperty('--strength', `${count && Math.min(100, 20 + count * 20)}%`)
  }
  summary.textContent = `${dates.length} commits in ${weeks} weeks`
}

function listRepo(name, count) {
  const row = document.querySelector('#repos').appendChild(document.createElement('li'))
  row.append(name, Object.assign(document.createElement('b'), { textContent: count }))
}
