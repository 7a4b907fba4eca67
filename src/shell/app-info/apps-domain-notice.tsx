import { useQuery } from '@tanstack/react-query'
import { Card } from '../../components/card.tsx'
import { useViewer } from '../data/queries.ts'
import { catalogQueries } from './queries.ts'

/** Says what is needed where Oriel has no apps domain. Otherwise it shows nothing. */
export function AppsDomainNotice() {
  const viewer = useViewer()
  if (useQuery(catalogQueries.appsDomain()).data?.domain !== null) return null
  return (
    <Card title="Packaged apps need an apps domain" padded>
      <p>
        Oriel serves each packaged app, such as those that come with it, at a hostname of its own.
        Apps that are hosted elsewhere work already.{' '}
        {!viewer?.isOperator && 'Ask an operator to set an apps domain.'}
      </p>
      {viewer?.isOperator && <Steps />}
    </Card>
  )
}

function Steps() {
  return (
    <ol>
      <li>
        Choose a domain that is another site than {location.hostname}, such as{' '}
        <code>example-apps.net</code>.
      </li>
      <li>
        Point the wildcard DNS record <code>*.example-apps.net</code> at this server.
      </li>
      <li>Give your proxy a wildcard certificate for it, and have it keep the Host header.</li>
      <li>
        Start Oriel again with <code>--apps-domain example-apps.net</code>.
      </li>
    </ol>
  )
}
