-- The database of Oriel 0.1.0. Every later version must open it, so it is never edited.

CREATE TABLE "kysely_migration" ("name" varchar(255) not null primary key, "timestamp" varchar(255) not null);
INSERT INTO "kysely_migration" VALUES
  ('001-registry', '2026-12-21T09:39:45.724Z'),
  ('002-bridge', '2026-12-21T09:39:45.725Z'),
  ('003-catalog', '2026-12-21T09:39:45.732Z'),
  ('004-remote-apps', '2026-12-21T09:39:45.736Z'),
  ('005-connect', '2026-12-21T09:39:45.737Z'),
  ('006-packages', '2026-12-21T09:39:45.741Z'),
  ('007-scale', '2026-12-21T09:39:45.742Z');

CREATE TABLE "kysely_migration_lock" ("id" varchar(255) not null primary key, "is_locked" integer default 0 not null);
INSERT INTO "kysely_migration_lock" VALUES
  ('migration_lock', 0);

CREATE TABLE "users" ("id" text primary key, "username" text not null unique);
INSERT INTO "users" VALUES
  ('5bc0e372-809c-40f3-852b-dc9df72b218c', 'admin'),
  ('9268c474-4cdb-41fb-9117-fd777bf8c43b', 'reader');

CREATE TABLE "credentials" ("id" text primary key, "kind" text not null, "secret_hash" text not null unique, "user_id" text not null references "users" ("id") on delete cascade, "name" text not null, "created_at" text not null, "expires_at" text);
CREATE INDEX "credentials_by_user" on "credentials" ("user_id");
INSERT INTO "credentials" VALUES
  ('8fc0f910-f175-4828-86bc-2e29d4f4df0e', 'token', 'fa97924f07882547f5baea891f77cb5bada1b2256c35a5e5b23d13423e4624ea', '5bc0e372-809c-40f3-852b-dc9df72b218c', 'git', '2026-12-21T09:39:45.895Z', NULL);

CREATE TABLE "repos" ("id" text primary key, "full_name" text unique, "fingerprint" text unique, "witness" text);
INSERT INTO "repos" VALUES
  ('ba382618-4033-4548-af7c-82d083fd289e', 'admin/ci', '2467891:1797845986025687699', '481c678241d05d7ed5c8ad747f5e65ba4f7c2a7f');

CREATE TABLE "collaborators" ("repo_id" text not null references "repos" ("id") on delete cascade, "user_id" text not null references "users" ("id") on delete cascade, "right" text not null, constraint "collaborators_key" primary key ("user_id", "repo_id"));
CREATE INDEX "collaborators_repo_id" on "collaborators" ("repo_id");
INSERT INTO "collaborators" VALUES
  ('ba382618-4033-4548-af7c-82d083fd289e', '9268c474-4cdb-41fb-9117-fd777bf8c43b', 'write');

CREATE TABLE "app_keys" ("key" text primary key, "publisher_id" text not null references "users" ("id") on delete cascade);
INSERT INTO "app_keys" VALUES
  ('ci', '5bc0e372-809c-40f3-852b-dc9df72b218c');

CREATE TABLE "apps" ("id" text primary key, "key" text not null unique references "app_keys" ("key") on delete cascade, "descriptor" text not null, "updated_at" text not null, "revision" text default '' not null);
INSERT INTO "apps" VALUES
  ('81076b52-7ec1-4164-bad2-4e7657b4aced', 'ci', '{"key":"ci","name":"CI","version":"0.0.0","permissions":[],"modules":[{"type":"tab","on":"repo","key":"main","label":"Builds","url":"https://ci.example/"}],"assets":[],"webhooks":[]}', '2026-12-21T09:39:46.769Z', 'f653d04c-c36c-447e-a209-55150b38b7f1');

CREATE TABLE "installations" ("id" text primary key, "app_id" text not null references "apps" ("id") on delete cascade, "target_kind" text not null, "target_id" text not null, "enabled" integer not null, "position" integer not null, "held_revision" text, constraint "once_per_target" unique ("target_id", "target_kind", "app_id"));
CREATE INDEX "installations_by_version" on "installations" ("app_id", "held_revision");
INSERT INTO "installations" VALUES
  ('a26c67fb-377a-40f5-8a6a-a27bdf6eb4f2', '81076b52-7ec1-4164-bad2-4e7657b4aced', 'repo', 'ba382618-4033-4548-af7c-82d083fd289e', 1, 1, NULL);

