<app xmlns="http://bitbucket.org/bitbucket-app-1.0.xsd">
  <slug>code-search</slug>
  <name>Code search</name>
  <version>1.0.0</version>
  <description>Searches a repository's text. Its own server keeps an index, updates it on every push, and asks each viewer to sign in.</description>
  <developer>Oriel</developer>
  <icon>http://code-search.localhost:4000/icon.svg</icon>
  <permission>repo:read</permission>
  <repo>
    <tab key="search" label="Search" url="http://code-search.localhost:4000/" bridge="true"/>
    <activate url="http://code-search.localhost:4000/events"/>
    <deactivate url="http://code-search.localhost:4000/events"/>
    <webhook event="repo:push" url="http://code-search.localhost:4000/events"/>
  </repo>
</app>
