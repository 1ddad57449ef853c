# Put SECRET_KEY, MYSQL_PASSWORD and any other settings in .env. docs/operators/deploying.md has the steps.
x-service: &service
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 20m, max-file: '5' }

x-latchkey: &latchkey
  <<: *service
  build: .
  stop_grace_period: 30s
  env_file: .env
  # For the files that settings name, such as the keys of FCM and APNs.
  volumes: ['./keys:/keys:ro']
  environment:
    SECRET_KEY: ${SECRET_KEY:?make one with openssl rand -hex 32}
    DATABASE_URL: mysql://latchkey:${MYSQL_PASSWORD:?make one with openssl rand -hex 16}@database/latchkey
    REDIS_URL: redis://redis
  depends_on:
    database: { condition: service_healthy }
    redis: { condition: service_started }

services:
  api:
    <<: *latchkey
    command: [serve, --no-worker]
    ports: ['127.0.0.1:8080:8080']

  worker:
    <<: *latchkey
    command: [worker]
    # The image's check asks the API, which a worker does not serve.
    healthcheck: { disable: true }

  database:
    <<: *service
    image: mariadb:10.11
    environment:
      MARIADB_DATABASE: latchkey
      MARIADB_USER: latchkey
      MARIADB_PASSWORD: ${MYSQL_PASSWORD}
      MARIADB_RANDOM_ROOT_PASSWORD: 'yes'
    volumes: ['database:/var/lib/mysql']
    healthcheck:
      test: [CMD, healthcheck.sh, --connect, --innodb_initialized]
      interval: 5s
      retries: 30

  redis:
    <<: *service
    image: redis:7
    # It holds nothing that the database does not.
    command: [redis-server, --save, '']

volumes:
  database:
