import { Policy } from '../../../model/policy.ts'
import { AppParams } from '../apps.ts'
import { binaryBody, json, jsonBody, Paging, route, security } from '../common.ts'
import { SubmissionPage } from '../submissions.ts'

const PolicyChange = Policy.partial()
  .strict()
  .refine((change) => Object.keys(change).length > 0, 'needs "publishing" or "userApps"')

export const getPolicy = route('get', '/admin/policy', {
  summary: 'Get the policy',
  security,
  responses: { 200: json('The policy.', Policy) },
})

export const changePolicy = route('patch', '/admin/policy', {
  summary: 'Change who may publish, or whether user apps are allowed',
  description: 'Versions that wait for review go on waiting, whatever the new policy is.',
  security,
  request: { body: jsonBody(PolicyChange) },
  responses: { 200: json('The policy as it is now.', Policy) },
})

export const listSubmissions = route('get', '/admin/submissions', {
  summary: 'List the versions that wait for review',
  security,
  request: { query: Paging },
  responses: { 200: json('The oldest first.', SubmissionPage) },
})

export const getSubmittedFiles = route('get', '/admin/submissions/{key}/files', {
  summary: 'Download the files of a package that waits for review',
  security,
  request: { params: AppParams },
  responses: { 200: { description: 'A tar file.', ...binaryBody } },
})
