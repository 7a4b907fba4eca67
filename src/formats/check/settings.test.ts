import { expect, test } from 'vitest'
import { readDescriptor } from '../read.ts'

const KEY = { key: 'apiKey', label: 'API key', type: 'secret' }
const CI = { url: 'https://CI.example/v1/', headers: { Authorization: 'Bearer {settings.apiKey}' } }

function read(fields) {
  const app = { key: 'k', name: 'K', settings: [KEY], remotes: { ci: CI }, ...fields }
  return readDescriptor(Buffer.from(JSON.stringify(app)), { hostUrl: 'https://oriel.example' })
}
const linesOf = ({ diagnostics }) =>
  diagnostics.map(({ severity, message, hint }) => `${severity}: ${message} ${hint}`)

test('a remote allows only GET, and only to writers, unless it says more', () => {
  const { app, diagnostics } = read({})
  const ci = { ...CI, url: 'https://ci.example/v1/', methods: ['GET'], right: 'write' }
  expect([app.remotes, diagnostics]).toEqual([{ ci }, []])
})

test.each([
  [{ type: 'string' }, /^error: .*must be one of text, number, boolean, choice, secret/],
  [{ type: 'choice', options: ['a'] }, /^error: .*nothing to choose from. Add "choices"/],
  [{ type: 'choice', choices: [1] }, /^error: .*choices\[0\]" must be text.* fit that rule/],
  [{ type: 'choice', choices: ['a'], default: 'b' }, /^error: .*default" must be one of a/],
  [{ type: 'choice', choices: ['a', { value: 'a', label: 'A' }] }, /^error: .*has a value twice/],
  [{ type: 'text', choices: ['a'] }, /^error: .*is only for the type "choice"/],
  [{ type: 'number', default: '3' }, /^error: .*default" must be a number/],
  [{ type: 'secret', default: 'x' }, /^error: .*not allowed for a secret/],
  [{ type: 'text', key: 'apiKey' }, /^error: .*"apiKey" is used twice/],
  [{ type: 'text', key: '__proto__' }, /^error: .*start with a letter/],
  [{ type: 'secret' }, /^warning: .*no remote uses it/],
  [{ type: 'text', key: 'github_token' }, /^warning: .*every visitor can read "github_token"/],
])('the setting %j is reported', (fields, line) => {
  const settings = [KEY, { key: 'other', label: 'Other', ...fields }]
  expect(linesOf(read({ settings }))).toContainEqual(expect.stringMatching(line))
})

test.each([
  [{ url: '/v1/' }, /^error: .*not a full http\(s\) URL/],
  [{ url: 'https://{settings.host}/' }, /^error: .*has a placeholder/],
  [{ url: 'https://ci.example/?key={settings.apiKey}' }, /^error: .*has a placeholder/],
  [{ url: 'https://ci.example/?v=1' }, /^error: .*has a query/],
  [{ url: 'https://name:word@ci.example/' }, /^error: .*holds a user name or password/],
  [{ headers: { Host: 'other.example' } }, /^error: .*a header that Oriel writes/],
  [{ headers: { 'Oriel-Remote': 'x' } }, /^error: .*a header that Oriel writes/],
  [{ headers: { '{settings.apiKey}': 'x' } }, /^error: .*not a header’s name/],
  [{ headers: { A: '1', a: '2' } }, /^error: .*is given twice/],
  [{ headers: { A: 'x\r\nHost: y' } }, /^error: .*holds a line break/],
  [{ headers: { A: '{settings.apikey}' } }, /^error: .*Did you mean "apiKey"/],
  [{ headers: { A: '{apiKey}' } }, /^error: .*unknown placeholder "\{apiKey\}"/],
  [{ headers: { A: '{{settings.apiKey}}' } }, /^error: .*unknown placeholder/],
  [{ headers: { A: `Bearer $\{settings.apiKey}` } }, /^error: .*unknown placeholder/],
  [{ methods: ['CONNECT'] }, /^error: .*must be one of GET, HEAD/],
  [{ right: 'none' }, /^error: .*must be one of read, write, admin/],
  [{ url: 'http://ci.example/' }, /^warning: .*travel unencrypted/],
  [{ url: 'https://oriel.example/api/' }, /^warning: .*is Oriel itself/],
])('the remote %j is reported', (fields, line) => {
  const remotes = { ci: { ...CI, ...fields } }
  expect(linesOf(read({ remotes }))).toContainEqual(expect.stringMatching(line))
})

test('a setting in a module’s URL is reported', () => {
  const url = 'https://app.example/?k={settings.apiKey}'
  const modules = [{ type: 'tab', on: 'repo', key: 'main', label: 'Main', url }]
  expect(linesOf(read({ modules }))).toEqual([expect.stringMatching(/^warning: .*no URL is given/)])
})
