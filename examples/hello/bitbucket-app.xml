<app xmlns="http://bitbucket.org/bitbucket-app-1.0.xsd">
  <slug>hello</slug>
  <name>Hello</name>
  <version>1.0.0</version>
  <description>The smallest possible app: one plain page, no SDK.</description>
  <developer>Oriel</developer>
  <icon>http://hello.localhost:4000/icon.svg</icon>
  <repo>
    <tab key="hello" label="Hello" url="http://hello.localhost:4000/"/>
  </repo>
</app>
