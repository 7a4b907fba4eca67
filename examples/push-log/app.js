for (const time of document.querySelectorAll('time')) {
  time.textContent = new Date(time.dateTime).toLocaleString()
}

function branchRow({ name, target }) {
  const row = document.createElement('li')
  row.appendChild(document.createElement('code')).textContent = name
  row.appendChild(document.createElement('span')).textContent = target.hash.slice(0, 7)
  return row
}

AP.require('request', (request) => {
  request({
    url: `/2.0/repositories/{}/${document.querySelector('main').dataset.repo}/refs/branches`,
    success: ({ values }) => document.getElementById('branches').append(...values.map(branchRow)),
    error: ({ status }) =>
      AP.flag.create({ type: 'error', title: 'No branches', body: `The host answered ${status}.` }),
  })
})