CREATE TABLE "storage" ("installation_id" text not null references "installations" ("id") on delete cascade, "owner_id" text not null, "key" text not null, "value" text not null, "bytes" integer not null, "version" integer not null, constraint "storage_key" primary key ("installation_id", "owner_id", "key"));
INSERT INTO "storage" VALUES
  ('a26c67fb-377a-40f5-8a6a-a27bdf6eb4f2', '', 'branch', '"main"', 12, 269277706);

CREATE TABLE "identity_grants" ("user_id" text not null references "users" ("id") on delete cascade, "app_id" text not null references "apps" ("id") on delete cascade, "granted_at" text not null, constraint "identity_grants_key" primary key ("user_id", "app_id"));
CREATE INDEX "identity_grants_app_id" on "identity_grants" ("app_id");

CREATE TABLE "signing_keys" ("purpose" text primary key, "private_jwk" text not null);

CREATE TABLE "held_versions" ("revision" text primary key, "app_id" text not null references "apps" ("id") on delete cascade, "descriptor" text not null, "updated_at" text not null);
CREATE INDEX "held_versions_by_app" on "held_versions" ("app_id");

CREATE TABLE "app_terms" ("term" text not null, "rank" integer not null, "sort_name" text not null, "app_key" text not null, constraint "app_terms_key" primary key ("term", "rank", "sort_name", "app_key"));
INSERT INTO "app_terms" VALUES
  ('word:c', 0, 'ci', 'ci'),
  ('word:ci', 0, 'ci', 'ci'),
  ('all:', 0, 'ci', 'ci');

CREATE TABLE "term_counts" ("term" text primary key, "kind" text not null, "apps" integer not null);
CREATE INDEX "terms_by_size" on "term_counts" ("kind", "apps");
INSERT INTO "term_counts" VALUES
  ('all:', 'all', 1),
  ('word:c', 'word', 1),
  ('word:ci', 'word', 1);

CREATE TABLE "app_credentials" ("app_key" text not null primary key references "app_keys" ("key") on delete cascade, "signing_secret" text not null, "client_secret_hash" text, "redirect_uris" text not null);
INSERT INTO "app_credentials" VALUES
  ('ci', 'whsec_bm90IGEgc2VjcmV0', NULL, '["https://ci.example/back"]');

CREATE TABLE "deliveries" ("id" text primary key, "app_key" text not null references "app_keys" ("key") on delete cascade, "installation_id" text not null, "lane" text not null, "position" integer not null, "event" text not null, "resource" text not null, "url" text not null, "format" text not null, "data" text not null, "state" text not null, "attempts" integer not null, "created_at" text not null, "due_at" text not null, "give_up_at" text not null, "outcome" text);
CREATE INDEX "deliveries_by_due_time" on "deliveries" ("state", "due_at");
CREATE INDEX "deliveries_by_lane" on "deliveries" ("lane", "state", "position");
CREATE INDEX "deliveries_by_app" on "deliveries" ("app_key", "created_at");

CREATE TABLE "oauth_grants" ("id" text primary key, "user_id" text not null references "users" ("id") on delete cascade, "app_id" text not null references "apps" ("id") on delete cascade, "scope" text not null, "granted_at" text not null, constraint "once_per_app" unique ("user_id", "app_id"));
CREATE INDEX "oauth_grants_app_id" on "oauth_grants" ("app_id");

CREATE TABLE "oauth_tokens" ("secret_hash" text primary key, "kind" text not null, "app_id" text not null references "apps" ("id") on delete cascade, "grant_id" text references "oauth_grants" ("id") on delete cascade, "family" text not null, "scope" text not null, "expires_at" text not null, "is_spent" integer not null, "redirect_uri" text, "code_challenge" text);
CREATE INDEX "oauth_tokens_family" on "oauth_tokens" ("family");
CREATE INDEX "oauth_tokens_grant_id" on "oauth_tokens" ("grant_id");
CREATE INDEX "oauth_tokens_expires_at" on "oauth_tokens" ("expires_at");
CREATE INDEX "oauth_tokens_app_id" on "oauth_tokens" ("app_id");

CREATE TABLE "notifications" ("id" text primary key, "user_id" text not null references "users" ("id") on delete cascade, "stream" text not null, "title" text not null, "body" text not null, "link" text, "created_at" text not null, "is_read" integer not null, constraint "once_per_stream" unique ("user_id", "stream"));

CREATE TABLE "repo_progress" ("repo_id" text not null primary key references "repos" ("id") on delete cascade, "git_dir" text not null, "refs" text not null, "source" text, "app_key" text unique, "report" text not null);
INSERT INTO "repo_progress" VALUES
  ('ba382618-4033-4548-af7c-82d083fd289e', '/var/lib/oriel/repos/admin/ci.git', '{"refs/heads/main":"481c678241d05d7ed5c8ad747f5e65ba4f7c2a7f"}', '481c678241d05d7ed5c8ad747f5e65ba4f7c2a7f', 'ci', 'CI is deployed: https://oriel.example/-/apps/ci');

