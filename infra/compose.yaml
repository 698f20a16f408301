# Put POSTGRES_PASSWORD (letters and digits) and SOFTSWEEP_TOKEN in infra/.env, then:
#   docker compose -f infra/compose.yaml up --build --scale worker=4
name: softsweep

x-softsweep: &softsweep
  build: { context: .., dockerfile: infra/Dockerfile }
  init: true
  restart: unless-stopped
  depends_on:
    temporal: { condition: service_healthy }

x-services: &services
  DATABASE_URL: postgresql://softsweep:${POSTGRES_PASSWORD:?set it in infra/.env}@postgres/softsweep
  TEMPORAL_ADDRESS: temporal:7233

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=500, -c, shared_buffers=512MB, -c, max_wal_size=4GB]
    shm_size: 512mb
    environment:
      POSTGRES_USER: softsweep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in infra/.env}
    ports: ['${SERVICES_ADDRESS:-127.0.0.1}:5432:5432']
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, softsweep]
      interval: 5s
      retries: 20

  # A full server, which makes its own two databases and the default namespace at its first start.
  temporal:
    image: temporalio/auto-setup:1.29.1
    restart: unless-stopped
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      DB: postgres12
      DB_PORT: 5432
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: softsweep
      POSTGRES_PWD: ${POSTGRES_PASSWORD:?set it in infra/.env}
    # It has no authentication: open it only to a network that you trust.
    ports: ['${SERVICES_ADDRESS:-127.0.0.1}:7233:7233']
    healthcheck:
      test:
        [
          CMD,
          temporal,
          operator,
          namespace,
          describe,
          --namespace,
          default,
          --address,
          'temporal:7233',
        ]
      interval: 5s
      retries: 40

  dashboard:
    <<: *softsweep
    command: [up, --no-worker, --host, 0.0.0.0, --port, '4870']
    environment:
      <<: *services
      SOFTSWEEP_TOKEN: ${SOFTSWEEP_TOKEN:?set it in infra/.env}
    ports: ['${DASHBOARD_ADDRESS:-127.0.0.1}:4870:4870']

  worker:
    <<: *softsweep
    environment: *services
    stop_grace_period: 30s
    healthcheck:
      test:
        [
          CMD,
          node,
          -e,
          "fetch('http://127.0.0.1:9464/readyz').then((r) => process.exit(r.ok ? 0 : 1))",
        ]
      interval: 15s

volumes:
  postgres:
