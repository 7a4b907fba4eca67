const MAX_ROWS = 5

const host = await Oriel.connect()
const $ = (selector) => document.querySelector(selector)

try {
  const { commits } = await host.request(`/repos/${host.context.repo.fullName}/commits?limit=100`)
  show(rankAuthors(commits), commits.length)
} catch (error) {
  $('#summary').textContent = error.message
}

function rankAuthors(commits) {
  const counts = new Map()
  for (const { author } of commits) counts.set(author, (counts.get(author) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])
}

function show(ranking, total) {
  for (const [name, count] of ranking.slice(0, MAX_ROWS)) {
    const row = $('#author').content.cloneNode(true)
    row.querySelector('span').textContent = name
    row.querySelector('b').textContent = count
    row.querySelector('progress').value = count / total
    $('#authors').append(row)
  }
  $('#summary').textContent =
    ['No commits yet', 'Of the only commit'][total] ?? `Of the last ${total} commits`
  $('#copy').hidden = total === 0
  $('#copy').onclick = () => copy(ranking.map(([name]) => name))
}

async function copy(names) {
  try {
    await navigator.clipboard.writeText(new Intl.ListFormat('en').format(names))
    await host.toast({ message: 'The names are on your clipboard.', tone: 'success' })
  } catch (error) {
    await host.toast({ message: error.message, tone: 'error' })
  }
}