CREATE TABLE "logins" ("issuer" text not null, "subject" text not null, "user_id" text not null references "users" ("id") on delete cascade, constraint "logins_key" primary key ("issuer", "subject"), constraint "once_per_issuer" unique ("user_id", "issuer"));

CREATE TABLE "connections" ("client_key" text primary key, "shared_secret" text, "state" text not null, "installation_id" text, "app_id" text not null, "descriptor" text not null, "target_kind" text not null, "target_id" text not null, "owner_id" text not null, "owner_name" text not null, "changed_at" text not null);
CREATE INDEX "connections_by_installation" on "connections" ("installation_id");
CREATE INDEX "connections_by_target" on "connections" ("target_id", "app_id");
CREATE INDEX "connections_by_age" on "connections" ("state", "changed_at");

CREATE TABLE "packages" ("id" text primary key, "source" text not null, "descriptor" text, "progress" text, "lease_until" text, "app_key" text, "site" text);
CREATE INDEX "packages_lease_until" on "packages" ("lease_until");
CREATE INDEX "packages_site" on "packages" ("site");
INSERT INTO "packages" VALUES
  ('2a682442f120c711a3b30125', 'https://files.example/pad.tar.gz', '{"key":"pad","name":"Pad","version":"1.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[],"routes":[{"path":"/","folder":"/","index":"index.html","public":false}]}', NULL, NULL, NULL, NULL);

CREATE TABLE "hosted_apps" ("id" text primary key, "owner_id" text not null references "users" ("id") on delete cascade, "slug" text not null, "site" text not null unique, "source" text not null, "running_id" text unique references "packages" ("id") on delete set null, "held_id" text unique references "packages" ("id") on delete set null, "pending_id" text unique references "packages" ("id") on delete set null, "failure" text, "trusted_source" text, constraint "once_per_slug" unique ("owner_id", "slug"));
INSERT INTO "hosted_apps" VALUES
  ('9b5e251e-18ea-4abc-becc-c1dc32d31ee9', '5bc0e372-809c-40f3-852b-dc9df72b218c', 'pad', 'pad-767e09657667', 'https://files.example/pad.tar.gz', '2a682442f120c711a3b30125', NULL, NULL, NULL, NULL);

CREATE TABLE "site_secrets" ("secret_hash" text primary key, "kind" text not null, "site" text not null, "session_id" text references "credentials" ("id") on delete cascade, "expires_at" text not null);
CREATE INDEX "site_secrets_session_id" on "site_secrets" ("session_id");
CREATE INDEX "site_secrets_expires_at" on "site_secrets" ("expires_at");

CREATE TABLE "certificates" ("app_key" text not null primary key references "app_keys" ("key") on delete cascade, "pem" text not null);

CREATE TABLE "releases" ("app_key" text not null references "apps" ("key") on delete cascade, "version" text not null, "channel" text not null, "is_nightly" integer not null, "download" text not null, "sha256" text not null, "bytes" integer not null, "signature" text, "signed_with" text, "descriptor" text not null, "created_at" text not null, constraint "releases_key" primary key ("app_key", "version", "is_nightly"));

CREATE TABLE "intents" ("id" text primary key, "relay_id" text not null unique, "user_id" text not null references "users" ("id") on delete cascade, "action" text not null, "type" text not null, "client" text not null, "permissions" text not null, "expires_at" text not null);

CREATE TABLE "notification_states" ("user_id" text not null references "users" ("id") on delete cascade, "app_id" text not null, "stream" text not null, "state" text not null, constraint "notification_states_key" primary key ("app_id", "user_id", "stream"));

CREATE TABLE "service_timers" ("app_id" text not null references "hosted_apps" ("id") on delete cascade, "service" text not null, "trigger" text not null, "due_at" text, constraint "service_timers_key" primary key ("app_id", "service"));
CREATE INDEX "service_timers_due_at" on "service_timers" ("due_at");

CREATE TABLE "service_runs" ("id" text primary key, "app_id" text not null references "hosted_apps" ("id") on delete cascade, "service" text not null, "event" text, "state" text not null, "attempts" integer not null, "created_at" text not null, "due_at" text not null, "outcome" text, "log" text not null);
CREATE INDEX "service_runs_state" on "service_runs" ("state", "due_at");
CREATE INDEX "service_runs_app_id" on "service_runs" ("app_id", "created_at");
